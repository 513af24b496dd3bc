/* Draws the prefix that is being tried on the automaton. */
#include "pebblr/draw/pane.h"
#include "tui/views/automaton/view.h"

enum { NEAR_SYMBOLS = 60 };

static const char *say_walk_link(const AutomatonView *view, const Printer *printer, size_t index)
{
    const PrefixWalk *walk = &view->walk;
    const char *symbol = say_symbol(printer, walk->symbols.ids[index]);
    if (index >= walk->path.count)
        return say_as(printer, ROLE_FAINT, " %s", symbol);
    const char *end = index + 1 < walk->path.count ? say_state(printer, walk->path.ids[index + 1])
                      : walk->is_goal ? styled(printer->arena, ROLE_GOOD, "the end of the parse")
                                      : styled(printer->arena, ROLE_BAD, "✗");
    if (index >= view->step)
        return say_as(printer, ROLE_FAINT, "─ %s ─▶ %s", symbol, end);
    bool last = index + 1 == view->step;
    return say(printer, "%s %s %s %s", styled(printer->arena, ROLE_SHIFT, "━"),
               last ? say_lit(printer, symbol) : symbol, styled(printer->arena, ROLE_SHIFT, "━▶"),
               last ? emphasized(printer->arena, EMPHASIS_SELECTED, end) : end);
}

/* The arrows near the step, in rows that break between them. */
typedef struct {
    Strings rows;
    size_t current; /* the row of the step */
} WalkRows;

static WalkRows walk_rows(const AutomatonView *view, const Printer *printer, Canvas canvas)
{
    const PrefixWalk *walk = &view->walk;
    size_t first = view->step - MIN(view->step, NEAR_SYMBOLS);
    WalkRows chain = {0};
    VEC_PUSH(
        printer->arena, &chain.rows,
        say(printer, "%s%s", first > 0 ? "… " : "", say_state(printer, walk->path.ids[first])));
    for (size_t i = first; i < MIN(walk->symbols.count, view->step + NEAR_SYMBOLS); i++) {
        const char *link = say_walk_link(view, printer, i);
        const char *longer = say(printer, "%s %s", VEC_LAST(&chain.rows), link);
        if (canvas_measure(canvas, longer) <= canvas.width)
            VEC_LAST(&chain.rows) = longer;
        else
            VEC_PUSH(printer->arena, &chain.rows, say(printer, "   %s", link));
        if (i + 1 == view->step)
            chain.current = chain.rows.count - 1;
    }
    return chain;
}

/* The rows up to the step matter more than those after it. A … stands for those out of sight. */
static void draw_rows(WalkRows chain, Canvas canvas)
{
    size_t count = MIN(chain.rows.count, (size_t)canvas.height);
    size_t first = chain.current + 1 - MIN(chain.current + 1, count);
    int top = (canvas.height - (int)count) / 2;
    const char *more = styled(canvas.arena, ROLE_FAINT, "…");
    for (size_t i = 0; i < count; i++) {
        const char *row = chain.rows.items[first + i];
        if (i + 1 == count && first + count < chain.rows.count &&
            canvas_measure(canvas, row) + canvas_measure(canvas, more) < canvas.width)
            row = text_format(canvas.arena, "%s %s", row, more);
        canvas_text_fitted(canvas, 0, top + (int)i, row);
    }
    if (first > 0)
        canvas_text(canvas, 0, top, more);
}

void automaton_draw_walk(const AutomatonView *view, Frame *frame, Rect area)
{
    const Printer *printer = &frame->printer;
    const PrefixWalk *walk = &view->walk;
    const char *verdict = prefix_is_viable(walk) ? styled(printer->arena, ROLE_GOOD, "✓ accepted")
                                                 : styled(printer->arena, ROLE_BAD, "✗ falls off");
    Canvas canvas = pane_open(frame->body, area, say(printer, "Prefix  %s", verdict));
    Rect inside = layout_all(canvas);
    /* In a large picture the arrows that the sentence offers instead may be out of sight. */
    if (!view->is_small && view->step == walk->path.count && !walk->is_goal && inside.height > 1) {
        const char *arrows = say(printer, "%s %s %s", say_state(printer, view->selected),
                                 styled(printer->arena, ROLE_FAINT, "has arrows on"),
                                 say_arrow_symbols(printer, view->automaton, view->selected));
        int rows = (int)styled_wrap(printer->arena, arrows, canvas.width, canvas.ascii).count;
        canvas_paragraph(
            canvas_part(canvas, rect_take_bottom(&inside, MIN(rows, inside.height - 1))), 0, 0,
            arrows);
    }
    draw_rows(walk_rows(view, printer, canvas), canvas_part(canvas, inside));
}
