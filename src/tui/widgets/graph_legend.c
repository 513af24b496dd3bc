#include "tui/widgets/graph_legend.h"

#include "pebblr/draw/panes/state_graph.h"
#include "tui/shell/chrome.h"

/* Other panes have a ✓ or a ✗ with another meaning, but not after the name of a state. */
static bool marks_a_state(Canvas body, Role role)
{
    for (int y = 0; y < body.height; y++) {
        const Cell *row = canvas_cell(body, 0, y);
        for (int x = 2; row && x < body.width; x++)
            if (row[x].style.role == role && row[x - 2].style.role == ROLE_STATE &&
                row[x].text[0] && !row[x].lines && !row[x - 1].text[0])
                return true;
    }
    return false;
}

/* Adds the entry unless the legend would then take another row from the body. */
static bool add_if_room(Frame *frame, const char *mark, const char *meaning)
{
    size_t rows = MAX(legend_rows(frame).count, 1);
    size_t entries = frame->legend.count;
    frame_legend(frame, mark, meaning);
    bool has_room = legend_rows(frame).count <= rows;
    if (!has_room)
        frame->legend.count = entries;
    return has_room;
}

void graph_legend(Frame *frame, const char *heavy)
{
    const Printer *printer = &frame->printer;
    for (StateMarkKind kind = 0; kind < STATE_MARK_COUNT; kind++) {
        StateMark mark = state_mark(kind, printer->notation.ascii);
        if (marks_a_state(frame->body, mark.role))
            frame_legend(frame, say(printer, " %s", styled(printer->arena, mark.role, mark.glyph)),
                         mark.meaning);
    }
    if (heavy)
        frame_legend(frame, styled(printer->arena, ROLE_SHIFT, "━"), heavy);
    frame_legend(frame, styled(printer->arena, ROLE_BORDER, "┄┄"), "closure below");
    /* The head of a line has a line before it, or a box after it. A stub's has neither. */
    const char *stub = say(printer, " %s ", styled(printer->arena, ROLE_FAINT, "▶"));
    if (!add_if_room(frame, stub, "arrow to a state drawn elsewhere") &&
        !add_if_room(frame, stub, "to state elsewhere"))
        frame_legend(frame, stub, "arrow to state");
}

/* The top of a loop as it is drawn, "┌─ a ─┐", or NULL if it is out of sight. Its line runs from
 * right to left. */
static const char *top_of_loop(Canvas window, const EdgeRoute *loop)
{
    Text text = {.arena = window.arena};
    for (int x = VEC_LAST(&loop->path).x; x <= loop->path.items[0].x; x++) {
        const Cell *cell = canvas_cell(window, x, loop->label.y);
        if (!cell)
            return NULL;
        text_add(&text, cell->text[0] || cell->continued ? cell->text : " ");
    }
    return text_string(&text);
}

void graph_legend_arrows(Frame *frame, Canvas window, const GraphLayout *layout, size_t edge_count)
{
    Rect start = layout->boxes[START_STATE];
    if (canvas_cell(window, start.x - 2, start.y + !layout->flat))
        add_if_room(frame, styled(window.arena, ROLE_FAINT, "─▶"), "start");
    for (size_t e = 0; e < edge_count; e++) {
        const GraphEdge *edge = &layout->graph.edges.items[e];
        const char *loop = edge->from == edge->to && !layout->routes[e].stub
                               ? top_of_loop(window, &layout->routes[e])
                               : NULL;
        if (loop && (add_if_room(frame, loop, "loops back to its state") ||
                     add_if_room(frame, loop, "loop")))
            return;
    }
}
