/* IELR(1), after Denny and Malloy, "The IELR(1) algorithm for generating minimal LR(1) parser
 * tables for non-LR(1) grammars with conflict resolution" (2010).
 *
 * This is phase 3. States are made as for canonical LR(1), but only the lookaheads that annotations
 * mention are carried along, and a new state joins an old one with the same core (an "isocore")
 * unless the two would give some contested cell to different actions. */
#include "lr/ielr_annotation.h"
#include "lr/item_order.h"

#include <string.h>

typedef struct {
    CoreId core;
    StateId next_isocore;
    SetId *lookaheads; /* NULL if the core has no annotation */
    StateId *targets;  /* NULL while they are the core's own */
    bool reached, waiting;
} Split;

typedef struct {
    Automaton *lalr;
    Arena *arena;
    LimitCheck *limits;
    Propagations propagations;
    const Annotations *annotations; /* by core */
    SetId **filters;                /* by core and position: the lookaheads that matter */
    VEC(Split) splits;              /* the first isocore of each core has the core's number */
    VEC(StateId) queue;
    SetId *arriving;
    BitSet spare;
} Splitter;

static const Core *core_at(const Splitter *splitter, CoreId core)
{
    return &splitter->lalr->cores->items[core];
}

static SetId *make_filter(Splitter *splitter, CoreId core)
{
    int count = core_at(splitter, core)->kernel_count;
    BitSet *sets = NEW_ARRAY(splitter->arena, BitSet, count);
    for (size_t a = 0; a < splitter->annotations[core].count; a++) {
        const Annotation *annotation = splitter->annotations[core].items[a];
        for (int32_t at = 0; at < annotation->length;) {
            Claim claim = annotation_next_claim(annotation, &at);
            for (int32_t i = 0; i < claim.count; i++)
                bitset_insert(splitter->arena, &sets[claim.positions[i]], annotation->terminal);
        }
    }
    SetId *filter = NEW_ARRAY(splitter->arena, SetId, count);
    for (int i = 0; i < count; i++)
        filter[i] = pool_add(splitter->lalr->pool, &sets[i]);
    return filter;
}

static SetId filtered(Splitter *splitter, SetId id, SetId filter_id)
{
    SetPool *pool = splitter->lalr->pool;
    BitSet set = pool_set(pool, id);
    BitSet filter = pool_set(pool, filter_id);
    if (bitset_includes(&set, &filter))
        return filter_id;
    bitset_clear(&splitter->spare);
    bitset_unite(splitter->arena, &splitter->spare, &filter);
    bitset_intersect(&splitter->spare, &set);
    return pool_add(pool, &splitter->spare);
}

/* Sets `arriving` to the lookaheads that matter of those which a state hands to a successor. */
static void hand_over(Splitter *splitter, const Split *from, CoreId to)
{
    const Core *target = core_at(splitter, to);
    for (int i = 0; i < target->kernel_count; i++) {
        SetId filter = splitter->filters[to][i];
        splitter->arriving[i] = EMPTY_SET;
        if (filter == EMPTY_SET)
            continue;
        Origin origin =
            propagations_origin_of(&splitter->propagations, from->core, target->sorted[i] - 1);
        SetId set = origin.spontaneous;
        if (from->lookaheads)
            set = origin_lookaheads(splitter->lalr->pool, &origin, from->lookaheads);
        splitter->arriving[i] = filtered(splitter, set, filter);
    }
}

static bool is_compatible(Splitter *splitter, const Split *split)
{
    size_t bytes = (size_t)core_at(splitter, split->core)->kernel_count * sizeof(SetId);
    if (!split->reached || memcmp(split->lookaheads, splitter->arriving, bytes) == 0)
        return true;
    const Annotations *annotations = &splitter->annotations[split->core];
    limits_spend(splitter->limits, annotations->count);
    for (size_t a = 0; a < annotations->count; a++) {
        Winner here = annotation_winner(splitter->lalr, annotations->items[a], split->lookaheads);
        Winner there = annotation_winner(splitter->lalr, annotations->items[a], splitter->arriving);
        if (here != there && here != WINNER_NONE && there != WINNER_NONE)
            return false;
    }
    return true;
}

static StateId add_split(Splitter *splitter, CoreId core)
{
    Split split = {.core = core, .next_isocore = NO_STATE};
    if (splitter->annotations[core].count > 0)
        split.lookaheads = NEW_ARRAY(splitter->arena, SetId, core_at(splitter, core)->kernel_count);
    VEC_PUSH(splitter->arena, &splitter->splits, split);
    limits_count_states(splitter->limits, splitter->splits.count);
    return (StateId)splitter->splits.count - 1;
}

/* The state that can take the arriving lookaheads: the one in use, an isocore, or a new one. */
static StateId choose_isocore(Splitter *splitter, CoreId core, StateId in_use)
{
    if (is_compatible(splitter, &splitter->splits.items[in_use]))
        return in_use;
    for (StateId state = core;; state = splitter->splits.items[state].next_isocore) {
        if (state != in_use && is_compatible(splitter, &splitter->splits.items[state]))
            return state;
        if (splitter->splits.items[state].next_isocore == NO_STATE) {
            StateId added = add_split(splitter, core);
            splitter->splits.items[state].next_isocore = added;
        }
    }
}

/* A state is expanded when it is first reached, and again whenever its lookaheads have grown. */
static void arrive(Splitter *splitter, StateId state)
{
    Split *split = &splitter->splits.items[state];
    bool news = !split->reached;
    for (int i = 0; split->lookaheads && i < core_at(splitter, split->core)->kernel_count; i++) {
        SetId before = split->lookaheads[i];
        split->lookaheads[i] = pool_union(splitter->lalr->pool, before, splitter->arriving[i]);
        news |= split->lookaheads[i] != before;
    }
    split->reached = true;
    if (news && !split->waiting) {
        split->waiting = true;
        VEC_PUSH(splitter->arena, &splitter->queue, state);
    }
}

static const StateId *targets_of(const Splitter *splitter, StateId state)
{
    const Split *split = &splitter->splits.items[state];
    return split->targets ? split->targets : core_at(splitter, split->core)->targets;
}

static void redirect(Splitter *splitter, StateId state, int transition, StateId target)
{
    Split *split = &splitter->splits.items[state];
    const Core *core = core_at(splitter, split->core);
    if (!split->targets)
        split->targets =
            arena_copy(splitter->arena, core->targets, (size_t)core->target_count, sizeof(StateId));
    split->targets[transition] = target;
}

static void expand(Splitter *splitter, StateId state)
{
    const Core *core = core_at(splitter, splitter->splits.items[state].core);
    splitter->splits.items[state].waiting = false;
    for (int t = 0; t < core->target_count; t++) {
        StateId target = targets_of(splitter, state)[t];
        if (splitter->filters[core->targets[t]]) {
            hand_over(splitter, &splitter->splits.items[state], core->targets[t]);
            StateId chosen = choose_isocore(splitter, core->targets[t], target);
            if (chosen != target)
                redirect(splitter, state, t, chosen);
            target = chosen;
        }
        arrive(splitter, target);
    }
    limits_spend(splitter->limits, (size_t)core->target_count);
}

/* Replaces the automaton's states with the splits that can be reached, numbered breadth first. */
static void renumber(Splitter *splitter)
{
    Automaton *automaton = splitter->lalr;
    ItemOrders orders =
        item_orders_create(splitter->arena, automaton->arena, automaton->grammar, automaton->cores);
    /* The start state is nobody's target, so 0 stands for no number yet. */
    StateId *number_of = NEW_ARRAY(splitter->arena, StateId, splitter->splits.count);
    StateId *split_of = NEW_ARRAY(splitter->arena, StateId, splitter->splits.count);
    ItemOrderId *listing_of = NEW_ARRAY(splitter->arena, ItemOrderId, splitter->splits.count);
    automaton->states.count = 1;
    for (StateId state = 0; (size_t)state < automaton->states.count; state++) {
        int count = state_core(automaton, state)->target_count;
        const Exit *exits = item_orders_exits(&orders, listing_of[state]);
        const StateId *splits = targets_of(splitter, split_of[state]);
        StateId *targets = NEW_ARRAY(automaton->arena, StateId, count);
        for (int e = 0; e < count; e++) {
            StateId split = splits[exits[e].transition];
            if (!number_of[split]) {
                const ItemOrder *order = &orders.all.items[exits[e].order];
                number_of[split] = (StateId)automaton->states.count;
                split_of[number_of[split]] = split;
                listing_of[number_of[split]] = exits[e].order;
                VEC_PUSH(automaton->arena, &automaton->states,
                         (State){order->core, state, order->kernel});
            }
            targets[exits[e].transition] = number_of[split];
        }
        automaton->states.items[state].targets = targets;
        if (!limits_spend(splitter->limits, (size_t)count))
            return;
    }
    *automaton->derived = (Derived){0};
}

bool ielr_split_states(Automaton *automaton, LimitCheck *limits)
{
    Arena *arena = arena_child(automaton->arena);
    size_t core_count = automaton->cores->count;
    Splitter splitter = {automaton, arena, limits, propagations_create(arena, automaton, limits)};
    splitter.annotations = annotations_find(arena, automaton, &splitter.propagations);
    splitter.filters = NEW_ARRAY(arena, SetId *, core_count);
    splitter.arriving = NEW_ARRAY(arena, SetId, automaton->grammar->item_count);
    for (CoreId core = 0; (size_t)core < core_count; core++) {
        add_split(&splitter, core);
        if (splitter.annotations[core].count > 0)
            splitter.filters[core] = make_filter(&splitter, core);
    }
    for (int i = 0; i < core_at(&splitter, START_STATE)->kernel_count; i++)
        splitter.arriving[i] = automaton->states.items[START_STATE].lookaheads[i];
    arrive(&splitter, START_STATE);
    for (size_t next = 0; next < splitter.queue.count && !limits->stop; next++)
        expand(&splitter, splitter.queue.items[next]);

    bool was_split = splitter.splits.count > core_count && !limits->stop;
    if (was_split)
        renumber(&splitter);
    arena_destroy(arena);
    return was_split && !limits->stop;
}
