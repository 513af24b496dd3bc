#include "counterexample/cure/stack_runs.h"

#include <stdlib.h>

/* Empty rules can pile up without end between two shifts. A sentence needs a lap of them for each
 * token that follows at most, so these are enough for the short ones. */
enum { MOST_LAPS = 6, MOST_STACKS_IN_ROUND = 4000 };

CellSet cell_set(Arena *arena, CellList cells)
{
    CellSet set = {0};
    for (size_t i = 0; i < cells.count; i++) {
        const int32_t key[] = {cells.items[i].state, cells.items[i].lookahead};
        intern_add(arena, &set.keys, key, sizeof key, NULL);
    }
    return set;
}

bool cell_set_has(const CellSet *set, StateId state, LookaheadId lookahead)
{
    const int32_t key[] = {state, lookahead};
    return intern_find(&set->keys, key, sizeof key) >= 0;
}

TableCell runs_conflict(StackRuns *runs, StateId state, LookaheadId lookahead)
{
    Arena *arena = runs->tops->arena;
    const int32_t key[] = {state, lookahead};
    bool added;
    int32_t number = intern_add(arena, &runs->conflicts, key, sizeof key, &added);
    if (added)
        VEC_PUSH(arena, &runs->conflict_cells,
                 table_cell(arena, runs->automaton, state, lookahead));
    return runs->conflict_cells.items[number];
}

SuffixId runs_after(StackRuns *runs, SuffixId stack, Action action)
{
    runs->steps++;
    if (action.kind == ACTION_ACCEPT)
        return STACK_ACCEPTED;
    if (action.kind == ACTION_SHIFT)
        return suffixes_push(runs->tops, stack, action.target);
    return suffixes_reduce(runs->tops, stack, runs->automaton, action.target);
}

void runs_begin(StackRuns *runs, LookaheadId lookahead)
{
    runs->lookahead = lookahead;
    runs->waiting.count = runs->arrived.count = 0;
    runs->round++;
    runs->laps = 0;
}

static void wait(StackRuns *runs, SuffixId stack)
{
    Arena *arena = runs->tops->arena;
    while (runs->seen_in.count <= (size_t)stack)
        VEC_PUSH(arena, &runs->seen_in, 0);
    if (runs->seen_in.items[stack] == runs->round)
        return;
    runs->seen_in.items[stack] = runs->round;
    if (runs->tops->list.items[stack].empty_laps > runs->laps ||
        runs->waiting.count == MOST_STACKS_IN_ROUND)
        runs->cut_short = true;
    else
        VEC_PUSH(arena, &runs->waiting, stack);
}

static void allow_laps_on(StackRuns *runs, SuffixId stack)
{
    runs->laps = MAX(runs->laps, runs->tops->list.items[stack].empty_laps + MOST_LAPS);
}

static void take(StackRuns *runs, SuffixId stack, Action action)
{
    SuffixId next = runs_after(runs, stack, action);
    if (action.kind == ACTION_SHIFT || next == STACK_ACCEPTED)
        VEC_PUSH(runs->tops->arena, &runs->arrived, next);
    else
        wait(runs, next);
}

void runs_add(StackRuns *runs, SuffixId stack)
{
    allow_laps_on(runs, stack);
    wait(runs, stack);
}

void runs_act(StackRuns *runs, SuffixId stack, Action action)
{
    allow_laps_on(runs, stack);
    take(runs, stack, action);
}

static bool is_free(const StackRuns *runs, StateId state)
{
    return runs->all_free ||
           (runs->free_cells && cell_set_has(runs->free_cells, state, runs->lookahead));
}

static int compare_stacks(const void *left, const void *right)
{
    return *(const SuffixId *)left - *(const SuffixId *)right;
}

void runs_finish(StackRuns *runs)
{
    for (size_t i = 0; i < runs->waiting.count; i++) {
        SuffixId stack = runs->waiting.items[i];
        StateId state = runs->tops->list.items[stack].finish.state;
        size_t count;
        Action action = table_decide(runs->automaton, state, runs->lookahead, &count);
        if (count > 1 && is_free(runs, state)) {
            TableCell cell = runs_conflict(runs, state, runs->lookahead);
            for (size_t n = 0; n < cell.count; n++)
                take(runs, stack, cell.actions[n]);
        } else if (count > 0) {
            take(runs, stack, action);
        }
    }
    TopList *arrived = &runs->arrived;
    if (arrived->count < 2)
        return;
    qsort(arrived->items, arrived->count, sizeof(SuffixId), compare_stacks);
    size_t kept = 1;
    for (size_t i = 1; i < arrived->count; i++)
        if (arrived->items[i] != arrived->items[kept - 1])
            arrived->items[kept++] = arrived->items[i];
    arrived->count = kept;
}
