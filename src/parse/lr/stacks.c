#include "pebblr/parse/lr/stacks.h"

StateId stack_goto(const Stacks *stacks, Stack stack, SymbolId symbol)
{
    StateId state = stack_top(stacks, stack).state;
    return state == NO_STATE ? NO_STATE : automaton_goto(stacks->trace->automaton, state, symbol);
}

Stack stack_push(Stacks *stacks, Stack stack, SymbolId symbol)
{
    StackTop top = {stack, symbol, stack_goto(stacks, stack, symbol),
                    stack_top(stacks, stack).depth + 1};
    return NO_NODE - 1 - intern_add(stacks->arena, &stacks->trials, &top, sizeof top, NULL);
}

Stack stack_reduce(Stacks *stacks, Stack stack, RuleId rule)
{
    const Rule *reduced = &stacks->trace->grammar->rules[rule];
    return stack_push(stacks, stack_pop(stacks, stack, reduced->length), reduced->lhs);
}

bool stack_is_goal(const Stacks *stacks, Stack stack, SymbolId next)
{
    const Grammar *grammar = stacks->trace->grammar;
    if (next != grammar->end_marker)
        return false;
    StackTop top = stack_top(stacks, stack);
    return top.depth == 1 && top.symbol == grammar->start;
}
