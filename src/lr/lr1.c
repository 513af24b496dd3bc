/* Knuth's canonical LR(1): states with the same core stay apart unless all lookaheads agree. */
#include "lr/lr1_states.h"
#include "lr/propagation.h"

/* What all states with one core share. */
typedef struct {
    const Propagation *propagation;
    /* For transition t, the origins of the target's kernel items start at origins[starts[t]]. */
    int32_t *starts, *origins;
    int32_t *rule_origins;
    /* The last such state to be expanded. A transition whose origins have the same lookaheads as
     * they had there has the same target. */
    const StateId *last_targets;
    SetId *last_lookaheads; /* by origin */
} Plan;

typedef struct {
    Automaton *automaton;
    Arena *scratch;
    Collection collection;
    Propagations propagations;
    Plan *plans; /* by core */
    VEC(bool) changed;
} Canonical;

static Plan make_plan(Canonical *lr, CoreId id)
{
    const Cores *cores = lr->automaton->cores;
    const Core *core = &cores->items[id];
    Plan plan = {
        .propagation = propagations_of(&lr->propagations, id),
        .starts = NEW_ARRAY(lr->scratch, int32_t, core->target_count + 1),
        .rule_origins = NEW_ARRAY(lr->scratch, int32_t, core->rule_count),
    };
    plan.last_lookaheads = NEW_ARRAY(lr->scratch, SetId, plan.propagation->origins.count);
    for (int t = 0; t < core->target_count; t++)
        plan.starts[t + 1] = plan.starts[t] + cores->items[core->targets[t]].kernel_count;
    plan.origins = NEW_ARRAY(lr->scratch, int32_t, plan.starts[core->target_count]);
    for (int t = 0; t < core->target_count; t++) {
        const Core *target = &cores->items[core->targets[t]];
        for (int i = 0; i < target->kernel_count; i++)
            plan.origins[plan.starts[t] + i] =
                propagations_origin_index(&lr->propagations, id, target->sorted[i] - 1);
    }
    for (int r = 0; r < core->rule_count; r++)
        plan.rule_origins[r] = propagations_origin_index(
            &lr->propagations, id, item_at_end(lr->automaton->grammar, core->rules[r]));
    return plan;
}

/* The closure of a state, in as much as it differs from others with the same core. */
static void close_lookaheads(Canonical *lr, Plan *plan, const SetId *kernel)
{
    size_t count = plan->propagation->origins.count;
    VEC_RESERVE(lr->scratch, &lr->changed, count);
    for (size_t i = 0; i < count; i++) {
        SetId set =
            origin_lookaheads(lr->automaton->pool, &plan->propagation->origins.items[i], kernel);
        lr->changed.items[i] = set != plan->last_lookaheads[i];
        plan->last_lookaheads[i] = set;
    }
}

static StateId follow_exit(Canonical *lr, const Plan *plan, StateId state, Exit way)
{
    const int32_t *origins = &plan->origins[plan->starts[way.transition]];
    int count = plan->starts[way.transition + 1] - plan->starts[way.transition];
    bool changed = false;
    for (int i = 0; i < count; i++) {
        changed |= lr->changed.items[origins[i]];
        lr->collection.lookaheads[i] = plan->last_lookaheads[origins[i]];
    }
    if (!changed && plan->last_targets)
        return plan->last_targets[way.transition];
    return collection_find_or_add(&lr->collection, way.order, state);
}

/* Returns the effort that it took. */
static size_t expand_state(Canonical *lr, StateId id)
{
    Automaton *automaton = lr->automaton;
    State state = automaton->states.items[id];
    const Core *core = state_core(automaton, id);
    Plan *plan = &lr->plans[state.core];
    if (!plan->propagation)
        *plan = make_plan(lr, state.core);
    close_lookaheads(lr, plan, state.lookaheads);

    const Exit *exits =
        item_orders_exits(&lr->collection.orders, lr->collection.listing_of.items[id]);
    StateId *targets = NEW_ARRAY(automaton->arena, StateId, core->target_count + core->rule_count);
    for (int i = 0; i < core->target_count; i++)
        targets[exits[i].transition] = follow_exit(lr, plan, id, exits[i]);
    SetId *reduce_on = targets + core->target_count;
    for (int r = 0; r < core->rule_count; r++)
        reduce_on[r] = plan->last_lookaheads[plan->rule_origins[r]];

    state.targets = plan->last_targets = targets;
    state.reduce_on = reduce_on;
    automaton->states.items[id] = state;
    return (size_t)plan->starts[core->target_count] + plan->propagation->origins.count;
}

void canonical_add_states(Automaton *automaton, LimitCheck *limits)
{
    Arena *scratch = arena_child(automaton->arena);
    SetId end = pool_single(automaton->pool, automaton->grammar->end_marker);
    Canonical lr = {
        .automaton = automaton,
        .scratch = scratch,
        .collection = collection_begin(automaton, scratch, end),
        .propagations = propagations_create(scratch, automaton, limits),
        .plans = NEW_ARRAY(scratch, Plan, automaton->cores->count),
    };
    for (size_t state = 0; state < automaton->states.count; state++) {
        size_t effort = expand_state(&lr, (StateId)state);
        if (!limits_count_states(limits, automaton->states.count) || !limits_spend(limits, effort))
            break;
    }
    arena_destroy(scratch);
}
