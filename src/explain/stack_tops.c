#include "pebblr/explain/stack_tops.h"

/* A longer lap is left to the search's limit on steps, so that a push takes constant time. */
enum { LONGEST_LAP = 16 };

static bool closes_empty_lap(const StackTops *tops, TopId below, StateId state)
{
    const Automaton *automaton = atlas_automaton(tops->atlas);
    const Symbol *symbols = automaton_grammar(automaton)->symbols;
    StateId at = state;
    for (int length = 0; length < LONGEST_LAP && below != NO_TOP; length++) {
        if (!symbols[automaton_entry_symbol(automaton, at)].nullable)
            return false;
        at = tops->list.items[below].outlook.state;
        if (automaton_core(automaton, at) == automaton_core(automaton, state))
            return true;
        below = tops->list.items[below].below;
    }
    return false;
}

TopId tops_push(StackTops *tops, TopId below, StateId state)
{
    const int32_t key[] = {below, state};
    bool added;
    TopId number = intern_add(tops->arena, &tops->numbers, key, sizeof key, &added);
    tops->pushes++;
    if (!added)
        return number;
    StackTop top = {.below = below, .lowest = state};
    if (below == NO_TOP) {
        top.outlook = atlas_outlook(tops->atlas, state);
    } else {
        const StackTop *rest = &tops->list.items[below];
        top.lowest = rest->lowest;
        top.height = rest->height + 1;
        top.empty_laps = rest->empty_laps + closes_empty_lap(tops, below, state);
        top.outlook = atlas_outlook_after(tops->arena, tops->atlas, &rest->outlook, state);
    }
    VEC_PUSH(tops->arena, &tops->list, top);
    return number;
}

TopId tops_reduce(StackTops *tops, TopId top, const Automaton *automaton, RuleId number)
{
    const Rule *rule = &automaton_grammar(automaton)->rules[number];
    for (int i = 0; i < rule->length; i++)
        top = tops->list.items[top].below;
    StateId target = automaton_goto(automaton, tops->list.items[top].outlook.state, rule->lhs);
    /* Only the symbol at the root of a whole tree has no transition. */
    return target == NO_STATE ? STACK_ACCEPTED : tops_push(tops, top, target);
}

TopId tops_underlay(StackTops *tops, TopId top, StateId state)
{
    for (; top != NO_TOP; top = tops->list.items[top].below)
        VEC_PUSH(tops->arena, &tops->buffer, tops->list.items[top].outlook.state);
    top = tops_push(tops, NO_TOP, state);
    while (tops->buffer.count > 0)
        top = tops_push(tops, top, VEC_POP(&tops->buffer));
    return top;
}
