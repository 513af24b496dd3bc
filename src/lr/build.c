/* Builds the automaton of a method: the LR(0) cores first, then what the method adds to them. */
#include "lr/first_k.h"

#include <assert.h>

typedef struct {
    Construction *construction;
    Arena *parent;
    Arena *arena; /* of the part being built, which is freed if the work is stopped */
    LimitCheck limits;
} AutomatonJob;

static void add_a_state_for_each_core(Automaton *automaton)
{
    VEC_RESERVE(automaton->arena, &automaton->states, automaton->cores->count);
    for (CoreId id = 0; (size_t)id < automaton->cores->count; id++) {
        const Core *core = &automaton->cores->items[id];
        State state = {
            .core = id, .parent = core->parent, .kernel = core->kernel, .targets = core->targets};
        VEC_PUSH(automaton->arena, &automaton->states, state);
    }
}

static void build_with_one_token(Automaton *automaton, LimitCheck *limits)
{
    const MethodInfo *method = method_info(automaton->method);
    if (method->states == STATES_CANONICAL) {
        lr1_add_states(automaton, limits);
        return;
    }
    add_a_state_for_each_core(automaton);
    if (method->reduces == REDUCE_ON_LOOKAHEADS)
        lalr_add_lookaheads(automaton, limits);
    else
        slr_add_lookaheads(automaton, limits);
    if (method->states == STATES_SPLIT && !limits->stop && ielr_split_states(automaton, limits))
        lalr_add_lookaheads(automaton, limits);
}

static void build_with_more_tokens(Automaton *automaton, LimitCheck *limits, bool until_conflict)
{
    const MethodInfo *method = method_info(automaton->method);
    automaton->first_k =
        first_k_create(automaton->grammar, method->lookahead, automaton->pool, limits);
    if (limits->stop)
        return;
    if (method->states == STATES_CANONICAL) {
        lr_k_add_states(automaton, limits, until_conflict);
    } else {
        add_a_state_for_each_core(automaton);
        if (method->reduces == REDUCE_ON_LOOKAHEADS)
            lalr_k_add_lookaheads(automaton, limits);
        else
            slr_k_add_lookaheads(automaton, limits);
    }
    first_k_release_limits(automaton->first_k);
}

static Automaton *create_empty(Arena *arena, const Construction *construction)
{
    const Grammar *grammar = construction->grammar;
    SymbolId *terminals = NEW_ARRAY(arena, SymbolId, grammar->terminal_count);
    for (SymbolId terminal = 0; terminal < grammar->terminal_count; terminal++)
        terminals[terminal] = terminal;
    Automaton automaton = {
        .arena = arena,
        .grammar = grammar,
        .method = construction->method,
        .cores = construction->cores,
        .pool = pool_create(arena),
        .terminals = terminals,
        .derived = NEW(arena, Derived),
    };
    return arena_copy(arena, &automaton, 1, sizeof automaton);
}

/* The cores have an arena of their own, so that they outlive a failure of what follows. The arena
 * is forgotten first, in case making the next one runs out of memory. */
static void begin_part(AutomatonJob *job)
{
    job->arena = NULL;
    job->limits.arena = job->arena = arena_child(job->parent);
}

static void run_job(void *context)
{
    AutomatonJob *job = context;
    Construction *construction = job->construction;
    if (!construction->cores) {
        begin_part(job);
        construction->cores =
            lr0_build(job->arena, construction->grammar, construction->method, &job->limits);
        if (job->limits.stop == STOP_STATES)
            job->limits.stop = STOP_CORES;
        if (!construction->cores)
            return;
    }
    begin_part(job);
    limits_count_states(&job->limits, construction->cores->count);
    Automaton *automaton = create_empty(job->arena, construction);
    if (method_has_lr_table(construction->method) && method_lookahead(construction->method) > 1)
        build_with_more_tokens(automaton, &job->limits, construction->until_conflict);
    else
        build_with_one_token(automaton, &job->limits);
    construction->automaton = automaton;
}

void automaton_construct(Arena *arena, Construction *construction)
{
    assert(method_has_automaton(construction->method));
    AutomatonJob job = {
        .construction = construction, .parent = arena, .limits = {.budget = construction->budget}};
    construction->stop = arena_try(arena, run_job, &job) ? job.limits.stop : STOP_NO_MEMORY;
    if (construction->stop) {
        construction->automaton = NULL;
        arena_destroy(job.arena);
    }
}

const Automaton *automaton_build(Arena *arena, const Grammar *grammar, Method method,
                                 const Budget *budget, Diagnostics *diagnostics)
{
    Construction construction = {.grammar = grammar, .method = method, .budget = budget};
    automaton_construct(arena, &construction);
    if (construction.stop)
        stop_diagnose(construction.stop, method, budget, diagnostics);
    return construction.automaton;
}
