/* IELR(1), after Denny and Malloy, "The IELR(1) algorithm for generating minimal LR(1) parser
 * tables for non-LR(1) grammars with conflict resolution" (2010).
 *
 * It saves building canonical LR(1), most of whose states differ only in lookaheads that decide
 * nothing. A merge can change the chosen action only in a cell that has a conflict in the LALR(1)
 * table, and the annotations say which lookaheads reach such cells. So states are made as for
 * canonical LR(1), but only those lookaheads are carried along. A new state joins an old one with
 * the same core (an "isocore") unless the two would choose different actions in such a cell.
 * Afterwards lalr.c gives the states all their lookaheads. */
#include "lr/ielr_annotation.h"
#include "lr/item_order.h"

#include <string.h>

typedef struct {
    CoreId core;
    StateId next_isocore;
    SetId *lookaheads; /* NULL if the core has no annotation */
    StateId *targets;  /* NULL while they are the core's own */
    bool reached;      /* from the start state */
    bool waiting;      /* in the queue */
} Isocore;

typedef struct {
    Automaton *lalr;
    Arena *arena;
    LimitCheck *limits;
    Propagations propagations;
    const Annotations *annotations; /* by core */
    SetId **filters;                /* by core and position: the lookaheads that matter */
    VEC(Isocore) isocores;          /* the first isocore of each core has the core's number */
    VEC(StateId) queue;
    SetId *arriving; /* by position: the lookaheads that the transition in hand brings */
    BitSet spare;
} IelrSplitter;

static const Core *core_at(const IelrSplitter *splitter, CoreId core)
{
    return &splitter->lalr->cores->items[core];
}

/* For each kernel item, the terminals for which some annotation asks about that item. */
static SetId *make_filter(IelrSplitter *splitter, CoreId core)
{
    int count = core_at(splitter, core)->kernel_count;
    BitSet *sets = NEW_ARRAY(splitter->arena, BitSet, count);
    for (size_t a = 0; a < splitter->annotations[core].count; a++) {
        const Annotation *annotation = splitter->annotations[core].items[a];
        for (int32_t at = 0; at < annotation->length;) {
            Contribution contribution = annotation_next_contribution(annotation, &at);
            for (int32_t i = 0; i < contribution.count; i++)
                bitset_insert(splitter->arena, &sets[contribution.positions[i]],
                              annotation->terminal);
        }
    }
    SetId *filter = NEW_ARRAY(splitter->arena, SetId, count);
    for (int i = 0; i < count; i++)
        filter[i] = pool_add(splitter->lalr->pool, &sets[i]);
    return filter;
}

static SetId filtered(IelrSplitter *splitter, SetId id, SetId filter_id)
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

/* Sets `arriving` to the lookaheads that a state gives its successor, as far as they matter. */
static void find_arriving(IelrSplitter *splitter, const Isocore *from, CoreId to)
{
    const Core *target = core_at(splitter, to);
    for (int i = 0; i < target->kernel_count; i++) {
        SetId filter = splitter->filters[to][i];
        splitter->arriving[i] = EMPTY_SET;
        if (filter == EMPTY_SET)
            continue;
        LookaheadSource source =
            propagations_source_of(&splitter->propagations, from->core, target->sorted[i] - 1);
        SetId set = source.spontaneous;
        if (from->lookaheads)
            set = source_lookaheads(splitter->lalr->pool, &source, from->lookaheads);
        splitter->arriving[i] = filtered(splitter, set, filter);
    }
}

/* Whether the arriving lookaheads choose as its own do, in every cell where both choose. */
static bool is_compatible(IelrSplitter *splitter, const Isocore *isocore)
{
    size_t bytes = (size_t)core_at(splitter, isocore->core)->kernel_count * sizeof(SetId);
    if (!isocore->reached || memcmp(isocore->lookaheads, splitter->arriving, bytes) == 0)
        return true;
    const Annotations *annotations = &splitter->annotations[isocore->core];
    limits_spend(splitter->limits, annotations->count);
    for (size_t a = 0; a < annotations->count; a++) {
        Winner here = annotation_winner(splitter->lalr, annotations->items[a], isocore->lookaheads);
        Winner there = annotation_winner(splitter->lalr, annotations->items[a], splitter->arriving);
        if (here != there && here != WINNER_NONE && there != WINNER_NONE)
            return false;
    }
    return true;
}

static StateId add_isocore(IelrSplitter *splitter, CoreId core)
{
    Isocore isocore = {.core = core, .next_isocore = NO_STATE};
    if (splitter->annotations[core].count > 0)
        isocore.lookaheads =
            NEW_ARRAY(splitter->arena, SetId, core_at(splitter, core)->kernel_count);
    VEC_PUSH(splitter->arena, &splitter->isocores, isocore);
    limits_count_states(splitter->limits, splitter->isocores.count);
    return (StateId)splitter->isocores.count - 1;
}

/* The state that can take the arriving lookaheads: the one in use, an isocore, or a new one. */
static StateId choose_isocore(IelrSplitter *splitter, CoreId core, StateId in_use)
{
    if (is_compatible(splitter, &splitter->isocores.items[in_use]))
        return in_use;
    for (StateId state = core;; state = splitter->isocores.items[state].next_isocore) {
        if (state != in_use && is_compatible(splitter, &splitter->isocores.items[state]))
            return state;
        if (splitter->isocores.items[state].next_isocore == NO_STATE) {
            StateId added = add_isocore(splitter, core);
            splitter->isocores.items[state].next_isocore = added;
        }
    }
}

/* A state is expanded when it is first reached, and again whenever its lookaheads have grown. */
static void arrive(IelrSplitter *splitter, StateId state)
{
    Isocore *isocore = &splitter->isocores.items[state];
    bool changed = !isocore->reached;
    for (int i = 0; isocore->lookaheads && i < core_at(splitter, isocore->core)->kernel_count;
         i++) {
        SetId before = isocore->lookaheads[i];
        isocore->lookaheads[i] = pool_union(splitter->lalr->pool, before, splitter->arriving[i]);
        changed |= isocore->lookaheads[i] != before;
    }
    isocore->reached = true;
    if (changed && !isocore->waiting) {
        isocore->waiting = true;
        VEC_PUSH(splitter->arena, &splitter->queue, state);
    }
}

static const StateId *targets_of(const IelrSplitter *splitter, StateId state)
{
    const Isocore *isocore = &splitter->isocores.items[state];
    return isocore->targets ? isocore->targets : core_at(splitter, isocore->core)->targets;
}

static void redirect(IelrSplitter *splitter, StateId state, int transition, StateId target)
{
    Isocore *isocore = &splitter->isocores.items[state];
    const Core *core = core_at(splitter, isocore->core);
    if (!isocore->targets)
        isocore->targets =
            arena_copy(splitter->arena, core->targets, (size_t)core->target_count, sizeof(StateId));
    isocore->targets[transition] = target;
}

static void expand(IelrSplitter *splitter, StateId state)
{
    const Core *core = core_at(splitter, splitter->isocores.items[state].core);
    splitter->isocores.items[state].waiting = false;
    for (int t = 0; t < core->target_count; t++) {
        StateId target = targets_of(splitter, state)[t];
        if (splitter->filters[core->targets[t]]) {
            find_arriving(splitter, &splitter->isocores.items[state], core->targets[t]);
            StateId chosen = choose_isocore(splitter, core->targets[t], target);
            if (chosen != target)
                redirect(splitter, state, t, chosen);
            target = chosen;
        }
        arrive(splitter, target);
    }
    limits_spend(splitter->limits, (size_t)core->target_count);
}

/* Replaces the automaton's states with the isocores that can be reached, numbered breadth first. */
static void renumber(IelrSplitter *splitter)
{
    Automaton *automaton = splitter->lalr;
    ItemOrders orders =
        item_orders_create(splitter->arena, automaton->arena, automaton->grammar, automaton->cores);
    /* The start state is nobody's target, so 0 stands for no number yet. */
    StateId *number_of = NEW_ARRAY(splitter->arena, StateId, splitter->isocores.count);
    StateId *isocore_of = NEW_ARRAY(splitter->arena, StateId, splitter->isocores.count);
    ItemOrderId *order_of = NEW_ARRAY(splitter->arena, ItemOrderId, splitter->isocores.count);
    automaton->states.count = 1;
    for (StateId state = 0; (size_t)state < automaton->states.count; state++) {
        int count = state_core(automaton, state)->target_count;
        const OrderedTransition *transitions = item_orders_transitions(&orders, order_of[state]);
        const StateId *isocores = targets_of(splitter, isocore_of[state]);
        StateId *targets = NEW_ARRAY(automaton->arena, StateId, count);
        for (int e = 0; e < count; e++) {
            StateId isocore = isocores[transitions[e].index];
            if (!number_of[isocore]) {
                const ItemOrder *order = &orders.all.items[transitions[e].order];
                number_of[isocore] = (StateId)automaton->states.count;
                isocore_of[number_of[isocore]] = isocore;
                order_of[number_of[isocore]] = transitions[e].order;
                VEC_PUSH(automaton->arena, &automaton->states,
                         (State){.core = order->core, .parent = state, .kernel = order->kernel});
            }
            targets[transitions[e].index] = number_of[isocore];
        }
        automaton->states.items[state].targets = targets;
        if (!limits_spend(splitter->limits, (size_t)count))
            return;
    }
    *automaton->derived = (Derived){0};
}

static void add_first_isocores(IelrSplitter *splitter)
{
    size_t core_count = splitter->lalr->cores->count;
    splitter->filters = NEW_ARRAY(splitter->arena, SetId *, core_count);
    for (CoreId core = 0; (size_t)core < core_count; core++) {
        add_isocore(splitter, core);
        if (splitter->annotations[core].count > 0)
            splitter->filters[core] = make_filter(splitter, core);
    }
}

/* The paper's phase 3: carries the lookaheads that matter along, until none is new. */
static void split_states(IelrSplitter *splitter)
{
    const Automaton *lalr = splitter->lalr;
    splitter->arriving = NEW_ARRAY(splitter->arena, SetId, lalr->grammar->item_count);
    for (int i = 0; i < core_at(splitter, START_STATE)->kernel_count; i++)
        splitter->arriving[i] = lalr->states.items[START_STATE].lookaheads[i];
    arrive(splitter, START_STATE);
    for (size_t next = 0; next < splitter->queue.count && !splitter->limits->stop; next++)
        expand(splitter, splitter->queue.items[next]);
}

bool ielr_split_states(Automaton *automaton, LimitCheck *limits)
{
    Arena *arena = arena_child(automaton->arena);
    IelrSplitter splitter = {.lalr = automaton,
                             .arena = arena,
                             .limits = limits,
                             .propagations = propagations_create(arena, automaton, limits)};
    splitter.annotations = annotations_find(arena, automaton, &splitter.propagations);
    add_first_isocores(&splitter);
    split_states(&splitter);
    bool was_split = splitter.isocores.count > automaton->cores->count && !limits->stop;
    if (was_split)
        renumber(&splitter);
    arena_destroy(arena);
    return was_split && !limits->stop;
}
