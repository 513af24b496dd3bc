/* The canonical collection of LR(0) item sets, found breadth first. */
#include "pebblr/automaton/lr0.h"

#include "pebblr/automaton/successors.h"

#include <stdlib.h>
#include <string.h>

enum {
    FEW_IDS = 24,     /* up to so many, insertion is the quickest sort */
    DENSE_RATIO = 32, /* with one symbol in so many in use, a pass over all beats sorting */
};

typedef struct {
    Arena *arena, *scratch;
    const Grammar *grammar;
    VEC(Core) cores;
    VEC(SymbolId) entry;
    /* Most kernels are one item, and need no hashing. The start state is nobody's target, so 0
     * stands for none, here and in `target_on`. */
    CoreId *core_of_item;
    Interner kernels;
    VEC(CoreId) core_of_kernel;
    Successors successors;
    CoreId *target_on; /* by symbol, for the core in hand */
    Items sorted;
} Search;

static int compare_ids(const void *a, const void *b)
{
    return *(const int32_t *)a - *(const int32_t *)b;
}

static void sort_ids(int32_t *ids, size_t count)
{
    if (count > FEW_IDS) {
        qsort(ids, count, sizeof *ids, compare_ids);
        return;
    }
    for (size_t i = 1; i < count; i++) {
        int32_t id = ids[i];
        size_t at = i;
        for (; at > 0 && ids[at - 1] > id; at--)
            ids[at] = ids[at - 1];
        ids[at] = id;
    }
}

static CoreId add_core(Search *all, Kernel kernel, const ItemId *sorted, CoreId parent)
{
    Core core = {.kernel_count = (int32_t)kernel.count, .parent = parent};
    core.kernel = arena_copy(all->arena, kernel.items, kernel.count, sizeof(ItemId));
    core.sorted = core.kernel;
    if (memcmp(sorted, kernel.items, kernel.count * sizeof(ItemId)) != 0)
        core.sorted = arena_copy(all->arena, sorted, kernel.count, sizeof(ItemId));
    VEC_PUSH(all->arena, &all->cores, core);
    VEC_PUSH(all->arena, &all->entry,
             parent == NO_STATE ? NO_SYMBOL : item_next_symbol(all->grammar, sorted[0] - 1));
    return (CoreId)all->cores.count - 1;
}

/* Two kernels are the same state if they hold the same items, in whatever order. */
static CoreId find_or_add_core(Search *all, Kernel kernel, CoreId parent)
{
    if (kernel.count == 1) {
        CoreId *known = &all->core_of_item[kernel.items[0]];
        if (!*known)
            *known = add_core(all, kernel, kernel.items, parent);
        return *known;
    }
    size_t bytes = kernel.count * sizeof(ItemId);
    VEC_RESERVE(all->scratch, &all->sorted, kernel.count);
    ItemId *sorted = memcpy(all->sorted.items, kernel.items, bytes);
    sort_ids(sorted, kernel.count);
    bool added;
    int32_t number = intern_add(all->scratch, &all->kernels, sorted, bytes, &added);
    if (added)
        VEC_PUSH(all->scratch, &all->core_of_kernel, add_core(all, kernel, sorted, parent));
    return all->core_of_kernel.items[number];
}

/* Empties `target_on` into a list by rising symbol. */
static const CoreId *take_targets(Search *all)
{
    SymbolId *symbols = all->successors.symbols;
    size_t count = all->successors.symbol_count;
    CoreId *targets = NEW_ARRAY(all->arena, CoreId, count);
    CoreId *target_on = all->target_on;
    if (count * DENSE_RATIO < (size_t)all->grammar->symbol_count) {
        sort_ids(symbols, count);
        for (size_t i = 0; i < count; i++) {
            targets[i] = target_on[symbols[i]];
            target_on[symbols[i]] = 0;
        }
        return targets;
    }
    for (size_t symbol = 0, taken = 0; taken < count; symbol++) {
        targets[taken] = target_on[symbol];
        taken += target_on[symbol] != 0;
    }
    memset(target_on, 0, (size_t)all->grammar->symbol_count * sizeof *target_on);
    return targets;
}

static void expand_core(Search *all, CoreId id)
{
    Successors *successors = &all->successors;
    Core core = all->cores.items[id];
    successors_find(successors, core.kernel, (size_t)core.kernel_count);
    for (size_t i = 0; i < successors->symbol_count; i++) {
        SymbolId symbol = successors->symbols[i];
        all->target_on[symbol] = find_or_add_core(all, successors->kernel_on[symbol], id);
        core.shift_count += grammar_is_terminal(all->grammar, symbol);
    }
    core.targets = take_targets(all);
    core.target_count = (int32_t)successors->symbol_count;

    size_t complete = successors->complete.count;
    sort_ids(successors->complete.items, complete);
    core.rules = arena_copy(all->arena, successors->complete.items, complete, sizeof(RuleId));
    core.rule_count = (int32_t)complete;
    all->cores.items[id] = core;
}

const Cores *lr0_build(Arena *arena, const Grammar *grammar, Method method, Meter *meter)
{
    Arena *scratch = arena_child(arena);
    Search all = {
        .arena = arena,
        .scratch = scratch,
        .grammar = grammar,
        .core_of_item = NEW_ARRAY(scratch, CoreId, grammar->item_count),
        .successors = successors_create(scratch, grammar),
        .target_on = NEW_ARRAY(scratch, CoreId, grammar->symbol_count),
    };
    ItemSet start = itemset_start(scratch, grammar, method);
    add_core(&all, (Kernel){start.items, start.count}, start.items, NO_STATE);
    for (size_t id = 0; id < all.cores.count; id++) {
        expand_core(&all, (CoreId)id);
        if (!meter_count_states(meter, all.cores.count) ||
            !meter_spend(meter, all.successors.closure.count))
            break;
    }
    arena_destroy(scratch);
    Cores cores = {all.cores.items, all.entry.items, all.cores.count};
    return meter->halt ? NULL : arena_copy(arena, &cores, 1, sizeof cores);
}
