/* Knuth's canonical LR(1): states with the same core stay apart unless all lookaheads agree.
 *
 * The loop is that of canonical_collection() in textbook.c, but no state is closed. The items and
 * the transitions of a state depend only on its core, and each lookahead in it is spontaneous or
 * comes from a kernel item (propagation.h). That is worked out once for each core, so a state costs
 * only a few unions of sets. Transitions are taken in the same order (item_order.h), so the states
 * get the same numbers. */
#include "lr/lr1_states.h"
#include "lr/propagation.h"

/* What all states with one core share. */
typedef struct {
    const Propagation *propagation;
    /* Indexes of the propagation's sources. For transition t, those of the target's kernel items
     * start at sources[starts[t]]. */
    int32_t *starts, *sources;
    int32_t *rule_sources; /* beside the core's complete rules */
    /* The last such state to be expanded. A transition whose sources have the same lookaheads as
     * they had there has the same target. */
    const StateId *last_targets;
    SetId *last_lookaheads; /* by source */
} CorePlan;

typedef struct {
    Automaton *automaton;
    Arena *scratch;
    Lr1States states;
    Propagations propagations;
    CorePlan *plans;   /* by core */
    VEC(bool) changed; /* by source: whether this state differs there from the last one */
} Lr1Builder;

static CorePlan make_plan(Lr1Builder *lr, CoreId id)
{
    const Cores *cores = lr->automaton->cores;
    const Core *core = &cores->items[id];
    CorePlan plan = {
        .propagation = propagations_of(&lr->propagations, id),
        .starts = NEW_ARRAY(lr->scratch, int32_t, core->target_count + 1),
        .rule_sources = NEW_ARRAY(lr->scratch, int32_t, core->rule_count),
    };
    plan.last_lookaheads = NEW_ARRAY(lr->scratch, SetId, plan.propagation->sources.count);
    for (int t = 0; t < core->target_count; t++)
        plan.starts[t + 1] = plan.starts[t] + cores->items[core->targets[t]].kernel_count;
    plan.sources = NEW_ARRAY(lr->scratch, int32_t, plan.starts[core->target_count]);
    for (int t = 0; t < core->target_count; t++) {
        const Core *target = &cores->items[core->targets[t]];
        for (int i = 0; i < target->kernel_count; i++)
            plan.sources[plan.starts[t] + i] =
                propagations_source_index(&lr->propagations, id, target->sorted[i] - 1);
    }
    for (int r = 0; r < core->rule_count; r++)
        plan.rule_sources[r] = propagations_source_index(
            &lr->propagations, id, item_at_end(lr->automaton->grammar, core->rules[r]));
    return plan;
}

/* Takes the place of the closure: works out the lookaheads of each source from the kernel's. */
static void close_lookaheads(Lr1Builder *lr, CorePlan *plan, const SetId *kernel)
{
    size_t count = plan->propagation->sources.count;
    VEC_RESERVE(lr->scratch, &lr->changed, count);
    for (size_t i = 0; i < count; i++) {
        SetId set =
            source_lookaheads(lr->automaton->pool, &plan->propagation->sources.items[i], kernel);
        lr->changed.items[i] = set != plan->last_lookaheads[i];
        plan->last_lookaheads[i] = set;
    }
}

static StateId find_target(Lr1Builder *lr, const CorePlan *plan, StateId state,
                           OrderedTransition transition)
{
    const int32_t *sources = &plan->sources[plan->starts[transition.index]];
    int count = plan->starts[transition.index + 1] - plan->starts[transition.index];
    bool changed = false;
    for (int i = 0; i < count; i++) {
        changed |= lr->changed.items[sources[i]];
        lr->states.lookaheads[i] = plan->last_lookaheads[sources[i]];
    }
    if (!changed && plan->last_targets)
        return plan->last_targets[transition.index];
    return lr1_states_find_or_add(&lr->states, transition.order, state);
}

static void add_transitions(Lr1Builder *lr, CorePlan *plan, StateId state, StateId *targets)
{
    int count = state_core(lr->automaton, state)->target_count;
    const OrderedTransition *transitions =
        item_orders_transitions(&lr->states.orders, lr->states.order_of.items[state]);
    for (int i = 0; i < count; i++)
        targets[transitions[i].index] = find_target(lr, plan, state, transitions[i]);
    lr->automaton->states.items[state].targets = plan->last_targets = targets;
}

static void add_reductions(Lr1Builder *lr, const CorePlan *plan, StateId state, SetId *reduce_on)
{
    int count = state_core(lr->automaton, state)->rule_count;
    for (int r = 0; r < count; r++)
        reduce_on[r] = plan->last_lookaheads[plan->rule_sources[r]];
    lr->automaton->states.items[state].reduce_on = reduce_on;
}

/* Returns the effort that it took. */
static size_t expand_state(Lr1Builder *lr, StateId id)
{
    State state = lr->automaton->states.items[id];
    const Core *core = state_core(lr->automaton, id);
    CorePlan *plan = &lr->plans[state.core];
    if (!plan->propagation)
        *plan = make_plan(lr, state.core);
    close_lookaheads(lr, plan, state.lookaheads);
    /* One allocation holds the targets and then the sets of the reductions. */
    int32_t *room = NEW_ARRAY(lr->automaton->arena, int32_t, core->target_count + core->rule_count);
    add_transitions(lr, plan, id, room);
    add_reductions(lr, plan, id, room + core->target_count);
    return (size_t)plan->starts[core->target_count] + plan->propagation->sources.count;
}

void lr1_add_states(Automaton *automaton, LimitCheck *limits)
{
    Arena *scratch = arena_child(automaton->arena);
    SetId end = pool_single(automaton->pool, automaton->grammar->end_marker);
    Lr1Builder lr = {
        .automaton = automaton,
        .scratch = scratch,
        .states = lr1_states_begin(automaton, scratch, end),
        .propagations = propagations_create(scratch, automaton, limits),
        .plans = NEW_ARRAY(scratch, CorePlan, automaton->cores->count),
    };
    for (size_t state = 0; state < automaton->states.count; state++) {
        size_t effort = expand_state(&lr, (StateId)state);
        if (!limits_count_states(limits, automaton->states.count) || !limits_spend(limits, effort))
            break;
    }
    arena_destroy(scratch);
}
