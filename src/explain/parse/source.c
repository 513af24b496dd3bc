#include "pebblr/explain/parse/source.h"

/* Nodes are numbered in the order made, so the newest one only grows from step to step. */
size_t node_step(const Trace *trace, NodeId node)
{
    size_t low = 0;
    size_t high = trace_last_step(trace);
    while (low < high) {
        size_t middle = low + (high - low) / 2;
        if (trace_step(trace, middle)->newest < node)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

static size_t position_when_made(const Trace *trace, NodeId node)
{
    return node == NO_NODE ? 0 : trace_step(trace, node_step(trace, node))->position;
}

/* The position at which a predicted symbol left the stack, or that of the step if it has not. */
static size_t position_when_begun(const Trace *trace, size_t step, NodeId node)
{
    bool begun = node != NO_NODE && trace_is_dropped(trace, step, node);
    return trace_step(trace, begun ? trace->dropped_in.items[node] - 1 : step)->position;
}

TokenRange node_tokens(const Trace *trace, size_t step, NodeId node)
{
    const StackEntry *entry = &trace->entries.items[node];
    if (trace_is_top_down(trace))
        return (TokenRange){.first = position_when_begun(trace, step, node),
                            .end = position_when_begun(trace, step, entry->below)};
    return (TokenRange){.first = position_when_made(trace, entry->left),
                        .end = position_when_made(trace, node)};
}

static bool was_typed(const Input *input, size_t position)
{
    return position < input->count && input->tokens[position].length > 0;
}

bool token_is_its_name(const Printer *printer, const Input *input, size_t position)
{
    SymbolId terminal = input_terminal(input, printer->grammar, position);
    const char *text = input_token_text(printer->arena, input, position);
    return !was_typed(input, position) ||
           text_equal(text, grammar_name(printer->grammar, terminal)) ||
           text_equal(text, printer_name(printer, terminal));
}

const char *say_token_text(const Printer *printer, const Input *input, size_t position)
{
    if (!was_typed(input, position))
        return say_symbol(printer, input_terminal(input, printer->grammar, position));
    return input_token_text(printer->arena, input, position);
}

/* Any white space or comment between two tokens shows as one space. */
static const char *gap_before(const Input *input, size_t position)
{
    const Token *before = &input->tokens[position - 1];
    bool touches = was_typed(input, position) &&
                   before->offset + before->length == input->tokens[position].offset;
    return touches ? "" : " ";
}

static int measure(const Printer *printer, const char *string)
{
    return styled_width(string, printer->notation.ascii);
}

/* Takes tokens off one end of the range as long as they fit the width, and returns their text. */
static const char *take_tokens(const Printer *printer, const Input *input, TokenRange *tokens,
                               bool from_end, int width)
{
    const char *taken = "";
    for (bool any = false; tokens->first < tokens->end; any = true) {
        size_t position = from_end ? tokens->end - 1 : tokens->first;
        const char *text = say_token_text(printer, input, position);
        const char *gap = any ? gap_before(input, position + from_end) : "";
        width -= measure(printer, text) + measure(printer, gap);
        if (width < 0)
            break;
        taken = say(printer, "%s%s%s", from_end ? text : taken, gap, from_end ? taken : text);
        tokens->first += !from_end;
        tokens->end -= from_end;
    }
    return taken;
}

const char *say_tokens_text(const Printer *printer, const Input *input, TokenRange tokens,
                            int width)
{
    if (tokens.first >= tokens.end)
        return styled(printer->arena, ROLE_FAINT, say_empty(printer));
    TokenRange rest = tokens;
    const char *whole = take_tokens(printer, input, &rest, false, width);
    if (rest.first == rest.end)
        return whole;
    /* The start tells more than the end, so it has the first claim to the room. */
    const char *gap = say_as(printer, ROLE_FAINT, "…");
    const char *first = say_token_text(printer, input, tokens.first);
    int room = width - measure(printer, " … ");
    int spare = room - measure(printer, first);
    int last = measure(printer, say_token_text(printer, input, tokens.end - 1));
    const char *end = take_tokens(printer, input, &tokens, true,
                                  spare < 0 ? room : MIN(spare, MAX(room / 3, last)));
    room += *end ? -measure(printer, end) : 1;
    Text text = {.arena = printer->arena};
    text_add(&text, take_tokens(printer, input, &tokens, false, room));
    /* Of a long string the first words will do. */
    if (text.length == 0 && !*end && styled_widest_word(first, printer->notation.ascii) <= room)
        return styled_window(printer->arena, say(printer, "%s %s", first, gap), 0, width,
                             printer->notation.ascii);
    text_add_separated(&text, " ", gap);
    if (*end)
        text_add_separated(&text, " ", end);
    return text_string(&text);
}

const char *say_node_text(const Printer *printer, const Trace *trace, size_t step, NodeId node,
                          int width)
{
    const Node *leaf = &trace->tree.nodes.items[node];
    TokenRange tokens = node_tokens(trace, step, node);
    if (tokens.first < tokens.end || leaf->rule != NO_RULE)
        return say_tokens_text(printer, trace->input, tokens, width);
    const char *note = say_as(printer, ROLE_FAINT, "(not in the input)");
    return trace_is_top_down(trace) || measure(printer, note) > width ? "" : note;
}
