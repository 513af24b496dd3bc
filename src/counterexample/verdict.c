/* The stages of a task that lead to a verdict. */
#include "counterexample/conflict_private.h"

static bool is_undecided(const ConflictTask *task)
{
    return task->conflict.verdict == VERDICT_UNKNOWN;
}

static void blame_method(ConflictTask *task, Method cure)
{
    task->conflict.verdict = VERDICT_METHOD;
    task->conflict.fixed_by = cure;
}

/* Asks the methods that give the LR(0) states better lookaheads than the one in use: SLR(1), and
 * then LALR(1). Their tables answer at once. */
static bool begin_lookahead_sets(ConflictTask *task)
{
    Method own = automaton_method(task->conflict.automaton), other = LR_HIERARCHY[task->round + 1];
    if (method_info(other)->states != STATES_LR0 || !is_undecided(task))
        return false;
    if (!method_has_item_lookaheads(own) &&
        method_info(own)->reduces != method_info(other)->reduces &&
        other_methods_compare(task->context->others, other, &task->conflict.cell) == CONFLICT_GONE)
        blame_method(task, other);
    return true;
}

static void note_common_tokens(ConflictTask *task)
{
    SearchPath path;
    size_t count = search_longest_path(task->arena, task->search, &path);
    if (count > task->common_count) {
        task->common_count = count;
        task->common_path = path;
    }
}

/* The first round searches for a unifying counterexample over any stack. That can get lost among
 * the many stacks that there are, so two more rounds try those of the pair's own examples. */
static bool begin_ambiguity(ConflictTask *task)
{
    const Conflict *conflict = &task->conflict;
    if (task->round > 2 || !is_undecided(task) || task->needed.count < 2 ||
        conflict->ambiguity_excluded)
        return false;
    SearchGoal goal = task_goal(task);
    if (task->round > 0) {
        const Counterexample *example = conflict->actions[conflict->pair[task->round - 1]].example;
        if (!example)
            return true;
        goal.prefix = counterexample_prefix(task->search_arena, example);
        goal.max_steps /= 2;
    }
    task_start_search(task, goal);
    return true;
}

/* Two trees of which precedence rules one out are kept in reserve, and the search goes on. */
static bool conclude_ambiguity(ConflictTask *task, SearchStatus status)
{
    note_common_tokens(task);
    task->conflict.ambiguity_excluded = status == SEARCH_EXHAUSTED && task->round == 0;
    if (status != SEARCH_FOUND)
        return false;
    SearchPath path = search_path(task->search_arena, task->search);
    const Counterexample *both[] = {task_found_example(task, 0), task_found_example(task, 1)};
    if (!both[0]->overruled && !both[1]->overruled) {
        task_set_pair(task, path.actions, both);
        task->conflict.verdict = VERDICT_AMBIGUOUS;
        return false;
    }
    for (int parser = 0; parser < 2 && task->passed_over == 0; parser++) {
        task->overruled_pair[parser] = both[parser];
        task->overruled_actions[parser] = path.actions[parser];
    }
    return true;
}

/* The rounds for each k. Each is needed only if the one before could not tell. */
enum { ASK_SEARCH, ASK_SEARCH_SEPARATELY, ASK_TABLE, WAYS_TO_ASK };

static size_t k_of_round(const ConflictTask *task)
{
    return task->round / WAYS_TO_ASK + 1;
}

static void ask_table(ConflictTask *task)
{
    Method method = method_lr((int)k_of_round(task));
    ConflictFate answer =
        other_methods_compare(task->context->others, method, &task->conflict.cell);
    task->put_off = answer == TABLE_PUT_OFF;
    if (answer == CONFLICT_GONE)
        blame_method(task, method);
    if (answer == TABLE_TOO_LARGE && task->conflict.unchecked == NO_METHOD)
        task->conflict.unchecked = method;
}

/* LR(k) has the conflict exactly if two parsers can both read k tokens, so a search can spare
 * building its table. That does not hold where the cell has lost an action to precedence, which may
 * be back in a split state, or holds one that only a shorter lookahead would need. */
static bool search_can_tell(const ConflictTask *task, size_t k)
{
    const Conflict *conflict = &task->conflict;
    return conflict->cell.discarded_count == 0 && task->needed.count > 1 &&
           (task->needed.count == conflict->cell.count || k >= conflict->lookahead.count);
}

static bool begin_canonical(ConflictTask *task)
{
    size_t k = k_of_round(task), way = task->round % WAYS_TO_ASK;
    if (k > MAX_LOOKAHEAD || !is_undecided(task))
        return false;
    if (way == ASK_SEARCH)
        task->stays = task->common_count >= k;
    SearchGoal goal = task_goal(task);
    goal.tokens_wanted = k;
    goal.lookahead.count = MIN(goal.lookahead.count, k);
    goal.ignore_precedence = true;
    goal.separate_stacks = way == ASK_SEARCH_SEPARATELY;
    if (!task->stays && way == ASK_TABLE)
        ask_table(task);
    else if (!task->stays && search_can_tell(task, k))
        task_start_search(task, goal);
    return true;
}

static bool conclude_canonical(ConflictTask *task, SearchStatus status)
{
    if (status == SEARCH_EXHAUSTED)
        blame_method(task, method_lr((int)k_of_round(task)));
    if (task->round % WAYS_TO_ASK == ASK_SEARCH_SEPARATELY)
        return false;
    if (k_of_round(task) >= task->conflict.lookahead.count)
        note_common_tokens(task);
    task->stays = status == SEARCH_FOUND;
    return false;
}

/* With no better verdict in sight, two trees count even if precedence rules one out. */
static bool begin_overruled(ConflictTask *task)
{
    if (task->round > 0 || !is_undecided(task) || task->grammar->level_count == 0)
        return false;
    SearchGoal goal = task_goal(task);
    goal.ignore_precedence = true;
    if (task->overruled_pair[0]) {
        task_set_pair(task, task->overruled_actions, task->overruled_pair);
        task->conflict.verdict = VERDICT_AMBIGUOUS;
    } else if (goal.action_count > 1) {
        task_start_search(task, goal);
    }
    return true;
}

static bool conclude_overruled(ConflictTask *task, SearchStatus status)
{
    task->conflict.ambiguity_excluded = status == SEARCH_EXHAUSTED;
    if (status == SEARCH_FOUND) {
        SearchPath path = search_path(task->search_arena, task->search);
        const Counterexample *both[] = {task_found_example(task, 0), task_found_example(task, 1)};
        task_set_pair(task, path.actions, both);
        task->conflict.verdict = VERDICT_AMBIGUOUS;
    }
    return false;
}

/* Examples that were found one by one may happen to be two trees of one sentence. */
static bool begin_same_sentence(ConflictTask *task)
{
    Conflict *conflict = &task->conflict;
    size_t second = task->round + 1;
    if (second == conflict->cell.count || !is_undecided(task))
        return false;
    const Counterexample *b = conflict->actions[second].example;
    for (size_t first = 0; b && first < second && is_undecided(task); first++) {
        const Counterexample *a = conflict->actions[first].example;
        if (a && counterexamples_unify(a, b)) {
            conflict->verdict = VERDICT_AMBIGUOUS;
            conflict->pair[0] = first;
            conflict->pair[1] = second;
        }
    }
    return true;
}

const ConflictStage lookahead_sets_stage = {begin_lookahead_sets, NULL};
const ConflictStage ambiguity_stage = {begin_ambiguity, conclude_ambiguity};
const ConflictStage canonical_stage = {begin_canonical, conclude_canonical};
const ConflictStage overruled_stage = {begin_overruled, conclude_overruled};
const ConflictStage same_sentence_stage = {begin_same_sentence, NULL};
