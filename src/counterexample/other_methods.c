#include "pebblr/counterexample/other_methods.h"

/* A build asks its budget after each fixed amount of work, about a millisecond's. */
enum { CHECKS_PER_TABLE = 100 };

typedef struct {
    bool tried;
    const Automaton *automaton;
    Adjacency conflicted; /* by our state: its states with conflicts that a same prefix leads to */
} Rival;

struct OtherMethods {
    Arena *arena, *scratch;
    Analysis *analysis;
    const Automaton *automaton;
    Interrupt interrupt;
    Rival rivals[METHOD_COUNT];
    size_t checks; /* of the build under way */
    bool put_off;
};

OtherMethods *other_methods_create(Arena *arena, Analysis *analysis, const Automaton *automaton,
                                   Interrupt interrupt)
{
    OtherMethods *stronger = NEW(arena, OtherMethods);
    *stronger = (OtherMethods){arena, arena_child(arena), analysis, automaton, interrupt};
    return stronger;
}

static bool checks_remain(void *context, const char *doing, size_t done)
{
    OtherMethods *stronger = context;
    (void)doing;
    (void)done;
    stronger->put_off =
        stronger->interrupt.asks && stronger->interrupt.asks(stronger->interrupt.context);
    return !stronger->put_off && ++stronger->checks <= CHECKS_PER_TABLE;
}

/* The tables that are about as large as the one in use are the analysis's to keep. */
static const Automaton *build(OtherMethods *stronger, Method method)
{
    Diagnostics unheard = {.arena = stronger->scratch};
    Method own = automaton_method(stronger->automaton);
    if (method_info(method)->states != STATES_CANONICAL &&
        method_lookahead(method) <= MAX(method_lookahead(own), 1))
        return analysis_automaton(stronger->analysis, method, &unheard);
    stronger->checks = 0;
    Budget budget = {analysis_budget(stronger->analysis)->max_states, checks_remain, stronger};
    return automaton_build(stronger->arena, analysis_grammar(stronger->analysis), method, &budget,
                           &unheard);
}

Relation states_paired(Arena *arena, const Automaton *ours, const Automaton *theirs)
{
    Arena *scratch = arena_child(arena), *brief = arena_child(scratch);
    Interner seen = {0};
    Relation pairs = {0};
    intern_add(scratch, &seen, &(Pair){START_STATE, START_STATE}, sizeof(Pair), NULL);
    for (size_t i = 0; i < seen.keys.count; i++) {
        Pair pair = *(const Pair *)seen.keys.items[i].bytes;
        VEC_PUSH(arena, &pairs, pair);
        TransitionList exits = automaton_transitions(brief, ours, pair.from);
        for (const Transition *exit = exits.items; exit < exits.items + exits.count; exit++) {
            Pair next = {exit->target, automaton_goto(theirs, pair.to, exit->symbol)};
            intern_add(scratch, &seen, &next, sizeof next, NULL);
        }
        arena_reset(brief);
    }
    arena_destroy(scratch);
    return pairs;
}

static Adjacency match_states(OtherMethods *stronger, const Automaton *theirs)
{
    Relation pairs = states_paired(stronger->scratch, stronger->automaton, theirs);
    Relation conflicted = {0};
    for (size_t i = 0; i < pairs.count; i++)
        if (table_state_has_conflict(theirs, pairs.items[i].to))
            VEC_PUSH(stronger->scratch, &conflicted, pairs.items[i]);
    return relation_index(stronger->arena, &conflicted, automaton_state_count(stronger->automaton));
}

static const Automaton *table_of(OtherMethods *stronger, Method method)
{
    Rival *rival = &stronger->rivals[method];
    stronger->put_off = false;
    if (!rival->tried)
        rival->automaton = build(stronger, method);
    rival->tried = !stronger->put_off;
    arena_reset(stronger->scratch);
    return rival->automaton;
}

static bool agree(SymbolList a, SymbolList b)
{
    for (size_t i = 0; i < MIN(a.count, b.count); i++)
        if (a.ids[i] != b.ids[i])
            return false;
    return true;
}

static ConflictFate compare(OtherMethods *stronger, Method method, const TableCell *cell)
{
    Rival *rival = &stronger->rivals[method];
    if (!table_of(stronger, method))
        return stronger->put_off ? TABLE_PUT_OFF : TABLE_TOO_LARGE;
    SymbolList lookahead = automaton_lookahead(stronger->automaton, cell->lookahead);
    if (method == METHOD_SLR1 || method == METHOD_LALR1) {
        size_t actions;
        table_decide(rival->automaton, automaton_core(stronger->automaton, cell->state),
                     lookahead.ids[0], &actions);
        return actions > 1 ? CONFLICT_STAYS : CONFLICT_GONE;
    }
    if (!rival->conflicted.starts)
        rival->conflicted = match_states(stronger, rival->automaton);
    const Adjacency *states = &rival->conflicted;
    for (uint32_t at = states->starts[cell->state]; at < states->starts[cell->state + 1]; at++) {
        CellList cells =
            table_row_conflicts(stronger->scratch, rival->automaton, states->targets[at]);
        for (size_t i = 0; i < cells.count; i++)
            if (agree(lookahead, automaton_lookahead(rival->automaton, cells.items[i].lookahead)))
                return CONFLICT_STAYS;
    }
    return CONFLICT_GONE;
}

/* IELR(1) has just the conflicts of LR(1). LALR(k) has all those of LR(k), and maybe more. */
ConflictFate other_methods_compare(OtherMethods *stronger, Method method, const TableCell *cell)
{
    ConflictFate answer = compare(stronger, method, cell);
    if (answer != TABLE_TOO_LARGE || method_info(method)->states != STATES_CANONICAL)
        return answer;
    if (method == METHOD_LR1)
        return compare(stronger, METHOD_IELR1, cell);
    answer = compare(stronger, method_lalr(method_lookahead(method)), cell);
    return answer == CONFLICT_STAYS ? TABLE_TOO_LARGE : answer;
}

/* True also if the table is too large to say. */
static bool may_hold(OtherMethods *stronger, Method method, StateId state, SymbolList next,
                     Action action)
{
    const Automaton *exact = table_of(stronger, method);
    if (!exact)
        return true;
    TableCell cell =
        table_cell(stronger->scratch, exact, state, automaton_find_lookahead(exact, next));
    for (size_t i = 0; i < cell.count + cell.discarded_count; i++) {
        Action wanted = i < cell.count ? cell.actions[i] : cell.discarded[i - cell.count].action;
        if (wanted.kind == action.kind && wanted.target == action.target)
            return true;
    }
    return false;
}

/* The first token alone often settles it, and LALR(1) is there where LALR(k) is too large. */
bool other_methods_needs(OtherMethods *stronger, StateId state, LookaheadId lookahead,
                         Action action)
{
    Method method = automaton_method(stronger->automaton);
    if (method_has_item_lookaheads(method))
        return true;
    SymbolList next = automaton_lookahead(stronger->automaton, lookahead);
    int k = method_lookahead(method);
    return may_hold(stronger, METHOD_LALR1, state, (SymbolList){next.ids, 1}, action) &&
           (k <= 1 || may_hold(stronger, method_lalr(k), state, next, action));
}
