/* The sentence for each configuration of a parse by the pebble method or an LR table. */
#include "explain/parse/step_context.h"

#include "pebblr/explain/parse/recovery.h"
#include "pebblr/explain/parse/steps.h"
#include "pebblr/parse/lr/parser.h"

static const char *say_reason(const StepContext *at, const CandidateMove *candidate)
{
    return say_candidate_reason(at->printer, at->decider, at->step, candidate);
}

const char *say_next_token(const StepContext *at)
{
    return say_lit(at->printer,
                   say_quoted_symbol(at->printer, trace_ahead(at->trace, at->step, 0)));
}

static const char *say_handle(const StepContext *at, RuleId rule)
{
    const Printer *printer = at->printer;
    return styled(printer->arena, ROLE_HANDLE,
                  say_symbols(printer, grammar_rhs(printer->grammar, rule)));
}

static const char *say_option(const StepContext *at, Move move)
{
    if (!at->brief || move == MOVE_ACCEPT)
        return say_move(at->printer, at->trace, at->step, move);
    return move == MOVE_SHIFT ? say_as(at->printer, ROLE_SHIFT, "shift")
                              : say_as(at->printer, ROLE_REDUCE, "reduce");
}

static const char *say_allowed(const StepContext *at)
{
    Strings moves = {0};
    size_t unsaid = 0;
    for (size_t i = 0; i < at->candidates.count; i++) {
        Move move = at->candidates.items[i].move;
        if (!at->candidates.items[i].allowed)
            continue;
        if (at->brief && move >= 0)
            unsaid++;
        else
            VEC_PUSH(at->printer->arena, &moves, say_option(at, move));
    }
    if (unsaid > 0)
        VEC_PUSH(at->printer->arena, &moves,
                 say(at->printer, "%s%s", say_as(at->printer, ROLE_REDUCE, "reduce"),
                     unsaid > 1 ? say(at->printer, " by one of %zu rules", unsaid) : ""));
    return text_list(at->printer->arena, &moves, "or");
}

const char *say_column(const StepContext *at)
{
    Ahead ahead = decider_ahead_at(at->decider, at->step);
    if (ahead.count == 1)
        return say_next_token(at);
    if (at->brief)
        return say(at->printer, "these %zu tokens", ahead.count);
    return say_lit(at->printer,
                   say_symbols(at->printer, (SymbolList){ahead.terminals, ahead.count}));
}

StateId state_in_use(const StepContext *at)
{
    return trace_state(at->trace, trace_step(at->trace, at->step)->top);
}

const char *say_conflict_at(const StepContext *at)
{
    const Printer *printer = at->printer;
    if (!at->decider->by_table)
        return say(printer, "%s: with %s next, the parser could %s.",
                   say_as(printer, ROLE_BAD, "The grammar is not L(1)"), say_next_token(at),
                   say_allowed(at));
    Move first = decider_decide(at->decider, trace_step(at->trace, at->step)->top,
                                decider_ahead_at(at->decider, at->step))
                     .move;
    return say(printer, "%s in %s on %s: %s. Yacc %s.", say_as(printer, ROLE_BAD, "A conflict"),
               say_state_in_words(printer, state_in_use(at)), say_column(at), say_allowed(at),
               first == MOVE_SHIFT    ? "shifts"
               : first == MOVE_ACCEPT ? "accepts"
                                      : "takes the earlier rule");
}

static const char *say_resolved(const StepContext *at, const CandidateMove *loser)
{
    const Printer *printer = at->printer;
    return say(printer, "The parser could %s or %s. But %s, so it %s%s.",
               say_option(at, at->taken->move), say_option(at, loser->move), say_reason(at, loser),
               at->taken->move == MOVE_SHIFT ? "shifts" : "reduces",
               at->sum ? say(printer, ": %s", at->sum) : "");
}

static const char *say_pebble_shift(const StepContext *at, const CandidateMove *rival)
{
    const Printer *printer = at->printer;
    if (rival && rival->status == CANDIDATE_STRANDED)
        return say(printer,
                   "Only shifting %s lets the parse go on: after %s, it could never be shifted.",
                   say_next_token(at),
                   at->brief ? "the reduction that fits"
                             : say(printer, "reducing by %s", say_rule(printer, rival->move)));
    if (rival && at->brief)
        return say(printer, "Shift %s. A rule fits too, but its right side is no handle here: %s.",
                   say_next_token(at), say_brief_failure(printer, at->decider, rival));
    if (rival)
        return say(printer,
                   "Shift %s. The rule %s fits too, but its right side is no handle here: %s.",
                   say_next_token(at), say_rule(printer, rival->move), say_reason(at, rival));
    if (at->brief)
        return say(printer,
                   "No handle ends at the pebble, so shift %s. The automaton follows its arrow "
                   "from %s to %s.",
                   say_next_token(at), say_state(printer, state_in_use(at)),
                   say_state(printer, stack_top(&at->decider->stacks, at->taken->after).state));
    return say(printer,
               "No rule's right side ends at the pebble, so the only option is to shift %s. "
               "The automaton follows its arrow from %s to %s.",
               say_next_token(at), say_state(printer, state_in_use(at)),
               say_state(printer, stack_top(&at->decider->stacks, at->taken->after).state));
}

static const char *say_collapse(const StepContext *at)
{
    const Printer *printer = at->printer;
    const Rule *rule = &printer->grammar->rules[at->taken->move];
    return say(printer,
               rule->length > 0 ? "the handle collapses into %s" : "the empty handle becomes %s",
               say_symbol(printer, rule->lhs));
}

static const char *say_brief_pebble_reduction(const StepContext *at)
{
    const Printer *printer = at->printer;
    const char *what = say(printer, "Reduce: %s.", say_collapse(at));
    if (at->sum)
        return say(printer, "%s The rule's action gives %s.", what, at->sum);
    if (!candidate_among(at->candidates, MOVE_SHIFT))
        return say(printer, "%s No input is left to shift.", what);
    return say(printer, "%s The next token cannot be shifted yet, as %s has no arrow on it.", what,
               say_state(printer, state_in_use(at)));
}

static const char *say_pebble_reduction(const StepContext *at)
{
    const Printer *printer = at->printer;
    RuleId rule = at->taken->move;
    const char *lhs = say_symbol(printer, printer->grammar->rules[rule].lhs);
    const char *what =
        printer->grammar->rules[rule].length == 0
            ? say(printer, "The handle is empty: %s puts %s left of the pebble.",
                  say_rule(printer, rule), lhs)
            : say(printer, "%s is the handle: it collapses into %s.", say_handle(at, rule), lhs);
    if (at->sum)
        return say(printer, "%s The rule's action gives %s.", what, at->sum);
    if (!candidate_among(at->candidates, MOVE_SHIFT))
        return say(printer, "%s No input is left to shift, and only this reduction leads on to %s.",
                   what, say_symbol(printer, printer->grammar->start));
    return say(printer,
               "%s Shifting %s first would leave the prefix language, as %s has no arrow on it.",
               what, say_next_token(at), say_state(printer, state_in_use(at)));
}

static const char *say_table_shift(const StepContext *at)
{
    const Printer *printer = at->printer;
    StateId target = stack_top(&at->decider->stacks, at->taken->after).state;
    ItemId item = automaton_kernel(printer->arena, at->trace->automaton, target).items[0] - 1;
    return say(printer,
               "In %s %s has the dot before %s, so the table says %s: shift it and push %s.",
               say_state_in_words(printer, state_in_use(at)),
               at->brief ? "an item" : say(printer, "the item %s", say_item(printer, item)),
               say_next_token(at), say_action(printer, (Action){ACTION_SHIFT, target}),
               say_state_in_words(printer, target));
}

static const char *say_table_reduction(const StepContext *at)
{
    const Printer *printer = at->printer;
    RuleId rule = at->taken->move;
    const char *what =
        say(printer, "In %s on %s the table says %s: %s.",
            say_state_in_words(printer, state_in_use(at)), say_column(at),
            say_action(printer, (Action){ACTION_REDUCE, rule}),
            at->brief ? say_collapse(at) : say(printer, "reduce by %s", say_rule(printer, rule)));
    if (at->taken->status == CANDIDATE_STRANDED)
        return say(printer, "%s That is in vain, as %s, but %s notices only later.", what,
                   trace_ahead(at->trace, at->step, 0) == printer->grammar->end_marker
                       ? "the input cannot end here"
                       : say(printer, "%s can never be shifted",
                             at->brief ? "the next token" : say_next_token(at)),
                   method_title(printer->method));
    if (at->sum)
        return say(printer, "%s The rule's action gives %s.", what, at->sum);
    const Stacks *stacks = &at->decider->stacks;
    StackTop top = stack_top(stacks, at->taken->after);
    if (top.state == NO_STATE)
        return say(printer, "%s That is a start rule, so this accepts the input.", what);
    if (at->brief)
        return what;
    return say(printer, "%s %s %s, whose goto on %s is %s.", what,
               printer->grammar->rules[rule].length == 0
                   ? "Nothing is popped, so the top is still"
                   : say(printer, "Popping the handle %s uncovers", say_handle(at, rule)),
               say_state_in_words(printer, stack_top(stacks, top.below).state),
               say_symbol(printer, top.symbol), say_state(printer, top.state));
}

static bool cell_is_blank(const StepContext *at)
{
    LookaheadId column = decider_column(at->decider, decider_ahead_at(at->decider, at->step));
    return column == NO_LOOKAHEAD ||
           table_decide(at->trace->automaton, state_in_use(at), column, NULL).kind == ACTION_ERROR;
}

static const char *say_next_move(const StepContext *at)
{
    const CandidateMove *rival = (at->brief ? candidate_brief_rival : candidate_rival)(
        at->decider, at->candidates, at->taken);
    bool shifts = at->taken->move == MOVE_SHIFT;
    if (!at->taken->allowed)
        return (at->brief ? say_candidate_shown : say_candidate_in_full)(at->printer, at->decider,
                                                                         at->step, at->taken);
    if (trace_step(at->trace, at->step + 1)->chosen)
        return say_conflict_at(at);
    if (rival && rival->status == CANDIDATE_OVERRULED)
        return say_resolved(at, rival);
    if (at->decider->reach > 1 && cell_is_blank(at))
        return say(at->printer,
                   "The cell for %s is blank, so an error lies ahead. To get there the parser goes "
                   "by the cell that agrees longest: %s.",
                   say_column(at), say_option(at, at->taken->move));
    if (at->decider->by_table)
        return shifts ? say_table_shift(at) : say_table_reduction(at);
    if (shifts)
        return say_pebble_shift(at, rival);
    return at->brief ? say_brief_pebble_reduction(at) : say_pebble_reduction(at);
}

static const char *say_step(StepContext at)
{
    const Printer *printer = at.printer;
    const Trace *trace = at.trace = at.decider->trace;
    if (trace->wrong_step != 0 && at.step >= trace->wrong_step)
        return say_dead_end(printer, at.decider, at.brief);
    at.candidates = candidates_at(printer->arena, at.decider, at.step);
    if (at.step == trace_last_step(trace))
        return say_ending(&at);
    const ParseError *error = trace_error_at(trace, at.step);
    if (!error && !recovery_acts_at(trace, at.step))
        at.taken = candidate_among(at.candidates, trace_move(trace, at.step + 1));
    if (at.taken)
        return say_next_move(&at);
    const char *recovery = say_recovery_step(printer, trace, at.step, at.brief);
    return error ? say(printer, "%s %s", say_syntax_error_at(&at, error), recovery) : recovery;
}

const char *say_why(const Printer *printer, MoveDecider *decider, size_t step, const char *sum)
{
    return say_step(
        (StepContext){.printer = printer, .decider = decider, .step = step, .sum = sum});
}

static const char *say_why_with_sum(const Printer *printer, const Trace *trace, size_t step)
{
    return say_why(printer, trace_decider(trace), step, say_step_sum(printer, trace, step));
}

static const char *say_why_briefly(const Printer *printer, const Trace *trace, size_t step)
{
    return say_step((StepContext){.printer = printer,
                                  .decider = trace_decider(trace),
                                  .step = step,
                                  .sum = say_step_sum(printer, trace, step),
                                  .brief = true});
}

const ParserWords lr_words = {.stack = say_stack_with_states,
                              .form = say_form,
                              .why = say_why_with_sum,
                              .briefly = say_why_briefly};
