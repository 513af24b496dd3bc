#include "tui/widgets/tree_legend.h"

#include "pebblr/draw/outline.h"

void tree_legend(Frame *frame, bool is_outline)
{
    Arena *arena = frame->printer.arena;
    for (size_t i = 0; is_outline && i < OUTLINE_MARK_COUNT; i++)
        frame_legend(frame, styled(arena, OUTLINE_MARKS[i].role, OUTLINE_MARKS[i].glyph),
                     OUTLINE_MARKS[i].meaning);
    if (is_outline)
        return;
    frame_legend(frame, styled(arena, ROLE_FAINT, "△"), "folded subtree");
    frame_legend(frame, styled(arena, ROLE_FAINT, "┆"), "the tree goes on above");
}
