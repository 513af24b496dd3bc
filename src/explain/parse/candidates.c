/* Why one candidate move survives or fails. */
#include "pebblr/explain/lr/resolution.h"
#include "pebblr/explain/parse/moves.h"

enum { SYMBOLS_SHOWN = 5 };

const CandidateMove *candidate_among(CandidateMoves candidates, Move move)
{
    for (size_t i = 0; i < candidates.count; i++)
        if (candidates.items[i].move == move)
            return &candidates.items[i];
    return NULL;
}

static const CandidateMove *find_rival(const MoveDecider *decider, CandidateMoves candidates,
                                       const CandidateMove *taken, bool with_empty_rules)
{
    static const MoveStatus order[] = {CANDIDATE_OVERRULED, CANDIDATE_STRANDED,
                                       CANDIDATE_FALLS_OFF};
    size_t ranks = !decider->by_table && taken->move == MOVE_SHIFT ? COUNT_OF(order) : 1;
    for (size_t rank = 0; rank < ranks; rank++) {
        for (size_t i = 0; i < candidates.count; i++) {
            const CandidateMove *rival = &candidates.items[i];
            if (rival->move != taken->move && rival->status == order[rank] && !rival->allowed &&
                (with_empty_rules || !candidate_fits_anywhere(decider->grammar, rival)))
                return rival;
        }
    }
    return NULL;
}

bool candidate_fits_anywhere(const Grammar *grammar, const CandidateMove *candidate)
{
    return candidate->move >= 0 && grammar->rules[candidate->move].length == 0 &&
           candidate->status == CANDIDATE_FALLS_OFF;
}

const CandidateMove *candidate_rival(const MoveDecider *decider, CandidateMoves candidates,
                                     const CandidateMove *taken)
{
    return find_rival(decider, candidates, taken, true);
}

const CandidateMove *candidate_brief_rival(const MoveDecider *decider, CandidateMoves candidates,
                                           const CandidateMove *taken)
{
    return find_rival(decider, candidates, taken, false);
}

static const char *say_prefix(const Printer *printer, const MoveDecider *decider, Stack stack)
{
    return say_stack(printer, &decider->stacks, stack, SYMBOLS_SHOWN);
}

static const char *say_survival(const Printer *printer, MoveDecider *decider, SymbolId next,
                                const CandidateMove *candidate)
{
    Stacks *stacks = &decider->stacks;
    const char *after = say_prefix(printer, decider, candidate->after);
    if (candidate->move == MOVE_ACCEPT)
        return say(printer, "%s is the goal", say_goal_configuration(printer));
    if (candidate->move == MOVE_SHIFT)
        return say(printer, "%s leads to %s", after,
                   say_state_in_words(printer, stack_top(stacks, candidate->after).state));
    if (candidate->cut_short)
        return say(printer, "%s is accepted, and a long run of reductions gets to %s", after,
                   say_symbol(printer, next));

    const char *more = candidate->further == 0
                           ? ""
                           : say(printer, "after %s, ",
                                 text_count(printer->arena, candidate->further, "more reduction"));
    if (stack_is_goal(stacks, candidate->end, next))
        return say(printer, "%s%s is reached", more, say_goal_configuration(printer));
    Stack shifted = stack_push(stacks, candidate->end, next);
    return say(printer, "%s%s leads to %s", *more ? more : "then ",
               say_prefix(printer, decider, shifted),
               say_state_in_words(printer, stack_top(stacks, shifted).state));
}

static const char *say_fall(const Printer *printer, const MoveDecider *decider,
                            const CandidateMove *candidate)
{
    StackTop top = stack_top(&decider->stacks, candidate->after);
    StateId from = stack_top(&decider->stacks, top.below).state;
    if (from == NO_STATE &&
        stack_is_goal(&decider->stacks, top.below, printer->grammar->end_marker))
        return say(printer, "nothing can come after %s alone",
                   say_symbol(printer, printer->grammar->start));
    if (from == NO_STATE)
        return "the part left of the pebble is off the automaton already";
    return say(printer, "%s is not accepted: %s has no arrow on %s",
               say_prefix(printer, decider, candidate->after), say_state_in_words(printer, from),
               say_symbol(printer, top.symbol));
}

static const char *say_stranding(const Printer *printer, const MoveDecider *decider, SymbolId next,
                                 const CandidateMove *candidate)
{
    const char *after = say_prefix(printer, decider, candidate->after);
    if (stack_top(&decider->stacks, candidate->after).state == NO_STATE)
        return say(printer, "%s alone ends the parse, and %s is still to come", after,
                   say_symbol(printer, next));
    if (next == printer->grammar->end_marker && !printer->grammar->end_marker_written)
        return say(printer, "%s is accepted, but does not reduce to %s", after,
                   say_symbol(printer, printer->grammar->start));
    return say(printer, "%s is accepted, but %s" TIE "%s is not%s", after, after,
               say_symbol(printer, next), candidate->further ? ", even if reduced further" : "");
}

const char *say_candidate_reason(const Printer *printer, MoveDecider *decider, size_t step,
                                 const CandidateMove *candidate)
{
    SymbolId next = trace_ahead(decider->trace, step, 0);
    switch (candidate->status) {
    case CANDIDATE_FALLS_OFF:
        return say_fall(printer, decider, candidate);
    case CANDIDATE_STRANDED:
        return say_stranding(printer, decider, next, candidate);
    case CANDIDATE_OVERRULED:
        return say_resolution_briefly(printer, candidate->overruled_by, next);
    default:
        if (!candidate->allowed)
            return "the table's cell does not hold it";
        return say_survival(printer, decider, next, candidate);
    }
}

const char *say_candidate_briefly(const Printer *printer, MoveDecider *decider, size_t step,
                                  const CandidateMove *candidate)
{
    const char *next = say_symbol(printer, trace_ahead(decider->trace, step, 0));
    StackTop top = stack_top(&decider->stacks, candidate->after);
    StateId from = stack_top(&decider->stacks, top.below).state;
    if (candidate->status == CANDIDATE_FALLS_OFF && from != NO_STATE)
        return say(printer, "%s has no arrow on %s", say_state_in_words(printer, from),
                   say_symbol(printer, top.symbol));
    if (candidate->status == CANDIDATE_STRANDED)
        return say(printer, "%s cannot follow it here", next);
    if (candidate->status == CANDIDATE_SURVIVES && candidate->allowed &&
        candidate->move == MOVE_SHIFT)
        return say(printer, "leads to %s", say_state_in_words(printer, top.state));
    if (candidate->status == CANDIDATE_SURVIVES && candidate->allowed && candidate->move >= 0)
        return say(printer, "%s can follow it here", next);
    return say_candidate_reason(printer, decider, step, candidate);
}

const char *say_candidate_in_full(const Printer *printer, MoveDecider *decider, size_t step,
                                  const CandidateMove *candidate)
{
    const Trace *trace = decider->trace;
    const char *move = say_lit(printer, say_move(printer, trace, step, candidate->move));
    const char *reason = say_candidate_reason(printer, decider, step, candidate);
    const char *next = say_quoted_symbol(printer, trace_ahead(trace, step, 0));
    switch (candidate->status) {
    case CANDIDATE_FALLS_OFF:
        return say(printer, "To %s would leave the prefix language, since %s.", move, reason);
    case CANDIDATE_STRANDED:
        return say(printer, "To %s would strand the next token, %s: %s.", move, next, reason);
    case CANDIDATE_OVERRULED:
        return say(printer, "To %s fits the next token too, but %s.", move, reason);
    default:
        if (!candidate->allowed)
            return say(printer, "To %s fits the next token, but %s.", move, reason);
        if (candidate->move < 0 || candidate->further == 0 || candidate->cut_short)
            return say(printer, "The option to %s survives: %s.", move, reason);
        return say(printer,
                   "The option to %s survives: it gives %s, and %s later that is %s, which "
                   "%s can follow.",
                   move, say_prefix(printer, decider, candidate->after),
                   text_count(printer->arena, candidate->further, "reduction"),
                   say_prefix(printer, decider, candidate->end), next);
    }
}

const char *say_brief_failure(const Printer *printer, const MoveDecider *decider,
                              const CandidateMove *candidate)
{
    StackTop top = stack_top(&decider->stacks, candidate->after);
    StateId from = stack_top(&decider->stacks, top.below).state;
    if (from == NO_STATE)
        return "the stack is off the automaton already";
    return say(printer, "%s has no arrow on %s", say_state_in_words(printer, from),
               candidate->move == MOVE_SHIFT ? "the next token" : "its left side");
}

const char *say_candidate_shown(const Printer *printer, MoveDecider *decider, size_t step,
                                const CandidateMove *candidate)
{
    const char *move = candidate->move == MOVE_SHIFT    ? "Shifting"
                       : candidate->move == MOVE_ACCEPT ? "Accepting"
                                                        : "This reduction";
    const char *next =
        say_lit(printer, say_quoted_symbol(printer, trace_ahead(decider->trace, step, 0)));
    if (candidate->status == CANDIDATE_FALLS_OFF)
        return say(printer, "%s would leave the prefix language, since %s.", move,
                   say_brief_failure(printer, decider, candidate));
    if (candidate->status == CANDIDATE_STRANDED)
        return say(printer, "%s would strand the next token: %s cannot follow it here.", move,
                   next);
    if (!candidate->allowed)
        return say(printer, "%s fits the next token too, but %s.", move,
                   say_candidate_reason(printer, decider, step, candidate));
    if (candidate->move < 0)
        return say(printer, "%s survives: %s.", move,
                   candidate->move == MOVE_SHIFT ? "the top state has an arrow on the next token"
                                                 : "the goal is reached");
    return say(printer, "%s survives: %s%s can follow.", move,
               candidate->further == 0 || candidate->cut_short
                   ? ""
                   : say(printer, "after %s, ",
                         text_count(printer->arena, candidate->further, "more reduction")),
               next);
}

const char *say_dead_end(const Printer *printer, MoveDecider *decider, bool brief)
{
    const Trace *trace = decider->trace;
    size_t before = trace->wrong_step - 1;
    CandidateMove candidate =
        candidate_for(printer->arena, decider, before, trace_move(trace, trace->wrong_step));
    bool overruled = candidate.status == CANDIDATE_OVERRULED;
    const char *title =
        overruled ? say_as(printer, ROLE_BAD, "The move in step %zu went against the declarations",
                           before)
                  : say_as(printer, ROLE_BAD, "A dead end since the move in step %zu", before);
    if (brief)
        return say(printer, "%s%s.", title,
                   candidate.status == CANDIDATE_FALLS_OFF  ? ", for which there is no arrow"
                   : candidate.status == CANDIDATE_STRANDED ? ", which stranded the next token"
                                                            : "");
    return say(printer, "%s (%s)%s %s.", title, say_move(printer, trace, before, candidate.move),
               overruled ? ":" : ", because",
               say_candidate_reason(printer, decider, before, &candidate));
}
