/* Draws view 6: the list of cells, and one conflict with the trees of its actions. */
#include "tui/views/conflicts/screen.h"

#include "pebblr/draw/pane.h"
#include "pebblr/draw/panes/reasons.h"
#include "pebblr/explain/lr/cell.h"
#include "pebblr/explain/lr/resolution.h"
#include "tui/widgets/tree_legend.h"

enum {
    LIST_WIDTH = 36,
    LIST_MARGINS = 5,
    REMARK_WIDTH = 13,
    PANE_WIDTH = 40, /* the least for one action */
    ROOMY_PANE_WIDTH = 48,
    REASONS_FROM_HEIGHT = 28,
    FEWEST_REASON_ROWS = 3
};

const char *conflicts_cell_name(const Printer *printer, const ConflictsView *view,
                                const TableCell *cell)
{
    return say(printer, "%s on %s", say_state(printer, cell->state),
               say_lookahead(printer, view->automaton, cell->lookahead));
}

static const char *say_verdict_briefly(const Printer *printer, const ConflictTask *task)
{
    const Conflict *conflict = task ? conflict_task_result(task) : NULL;
    if (conflict && conflict->verdict == VERDICT_AMBIGUOUS)
        return say_as(printer, ROLE_BAD, "ambiguous");
    if (conflict && conflict->verdict == VERDICT_METHOD)
        return say_as(printer, ROLE_WARNING, "%s cures", method_title(conflict->fixed_by));
    return say_as(printer, ROLE_FAINT, conflict && conflict->finished ? "unknown" : "…");
}

typedef struct {
    const ConflictScreen *screen;
    int width; /* for a name and its remark */
} CellLines;

/* A remark that finds no room beside the name stands under it. */
static const char *list_line(const void *context, size_t index)
{
    const CellLines *lines = context;
    const ConflictScreen *screen = lines->screen;
    const Printer *printer = screen->printer;
    const TableCell *cell = &screen->list->cells.items[index];
    const char *remark = screen->view->shows_settled
                             ? say_resolved_winner(printer, cell)
                             : say_verdict_briefly(printer, screen->list->tasks[index]);
    Canvas canvas = screen->frame->body;
    const char *name = conflicts_cell_name(printer, screen->view, cell);
    int room = lines->width - canvas_measure(canvas, remark);
    const char *line =
        canvas_measure(canvas, name) < room
            ? say(printer, "%s%s", pane_padded(canvas, name, room), remark)
            : say(printer, HANG "%s\n  %s", name, pane_padded_left(canvas, remark, lines->width));
    return pane_marked(printer->arena, index == screen->list->at, line);
}

static void draw_list(const ConflictScreen *screen, Rect area)
{
    if (area.width == 0)
        return;
    ConflictList *list = screen->list;
    Canvas inside = pane_open(screen->frame->body, area,
                              screen->view->shows_settled ? "Settled by precedence" : "Conflicts");
    CellLines lines = {.screen = screen, .width = area.width - LIST_MARGINS + 1};
    ListWindow shown = pane_list(inside, (PaneList){.count = list->cells.count,
                                                    .line = list_line,
                                                    .context = &lines,
                                                    .focus = list->at,
                                                    .top = &list->top,
                                                    .wraps = true});
    for (size_t i = 0; i < shown.count; i++)
        frame_hotspot(screen->frame, inside, pane_list_area(inside, shown, i),
                      say(screen->printer, "conflict %zu", shown.first + i + 1));
}

/* The list grows with its names, as far as the trees can spare the columns. */
static PaneNeed list_need(const ConflictScreen *screen, int width)
{
    const ConflictList *list = screen->list;
    int wanted = MIN(list->name_width + REMARK_WIDTH + LIST_MARGINS, width - 2 * ROOMY_PANE_WIDTH);
    wanted = MAX(MAX(wanted, LIST_WIDTH), list->widest_symbol + LIST_MARGINS);
    return (PaneNeed){.wanted = wanted, .from = wanted + 2 * PANE_WIDTH};
}

const char *conflicts_outcome_mark(const ConflictScreen *screen, size_t index)
{
    if (!screen->view->shows_settled)
        return "";
    bool wins = conflicts_is_winner(screen->cell, screen->conflict->actions[index].action);
    return say(screen->printer, "%s ",
               say_as(screen->printer, wins ? ROLE_GOOD : ROLE_BAD, wins ? "✓" : "✗"));
}

static const char *mark_for(const ConflictScreen *screen, size_t index, bool selected)
{
    return say(screen->printer, "%s%s", selected && !app_presenting(screen->app) ? "▶ " : "",
               conflicts_outcome_mark(screen, index));
}

/* The selected action and the pair come first, then others, up to `room` in all. */
static ConflictPanes first_panes(const ConflictScreen *screen, size_t room)
{
    const Conflict *conflict = screen->conflict;
    size_t selected = conflicts_chosen_action(screen->view, conflict);
    BitSet shown = {0};
    const size_t favoured[] = {selected, conflict->pair[0], conflict->pair[1]};
    for (size_t i = 0; i < COUNT_OF(favoured) + conflict->cell.count && room > 0; i++) {
        size_t index = i < COUNT_OF(favoured) ? favoured[i] : i - COUNT_OF(favoured);
        room -= bitset_insert(screen->printer->arena, &shown, (int32_t)index);
    }
    ConflictPanes panes = {.conflict = conflict, .unfolded = screen->view->zoomed};
    panes.top = panes.unfolded ? &screen->view->top : NULL;
    BITSET_EACH (index, &shown) {
        panes.marks[panes.count] = mark_for(screen, index, (size_t)index == selected);
        panes.shown[panes.count++] = index;
    }
    return panes;
}

/* More than two actions are shown only if they can be read side by side. */
static ConflictPanes choose_panes(const ConflictScreen *screen, int width)
{
    const Printer *printer = screen->printer;
    size_t room = (size_t)MIN(MAX(width / PANE_WIDTH, 2), MOST_CONFLICT_PANES);
    if (screen->view->zoomed || width < PANE_WIDTH)
        room = 1;
    ConflictPanes panes = first_panes(screen, room);
    while (panes.count > 2 && !conflict_fits_abreast(printer, &panes, width))
        panes = first_panes(screen, panes.count - 1);
    panes.bare_titles = !conflict_fits_abreast(printer, &panes, width) ||
                        !conflict_titles_fit(printer, &panes, width);
    return panes;
}

bool conflicts_draw_sides(Frame *frame, const ConflictPanes *panes, const Pane *places)
{
    const Printer *printer = &frame->printer;
    ConflictDrawn drawn = draw_conflict(frame->body, printer, panes, places);
    for (size_t i = 0; i < panes->count; i++) {
        Rect area = places[i].area;
        rect_take_top(&area, places[i].tabbed);
        frame_hotspot(frame, frame->body, area, say(printer, "side %zu", panes->shown[i] + 1));
    }
    frame_legend(frame, "△", "does not matter here");
    if (drawn.brackets != ROLE_PLAIN)
        frame_legend(frame, styled(printer->arena, drawn.brackets, "["), "] how the tree groups");
    tree_legend(frame, true);
    return drawn.whole;
}

static Strings rows_of_reasons(const ConflictScreen *screen, int width)
{
    const TableCell *cell = screen->view->shows_settled ? screen->cell : &screen->conflict->cell;
    Reasons all =
        cell_reasons(screen->printer, screen->view->automaton, cell->state, cell->lookahead);
    return reasons_rows(screen->printer, &all, width - 3);
}

/* The reasons get a quarter of the rows, or as many more as the trees leave. */
static int rows_for_reasons(const ConflictScreen *screen, const ConflictPanes *panes, Rect area,
                            int wanted)
{
    if (wanted <= area.height / 4)
        return wanted;
    int left = area.height - (int)conflicts_heading(screen, panes, area, area.width - 3).count;
    left -= conflict_height(screen->printer, panes, area.width, left);
    return MIN(wanted, MAX(left - 1, area.height / 4));
}

static void draw_reasons(const ConflictScreen *screen, Rect area, const Strings *rows)
{
    bool has_more = (size_t)area.height <= rows->count;
    const char *title =
        !method_has_lr_table(screen->printer->method) ? "Why these moves fit"
        : has_more ? "Why the table has these actions (in full: Enter on the cell in view 4)"
                   : "Why the table has these actions";
    pane_lines(pane_open(screen->frame->body, area, title), rows, 0);
}

/* Takes the heading's rows off the top of the area, whose last `foot_rows` are not the trees'. */
static void draw_heading(const ConflictScreen *screen, const ConflictPanes *panes, Rect *area,
                         int foot_rows)
{
    Canvas body = screen->frame->body;
    Canvas canvas = canvas_part(body, (Rect){area->x + 1, area->y, area->width - 2, area->height});
    if (area->x > 0) {
        canvas = pane_open(body, *area, NULL);
        canvas = canvas_part(canvas, (Rect){0, 0, canvas.width - 1, canvas.height});
        rect_take_top(area, 1);
    }
    Rect shared = *area;
    rect_take_bottom(&shared, foot_rows);
    Strings rows = conflicts_heading(screen, panes, shared, canvas.width);
    for (size_t i = 0; i < rows.count; i++)
        canvas_text_fitted(canvas, 0, (int)i, rows.items[i]);
    rect_take_top(area, (int)rows.count);
}

static void draw_conflict_page(const ConflictScreen *screen, Rect area)
{
    Frame *frame = screen->frame;
    const Printer *printer = screen->printer;
    size_t selected = conflicts_chosen_action(screen->view, screen->conflict);
    ConflictPanes panes = choose_panes(screen, area.width);
    bool has_reasons = !screen->view->zoomed && !app_presenting(screen->app) &&
                       area.height + frame->lent_rows >= REASONS_FROM_HEIGHT;
    Strings reasons = has_reasons ? rows_of_reasons(screen, area.width) : (Strings){0};
    int foot_rows =
        has_reasons ? rows_for_reasons(screen, &panes, area, (int)reasons.count + 1) : 0;
    draw_heading(screen, &panes, &area, foot_rows);

    Pane places[MOST_CONFLICT_PANES + 1] = {0};
    Rect trees = area, foot = rect_take_bottom(&trees, foot_rows);
    for (size_t i = 0; i < panes.count; i++) {
        places[i] = conflict_pane_needs(printer, &panes, i, trees);
        places[i].weight = panes.shown[i] == selected ? 2 : 1;
    }
    places[panes.count] = (Pane){.name = has_reasons ? "Why" : NULL,
                                 .least = {.width = area.width - 2, .height = FEWEST_REASON_ROWS},
                                 .full = {.height = (int)reasons.count},
                                 .area = places[0].area.width > 0 ? foot : (Rect){0}};
    frame_arrange(frame, area, places, panes.count + 1);
    screen->view->overflows = !conflicts_draw_sides(frame, &panes, places);
    draw_reasons(screen, places[panes.count].area, &reasons);
    if (panes.count < screen->conflict->cell.count)
        frame->status = say(printer, "%s · action %zu of %zu", frame->status, selected + 1,
                            screen->conflict->cell.count);
    if (screen->view->shows_settled) {
        frame_legend(frame, styled(printer->arena, ROLE_GOOD, "✓"), "kept");
        frame_legend(frame, styled(printer->arena, ROLE_BAD, "✗"), "dropped");
    }
}

void conflicts_draw(App *app, void *state, Frame *frame)
{
    ConflictsView *view = state;
    frame->printer.state_names = view->names;
    ConflictScreen screen = {.app = app,
                             .view = view,
                             .frame = frame,
                             .printer = &frame->printer,
                             .list = conflicts_list(view),
                             .conflict = conflicts_selected(view)};
    if (!screen.conflict) {
        conflicts_draw_none(app, view, frame);
        return;
    }
    if (view->shows_causes) {
        conflicts_draw_causes(view, frame);
        return;
    }
    const ConflictList *list = screen.list;
    const Printer *printer = screen.printer;
    screen.cell = &list->cells.items[list->at];
    const char *kind = !view->shows_settled     ? "conflict"
                       : view->open.cells.count ? "settled"
                                                : "no conflicts · settled";
    frame->status = say(printer, "%s %s of %s", kind, text_number(printer->arena, list->at + 1),
                        text_number(printer->arena, list->cells.count));
    frame->sentence = conflicts_sentence(&screen);

    Rect area = layout_all(frame->body);
    if (list->cells.count > 1 && !view->zoomed && !app_presenting(app))
        draw_list(&screen, layout_pane(&area, AT_LEFT, list_need(&screen, area.width)));
    draw_conflict_page(&screen, area);
    conflicts_add_hints(&screen);
}
