#include "parse/lr/expected.h"

/* Whether `next` could be shifted after this stack. The pebble method's test says so, unless
 * precedence may take the move away: then the parser's own moves are tried out. */
static bool can_continue(MoveDecider *decider, Stack stack, SymbolId next)
{
    pebble_survivors(decider->pebble, stack, next, decider->arena, &decider->moves);
    if (decider->moves.count == 0 ||
        !grammar_may_resolve(decider->grammar, decider->grammar->symbols[next].precedence))
        return decider->moves.count > 0;
    if (decider->reach > 1 && decider->trace->recovery == RECOVER_NONE)
        return true;
    Advance advance = decider_advance(decider, stack, (Ahead){{next}, 1});
    return advance.shifted || advance.accepted || advance.met_conflict;
}

static BitSet expected_at(MoveDecider *decider, size_t step)
{
    BitSet expected = {0};
    for (SymbolId next = 0; next < decider->grammar->terminal_count; next++)
        if (can_continue(decider, trace_step(decider->trace, step)->top, next))
            bitset_insert(decider->trace->arena, &expected, next);
    return expected;
}

/* The last step at which the parser had not yet acted on the token at `position`. */
static size_t step_before_seeing(const MoveDecider *decider, size_t step, size_t position)
{
    const Trace *trace = decider->trace;
    while (step > 0 && trace_step(trace, step - 1)->position + decider->reach > position)
        step--;
    return step;
}

static bool gets_further(Reach reach, Reach other)
{
    return reach.known && (reach.sentence || reach.position > other.position);
}

static void take_reach(const Trace *trace, ParseError *error, Reach reach)
{
    error->position = reach.position;
    error->found = input_terminal(trace->input, trace->grammar, reach.position);
    error->expected = reach.expected;
}

/* Without stacks to search, the pebble method's choices are followed as SLR(1) would settle them,
 * which may rule out too much. Then only the rules can show that no choice gets further. */
static bool is_surely_furthest(MoveDecider *decider, Reach reach, size_t *effort)
{
    if (decider->by_table || decider->grammar->level_count == 0)
        return true;
    return reach_target(decider_by_rules(decider), (Target){0, NO_MOVE, reach.position}, effort) ==
           FOUND_NO;
}

/* Until the first error the stack stands for the input read, so other parses can be followed. */
static void examine_other_parses(MoveDecider *decider, ParseError *error, size_t unbiased)
{
    const Trace *trace = decider->trace;
    size_t effort = reach_effort(trace->input);
    Reach own = {.position = error->position};
    if (decider->reach > 1) {
        Reach reach = reach_from(decider, unbiased, &effort);
        if (reach.known && !reach.sentence && trace->recovery == RECOVER_NONE)
            take_reach(trace, error, reach);
    }
    size_t first_choice = 0;
    size_t last_choice = 0;
    for (size_t step = 1; step <= error->step; step++) {
        last_choice = trace_step(trace, step)->chosen ? step : last_choice;
        first_choice = first_choice ? first_choice : last_choice;
    }
    if (last_choice == 0)
        return;
    if (decider->reach > 1) {
        Reach reach = reach_from(decider, last_choice, &effort);
        own.position = reach.known && !reach.sentence ? reach.position : own.position;
    }
    Reach best = reach_from(decider, MIN(unbiased, first_choice - 1), &effort);
    error->unverified =
        !best.known || (!best.sentence && !is_surely_furthest(decider, best, &effort));
    if (error->unverified)
        return;
    if (gets_further(best, own)) {
        error->blame = blame_choice(decider, best);
        error->unverified = !error->blame.found;
        if (error->unverified)
            return;
        bitset_remove(&error->expected, error->found);
    }
    if (!best.sentence && (trace->recovery == RECOVER_NONE || best.position == error->position))
        take_reach(trace, error, best);
}

void error_examine(MoveDecider *decider, ParseError *error)
{
    const Trace *trace = decider->trace;
    size_t unreduced = error->step;
    while (trace_step(trace, unreduced)->kind == STEP_REDUCE)
        unreduced--;
    error->expected = expected_at(decider, unreduced);
    size_t unbiased = step_before_seeing(decider, error->step, error->position);
    if (trace->errors.count == 1)
        examine_other_parses(decider, error, unbiased);
    else
        blame_choice_since_recovery(decider, error);
    blame_declaration(decider, error, unbiased);
    /* As in Yacc, `error` is nothing that a text could hold. */
    if (trace->grammar->error_token != NO_SYMBOL)
        bitset_remove(&error->expected, trace->grammar->error_token);
}
