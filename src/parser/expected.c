#include "pebblr/parser/expected.h"

/* Following every choice is cubic on ambiguous grammars. Past this the parser's own stack tells. */
enum { BASIC_EFFORT = 2000000, EFFORT_A_TOKEN = 12 };

static bool can_continue(Machine *machine, Stack stack, SymbolId next)
{
    pebble_survivors(machine->pebble, stack, next, machine->arena, &machine->moves);
    if (machine->moves.count == 0 || machine->grammar->symbols[next].precedence == 0)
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

typedef VEC(size_t) StepNumbers;

/* The last of the choices before which the parse could still have got further than `own`. */
static size_t fatal_choice(Machine *machine, const StepNumbers *choices, Reach own, size_t *effort)
{
    size_t low = 0;
    size_t high = choices->count;
    while (high - low > 1) {
        size_t middle = low + (high - low) / 2;
        Reach reach = reach_from(machine, choices->items[middle] - 1, effort);
        if (gets_further(reach, own))
            low = middle;
        else
            high = middle;
    }
    return choices->items[low];
}

static void take_reach(const Run *run, ParseError *error, Reach reach)
{
    error->position = reach.position;
    error->found = input_terminal(run->input, run->grammar, reach.position);
    error->expected = reach.expected;
}

/* Until the first error the stack stands for the input read, so other parses can be followed. */
static void examine_other_parses(Machine *machine, ParseError *error)
{
    const Run *run = machine->run;
    size_t effort = BASIC_EFFORT + EFFORT_A_TOKEN * run->input->count;
    size_t unbiased = step_before_seeing(machine, error->step, error->position);
    Reach own = {.position = error->position};
    if (machine->reach > 1) {
        Reach reach = reach_from(machine, unbiased, &effort);
        if (reach.known && !reach.sentence && run->recovery == RECOVER_NONE)
            take_reach(run, error, reach);
    }
    StepNumbers choices = {0};
    for (size_t step = 1; step <= error->step; step++)
        if (run_step(run, step)->chosen)
            VEC_PUSH(machine->arena, &choices, step);
    if (choices.count == 0)
        return;
    if (machine->reach > 1) {
        Reach reach = reach_from(machine, VEC_LAST(&choices), &effort);
        own.position = reach.known && !reach.sentence ? reach.position : own.position;
    }
    Reach best = reach_from(machine, MIN(unbiased, choices.items[0] - 1), &effort);
    error->unverified = !best.known;
    if (gets_further(best, own)) {
        error->blamed_step = fatal_choice(machine, &choices, own, &effort);
        bitset_remove(&error->expected, error->found);
    }
    bool stays = run->recovery == RECOVER_NONE || best.position == error->position;
    if (best.known && !best.sentence && stays)
        take_reach(run, error, best);
}

void error_examine(Machine *machine, ParseError *error)
{
    const Run *run = machine->run;
    size_t unreduced = error->step;
    while (run_step(run, unreduced)->kind == STEP_REDUCE)
        unreduced--;
    error->expected = expected_at(machine, unreduced);
    if (run->errors.count == 1)
        examine_other_parses(machine, error);
    /* As in Yacc, `error` is nothing that a text could hold. */
    if (run->grammar->error_token != NO_SYMBOL)
        bitset_remove(&error->expected, run->grammar->error_token);
}
