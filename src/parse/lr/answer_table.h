/* The memory of pebble_memo.c: for a state on top of a stack and a next terminal, whether that
 * terminal can be shifted in the end. A stack never changes, so an answer holds for good.
 * Everything lives in the table's arena.
 *
 * Most stacks are asked about once or twice, so each keeps a short list of memos, which is smaller
 * and quicker than hashing. Only a chain of unit rules puts many states on one stack. The functions
 * are inline, since a parse calls them at almost every step. */
#pragma once

#include "pebblr/parse/lr/stacks.h"

#include <assert.h>

enum { LONGEST_MEMO_LIST = 16 };

/* An open question is one that the search under way has asked, and not yet answered. */
typedef enum { ANSWER_UNKNOWN, ANSWER_OPEN, ANSWER_YES, ANSWER_NO } ShiftAnswer;

/* Counts from 1; 0 stands for none. */
typedef uint32_t MemoId;
typedef VEC(MemoId) MemoIds;

typedef struct {
    StateId state;
    SymbolId next;
    MemoId earlier; /* the one before it in the list of the same stack */
    ShiftAnswer answer;
} Memo;

typedef struct {
    Arena *arena;
    VEC(Memo) memos;
    MemoIds recorded, trials; /* by stack: the head of its list */
    Interner overflow_keys;   /* of the memos for which their stack's list has no room */
    MemoIds overflow;         /* beside those keys */
} AnswerTable;

static inline AnswerTable answer_table_create(Arena *arena)
{
    AnswerTable table = {.arena = arena};
    VEC_PUSH(arena, &table.memos, (Memo){0});
    return table;
}

static inline MemoId answer_table_add(AnswerTable *table, StateId state, SymbolId next,
                                      MemoId earlier)
{
    VEC_PUSH(table->arena, &table->memos, (Memo){.state = state, .next = next, .earlier = earlier});
    return (MemoId)table->memos.count - 1;
}

/* The head of a full list never changes, so it can stand for the stack in the key. */
static inline MemoId answer_table_overflow(AnswerTable *table, MemoId head, StateId state,
                                           SymbolId next)
{
    int32_t key[] = {(int32_t)head, state, next};
    /* Room comes first, so that running out of memory cannot leave a key without its memo. */
    VEC_RESERVE(table->arena, &table->overflow, table->overflow.count + 1);
    VEC_RESERVE(table->arena, &table->memos, table->memos.count + 1);
    bool added;
    int32_t index = intern_add(table->arena, &table->overflow_keys, key, sizeof key, &added);
    if (added)
        VEC_PUSH(table->arena, &table->overflow, answer_table_add(table, state, next, 0));
    assert(table->overflow.count == table->overflow_keys.keys.count);
    return table->overflow.items[index];
}

/* The memo of `state` on top of `below`. A new one has ANSWER_UNKNOWN. */
static inline MemoId answer_table_find(AnswerTable *table, Stack below, StateId state,
                                       SymbolId next)
{
    MemoIds *heads = stack_is_trial(below) ? &table->trials : &table->recorded;
    size_t index = stack_is_trial(below) ? stack_trial_index(below) : (size_t)(below - NO_NODE);
    while (heads->count <= index)
        VEC_PUSH(table->arena, heads, 0);
    MemoId head = heads->items[index];
    size_t length = 0;
    for (MemoId id = head; id != 0; id = table->memos.items[id].earlier, length++)
        if (table->memos.items[id].state == state && table->memos.items[id].next == next)
            return id;
    if (length == LONGEST_MEMO_LIST)
        return answer_table_overflow(table, head, state, next);
    return heads->items[index] = answer_table_add(table, state, next, head);
}

static inline Memo *answer_table_memo(const AnswerTable *table, MemoId id)
{
    return &table->memos.items[id];
}

/* To be called when the trial stacks are thrown away, since their numbers are used again. */
static inline void answer_table_forget_trials(AnswerTable *table)
{
    table->trials.count = 0;
}
