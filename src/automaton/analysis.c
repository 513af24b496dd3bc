#include "pebblr/automaton/analysis.h"

#include "pebblr/automaton/layout.h"

/* The pebble method adds no start rule, so its cores differ from those of the table methods. */
typedef struct {
    const Cores *cores;
    Halt halt;
} SharedCores;

struct Analysis {
    Arena *arena;
    const Grammar *grammar;
    Budget budget;
    const Automaton *automata[METHOD_COUNT];
    Halt halts[METHOD_COUNT];
    SharedCores *pebble_cores, *table_cores;
    Analysis *twin; /* the same rules, with or without precedence */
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

/* Only IELR's states depend on precedence. For the rest it is enough to read the twin's anew. */
static bool borrow_from_twin(Analysis *analysis, Method method)
{
    const Automaton *theirs = analysis->twin ? analysis->twin->automata[method] : NULL;
    if (!theirs || theirs->first_k || method_family(method) == FAMILY_IELR)
        return false;
    Automaton *ours = arena_copy(analysis->arena, theirs, 1, sizeof *ours);
    ours->grammar = analysis->grammar;
    ours->derived = NEW(analysis->arena, Derived);
    ours->derived->predecessors = theirs->derived->predecessors;
    analysis->automata[method] = ours;
    return true;
}

static Halt build(Analysis *analysis, Method method)
{
    if (borrow_from_twin(analysis, method))
        return HALT_NONE;
    SharedCores *shared = method == METHOD_PEBBLE ? analysis->pebble_cores : analysis->table_cores;
    if (shared->halt)
        return shared->halt;
    Construction construction = {analysis->grammar, method, &analysis->budget, shared->cores};
    automaton_construct(analysis->arena, &construction);
    analysis->automata[method] = construction.automaton;
    shared->cores = construction.cores;
    if (construction.halt != HALT_STOPPED) {
        analysis->halts[method] = construction.halt;
        shared->halt = shared->cores ? HALT_NONE : construction.halt;
    }
    return construction.halt;
}

const Automaton *analysis_automaton(Analysis *analysis, Method method, Diagnostics *diagnostics)
{
    Halt halt = analysis->halts[method];
    if (!analysis->automata[method] && !halt)
        halt = build(analysis, method);
    if (halt)
        halt_diagnose(halt, method, &analysis->budget, diagnostics);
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
    if (!analysis->twin) {
        const Grammar *plain = grammar_without_precedence(analysis->arena, analysis->grammar);
        Analysis *other = analysis_create(analysis->arena, plain, &analysis->budget);
        other->pebble_cores = analysis->pebble_cores;
        other->table_cores = analysis->table_cores;
        other->twin = analysis;
        analysis->twin = other;
    }
    return analysis->twin;
}
