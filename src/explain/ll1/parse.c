/* Says why the LL(1) parser makes each move. */
#include "pebblr/explain/ll1/table.h"
#include "pebblr/explain/parse/replay_private.h"

enum { EXPECTED_NAMED = 5 };

static SymbolId top_symbol(const Replay *replay, size_t step)
{
    NodeId top = replay->predictive->steps.items[step].top;
    return top == NO_NODE ? NO_SYMBOL : replay->tree->nodes.items[top].symbol;
}

static SymbolId next_terminal(const Printer *printer, const Replay *replay, size_t step)
{
    return input_terminal(replay->input, printer->grammar, replay_position(replay, step));
}

/* False if there are more than `most` entries. */
static bool add_stack(Text *text, const Printer *printer, const Replay *replay, size_t step,
                      size_t most)
{
    NodeId node = replay->predictive->steps.items[step].top;
    for (; node != NO_NODE && most > 0; node = replay->predictive->goals.items[node].below, most--)
        text_add_separated(text, " ", say_symbol(printer, replay->tree->nodes.items[node].symbol));
    if (node != NO_NODE)
        text_add_separated(text, " ", say_as(printer, ROLE_FAINT, "…"));
    return node == NO_NODE;
}

const char *say_predictive_stack(const Printer *printer, const Replay *replay, size_t step,
                                 size_t most)
{
    Text text = {.arena = printer->arena};
    if (add_stack(&text, printer, replay, step, most) && !printer->grammar->end_marker_written)
        text_add_separated(&text, " ", say_symbol(printer, printer->grammar->end_marker));
    return text_string(&text);
}

const char *say_leftmost_form(const Printer *printer, const Replay *replay, size_t step,
                              size_t most)
{
    size_t position = replay_position(replay, step);
    Text text = {.arena = printer->arena};
    text_add(&text, position > most ? say_as(printer, ROLE_FAINT, "…") : "");
    for (size_t i = position - MIN(position, most); i < position; i++)
        text_add_separated(&text, " ", say_symbol(printer, replay->input->tokens[i].terminal));
    add_stack(&text, printer, replay, step, most);
    return text.length ? text_string(&text) : say_empty(printer);
}

const char *say_predictive_action(const Printer *printer, const Replay *replay, size_t step)
{
    if (step == replay->last_step && replay->result == RESULT_ACCEPTED)
        return say_as(printer, ROLE_GOOD, "accept");
    if (step == replay->last_step)
        return say_as(printer, ROLE_BAD, "%s", replay->errors.count ? "error" : "conflict");
    if (replay_reads(replay, step))
        return say(printer, "%s %s", say_as(printer, ROLE_SHIFT, "match"),
                   say_symbol(printer, top_symbol(replay, step)));
    return say(printer, "%s %s", say_as(printer, ROLE_REDUCE, "expand"),
               say_rule(printer, replay_rule(replay, step)));
}

static RuleList cell_in_use(const Printer *printer, const Replay *replay, size_t step)
{
    SymbolId top = top_symbol(replay, step);
    if (!grammar_is_nonterminal(printer->grammar, top))
        return (RuleList){0};
    return predict_cell(printer->arena, replay->predictive->table, top,
                        next_terminal(printer, replay, step));
}

static const char *say_syntax_error(const Printer *printer, const Replay *replay)
{
    const ParseError *error = replay->errors.items;
    SymbolId top = top_symbol(replay, replay->last_step);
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
    return say(printer, "%s at %s: %s. Expected %s.", say_as(printer, ROLE_BAD, "Syntax error"),
               place, cause, say_choice(printer, &error->expected, "or", EXPECTED_NAMED));
}

const char *say_predictive_why(const Printer *printer, const Replay *replay, size_t step)
{
    SymbolId terminal = next_terminal(printer, replay, step);
    const char *next = say_lit(printer, say_quoted_symbol(printer, terminal));
    RuleList cell = cell_in_use(printer, replay, step);
    if (step == replay->last_step && replay->result == RESULT_ACCEPTED)
        return say(printer,
                   "%s: stack and input are used up together. The expansions, in order, are a "
                   "leftmost derivation.%s",
                   say_as(printer, ROLE_GOOD, "Accepted"), say_replay_value(printer, replay));
    if (step == replay->last_step && replay->result == RESULT_REJECTED)
        return say_syntax_error(printer, replay);
    if (replay_reads(replay, step))
        return say(printer,
                   "The terminal %s is on top of the stack and next in the input, as "
                   "predicted. Match: both go.",
                   next);
    const char *top = say_lit(printer, say_symbol(printer, top_symbol(replay, step)));
    if (step == replay->last_step)
        return say(printer, "%s: %s predicts %zu rules of %s. %s",
                   say_as(printer, ROLE_BAD, "Conflict"), next, cell.count, top,
                   say_predict_conflict(printer, cell, terminal));
    RuleId rule = replay_rule(replay, step);
    return say(printer, "%s is on top and %s is next. %s %s, because %s.", top, next,
               cell.count > 1 ? "You picked" : "The table predicts", say_rule(printer, rule),
               say_prediction(printer, rule, terminal));
}

Strings say_predictive_options(const Printer *printer, const Replay *replay, size_t step)
{
    RuleList cell = cell_in_use(printer, replay, step);
    Strings options = {0};
    for (size_t i = 0; i < cell.count && cell.count > 1; i++)
        VEC_PUSH(printer->arena, &options,
                 say(printer, "%s %s", say_as(printer, ROLE_REDUCE, "expand"),
                     say_rule(printer, cell.ids[i])));
    return options;
}
