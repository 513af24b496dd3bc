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
    ExampleTree tree;
    Strings note;    /* over the tree: why there is none, or why it is from elsewhere */
    Strings caption; /* under it */
    const char *remark;
} ActionPane;

/* All the panes use the same detail, so that their trees can be compared. */
typedef struct {
    ActionPane sides[MOST_CONFLICT_PANES];
    size_t count;
    int width;  /* inside each pane */
    int height; /* that the tallest side needs */
    ExampleDetail detail;
    int tree_height; /* of the tallest tree, if the captions can stand in one row */
    size_t *top;
} ActionPanesPlan;

Rect conflict_pane_area(Rect area, const ConflictPanes *panes, size_t pane)
{
    int from = area.width * (int)pane / (int)panes->count;
    int to = area.width * (int)(pane + 1) / (int)panes->count;
    return (Rect){area.x + from, area.y, to - from, area.height};
}

static ActionPane prepare_side(const Printer *printer, const Conflict *conflict, size_t index,
                               int width, int height)
{
    Arena *arena = printer->arena;
    bool ascii = printer->notation.ascii;
    ActionPane side = {.tree = example_tree_prepare(printer, conflict, index)};
    if (!conflict->actions[index].example) {
        side.tree.example = height < ROWS_FOR_ELSEWHERE ? NULL : side.tree.example;
        side.note = styled_wrap(
            arena, say_missing_example(printer, conflict, index, side.tree.example != NULL), width,
            ascii);
    }
    side.remark = say_example_remark(printer, conflict, index);
    return side;
}

/* A sentence that takes too many lines loses the tokens far from the pebble. */
static void write_caption(ActionPane *side, ExampleDetail detail, int width)
{
    const Printer *printer = side->tree.printer;
    const char *caption = side->tree.example ? example_tree_caption(&side->tree, detail) : NULL;
    side->caption = (Strings){0};
    for (size_t most = 8; caption; most /= 2) {
        side->caption = styled_wrap(printer->arena, caption, width, printer->notation.ascii);
        bool fits = side->caption.count <= MOST_CAPTION_LINES || most == 0;
        caption = fits ? NULL : say_counterexample(printer, side->tree.example, most);
    }
    Strings remark = side->remark
                         ? styled_wrap(printer->arena, side->remark, width, printer->notation.ascii)
                         : (Strings){0};
    for (size_t i = 0; i < remark.count; i++)
        VEC_PUSH(printer->arena, &side->caption, remark.items[i]);
}

static int rows_beside_tree(const ActionPane *side)
{
    return (int)(side->note.count + side->caption.count);
}

/* The height of the side's tree, or -1 if it does not fit. */
static int measure_tree(const ActionPane *side, ExampleDetail detail, int width, int height)
{
    if (!side->tree.example)
        return 0;
    if (detail == EXAMPLE_OUTLINE)
        return (int)example_tree_outline(&side->tree, width, &(size_t){0}).count;
    TreeDrawing drawing = example_tree_drawing(&side->tree, detail);
    TreeSize size = tree_measure(side->tree.printer, &drawing, width, height);
    return size.complete ? size.height : -1;
}

static bool try_detail(ActionPanesPlan *plan, int height)
{
    plan->height = plan->tree_height = 0;
    for (ActionPane *side = plan->sides; side < plan->sides + plan->count; side++) {
        write_caption(side, plan->detail, plan->width);
        int rows = measure_tree(side, plan->detail, plan->width, height - rows_beside_tree(side));
        if (rows < 0)
            return false;
        plan->height = MAX(plan->height, rows + rows_beside_tree(side));
        plan->tree_height = MAX(plan->tree_height, rows + (int)side->note.count);
    }
    return true;
}

/* Takes the most detail that fits. The outline always does, since it scrolls. */
static ActionPanesPlan make_plan(const Printer *printer, const ConflictPanes *panes, int width,
                                 int height)
{
    ActionPanesPlan plan = {.count = panes->count,
                            .width = MAX(width / (int)panes->count - PANE_MARGIN, 1)};
    plan.top = panes->top;
    for (size_t i = 0; i < panes->count; i++)
        plan.sides[i] = prepare_side(printer, panes->conflict, panes->shown[i], plan.width, height);
    plan.detail =
        panes->unfolded ? EXAMPLE_UNFOLDED : example_tree_usual_detail(&plan.sides[0].tree);
    while (!try_detail(&plan, height))
        plan.detail++;
    return plan;
}

static void draw_tree_part(Canvas canvas, const ActionPanesPlan *plan, const ActionPane *side)
{
    if (plan->detail == EXAMPLE_OUTLINE) {
        size_t focus;
        Strings lines = example_tree_outline(&side->tree, plan->width, &focus);
        if (plan->top && *plan->top != FOLLOW_PEBBLE) {
            pane_page(canvas, &lines, plan->top);
            return;
        }
        ListWindow window = pane_lines(canvas, &lines, focus);
        if (plan->top)
            *plan->top = window.first;
    } else {
        TreeDrawing drawing = example_tree_drawing(&side->tree, plan->detail);
        tree_draw(canvas, side->tree.printer, &drawing);
    }
}

/* Spare rows go first between tree and caption, then over the tree. */
static void draw_side(Canvas canvas, const ActionPanesPlan *plan, const ActionPane *side)
{
    int spare = canvas.height - plan->height, gap = spare > 0;
    int y = (MAX(spare - gap, 0) + 2) / 3;
    int caption_y = MIN(y + plan->tree_height + gap, canvas.height - (int)side->caption.count);
    for (size_t i = 0; i < side->note.count; i++)
        canvas_text_fitted(canvas, 0, y++, side->note.items[i]);
    if (!side->tree.example)
        return;
    Rect area = {0, y, plan->width, MIN(caption_y - y, plan->tree_height - (int)side->note.count)};
    draw_tree_part(canvas_part(canvas, area), plan, side);
    Canvas foot = canvas_part(canvas, (Rect){0, 0, plan->width, canvas.height});
    for (size_t i = 0; i < side->caption.count; i++) {
        if (plan->detail == EXAMPLE_OUTLINE)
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
                      const ActionPanesPlan *plan)
{
    for (size_t i = 0; i < panes->count; i++) {
        Rect part = conflict_pane_area(area, panes, i);
        Canvas inside = pane_open(canvas, part, say_title(canvas, part, printer, panes, i));
        draw_side(inside, plan, &plan->sides[i]);
    }
}

bool draw_conflict(Canvas canvas, Rect area, const Printer *printer, const ConflictPanes *panes)
{
    ActionPanesPlan plan = make_plan(printer, panes, area.width, area.height - 1);
    draw_plan(canvas, area, printer, panes, &plan);
    return plan.height < area.height;
}

int conflict_height(const Printer *printer, const ConflictPanes *panes, int width, int height)
{
    return make_plan(printer, panes, width, height - 1).height + 1;
}

Canvas conflict_picture(const Printer *printer, const ConflictPanes *panes, int width)
{
    ActionPanesPlan plan = make_plan(printer, panes, width, PICTURE_HEIGHT);
    Rect area = {0, 0, width, MIN(plan.height, 4 * PICTURE_HEIGHT) + 2};
    Canvas canvas = canvas_create(printer->arena, area.width, area.height, printer->notation.ascii);
    draw_plan(canvas, area, printer, panes, &plan);
    return canvas;
}
