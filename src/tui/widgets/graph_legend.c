#include "tui/widgets/graph_legend.h"

#include "pebblr/draw/panes/state_graph.h"

void graph_legend(Frame *frame, const char *heavy)
{
    const Printer *printer = &frame->printer;
    for (StateMarkKind kind = 0; kind < STATE_MARK_COUNT; kind++) {
        StateMark mark = state_mark(kind, printer->notation.ascii);
        frame_legend(frame, styled(printer->arena, mark.role, mark.glyph), mark.meaning);
    }
    if (heavy)
        frame_legend(frame, styled(printer->arena, ROLE_SHIFT, "━"), heavy);
    /* The head of a line has a line before it, or a box after it. A stub's has neither. */
    frame_legend(frame, say(printer, " %s ", styled(printer->arena, ROLE_FAINT, "▶")),
                 "goes to state");
    frame_legend(frame, styled(printer->arena, ROLE_BORDER, "┄┄"), "closure below");
}
