#include "tui/widgets/tree_legend.h"

#include "pebblr/draw/outline.h"

void tree_legend(Frame *frame, bool is_outline)
{
    const Printer *printer = &frame->printer;
    frame_legend(frame, say_as(printer, ROLE_BAD, "["), "] thrown away");
    frame_legend(frame, say_as(printer, ROLE_WARNING, "⟨"), "⟩ put in");
    if (!is_outline) {
        frame_legend(frame, say_as(printer, ROLE_BORDER, "△"), "folded subtree");
        frame_legend(frame, say_as(printer, ROLE_WARNING, "┆"), "the tree goes on above");
        return;
    }
    for (OutlineMarkKind kind = 0; kind < OUTLINE_MARK_COUNT; kind++) {
        OutlineMark shown = outline_mark(printer->arena, kind, printer->notation.ascii);
        /* The spaces tell it from the head of an arrow in ASCII. */
        frame_legend(frame,
                     kind == OUTLINE_ONLY_CHILD ? say(printer, " %s ", shown.mark) : shown.mark,
                     shown.meaning);
    }
}
