#include "pebblr/lr/automaton_cache.h"

#include "lr/automaton_private.h"

/* The pebble method adds no start rule, so its cores differ from those of the table methods. */
typedef struct {
    const Cores *cores;
    StopReason stop;
} SharedCores;

struct Analysis {
    Arena *arena;
    const Grammar *grammar;
    Budget budget;
    const Automaton *automata[METHOD_COUNT];
    StopReason stops[METHOD_COUNT]; /* the limit that a build has met */
    SharedCores *pebble_cores, *table_cores;
    Analysis *counterpart; /* the same rules, with or without precedence */
};

Analysis *analysis_create(Arena *arena, const Grammar *grammar, const Budget *budget)
{
    Analysis *analysis = NEW(arena, Analysis);
    *analysis = (Analysis){.arena = arena, .grammar = grammar, .budget = *budget};
    analysis->pebble_cores = NEW(arena, SharedCores);
    analysis->table_cores = NEW(arena, SharedCores);
    return analysis;
}

const Grammar *analysis_grammar(const Analysis *analysis)
{
    return analysis->grammar;
}

const Budget *analysis_budget(const Analysis *analysis)
{
    return &analysis->budget;
}

/* Precedence changes the cells of a table, but only under IELR the states. So the other automata
 * can be shared, with the conflicts counted anew. First_k is tied to one grammar, and cannot. */
static bool borrow_from_counterpart(Analysis *analysis, Method method)
{
    const Automaton *theirs =
        analysis->counterpart ? analysis->counterpart->automata[method] : NULL;
    if (!theirs || theirs->first_k || method_info(method)->states == STATES_SPLIT)
        return false;
    Automaton *ours = arena_copy(analysis->arena, theirs, 1, sizeof *ours);
    ours->grammar = analysis->grammar;
    ours->derived = NEW(analysis->arena, Derived);
    ours->derived->predecessors = theirs->derived->predecessors;
    analysis->automata[method] = ours;
    return true;
}

static StopReason build(Analysis *analysis, Method method)
{
    if (borrow_from_counterpart(analysis, method))
        return STOP_NONE;
    SharedCores *shared =
        method_has_lr_table(method) ? analysis->table_cores : analysis->pebble_cores;
    if (shared->stop)
        return shared->stop;
    Construction construction = {.grammar = analysis->grammar,
                                 .method = method,
                                 .budget = &analysis->budget,
                                 .cores = shared->cores};
    automaton_construct(analysis->arena, &construction);
    analysis->automata[method] = construction.automaton;
    shared->cores = construction.cores;
    if (construction.stop != STOP_REQUESTED) {
        analysis->stops[method] = construction.stop;
        shared->stop = shared->cores ? STOP_NONE : construction.stop;
    }
    return construction.stop;
}

const Automaton *analysis_automaton(Analysis *analysis, Method method, Diagnostics *diagnostics)
{
    StopReason stop = analysis->stops[method];
    if (!analysis->automata[method] && !stop)
        stop = build(analysis, method);
    if (stop)
        stop_diagnose(stop, method, &analysis->budget, diagnostics);
    return analysis->automata[method];
}

const Automaton *analysis_built(const Analysis *analysis, Method method)
{
    return method < METHOD_COUNT ? analysis->automata[method] : NULL;
}

Analysis *analysis_without_precedence(Analysis *analysis)
{
    if (analysis->grammar->level_count == 0)
        return analysis;
    if (!analysis->counterpart) {
        const Grammar *plain = grammar_without_precedence(analysis->arena, analysis->grammar);
        Analysis *other = analysis_create(analysis->arena, plain, &analysis->budget);
        other->pebble_cores = analysis->pebble_cores;
        other->table_cores = analysis->table_cores;
        other->counterpart = analysis;
        analysis->counterpart = other;
    }
    return analysis->counterpart;
}
