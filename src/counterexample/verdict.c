/* The stages of an inquiry that lead to a verdict. */
#include "counterexample/conflict_private.h"

static bool is_undecided(const ConflictAnalysis *inquiry)
{
    return inquiry->conflict.verdict == VERDICT_UNKNOWN;
}

static void blame_method(ConflictAnalysis *inquiry, Method cure)
{
    inquiry->conflict.verdict = VERDICT_METHOD;
    inquiry->conflict.fixed_by = cure;
}

/* SLR(1) and LALR(1) have the same states, so their tables answer at once. */
static bool begin_same_states(ConflictAnalysis *inquiry)
{
    Method own = automaton_method(inquiry->conflict.automaton);
    Method other = inquiry->round == 0 ? METHOD_SLR1 : METHOD_LALR1;
    if (inquiry->round == 2 || !is_undecided(inquiry))
        return false;
    if ((own == METHOD_LR0 ||
         (method_info(own)->reduces == REDUCE_ON_FOLLOW && other == METHOD_LALR1)) &&
        other_methods_compare(inquiry->explainer->stronger, other, &inquiry->conflict.cell) ==
            CONFLICT_GONE)
        blame_method(inquiry, other);
    return true;
}

static void note_depth(ConflictAnalysis *inquiry)
{
    SearchPath trail;
    size_t depth = search_deepest(inquiry->arena, inquiry->search, &trail);
    if (depth > inquiry->depth) {
        inquiry->depth = depth;
        inquiry->deepest = trail;
    }
}

/* If the search for a stack gets lost among the many that there are, the stacks of the pair's own
 * examples are tried. */
static bool begin_ambiguity(ConflictAnalysis *inquiry)
{
    const Conflict *conflict = &inquiry->conflict;
    if (inquiry->round > 2 || !is_undecided(inquiry) || inquiry->needed.count < 2 ||
        conflict->ambiguity_excluded)
        return false;
    SearchGoal goal = conflict_analysis_goal(inquiry);
    if (inquiry->round > 0) {
        const Counterexample *example =
            conflict->actions[conflict->pair[inquiry->round - 1]].example;
        if (!example)
            return true;
        goal.prefix = counterexample_prefix(inquiry->search_arena, example);
        goal.max_steps /= 2;
    }
    conflict_analysis_launch(inquiry, goal);
    return true;
}

static bool conclude_ambiguity(ConflictAnalysis *inquiry, SearchStatus status)
{
    note_depth(inquiry);
    inquiry->conflict.ambiguity_excluded = status == SEARCH_EXHAUSTED && inquiry->round == 0;
    if (status != SEARCH_FOUND)
        return false;
    SearchPath trail = search_path(inquiry->search_arena, inquiry->search);
    const Counterexample *both[] = {conflict_analysis_example(inquiry, 0),
                                    conflict_analysis_example(inquiry, 1)};
    if (!both[0]->overruled && !both[1]->overruled) {
        conflict_analysis_set_pair(inquiry, trail.actions, both);
        inquiry->conflict.verdict = VERDICT_AMBIGUOUS;
        return false;
    }
    for (int parser = 0; parser < 2 && inquiry->passed_over == 0; parser++) {
        inquiry->overruled_pair[parser] = both[parser];
        inquiry->overruled_at[parser] = trail.actions[parser];
    }
    return true;
}

/* The rounds for each k. Each is needed only if the one before could not tell. */
enum { ASK_TWINS, ASK_TWINS_APART, ASK_TABLE, WAYS_TO_ASK };

static Method canonical_of_round(const ConflictAnalysis *inquiry)
{
    static const Method CANONICAL[] = {METHOD_LR1, METHOD_LR2, METHOD_LR3};
    return CANONICAL[inquiry->round / WAYS_TO_ASK];
}

static void ask_table(ConflictAnalysis *inquiry)
{
    Method method = canonical_of_round(inquiry);
    ConflictFate answer =
        other_methods_compare(inquiry->explainer->stronger, method, &inquiry->conflict.cell);
    inquiry->put_off = answer == TABLE_PUT_OFF;
    if (answer == CONFLICT_GONE)
        blame_method(inquiry, method);
    if (answer == TABLE_TOO_LARGE && inquiry->conflict.unchecked == NO_METHOD)
        inquiry->conflict.unchecked = method;
}

/* LR(k) has the conflict just if twins can read k tokens, which spares building its table. That
 * does not hold where the cell has lost an action to precedence, which may be back in a split
 * state, or holds one that only a shorter lookahead would need. */
static bool twins_can_tell(const ConflictAnalysis *inquiry, size_t depth)
{
    const Conflict *conflict = &inquiry->conflict;
    return conflict->cell.discarded_count == 0 && inquiry->needed.count > 1 &&
           (inquiry->needed.count == conflict->cell.count || depth >= conflict->lookahead.count);
}

static bool begin_lookahead(ConflictAnalysis *inquiry)
{
    size_t depth = inquiry->round / WAYS_TO_ASK + 1, way = inquiry->round % WAYS_TO_ASK;
    if (depth > MAX_LOOKAHEAD || !is_undecided(inquiry))
        return false;
    if (way == ASK_TWINS)
        inquiry->stays = inquiry->depth >= depth;
    SearchGoal goal = conflict_analysis_goal(inquiry);
    goal.depth = depth;
    goal.lookahead.count = MIN(goal.lookahead.count, depth);
    goal.ignore_precedence = true;
    goal.apart = way == ASK_TWINS_APART;
    if (!inquiry->stays && way == ASK_TABLE)
        ask_table(inquiry);
    else if (!inquiry->stays && twins_can_tell(inquiry, depth))
        conflict_analysis_launch(inquiry, goal);
    return true;
}

static bool conclude_lookahead(ConflictAnalysis *inquiry, SearchStatus status)
{
    if (status == SEARCH_EXHAUSTED)
        blame_method(inquiry, canonical_of_round(inquiry));
    if (inquiry->round % WAYS_TO_ASK == ASK_TWINS_APART)
        return false;
    if (inquiry->round / WAYS_TO_ASK + 1 >= inquiry->conflict.lookahead.count)
        note_depth(inquiry);
    inquiry->stays = status == SEARCH_FOUND;
    return false;
}

/* With no better verdict in sight, two trees count even if precedence rules one out. */
static bool begin_overruled(ConflictAnalysis *inquiry)
{
    if (inquiry->round > 0 || !is_undecided(inquiry) || inquiry->grammar->level_count == 0)
        return false;
    SearchGoal goal = conflict_analysis_goal(inquiry);
    goal.ignore_precedence = true;
    if (inquiry->overruled_pair[0]) {
        conflict_analysis_set_pair(inquiry, inquiry->overruled_at, inquiry->overruled_pair);
        inquiry->conflict.verdict = VERDICT_AMBIGUOUS;
    } else if (goal.action_count > 1) {
        conflict_analysis_launch(inquiry, goal);
    }
    return true;
}

static bool conclude_overruled(ConflictAnalysis *inquiry, SearchStatus status)
{
    inquiry->conflict.ambiguity_excluded = status == SEARCH_EXHAUSTED;
    if (status == SEARCH_FOUND) {
        SearchPath trail = search_path(inquiry->search_arena, inquiry->search);
        const Counterexample *both[] = {conflict_analysis_example(inquiry, 0),
                                        conflict_analysis_example(inquiry, 1)};
        conflict_analysis_set_pair(inquiry, trail.actions, both);
        inquiry->conflict.verdict = VERDICT_AMBIGUOUS;
    }
    return false;
}

/* Examples that were found one by one may happen to be two trees of one sentence. */
static bool begin_coincidence(ConflictAnalysis *inquiry)
{
    Conflict *conflict = &inquiry->conflict;
    size_t second = inquiry->round + 1;
    if (second == conflict->cell.count || !is_undecided(inquiry))
        return false;
    const Counterexample *b = conflict->actions[second].example;
    for (size_t first = 0; b && first < second && is_undecided(inquiry); first++) {
        const Counterexample *a = conflict->actions[first].example;
        if (a && counterexamples_unify(a, b)) {
            conflict->verdict = VERDICT_AMBIGUOUS;
            conflict->pair[0] = first;
            conflict->pair[1] = second;
        }
    }
    return true;
}

const Stage same_states_stage = {begin_same_states, NULL};
const Stage ambiguity_stage = {begin_ambiguity, conclude_ambiguity};
const Stage lookahead_stage = {begin_lookahead, conclude_lookahead};
const Stage overruled_stage = {begin_overruled, conclude_overruled};
const Stage coincidence_stage = {begin_coincidence, NULL};
