#include "pebblr/draw/panes/conflict.h"

#include "pebblr/draw/pane.h"
#include "pebblr/explain/conflicts/conflict.h"

enum {
    MOST_CAPTION_LINES = 3,
    PICTURE_HEIGHT = 28,
    PANE_MARGIN = 2,
    TITLE_MARGIN = 5,
    ROWS_FOR_ELSEWHERE = 9
};

typedef struct {
    ExampleTree exhibit;
    Strings note;    /* over the tree: why there is none, or why it is from elsewhere */
    Strings caption; /* under it */
    const char *remark;
} Side;

typedef struct {
    Side sides[MOST_CONFLICT_PANES];
    size_t count;
    int width;  /* inside each pane */
    int height; /* that the tallest side needs */
    Detail detail;
    int tree_height; /* of the tallest tree, if the captions can stand in one row */
    size_t *top;
} Plan;

Rect conflict_pane_area(Rect area, const ConflictPanes *panes, size_t pane)
{
    int from = area.width * (int)pane / (int)panes->count;
    int to = area.width * (int)(pane + 1) / (int)panes->count;
    return (Rect){area.x + from, area.y, to - from, area.height};
}

static Side prepare_side(const Printer *printer, const Conflict *conflict, size_t index, int width,
                         int height)
{
    Arena *arena = printer->arena;
    bool ascii = printer->notation.ascii;
    Side side = {example_tree_prepare(printer, conflict, index)};
    if (!conflict->actions[index].example) {
        side.exhibit.witness = height < ROWS_FOR_ELSEWHERE ? NULL : side.exhibit.witness;
        side.note = styled_wrap(
            arena, say_missing_example(printer, conflict, index, side.exhibit.witness != NULL),
            width, ascii);
    }
    side.remark = say_example_remark(printer, conflict, index);
    return side;
}

static void write_caption(Side *side, Detail detail, int width)
{
    const Printer *printer = side->exhibit.printer;
    const char *caption =
        side->exhibit.witness ? example_tree_caption(&side->exhibit, detail) : NULL;
    side->caption = (Strings){0};
    for (size_t most = 8; caption; most /= 2) {
        side->caption = styled_wrap(printer->arena, caption, width, printer->notation.ascii);
        bool fits = side->caption.count <= MOST_CAPTION_LINES || most == 0;
        caption = fits ? NULL : say_counterexample(printer, side->exhibit.witness, most);
    }
    Strings remark = side->remark
                         ? styled_wrap(printer->arena, side->remark, width, printer->notation.ascii)
                         : (Strings){0};
    for (size_t i = 0; i < remark.count; i++)
        VEC_PUSH(printer->arena, &side->caption, remark.items[i]);
}

static int rows_beside_tree(const Side *side)
{
    return (int)(side->note.count + side->caption.count);
}

/* The height of the side's tree, or -1 if it does not fit. */
static int measure_tree(const Side *side, Detail detail, int width, int height)
{
    if (!side->exhibit.witness)
        return 0;
    if (detail == DETAIL_OUTLINE)
        return (int)example_tree_outline(&side->exhibit, width, &(size_t){0}).count;
    TreeDrawing drawing = example_tree_drawing(&side->exhibit, detail);
    TreeSize size = tree_measure(side->exhibit.printer, &drawing, width, height);
    return size.complete ? size.height : -1;
}

static bool try_detail(Plan *plan, int height)
{
    plan->height = plan->tree_height = 0;
    for (Side *side = plan->sides; side < plan->sides + plan->count; side++) {
        write_caption(side, plan->detail, plan->width);
        int rows = measure_tree(side, plan->detail, plan->width, height - rows_beside_tree(side));
        if (rows < 0)
            return false;
        plan->height = MAX(plan->height, rows + rows_beside_tree(side));
        plan->tree_height = MAX(plan->tree_height, rows + (int)side->note.count);
    }
    return true;
}

static Plan make_plan(const Printer *printer, const ConflictPanes *panes, int width, int height)
{
    Plan plan = {.count = panes->count, .width = MAX(width / (int)panes->count - PANE_MARGIN, 1)};
    plan.top = panes->top;
    for (size_t i = 0; i < panes->count; i++)
        plan.sides[i] = prepare_side(printer, panes->conflict, panes->shown[i], plan.width, height);
    bool twins = plan.sides[0].exhibit.has_twin;
    plan.detail = panes->unfolded ? DETAIL_ALL : twins ? DETAIL_CORE : DETAIL_WHOLE;
    while (!try_detail(&plan, height))
        plan.detail++;
    return plan;
}

static void draw_tree_part(Canvas canvas, const Plan *plan, const Side *side)
{
    if (plan->detail == DETAIL_OUTLINE) {
        size_t focus;
        Strings lines = example_tree_outline(&side->exhibit, plan->width, &focus);
        if (plan->top && *plan->top != FOLLOW_PEBBLE) {
            pane_page(canvas, &lines, plan->top);
            return;
        }
        ListWindow window = pane_lines(canvas, &lines, focus);
        if (plan->top)
            *plan->top = window.first;
    } else {
        TreeDrawing drawing = example_tree_drawing(&side->exhibit, plan->detail);
        tree_draw(canvas, side->exhibit.printer, &drawing);
    }
}

/* Spare rows go first between tree and caption, then over the tree. */
static void draw_side(Canvas canvas, const Plan *plan, const Side *side)
{
    int spare = canvas.height - plan->height, gap = spare > 0;
    int y = (MAX(spare - gap, 0) + 2) / 3;
    int caption_y = MIN(y + plan->tree_height + gap, canvas.height - (int)side->caption.count);
    for (size_t i = 0; i < side->note.count; i++)
        canvas_text_fitted(canvas, 0, y++, side->note.items[i]);
    if (!side->exhibit.witness)
        return;
    Rect area = {0, y, plan->width, MIN(caption_y - y, plan->tree_height - (int)side->note.count)};
    draw_tree_part(canvas_part(canvas, area), plan, side);
    Canvas foot = canvas_part(canvas, (Rect){0, 0, plan->width, canvas.height});
    for (size_t i = 0; i < side->caption.count; i++) {
        if (plan->detail == DETAIL_OUTLINE)
            canvas_text_fitted(foot, 0, caption_y++, side->caption.items[i]);
        else
            canvas_text_centred(foot, caption_y++, side->caption.items[i]);
    }
}

static const char *say_title(Canvas canvas, Rect area, const Printer *printer,
                             const ConflictPanes *panes, size_t pane)
{
    bool ascii = printer->notation.ascii;
    const char *head = say(printer, "%s%s", panes->marks[pane] ? panes->marks[pane] : "",
                           say_conflict_action(printer, panes->conflict, panes->shown[pane]));
    int room = area.width - TITLE_MARGIN - styled_width(head, ascii) - (int)sizeof ":";
    const char *item = say_conflict_item(printer, panes->conflict, panes->shown[pane], room);
    const char *title = say(printer, "%s: %s", head, item);
    /* Rather no item than a name cut short. */
    return pane_title_fits(canvas, title, pane_inner_width(area)) ? title : head;
}

static void draw_plan(Canvas canvas, Rect area, const Printer *printer, const ConflictPanes *panes,
                      const Plan *plan)
{
    for (size_t i = 0; i < panes->count; i++) {
        Rect part = conflict_pane_area(area, panes, i);
        Canvas inside = pane_open(canvas, part, say_title(canvas, part, printer, panes, i));
        draw_side(inside, plan, &plan->sides[i]);
    }
}

bool draw_conflict(Canvas canvas, Rect area, const Printer *printer, const ConflictPanes *panes)
{
    Plan plan = make_plan(printer, panes, area.width, area.height - 1);
    draw_plan(canvas, area, printer, panes, &plan);
    return plan.height < area.height;
}

int conflict_height(const Printer *printer, const ConflictPanes *panes, int width, int height)
{
    return make_plan(printer, panes, width, height - 1).height + 1;
}

Canvas conflict_picture(const Printer *printer, const ConflictPanes *panes, int width)
{
    Plan plan = make_plan(printer, panes, width, PICTURE_HEIGHT);
    Rect area = {0, 0, width, MIN(plan.height, 4 * PICTURE_HEIGHT) + 2};
    Canvas canvas = canvas_create(printer->arena, area.width, area.height, printer->notation.ascii);
    draw_plan(canvas, area, printer, panes, &plan);
    return canvas;
}
