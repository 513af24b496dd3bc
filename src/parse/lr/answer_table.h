/* The memory of pebble_memo.c: for a state on top of a stack and a next terminal, whether that
 * terminal can be shifted in the end. A stack never changes, so an answer holds for good.
 * Everything lives in the table's arena. */
#pragma once

#include "pebblr/parse/lr/stacks.h"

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

AnswerTable answer_table_create(Arena *arena);
/* The memo of `state` on top of `below`. A new one has ANSWER_UNKNOWN. */
MemoId answer_table_find(AnswerTable *table, Stack below, StateId state, SymbolId next);
/* To be called when the trial stacks are thrown away, since their numbers are used again. */
void answer_table_forget_trials(AnswerTable *table);

static inline Memo *answer_table_memo(const AnswerTable *table, MemoId id)
{
    return &table->memos.items[id];
}
