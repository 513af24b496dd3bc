#include "counterexample/stack_suffixes.h"

#include <assert.h>

/* A longer cycle is left to the search's limit on steps, so that a push takes constant time. */
enum { LONGEST_CYCLE = 16 };

static bool closes_nullable_cycle(const StackSuffixes *suffixes, SuffixId below, StateId state)
{
    const Automaton *automaton = costs_automaton(suffixes->costs);
    const Symbol *symbols = automaton_grammar(automaton)->symbols;
    StateId at = state;
    for (int length = 0; length < LONGEST_CYCLE && below != NO_SUFFIX; length++) {
        if (!symbols[automaton_entry_symbol(automaton, at)].nullable)
            return false;
        at = suffix_at(suffixes, below)->finish.state;
        if (automaton_core(automaton, at) == automaton_core(automaton, state))
            return true;
        below = suffix_at(suffixes, below)->below;
    }
    return false;
}

SuffixId suffixes_push(StackSuffixes *suffixes, SuffixId below, StateId state)
{
    const int32_t key[] = {below, state};
    bool added;
    SuffixId number = intern_add(suffixes->arena, &suffixes->numbers, key, sizeof key, &added);
    suffixes->pushes++;
    if (!added)
        return number;
    StackSuffix top = {.below = below, .lowest = state};
    if (below == NO_SUFFIX) {
        top.finish = costs_finish(suffixes->costs, state);
    } else {
        const StackSuffix *rest = suffix_at(suffixes, below);
        top.lowest = rest->lowest;
        top.height = rest->height + 1;
        top.nullable_cycles = rest->nullable_cycles + closes_nullable_cycle(suffixes, below, state);
        top.finish = costs_finish_after(suffixes->arena, suffixes->costs, &rest->finish, state);
    }
    assert((size_t)number == suffixes->list.count);
    VEC_PUSH(suffixes->arena, &suffixes->list, top);
    return number;
}

SuffixId suffixes_reduce(StackSuffixes *suffixes, SuffixId top, const Automaton *automaton,
                         RuleId number)
{
    const Rule *rule = &automaton_grammar(automaton)->rules[number];
    assert(suffix_at(suffixes, top)->height >= rule->length);
    for (int i = 0; i < rule->length; i++)
        top = suffix_at(suffixes, top)->below;
    StateId target = automaton_goto(automaton, suffix_at(suffixes, top)->finish.state, rule->lhs);
    /* Only the symbol at the root of a whole tree has no transition. */
    return target == NO_STATE ? STACK_ACCEPTED : suffixes_push(suffixes, top, target);
}

SuffixId suffixes_extend(StackSuffixes *suffixes, SuffixId top, StateId state)
{
    for (; top != NO_SUFFIX; top = suffix_at(suffixes, top)->below)
        VEC_PUSH(suffixes->arena, &suffixes->buffer, suffix_at(suffixes, top)->finish.state);
    top = suffixes_push(suffixes, NO_SUFFIX, state);
    while (suffixes->buffer.count > 0)
        top = suffixes_push(suffixes, top, VEC_POP(&suffixes->buffer));
    return top;
}
