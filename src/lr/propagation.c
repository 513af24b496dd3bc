#include "lr/propagation.h"

#include "pebblr/lr/closure.h"

Propagations propagations_create(Arena *arena, const Automaton *automaton, LimitCheck *limits)
{
    return (Propagations){arena, automaton, limits,
                          NEW_ARRAY(arena, Propagation, automaton->cores->count)};
}

/* The closure in which each kernel item has a made-up terminal of its own as its lookahead, as in
 * the Dragon book: wherever that terminal turns up, the item's lookaheads are inherited. */
static ItemSet traced_closure(Arena *arena, const Grammar *grammar, const Core *core)
{
    size_t count = (size_t)core->kernel_count;
    ItemSet kernel = {arena_copy(arena, core->sorted, count, sizeof(ItemId)),
                      NEW_ARRAY(arena, BitSet, count), count, count};
    for (int position = 0; position < core->kernel_count; position++)
        bitset_insert(arena, &kernel.lookaheads[position], grammar->terminal_count + position);
    return itemset_closure(arena, grammar, &kernel);
}

static Origin read_origin(Propagations *propagations, Arena *scratch, const BitSet *traced)
{
    SymbolId made_up = propagations->automaton->grammar->terminal_count;
    BitSet spontaneous = bitset_copy(scratch, traced);
    VEC(int32_t) propagated = {0};
    for (int32_t at = bitset_next(traced, made_up); at >= 0; at = bitset_next(traced, at + 1)) {
        VEC_PUSH(propagations->arena, &propagated, at - made_up);
        bitset_remove(&spontaneous, at);
    }
    return (Origin){pool_add(propagations->automaton->pool, &spontaneous), propagated.items,
                    (int32_t)propagated.count};
}

static Propagation trace_flow(Propagations *propagations, const Core *core)
{
    const Grammar *grammar = propagations->automaton->grammar;
    Arena *scratch = arena_child(propagations->arena);
    ItemSet set = traced_closure(scratch, grammar, core);
    SetPool *distinct = pool_create(scratch);
    Propagation propagation = {.origin_of_goto = NEW_ARRAY(propagations->arena, int32_t,
                                                           core->target_count - core->shift_count)};
    VEC_RESERVE(propagations->arena, &propagation.origins, (size_t)core->kernel_count);
    SymbolId done = NO_SYMBOL;
    for (size_t i = 0; i < set.count; i++) {
        SymbolId lhs = grammar->rules[item_rule(grammar, set.items[i])].lhs;
        if (lhs == done)
            continue;
        /* No item's lookaheads are empty, and the pool counts other sets from 1. */
        int32_t origin = pool_add(distinct, &set.lookaheads[i]) - 1;
        if ((size_t)origin == propagation.origins.count)
            VEC_PUSH(propagations->arena, &propagation.origins,
                     read_origin(propagations, scratch, &set.lookaheads[i]));
        if (i >= set.kernel_count) {
            int transition = core_transition(propagations->automaton->cores, core, lhs);
            propagation.origin_of_goto[transition - core->shift_count] = origin;
            done = lhs;
        }
    }
    limits_spend(propagations->limits, set.count + distinct->words_read);
    arena_destroy(scratch);
    return propagation;
}

const Propagation *propagations_of(Propagations *propagations, CoreId core)
{
    if (!propagations->by_core[core].origins.items)
        propagations->by_core[core] =
            trace_flow(propagations, &propagations->automaton->cores->items[core]);
    return &propagations->by_core[core];
}

int32_t propagations_origin_index(Propagations *propagations, CoreId core, ItemId item)
{
    const Grammar *grammar = propagations->automaton->grammar;
    const Core *stored = &propagations->automaton->cores->items[core];
    int position = core_position(stored, item);
    if (position >= 0)
        return position;
    SymbolId lhs = grammar->rules[item_rule(grammar, item)].lhs;
    int transition = core_transition(propagations->automaton->cores, stored, lhs);
    return propagations_of(propagations, core)->origin_of_goto[transition - stored->shift_count];
}

Origin propagations_origin_of(Propagations *propagations, CoreId core, ItemId item)
{
    return propagations_of(propagations, core)
        ->origins.items[propagations_origin_index(propagations, core, item)];
}

SetId origin_lookaheads(SetPool *pool, const Origin *origin, const SetId *kernel)
{
    SetId set = origin->spontaneous;
    for (int32_t i = 0; i < origin->propagated_count; i++)
        set = pool_union(pool, set, kernel[origin->propagated[i]]);
    return set;
}
