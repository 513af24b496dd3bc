#include "counterexample/stack_suffixes.h"

/* A longer lap is left to the search's limit on steps, so that a push takes constant time. */
enum { LONGEST_LAP = 16 };

static bool closes_empty_lap(const StackSuffixes *tops, SuffixId below, StateId state)
{
    const Automaton *automaton = costs_automaton(tops->costs);
    const Symbol *symbols = automaton_grammar(automaton)->symbols;
    StateId at = state;
    for (int length = 0; length < LONGEST_LAP && below != NO_SUFFIX; length++) {
        if (!symbols[automaton_entry_symbol(automaton, at)].nullable)
            return false;
        at = tops->list.items[below].finish.state;
        if (automaton_core(automaton, at) == automaton_core(automaton, state))
            return true;
        below = tops->list.items[below].below;
    }
    return false;
}

SuffixId suffixes_push(StackSuffixes *tops, SuffixId below, StateId state)
{
    const int32_t key[] = {below, state};
    bool added;
    SuffixId number = intern_add(tops->arena, &tops->numbers, key, sizeof key, &added);
    tops->pushes++;
    if (!added)
        return number;
    StackSuffix top = {.below = below, .lowest = state};
    if (below == NO_SUFFIX) {
        top.finish = costs_finish(tops->costs, state);
    } else {
        const StackSuffix *rest = &tops->list.items[below];
        top.lowest = rest->lowest;
        top.height = rest->height + 1;
        top.empty_laps = rest->empty_laps + closes_empty_lap(tops, below, state);
        top.finish = costs_finish_after(tops->arena, tops->costs, &rest->finish, state);
    }
    VEC_PUSH(tops->arena, &tops->list, top);
    return number;
}

SuffixId suffixes_reduce(StackSuffixes *tops, SuffixId top, const Automaton *automaton,
                         RuleId number)
{
    const Rule *rule = &automaton_grammar(automaton)->rules[number];
    for (int i = 0; i < rule->length; i++)
        top = tops->list.items[top].below;
    StateId target = automaton_goto(automaton, tops->list.items[top].finish.state, rule->lhs);
    /* Only the symbol at the root of a whole tree has no transition. */
    return target == NO_STATE ? STACK_ACCEPTED : suffixes_push(tops, top, target);
}

SuffixId suffixes_extend(StackSuffixes *tops, SuffixId top, StateId state)
{
    for (; top != NO_SUFFIX; top = tops->list.items[top].below)
        VEC_PUSH(tops->arena, &tops->buffer, tops->list.items[top].finish.state);
    top = suffixes_push(tops, NO_SUFFIX, state);
    while (tops->buffer.count > 0)
        top = suffixes_push(tops, top, VEC_POP(&tops->buffer));
    return top;
}
