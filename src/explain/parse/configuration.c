#include "pebblr/explain/parse/configuration.h"

#include "pebblr/explain/parse/source.h"

enum { TOKENS_BEFORE_ERROR = 3 };
/* A row of a sentence at 80 columns, less the brackets round a token's text. */
enum { ROW_OF_A_SENTENCE = 76 };

static const char *say_gap(const Printer *printer)
{
    return say_as(printer, ROLE_FAINT, "…");
}

static const char *say_made_up(const Printer *printer, SymbolId symbol)
{
    return say_as(printer, ROLE_WARNING, "⟨%s⟩", say_symbol(printer, symbol));
}

const char *word_rule(const Grammar *grammar, SymbolId nonterminal)
{
    for (RuleId id = ADDED_RULE + 1; id < grammar->rule_count; id++)
        if (!grammar->rules[id].useful &&
            (nonterminal == NO_SYMBOL || grammar->rules[id].lhs == nonterminal))
            return "useful rule";
    return "rule";
}

const char *say_node(const Printer *printer, const Trace *trace, NodeId node)
{
    const Node *leaf = &trace->tree.nodes.items[node];
    bool made_up = leaf->rule == NO_RULE && leaf->token == NO_TOKEN;
    return made_up ? say_made_up(printer, leaf->symbol) : say_symbol(printer, leaf->symbol);
}

const char *say_stack(const Printer *printer, const Stacks *stacks, Stack stack, size_t most)
{
    size_t depth = stack_top(stacks, stack).depth;
    size_t count = depth > most + 1 ? most : depth;
    SymbolId *symbols = NEW_ARRAY(printer->arena, SymbolId, count);
    for (size_t i = count; i-- > 0; stack = stack_pop(stacks, stack, 1))
        symbols[i] = stack_top(stacks, stack).symbol;
    const char *said = say_symbols(printer, (SymbolList){symbols, count});
    return stack == NO_NODE ? said : say(printer, "%s" TIE "%s", say_gap(printer), said);
}

static void add_stack(Text *text, const Printer *printer, const Trace *trace, size_t step,
                      size_t most, size_t handle, bool with_states)
{
    NodeList stack = trace_stack(printer->arena, trace, step, most);
    if (stack.count < trace_depth(trace, trace_step(trace, step)->top))
        text_add(text, say_gap(printer));
    else if (with_states)
        text_add(text, say_state(printer, START_STATE));
    Text marked = {.arena = printer->arena};
    for (size_t i = 0; i < stack.count; i++) {
        Text *part = stack.count - i <= handle ? &marked : text;
        text_add_separated(part, " ", say_node(printer, trace, stack.ids[i]));
        if (with_states && trace_state(trace, stack.ids[i]) != NO_STATE)
            text_add_separated(part, " ", say_state(printer, trace_state(trace, stack.ids[i])));
    }
    if (marked.length > 0)
        text_add_separated(text, " ", styled(printer->arena, ROLE_HANDLE, text_string(&marked)));
}

static void add_rest(Text *text, const Printer *printer, const Trace *trace, size_t step,
                     size_t most, bool with_marker)
{
    const Step *at = trace_step(trace, step);
    if (at->inserted != NO_SYMBOL)
        text_add_separated(text, " ", say_made_up(printer, at->inserted));
    size_t end = trace->input->count + (with_marker && !trace->grammar->end_marker_written);
    for (size_t i = at->position; i < end; i++) {
        if (i - at->position == most && i + 1 < end) {
            text_add_separated(text, " ", say_gap(printer));
            return;
        }
        text_add_separated(text, " ",
                           say_symbol(printer, input_terminal(trace->input, trace->grammar, i)));
    }
}

const char *say_stack_with_states(const Printer *printer, const Trace *trace, size_t step,
                                  size_t most, size_t handle)
{
    Text text = {.arena = printer->arena};
    add_stack(&text, printer, trace, step, most, handle, trace->automaton != NULL);
    return text_string(&text);
}

const char *say_rest(const Printer *printer, const Trace *trace, size_t step, size_t most)
{
    Text text = {.arena = printer->arena};
    add_rest(&text, printer, trace, step, most, true);
    return text_string(&text);
}

const char *say_configuration(const Printer *printer, const Trace *trace, size_t step, size_t most,
                              size_t handle)
{
    Text text = {.arena = printer->arena};
    add_stack(&text, printer, trace, step, most, handle, false);
    text_add_separated(&text, " ", say_pebble(printer));
    add_rest(&text, printer, trace, step, most, true);
    return text_string(&text);
}

const char *say_goal_configuration(const Printer *printer)
{
    const Grammar *grammar = printer->grammar;
    const char *start =
        say(printer, "%s" TIE "%s", say_symbol(printer, grammar->start), say_pebble(printer));
    if (grammar->end_marker_written)
        return start;
    return say(printer, "%s" TIE "%s", start, say_symbol(printer, grammar->end_marker));
}

const char *say_form(const Printer *printer, const Trace *trace, size_t step, size_t most,
                     size_t handle)
{
    Text text = {.arena = printer->arena};
    add_stack(&text, printer, trace, step, most, handle, false);
    add_rest(&text, printer, trace, step, most, false);
    return text.length ? text_string(&text) : say_empty(printer);
}

size_t handle_length(const Trace *trace, size_t step)
{
    RuleId rule = trace_is_top_down(trace) ? NO_RULE : trace_next_rule(trace, step);
    return rule == NO_RULE ? 0 : (size_t)trace->grammar->rules[rule].length;
}

const char *say_move(const Printer *printer, const Trace *trace, size_t step, Move move)
{
    if (move == MOVE_ACCEPT)
        return say_as(printer, ROLE_GOOD, "accept");
    bool top_down = trace_is_top_down(trace);
    if (move == MOVE_SHIFT)
        return say(printer, "%s %s", say_as(printer, ROLE_SHIFT, top_down ? "match" : "shift"),
                   say_symbol(printer, trace_ahead(trace, step, 0)));
    return say(printer, "%s %s", say_as(printer, ROLE_REDUCE, top_down ? "expand" : "reduce"),
               say_rule(printer, move));
}

static const char *say_last_action(const Printer *printer, const Trace *trace)
{
    static const char *const words[] = {[ENDING_ERROR] = "error",
                                        [ENDING_CONFLICT] = "conflict",
                                        [ENDING_LOOP] = "endless loop",
                                        [ENDING_DEAD_END] = "dead end",
                                        [ENDING_LIMIT] = "limit"};
    if (trace->ending != ENDING_ACCEPT)
        return say_as(printer, ROLE_BAD, "%s", words[trace->ending]);
    return say_as(printer, trace->errors.count ? ROLE_WARNING : ROLE_GOOD, "%s",
                  trace->errors.count ? "end, with errors" : "accept");
}

const char *say_next_action(const Printer *printer, const Trace *trace, size_t step)
{
    if (step == trace_last_step(trace))
        return say_last_action(printer, trace);
    const Step *next = trace_step(trace, step + 1);
    const char *action = NULL;
    if (next->kind == STEP_POP)
        action = say(printer, "pop %s", say_node(printer, trace, trace_step(trace, step)->top));
    else if (next->kind == STEP_SKIP)
        action = say(printer, "skip %s", say_symbol(printer, trace_ahead(trace, step, 0)));
    else if (next->kind == STEP_INSERT)
        action = say(printer, "insert %s", say_symbol(printer, next->inserted));
    else if (next->kind == STEP_ASSUME)
        action = say(printer, "push %s", say_symbol(printer, trace_symbol(trace, next->top)));
    else
        action = say_move(printer, trace, step, trace_move(trace, step + 1));

    if (trace_error_at(trace, step))
        return say(printer, "%s %s", say_as(printer, ROLE_BAD, "error:"), action);
    if (step + 1 == trace->wrong_step)
        return say(printer, "%s %s", action, say_as(printer, ROLE_BAD, "✗"));
    return next->chosen ? say(printer, "%s %s", action, say_as(printer, ROLE_BAD, "(conflict)"))
                        : action;
}

const char *say_token(const Printer *printer, const Trace *trace, size_t position)
{
    SymbolId terminal = input_terminal(trace->input, trace->grammar, position);
    if (terminal == trace->grammar->end_marker)
        return "the end of the input";
    if (token_is_its_name(printer, trace->input, position))
        return say_quoted_symbol(printer, terminal);
    const char *text = input_token_text(printer->arena, trace->input, position);
    return say(printer, "%s" TIE "(%s)", say_symbol(printer, terminal),
               styled_window(printer->arena, text, 0, ROW_OF_A_SENTENCE, printer->notation.ascii));
}

static void add_tokens(Text *text, const Printer *printer, const Trace *trace, size_t from,
                       size_t to)
{
    for (size_t i = from; i < to; i++)
        text_add_separated(text, TIE,
                           styled(printer->arena, ROLE_TERMINAL,
                                  input_token_text(printer->arena, trace->input, i)));
}

static const char *say_tokens_before(const Printer *printer, const Trace *trace, size_t position,
                                     size_t most)
{
    Text text = {.arena = printer->arena};
    text_add(&text, position > most ? say_gap(printer) : "");
    add_tokens(&text, printer, trace, position - MIN(position, most), position);
    return text_string(&text);
}

const char *say_error(const Printer *printer, const Trace *trace, const ParseError *error,
                      size_t most_expected)
{
    const char *title = say_as(printer, ROLE_BAD, "Syntax error");
    const char *expected = say_choice(printer, &error->expected, "or", most_expected);
    if (error->found == trace->grammar->end_marker)
        return say(printer, "%s: the input ends too early. Expected %s.", title, expected);
    const char *place =
        error->position == 0
            ? "begin a sentence"
            : say(printer, "come after “%s”",
                  say_tokens_before(printer, trace, error->position, TOKENS_BEFORE_ERROR));
    return say(printer, "%s at token %s: %s cannot %s. Expected %s.", title,
               text_number(printer->arena, error->position + 1),
               say_lit(printer, say_token(printer, trace, error->position)), place, expected);
}

const char *say_error_place(const Printer *printer, const Trace *trace, size_t position,
                            size_t most)
{
    Text text = {.arena = printer->arena};
    size_t count = trace->input->count;
    text_add(&text, say_tokens_before(printer, trace, position, most));
    const char *found = position < count ? input_token_text(printer->arena, trace->input, position)
                                         : say_symbol(printer, trace->grammar->end_marker);
    text_add_separated(&text, " ", styled(printer->arena, ROLE_BAD, found));
    add_tokens(&text, printer, trace, position + 1, MIN(count, position + 1 + most));
    if (position + 1 + most < count)
        text_add_separated(&text, " ", say_gap(printer));
    return text_string(&text);
}
