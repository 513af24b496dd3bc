/* Finds the rules that take part in some sentence, and warns of the rest and of cycles. */
#include "pebblr/grammar/sets.h"

enum { NAMES_IN_A_CYCLE = 6 };

static bool all_flagged(SymbolList symbols, const bool *flags)
{
    for (size_t i = 0; i < symbols.count; i++)
        if (!flags[symbols.ids[i]])
            return false;
    return true;
}

/* By left side, the rules whose symbols all derive sentences. */
static Adjacency index_productive_rules(Arena *arena, Arena *scratch, const Grammar *grammar,
                                        const bool *productive)
{
    Relation defines = {0};
    for (RuleId rule = 0; rule < grammar->rule_count; rule++)
        if (all_flagged(grammar_rhs(grammar, rule), productive))
            VEC_PUSH(scratch, &defines, (Pair){grammar->rules[rule].lhs, rule});
    return relation_index(arena, &defines, grammar->symbol_count);
}

/* The start symbol is reachable, and so is every symbol in a rule of a reachable one. Only
 * productive rules are followed, so all that is reached is useful. */
static void mark_reachable(Arena *scratch, Grammar *grammar, const Adjacency *rules)
{
    SymbolId *waiting = NEW_ARRAY(scratch, SymbolId, grammar->symbol_count);
    size_t count = 0;
    waiting[count++] = grammar->end_marker_written ? grammar->start : grammar->added_start;
    grammar->symbols[waiting[0]].useful = true;
    while (count > 0) {
        SymbolId lhs = waiting[--count];
        RuleList own = {rules->targets + rules->starts[lhs],
                        rules->starts[lhs + 1] - rules->starts[lhs]};
        grammar->rules_of[lhs] = own;
        for (size_t r = 0; r < own.count; r++) {
            Rule *rule = &grammar->rules[own.ids[r]];
            rule->useful = true;
            for (int i = 0; i < rule->length; i++) {
                if (!grammar->symbols[rule->rhs[i]].useful)
                    waiting[count++] = rule->rhs[i];
                grammar->symbols[rule->rhs[i]].useful = true;
            }
        }
    }
    grammar->symbols[grammar->end_marker].useful = true;
}

static void hint_at_ending_recursion(Diagnostics *diagnostics, const char *name)
{
    diagnose_hint(diagnostics,
                  "every rule for %s holds a nonterminal that never ends; add one that ends the "
                  "recursion, such as %s -> a",
                  name, name);
}

static void warn_of_useless(const Grammar *grammar, const bool *productive,
                            Diagnostics *diagnostics)
{
    const char *start = grammar_name(grammar, grammar->start);
    for (SymbolId id = grammar->terminal_count; id < grammar->added_start; id++) {
        const Symbol *symbol = &grammar->symbols[id];
        if (!productive[id]) {
            diagnose(diagnostics, SEVERITY_WARNING, symbol->place,
                     "%s derives no sentence, so its rules and those that use it are left out",
                     symbol->name);
            hint_at_ending_recursion(diagnostics, symbol->name);
        } else if (!symbol->useful) {
            diagnose(diagnostics, SEVERITY_WARNING, symbol->place,
                     "%s is unreachable from the start symbol %s, so its rules are left out",
                     symbol->name, start);
            diagnose_hint(diagnostics, "use %s in a rule, or start from it with %%start %s",
                          symbol->name, symbol->name);
        }
    }
}

/* X is useful if it stands in the derivation of some sentence: S ⇒* u X v ⇒* w, with w all
 * terminals. So it must be productive (derive some string of terminals) and reachable from S by
 * productive rules. The order matters: a rule that is not productive reaches nothing. */
bool grammar_find_useful(Arena *arena, Grammar *grammar, Diagnostics *diagnostics)
{
    Arena *scratch = arena_child(arena);
    bool *productive = NEW_ARRAY(scratch, bool, grammar->symbol_count);
    for (SymbolId terminal = 0; terminal < grammar->terminal_count; terminal++)
        productive[terminal] = true;
    grammar_mark_deriving(scratch, grammar, productive);

    bool has_sentence = productive[grammar->start];
    if (has_sentence) {
        Adjacency rules = index_productive_rules(arena, scratch, grammar, productive);
        grammar->rules_of = NEW_ARRAY(arena, RuleList, grammar->symbol_count);
        mark_reachable(scratch, grammar, &rules);
        warn_of_useless(grammar, productive, diagnostics);
    } else {
        const Symbol *start = &grammar->symbols[grammar->start];
        diagnose(diagnostics, SEVERITY_ERROR, start->place,
                 "the start symbol %s derives no sentence", start->name);
        hint_at_ending_recursion(diagnostics, start->name);
    }
    arena_destroy(scratch);
    return has_sentence;
}

SymbolList grammar_useful_nonterminals(Arena *arena, const Grammar *grammar)
{
    VEC(SymbolId) useful = {0};
    for (SymbolId symbol = grammar->terminal_count; symbol < grammar->added_start; symbol++)
        if (grammar->symbols[symbol].useful)
            VEC_PUSH(arena, &useful, symbol);
    return (SymbolList){useful.items, useful.count};
}

Relation grammar_derives_alone(Arena *scratch, const Grammar *grammar)
{
    Relation relation = {0};
    for (RuleId number = 1; number < grammar->rule_count; number++) {
        const Rule *rule = &grammar->rules[number];
        int non_nullable = 0;
        for (int i = 0; i < rule->length; i++)
            non_nullable += !grammar->symbols[rule->rhs[i]].nullable;
        /* All the symbols but this one are nullable. */
        for (int i = 0; rule->useful && i < rule->length; i++)
            if (non_nullable == !grammar->symbols[rule->rhs[i]].nullable)
                VEC_PUSH(scratch, &relation, (Pair){rule->lhs, rule->rhs[i]});
    }
    return relation;
}

static void warn_of_cycle(Arena *scratch, const Grammar *grammar, SymbolId first,
                          const int32_t *component_of, Diagnostics *diagnostics)
{
    Strings others = {0};
    /* Once warnings are being dropped, nobody reads the names. */
    SymbolId end = diagnostics->dropped > 0 ? 0 : grammar->added_start;
    for (SymbolId id = 0; id < end && others.count < NAMES_IN_A_CYCLE; id++)
        if (id != first && component_of[id] == component_of[first])
            VEC_PUSH(scratch, &others, grammar_name(grammar, id));
    diagnose(diagnostics, SEVERITY_WARNING, grammar->symbols[first].place,
             "%s derives itself%s%s: a cycle, which gives some sentence endlessly many trees",
             grammar_name(grammar, first), others.count ? " through " : "",
             text_list(scratch, &others, "and"));
    diagnose_hint(diagnostics,
                  "remove a rule of the cycle, or transform away the empty and the unit rules");
}

/* A grammar has a cycle if A ⇒+ A for some A: a pair of grammar_derives_alone() within one
 * strongly connected component. */
void grammar_warn_of_cycles(Arena *arena, const Grammar *grammar, Diagnostics *diagnostics)
{
    Arena *scratch = arena_child(arena);
    Relation relation = grammar_derives_alone(scratch, grammar);
    Adjacency related = relation_index(scratch, &relation, grammar->symbol_count);
    const int32_t *component_of = relation_components(scratch, &related).component_of;
    BitSet reported = {0};
    for (size_t i = 0; i < relation.count; i++) {
        Pair pair = relation.items[i];
        if (component_of[pair.from] == component_of[pair.to] &&
            bitset_insert(scratch, &reported, component_of[pair.from]))
            warn_of_cycle(scratch, grammar, pair.from, component_of, diagnostics);
    }
    arena_destroy(scratch);
}
