/* Shares the Build view's body among its panes. */
#include "pebblr/draw/pane.h"
#include "tui/views/build/view.h"
#include "tui/widgets/rules_pane.h"

#include <string.h>

enum {
    LARGE_SET_ROWS = 40,          /* assumed of an automaton too large to measure */
    LARGE_LOOKAHEAD_COLUMNS = 16, /* likewise */
    MOST_ITEM_COLUMNS = 56,       /* that the panes beside each other make room for */
    MOST_RULE_COLUMNS = 49,
    WRAPPED_ITEM_COLUMNS = 46, /* in fewer, items that wrap are hard to read */
    PANE_FRAME = 4,            /* a divider, a margin and a marker */
    MARKER_COLUMNS = 2,

    NOTE_COLUMNS = 12,
    LEAST_PANE_COLUMNS = 22,
    LEAST_SET_ROWS = 7,
    LOWER_ROWS = 6,
    FEW_ROWS = 5,
    SIDE_COLUMNS = 38,
    ARROW_COLUMNS = 20, /* of a row of the automaton, besides its symbol */
    FIRST_COLUMNS = 12  /* of "First_2(X) =", besides its symbol */
};

enum { PANE_SOURCE, PANE_SET, PANE_AUTOMATON, PANE_LOOKAHEADS, PANE_RULES, PANE_COUNT };

/* One picture's panes. */
typedef struct {
    BuildView *view;
    Frame *frame;
    const BuildStep *step;
    Pane panes[PANE_COUNT];
    GraphPlace graph;
    bool rules_as_source; /* they take its place until there is a source */
} BuildScreen;

void build_measure(BuildView *view, const Printer *printer)
{
    const Automaton *automaton = view->automaton;
    RulesPane rules = {.printer = printer, .with_added_rule = true};
    Pane needs =
        rules_pane_needs(canvas_create(printer->arena, 0, 0, printer->notation.ascii), &rules);
    view->rules_least = needs.least;
    view->rules_full = needs.full;
    view->symbol_width = printer_widest_symbol(printer);
    view->long_names = printer_has_long_names(printer);
    view->core_item_width = item_widths(printer).full - MARKER_COLUMNS;
    if (!state_graph_is_showable(automaton)) {
        view->item_width = view->core_item_width;
        if (method_has_item_lookaheads(printer->method))
            view->item_width += LARGE_LOOKAHEAD_COLUMNS;
        view->set_height = LARGE_SET_ROWS;
        view->shared_set_height = LARGE_SET_ROWS * 3 / 2;
        return;
    }
    for (StateId state = 0; (size_t)state < automaton_state_count(automaton); state++) {
        ItemList list = {.printer = printer,
                         .automaton = automaton,
                         .set = automaton_items(printer->arena, automaton, state)};
        view->set_height = MAX(view->set_height, (int)list.set.count);
        view->item_width = MAX(view->item_width, item_list_width(&list));
        list.shares = true;
        view->shared_set_height =
            MAX(view->shared_set_height, item_list_rows(&list, MOST_ITEM_COLUMNS, LARGE_SET_ROWS));
    }
}

/* What a pane of items would like, with its frame. */
static int item_columns(const BuildView *view)
{
    int wrapped = MAX(MOST_ITEM_COLUMNS, 2 * view->symbol_width + NOTE_COLUMNS);
    return MIN(view->item_width, wrapped) + PANE_FRAME;
}

/* Whether the source and the set can be read beside each other. */
static bool sets_fit_beside(const BuildView *view, int width)
{
    int wrapped = MAX(WRAPPED_ITEM_COLUMNS, 2 * view->symbol_width + NOTE_COLUMNS);
    return 2 * (MIN(view->core_item_width, wrapped) + PANE_FRAME) <= width;
}

static bool items_wrap(const BuildView *view, int width)
{
    return 2 * (view->item_width + PANE_FRAME) > width;
}

bool build_lists_share(const BuildView *view, int width)
{
    return view->long_names && view->item_width + MARKER_COLUMNS > width;
}

static void place_sets_in(BuildScreen *screen, Rect area)
{
    int wanted = MAX(item_columns(screen->view), LEAST_PANE_COLUMNS);
    int width = MIN(MAX(wanted, (area.width - NOTE_COLUMNS) / 2), (area.width - 4) / 2);
    screen->panes[PANE_SOURCE].area = layout_pane(&area, AT_LEFT, (PaneNeed){.wanted = width});
    screen->panes[PANE_SET].area = area;
}

/* With its title, its divider and the two rows under it. */
static int tallest_set_rows(const BuildView *view, int width)
{
    return (items_wrap(view, width) ? view->shared_set_height : view->set_height) + 3;
}

/* The item sets stand on top, and leave the lower panes a few rows if there are enough for both. */
static Rect take_upper(const BuildScreen *screen, Rect *area)
{
    int height = area->height + screen->frame->lent_rows;
    PaneNeed need = {.wanted = MAX(tallest_set_rows(screen->view, area->width), LEAST_SET_ROWS)};
    if (height >= BODY_TALL)
        need.wanted = MIN(need.wanted, height * 3 / 5);
    if (area->height >= 3 * LOWER_ROWS)
        need.wanted = MIN(need.wanted, area->height - LOWER_ROWS);
    else
        need.at_most = SHARE(2, 3);
    return layout_pane(area, AT_TOP, need);
}

/* Beside the graph, for the lookaheads and the rules. */
static Rect take_side(const BuildView *view, Rect *area)
{
    PaneNeed need = {.wanted = MAX(SIDE_COLUMNS, 2 * view->symbol_width + FIRST_COLUMNS),
                     .at_least = SHARE(1, 4),
                     .at_most = SHARE(1, 2)};
    return layout_pane(area, AT_RIGHT, need);
}

static bool has_lookaheads(const BuildScreen *screen)
{
    return method_has_item_lookaheads(screen->frame->printer.method);
}

static void place_graph_below(BuildScreen *screen, Rect area)
{
    const BuildView *view = screen->view;
    Pane *panes = screen->panes;
    Rect upper = take_upper(screen, &area), beside_sets = upper;
    PaneNeed need = {.wanted = MIN(view->rules_full.width + 2, MOST_RULE_COLUMNS),
                     .at_least = SHARE(1, 5)};
    Rect rules = layout_pane(&beside_sets, AT_RIGHT, need);
    bool rules_above = beside_sets.width >= 2 * item_columns(view) + 4;
    bool lookaheads = has_lookaheads(screen);
    bool rules_below = !rules_above && (!lookaheads || area.height >= 2 * LOWER_ROWS);
    place_sets_in(screen, rules_above ? beside_sets : upper);
    Rect side = lookaheads || rules_below ? take_side(view, &area) : (Rect){0};
    panes[PANE_AUTOMATON].area = area;
    if (lookaheads)
        panes[PANE_LOOKAHEADS].area = layout_equal(&side, AT_TOP, rules_below ? 2 : 1);
    panes[PANE_RULES].area = rules_above ? rules : side;
}

/* All but the graph, when that stands beside them. */
static Rect take_work(const BuildView *view, Rect *area)
{
    int columns = 2 * MAX(item_columns(view), LEAST_PANE_COLUMNS) + NOTE_COLUMNS;
    return layout_pane(area, AT_LEFT, (PaneNeed){.wanted = columns});
}

static void place_graph_beside(BuildScreen *screen, Rect area)
{
    Rect left = take_work(screen->view, &area);
    place_sets_in(screen, take_upper(screen, &left));
    if (has_lookaheads(screen))
        screen->panes[PANE_LOOKAHEADS].area =
            layout_pane(&left, AT_TOP, (PaneNeed){.wanted = LOWER_ROWS + 1});
    screen->panes[PANE_RULES].area = left;
    screen->panes[PANE_AUTOMATON].area = area;
    screen->graph = GRAPH_BESIDE;
}

/* A tall graph shows more of itself beside the other panes than under them. */
static bool graph_goes_beside(BuildScreen *screen, Rect area)
{
    BuildView *view = screen->view;
    Rect beside = area;
    take_work(view, &beside);
    if (area.width < BODY_VERY_WIDE || beside.width < view->symbol_width + ARROW_COLUMNS)
        return false;
    take_upper(screen, &area);
    if (has_lookaheads(screen))
        take_side(view, &area);
    StateDetail below = build_graph_detail(view, screen->frame, GRAPH_BELOW, area);
    return below > DETAIL_ITEMS &&
           build_graph_detail(view, screen->frame, GRAPH_BESIDE, beside) < below;
}

/* The item sets, and the graph if they leave it some rows. */
static void place_few(BuildScreen *screen, Rect area)
{
    Rect below = area;
    Rect upper = take_upper(screen, &below);
    int lent = screen->frame->lent_rows;
    bool sets_are_whole = upper.height + lent >= tallest_set_rows(screen->view, area.width);
    screen->graph = GRAPH_LECTURE;
    if (below.height + lent >= (sets_are_whole ? LOWER_ROWS : LOWER_ROWS + 2) ||
        (sets_are_whole &&
         build_graph_detail(screen->view, screen->frame, GRAPH_LECTURE, below) < DETAIL_COUNT)) {
        screen->panes[PANE_AUTOMATON].area = below;
        area = upper;
    }
    place_sets_in(screen, area);
}

/* The places that suit items which can stand beside each other. */
static void give_usual_places(BuildScreen *screen, Rect area, bool presenting)
{
    if (screen->view->panes == SHOW_ITEM_SETS)
        place_sets_in(screen, area);
    else if (presenting || area.height < 2 * LOWER_ROWS || area.width < 3 * LEAST_PANE_COLUMNS)
        place_few(screen, area);
    else if (graph_goes_beside(screen, area))
        place_graph_beside(screen, area);
    else
        place_graph_below(screen, area);
}

/* The source may shrink to the items that move, so that the set has the rows. */
static void state_needs(BuildScreen *screen, Rect area, bool stacked)
{
    enum { SET_ROWS = 10, WRAPPED_COLUMNS = 34 };
    const BuildView *view = screen->view;
    const Printer *printer = &screen->frame->printer;
    int height = area.height + screen->frame->lent_rows;
    int items = stacked ? area.width : MIN(view->item_width, view->symbol_width + FIRST_COLUMNS);
    int tallest = tallest_set_rows(view, 2 * area.width);
    bool zoomed = view->panes == SHOW_ITEM_SETS;
    Pane *panes = screen->panes;
    panes[PANE_SOURCE] =
        (Pane){.name = "From",
               .title = build_source_title(printer, screen->step),
               .least = {.width = items, .height = FEW_ROWS},
               .full = {.height = zoomed ? 0 : MIN(tallest, MAX(height * 3 / 10, FEW_ROWS))},
               .weight = 4};
    panes[PANE_SET] = (Pane){
        .name = "Items",
        .title = screen->step->set.count > 0 ? say_build_formula(printer, screen->step) : NULL,
        .least = {.width = items,
                  .height =
                      MIN(MAX(height - FEW_ROWS - 2, FEW_ROWS), zoomed ? FEW_ROWS : SET_ROWS)},
        .full = {.height = zoomed ? 0 : MAX(MIN(tallest, height * 2 / 5), SET_ROWS)},
        .weight = 5};
    if (zoomed)
        return;
    int side = stacked ? WRAPPED_COLUMNS : 0;
    panes[PANE_AUTOMATON] =
        (Pane){.name = "Automaton",
               .least = {.width = view->symbol_width + (stacked ? ARROW_COLUMNS : FIRST_COLUMNS),
                         .height = FEW_ROWS},
               .weight = 3};
    panes[PANE_LOOKAHEADS] = (Pane){
        .name = has_lookaheads(screen) ? "Lookaheads" : NULL,
        .least = {.width = MAX(view->symbol_width + FIRST_COLUMNS, side), .height = FEW_ROWS},
        .full = {.height = FEW_ROWS + 2},
        .weight = 2};
    panes[PANE_RULES] =
        (Pane){.name = RULES_PANE,
               .least = {.width = MIN(view->rules_least.width,
                                      MAX(view->symbol_width + FIRST_COLUMNS, side)),
                         .height = FEW_ROWS},
               .full = {.width = view->rules_full.width},
               .weight = 1,
               .under = has_lookaheads(screen)};
}

/* The rows for a set of items in a pane of the whole width. */
static int rows_of_set(const BuildScreen *screen, ItemSet set, bool divided, Rect area)
{
    Canvas canvas =
        canvas_part(screen->frame->body, (Rect){.width = pane_inner_width(area), .height = 1});
    ItemList list = build_item_list(screen->view, screen->frame, set, canvas);
    list.divided = divided;
    return item_list_rows(&list, canvas.width, area.height);
}

/* Where the source stands above the set, it borrows the rows that the set will not need even when
 * that is closed. So the line between them moves only with the next arrow, and other panes never.
 * Returns the rows that neither needs. */
static int lend_rows_to_source(BuildScreen *screen, Rect area)
{
    enum { LEAST_ROWS = 4 };
    const BuildStep *step = screen->step;
    const Frame *frame = screen->frame;
    Pane usual[PANE_COUNT];
    memcpy(usual, screen->panes, sizeof usual);
    area.height += frame->lent_rows;
    layout_panes(area, 0, usual, PANE_COUNT, frame->front_pane);
    if (!pane_is_placed(&usual[PANE_SOURCE]) || !pane_is_placed(&usual[PANE_SET]))
        return 0;
    int source = usual[PANE_SOURCE].area.height - 1, set = usual[PANE_SET].area.height - 1;
    ItemSet closed = automaton_items(frame->printer.arena, screen->view->automaton, step->target);
    int spare = set - MAX(rows_of_set(screen, closed, true, area) + 1, LEAST_ROWS);
    int wanted = screen->rules_as_source ? area.height
                                         : rows_of_set(screen, step->source_items, false, area) + 2;
    int lent = MAX(MIN(wanted - source, spare), 0);
    Pane *panes = screen->panes;
    if (lent > 0) {
        panes[PANE_SOURCE].least.height = panes[PANE_SOURCE].full.height = source + lent;
        panes[PANE_SET].least.height = set - lent;
        panes[PANE_SET].full.height = set - lent - frame->lent_rows;
    }
    return spare - lent;
}

/* Before the first step there is nothing to show but the rules, and a few words. */
static void make_room_for_rules(Pane *panes)
{
    enum { RECIPE_ROWS = 4 };
    panes[PANE_SOURCE].full.height = 0;
    panes[PANE_SET].least.height = panes[PANE_SET].full.height = RECIPE_ROWS;
    panes[PANE_AUTOMATON].name = panes[PANE_LOOKAHEADS].name = NULL;
}

static void draw_pane(const BuildScreen *screen, size_t which)
{
    BuildView *view = screen->view;
    Rect area = screen->panes[which].area;
    if (which == PANE_RULES || (which == PANE_SOURCE && screen->rules_as_source))
        build_draw_rules(screen->frame, screen->step, area);
    else if (which == PANE_SOURCE)
        build_draw_source(view, screen->frame, screen->step, area);
    else if (which == PANE_SET)
        build_draw_set(view, screen->frame, screen->step, area);
    else if (which == PANE_AUTOMATON)
        build_draw_automaton(view, screen->frame, screen->step, screen->graph, area);
    else
        build_draw_lookaheads(view, screen->frame, screen->step, area);
}

/* Lines join those that are above them and to their left, so those are drawn first. */
static void draw_from_the_top(const BuildScreen *screen, Rect area)
{
    for (int y = area.y; y < area.y + area.height; y++)
        for (size_t i = 0; i < PANE_COUNT; i++)
            if (pane_is_placed(&screen->panes[i]) && screen->panes[i].area.y == y)
                draw_pane(screen, i);
}

static void draw_panes(BuildView *view, Frame *frame, const BuildStep *step, Rect area,
                       bool presenting)
{
    if (view->panes == SHOW_GRAPH) {
        build_draw_automaton(view, frame, step, GRAPH_ALONE, area);
        return;
    }
    BuildScreen screen = {.view = view, .frame = frame, .step = step, .graph = GRAPH_BELOW};
    Pane *panes = screen.panes;
    bool stacked = !sets_fit_beside(view, area.width);
    state_needs(&screen, area, stacked);
    if (!stacked)
        give_usual_places(&screen, area, presenting);
    else if (presenting)
        screen.graph = GRAPH_LECTURE;
    screen.rules_as_source = step->source_items.count == 0 && !pane_is_placed(&panes[PANE_RULES]);
    if (screen.rules_as_source) {
        panes[PANE_SOURCE].name = panes[PANE_SOURCE].title = RULES_PANE;
        panes[PANE_RULES].name = NULL;
    }
    int spare = 0;
    if (stacked && step->set.count == 0)
        make_room_for_rules(panes);
    else if (stacked)
        spare = lend_rows_to_source(&screen, area);
    frame_arrange(frame, area, panes, PANE_COUNT);
    /* Rows that would stay blank show the automaton, though its place is behind the tabs. */
    if (spare >= FEW_ROWS && panes[PANE_AUTOMATON].name && !pane_is_placed(&panes[PANE_AUTOMATON]))
        panes[PANE_AUTOMATON].area =
            rect_take_bottom(&panes[PANE_SET].area, FEW_ROWS - frame->lent_rows);
    draw_from_the_top(&screen, area);
}

static void add_hints(const BuildView *view, Frame *frame, bool finished)
{
    bool cut =
        !finished && view->cursor.phase != BUILD_NOTHING && items_wrap(view, frame->body.width);
    if (!finished)
        frame_hint(frame, "next", "next");
    frame_hint(frame, "back", "back");
    frame_hint(frame, finished ? "first" : "next-mark", finished ? "start over" : "next state");
    if (cut) {
        frame_hint(frame, "zoom", "zoom");
        frame_hint(frame, "enter", "in full");
    }
    if (method_has_item_lookaheads(frame->printer.method))
        frame_hint(frame, "merge", "merge");
    if (!finished) {
        frame_hint(frame, "last", "finish");
        frame_hint(frame, "play", "play");
    }
    frame_hint(frame, "method", "method");
    if (!finished && !cut)
        frame_hint(frame, "zoom", "zoom");
}

void build_draw(BuildView *view, Frame *frame, bool presenting)
{
    const Printer *printer = &frame->printer;
    BuildStep step = build_step(printer->arena, view->automaton, view->cursor);
    bool finished = step.cursor.phase == BUILD_FINISHED;
    frame->sentence = say_build_step(printer, view->automaton, &step);
    frame->status = say(printer, "%s%s", text_count(printer->arena, step.states_found, "state"),
                        finished ? ", complete" : " so far");
    Rect area = layout_all(frame->body);
    build_draw_work_list(frame, &step, rect_take_bottom(&area, area.height > 3));
    if (!finished) {
        draw_panes(view, frame, &step, area, presenting);
    } else if (state_graph_is_showable(view->automaton)) {
        build_draw_automaton(view, frame, &step, GRAPH_ALONE, area);
    } else {
        BuildCursor last = view->cursor;
        build_back(printer->arena, view->automaton, &last);
        step = build_step(printer->arena, view->automaton, last);
        draw_panes(view, frame, &step, area, presenting);
    }
    add_hints(view, frame, finished);
}
