/* The stages of an inquiry that find a sentence for one action. */
#include "counterexample/conflict_private.h"

/* A cell can hold every rule of a long chain, and then each example is as long as the chain. */
enum { EXAMPLE_STEPS = 400000, MOST_ACTIONS_WITH_EXAMPLES = 100 };

static SearchGoal quest_alone(const ConflictAnalysis *inquiry, const ConflictAction *contender)
{
    SearchGoal goal = conflict_analysis_goal(inquiry);
    goal.actions = &contender->action;
    goal.action_count = 1;
    goal.max_steps = EXAMPLE_STEPS;
    return goal;
}

/* Two rounds an action: the second disregards precedence, if the first found nothing. */
static bool begin_example(ConflictAnalysis *inquiry)
{
    if (inquiry->round / 2 == MIN(inquiry->conflict.cell.count, MOST_ACTIONS_WITH_EXAMPLES))
        return false;
    const ConflictAction *contender = &inquiry->conflict.actions[inquiry->round / 2];
    SearchGoal goal = quest_alone(inquiry, contender);
    goal.ignore_precedence = inquiry->round % 2;
    if (!goal.ignore_precedence && inquiry->grammar->level_count > 0)
        goal.max_steps = inquiry->explainer->steps;
    if (contender->needed && !contender->example &&
        (!goal.ignore_precedence || inquiry->grammar->level_count > 0))
        conflict_analysis_launch(inquiry, goal);
    return true;
}

static bool conclude_example(ConflictAnalysis *inquiry, SearchStatus status)
{
    if (status != SEARCH_FOUND)
        return false;
    ConflictAction *contender = &inquiry->conflict.actions[inquiry->round / 2];
    const Counterexample *witness = conflict_analysis_example(inquiry, 0);
    if (!contender->example || !witness->overruled)
        contender->example = witness;
    return witness->overruled && inquiry->round % 2 == 0;
}

static bool begin_elsewhere(ConflictAnalysis *inquiry)
{
    const Conflict *conflict = &inquiry->conflict;
    if (inquiry->round == MIN(conflict->cell.count, MOST_ACTIONS_WITH_EXAMPLES))
        return false;
    const ConflictAction *contender = &conflict->actions[inquiry->round];
    if (contender->needed || contender->action.kind != ACTION_REDUCE ||
        method_info(automaton_method(conflict->automaton))->reduces != REDUCE_ON_FOLLOW)
        return true;
    SearchGoal goal = quest_alone(inquiry, contender);
    StateId end = (StateId)automaton_state_count(conflict->automaton);
    for (goal.state = 0; goal.state < end && !inquiry->search; goal.state++) {
        if (table_reduce_set(conflict->automaton, goal.state, contender->action.target).words &&
            other_methods_needs(inquiry->explainer->stronger, goal.state, conflict->cell.lookahead,
                                contender->action)) {
            goal.ignore_precedence = true;
            conflict_analysis_launch(inquiry, goal);
        }
    }
    return true;
}

static bool conclude_elsewhere(ConflictAnalysis *inquiry, SearchStatus status)
{
    if (status == SEARCH_FOUND)
        inquiry->conflict.actions[inquiry->round].elsewhere = conflict_analysis_example(inquiry, 0);
    return false;
}

/* Two sentences that begin alike for as long as possible show best why lookahead fails. */
static bool begin_alike(ConflictAnalysis *inquiry)
{
    Conflict *conflict = &inquiry->conflict;
    const SearchPath *trail = &inquiry->deepest;
    if (inquiry->round == 2 || conflict->verdict == VERDICT_AMBIGUOUS ||
        inquiry->depth < conflict->lookahead.count)
        return false;
    conflict_analysis_set_pair(inquiry, trail->actions, NULL);
    conflict->shared = trail->tokens;
    SearchGoal goal = quest_alone(inquiry, &conflict->actions[conflict->pair[inquiry->round]]);
    goal.prefix = trail->prefix;
    goal.lookahead = trail->tokens;
    goal.max_steps = inquiry->explainer->steps;
    conflict_analysis_launch(inquiry, goal);
    return true;
}

static bool conclude_alike(ConflictAnalysis *inquiry, SearchStatus status)
{
    const Counterexample *witness =
        status == SEARCH_FOUND ? conflict_analysis_example(inquiry, 0) : NULL;
    if (witness && !witness->overruled)
        inquiry->conflict.actions[inquiry->conflict.pair[inquiry->round]].example = witness;
    return false;
}

const Stage example_stage = {begin_example, conclude_example};
const Stage elsewhere_stage = {begin_elsewhere, conclude_elsewhere};
const Stage alike_stage = {begin_alike, conclude_alike};
