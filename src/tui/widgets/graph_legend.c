#include "tui/widgets/graph_legend.h"

#include "pebblr/draw/panes/state_graph.h"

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
    /* The head of a line has a line before it, or a box after it. A stub's has neither. */
    frame_legend(frame, say(printer, " %s ", styled(printer->arena, ROLE_FAINT, "▶")),
                 "goes to state");
    frame_legend(frame, styled(printer->arena, ROLE_BORDER, "┄┄"), "closure below");
}
