/* Checks the result of an operator-precedence parse, which can be wrong. */
#include "pebblr/parse/precedence/parser.h"

#include "parse/lr/expected.h"
#include "pebblr/base/relation.h"
#include "pebblr/parse/lr/driver.h"

/* By symbol: itself, and all that it derives by rules without a terminal. */
static const BitSet *unit_closures(Arena *arena, const Grammar *grammar)
{
    BitSet *closures = NEW_ARRAY(arena, BitSet, grammar->symbol_count);
    for (SymbolId symbol = 0; symbol < grammar->symbol_count; symbol++)
        bitset_insert(arena, &closures[symbol], symbol);
    Relation units = {0};
    for (RuleId id = 1; id < grammar->rule_count; id++) {
        const Rule *rule = &grammar->rules[id];
        if (rule->useful && side_terminal(grammar, id, SIDE_LEADING) < 0)
            VEC_PUSH(arena, &units, (Pair){rule->lhs, rule->rhs[0]});
    }
    relation_propagate(arena, &units, closures, (size_t)grammar->symbol_count);
    return closures;
}

static bool rule_explains(const Trace *trace, const BitSet *closures, RuleId rule, NodeId node)
{
    SymbolList rhs = grammar_rhs(trace->grammar, rule);
    NodeList children = tree_children(&trace->tree, node);
    bool fits = rhs.count == children.count;
    for (size_t i = 0; fits && i < rhs.count; i++)
        fits = bitset_has(&closures[rhs.ids[i]], trace_symbol(trace, children.ids[i]));
    return fits;
}

static bool is_misfit(const Trace *trace, const BitSet *closures, NodeId node)
{
    RuleId reduced = trace->tree.nodes.items[node].rule;
    if (reduced == NO_RULE || rule_explains(trace, closures, reduced, node))
        return false;
    RuleList rules = grammar_rules_of(trace->grammar, trace_symbol(trace, node));
    for (size_t i = 0; i < rules.count; i++)
        if (rule_explains(trace, closures, rules.ids[i], node))
            return false;
    return true;
}

/* A node fits if a rule explains it once rules without a terminal are filled in. */
static void find_misfits(const Trace *trace, TraceReview *review, Arena *scratch)
{
    const BitSet *closures = unit_closures(scratch, trace->grammar);
    VEC(NodeId) nodes = {0};
    for (NodeId node = 0; (size_t)node < trace->tree.nodes.count; node++)
        if (is_misfit(trace, closures, node))
            VEC_PUSH(trace->arena, &nodes, node);
    review->misfits = (NodeList){.ids = nodes.items, .count = nodes.count};
    review->wrong_root = trace->root != NO_NODE && !bitset_has(&closures[trace->grammar->start],
                                                               trace_symbol(trace, trace->root));
}

static void take_error(Arena *arena, ParseError *error, const ParseError *other)
{
    error->position = other->position;
    error->found = other->found;
    error->expected = bitset_copy(arena, &other->expected);
    error->declared = other->declared;
    if (other->overruling)
        error->overruling = arena_copy(arena, other->overruling, 1, sizeof(Overruling));
}

/* A choice or a declaration may be all that has stopped the parser, so the rules are asked. */
static bool is_no_sentence(Arena *arena, const Trace *trace)
{
    size_t effort = reach_effort(trace->input);
    return trace->result != RESULT_ACCEPTED &&
           reach_target(decider_by_rules(decider_create(arena, trace)),
                        (Target){0, NO_MOVE, PAST_THE_END}, &effort) == FOUND_NO;
}

/* Operator precedence notices errors late, and is sometimes wrong. LALR(1) knows where the input
 * really goes astray. */
static void ask_lalr(Trace *trace, TraceReview *review, Analysis *analysis, Arena *scratch)
{
    const Automaton *automaton =
        analysis_automaton(analysis, METHOD_LALR1, &(Diagnostics){.arena = scratch});
    if (!automaton)
        return;
    const Trace *lalr = lr_parse(scratch, automaton, trace->input, NULL);
    const ParseError *error = lalr->errors.count > 0 ? lalr->errors.items : NULL;
    if (trace->result == RESULT_ACCEPTED)
        review->misjudged = is_no_sentence(scratch, lalr);
    else
        review->misjudged = lalr->result == RESULT_ACCEPTED ||
                            (error && error->blame.found && error->blame.accepts);
    if (error && trace->errors.count > 0 && !review->misjudged)
        take_error(trace->arena, trace->errors.items, error);
}

void precedence_review(Trace *trace, Analysis *analysis)
{
    TraceReview *review = NEW(trace->arena, TraceReview);
    trace->review = review;
    Arena *scratch = arena_child(trace->arena);
    find_misfits(trace, review, scratch);
    if (trace->result == RESULT_REJECTED) {
        DecisionKind kind = precedence_decide(scratch, trace, trace_last_step(trace)).kind;
        review->failure = kind == DECISION_BLANK ? "blank-cell" : "no-rule";
    }
    if (trace->result == RESULT_REJECTED || trace_tree_is_wrong(trace))
        ask_lalr(trace, review, analysis, scratch);
    arena_destroy(scratch);
}
