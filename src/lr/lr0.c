/* The canonical collection of LR(0) item sets. The loop is that of canonical_collection() in
 * textbook.c, with four savings:
 *
 *   - Only kernels are stored and compared, since equal kernels have equal closures.
 *   - A hash table finds a kernel that is already known.
 *   - One pass over a closure finds goto for all symbols (goto.h).
 *   - Kernels with the same closure items share the work on those (shared_closure.h).
 *
 * New kernels still turn up in the same order, so the states get the same numbers. */
#include "lr/lr0.h"

#include "lr/goto.h"
#include "lr/shared_closure.h"

#include <assert.h>
#include <stdlib.h>
#include <string.h>

enum {
    FEW_IDS = 80,     /* up to so many, insertion is the quickest sort */
    DENSE_RATIO = 32, /* with one symbol in so many in use, a pass over all beats sorting */
};

/* No transition leads to the start state, so in the arrays of CoreIds 0 stands for none. */
typedef struct {
    Arena *arena, *scratch;
    const Grammar *grammar;
    VEC(Core) cores;
    VEC(SymbolId) entry;        /* beside the cores */
    CoreId *core_of_item;       /* for the kernels of one item, which are most and need no hash */
    Interner kernels;           /* the others, sorted */
    VEC(CoreId) core_of_kernel; /* beside those */
    SharedClosures shared;
    /* Working space for one core. */
    GotoAll gotos;
    CoreId *target_on; /* by symbol */
    Items sorted;
} Lr0Builder;

static size_t expand_core(Lr0Builder *builder, CoreId id);
static void find_targets(Lr0Builder *builder, Core *core, CoreId id);
static void adapt_targets(Lr0Builder *builder, Core *core, CoreId id, const SharedClosure *shared);
static CoreId find_or_add_core(Lr0Builder *builder, GotoKernel kernel, CoreId parent);
static CoreId add_core(Lr0Builder *builder, GotoKernel kernel, const ItemId *sorted, CoreId parent);
static Cores cores_so_far(const Lr0Builder *builder);
static const CoreId *take_targets(Lr0Builder *builder);
static void sort_ids(int32_t *ids, size_t count);

const Cores *lr0_build(Arena *arena, const Grammar *grammar, Method method, LimitCheck *limits)
{
    Arena *scratch = arena_child(arena);
    Lr0Builder builder = {
        .arena = arena,
        .scratch = scratch,
        .grammar = grammar,
        .core_of_item = NEW_ARRAY(scratch, CoreId, grammar->item_count),
        .shared = shared_closures_create(scratch, grammar),
        .gotos = goto_all_create(scratch, grammar),
        .target_on = NEW_ARRAY(scratch, CoreId, grammar->symbol_count),
    };
    ItemSet start = itemset_start(scratch, grammar, method);
    add_core(&builder, (GotoKernel){.items = start.items, .count = start.count}, start.items,
             NO_STATE);
    for (size_t id = 0; id < builder.cores.count; id++) {
        size_t effort = expand_core(&builder, (CoreId)id);
        if (!limits_count_states(limits, builder.cores.count) || !limits_spend(limits, effort))
            break;
    }
    arena_destroy(scratch);
    Cores cores = cores_so_far(&builder);
    return limits->stop ? NULL : arena_copy(arena, &cores, 1, sizeof cores);
}

/* Finds the core's transitions, which may add cores, and its complete rules. Returns the effort
 * that it took. */
static size_t expand_core(Lr0Builder *builder, CoreId id)
{
    GotoAll *gotos = &builder->gotos;
    Core core = builder->cores.items[id];
    const SharedClosure *shared = shared_closures_find(&builder->shared, &core, id);
    if (shared) {
        adapt_targets(builder, &core, id, shared);
    } else {
        find_targets(builder, &core, id);
        shared_closures_add(&builder->shared, &core, id, &gotos->closure);
    }
    size_t count = gotos->complete.count;
    sort_ids(gotos->complete.items, count);
    core.rules = arena_copy(builder->arena, gotos->complete.items, count, sizeof(RuleId));
    core.rule_count = (int32_t)count;
    builder->cores.items[id] = core;
    return gotos->closure.count + (size_t)core.target_count;
}

/* The target on each symbol X is the core whose kernel is that of goto(core, X). */
static void find_targets(Lr0Builder *builder, Core *core, CoreId id)
{
    GotoAll *gotos = &builder->gotos;
    goto_all(gotos, core->kernel, (size_t)core->kernel_count);
    for (size_t i = 0; i < gotos->symbol_count; i++) {
        SymbolId symbol = gotos->symbols[i];
        builder->target_on[symbol] = find_or_add_core(builder, gotos->kernel_on[symbol], id);
        core->shift_count += grammar_is_terminal(builder->grammar, symbol);
    }
    core->targets = take_targets(builder);
    core->target_count = (int32_t)gotos->symbol_count;
}

/* The same with less work: copies the targets of the earlier core that has this closure, and finds
 * only those anew in which the kernel has a part. */
static void adapt_targets(Lr0Builder *builder, Core *core, CoreId id, const SharedClosure *shared)
{
    GotoAll *gotos = &builder->gotos;
    gotos->closure.count = 0;
    for (int i = 0; i < core->kernel_count; i++)
        VEC_PUSH(builder->scratch, &gotos->closure, core->kernel[i]);
    for (size_t i = 0; i < shared->needed.count; i++)
        VEC_PUSH(builder->scratch, &gotos->closure, shared->needed.items[i]);
    goto_all_from_closure(gotos);

    Core earlier = builder->cores.items[shared->core];
    CoreId *targets =
        arena_copy(builder->arena, earlier.targets, (size_t)earlier.target_count, sizeof *targets);
    for (size_t i = 0; i < gotos->symbol_count; i++) {
        SymbolId symbol = gotos->symbols[i];
        Cores cores = cores_so_far(builder);
        int transition = core_transition(&cores, &earlier, symbol);
        targets[transition] = find_or_add_core(builder, gotos->kernel_on[symbol], id);
    }
    core->targets = targets;
    core->shift_count = earlier.shift_count;
    core->target_count = earlier.target_count;
}

/* Two kernels are the same state if they hold the same items, in whatever order. */
static CoreId find_or_add_core(Lr0Builder *builder, GotoKernel kernel, CoreId parent)
{
    if (kernel.count == 1) {
        CoreId *known = &builder->core_of_item[kernel.items[0]];
        if (!*known)
            *known = add_core(builder, kernel, kernel.items, parent);
        return *known;
    }
    size_t bytes = kernel.count * sizeof(ItemId);
    VEC_RESERVE(builder->scratch, &builder->sorted, kernel.count);
    ItemId *sorted = memcpy(builder->sorted.items, kernel.items, bytes);
    sort_ids(sorted, kernel.count);
    bool added;
    int32_t number = intern_add(builder->scratch, &builder->kernels, sorted, bytes, &added);
    if (added) {
        VEC_PUSH(builder->scratch, &builder->core_of_kernel,
                 add_core(builder, kernel, sorted, parent));
        assert(builder->core_of_kernel.count == builder->kernels.keys.count);
    }
    return builder->core_of_kernel.items[number];
}

static CoreId add_core(Lr0Builder *builder, GotoKernel kernel, const ItemId *sorted, CoreId parent)
{
    Core core = {.kernel_count = (int32_t)kernel.count, .parent = parent};
    core.kernel = arena_copy(builder->arena, kernel.items, kernel.count, sizeof(ItemId));
    core.sorted = core.kernel;
    if (memcmp(sorted, kernel.items, kernel.count * sizeof(ItemId)) != 0)
        core.sorted = arena_copy(builder->arena, sorted, kernel.count, sizeof(ItemId));
    VEC_PUSH(builder->arena, &builder->cores, core);
    VEC_PUSH(builder->arena, &builder->entry,
             parent == NO_STATE ? NO_SYMBOL : item_next_symbol(builder->grammar, sorted[0] - 1));
    assert(builder->entry.count == builder->cores.count);
    return (CoreId)builder->cores.count - 1;
}

static Cores cores_so_far(const Lr0Builder *builder)
{
    return (Cores){.items = builder->cores.items,
                   .entry = builder->entry.items,
                   .count = builder->cores.count,
                   .terminal_count = builder->grammar->terminal_count};
}

/* Empties `target_on` into a list by rising symbol. */
static const CoreId *take_targets(Lr0Builder *builder)
{
    SymbolId *symbols = builder->gotos.symbols;
    size_t count = builder->gotos.symbol_count;
    CoreId *targets = NEW_ARRAY(builder->arena, CoreId, count);
    CoreId *target_on = builder->target_on;
    if (count * DENSE_RATIO < (size_t)builder->grammar->symbol_count) {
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
    memset(target_on, 0, (size_t)builder->grammar->symbol_count * sizeof *target_on);
    return targets;
}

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
