/* SLR(k), LALR(k) and canonical LR(k) for k > 1. The three differ only in where an item's
 * lookaheads come from: Follow_k, all paths to the state's core, or the one state.
 *
 * The constructions are those of textbook.c with First_k in place of First. LR(k) saves the gotos,
 * by taking items and transitions from the LR(0) cores. LALR(k) saves the LR(k) states: closure and
 * goto treat each lookahead by itself, so merging the lookaheads as they arrive at a core gives the
 * same sets as merging the finished states. */
#include "lr/first_k.h"
#include "lr/lr1_states.h"

/* The closed items of one state, with their lookaheads. */
typedef struct {
    Automaton *automaton;
    Arena *arena;
    Items items;
    BitSet added, shift_on; /* working space */
    SetId *lookaheads;      /* beside the items */
    SetId *lookahead_of;    /* the same by item */
} ClosedState;

static ClosedState closed_create(Automaton *automaton)
{
    Arena *arena = arena_child(automaton->arena);
    return (ClosedState){
        .automaton = automaton,
        .arena = arena,
        .lookaheads = NEW_ARRAY(arena, SetId, automaton->grammar->item_count),
        .lookahead_of = NEW_ARRAY(arena, SetId, automaton->grammar->item_count),
    };
}

static void close_items(ClosedState *closed, const Core *core)
{
    closed->items.count = 0;
    for (int i = 0; i < core->kernel_count; i++)
        VEC_PUSH(closed->arena, &closed->items, core->sorted[i]);
    closure_complete(closed->arena, closed->automaton->grammar, &closed->items, &closed->added);
}

static void close_state(ClosedState *closed, StateId state)
{
    const Core *core = state_core(closed->automaton, state);
    close_items(closed, core);
    for (int i = 0; i < core->kernel_count; i++)
        closed->lookaheads[i] = closed->automaton->states.items[state].lookaheads[i];
    ItemSet set = {.items = closed->items.items,
                   .count = closed->items.count,
                   .kernel_count = (size_t)core->kernel_count};
    first_k_close(closed->automaton->first_k, &set, closed->lookaheads);
    for (size_t i = 0; i < set.count; i++)
        closed->lookahead_of[set.items[i]] = closed->lookaheads[i];
}

/* A complete item reduces under its lookaheads. An item with the dot before a terminal shifts under
 * First_k of its rest followed by its lookaheads. */
static void store_actions(ClosedState *closed, StateId id)
{
    Automaton *automaton = closed->automaton;
    const Grammar *grammar = automaton->grammar;
    const Core *core = state_core(automaton, id);
    SetId *reduce_on = NEW_ARRAY(automaton->arena, SetId, core->rule_count);
    for (int r = 0; r < core->rule_count; r++)
        reduce_on[r] = closed->lookahead_of[item_at_end(grammar, core->rules[r])];

    bitset_clear(&closed->shift_on);
    for (size_t i = 0; i < closed->items.count; i++) {
        ItemId item = closed->items.items[i];
        if (!grammar_is_terminal(grammar, item_next_symbol(grammar, item)))
            continue;
        SetId strings = first_k_after(automaton->first_k, item, closed->lookahead_of[item]);
        BitSet set = pool_set(automaton->pool, strings);
        bitset_unite(closed->arena, &closed->shift_on, &set);
    }
    automaton->states.items[id].reduce_on = reduce_on;
    automaton->states.items[id].shift_on = pool_add(automaton->pool, &closed->shift_on);
}

static void store_all_actions(ClosedState *closed, LimitCheck *limits)
{
    for (StateId state = 0; (size_t)state < closed->automaton->states.count && !limits->stop;
         state++) {
        close_state(closed, state);
        store_actions(closed, state);
        limits_spend(limits, closed->items.count + closed->shift_on.word_count);
    }
}

void slr_k_add_lookaheads(Automaton *automaton, LimitCheck *limits)
{
    const Grammar *grammar = automaton->grammar;
    ClosedState closed = closed_create(automaton);
    const SetId *follow = first_k_follow(closed.arena, automaton->first_k);
    for (ItemId item = 0; item < grammar->item_count; item++)
        closed.lookahead_of[item] = follow[item_lhs(grammar, item)];
    for (StateId state = 0; (size_t)state < automaton->states.count && !limits->stop; state++) {
        close_items(&closed, state_core(automaton, state));
        store_actions(&closed, state);
        limits_spend(limits, closed.items.count);
    }
    arena_destroy(closed.arena);
}

/* Returns whether the target's kernel gained a lookahead. */
static bool carry_over(ClosedState *closed, const Core *target, SetId *lookaheads)
{
    bool grew = false;
    for (int i = 0; i < target->kernel_count; i++) {
        SetId before = lookaheads[i];
        SetId arriving = closed->lookahead_of[target->sorted[i] - 1];
        lookaheads[i] = pool_union(closed->automaton->pool, before, arriving);
        grew |= lookaheads[i] != before;
    }
    return grew;
}

/* By state, the lookaheads of its kernel: the end marker in the start state, and none elsewhere. */
static SetId **begin_kernels(ClosedState *closed)
{
    Automaton *automaton = closed->automaton;
    SetId **kernels = NEW_ARRAY(closed->arena, SetId *, automaton->states.count);
    for (StateId state = 0; (size_t)state < automaton->states.count; state++) {
        kernels[state] =
            NEW_ARRAY(automaton->arena, SetId, state_core(automaton, state)->kernel_count);
        automaton->states.items[state].lookaheads = kernels[state];
    }
    for (int i = 0; i < state_core(automaton, START_STATE)->kernel_count; i++)
        kernels[START_STATE][i] = first_k_end(automaton->first_k);
    return kernels;
}

/* Lookaheads propagate along the transitions of the LR(0) automaton until none is new. */
static void propagate_lookaheads(ClosedState *closed, SetId **kernels, LimitCheck *limits)
{
    const Automaton *automaton = closed->automaton;
    bool *waiting = NEW_ARRAY(closed->arena, bool, automaton->states.count);
    VEC(StateId) queue = {0};
    VEC_PUSH(closed->arena, &queue, START_STATE);
    for (size_t next = 0; next < queue.count && limits_spend(limits, closed->items.count); next++) {
        const Core *core = state_core(automaton, queue.items[next]);
        waiting[queue.items[next]] = false;
        close_state(closed, queue.items[next]);
        for (int t = 0; t < core->target_count; t++) {
            StateId target = core->targets[t];
            if (carry_over(closed, state_core(automaton, target), kernels[target]) &&
                !waiting[target]) {
                waiting[target] = true;
                VEC_PUSH(closed->arena, &queue, target);
            }
        }
    }
}

void lalr_k_add_lookaheads(Automaton *automaton, LimitCheck *limits)
{
    ClosedState closed = closed_create(automaton);
    SetId **kernels = begin_kernels(&closed);
    propagate_lookaheads(&closed, kernels, limits);
    store_all_actions(&closed, limits);
    arena_destroy(closed.arena);
}

static void add_transitions(ClosedState *closed, Lr1States *states, StateId state)
{
    Automaton *automaton = closed->automaton;
    const Core *core = state_core(automaton, state);
    const OrderedTransition *transitions =
        item_orders_transitions(&states->orders, states->order_of.items[state]);
    StateId *targets = NEW_ARRAY(automaton->arena, StateId, core->target_count);
    for (int e = 0; e < core->target_count; e++) {
        const Core *target = &automaton->cores->items[core->targets[transitions[e].index]];
        for (int i = 0; i < target->kernel_count; i++)
            states->lookaheads[i] = closed->lookahead_of[target->sorted[i] - 1];
        targets[transitions[e].index] = lr1_states_find_or_add(states, transitions[e].order, state);
    }
    automaton->states.items[state].targets = targets;
}

static bool has_conflict(ClosedState *closed, StateId state)
{
    const Automaton *automaton = closed->automaton;
    store_actions(closed, state);
    Arena *scratch = arena_child(automaton->arena);
    BitSet conflicts = conflicts_before_precedence(scratch, automaton, state);
    bool found = !bitset_is_empty(&conflicts);
    arena_destroy(scratch);
    return found;
}

void lr_k_add_states(Automaton *automaton, LimitCheck *limits, bool until_conflict)
{
    ClosedState closed = closed_create(automaton);
    Lr1States states = lr1_states_begin(automaton, closed.arena, first_k_end(automaton->first_k));
    for (StateId state = 0; (size_t)state < automaton->states.count; state++) {
        close_state(&closed, state);
        add_transitions(&closed, &states, state);
        if (until_conflict && has_conflict(&closed, state))
            automaton->states.count = (size_t)state + 1;
        if (!limits_count_states(limits, automaton->states.count) ||
            !limits_spend(limits, closed.items.count))
            break;
    }
    /* The actions cost more than the states, so they wait until those are within the limit. */
    if (!until_conflict)
        store_all_actions(&closed, limits);
    arena_destroy(closed.arena);
}
