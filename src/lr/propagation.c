#include "lr/propagation.h"

#include "lr/closure.h"

#include <assert.h>

Propagations propagations_create(Arena *arena, const Automaton *automaton, LimitCheck *limits)
{
    return (Propagations){.arena = arena,
                          .automaton = automaton,
                          .limits = limits,
                          .by_core = NEW_ARRAY(arena, Propagation, automaton->cores->count)};
}

/* The closure in which each kernel item has a made-up terminal of its own as its lookahead, as in
 * the Dragon book: wherever that terminal turns up, the item's lookaheads propagate. */
static ItemSet traced_closure(Arena *arena, const Grammar *grammar, const Core *core)
{
    size_t count = (size_t)core->kernel_count;
    ItemSet kernel = {.items = arena_copy(arena, core->sorted, count, sizeof(ItemId)),
                      .lookaheads = NEW_ARRAY(arena, BitSet, count),
                      .count = count,
                      .kernel_count = count};
    for (int position = 0; position < core->kernel_count; position++)
        bitset_insert(arena, &kernel.lookaheads[position], grammar->terminal_count + position);
    return itemset_closure(arena, grammar, &kernel);
}

/* Parts an item's lookaheads in that closure into the real terminals and the made-up ones. */
static LookaheadSource read_source(Propagations *propagations, Arena *scratch, const BitSet *traced)
{
    SymbolId made_up = propagations->automaton->grammar->terminal_count;
    BitSet spontaneous = bitset_copy(scratch, traced);
    VEC(int32_t) propagated = {0};
    for (int32_t at = bitset_next(traced, made_up); at >= 0; at = bitset_next(traced, at + 1)) {
        VEC_PUSH(propagations->arena, &propagated, at - made_up);
        bitset_remove(&spontaneous, at);
    }
    return (LookaheadSource){.spontaneous = pool_add(propagations->automaton->pool, &spontaneous),
                             .propagated = propagated.items,
                             .propagated_count = (int32_t)propagated.count};
}

/* Items with equal lookaheads in the traced closure share one source. */
static Propagation find_propagation(Propagations *propagations, const Core *core)
{
    const Grammar *grammar = propagations->automaton->grammar;
    Arena *scratch = arena_child(propagations->arena);
    ItemSet set = traced_closure(scratch, grammar, core);
    SetPool *distinct = pool_create(scratch);
    Propagation propagation = {.source_of_goto = NEW_ARRAY(propagations->arena, int32_t,
                                                           core->target_count - core->shift_count)};
    VEC_RESERVE(propagations->arena, &propagation.sources, (size_t)core->kernel_count);
    SymbolId done = NO_SYMBOL;
    for (size_t i = 0; i < set.count; i++) {
        SymbolId lhs = item_lhs(grammar, set.items[i]);
        if (lhs == done)
            continue;
        /* No item's lookaheads are empty, and the pool counts other sets from 1. */
        int32_t source = pool_add(distinct, &set.lookaheads[i]) - 1;
        if ((size_t)source == propagation.sources.count)
            VEC_PUSH(propagations->arena, &propagation.sources,
                     read_source(propagations, scratch, &set.lookaheads[i]));
        assert(i >= set.kernel_count || (size_t)source == i);
        if (i >= set.kernel_count) {
            int transition = core_transition(propagations->automaton->cores, core, lhs);
            propagation.source_of_goto[transition - core->shift_count] = source;
            done = lhs;
        }
    }
    limits_spend(propagations->limits, set.count + distinct->words_read);
    arena_destroy(scratch);
    return propagation;
}

const Propagation *propagations_of(Propagations *propagations, CoreId core)
{
    if (!propagations->by_core[core].sources.items)
        propagations->by_core[core] =
            find_propagation(propagations, &propagations->automaton->cores->items[core]);
    return &propagations->by_core[core];
}

int32_t propagations_source_index(Propagations *propagations, CoreId core, ItemId item)
{
    const Grammar *grammar = propagations->automaton->grammar;
    const Core *stored = &propagations->automaton->cores->items[core];
    int position = core_position(stored, item);
    if (position >= 0)
        return position;
    SymbolId lhs = item_lhs(grammar, item);
    int transition = core_transition(propagations->automaton->cores, stored, lhs);
    return propagations_of(propagations, core)->source_of_goto[transition - stored->shift_count];
}

LookaheadSource propagations_source_of(Propagations *propagations, CoreId core, ItemId item)
{
    return propagations_of(propagations, core)
        ->sources.items[propagations_source_index(propagations, core, item)];
}

SetId source_lookaheads(SetPool *pool, const LookaheadSource *source, const SetId *kernel)
{
    SetId set = source->spontaneous;
    for (int32_t i = 0; i < source->propagated_count; i++)
        set = pool_union(pool, set, kernel[source->propagated[i]]);
    return set;
}
