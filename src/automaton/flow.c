#include "pebblr/automaton/flow.h"

#include "pebblr/automaton/closure.h"

Flows flows_create(Arena *arena, const Automaton *automaton, Meter *meter)
{
    return (Flows){arena, automaton, meter, NEW_ARRAY(arena, Flow, automaton->cores->count)};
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

static Origin read_origin(Flows *flows, Arena *scratch, const BitSet *traced)
{
    SymbolId made_up = flows->automaton->grammar->terminal_count;
    BitSet always = bitset_copy(scratch, traced);
    VEC(int32_t) inherited = {0};
    for (int32_t at = bitset_next(traced, made_up); at >= 0; at = bitset_next(traced, at + 1)) {
        VEC_PUSH(flows->arena, &inherited, at - made_up);
        bitset_remove(&always, at);
    }
    return (Origin){pool_add(flows->automaton->pool, &always), inherited.items,
                    (int32_t)inherited.count};
}

static Flow trace_flow(Flows *flows, const Core *core)
{
    const Grammar *grammar = flows->automaton->grammar;
    Arena *scratch = arena_child(flows->arena);
    ItemSet set = traced_closure(scratch, grammar, core);
    SetPool *distinct = pool_create(scratch);
    Flow flow = {.origin_of_goto =
                     NEW_ARRAY(flows->arena, int32_t, core->target_count - core->shift_count)};
    VEC_RESERVE(flows->arena, &flow.origins, (size_t)core->kernel_count);
    SymbolId done = NO_SYMBOL;
    for (size_t i = 0; i < set.count; i++) {
        SymbolId lhs = grammar->rules[item_rule(grammar, set.items[i])].lhs;
        if (lhs == done)
            continue;
        /* No item's lookaheads are empty, and the pool counts other sets from 1. */
        int32_t origin = pool_add(distinct, &set.lookaheads[i]) - 1;
        if ((size_t)origin == flow.origins.count)
            VEC_PUSH(flows->arena, &flow.origins, read_origin(flows, scratch, &set.lookaheads[i]));
        if (i >= set.kernel_count) {
            int transition = core_transition(flows->automaton->cores, core, lhs);
            flow.origin_of_goto[transition - core->shift_count] = origin;
            done = lhs;
        }
    }
    meter_spend(flows->meter, set.count + distinct->words_read);
    arena_destroy(scratch);
    return flow;
}

const Flow *flows_of(Flows *flows, CoreId core)
{
    if (!flows->by_core[core].origins.items)
        flows->by_core[core] = trace_flow(flows, &flows->automaton->cores->items[core]);
    return &flows->by_core[core];
}

int32_t flows_origin_index(Flows *flows, CoreId core, ItemId item)
{
    const Grammar *grammar = flows->automaton->grammar;
    const Core *stored = &flows->automaton->cores->items[core];
    int position = core_position(stored, item);
    if (position >= 0)
        return position;
    SymbolId lhs = grammar->rules[item_rule(grammar, item)].lhs;
    int transition = core_transition(flows->automaton->cores, stored, lhs);
    return flows_of(flows, core)->origin_of_goto[transition - stored->shift_count];
}

Origin flows_origin_of(Flows *flows, CoreId core, ItemId item)
{
    return flows_of(flows, core)->origins.items[flows_origin_index(flows, core, item)];
}

SetId origin_lookaheads(SetPool *pool, const Origin *origin, const SetId *kernel)
{
    SetId set = origin->always;
    for (int32_t i = 0; i < origin->inherited_count; i++)
        set = pool_union(pool, set, kernel[origin->inherited[i]]);
    return set;
}
