#include "pebblr/parse/precedence/parser.h"

#include <assert.h>

/* The details of its traces. */
typedef struct {
    const Relations *relations;
    Trace *trace;
    /* Beside the tree's nodes: ⋖ or ≐, by which a terminal was shifted. */
    VEC(uint8_t) shifted_by;
    Interner skeletons;     /* right sides with every nonterminal alike */
    VEC(RuleId) first_rule; /* by skeleton */
} PrecedenceParse;

typedef VEC(SymbolId) Skeleton;

static void add_to_skeleton(Arena *arena, Skeleton *skeleton, const Grammar *grammar,
                            SymbolId symbol)
{
    VEC_PUSH(arena, skeleton, grammar_is_terminal(grammar, symbol) ? symbol : NO_SYMBOL);
}

/* Skeletons run from right to left, as a handle is read off the stack. */
static void index_skeletons(Arena *arena, PrecedenceParse *parse, Skeleton *skeleton)
{
    const Grammar *grammar = parse->relations->grammar;
    for (RuleId id = 1; id < grammar->rule_count; id++) {
        const Rule *rule = &grammar->rules[id];
        if (!rule->useful)
            continue;
        skeleton->count = 0;
        for (int i = rule->length; i-- > 0;)
            add_to_skeleton(arena, skeleton, grammar, rule->rhs[i]);
        bool added;
        intern_add(arena, &parse->skeletons, skeleton->items, skeleton->count * sizeof(SymbolId),
                   &added);
        if (added)
            VEC_PUSH(arena, &parse->first_rule, id);
    }
}

static bool is_terminal_entry(const Trace *trace, NodeId entry)
{
    return entry != NO_NODE && grammar_is_terminal(trace->grammar, trace_symbol(trace, entry));
}

/* The handle reaches down to the last ⋖, and takes in a nonterminal just left of that. */
static void find_handle(Arena *scratch, Skeleton *skeleton, const PrecedenceParse *parse,
                        NodeId top, PrecedenceDecision *decision)
{
    const Trace *trace = parse->trace;
    bool whole_stack = decision->top == trace->grammar->end_marker;
    bool begun = false;
    skeleton->count = 0;
    for (NodeId entry = top; entry != NO_NODE; entry = trace->entries.items[entry].below) {
        if (begun && is_terminal_entry(trace, entry))
            break;
        add_to_skeleton(scratch, skeleton, trace->grammar, trace_symbol(trace, entry));
        begun |= !whole_stack && parse->shifted_by.items[entry] == YIELDS;
    }
    int32_t found =
        intern_find(&parse->skeletons, skeleton->items, skeleton->count * sizeof(SymbolId));
    decision->handle_length = skeleton->count;
    decision->rule = found < 0 ? NO_RULE : parse->first_rule.items[found];
    decision->kind = found < 0 ? DECISION_NO_RULE : DECISION_REDUCE;
}

/* `picked` is the relation to act on if the cell has several, or none. */
static PrecedenceDecision look(Arena *scratch, Skeleton *skeleton, const PrecedenceParse *parse,
                               size_t step, RelationSet picked)
{
    const Trace *trace = parse->trace;
    const Grammar *grammar = trace->grammar;
    NodeId top = trace_step(trace, step)->top;
    NodeId terminal =
        top == NO_NODE || is_terminal_entry(trace, top) ? top : trace->entries.items[top].below;
    PrecedenceDecision decision = {.top = terminal == NO_NODE ? grammar->end_marker
                                                              : trace_symbol(trace, terminal),
                                   .next = trace_ahead(trace, step, 0),
                                   .rule = NO_RULE};
    bool all_read = trace_step(trace, step)->position == trace->input->count;
    if (all_read && terminal == NO_NODE && top != NO_NODE) {
        decision.kind = DECISION_ACCEPT;
        return decision;
    }
    /* A written end marker is shifted, and then nothing is left but to reduce. */
    bool marker_shifted = all_read && grammar->end_marker_written;
    decision.cell =
        marker_shifted ? TAKES : relations_between(parse->relations, decision.top, decision.next);
    decision.taken = relations_conflict(decision.cell) ? picked : decision.cell;
    if (decision.taken == TAKES)
        find_handle(scratch, skeleton, parse, top, &decision);
    else if (decision.taken)
        decision.kind = DECISION_SHIFT;
    else
        decision.kind = decision.cell ? DECISION_CONFLICT : DECISION_BLANK;
    return decision;
}

PrecedenceDecision precedence_decide(Arena *scratch, const Trace *trace, size_t step)
{
    const PrecedenceParse *parse = trace->details;
    RelationSet picked = trace->ending == ENDING_ERROR ? TAKES : 0;
    if (step < trace_last_step(trace)) {
        const Step *next = trace_step(trace, step + 1);
        picked = next->kind == STEP_SHIFT ? parse->shifted_by.items[next->top] : TAKES;
    }
    return look(scratch, &(Skeleton){0}, parse, step, picked);
}

const Relations *trace_relations(const Trace *trace)
{
    const PrecedenceParse *parse = trace->details;
    return parse->relations;
}

/* A nonterminal just left of a handle's first terminal is part of the handle, so ⋖ goes before. */
RelationSet relation_before(const Trace *trace, NodeId entry, NodeId above)
{
    const PrecedenceParse *parse = trace->details;
    if (!is_terminal_entry(trace, entry))
        return above != NO_NODE && parse->shifted_by.items[above] == YIELDS ? YIELDS : 0;
    NodeId below = trace->entries.items[entry].below;
    bool after_nonterminal = below != NO_NODE && !is_terminal_entry(trace, below);
    RelationSet relation = parse->shifted_by.items[entry];
    return after_nonterminal && relation == YIELDS ? 0 : relation;
}

static RelationSet nth_relation(RelationSet set, size_t index)
{
    for (; index > 0 && relations_conflict(set); index--)
        set &= set - 1;
    return set & ~(set - 1);
}

/* All that the method knows of what could come next: the terminals related to the top one. */
static void add_error(PrecedenceParse *parse, const PrecedenceDecision *decision)
{
    Trace *trace = parse->trace;
    ParseError *error = trace_add_error(trace);
    for (SymbolId next = 0; next < trace->grammar->terminal_count; next++) {
        RelationSet cell = relations_between(parse->relations, decision->top, next);
        if (decision->kind == DECISION_BLANK ? cell : cell & (YIELDS | EQUAL))
            bitset_insert(trace->arena, &error->expected, next);
    }
}

static Ending make_moves(Arena *arena, PrecedenceParse *parse, Skeleton *skeleton, Choices choices)
{
    Trace *trace = parse->trace;
    for (size_t used = 0;;) {
        PrecedenceDecision decision = look(arena, skeleton, parse, trace_last_step(trace), 0);
        bool chosen = decision.kind == DECISION_CONFLICT && used < choices.count;
        if (chosen)
            decision = look(arena, skeleton, parse, trace_last_step(trace),
                            nth_relation(decision.cell, choices.items[used++]));
        if (decision.kind == DECISION_ACCEPT || decision.kind == DECISION_CONFLICT)
            return decision.kind == DECISION_ACCEPT ? ENDING_ACCEPT : ENDING_CONFLICT;
        if (decision.kind == DECISION_SHIFT) {
            trace_shift(trace, NO_STATE);
        } else if (decision.kind == DECISION_REDUCE) {
            trace_reduce(trace, decision.rule, NO_STATE);
        } else {
            add_error(parse, &decision);
            return ENDING_ERROR;
        }
        VEC_LAST(&trace->steps).chosen = chosen;
        VEC_PUSH(arena, &parse->shifted_by, (uint8_t)decision.taken);
        assert(parse->shifted_by.count == trace->tree.nodes.count);
    }
}

/* The parser never reduces by a rule without a terminal, so it would miss that rule's action. */
static bool has_acting_unit_rule(const Grammar *grammar)
{
    for (RuleId rule = 1; rule < grammar->rule_count; rule++)
        if (grammar->rules[rule].useful && grammar->rules[rule].action &&
            side_terminal(grammar, rule, SIDE_LEADING) < 0)
            return true;
    return false;
}

static const Trace *parse_input(Arena *arena, const ParseRequest *request, Diagnostics *diagnostics)
{
    const Grammar *grammar = analysis_grammar(request->analysis);
    PrecedenceParse *parse = NEW(arena, PrecedenceParse);
    parse->relations = relations_build(arena, grammar, diagnostics);
    if (!parse->relations)
        return NULL;
    Trace *trace = parse->trace = trace_create(arena, grammar, request->input, NULL);
    trace->method = request->method;
    trace->details = parse;
    Skeleton skeleton = {0};
    index_skeletons(arena, parse, &skeleton);
    trace_finish(trace, make_moves(arena, parse, &skeleton, request->choices));
    precedence_review(trace, request->analysis);
    if (!has_acting_unit_rule(grammar))
        trace_evaluate(trace);
    return trace;
}

static bool takes_grammar(Arena *arena, const Grammar *grammar, Diagnostics *diagnostics)
{
    return non_operator_rule(grammar) == NO_RULE || relations_build(arena, grammar, diagnostics);
}

const ParserOps precedence_parser = {.parse = parse_input, .takes_grammar = takes_grammar};
