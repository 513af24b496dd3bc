/* Says why the LL(1) parser makes each move. */
#include "pebblr/explain/ll1/table.h"
#include "pebblr/explain/parse/steps.h"
#include "pebblr/parse/ll1/parser.h"

enum { EXPECTED_NAMED = 5 };

/* Top first. False if there are more than `most` entries. */
static bool add_stack(Text *text, const Printer *printer, const Trace *trace, size_t step,
                      size_t most)
{
    NodeId node = trace_step(trace, step)->top;
    for (; node != NO_NODE && most > 0; node = trace->entries.items[node].below, most--)
        text_add_separated(text, " ", say_symbol(printer, trace_symbol(trace, node)));
    if (node != NO_NODE)
        text_add_separated(text, " ", say_as(printer, ROLE_FAINT, "…"));
    return node == NO_NODE;
}

static const char *say_expected(const Printer *printer, const Trace *trace, size_t step,
                                size_t most, size_t handle)
{
    (void)handle;
    Text text = {.arena = printer->arena};
    if (add_stack(&text, printer, trace, step, most) && !printer->grammar->end_marker_written)
        text_add_separated(&text, " ", say_symbol(printer, printer->grammar->end_marker));
    return text_string(&text);
}

/* The tokens matched, and then the stack. */
static const char *say_leftmost_form(const Printer *printer, const Trace *trace, size_t step,
                                     size_t most, size_t handle)
{
    (void)handle;
    size_t position = trace_step(trace, step)->position;
    Text text = {.arena = printer->arena};
    text_add(&text, position > most ? say_as(printer, ROLE_FAINT, "…") : "");
    for (size_t i = position - MIN(position, most); i < position; i++)
        text_add_separated(&text, " ", say_symbol(printer, trace->input->tokens[i].terminal));
    add_stack(&text, printer, trace, step, most);
    return text.length ? text_string(&text) : say_empty(printer);
}

static const char *say_syntax_error(const Printer *printer, const Trace *trace, bool brief)
{
    const ParseError *error = trace->errors.items;
    SymbolId top = ll1_top(trace, trace_last_step(trace));
    const char *found = say_lit(printer, say_quoted_symbol(printer, error->found));
    const char *cause = say(printer, "the stack is empty, but %s is left over", found);
    if (grammar_is_terminal(printer->grammar, top))
        cause = say(printer, "the stack wants %s, not %s", say_quoted_symbol(printer, top), found);
    else if (top != NO_SYMBOL)
        cause = say(printer, "no rule of %s is predicted by %s", say_symbol(printer, top), found);
    const char *place =
        error->found == printer->grammar->end_marker
            ? "the end"
            : say(printer, "token %s", text_number(printer->arena, error->position + 1));
    const char *said =
        say(printer, "%s at %s: %s.", say_as(printer, ROLE_BAD, "Syntax error"), place, cause);
    return brief ? said
                 : say(printer, "%s Expected %s.", said,
                       say_choice(printer, &error->expected, "or", EXPECTED_NAMED));
}

static const char *say_step(const Printer *printer, const Trace *trace, size_t step, bool brief)
{
    SymbolId terminal = trace_ahead(trace, step, 0);
    const char *next = say_lit(printer, say_quoted_symbol(printer, terminal));
    RuleList cell = ll1_cell(trace, step);
    if (step == trace_last_step(trace) && trace->result == RESULT_ACCEPTED)
        return say(printer,
                   "%s: stack and input are used up together. The expansions, in order, are a "
                   "leftmost derivation.%s",
                   say_as(printer, ROLE_GOOD, "Accepted"), say_root_value(printer, trace));
    if (step == trace_last_step(trace) && trace->result == RESULT_REJECTED)
        return say_syntax_error(printer, trace, brief);
    if (trace_reads(trace, step))
        return say(printer,
                   "The terminal %s is on top of the stack and next in the input, as "
                   "predicted. Match: both go.",
                   next);
    const char *top = say_lit(printer, say_symbol(printer, ll1_top(trace, step)));
    if (step == trace_last_step(trace))
        return say(printer, "%s: %s predicts %zu rules of %s. %s",
                   say_as(printer, ROLE_BAD, "Conflict"), next, cell.count, top,
                   say_predict_conflict(printer, cell, terminal));
    RuleId rule = trace_next_rule(trace, step);
    if (brief)
        return say(printer, "%s this rule for %s, because %s.",
                   cell.count > 1 ? "You picked" : "The table predicts", top,
                   say_prediction(printer, rule, terminal));
    return say(printer, "%s is on top and %s is next. %s %s, because %s.", top, next,
               cell.count > 1 ? "You picked" : "The table predicts", say_rule(printer, rule),
               say_prediction(printer, rule, terminal));
}

static const char *say_reason(const Printer *printer, const Trace *trace, size_t step)
{
    return say_step(printer, trace, step, false);
}

static const char *say_reason_briefly(const Printer *printer, const Trace *trace, size_t step)
{
    return say_step(printer, trace, step, true);
}

static Strings say_choices(const Printer *printer, const Trace *trace, size_t step)
{
    RuleList cell = ll1_cell(trace, step);
    Strings choices = {0};
    for (size_t i = 0; i < cell.count && cell.count > 1; i++)
        VEC_PUSH(printer->arena, &choices, say_move(printer, trace, step, cell.ids[i]));
    return choices;
}

const ParserWords ll1_words = {.stack = say_expected,
                               .form = say_leftmost_form,
                               .why = say_reason,
                               .briefly = say_reason_briefly,
                               .choices = say_choices,
                               .two_lines = true};
