/* The pane of the Build view that shows the state whose transitions are being found. */
#include "pebblr/draw/abridge.h"
#include "tui/views/build/view.h"

typedef struct {
    const Printer *printer;
    const BuildStep *step;
    Canvas canvas;
} SourcePane;

static bool is_shifted(const SourcePane *pane, ItemId item)
{
    return item_next_symbol(pane->printer->grammar, item) == pane->step->symbol;
}

static void describe_item(const void *context, size_t index, ItemEntry *entry)
{
    (void)index;
    const SourcePane *pane = context;
    if (!is_shifted(pane, entry->item))
        return;
    entry->mark = styled(pane->printer->arena, ROLE_KEY, "▶");
    entry->style.emphasis = pane->step->cursor.phase == BUILD_KERNEL ? EMPHASIS_LIT : 0;
}

static const char *say_pending(const Printer *printer)
{
    return styled(printer->arena, ROLE_KEY, "▲");
}

/* The columns of a transition's symbol and of its target, and the space after them. */
static int transition_width(const SourcePane *pane, size_t index)
{
    Transition transition = pane->step->transitions.items[index];
    return 1 + MAX(canvas_measure(pane->canvas, say_symbol(pane->printer, transition.symbol)),
                   canvas_measure(pane->canvas, say_state(pane->printer, transition.target)));
}

static void draw_transition(const SourcePane *pane, size_t index, int x)
{
    const Printer *printer = pane->printer;
    Canvas canvas = pane->canvas;
    BuildCursor cursor = pane->step->cursor;
    Transition transition = pane->step->transitions.items[index];
    const char *symbol = abridged_name(printer->arena, say_symbol(printer, transition.symbol),
                                       canvas.width - x, canvas.ascii);
    bool is_current = index == cursor.transition;
    canvas_text(canvas, x, 0, is_current ? say_lit(printer, symbol) : symbol);
    const char *target = say_state(printer, transition.target);
    if (is_current)
        target = cursor.phase == BUILD_VERDICT ? say_lit(printer, target) : say_pending(printer);
    if (index <= cursor.transition)
        canvas_text(canvas, x, 1, target);
}

/* The first of the transitions that fit the room together with the current one. */
static size_t first_in_sight(const SourcePane *pane, int room, int mark)
{
    size_t count = pane->step->transitions.count;
    size_t first = pane->step->cursor.transition;
    int rest = 0;
    for (size_t t = first + 1; t < count && rest < mark; t++)
        rest += transition_width(pane, t);
    room -= transition_width(pane, first) + MIN(rest, mark);
    while (first > 0 && (room -= transition_width(pane, first - 1)) >= (first > 1 ? mark : 0))
        first--;
    return first;
}

/* The symbols that follow a dot, over the states that they were found to lead to. */
static void draw_transitions(const SourcePane *pane)
{
    Canvas canvas = pane->canvas;
    const char *more = styled(canvas.arena, ROLE_FAINT, "… ");
    int mark = canvas_measure(canvas, more);
    int x = canvas_text(canvas, 0, 0, styled(canvas.arena, ROLE_FAINT, "on "));
    canvas_text(canvas, 0, 1, styled(canvas.arena, ROLE_FAINT, "to "));
    size_t count = pane->step->transitions.count;
    size_t current = pane->step->cursor.transition;
    int end = canvas.width + 1; /* the last space may fall outside */
    size_t t = first_in_sight(pane, end - x, mark);
    if (t > 0 && x + mark + transition_width(pane, t) <= end)
        x = canvas_text(canvas, x, 0, more);
    for (; t < count; t++) {
        int width = transition_width(pane, t);
        int after = t + 1 < count ? MIN(mark, transition_width(pane, t + 1)) : 0;
        if (t > current && x + width + after > end)
            break;
        draw_transition(pane, t, x);
        x += width;
    }
    if (t < count)
        canvas_text(canvas, x, 0, more);
}

const char *build_source_title(const Printer *printer, const BuildStep *step)
{
    if (step->source_items.count == 0)
        return "From";
    return say(printer, "From %s", say_state_in_words(printer, step->cursor.source));
}

void build_draw_source(BuildView *view, Frame *frame, const BuildStep *step, Rect area)
{
    enum { TRANSITION_ROWS = 2, LEAST_ITEM_ROWS = 3 };
    const Printer *printer = &frame->printer;
    Canvas canvas = pane_open(frame->body, area, build_source_title(printer, step));
    if (step->source_items.count == 0) {
        canvas_paragraph(canvas_part(canvas, (Rect){0, 0, canvas.width - 1, canvas.height}), 0, 0,
                         styled(printer->arena, ROLE_FAINT,
                                "No state yet: the start state comes from the rules alone."));
        return;
    }
    Rect inside = layout_all(canvas);
    SourcePane pane = {.printer = printer, .step = step};
    if (canvas.height >= LEAST_ITEM_ROWS + TRANSITION_ROWS) {
        pane.canvas = canvas_part(canvas, rect_take_bottom(&inside, TRANSITION_ROWS));
        draw_transitions(&pane);
        frame_legend(frame, say_pending(printer), "this step's symbol");
    }
    BitSet shifted = {0};
    for (size_t i = 0; i < step->source_items.count; i++)
        if (is_shifted(&pane, step->source_items.items[i]))
            bitset_insert(printer->arena, &shifted, (int32_t)i);
    ItemList list = build_item_list(view, frame, step->source_items, canvas);
    list.describe = describe_item;
    list.context = &pane;
    list.focus = (size_t)bitset_next(&shifted, 0);
    list.top = &view->source_top;
    item_list_draw_together(canvas_part(canvas, inside), &list, &shifted);
}
