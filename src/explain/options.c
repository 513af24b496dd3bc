/* Why one option survives or fails. */
#include "pebblr/explain/moves.h"
#include "pebblr/explain/settled.h"

enum { SYMBOLS_SHOWN = 5 };

static const char *say_prefix(const Voice *voice, const Machine *machine, Stack stack)
{
    return say_stack(voice, &machine->stacks, stack, SYMBOLS_SHOWN);
}

static const char *say_survival(const Voice *voice, Machine *machine, SymbolId next,
                                const Option *option)
{
    Stacks *stacks = &machine->stacks;
    const char *after = say_prefix(voice, machine, option->after);
    if (option->move == MOVE_ACCEPT)
        return say(voice, "%s is the goal", say_goal_configuration(voice));
    if (option->move == MOVE_SHIFT)
        return say(voice, "%s leads to %s", after,
                   say_state_in_words(voice, stack_top(stacks, option->after).state));
    if (option->cut_short)
        return say(voice, "%s is accepted, and a long run of reductions gets to %s", after,
                   say_symbol(voice, next));

    const char *more =
        option->further == 0
            ? ""
            : say(voice, "after %s, ", text_count(voice->arena, option->further, "more reduction"));
    if (stack_is_goal(stacks, option->end, next))
        return say(voice, "%s%s is reached", more, say_goal_configuration(voice));
    Stack shifted = stack_push(stacks, option->end, next);
    return say(voice, "%s%s leads to %s", *more ? more : "then ",
               say_prefix(voice, machine, shifted),
               say_state_in_words(voice, stack_top(stacks, shifted).state));
}

static const char *say_fall(const Voice *voice, const Machine *machine, const Option *option)
{
    StackTop top = stack_top(&machine->stacks, option->after);
    StateId from = stack_top(&machine->stacks, top.below).state;
    if (from == NO_STATE && stack_is_goal(&machine->stacks, top.below, voice->grammar->end_marker))
        return say(voice, "nothing can come after %s alone",
                   say_symbol(voice, voice->grammar->start));
    if (from == NO_STATE)
        return "the part left of the pebble is off the automaton already";
    return say(voice, "%s is not accepted: %s has no arrow on %s",
               say_prefix(voice, machine, option->after), say_state_in_words(voice, from),
               say_symbol(voice, top.symbol));
}

static const char *say_stranding(const Voice *voice, const Machine *machine, SymbolId next,
                                 const Option *option)
{
    const char *after = say_prefix(voice, machine, option->after);
    if (stack_top(&machine->stacks, option->after).state == NO_STATE)
        return say(voice, "%s alone ends the parse, and %s is still to come", after,
                   say_symbol(voice, next));
    if (next == voice->grammar->end_marker && !voice->grammar->end_marker_written)
        return say(voice, "%s is accepted, but does not reduce to %s", after,
                   say_symbol(voice, voice->grammar->start));
    return say(voice, "%s is accepted, but %s" TIE "%s is not%s", after, after,
               say_symbol(voice, next), option->further ? ", even if reduced further" : "");
}

const char *say_option_reason(const Voice *voice, Machine *machine, size_t step,
                              const Option *option)
{
    SymbolId next = run_ahead(machine->run, step, 0);
    switch (option->fate) {
    case FATE_FALLS_OFF:
        return say_fall(voice, machine, option);
    case FATE_STRANDED:
        return say_stranding(voice, machine, next, option);
    case FATE_OVERRULED:
        return say_settlement_briefly(voice, option->rival, next);
    default:
        if (!option->allowed)
            return "the table's cell does not hold it";
        return say_survival(voice, machine, next, option);
    }
}

const char *say_option_briefly(const Voice *voice, Machine *machine, size_t step,
                               const Option *option)
{
    const char *next = say_symbol(voice, run_ahead(machine->run, step, 0));
    StackTop top = stack_top(&machine->stacks, option->after);
    StateId from = stack_top(&machine->stacks, top.below).state;
    if (option->fate == FATE_FALLS_OFF && from != NO_STATE)
        return say(voice, "%s has no arrow on %s", say_state_in_words(voice, from),
                   say_symbol(voice, top.symbol));
    if (option->fate == FATE_STRANDED)
        return say(voice, "%s cannot follow it here", next);
    if (option->fate == FATE_SURVIVES && option->allowed && option->move == MOVE_SHIFT)
        return say(voice, "leads to %s", say_state_in_words(voice, top.state));
    if (option->fate == FATE_SURVIVES && option->allowed && option->move >= 0)
        return say(voice, "%s can follow it here", next);
    return say_option_reason(voice, machine, step, option);
}

const char *say_option_in_full(const Voice *voice, Machine *machine, size_t step,
                               const Option *option)
{
    const Run *run = machine->run;
    const char *move = say_lit(voice, say_move(voice, run, step, option->move));
    const char *reason = say_option_reason(voice, machine, step, option);
    const char *next = say_quoted_symbol(voice, run_ahead(run, step, 0));
    switch (option->fate) {
    case FATE_FALLS_OFF:
        return say(voice, "To %s would leave the prefix language, since %s.", move, reason);
    case FATE_STRANDED:
        return say(voice, "To %s would strand the next token, %s: %s.", move, next, reason);
    case FATE_OVERRULED:
        return say(voice, "To %s fits the next token too, but %s.", move, reason);
    default:
        if (!option->allowed)
            return say(voice, "To %s fits the next token, but %s.", move, reason);
        if (option->move < 0 || option->further == 0 || option->cut_short)
            return say(voice, "The option to %s survives: %s.", move, reason);
        return say(voice,
                   "The option to %s survives: it gives %s, and %s later that is %s, which "
                   "%s can follow.",
                   move, say_prefix(voice, machine, option->after),
                   text_count(voice->arena, option->further, "reduction"),
                   say_prefix(voice, machine, option->end), next);
    }
}

const char *say_dead_end(const Voice *voice, Machine *machine)
{
    const Run *run = machine->run;
    size_t before = run->wrong_step - 1;
    Option option = option_for(voice->arena, machine, before, run_move(run, run->wrong_step));
    const char *move = say_move(voice, run, before, option.move);
    const char *reason = say_option_reason(voice, machine, before, &option);
    if (option.fate == FATE_OVERRULED)
        return say(
            voice, "%s (%s): %s.",
            say_as(voice, ROLE_BAD, "The move in step %zu went against the declarations", before),
            move, reason);
    return say(voice, "%s (%s), because %s.",
               say_as(voice, ROLE_BAD, "A dead end since the move in step %zu", before), move,
               reason);
}
