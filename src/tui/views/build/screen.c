/* Shares the Build view's body among its panes. */
#include "pebblr/draw/pane.h"
#include "pebblr/explain/lr/state_facts.h"
#include "tui/views/build/view.h"

enum {
    LARGE_ITEM_COLUMNS = 56, /* assumed of an automaton too large to measure */
    LARGE_SET_ROWS = 40,
    MOST_RULE_COLUMNS = 44,
    PANE_FRAME = 4, /* a divider, a margin and a marker */
    NOTE_COLUMNS = 12,
    LEAST_PANE_COLUMNS = 22,
    LEAST_SET_ROWS = 7,
    LOWER_ROWS = 6,
    SIDE_COLUMNS = 38,

};

void build_measure(BuildView *view, const Printer *printer)
{
    const Automaton *automaton = view->automaton;
    bool ascii = printer->notation.ascii;
    if (!state_graph_is_showable(automaton)) {
        view->item_width = LARGE_ITEM_COLUMNS;
        view->rule_width = MOST_RULE_COLUMNS;
        view->set_height = LARGE_SET_ROWS;
        return;
    }
    for (StateId state = 0; (size_t)state < automaton_state_count(automaton); state++) {
        ItemSet set = automaton_items(printer->arena, automaton, state);
        view->set_height = MAX(view->set_height, (int)set.count);
        for (size_t i = 0; i < set.count; i++) {
            int width = styled_width(say_abridged_item(printer, automaton, &set, i), ascii);
            view->item_width = MAX(view->item_width, MIN(width, LARGE_ITEM_COLUMNS));
        }
    }
    for (RuleId rule = 1; rule < printer->grammar->rule_count; rule++) {
        int width = styled_width(say(printer, "%d %s", rule, say_rule(printer, rule)), ascii);
        view->rule_width = MAX(view->rule_width, MIN(width, MOST_RULE_COLUMNS));
    }
}

static bool items_are_cut(const BuildView *view, int screen_width)
{
    return 2 * (view->item_width + PANE_FRAME) > screen_width;
}

/* Wide items get the whole width while there is no source, and when they are zoomed in on. Rules
 * that have no pane of their own take the source's until there is one. */
static void draw_item_sets(BuildView *view, Frame *frame, const BuildStep *step, Rect area,
                           bool rules_shown)
{
    bool has_source = step->source_items.count > 0;
    bool stacked = items_are_cut(view, area.width) && step->set.count > 0 &&
                   (!has_source || view->panes == SHOW_ITEM_SETS);
    int wanted = MAX(view->item_width + PANE_FRAME, LEAST_PANE_COLUMNS);
    int width = MIN(MAX(wanted, (area.width - NOTE_COLUMNS) / 2), (area.width - 4) / 2);
    Rect source =
        stacked ? layout_pane(&area, AT_TOP, (PaneNeed){.at_least = has_source ? SHARE(1, 2) : 0})
                : layout_pane(&area, AT_LEFT, (PaneNeed){.wanted = width});
    if (has_source || rules_shown)
        build_draw_source(view, frame, step, source);
    else
        build_draw_rules(frame, step, source);
    build_draw_set(view, frame, step, area);
}

/* With its title, its divider and the two rows under it. */
static int tallest_set_rows(const BuildView *view)
{
    return view->set_height + 3;
}

/* The item sets stand on top, and leave the lower panes a few rows if there are enough for both. */
static Rect place_item_sets(const BuildView *view, Rect *area)
{
    PaneNeed need = {.wanted = MAX(tallest_set_rows(view), LEAST_SET_ROWS)};
    if (area->height >= 3 * LOWER_ROWS)
        need.wanted = MIN(need.wanted, area->height - LOWER_ROWS);
    else
        need.at_most = SHARE(2, 3);
    return layout_pane(area, AT_TOP, need);
}

/* Beside the graph, for the lookaheads and the rules. */
static Rect place_side(Rect *area)
{
    PaneNeed need = {.wanted = SIDE_COLUMNS, .at_least = SHARE(1, 4), .at_most = SHARE(1, 2)};
    return layout_pane(area, AT_RIGHT, need);
}

static void draw_stacked(BuildView *view, Frame *frame, const BuildStep *step, Rect area)
{
    Rect upper = place_item_sets(view, &area), beside_sets = upper;
    PaneNeed need = {.wanted = view->rule_width + PANE_FRAME + 1, .at_least = SHARE(1, 5)};
    Rect rules = layout_pane(&beside_sets, AT_RIGHT, need);
    bool rules_above = beside_sets.width >= 2 * (view->item_width + PANE_FRAME) + 4;
    bool lookaheads = method_has_item_lookaheads(frame->printer.method);
    bool rules_below = !rules_above && (!lookaheads || area.height >= 2 * LOWER_ROWS);
    draw_item_sets(view, frame, step, rules_above ? beside_sets : upper,
                   rules_above || rules_below);
    if (rules_above)
        build_draw_rules(frame, step, rules);
    Rect side = lookaheads || rules_below ? place_side(&area) : (Rect){0};
    build_draw_automaton(view, frame, step, GRAPH_BELOW, area);
    if (lookaheads)
        build_draw_lookaheads(view, frame, step, layout_equal(&side, AT_TOP, rules_below ? 2 : 1));
    build_draw_rules(frame, step, side);
}

/* All but the graph, when that stands beside them. */
static Rect place_work(const BuildView *view, Rect *area)
{
    int columns = 2 * MAX(view->item_width + PANE_FRAME, LEAST_PANE_COLUMNS) + NOTE_COLUMNS;
    return layout_pane(area, AT_LEFT, (PaneNeed){.wanted = columns});
}

static void draw_side_by_side(BuildView *view, Frame *frame, const BuildStep *step, Rect area)
{
    Rect left = place_work(view, &area);
    draw_item_sets(view, frame, step, place_item_sets(view, &left), true);
    if (method_has_item_lookaheads(frame->printer.method))
        build_draw_lookaheads(view, frame, step,
                              layout_pane(&left, AT_TOP, (PaneNeed){.wanted = LOWER_ROWS + 1}));
    build_draw_rules(frame, step, left);
    build_draw_automaton(view, frame, step, GRAPH_BESIDE, area);
}

/* A tall graph shows more of itself beside the other panes than under them. */
static bool graph_goes_beside(BuildView *view, Frame *frame, Rect area)
{
    if (area.width < BODY_VERY_WIDE)
        return false;
    Rect beside = area;
    place_work(view, &beside);
    place_item_sets(view, &area);
    if (method_has_item_lookaheads(frame->printer.method))
        place_side(&area);
    StateDetail below = build_graph_detail(view, frame, GRAPH_BELOW, area);
    return below > DETAIL_ITEMS && build_graph_detail(view, frame, GRAPH_BESIDE, beside) < below;
}

static void draw_panes(BuildView *view, Frame *frame, const BuildStep *step, Rect area,
                       bool presenting)
{
    bool few = presenting || area.height < 2 * LOWER_ROWS || area.width < 3 * LEAST_PANE_COLUMNS;
    Rect below = area;
    Rect upper = place_item_sets(view, &below);
    if (view->panes == SHOW_GRAPH) {
        build_draw_automaton(view, frame, step, GRAPH_ALONE, area);
    } else if (view->panes == SHOW_ALL && few && upper.height >= tallest_set_rows(view) &&
               build_graph_detail(view, frame, GRAPH_BELOW, below) < DETAIL_COUNT) {
        draw_item_sets(view, frame, step, upper, false);
        build_draw_automaton(view, frame, step, GRAPH_BELOW, below);
    } else if (view->panes == SHOW_ITEM_SETS || few) {
        draw_item_sets(view, frame, step, area, false);
    } else if (graph_goes_beside(view, frame, area)) {
        draw_side_by_side(view, frame, step, area);
    } else {
        draw_stacked(view, frame, step, area);
    }
}

static void add_hints(const BuildView *view, Frame *frame, bool finished)
{
    bool cut =
        !finished && view->cursor.phase != BUILD_NOTHING && items_are_cut(view, frame->body.width);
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
