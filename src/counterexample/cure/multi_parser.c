#include "counterexample/cure/multi_parser.h"

#include <assert.h>
#include <stdlib.h>

/* Reductions by empty rules can pile up without end between two shifts. A sentence needs at most
 * one such cycle for each token that follows, so these are enough for short sentences. */
enum { MOST_CYCLES = 6, MOST_STACKS_IN_ROUND = 4000 };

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

TableCell multi_conflict(MultiParser *parser, StateId state, LookaheadId lookahead)
{
    Arena *arena = parser->suffixes->arena;
    const int32_t key[] = {state, lookahead};
    bool added;
    int32_t number = intern_add(arena, &parser->conflicts, key, sizeof key, &added);
    if (added)
        VEC_PUSH(arena, &parser->conflict_cells,
                 table_cell(arena, parser->automaton, state, lookahead));
    assert(parser->conflict_cells.count == parser->conflicts.keys.count);
    return parser->conflict_cells.items[number];
}

SuffixId multi_step(MultiParser *parser, SuffixId stack, Action action)
{
    parser->steps++;
    if (action.kind == ACTION_ACCEPT)
        return STACK_ACCEPTED;
    if (action.kind == ACTION_SHIFT)
        return suffixes_push(parser->suffixes, stack, action.target);
    return suffixes_reduce(parser->suffixes, stack, parser->automaton, action.target);
}

void multi_begin(MultiParser *parser, LookaheadId lookahead)
{
    parser->lookahead = lookahead;
    parser->waiting.count = parser->arrived.count = 0;
    parser->round++;
    parser->most_cycles = 0;
}

static void enqueue(MultiParser *parser, SuffixId stack)
{
    Arena *arena = parser->suffixes->arena;
    while (parser->seen_in.count <= (size_t)stack)
        VEC_PUSH(arena, &parser->seen_in, 0);
    if (parser->seen_in.items[stack] == parser->round)
        return;
    parser->seen_in.items[stack] = parser->round;
    if (suffix_at(parser->suffixes, stack)->nullable_cycles > parser->most_cycles ||
        parser->waiting.count == MOST_STACKS_IN_ROUND)
        parser->cut_short = true;
    else
        VEC_PUSH(arena, &parser->waiting, stack);
}

static void allow_cycles_on(MultiParser *parser, SuffixId stack)
{
    parser->most_cycles =
        MAX(parser->most_cycles, suffix_at(parser->suffixes, stack)->nullable_cycles + MOST_CYCLES);
}

static void take(MultiParser *parser, SuffixId stack, Action action)
{
    SuffixId next = multi_step(parser, stack, action);
    if (action.kind == ACTION_SHIFT || next == STACK_ACCEPTED)
        VEC_PUSH(parser->suffixes->arena, &parser->arrived, next);
    else
        enqueue(parser, next);
}

void multi_add(MultiParser *parser, SuffixId stack)
{
    allow_cycles_on(parser, stack);
    enqueue(parser, stack);
}

void multi_add_after(MultiParser *parser, SuffixId stack, Action action)
{
    allow_cycles_on(parser, stack);
    take(parser, stack, action);
}

static bool tries_all_actions(const MultiParser *parser, StateId state)
{
    return parser->tries_all ||
           (parser->tries_all_in && cell_set_has(parser->tries_all_in, state, parser->lookahead));
}

static int compare_stacks(const void *left, const void *right)
{
    return *(const SuffixId *)left - *(const SuffixId *)right;
}

void multi_finish(MultiParser *parser)
{
    for (size_t i = 0; i < parser->waiting.count; i++) {
        SuffixId stack = parser->waiting.items[i];
        StateId state = suffix_at(parser->suffixes, stack)->finish.state;
        size_t count;
        Action action = table_decide(parser->automaton, state, parser->lookahead, &count);
        if (count > 1 && tries_all_actions(parser, state)) {
            TableCell cell = multi_conflict(parser, state, parser->lookahead);
            for (size_t n = 0; n < cell.count; n++)
                take(parser, stack, cell.actions[n]);
        } else if (count > 0) {
            take(parser, stack, action);
        }
    }
    SuffixList *arrived = &parser->arrived;
    if (arrived->count < 2)
        return;
    qsort(arrived->items, arrived->count, sizeof(SuffixId), compare_stacks);
    size_t kept = 1;
    for (size_t i = 1; i < arrived->count; i++)
        if (arrived->items[i] != arrived->items[kept - 1])
            arrived->items[kept++] = arrived->items[i];
    arrived->count = kept;
}
