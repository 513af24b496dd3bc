#include "tui/views/parse/view.h"

/* The tree grows its node when the handle has collapsed. */
#define GROWTH_PROGRESS 0.6

/* `other` is the pane that d shows in its place, or NULL. */
static Canvas open_history(const ParseScreen *screen, Rect area, const char *title,
                           const char *other)
{
    if (other)
        title = say(screen->printer, "%s %s", title,
                    say_as(screen->printer, ROLE_FAINT, "(d: %s)", other));
    return pane_open(screen->frame->body, area, title);
}

void history_show_trace(const ParseScreen *screen, Rect area, bool swaps)
{
    Canvas canvas = open_history(screen, area, "Trace", swaps ? "derivation" : NULL);
    ListWindow window =
        draw_trace(canvas, screen->printer, &screen->cursor, &screen->view->history.trace_top);
    for (size_t i = 0; i < window.count; i++)
        frame_hotspot(screen->frame, canvas,
                      (Rect){.y = window.y + (int)i, .width = canvas.width, .height = 1},
                      say(screen->printer, "step %zu", window.first + i));
}

void history_show_derivation(const ParseScreen *screen, Rect area, bool swaps)
{
    const ParseView *view = screen->view;
    const Trace *trace = view->trace;
    bool is_broken = (trace->wrong_step != 0 && view->step >= trace->wrong_step) ||
                     (trace->errors.count > 0 && view->step > trace->errors.items[0].step);
    const char *title = is_broken ? "Reductions, last first" : view->ops->derivation_title;
    draw_derivation(open_history(screen, area, title, swaps ? "trace" : NULL), screen->printer,
                    &screen->cursor, &view->derivation);
}

void history_show_tree(const ParseScreen *screen, Rect area)
{
    const ParseView *view = screen->view;
    TraceCursor cursor = screen->cursor;
    const char *title = say(screen->printer, "%s%s", view->ops->tree_title,
                            cursor_has_whole_tree(&cursor) ? "" : " so far");
    if (screen->frame->progress < GROWTH_PROGRESS && cursor.step > 0 &&
        view->derivation.selected == 0)
        cursor = (TraceCursor){.trace = cursor.trace, .step = cursor.step - 1};
    draw_forest(pane_open(screen->frame->body, area, title), screen->printer, &cursor,
                &view->derivation);
}

/* What the tree needs by now, in coarse steps so that the pane does not change at every move. */
int history_tree_width(const ParseScreen *screen, Rect area, PaneNeed need)
{
    enum { NARROWEST = 25, MARGINS = 3, GRAIN = 5 };
    need.wanted = area.width;
    Rect widest = layout_pane(&area, AT_RIGHT, need);
    TreeDrawing drawing = forest_drawing(screen->printer, &screen->cursor, (size_t)widest.width);
    TreeSize size = tree_measure(screen->printer, &drawing, widest.width, widest.height - 1);
    return size.complete ? MAX((size.width + MARGINS + GRAIN - 1) / GRAIN * GRAIN, NARROWEST)
                         : widest.width;
}
