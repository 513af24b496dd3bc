#include "draw/panes/parse/stack_rows.h"

#include "draw/panes/parse/configuration_layout.h"
#include "pebblr/explain/parse/configuration.h"

enum {
    COLUMN_GAP = 2,
    NOTE_ROOM = 13,
    SHORTEST_TEXT = 12,
    READABLE_TEXT = 22,
    LONGEST_TEXT = 60,
    VALUES_MEASURED = 2000,
    OTHER_ROWS = 3 /* the headings, the bottom, and the row of an empty handle */
};

static int measure(const Printer *printer, const char *string)
{
    return styled_width(string, printer->notation.ascii);
}

static int state_width(const Printer *printer, const Trace *trace)
{
    if (!trace->automaton)
        return trace_is_top_down(trace) ? 0 : measure(printer, "relation");
    StateId last = (StateId)automaton_state_count(trace->automaton) - 1;
    return MAX(measure(printer, "state"), measure(printer, say_state(printer, last)));
}

static int value_width(const Printer *printer, const Trace *trace)
{
    int width = 0;
    size_t count = trace->values && !trace_is_top_down(trace) ? trace->tree.nodes.count : 0;
    /* Of a long parse only a sample, which begins at the root, since values tend to grow. */
    for (size_t i = 0; i < count; i += 1 + count / VALUES_MEASURED) {
        NodeId node = (NodeId)(count - 1 - i);
        const char *value = entry_value(printer, trace, node);
        if (value)
            width = MAX(width, MAX(measure(printer, value), measure(printer, "value")));
    }
    return width;
}

static int value_column(const StackColumns *columns)
{
    return (columns->state_width ? columns->state_width + COLUMN_GAP : 1) + columns->symbol_width +
           COLUMN_GAP;
}

static int text_column(const StackColumns *columns)
{
    return value_column(columns) + (columns->value_width ? columns->value_width + COLUMN_GAP : 0);
}

StackColumns stack_columns(const Printer *printer, const Trace *trace)
{
    StackColumns columns = {.state_width = state_width(printer, trace),
                            .symbol_width = measure(printer, "expected"),
                            .value_width = value_width(printer, trace)};
    bool top_down = trace_is_top_down(trace);
    /* Each symbol is measured once as it is, and once as recovery makes it up. */
    bool *seen = NEW_ARRAY(printer->arena, bool, 2 * (size_t)trace->grammar->symbol_count);
    size_t depth = 0;
    for (NodeId id = 0; (size_t)id < trace->tree.nodes.count; id++) {
        const Node *node = &trace->tree.nodes.items[id];
        bool *known = &seen[2 * node->symbol + (node->rule == NO_RULE && node->token == NO_TOKEN)];
        depth = MAX(depth, trace_depth(trace, id));
        if (!*known)
            columns.symbol_width = MAX(columns.symbol_width,
                                       measure(printer, top_down ? say_symbol(printer, node->symbol)
                                                                 : say_node(printer, trace, id)));
        *known = true;
    }
    int before = text_column(&columns) + NOTE_ROOM;
    columns.least_width = before + (top_down ? columns.symbol_width : READABLE_TEXT);
    columns.full_width = top_down ? columns.least_width : before + LONGEST_TEXT;
    columns.full_height = (int)MIN(depth, (size_t)INT16_MAX) + OTHER_ROWS;
    return columns;
}

int stack_text_width(const StackPane *pane, bool has_note)
{
    int room = pane->canvas.width - text_column(pane->columns) - 1;
    return has_note ? MAX(room - NOTE_ROOM + 1, MIN(room - COLUMN_GAP, SHORTEST_TEXT)) : room;
}

/* Notes and brackets stand right of the text, and no further left than the end of its heading. */
static int note_column(const StackPane *pane, int y, int rows)
{
    int end = text_column(pane->columns) + MIN(SHORTEST_TEXT - 2, stack_text_width(pane, true));
    for (int row = y; row < y + rows; row++)
        end = MAX(end, canvas_measure(pane->canvas, canvas_row(pane->canvas, row)));
    return end + 1;
}

static void draw_if_it_fits(Canvas canvas, int x, int y, const char *string)
{
    if (string && x + canvas_measure(canvas, string) <= canvas.width)
        canvas_text(canvas, x, y, string);
}

void stack_draw_row(const StackPane *pane, int y, StackRow row)
{
    const StackColumns *columns = pane->columns;
    Canvas canvas = pane->canvas;
    int symbol_x = value_column(columns) - COLUMN_GAP - columns->symbol_width;
    if (row.state)
        canvas_text(canvas, columns->state_width - canvas_measure(canvas, row.state), y, row.state);
    if (row.symbol) {
        int spare = canvas.width - symbol_x - canvas_measure(canvas, row.symbol);
        canvas_text_fitted(canvas, symbol_x + MAX(MIN(row.slide, spare), 0), y, row.symbol);
    }
    if (row.value && columns->value_width > 0)
        draw_if_it_fits(
            canvas, value_column(columns), y,
            styled_window(canvas.arena, row.value, 0, columns->value_width, canvas.ascii));
    draw_if_it_fits(canvas, text_column(columns), y, row.text);
    if (row.note)
        draw_if_it_fits(canvas, note_column(pane, y, 1), y, row.note);
}

void stack_draw_headings(const StackPane *pane, const char *state, const char *symbol,
                         const char *text)
{
    Arena *arena = pane->canvas.arena;
    stack_draw_row(pane, 0,
                   (StackRow){.state = styled(arena, ROLE_FAINT, state),
                              .symbol = styled(arena, ROLE_FAINT, symbol),
                              .value = styled(arena, ROLE_FAINT, "value"),
                              .text = styled(arena, ROLE_FAINT, text)});
}

void stack_draw_more(const StackPane *pane, int y, const char *arrow, size_t count)
{
    const char *more = say_as(pane->printer, ROLE_FAINT, "%s %s more", arrow,
                              text_number(pane->canvas.arena, count));
    stack_draw_row(pane, y, (StackRow){.symbol = more});
}

void stack_draw_bracket(const StackPane *pane, int y, int rows, const char *name)
{
    const Printer *printer = pane->printer;
    int x = note_column(pane, y, rows);
    for (int i = 0; i < rows; i++) {
        const char *part = rows == 1 ? "←" : i == 0 ? "┐" : i == rows - 1 ? "┘" : "│";
        int end = canvas_text(pane->canvas, x, y + i, styled(printer->arena, ROLE_REDUCE, part));
        if (i == (rows - 1) / 2)
            draw_if_it_fits(pane->canvas, end + 1, y + i,
                            styled(printer->arena, ROLE_REDUCE, name));
    }
}
