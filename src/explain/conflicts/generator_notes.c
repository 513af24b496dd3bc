#include "pebblr/explain/conflicts/generator_notes.h"

#include "pebblr/lr/bison_counts.h"
#include "pebblr/parse/lr/error_rules.h"
#include "pebblr/read/dialect.h"

/* Bison's three values of lr.type are the methods with one token of lookahead in each item. */
static bool bison_builds(const Automaton *automaton)
{
    Method method = automaton_method(automaton);
    return grammar_dialect(automaton_grammar(automaton))->built_by_bison &&
           method_has_item_lookaheads(method) && method_lookahead(method) == 1;
}

static const char *say_count(Arena *arena, ConflictCount count)
{
    return text_format(arena, "%s shift/reduce and %s", text_number(arena, count.shift_reduce),
                       text_count(arena, count.reduce_reduce, "reduce/reduce conflict"));
}

static void note_cut_off_states(Arena *arena, const Automaton *automaton, const BitSet *kept,
                                Diagnostics *diagnostics)
{
    size_t count = bitset_count(kept);
    if (count == automaton_state_count(automaton))
        return;
    ConflictCount left = {0};
    BITSET_EACH (state, kept) {
        ConflictCount own = table_state_conflict_count(arena, automaton, state);
        left.shift_reduce += own.shift_reduce;
        left.reduce_reduce += own.reduce_reduce;
    }
    diagnose(diagnostics, SEVERITY_NOTE, NOWHERE,
             "precedence makes %s unreachable, which pebblr counts and Bison drops",
             text_count(arena, automaton_state_count(automaton) - count, "state"));
    diagnose_hint(diagnostics, "that leaves %s, with %s; Bison adds a state after the end marker",
                  text_count(arena, count, "state"), say_count(arena, left));
}

static void check_expects_of_rules(Arena *arena, const Automaton *automaton, const BitSet *kept,
                                   Diagnostics *diagnostics)
{
    const Grammar *grammar = automaton_grammar(automaton);
    const ConflictCount *counts = NULL;
    for (RuleId id = 1; id < grammar->rule_count; id++) {
        const Rule *rule = &grammar->rules[id];
        if (!rule->yacc.has_expect || !rule->useful)
            continue;
        counts = counts ? counts : bison_conflicts_by_rule(arena, automaton, kept);
        ConflictCount expected = {rule->yacc.expected_shift_reduce,
                                  rule->yacc.expected_reduce_reduce};
        if (counts[id].shift_reduce == expected.shift_reduce &&
            counts[id].reduce_reduce == expected.reduce_reduce)
            continue;
        diagnose(diagnostics, SEVERITY_WARNING, rule->place, "this rule expects %s, but is in %s",
                 say_count(arena, expected), say_count(arena, counts[id]));
        diagnose_hint(diagnostics,
                      "Bison refuses the file until its %%expect and %%expect-rr are right");
    }
}

void note_counting_differences(const Automaton *automaton, Diagnostics *diagnostics)
{
    if (!bison_builds(automaton))
        return;
    Arena *scratch = arena_child(diagnostics->arena);
    BitSet kept = bison_kept_states(scratch, automaton);
    note_cut_off_states(scratch, automaton, &kept, diagnostics);
    check_expects_of_rules(scratch, automaton, &kept, diagnostics);
    arena_destroy(scratch);
}

static void note_default_reduction(const Trace *trace, Diagnostics *diagnostics)
{
    Arena *scratch = arena_child(diagnostics->arena);
    size_t step = trace->errors.items[0].step;
    RuleId rule = default_reduction(decider_create(scratch, trace),
                                    trace_state(trace, trace_step(trace, step)->top),
                                    trace_ahead(trace, step, 0));
    arena_destroy(scratch);
    if (rule == NO_RULE)
        return;
    diagnose(diagnostics, SEVERITY_NOTE, NOWHERE,
             "Bison's parser would make a default reduction by rule %d before it notices the error",
             rule);
    diagnose_hint(diagnostics,
                  "it stops at the same token; the tables here leave such cells blank");
}

static bool has_reduced_by_default(const Trace *trace)
{
    for (size_t step = 1; step < trace->steps.count; step++)
        if (trace_step(trace, step)->by_default)
            return true;
    return false;
}

static void note_error_rules(const Trace *trace, Diagnostics *diagnostics)
{
    const GrammarInfo *info = &trace->grammar->info;
    const DialectInfo *dialect = grammar_dialect(trace->grammar);
    if (dialect->own_recovery)
        diagnose(diagnostics, SEVERITY_NOTE, NOWHERE,
                 "the error rules are followed as in Yacc; %s's parser may go on at another token",
                 dialect->tool);
    if (info->limits_default_reductions && has_reduced_by_default(trace)) {
        diagnose(diagnostics, SEVERITY_NOTE, NOWHERE,
                 "recovery has made Yacc's default reductions, which this file's %%define limits");
        diagnose_hint(diagnostics, "so Bison's parser may take another error rule, or none");
    }
    if (trace->ending == ENDING_ERROR && error_rules_are_endless(trace)) {
        diagnose(diagnostics, SEVERITY_NOTE, NOWHERE,
                 "after yyerrok the same error comes again, and Bison's parser would report it for "
                 "ever");
        diagnose_hint(diagnostics,
                      "use yyerrok only once the rule has shifted a token after error");
    }
}

void note_recovery_differences(const Trace *trace, Diagnostics *diagnostics)
{
    if (trace->errors.count == 0)
        return;
    if (trace->recovery == RECOVER_ERROR_RULES && trace->grammar->error_token != NO_SYMBOL)
        note_error_rules(trace, diagnostics);
    else if (trace->recovery == RECOVER_NONE && bison_builds(trace->automaton) &&
             !trace->grammar->info.limits_default_reductions)
        note_default_reduction(trace, diagnostics);
}
