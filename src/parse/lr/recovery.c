/* What all recoveries share, and panic mode. */
#include "pebblr/parse/lr/recovery.h"

enum { BASIC_EFFORT = 4000000, EFFORT_A_TOKEN = 40 };

bool recovery_may_skip(const Trace *trace, size_t position)
{
    return input_terminal(trace->input, trace->grammar, position) != trace->grammar->end_marker;
}

bool recovery_may_insert(const Grammar *grammar, SymbolId terminal)
{
    return grammar->symbols[terminal].useful && terminal != grammar->end_marker &&
           terminal != grammar->error_token;
}

bool recovery_is_exhausted(const MoveDecider *decider)
{
    return decider->effort > BASIC_EFFORT + EFFORT_A_TOKEN * decider->trace->input->count;
}

BitSet panic_synchronisers(Arena *arena, const Grammar *grammar)
{
    BitSet closers = {0};
    BitSet others = {0};
    for (RuleId id = 0; id < grammar->rule_count; id++) {
        const Rule *rule = &grammar->rules[id];
        for (int i = 0; rule->useful && i < rule->length; i++)
            if (grammar_is_terminal(grammar, rule->rhs[i]))
                bitset_insert(arena, i > 0 && i == rule->length - 1 ? &closers : &others,
                              rule->rhs[i]);
    }
    bitset_subtract(&closers, &others);
    if (grammar->error_token != NO_SYMBOL)
        bitset_remove(&closers, grammar->error_token);
    SymbolId semicolon = grammar_find(grammar, ";");
    if (grammar_is_terminal(grammar, semicolon))
        bitset_insert(arena, &closers, semicolon);
    bitset_insert(arena, &closers, grammar->end_marker);
    return closers;
}

void recovery_resume(MoveDecider *decider, Trace *trace, Resumption at)
{
    while (VEC_LAST(&trace->steps).top != at.stack)
        trace_pop(trace);
    while (VEC_LAST(&trace->steps).position < at.position)
        trace_skip(trace);
    trace_assume(trace, at.symbol, stack_goto(&decider->stacks, at.stack, at.symbol));
}

static bool has_rule_ending_in(const Grammar *grammar, SymbolId nonterminal, SymbolId last)
{
    RuleList rules = grammar_rules_of(grammar, nonterminal);
    for (size_t i = 0; i < rules.count; i++) {
        SymbolList rhs = grammar_rhs(grammar, rules.ids[i]);
        if (rhs.count > 0 && rhs.ids[rhs.count - 1] == last)
            return true;
    }
    return false;
}

/* Looks down the stack for a nonterminal after which the token at `position` can be shifted.
 * Unless `last` is NO_SYMBOL, the nonterminal must be one that ends in it. */
static bool find_resumption(MoveDecider *decider, size_t position, SymbolId last, Resumption *found)
{
    const Grammar *grammar = decider->grammar;
    Stacks *stacks = &decider->stacks;
    SymbolId next = input_terminal(decider->trace->input, grammar, position);
    Stack stack = VEC_LAST(&decider->trace->steps).top;
    for (; !recovery_is_exhausted(decider); stack = stack_pop(stacks, stack, 1)) {
        decider->effort++;
        for (SymbolId symbol = grammar->terminal_count; symbol < grammar->added_start; symbol++) {
            bool is_goal = stack == NO_NODE && symbol == grammar->start;
            if (!bitset_has(&grammar->follow[symbol], next) ||
                (!is_goal && stack_goto(stacks, stack, symbol) == NO_STATE) ||
                (last != NO_SYMBOL && !has_rule_ending_in(grammar, symbol, last)))
                continue;
            *found = (Resumption){stack, symbol, position};
            if (decider_distance(decider, stack_push(stacks, stack, symbol), position, 1) > 0)
                return true;
        }
        if (stack == NO_NODE)
            break;
    }
    return false;
}

/* As in the Dragon book: the damaged stretch counts as some nonterminal, and ends just before or
 * just after the first synchronising token that allows it. */
bool recover_in_panic(MoveDecider *decider, Trace *trace, const BitSet *synchronisers)
{
    for (size_t position = VEC_LAST(&trace->steps).position;; position++) {
        SymbolId terminal = input_terminal(trace->input, trace->grammar, position);
        bool is_last = !recovery_may_skip(trace, position);
        Resumption at;
        if (bitset_has(synchronisers, terminal) &&
            (find_resumption(decider, position, NO_SYMBOL, &at) ||
             (!is_last && find_resumption(decider, position + 1, terminal, &at)))) {
            recovery_resume(decider, trace, at);
            return true;
        }
        if (is_last)
            return false;
    }
}
