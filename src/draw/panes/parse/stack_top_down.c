/* The stack of an LL(1) parser: the symbols that it expects, top first, each with the nonterminal
 * whose rule predicted it. */
#include "draw/panes/parse/stack_rows.h"

static StackRow predicted_row(const StackPane *pane, NodeId node)
{
    const Trace *trace = pane->cursor->trace;
    NodeId parent = trace_rule_node(trace, node_step(trace, node));
    const char *whole = parent == NO_NODE ? "(the start symbol)"
                                          : say_symbol(pane->printer, trace_symbol(trace, parent));
    return (StackRow){.symbol = say_symbol(pane->printer, trace_symbol(trace, node)),
                      .text = styled(pane->canvas.arena, ROLE_FAINT, whole)};
}

/* The top entry opens into the right side, row by row, or leaves when it has been matched. Returns
 * the rows that stand for it. */
static int draw_top(const StackPane *pane, int y, int most)
{
    const TraceCursor *cursor = pane->cursor;
    const Trace *trace = cursor->trace;
    NodeId top = trace_step(trace, cursor->step)->top;
    bool expands = trace_next_rule(trace, cursor->step) != NO_RULE;
    NodeList children = expands ? tree_children(&trace->tree, top) : (NodeList){0};
    size_t opened = (size_t)(cursor->progress * (double)(MAX(children.count, 1) + 1));
    if (!cursor->moving || opened == 0) {
        StackRow row = predicted_row(pane, top);
        row.symbol = say_lit(pane->printer, row.symbol);
        row.note = say_as(pane->printer, ROLE_KEY, "← top");
        stack_draw_row(pane, y, row);
        return 1;
    }
    int rows = (int)MIN(MIN(opened, children.count), (size_t)most);
    for (int i = 0; i < rows; i++) {
        StackRow row = predicted_row(pane, children.ids[i]);
        row.symbol = styled(pane->canvas.arena, ROLE_HANDLE, row.symbol);
        stack_draw_row(pane, y + i, row);
    }
    stack_draw_bracket(pane, y, rows, "predicted");
    return rows;
}

void draw_top_down_stack(const StackPane *pane)
{
    const Trace *trace = pane->cursor->trace;
    int height = pane->canvas.height;
    int y = height > 2;
    if (y > 0)
        stack_draw_headings(pane, "", "expected", "as a part of");
    NodeId node = trace_step(trace, pane->cursor->step)->top;
    if (node != NO_NODE) {
        y += draw_top(pane, y, MAX(height - y - 1, 1));
        node = trace->entries.items[node].below;
    }
    size_t marker = !trace->grammar->end_marker_written;
    for (; y < height; y++, node = trace->entries.items[node].below) {
        size_t left = trace_depth(trace, node) + marker;
        if (y == height - 1 && left > 1)
            stack_draw_more(pane, y, "↓", left);
        else if (node != NO_NODE)
            stack_draw_row(pane, y, predicted_row(pane, node));
        else if (marker)
            stack_draw_row(
                pane, y,
                (StackRow){.symbol = say_symbol(pane->printer, trace->grammar->end_marker)});
        if (node == NO_NODE)
            return;
    }
}
