#include "tui/views/parse/view.h"

#include "pebblr/explain/parse/steps.h"
#include "tui/widgets/tree_legend.h"

/* A pane never insists on more than a terminal of 80 columns has. */
enum { WIDEST_LEAST = 76, NARROWEST_FOR_WORDS = 40, FEWEST_ROWS = 3, FEWEST_ROWS_FOR_WORDS = 6 };

static TraceWidths widths_of(const ParseScreen *screen)
{
    return trace_widths(screen->printer, screen->view->trace, &screen->view->derivation);
}

/* Short names can be read wherever they usually stand. */
static PaneSize least_size(TraceWidths widths, int width_for_words)
{
    enum { NARROWEST = 20 };
    if (!widths.long_names)
        return (PaneSize){.width = NARROWEST, .height = FEWEST_ROWS};
    return (PaneSize){.width = MIN(MAX(width_for_words, NARROWEST_FOR_WORDS), WIDEST_LEAST),
                      .height = FEWEST_ROWS_FOR_WORDS};
}

Pane history_trace_pane(const ParseScreen *screen)
{
    enum { MARKS_AND_GAPS = 9, STATES_AND_SHIFT = 24, SYMBOLS_WORTH_SHOWING = 4 };
    TraceWidths widths = widths_of(screen);
    int whole =
        trace_has_columns(screen->view->trace) ? widths.stack_and_rest : widths.configuration;
    int enough = SYMBOLS_WORTH_SHOWING * widths.symbol + STATES_AND_SHIFT;
    int full = MIN(whole, enough) + widths.action + MARKS_AND_GAPS;
    return (Pane){
        .name = "Trace",
        .least = least_size(widths, MIN(widths.symbol + 2 * widths.token + STATES_AND_SHIFT, full)),
        .full.width = full};
}

static const char *derivation_title(const ParseScreen *screen)
{
    const Trace *trace = screen->view->trace;
    size_t step = screen->cursor.step;
    bool is_broken = (trace->wrong_step != 0 && step >= trace->wrong_step) ||
                     (trace->errors.count > 0 && step > trace->errors.items[0].step);
    return is_broken ? "Reductions, last first" : screen->view->ops->derivation_title;
}

Pane history_derivation_pane(const ParseScreen *screen)
{
    enum { MARKS = 8, SYMBOLS_WORTH_SHOWING = 5 };
    TraceWidths widths = widths_of(screen);
    return (Pane){.name = "Derivation",
                  .title = derivation_title(screen),
                  .least = least_size(widths, 2 * widths.symbol + MARKS),
                  .full.width = MIN(widths.form, SYMBOLS_WORTH_SHOWING * widths.symbol) + MARKS};
}

static const char *tree_title(const ParseScreen *screen)
{
    return say(screen->printer, "%s%s", screen->view->ops->tree_title,
               cursor_has_whole_tree(&screen->cursor) ? "" : " so far");
}

Pane history_tree_pane(const ParseScreen *screen)
{
    enum { INDENT_AND_TEXT = 32 };
    TraceWidths widths = widths_of(screen);
    return (Pane){.name = "Tree",
                  .title = tree_title(screen),
                  .least = least_size(widths, MIN(widths.tree, widths.symbol + INDENT_AND_TEXT))};
}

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
    ParseView *view = screen->view;
    TracePicture shown =
        draw_trace(open_history(screen, area, "Trace", swaps ? "derivation" : NULL),
                   screen->printer, &screen->cursor, &view->derivation, &view->history.trace_top);
    for (size_t i = 0; i < shown.window.count; i++)
        frame_hotspot(screen->frame, shown.canvas, pane_list_area(shown.canvas, shown.window, i),
                      say(screen->printer, "step %zu", shown.window.first + i));
}

void history_show_derivation(const ParseScreen *screen, Rect area, bool swaps)
{
    draw_derivation(open_history(screen, area, derivation_title(screen), swaps ? "trace" : NULL),
                    screen->printer, &screen->cursor, &screen->view->derivation);
}

/* A click selects a line, and one on the selected line folds or unfolds it. */
static void add_outline_hotspots(const ParseScreen *screen, const OutlinePicture *shown)
{
    const ParseView *view = screen->view;
    for (size_t i = 0; i < shown->window.count; i++) {
        const OutlineLine *line = &shown->outline.lines.items[shown->window.first + i];
        size_t step = step_of_node(view->trace, line->nodes.ids[0]);
        if (step == 0 || step > view->step)
            continue;
        frame_hotspot(screen->frame, shown->canvas, pane_list_area(shown->canvas, shown->window, i),
                      step == view->derivation.selected && !line->is_run
                          ? "fold"
                          : say(screen->printer, "node %zu", step - 1));
    }
}

void history_show_tree(const ParseScreen *screen, Rect area)
{
    ParseView *view = screen->view;
    Canvas canvas = pane_open(screen->frame->body, area, tree_title(screen));
    if (canvas.width <= 0 || canvas.height <= 0)
        return;
    view->history.tree_size = (PaneSize){.width = canvas.width, .height = canvas.height};
    TraceCursor cursor = cursor_outcome(&screen->cursor);
    /* A node can be selected while the move that makes it is still animated. */
    if (view->derivation.selected > 0 && cursor.step != view->step)
        cursor = (TraceCursor){.trace = view->trace, .step = view->step, .secret = true};
    OutlinePicture shown = tree_browser_draw(screen, canvas);
    if (shown.outline.lines.count == 0)
        shown = draw_forest(canvas, screen->printer, &cursor, &view->derivation);
    add_outline_hotspots(screen, &shown);
    tree_legend(screen->frame, shown.outline.lines.count > 0);
}

/* What the tree needs by now, in coarse steps so that the pane does not change at every move. */
int history_tree_width(const ParseScreen *screen, Rect area, PaneNeed need)
{
    enum { NARROWEST = 25, MARGINS = 3, GRAIN = 5 };
    need.wanted = area.width;
    Rect widest = layout_pane(&area, AT_RIGHT, need);
    TraceWidths widths = widths_of(screen);
    /* With long names a narrower pane would turn the drawing into an outline. */
    if (widths.long_names || forest_is_outlined(widths, pane_inner_width(widest)))
        return widest.width;
    TreeDrawing drawing = forest_drawing(screen->printer, &screen->cursor, (size_t)widest.width);
    TreeSize size = tree_measure(screen->printer, &drawing, widest.width, widest.height - 1);
    return size.complete ? MAX((size.width + MARGINS + GRAIN - 1) / GRAIN * GRAIN, NARROWEST)
                         : widest.width;
}
