/* The part of a task that speaks for several cells. A conflict that is listed once may stand in
 * many states of the table, after different prefixes, and a stronger method cures it only if it
 * cures them all. So each is explained in turn, and the gravest stands for the rest. */
#include "counterexample/conflict_private.h"

void conflict_context_name_states(ConflictContext *context, const StateId *names)
{
    if (!names)
        return;
    Arena *scratch = arena_child(context->arena);
    size_t count = automaton_state_count(context->automaton);
    Relation conflicted = {0};
    for (StateId state = 0; (size_t)state < count; state++)
        if (table_state_has_conflict(context->automaton, state))
            VEC_PUSH(scratch, &conflicted, (Pair){names[state], state});
    /* Every name is that of some state, so there are no more names than states. */
    context->namesakes = relation_index(context->arena, &conflicted, count);
    context->names = names;
    arena_destroy(scratch);
}

static bool repeats(const TableCell *cell, const TableCell *other)
{
    bool alike = cell->state != other->state && cell->count == other->count;
    for (size_t i = 0; i < cell->count && alike; i++)
        alike = actions_alike(cell->actions[i], other->actions[i]);
    return alike;
}

/* Begins with the next cell that repeats the task's own. False if none is left. */
static bool begin_next_repeat(ConflictTask *task)
{
    ConflictContext *context = task->context;
    const TableCell *own = &task->conflict.cell;
    const uint32_t *starts = context->namesakes.starts + context->names[own->state];
    while (starts[0] + task->namesakes_seen < starts[1]) {
        StateId state = context->namesakes.targets[starts[0] + task->namesakes_seen];
        Arena *arena = arena_child(task->arena);
        TableCell cell = table_cell(arena, context->automaton, state, own->lookahead);
        task->repeat = repeats(own, &cell) ? conflict_task_create(arena, context, &cell) : NULL;
        task->namesakes_seen++;
        if (task->repeat)
            return true;
        arena_destroy(arena);
    }
    return false;
}

static int gravity(const Conflict *conflict)
{
    if (conflict->verdict == VERDICT_UNKNOWN)
        return conflict->ambiguity_excluded ? 1 : 2;
    return conflict->verdict == VERDICT_AMBIGUOUS ? 3 : 0;
}

static bool is_graver(const Conflict *conflict, const Conflict *other)
{
    if (conflict->verdict == VERDICT_METHOD && other->verdict == VERDICT_METHOD)
        return method_is_weaker(other->fixed_by, conflict->fixed_by);
    return gravity(conflict) > gravity(other);
}

/* False once the gravest is known. */
static bool explain_further(ConflictTask *task)
{
    if (!task->conflict.finished) {
        task_advance_own_cell(task);
        return true;
    }
    if (task->gravest->verdict == VERDICT_AMBIGUOUS || (!task->repeat && !begin_next_repeat(task)))
        return false;
    if (task_advance_own_cell(task->repeat))
        return true;
    if (is_graver(&task->repeat->conflict, task->gravest))
        task->gravest = &task->repeat->conflict;
    else
        arena_destroy(task->repeat->arena);
    task->repeat = NULL;
    return true;
}

bool task_advance_with_repeats(ConflictTask *task)
{
    bool goes_on = explain_further(task);
    Conflict *result = &task->for_all;
    *result = *task->gravest;
    if (goes_on && result->verdict != VERDICT_AMBIGUOUS) {
        result->finished = false;
        result->verdict = VERDICT_UNKNOWN;
        result->fixed_by = NO_METHOD;
    }
    return !result->finished;
}
