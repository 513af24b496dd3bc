#include "pebblr/explain/grammar/set_steps.h"

enum { MOST_STEPS = 500000, MOST_FLOWS = 2000000 };

/* One way in which a rule makes a set include another: the step that it may cause. */
typedef struct {
    SetStep step;
    const BitSet *source;
} Flow;

typedef struct {
    Arena *arena, *scratch;
    const Grammar *grammar;
    SetSteps *steps;
    BitSet *sets; /* by symbol: those that are growing */
    VEC(Flow) flows;
    Relation feeds; /* from a symbol to the flows out of its growing set */
} Work;

/* Takes the next member of `due` after `*at`, or else the first in a new round. A round passes
 * over what cannot have changed, or a long chain of rules would take quadratic time. */
static bool take_next(BitSet *due, int32_t *at, int *round)
{
    *at = bitset_next(due, *at + 1);
    if (*at < 0) {
        *at = bitset_next(due, 0);
        ++*round;
    }
    if (*at >= 0)
        bitset_remove(due, *at);
    return *at >= 0;
}

static void find_nullable(Work *work)
{
    const Grammar *grammar = work->grammar;
    int *missing = NEW_ARRAY(work->scratch, int, grammar->rule_count);
    bool *known = NEW_ARRAY(work->scratch, bool, grammar->symbol_count);
    BitSet due = bitset_with_room(work->scratch, grammar->rule_count);
    Relation stands_in = {0};
    for (RuleId number = 1; number < grammar->rule_count; number++) {
        const Rule *rule = &grammar->rules[number];
        missing[number] = rule->length;
        for (int i = 0; rule->useful && i < rule->length; i++)
            VEC_PUSH(work->scratch, &stands_in, (Pair){rule->rhs[i], number});
        if (rule->useful && rule->length == 0)
            bitset_insert(work->scratch, &due, number);
    }
    Adjacency uses = relation_index(work->scratch, &stands_in, grammar->symbol_count);
    int round = 1;
    for (RuleId rule = NO_RULE; take_next(&due, &rule, &round);) {
        SymbolId lhs = grammar->rules[rule].lhs;
        if (known[lhs])
            continue;
        known[lhs] = true;
        VEC_PUSH(work->arena, &work->steps->list,
                 (SetStep){SET_NULLABLE, lhs, {0}, round, rule, NO_POSITION, NO_POSITION});
        for (uint32_t i = uses.starts[lhs]; i < uses.starts[lhs + 1]; i++)
            if (--missing[uses.targets[i]] == 0)
                bitset_insert(work->scratch, &due, uses.targets[i]);
    }
}

static void add_fixed_flow(Work *work, SetStep step, const BitSet *source)
{
    VEC_PUSH(work->scratch, &work->flows, (Flow){step, source});
}

static void add_growing_flow(Work *work, SetStep step, SymbolId source)
{
    VEC_PUSH(work->scratch, &work->feeds, (Pair){source, (int32_t)work->flows.count});
    add_fixed_flow(work, step, &work->sets[source]);
}

/* For A → u X v with u nullable, First(A) includes First(X). */
static void add_first_flows(Work *work, RuleId number)
{
    const Grammar *grammar = work->grammar;
    const Rule *rule = &grammar->rules[number];
    for (int at = 0; at < rule->length; at++) {
        SymbolId source = rule->rhs[at];
        SetStep step = {SET_FIRST, rule->lhs, .rule = number, NO_POSITION, at};
        if (grammar_is_terminal(grammar, source))
            add_fixed_flow(work, step, &grammar->first[source]);
        else
            add_growing_flow(work, step, source);
        if (!grammar->symbols[source].nullable)
            return;
    }
}

/* For A → u B v X w with v nullable, Follow(B) includes First(X); for A → u B v, Follow(A). */
static void add_follow_flows(Work *work, RuleId number)
{
    const Grammar *grammar = work->grammar;
    const Rule *rule = &grammar->rules[number];
    for (int at = 0; at < rule->length && work->flows.count < MOST_FLOWS; at++) {
        if (grammar_is_terminal(grammar, rule->rhs[at]))
            continue;
        SetStep step = {SET_FOLLOW, rule->rhs[at], .rule = number, at, at};
        bool reaches = true;
        while (reaches && ++step.source_at < rule->length) {
            add_fixed_flow(work, step, &grammar->first[rule->rhs[step.source_at]]);
            reaches = grammar->symbols[rule->rhs[step.source_at]].nullable;
        }
        step.source_at = NO_POSITION;
        if (reaches)
            add_growing_flow(work, step, rule->lhs);
    }
}

static bool let_flow(Work *work)
{
    if (work->flows.count == 0)
        return true;
    Adjacency fed = relation_index(work->scratch, &work->feeds, work->grammar->symbol_count);
    BitSet due = bitset_with_room(work->scratch, work->flows.count);
    for (size_t i = 0; i < work->flows.count; i++)
        bitset_insert(work->scratch, &due, (int32_t)i);
    int round = 1;
    for (int32_t at = -1; work->steps->list.count < MOST_STEPS && take_next(&due, &at, &round);) {
        Flow flow = work->flows.items[at];
        SymbolId symbol = flow.step.symbol;
        if (bitset_includes(&work->sets[symbol], flow.source))
            continue;
        flow.step.round = round;
        flow.step.added = bitset_copy(work->arena, flow.source);
        bitset_subtract(&flow.step.added, &work->sets[symbol]);
        bitset_unite(work->scratch, &work->sets[symbol], &flow.step.added);
        VEC_PUSH(work->arena, &work->steps->list, flow.step);
        for (uint32_t i = fed.starts[symbol]; i < fed.starts[symbol + 1]; i++)
            bitset_insert(work->scratch, &due, fed.targets[i]);
    }
    return work->steps->list.count < MOST_STEPS;
}

/* Takes a copy of the work, so that each kind begins with no flows. */
static bool find_sets(Work work, SetKind kind)
{
    const Grammar *grammar = work.grammar;
    work.sets = NEW_ARRAY(work.scratch, BitSet, grammar->symbol_count);
    if (kind == SET_FOLLOW && !grammar->end_marker_written)
        add_fixed_flow(
            &work, (SetStep){SET_FOLLOW, grammar->start, .rule = NO_RULE, NO_POSITION, NO_POSITION},
            &grammar->first[grammar->end_marker]);
    for (RuleId rule = 1; rule < grammar->rule_count; rule++)
        if (grammar->rules[rule].useful)
            (kind == SET_FIRST ? add_first_flows : add_follow_flows)(&work, rule);
    return work.flows.count < MOST_FLOWS && let_flow(&work);
}

const SetSteps *set_steps_find(Arena *arena, const Grammar *grammar)
{
    Arena *own = arena_child(arena);
    Work work = {own, arena_child(own), grammar, NEW(own, SetSteps)};
    find_nullable(&work);
    if (!find_sets(work, SET_FIRST) || !find_sets(work, SET_FOLLOW)) {
        arena_destroy(own);
        return NULL;
    }
    Relation owners = {0};
    for (size_t i = 0; i < work.steps->list.count; i++)
        VEC_PUSH(work.scratch, &owners, (Pair){work.steps->list.items[i].symbol, (int32_t)i});
    work.steps->of_symbol = relation_index(own, &owners, grammar->symbol_count);
    arena_destroy(work.scratch);
    return work.steps;
}

BitSet set_steps_members(Arena *arena, const SetSteps *steps, size_t taken, SetKind kind,
                         SymbolId symbol)
{
    const Adjacency *own = &steps->of_symbol;
    BitSet members = {0};
    for (uint32_t i = own->starts[symbol]; i < own->starts[symbol + 1]; i++) {
        const SetStep *step = &steps->list.items[own->targets[i]];
        if ((size_t)own->targets[i] < taken && step->kind == kind)
            bitset_unite(arena, &members, &step->added);
    }
    return members;
}

size_t set_steps_search(const SetSteps *steps, SetKind kind, SymbolId symbol, SymbolId terminal)
{
    const Adjacency *own = &steps->of_symbol;
    size_t from = symbol == NO_SYMBOL ? 0 : own->starts[symbol];
    size_t to = symbol == NO_SYMBOL ? steps->list.count : own->starts[symbol + 1];
    for (size_t i = from; i < to; i++) {
        size_t number = symbol == NO_SYMBOL ? i : (size_t)own->targets[i];
        const SetStep *step = &steps->list.items[number];
        if (step->kind == kind && (terminal == NO_SYMBOL || bitset_has(&step->added, terminal)))
            return number;
    }
    return steps->list.count;
}
