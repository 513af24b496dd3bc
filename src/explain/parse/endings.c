/* The sentences for the errors and the last step of a parse by the pebble method or an LR table. */
#include "explain/parse/step_context.h"

#include "pebblr/explain/lr/resolution.h"
#include "pebblr/explain/parse/recovery.h"

enum { MOST_EXPECTED = 6, MOST_LOOP_RULES = 3 };

static const char *say_loop(const StepContext *at)
{
    const Printer *printer = at->printer;
    size_t length = at->step - at->trace->loop_start;
    Strings rules = {0};
    for (size_t i = 0; i < MIN(length, MOST_LOOP_RULES) && !at->brief; i++)
        VEC_PUSH(printer->arena, &rules,
                 say_rule(printer, trace_move(at->trace, at->trace->loop_start + 1 + i)));
    if (length > rules.count)
        VEC_PUSH(
            printer->arena, &rules,
            text_count(printer->arena, length - rules.count, at->brief ? "rule" : "other rule"));
    return say(printer,
               "%s: reducing by %s leads from %s back to it, and %s is never shifted. The "
               "parse is stopped here.",
               say_as(printer, ROLE_BAD, "An endless loop"),
               text_list(printer->arena, &rules, "and"),
               say_state_in_words(printer, state_in_use(at)), say_next_token(at));
}

static const char *say_acceptance(const StepContext *at)
{
    const Printer *printer = at->printer;
    const Trace *trace = at->trace;
    if (trace->errors.count > 0)
        return say(printer,
                   "The parser has reached the end, but only by recovering from %s: the "
                   "input is %s.",
                   text_count(printer->arena, trace->errors.count, "error"),
                   say_as(printer, ROLE_BAD, "rejected"));
    return say(printer,
               "%s the whole input has been reduced to %s. The reductions, read backwards, "
               "are a rightmost derivation of it.",
               say_as(printer, ROLE_GOOD, "Accepted:"),
               say_symbol(printer, printer->grammar->start));
}

const char *say_ruling(const Printer *printer, const Trace *trace, Ruling ruling)
{
    Overruling first = ruling.first;
    const char *more =
        ruling.count == 1
            ? ""
            : say(printer, " and %s", text_count(printer->arena, ruling.count - 1, "later one"));
    return say(printer, "Precedence decided step %s%s: %s, not %s, because %s.",
               text_number(printer->arena, first.step), more,
               say_move(printer, trace, first.step, trace_move(trace, first.step + 1)),
               say_move(printer, trace, first.step, first.move),
               say_resolution_briefly(printer, first.rule, first.terminal));
}

const char *say_declared_cause(const Printer *printer, const Trace *trace, const ParseError *error)
{
    const Overruling *cause = error->overruling;
    const char *allowed = error->found == trace->grammar->end_marker ? "The rules let it end there"
                                                                     : "The rules allow it";
    if (!cause)
        return say(printer, "%s, but the precedence declarations do not.", allowed);
    const char *why = say_resolution_briefly(printer, cause->rule, cause->terminal);
    if (cause->step == error->step)
        return say(printer, "%s, but %s.", allowed, why);
    return say(printer, "%s, but in step %s the parser could not %s, because %s.", allowed,
               text_number(printer->arena, cause->step),
               say_move(printer, trace, cause->step, cause->move), why);
}

static const char *say_blame(const Printer *printer, const Trace *trace, const ParseError *error)
{
    Blame blame = error->blame;
    const char *stuck = say(printer, "The parser is stuck at %s because of",
                            say_token(printer, trace, blamed_position(trace, error)));
    const char *gain = blame.accepts ? "leads to acceptance"
                       : error == trace->errors.items
                           ? "gets further, but no choice leads to acceptance"
                           : "gets further";
    if (blame.better == NO_MOVE)
        return say(printer,
                   "%s a choice at a conflict; there are too many to tell which. Another %s.",
                   stuck, gain);
    return say(printer, "%s the choice to %s at the conflict in step %s. To %s there %s.", stuck,
               say_move(printer, trace, blame.step, trace_move(trace, blame.step + 1)),
               text_number(printer->arena, blame.step),
               say_move(printer, trace, blame.step, blame.better), gain);
}

const char *say_error_and_cause(const Printer *printer, const Trace *trace, const ParseError *error,
                                size_t most_expected)
{
    Text text = {.arena = printer->arena};
    if (!error->blame.found || blamed_position(trace, error) != error->position)
        text_add(&text, say_error(printer, trace, error, most_expected));
    if (error->declared == FOUND_YES)
        text_add_separated(&text, " ", say_declared_cause(printer, trace, error));
    if (error->blame.found)
        text_add_separated(&text, " ", say_blame(printer, trace, error));
    if (error->unverified)
        text_add(&text, " That holds for the choices made at conflicts; others might get further.");
    return text_string(&text);
}

static const char *say_error_briefly(const StepContext *at, const ParseError *error)
{
    const Printer *printer = at->printer;
    const char *title = say_as(printer, ROLE_BAD, "Syntax error");
    const char *token =
        say_lit(printer, say_token(printer, at->trace, blamed_position(at->trace, error)));
    Blame blame = error->blame;
    if (blame.found)
        return say(printer, "The parser is stuck at %s because of %s. Another %s.", token,
                   blame.better == NO_MOVE ? "a choice at a conflict"
                                           : say(printer, "its choice at the conflict in step %s",
                                                 text_number(printer->arena, blame.step)),
                   blame.accepts ? "leads to acceptance" : "gets further");
    const char *cause = error->declared == FOUND_YES
                            ? " The rules allow that, but the precedence declarations do not."
                        : error->unverified ? " Other choices at conflicts might get further."
                                            : "";
    if (error->found == printer->grammar->end_marker)
        return say(printer, "%s: the input ends too early.%s", title, cause);
    return say(printer, "%s: %s cannot come here.%s", title, token, cause);
}

const char *say_syntax_error_at(const StepContext *at, const ParseError *error)
{
    const Printer *printer = at->printer;
    if (at->brief)
        return say_error_briefly(at, error);
    const char *said = say_error_and_cause(printer, at->trace, error, MOST_EXPECTED);
    if (!error->blame.found && error->position > trace_step(at->trace, at->step)->position)
        return say(printer, "%s The lookahead %s shows it already.", said, say_column(at));
    return said;
}

const char *say_ending(const StepContext *at)
{
    const Trace *trace = at->trace;
    const ParseError *error = trace_error_at(trace, at->step);
    if (trace->result == RESULT_ACCEPTED && trace->accept_chosen)
        return say(at->printer, "%s, by choice. %s", say_as(at->printer, ROLE_GOOD, "Accepted"),
                   say_conflict_at(at));
    if (trace->ending == ENDING_ACCEPT)
        return say_acceptance(at);
    if (trace->ending == ENDING_CONFLICT)
        return say_conflict_at(at);
    if (trace->ending == ENDING_LOOP)
        return say_loop(at);
    if (trace->ending == ENDING_LIMIT)
        return say(at->printer, "The parse stops here: its tree has grown past the limit of %s.",
                   text_count(at->printer->arena, trace->tree.nodes.count - 1, "node"));
    if (trace->recovery == RECOVER_NONE)
        return say_syntax_error_at(at, error);
    const char *failure = say_recovery_failure(at->printer, trace);
    if (at->brief && trace->recovery == RECOVER_ERROR_RULES &&
        trace->grammar->error_token == NO_SYMBOL)
        failure = "Yacc gives up: no rule has the token error.";
    return error ? say(at->printer, "%s %s", say_syntax_error_at(at, error), failure) : failure;
}
