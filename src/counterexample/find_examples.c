/* The stages of a task that find a sentence for each action: a nonunifying counterexample. */
#include "counterexample/conflict_private.h"

/* A cell can hold every rule of a long chain, and then each example is as long as the chain. */
enum { EXAMPLE_STEPS = 400000, MOST_ACTIONS_WITH_EXAMPLES = 100 };

static SearchGoal goal_for_action(const ConflictTask *task, const ConflictAction *entry)
{
    SearchGoal goal = task_goal(task);
    goal.actions = &entry->action;
    goal.action_count = 1;
    goal.max_steps = EXAMPLE_STEPS;
    return goal;
}

/* Two rounds an action: the second disregards precedence, if the first found nothing. */
static bool begin_example(ConflictTask *task)
{
    if (task->round / 2 == MIN(task->conflict.cell.count, MOST_ACTIONS_WITH_EXAMPLES))
        return false;
    const ConflictAction *entry = &task->conflict.actions[task->round / 2];
    SearchGoal goal = goal_for_action(task, entry);
    goal.ignore_precedence = task->round % 2;
    if (!goal.ignore_precedence && task->grammar->level_count > 0)
        goal.max_steps = task->context->steps;
    if (entry->needed && !entry->example &&
        (!goal.ignore_precedence || task->grammar->level_count > 0))
        task_start_search(task, goal);
    return true;
}

static bool conclude_example(ConflictTask *task, SearchStatus status)
{
    if (status != SEARCH_FOUND)
        return false;
    ConflictAction *entry = &task->conflict.actions[task->round / 2];
    const Counterexample *example = task_found_example(task, 0);
    if (!entry->example || !example->overruled)
        entry->example = example;
    return example->overruled && task->round % 2 == 0;
}

/* A round an action. For a reduction that only Follow put into the cell, it looks for a state in
 * which the same reduction on the same lookahead is needed. */
static bool begin_elsewhere(ConflictTask *task)
{
    const Conflict *conflict = &task->conflict;
    if (task->round == MIN(conflict->cell.count, MOST_ACTIONS_WITH_EXAMPLES))
        return false;
    const ConflictAction *entry = &conflict->actions[task->round];
    if (entry->needed || entry->action.kind != ACTION_REDUCE ||
        method_info(automaton_method(conflict->automaton))->reduces != REDUCE_ON_FOLLOW)
        return true;
    SearchGoal goal = goal_for_action(task, entry);
    StateId end = (StateId)automaton_state_count(conflict->automaton);
    for (goal.state = 0; goal.state < end && !task->search; goal.state++) {
        if (table_reduce_set(conflict->automaton, goal.state, entry->action.target).words &&
            other_methods_needs(task->context->others, goal.state, conflict->cell.lookahead,
                                entry->action)) {
            goal.ignore_precedence = true;
            task_start_search(task, goal);
        }
    }
    return true;
}

static bool conclude_elsewhere(ConflictTask *task, SearchStatus status)
{
    if (status == SEARCH_FOUND)
        task->conflict.actions[task->round].elsewhere = task_found_example(task, 0);
    return false;
}

/* Two sentences that begin alike for as long as possible show best why lookahead fails. */
static bool begin_common_start(ConflictTask *task)
{
    Conflict *conflict = &task->conflict;
    const SearchPath *path = &task->common_path;
    if (task->round == 2 || conflict->verdict == VERDICT_AMBIGUOUS ||
        task->common_count < conflict->lookahead.count)
        return false;
    task_set_pair(task, path->actions, NULL);
    conflict->shared = path->tokens;
    SearchGoal goal = goal_for_action(task, &conflict->actions[conflict->pair[task->round]]);
    goal.prefix = path->prefix;
    goal.lookahead = path->tokens;
    goal.max_steps = task->context->steps;
    task_start_search(task, goal);
    return true;
}

static bool conclude_common_start(ConflictTask *task, SearchStatus status)
{
    const Counterexample *example = status == SEARCH_FOUND ? task_found_example(task, 0) : NULL;
    if (example && !example->overruled)
        task->conflict.actions[task->conflict.pair[task->round]].example = example;
    return false;
}

const ConflictStage example_stage = {begin_example, conclude_example};
const ConflictStage elsewhere_stage = {begin_elsewhere, conclude_elsewhere};
const ConflictStage common_start_stage = {begin_common_start, conclude_common_start};
