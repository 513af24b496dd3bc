/* The stages of an inquiry that find a sentence for one action. */
#include "pebblr/explain/inquiry.h"

/* A cell can hold every rule of a long chain, and then each example is as long as the chain. */
enum { EXAMPLE_STEPS = 400000, MOST_ACTIONS_WITH_EXAMPLES = 100 };

static Quest quest_alone(const Inquiry *inquiry, const Contender *contender)
{
    Quest quest = inquiry_quest(inquiry);
    quest.actions = &contender->action;
    quest.action_count = 1;
    quest.max_steps = EXAMPLE_STEPS;
    return quest;
}

/* Two rounds an action: the second disregards precedence, if the first found nothing. */
static bool begin_example(Inquiry *inquiry)
{
    if (inquiry->round / 2 == MIN(inquiry->conflict.cell.count, MOST_ACTIONS_WITH_EXAMPLES))
        return false;
    const Contender *contender = &inquiry->conflict.contenders[inquiry->round / 2];
    Quest quest = quest_alone(inquiry, contender);
    quest.ignore_precedence = inquiry->round % 2;
    if (!quest.ignore_precedence && inquiry->grammar->level_count > 0)
        quest.max_steps = inquiry->explainer->steps;
    if (contender->needed && !contender->example &&
        (!quest.ignore_precedence || inquiry->grammar->level_count > 0))
        inquiry_launch(inquiry, quest);
    return true;
}

static bool conclude_example(Inquiry *inquiry, SearchStatus status)
{
    if (status != SEARCH_FOUND)
        return false;
    Contender *contender = &inquiry->conflict.contenders[inquiry->round / 2];
    const Witness *witness = inquiry_witness(inquiry, 0);
    if (!contender->example || !witness->overruled)
        contender->example = witness;
    return witness->overruled && inquiry->round % 2 == 0;
}

static bool begin_elsewhere(Inquiry *inquiry)
{
    const Conflict *conflict = &inquiry->conflict;
    if (inquiry->round == MIN(conflict->cell.count, MOST_ACTIONS_WITH_EXAMPLES))
        return false;
    const Contender *contender = &conflict->contenders[inquiry->round];
    if (contender->needed || contender->action.kind != ACTION_REDUCE ||
        method_family(automaton_method(conflict->automaton)) != FAMILY_SLR)
        return true;
    Quest quest = quest_alone(inquiry, contender);
    StateId end = (StateId)automaton_state_count(conflict->automaton);
    for (quest.state = 0; quest.state < end && !inquiry->search; quest.state++) {
        if (table_reduce_set(conflict->automaton, quest.state, contender->action.target).words &&
            stronger_needs(inquiry->explainer->stronger, quest.state, conflict->cell.lookahead,
                           contender->action)) {
            quest.ignore_precedence = true;
            inquiry_launch(inquiry, quest);
        }
    }
    return true;
}

static bool conclude_elsewhere(Inquiry *inquiry, SearchStatus status)
{
    if (status == SEARCH_FOUND)
        inquiry->conflict.contenders[inquiry->round].elsewhere = inquiry_witness(inquiry, 0);
    return false;
}

/* Two sentences that begin alike for as long as possible show best why lookahead fails. */
static bool begin_alike(Inquiry *inquiry)
{
    Conflict *conflict = &inquiry->conflict;
    const Trail *trail = &inquiry->deepest;
    if (inquiry->round == 2 || conflict->verdict == VERDICT_AMBIGUOUS ||
        inquiry->depth < conflict->lookahead.count)
        return false;
    inquiry_set_pair(inquiry, trail->actions, NULL);
    conflict->shared = trail->tokens;
    Quest quest = quest_alone(inquiry, &conflict->contenders[conflict->pair[inquiry->round]]);
    quest.prefix = trail->prefix;
    quest.lookahead = trail->tokens;
    quest.max_steps = inquiry->explainer->steps;
    inquiry_launch(inquiry, quest);
    return true;
}

static bool conclude_alike(Inquiry *inquiry, SearchStatus status)
{
    const Witness *witness = status == SEARCH_FOUND ? inquiry_witness(inquiry, 0) : NULL;
    if (witness && !witness->overruled)
        inquiry->conflict.contenders[inquiry->conflict.pair[inquiry->round]].example = witness;
    return false;
}

const Stage example_stage = {begin_example, conclude_example};
const Stage elsewhere_stage = {begin_elsewhere, conclude_elsewhere};
const Stage alike_stage = {begin_alike, conclude_alike};
