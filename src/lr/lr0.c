/* The canonical collection of LR(0) item sets, found breadth first. */
#include "lr/lr0.h"

#include "lr/goto.h"

#include <stdlib.h>
#include <string.h>

enum {
    FEW_IDS = 80,     /* up to so many, insertion is the quickest sort */
    DENSE_RATIO = 32, /* with one symbol in so many in use, a pass over all beats sorting */
};

/* Two kernels that have the dot before the same symbols get the same closure items, and so the same
 * targets on all other symbols. The first such core is the model for the rest. In an SQL grammar
 * this spares the hundreds of keywords that can be a name from being listed again and again. */
typedef struct {
    CoreId core;
    Items involved; /* the closure items that are complete, or go on with a symbol of the kernel */
} SharedClosure;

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
    GotoAll successors;
    CoreId *target_on; /* by symbol, for the core in hand */
    Items sorted;
    VEC(SymbolId) after_dot; /* the symbols after the dots of the kernel in hand */
    CoreId *awaited_in;      /* by symbol: one more than the last core whose kernel awaited it */
    Interner model_keys;
    VEC(SharedClosure) models;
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

static Cores cores_so_far(const Search *all)
{
    return (Cores){all->cores.items, all->entry.items, all->cores.count,
                   all->grammar->terminal_count};
}

static void find_awaited(Search *all, const Core *core, CoreId id)
{
    all->after_dot.count = 0;
    for (int i = 0; i < core->kernel_count; i++) {
        SymbolId next = item_next_symbol(all->grammar, core->kernel[i]);
        if (next != NO_SYMBOL && all->awaited_in[next] != id + 1) {
            all->awaited_in[next] = id + 1;
            VEC_PUSH(all->scratch, &all->after_dot, next);
        }
    }
}

static void expand_afresh(Search *all, Core *core, CoreId id)
{
    GotoAll *successors = &all->successors;
    goto_all(successors, core->kernel, (size_t)core->kernel_count);
    for (size_t i = 0; i < successors->symbol_count; i++) {
        SymbolId symbol = successors->symbols[i];
        all->target_on[symbol] = find_or_add_core(all, successors->kernel_on[symbol], id);
        core->shift_count += grammar_is_terminal(all->grammar, symbol);
    }
    core->targets = take_targets(all);
    core->target_count = (int32_t)successors->symbol_count;
}

static SharedClosure model_after(Search *all, const Core *core, CoreId id)
{
    const Items *closure = &all->successors.closure;
    SharedClosure model = {id};
    for (size_t i = (size_t)core->kernel_count; i < closure->count; i++) {
        SymbolId next = item_next_symbol(all->grammar, closure->items[i]);
        if (next == NO_SYMBOL || all->awaited_in[next] == id + 1)
            VEC_PUSH(all->scratch, &model.involved, closure->items[i]);
    }
    return model;
}

static void expand_like(Search *all, Core *core, CoreId id, const SharedClosure *model)
{
    GotoAll *successors = &all->successors;
    successors->closure.count = 0;
    for (int i = 0; i < core->kernel_count; i++)
        VEC_PUSH(all->scratch, &successors->closure, core->kernel[i]);
    for (size_t i = 0; i < model->involved.count; i++)
        VEC_PUSH(all->scratch, &successors->closure, model->involved.items[i]);
    goto_all_from_closure(successors);

    Core like = all->cores.items[model->core];
    CoreId *targets =
        arena_copy(all->arena, like.targets, (size_t)like.target_count, sizeof *targets);
    for (size_t i = 0; i < successors->symbol_count; i++) {
        SymbolId symbol = successors->symbols[i];
        Cores cores = cores_so_far(all);
        int transition = core_transition(&cores, &like, symbol);
        targets[transition] = find_or_add_core(all, successors->kernel_on[symbol], id);
    }
    core->targets = targets;
    core->shift_count = like.shift_count;
    core->target_count = like.target_count;
}

static void expand_core(Search *all, CoreId id)
{
    Core core = all->cores.items[id];
    find_awaited(all, &core, id);
    /* The start state is no model: its kernel may hold items that others have in their closure. */
    bool is_first = true;
    int32_t model = id == START_STATE
                        ? -1
                        : intern_add(all->scratch, &all->model_keys, all->after_dot.items,
                                     all->after_dot.count * sizeof(SymbolId), &is_first);
    if (is_first)
        expand_afresh(all, &core, id);
    else
        expand_like(all, &core, id, &all->models.items[model]);
    if (is_first && id != START_STATE)
        VEC_PUSH(all->scratch, &all->models, model_after(all, &core, id));

    size_t count = all->successors.complete.count;
    sort_ids(all->successors.complete.items, count);
    core.rules = arena_copy(all->arena, all->successors.complete.items, count, sizeof(RuleId));
    core.rule_count = (int32_t)count;
    all->cores.items[id] = core;
}

const Cores *lr0_build(Arena *arena, const Grammar *grammar, Method method, LimitCheck *limits)
{
    Arena *scratch = arena_child(arena);
    Search all = {
        .arena = arena,
        .scratch = scratch,
        .grammar = grammar,
        .core_of_item = NEW_ARRAY(scratch, CoreId, grammar->item_count),
        .successors = goto_all_create(scratch, grammar),
        .awaited_in = NEW_ARRAY(scratch, CoreId, grammar->symbol_count),
        .target_on = NEW_ARRAY(scratch, CoreId, grammar->symbol_count),
    };
    ItemSet start = itemset_start(scratch, grammar, method);
    add_core(&all, (Kernel){start.items, start.count}, start.items, NO_STATE);
    for (size_t id = 0; id < all.cores.count; id++) {
        expand_core(&all, (CoreId)id);
        if (!limits_count_states(limits, all.cores.count) ||
            !limits_spend(limits,
                          all.successors.closure.count + (size_t)all.cores.items[id].target_count))
            break;
    }
    arena_destroy(scratch);
    Cores cores = cores_so_far(&all);
    return limits->stop ? NULL : arena_copy(arena, &cores, 1, sizeof cores);
}
