#include "pebblr/parser/expected.h"

static bool can_continue(Machine *machine, Stack stack, SymbolId next)
{
    pebble_survivors(machine->pebble, stack, next, machine->arena, &machine->moves);
    if (machine->moves.count == 0 ||
        !grammar_may_settle(machine->grammar, machine->grammar->symbols[next].precedence))
        return machine->moves.count > 0;
    if (machine->reach > 1 && machine->run->recovery == RECOVER_NONE)
        return true;
    Advance advance = machine_advance(machine, stack, (Ahead){{next}, 1});
    return advance.shifted || advance.accepted || advance.met_conflict;
}

static BitSet expected_at(Machine *machine, size_t step)
{
    BitSet expected = {0};
    for (SymbolId next = 0; next < machine->grammar->terminal_count; next++)
        if (can_continue(machine, run_step(machine->run, step)->top, next))
            bitset_insert(machine->run->arena, &expected, next);
    return expected;
}

/* The last step at which the parser had not yet acted on the token at `position`. */
static size_t step_before_seeing(const Machine *machine, size_t step, size_t position)
{
    const Run *run = machine->run;
    while (step > 0 && run_step(run, step - 1)->position + machine->reach > position)
        step--;
    return step;
}

static bool gets_further(Reach reach, Reach other)
{
    return reach.known && (reach.sentence || reach.position > other.position);
}

static void take_reach(const Run *run, ParseError *error, Reach reach)
{
    error->position = reach.position;
    error->found = input_terminal(run->input, run->grammar, reach.position);
    error->expected = reach.expected;
}

/* Without stacks to search, the pebble method's choices are followed as SLR(1) would settle them,
 * which may rule out too much. Then only the rules can show that no choice gets further. */
static bool is_surely_furthest(Machine *machine, Reach reach, size_t *effort)
{
    if (machine->by_table || machine->grammar->level_count == 0)
        return true;
    return reach_target(machine_by_rules(machine), (Target){0, NO_MOVE, reach.position}, effort) ==
           FOUND_NO;
}

/* Until the first error the stack stands for the input read, so other parses can be followed. */
static void examine_other_parses(Machine *machine, ParseError *error, size_t unbiased)
{
    const Run *run = machine->run;
    size_t effort = reach_effort(run->input);
    Reach own = {.position = error->position};
    if (machine->reach > 1) {
        Reach reach = reach_from(machine, unbiased, &effort);
        if (reach.known && !reach.sentence && run->recovery == RECOVER_NONE)
            take_reach(run, error, reach);
    }
    size_t first_choice = 0;
    size_t last_choice = 0;
    for (size_t step = 1; step <= error->step; step++) {
        last_choice = run_step(run, step)->chosen ? step : last_choice;
        first_choice = first_choice ? first_choice : last_choice;
    }
    if (last_choice == 0)
        return;
    if (machine->reach > 1) {
        Reach reach = reach_from(machine, last_choice, &effort);
        own.position = reach.known && !reach.sentence ? reach.position : own.position;
    }
    Reach best = reach_from(machine, MIN(unbiased, first_choice - 1), &effort);
    error->unverified =
        !best.known || (!best.sentence && !is_surely_furthest(machine, best, &effort));
    if (error->unverified)
        return;
    if (gets_further(best, own)) {
        error->blame = blame_choice(machine, best);
        error->unverified = !error->blame.found;
        if (error->unverified)
            return;
        bitset_remove(&error->expected, error->found);
    }
    if (!best.sentence && (run->recovery == RECOVER_NONE || best.position == error->position))
        take_reach(run, error, best);
}

void error_examine(Machine *machine, ParseError *error)
{
    const Run *run = machine->run;
    size_t unreduced = error->step;
    while (run_step(run, unreduced)->kind == STEP_REDUCE)
        unreduced--;
    error->expected = expected_at(machine, unreduced);
    size_t unbiased = step_before_seeing(machine, error->step, error->position);
    if (run->errors.count == 1)
        examine_other_parses(machine, error, unbiased);
    else
        blame_choice_since_recovery(machine, error);
    blame_declaration(machine, error, unbiased);
    /* As in Yacc, `error` is nothing that a text could hold. */
    if (run->grammar->error_token != NO_SYMBOL)
        bitset_remove(&error->expected, run->grammar->error_token);
}
