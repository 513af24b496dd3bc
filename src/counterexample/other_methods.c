#include "pebblr/counterexample/other_methods.h"

/* A build asks its budget after each fixed amount of work, about a millisecond's. */
enum { CHECKS_PER_TABLE = 100 };

typedef struct {
    bool tried;
    const Automaton *automaton; /* NULL if it is too large */
    /* By state of our table: the states of this one that share a prefix with it and have conflicts.
     */
    Adjacency conflicted;
} OtherTable;

struct OtherMethods {
    Arena *arena, *scratch;
    Analysis *analysis;
    const Automaton *automaton;
    Interrupt interrupt;
    OtherTable tables[METHOD_COUNT];
    size_t checks; /* of the build under way */
    bool put_off;
};

OtherMethods *other_methods_create(Arena *arena, Analysis *analysis, const Automaton *automaton,
                                   Interrupt interrupt)
{
    OtherMethods *others = NEW(arena, OtherMethods);
    *others = (OtherMethods){.arena = arena,
                             .scratch = arena_child(arena),
                             .analysis = analysis,
                             .automaton = automaton,
                             .interrupt = interrupt};
    return others;
}

static bool checks_remain(void *context, const char *doing, size_t done)
{
    OtherMethods *others = context;
    (void)doing;
    (void)done;
    others->put_off =
        others->interrupt.requested && others->interrupt.requested(others->interrupt.context);
    return !others->put_off && ++others->checks <= CHECKS_PER_TABLE;
}

/* A table that is about as large as the one in use comes from the analysis, which keeps it. A
 * larger one is built here, with a fixed amount of work. */
static const Automaton *build(OtherMethods *others, Method method)
{
    Diagnostics ignored = {.arena = others->scratch};
    Method own = automaton_method(others->automaton);
    if (method_info(method)->states != STATES_CANONICAL &&
        method_lookahead(method) <= MAX(method_lookahead(own), 1))
        return analysis_automaton(others->analysis, method, &ignored);
    others->checks = 0;
    Budget budget = {.max_states = analysis_budget(others->analysis)->max_states,
                     .keep_going = checks_remain,
                     .context = others};
    return automaton_build(others->arena, analysis_grammar(others->analysis), method, &budget,
                           &ignored);
}

/* A breadth-first walk through both automata at once. */
Relation states_paired(Arena *arena, const Automaton *ours, const Automaton *theirs)
{
    Arena *scratch = arena_child(arena), *row_arena = arena_child(scratch);
    Interner seen = {0};
    Relation pairs = {0};
    intern_add(scratch, &seen, &(Pair){START_STATE, START_STATE}, sizeof(Pair), NULL);
    for (size_t i = 0; i < seen.keys.count; i++) {
        Pair pair = *(const Pair *)seen.keys.items[i].bytes;
        VEC_PUSH(arena, &pairs, pair);
        TransitionList transitions = automaton_transitions(row_arena, ours, pair.from);
        for (const Transition *transition = transitions.items;
             transition < transitions.items + transitions.count; transition++) {
            Pair next = {transition->target, automaton_goto(theirs, pair.to, transition->symbol)};
            intern_add(scratch, &seen, &next, sizeof next, NULL);
        }
        arena_reset(row_arena);
    }
    arena_destroy(scratch);
    return pairs;
}

static Adjacency conflicted_counterparts(OtherMethods *others, const Automaton *theirs)
{
    Relation pairs = states_paired(others->scratch, others->automaton, theirs);
    Relation conflicted = {0};
    for (size_t i = 0; i < pairs.count; i++)
        if (table_state_has_conflict(theirs, pairs.items[i].to))
            VEC_PUSH(others->scratch, &conflicted, pairs.items[i]);
    return relation_index(others->arena, &conflicted, automaton_state_count(others->automaton));
}

static const Automaton *automaton_of(OtherMethods *others, Method method)
{
    OtherTable *other = &others->tables[method];
    others->put_off = false;
    if (!other->tried)
        other->automaton = build(others, method);
    other->tried = !others->put_off;
    arena_reset(others->scratch);
    return other->automaton;
}

static bool lookaheads_agree(SymbolList a, SymbolList b)
{
    for (size_t i = 0; i < MIN(a.count, b.count); i++)
        if (a.ids[i] != b.ids[i])
            return false;
    return true;
}

static ConflictFate compare(OtherMethods *others, Method method, const TableCell *cell)
{
    OtherTable *other = &others->tables[method];
    if (!automaton_of(others, method))
        return others->put_off ? TABLE_PUT_OFF : TABLE_TOO_LARGE;
    SymbolList lookahead = automaton_lookahead(others->automaton, cell->lookahead);
    /* With the LR(0) states and one token of lookahead, there is just one cell to look at. */
    if (method_info(method)->states == STATES_LR0 && method_lookahead(method) == 1) {
        size_t actions;
        table_decide(other->automaton, automaton_core(others->automaton, cell->state),
                     lookahead.ids[0], &actions);
        return actions > 1 ? CONFLICT_STAYS : CONFLICT_GONE;
    }
    if (!other->conflicted.starts)
        other->conflicted = conflicted_counterparts(others, other->automaton);
    const Adjacency *states = &other->conflicted;
    for (uint32_t at = states->starts[cell->state]; at < states->starts[cell->state + 1]; at++) {
        CellList cells =
            table_row_conflicts(others->scratch, other->automaton, states->targets[at]);
        for (size_t i = 0; i < cells.count; i++)
            if (lookaheads_agree(lookahead,
                                 automaton_lookahead(other->automaton, cells.items[i].lookahead)))
                return CONFLICT_STAYS;
    }
    return CONFLICT_GONE;
}

/* Where LR(k) is too large, a smaller table may answer. IELR(1) has just the conflicts of LR(1).
 * LALR(k) has all those of LR(k) and maybe more, so it can only show that one is gone. */
ConflictFate other_methods_compare(OtherMethods *others, Method method, const TableCell *cell)
{
    ConflictFate answer = compare(others, method, cell);
    if (answer != TABLE_TOO_LARGE || method_info(method)->states != STATES_CANONICAL)
        return answer;
    if (method_lookahead(method) == 1)
        return compare(others, METHOD_IELR1, cell);
    answer = compare(others, method_lalr(method_lookahead(method)), cell);
    return answer == CONFLICT_STAYS ? TABLE_TOO_LARGE : answer;
}

/* Whether that method's cell has the action, discarded or not. True also if its table is too large
 * to say. */
static bool may_hold(OtherMethods *others, Method method, StateId state, SymbolList next,
                     Action action)
{
    const Automaton *exact = automaton_of(others, method);
    if (!exact)
        return true;
    TableCell cell =
        table_cell(others->scratch, exact, state, automaton_find_lookahead(exact, next));
    for (size_t i = 0; i < cell.count + cell.discarded_count; i++) {
        Action wanted = cell_action_or_discarded(&cell, i);
        if (wanted.kind == action.kind && wanted.target == action.target)
            return true;
    }
    return false;
}

/* An LALR table has exactly the actions that some sentence needs. LALR(1) is asked first, since the
 * first token often decides, and LALR(k) may be too large. */
bool other_methods_needs(OtherMethods *others, StateId state, LookaheadId lookahead, Action action)
{
    Method method = automaton_method(others->automaton);
    if (method_has_item_lookaheads(method))
        return true;
    SymbolList next = automaton_lookahead(others->automaton, lookahead);
    int k = method_lookahead(method);
    return may_hold(others, METHOD_LALR1, state, (SymbolList){next.ids, 1}, action) &&
           (k <= 1 || may_hold(others, method_lalr(k), state, next, action));
}
