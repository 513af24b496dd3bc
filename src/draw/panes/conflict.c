#include "pebblr/draw/panes/conflict.h"

#include "pebblr/draw/outline.h"
#include "pebblr/explain/conflicts/conflict.h"

enum {
    MOST_CAPTION_LINES = 3,
    PICTURE_HEIGHT = 28,
    PANE_MARGIN = 2,
    TITLE_MARGIN = 5,
    ROWS_FOR_ELSEWHERE = 9,
    /* Of an outline: a level's indent, the levels worth room, and what stands round a symbol. */
    LEVEL_COLUMNS = 2,
    MOST_LEVELS = 4,
    BESIDE_SYMBOL = 6
};

typedef struct {
    ExampleTree tree;
    Strings note;    /* over the tree: why there is none, or why it is from elsewhere */
    Strings caption; /* under it */
    const char *remark;
    Strings outline; /* at that detail */
    size_t pebble_row;
    PaneSize room; /* inside the pane */
    int tree_rows; /* with the note */
} ActionPane;

/* All the panes use the same detail, so that their trees can be compared. */
typedef struct {
    ActionPane sides[MOST_CONFLICT_PANES];
    size_t count;
    ExampleDetail detail;
    size_t caption_lines; /* the most that a sentence may take */
    size_t *top;
} ActionPanesPlan;

static Rect place_abreast(Rect area, const ConflictPanes *panes, size_t pane)
{
    int from = area.width * (int)pane / (int)panes->count;
    int to = area.width * (int)(pane + 1) / (int)panes->count;
    return (Rect){area.x + from, area.y, to - from, area.height};
}

/* A sentence that takes too many lines loses the tokens far from the pebble, or is left out. Two
 * trees of one sentence gain nothing from the same few tokens under each. */
static void write_caption(ActionPane *side, const ActionPanesPlan *plan)
{
    const Printer *printer = side->tree.printer;
    bool ascii = printer->notation.ascii;
    int width = side->room.width;
    const char *caption =
        side->tree.example ? example_tree_caption(&side->tree, plan->detail) : NULL;
    side->caption = (Strings){0};
    for (size_t most = 8; caption; most /= 2) {
        Strings lines = styled_wrap(printer->arena, caption, width, ascii);
        bool fits = lines.count <= plan->caption_lines;
        side->caption = fits ? lines : side->caption;
        caption = fits || most < (side->tree.unifying ? 4 : 1)
                      ? NULL
                      : say_counterexample(printer, side->tree.example, most);
    }
    Strings remark =
        side->remark ? styled_wrap(printer->arena, side->remark, width, ascii) : (Strings){0};
    for (size_t i = 0; i < remark.count; i++)
        VEC_PUSH(printer->arena, &side->caption, remark.items[i]);
}

static int rows_of(const ActionPane *side)
{
    return side->tree_rows + (int)side->caption.count;
}

/* False if the tree does not fit beside the note and the caption. */
static bool measure_tree(ActionPane *side, ExampleDetail detail)
{
    side->tree_rows = (int)side->note.count;
    if (!side->tree.example)
        return true;
    const Printer *printer = side->tree.printer;
    TreeDrawing drawing = example_tree_drawing(&side->tree, detail);
    int room = side->room.height - rows_of(side);
    if (detail == EXAMPLE_OUTLINE) {
        if (side->outline.count == 0)
            side->outline = outline_rows(printer, &drawing, side->room.width, &side->pebble_row);
        side->tree_rows += (int)side->outline.count;
        return (int)side->outline.count <= room;
    }
    TreeSize size = tree_measure(printer, &drawing, side->room.width, room);
    side->tree_rows += size.height;
    return size.complete;
}

static Strings missing_note(const ActionPane *side, const Conflict *conflict, size_t index)
{
    const Printer *printer = side->tree.printer;
    const char *note = say_missing_example(printer, conflict, index, side->tree.example != NULL);
    return styled_wrap(printer->arena, note, side->room.width, printer->notation.ascii);
}

/* A low pane does without an example from elsewhere, unless that fits all the same. */
static ActionPane prepare_side(const Printer *printer, const Conflict *conflict, size_t index,
                               PaneSize room)
{
    room.width = MAX(room.width, 1);
    ActionPane side = {.tree = example_tree_prepare(printer, conflict, index),
                       .room = room,
                       .remark = say_example_remark(printer, conflict, index)};
    if (conflict->actions[index].example)
        return side;
    side.note = missing_note(&side, conflict, index);
    if (room.height < ROWS_FOR_ELSEWHERE && !measure_tree(&side, EXAMPLE_FOLDED)) {
        side.tree.example = NULL;
        side.note = missing_note(&side, conflict, index);
    }
    return side;
}

static bool try_plan(ActionPanesPlan *plan)
{
    bool fits = true;
    for (ActionPane *side = plan->sides; side < plan->sides + plan->count; side++) {
        write_caption(side, plan);
        fits &= measure_tree(side, plan->detail);
    }
    return fits;
}

/* Takes the most detail that fits. An outline then gets the rows of the sentence, and else it
 * scrolls. */
static void choose_detail(ActionPanesPlan *plan, const ConflictPanes *panes)
{
    plan->top = panes->top;
    plan->caption_lines = MOST_CAPTION_LINES;
    plan->detail =
        panes->unfolded ? EXAMPLE_UNFOLDED : example_tree_usual_detail(&plan->sides[0].tree);
    while (!try_plan(plan) && plan->caption_lines > 0) {
        if (plan->detail < EXAMPLE_OUTLINE)
            plan->detail++;
        else
            plan->caption_lines--;
    }
}

static int width_abreast(const ConflictPanes *panes, int width)
{
    return width / (int)panes->count - PANE_MARGIN;
}

/* The rows inside the panes `first` … `end - 1`, if each had this room. */
static int rows_needed(const Printer *printer, const ConflictPanes *panes, size_t first, size_t end,
                       PaneSize room)
{
    ActionPanesPlan plan = {0};
    for (size_t i = first; i < end; i++)
        plan.sides[plan.count++] = prepare_side(printer, panes->conflict, panes->shown[i], room);
    choose_detail(&plan, panes);
    int rows = 0;
    for (size_t i = 0; i < plan.count; i++)
        rows = MAX(rows, rows_of(&plan.sides[i]));
    return rows;
}

int conflict_height(const Printer *printer, const ConflictPanes *panes, int width, int height)
{
    PaneSize room = {.width = width_abreast(panes, width), .height = height - 1};
    return rows_needed(printer, panes, 0, panes->count, room) + 1;
}

static int least_outline_width(const ExampleTree *shown)
{
    const Printer *printer = shown->printer;
    TreeDrawing drawing = example_tree_drawing(shown, EXAMPLE_OUTLINE);
    TreeOutline outline = outline_create(printer->arena, &drawing, NULL);
    int width = 0;
    for (size_t i = 0; i < outline.lines.count; i++) {
        const OutlineLine *line = &outline.lines.items[i];
        int margin = LEVEL_COLUMNS * (int)MIN(line->depth, MOST_LEVELS) + BESIDE_SYMBOL;
        for (size_t n = 0; n < line->nodes.count; n++) {
            const char *name =
                say_symbol(printer, trace_symbol(shown->example->trace, line->nodes.ids[n]));
            width = MAX(width, margin + styled_width(name, printer->notation.ascii));
        }
    }
    return width;
}

int conflict_least_width(const Printer *printer, const ConflictPanes *panes)
{
    int width = 0;
    for (size_t i = 0; i < panes->count; i++) {
        ActionPane side = prepare_side(printer, panes->conflict, panes->shown[i],
                                       (PaneSize){.width = INT16_MAX, .height = INT16_MAX});
        const char *words[] = {side.note.count ? side.note.items[0] : NULL, side.remark,
                               side.tree.example ? example_tree_caption(&side.tree, EXAMPLE_OUTLINE)
                                                 : NULL};
        for (size_t n = 0; n < COUNT_OF(words); n++)
            if (words[n])
                width = MAX(width, styled_widest_word(words[n], printer->notation.ascii));
        if (side.tree.example)
            width = MAX(width, least_outline_width(&side.tree));
    }
    return width;
}

bool conflict_fits_abreast(const Printer *printer, const ConflictPanes *panes, int width)
{
    return panes->count == 1 || conflict_least_width(printer, panes) <= width_abreast(panes, width);
}

static const char *mark_of(const ConflictPanes *panes, size_t pane)
{
    return panes->marks[pane] ? panes->marks[pane] : "";
}

static const char *say_bare_title(const Printer *printer, const ConflictPanes *panes, size_t pane)
{
    return say(printer, "%s%s", mark_of(panes, pane),
               say_conflict_action_apart(printer, panes->conflict, panes->shown[pane]));
}

/* With as much of the item as `width` columns hold, and at least the pebble's neighbours. */
static const char *say_full_title(const Printer *printer, const ConflictPanes *panes, size_t pane,
                                  int width)
{
    const char *head = say(printer, "%s%s: ", mark_of(panes, pane),
                           say_conflict_action(printer, panes->conflict, panes->shown[pane]));
    int room = width - styled_width(head, printer->notation.ascii);
    return say(printer, "%s%s", head,
               say_conflict_item(printer, panes->conflict, panes->shown[pane], room));
}

/* The pointer at the selected pane may come to stand before any title. */
bool conflict_titles_fit(const Printer *printer, const ConflictPanes *panes, int width)
{
    bool ascii = printer->notation.ascii;
    int marks = 0, titles = 0;
    for (size_t i = 0; i < panes->count; i++) {
        int mark = styled_width(mark_of(panes, i), ascii);
        marks = MAX(marks, mark);
        titles =
            MAX(titles, styled_width(say_full_title(printer, panes, i, INT16_MAX), ascii) - mark);
    }
    return (marks + titles + TITLE_MARGIN) * (int)panes->count <= width;
}

static const char *say_title(const Printer *printer, const ConflictPanes *panes, size_t pane,
                             Rect area)
{
    int room = area.width - TITLE_MARGIN;
    const char *title = say_full_title(printer, panes, pane, room);
    bool fits = styled_width(title, printer->notation.ascii) <= room;
    return fits && !panes->bare_titles ? title : say_bare_title(printer, panes, pane);
}

Pane conflict_pane_needs(const Printer *printer, const ConflictPanes *panes, size_t pane, Rect area)
{
    const char *name = say_conflict_action_apart(printer, panes->conflict, panes->shown[pane]);
    Pane needs = {.name = styled_plain(printer->arena, name, false),
                  .title = say_bare_title(printer, panes, pane),
                  .least = {.width = conflict_least_width(printer, panes)},
                  .area = place_abreast(area, panes, pane)};

    if (conflict_fits_abreast(printer, panes, area.width))
        return needs;
    /* Two trees are compared only if both are whole, so in less room they go behind tabs. */
    PaneSize room = {.width = area.width - PANE_MARGIN,
                     .height = area.height / (int)panes->count - 1};
    needs.least.height = rows_needed(printer, panes, pane, pane + 1, room);
    needs.area = (Rect){0};
    return needs;
}

static void draw_tree_part(Canvas canvas, const ActionPanesPlan *plan, const ActionPane *side)
{
    if (plan->detail < EXAMPLE_OUTLINE) {
        TreeDrawing drawing = example_tree_drawing(&side->tree, plan->detail);
        tree_draw(canvas, side->tree.printer, &drawing);
    } else if (plan->top && *plan->top != FOLLOW_PEBBLE) {
        pane_page(canvas, &side->outline, plan->top);
    } else {
        ListWindow window = pane_lines(canvas, &side->outline, side->pebble_row);
        if (plan->top)
            *plan->top = window.first;
    }
}

/* What the panes of one row need, so that their captions can stand level. */
typedef struct {
    int tree, all;
} RowsOfTrees;

/* Spare rows go first between tree and caption, then over a drawn tree. */
static void draw_side(Canvas canvas, const ActionPanesPlan *plan, const ActionPane *side,
                      RowsOfTrees rows)
{
    bool is_outline = plan->detail == EXAMPLE_OUTLINE;
    int spare = canvas.height - rows.all, gap = spare > 0;
    int y = (MAX(spare - gap, 0) + 2) / 3;
    y = is_outline ? MIN(y, 1) : y;
    int caption_y = MIN(y + rows.tree + gap, canvas.height - (int)side->caption.count);
    for (size_t i = 0; i < side->note.count; i++)
        canvas_text_fitted(canvas, 0, y++, side->note.items[i]);
    if (!side->tree.example)
        return;
    Rect area = {0, y, side->room.width, MIN(caption_y - y, rows.tree - (int)side->note.count)};
    draw_tree_part(canvas_part(canvas, area), plan, side);
    Canvas foot = canvas_part(canvas, (Rect){0, 0, side->room.width, canvas.height});
    for (size_t i = 0; i < side->caption.count; i++) {
        if (is_outline)
            canvas_text_fitted(foot, 0, caption_y++, side->caption.items[i]);
        else
            canvas_text_centred(foot, caption_y++, side->caption.items[i]);
    }
}

static RowsOfTrees rows_beside(const ActionPanesPlan *plan, const Rect *areas, size_t side)
{
    RowsOfTrees rows = {0};
    for (size_t i = 0; i < plan->count; i++) {
        if (areas[i].y == areas[side].y) {
            rows.tree = MAX(rows.tree, plan->sides[i].tree_rows);
            rows.all = MAX(rows.all, rows_of(&plan->sides[i]));
        }
    }
    return rows;
}

static Role brackets_of(const ActionPane *side)
{
    Role role = side->tree.action.kind == ACTION_SHIFT ? ROLE_SHIFT : ROLE_REDUCE;
    for (size_t i = 0; i < side->caption.count; i++)
        if (styled_column_of(side->caption.items[i], role, false) >= 0)
            return role;
    return ROLE_PLAIN;
}

ConflictDrawn draw_conflict(Canvas canvas, const Printer *printer, const ConflictPanes *panes,
                            const Pane *places)
{
    ActionPanesPlan plan = {0};
    Rect areas[MOST_CONFLICT_PANES] = {0};
    const char *titles[MOST_CONFLICT_PANES] = {0};
    for (size_t i = 0; i < panes->count; i++) {
        Rect area = places[i].area;
        if (area.width <= 0 || area.height <= 0)
            continue;
        PaneSize room = {.width = area.width - PANE_MARGIN, .height = area.height - 1};
        areas[plan.count] = area;
        titles[plan.count] = say_title(printer, panes, i, area);
        plan.sides[plan.count++] = prepare_side(printer, panes->conflict, panes->shown[i], room);
    }
    choose_detail(&plan, panes);
    ConflictDrawn drawn = {.whole = true};
    for (size_t i = 0; i < plan.count; i++) {
        const ActionPane *side = &plan.sides[i];
        draw_side(pane_open(canvas, areas[i], titles[i]), &plan, side,
                  rows_beside(&plan, areas, i));
        drawn.whole &= rows_of(side) <= side->room.height;
        drawn.brackets = drawn.brackets == ROLE_PLAIN ? brackets_of(side) : drawn.brackets;
    }
    return drawn;
}

Canvas conflict_picture(const Printer *printer, const ConflictPanes *panes, int width)
{
    bool abreast = conflict_fits_abreast(printer, panes, width);
    PaneSize room = {.width = abreast ? width_abreast(panes, width) : width - PANE_MARGIN,
                     .height = PICTURE_HEIGHT};
    int height = MIN(rows_needed(printer, panes, 0, panes->count, room), 4 * PICTURE_HEIGHT) + 2;
    Pane places[MOST_CONFLICT_PANES] = {0};
    for (size_t i = 0; i < panes->count; i++)
        places[i].area = abreast ? place_abreast((Rect){0, 0, width, height}, panes, i)
                                 : (Rect){0, (int)i * height, width, height};
    Canvas canvas =
        canvas_create(printer->arena, width, abreast ? height : height * (int)panes->count,
                      printer->notation.ascii);
    draw_conflict(canvas, printer, panes, places);
    return canvas;
}
