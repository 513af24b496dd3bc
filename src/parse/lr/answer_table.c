/* Most stacks are asked about once or twice, so each keeps a short list of memos, which is smaller
 * and quicker than hashing. Only a chain of unit rules puts many states on one stack. */
#include "parse/lr/answer_table.h"

#include <assert.h>

enum { LONGEST_LIST = 16 };

AnswerTable answer_table_create(Arena *arena)
{
    AnswerTable table = {.arena = arena};
    VEC_PUSH(arena, &table.memos, (Memo){0});
    return table;
}

static MemoId add_memo(AnswerTable *table, StateId state, SymbolId next, MemoId earlier)
{
    VEC_PUSH(table->arena, &table->memos, (Memo){.state = state, .next = next, .earlier = earlier});
    return (MemoId)table->memos.count - 1;
}

/* The head of a full list never changes, so it can stand for the stack in the key. */
static MemoId find_in_overflow(AnswerTable *table, MemoId head, StateId state, SymbolId next)
{
    int32_t key[] = {(int32_t)head, state, next};
    /* Room comes first, so that running out of memory cannot leave a key without its memo. */
    VEC_RESERVE(table->arena, &table->overflow, table->overflow.count + 1);
    VEC_RESERVE(table->arena, &table->memos, table->memos.count + 1);
    bool added;
    int32_t index = intern_add(table->arena, &table->overflow_keys, key, sizeof key, &added);
    if (added)
        VEC_PUSH(table->arena, &table->overflow, add_memo(table, state, next, 0));
    assert(table->overflow.count == table->overflow_keys.keys.count);
    return table->overflow.items[index];
}

MemoId answer_table_find(AnswerTable *table, Stack below, StateId state, SymbolId next)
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
    if (length == LONGEST_LIST)
        return find_in_overflow(table, head, state, next);
    return heads->items[index] = add_memo(table, state, next, head);
}

void answer_table_forget_trials(AnswerTable *table)
{
    table->trials.count = 0;
}
