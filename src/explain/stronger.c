#include "pebblr/explain/stronger.h"

#include "pebblr/base/relation.h"

/* A build asks its budget after each fixed amount of work, about a millisecond's. */
enum { CHECKS_PER_TABLE = 150 };

typedef struct {
    bool tried;
    const Automaton *automaton;
    Adjacency conflicted; /* by our state: its states with conflicts that a same prefix leads to */
} Rival;

struct Stronger {
    Arena *arena, *scratch;
    Analysis *analysis;
    const Automaton *automaton;
    Rival rivals[METHOD_COUNT];
};

Stronger *stronger_create(Arena *arena, Analysis *analysis, const Automaton *automaton)
{
    Stronger *stronger = NEW(arena, Stronger);
    *stronger = (Stronger){arena, arena_child(arena), analysis, automaton};
    return stronger;
}

static bool checks_remain(void *context, const char *doing, size_t done)
{
    (void)doing;
    (void)done;
    return ++*(size_t *)context <= CHECKS_PER_TABLE;
}

static const Automaton *build(Stronger *stronger, Method method)
{
    Diagnostics unheard = {.arena = stronger->scratch};
    if (method_family(method) != FAMILY_CANONICAL || analysis_built(stronger->analysis, method))
        return analysis_automaton(stronger->analysis, method, &unheard);
    size_t checks = 0;
    Budget budget = {analysis_budget(stronger->analysis)->max_states, checks_remain, &checks};
    const Automaton *automaton = automaton_build(
        stronger->arena, analysis_grammar(stronger->analysis), method, &budget, &unheard);
    /* IELR(1) has the conflicts of LR(1), and no others. */
    if (!automaton && method == METHOD_LR1)
        return analysis_automaton(stronger->analysis, METHOD_IELR1, &unheard);
    return automaton;
}

/* Walks both automata along every prefix. */
static Adjacency match_states(Stronger *stronger, const Automaton *theirs)
{
    Arena *scratch = stronger->scratch, *brief = arena_child(scratch);
    Interner pairs = {0};
    Relation conflicted = {0};
    intern_add(scratch, &pairs, &(Pair){START_STATE, START_STATE}, sizeof(Pair), NULL);
    for (size_t i = 0; i < pairs.keys.count; i++) {
        Pair pair = *(const Pair *)pairs.keys.items[i].bytes;
        if (table_state_has_conflict(theirs, pair.to))
            VEC_PUSH(scratch, &conflicted, pair);
        TransitionList exits = automaton_transitions(brief, stronger->automaton, pair.from);
        for (const Transition *exit = exits.items; exit < exits.items + exits.count; exit++) {
            Pair next = {exit->target, automaton_goto(theirs, pair.to, exit->symbol)};
            intern_add(scratch, &pairs, &next, sizeof next, NULL);
        }
        arena_reset(brief);
    }
    return relation_index(stronger->arena, &conflicted, automaton_state_count(stronger->automaton));
}

static bool has_core_states(Method method)
{
    return method_family(method) != FAMILY_CANONICAL && method_family(method) != FAMILY_IELR;
}

static const Rival *rival_for(Stronger *stronger, Method method)
{
    Rival *rival = &stronger->rivals[method];
    if (!rival->tried) {
        rival->tried = true;
        rival->automaton = build(stronger, method);
        if (rival->automaton && !has_core_states(method))
            rival->conflicted = match_states(stronger, rival->automaton);
    }
    arena_reset(stronger->scratch);
    return rival;
}

static bool agree(SymbolList a, SymbolList b)
{
    for (size_t i = 0; i < MIN(a.count, b.count); i++)
        if (a.ids[i] != b.ids[i])
            return false;
    return true;
}

Comparison stronger_compare(Stronger *stronger, Method method, const TableCell *cell)
{
    const Rival *rival = rival_for(stronger, method);
    if (!rival->automaton)
        return TABLE_TOO_LARGE;
    SymbolList lookahead = automaton_lookahead(stronger->automaton, cell->lookahead);
    if (has_core_states(method)) {
        size_t actions;
        table_decide(rival->automaton, automaton_core(stronger->automaton, cell->state),
                     lookahead.ids[0], &actions);
        return actions > 1 ? CONFLICT_STAYS : CONFLICT_GONE;
    }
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

bool stronger_needs(Stronger *stronger, StateId state, LookaheadId lookahead, Action action)
{
    static const Method EXACT[] = {METHOD_LALR1, METHOD_LALR1, METHOD_LALR2, METHOD_LALR3};
    Method method = automaton_method(stronger->automaton);
    if (method != METHOD_LR0 && method_family(method) != FAMILY_SLR)
        return true;
    const Automaton *exact = rival_for(stronger, EXACT[method_lookahead(method)])->automaton;
    if (!exact)
        return true;
    lookahead =
        automaton_find_lookahead(exact, automaton_lookahead(stronger->automaton, lookahead));
    TableCell cell = table_cell(stronger->scratch, exact, state, lookahead);
    for (size_t i = 0; i < cell.count + cell.loser_count; i++) {
        Action wanted = i < cell.count ? cell.actions[i] : cell.losers[i - cell.count].action;
        if (wanted.kind == action.kind && wanted.target == action.target)
            return true;
    }
    return false;
}
