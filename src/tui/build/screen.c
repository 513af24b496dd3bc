/* Shares the Build view's body among its panes, and draws the automaton so far and the work list.
 */
#include "pebblr/draw/pane.h"
#include "pebblr/tui/build/build.h"

enum {
    LARGE_ITEM_COLUMNS = 56, /* assumed of an automaton too large to measure */
    LARGE_SET_ROWS = 40,
    MOST_RULE_COLUMNS = 44,
    PANE_FRAME = 4, /* a divider, a margin and a marker */
    NOTE_COLUMNS = 12,
    LEAST_PANE_COLUMNS = 22,
    LOWER_ROWS = 6,
    SIDE_COLUMNS = 38,
    WIDE_SCREEN = 150,
    MOST_LISTED_STATES = 5,
};

void build_measure(BuildView *view, const Voice *voice)
{
    const Automaton *automaton = view->automaton;
    bool ascii = voice->notation.ascii;
    if (!state_graph_is_showable(automaton)) {
        view->item_width = LARGE_ITEM_COLUMNS;
        view->rule_width = MOST_RULE_COLUMNS;
        view->set_height = LARGE_SET_ROWS;
        return;
    }
    for (StateId state = 0; (size_t)state < automaton_state_count(automaton); state++) {
        ItemSet set = automaton_items(voice->arena, automaton, state);
        view->set_height = MAX(view->set_height, (int)set.count);
        for (size_t i = 0; i < set.count; i++) {
            int width = styled_width(say_set_item(voice, automaton, &set, i), ascii);
            view->item_width = MAX(view->item_width, MIN(width, LARGE_ITEM_COLUMNS));
        }
    }
    for (RuleId rule = 1; rule < voice->grammar->rule_count; rule++) {
        int width = styled_width(say(voice, "%d %s", rule, say_rule(voice, rule)), ascii);
        view->rule_width = MAX(view->rule_width, MIN(width, MOST_RULE_COLUMNS));
    }
}

static const char *say_state_range(const Voice *voice, StateId first, StateId end)
{
    if (first >= end)
        return styled(voice->arena, ROLE_FAINT, "none");
    if (end - first > MOST_LISTED_STATES)
        return say(voice, "%s … %s", say_state(voice, first), say_state(voice, end - 1));
    Text text = {.arena = voice->arena};
    for (StateId state = first; state < end; state++)
        text_add_separated(&text, " ", say_state(voice, state));
    return text_string(&text);
}

static void draw_work_list(Frame *frame, const BuildStep *step, Rect area)
{
    const Voice *voice = &frame->voice;
    StateId found = (StateId)step->states_found;
    bool working = step->source_items.count > 0;
    StateId done = working ? step->cursor.source : step->cursor.phase == BUILD_FINISHED ? found : 0;
    Canvas canvas = canvas_part(frame->body, area);
    const char *line = say(
        voice, "%s %s   %s %s   %s %s", styled(voice->arena, ROLE_FAINT, "done"),
        say_state_range(voice, 0, done), styled(voice->arena, ROLE_FAINT, "working on"),
        say_state_range(voice, done, done + working), styled(voice->arena, ROLE_FAINT, "waiting"),
        say_state_range(voice, done + working, found));
    const char *titled = say(voice, "%s   %s", styled(voice->arena, ROLE_TITLE, "Work list"), line);
    canvas_text_fitted(canvas, 1, 0, canvas_measure(canvas, titled) < canvas.width ? titled : line);
}

typedef struct {
    const Voice *voice;
    const Automaton *automaton;
    const BuildStep *step;
    Canvas canvas;
    int label_width;
} Fan;

static const char *fan_line(const void *context, size_t index)
{
    const Fan *fan = context;
    const Voice *voice = fan->voice;
    const BuildStep *step = fan->step;
    Transition transition = step->transitions.items[index];
    bool current = index == step->cursor.transition;
    const char *source = say_state(voice, step->cursor.source);
    const char *joint = index == 0 ? (current ? "───" : "─┬─") : current ? " └─" : " ├─";
    const char *target = say_state(voice, transition.target);
    if (current && step->cursor.phase != BUILD_VERDICT)
        target = "?";
    else if (automaton_parent(fan->automaton, transition.target) != step->cursor.source)
        target = say(voice, "%s  %s", target, styled(voice->arena, ROLE_FAINT, "seen before"));
    const char *label = say_symbol(voice, transition.symbol);
    Role role = current ? ROLE_KEY : ROLE_FAINT;
    return say(
        voice, "  %s %s %s %s %s",
        pane_padded(fan->canvas, index == 0 ? source : "", canvas_measure(fan->canvas, source)),
        styled(voice->arena, role, joint),
        pane_padded(fan->canvas, current ? say_lit(voice, label) : label, fan->label_width),
        styled(voice->arena, role, "─▶"), target);
}

/* Where the whole graph has no room: the arrows found so far out of the source. */
static void draw_fan(const BuildView *view, Frame *frame, const BuildStep *step, Canvas canvas)
{
    const Voice *voice = &frame->voice;
    if (step->source_items.count == 0) {
        if (step->states_found > 0)
            canvas_text(canvas, 2, 0,
                        say(voice, "%s %s", styled(voice->arena, ROLE_FAINT, "─▶"),
                            say_state(voice, START_STATE)));
        return;
    }
    Fan fan = {voice, view->automaton, step, canvas};
    size_t current = step->cursor.transition;
    for (size_t t = current - MIN(current, (size_t)MAX(canvas.height, 0)); t <= current; t++) {
        int width = canvas_measure(canvas, say_symbol(voice, step->transitions.items[t].symbol));
        fan.label_width = MAX(fan.label_width, width);
    }
    pane_list(canvas, (PaneList){current + 1, fan_line, &fan, current});
}

static GraphMarks growth_marks(Arena *arena, const Graph *graph, const BuildStep *step)
{
    GraphMarks marks = {.hidden_nodes = graph->nodes.count - step->states_found};
    bool decided = step->cursor.phase == BUILD_VERDICT;
    if (step->cursor.phase != BUILD_FINISHED)
        marks.hidden_edges = graph->edges.count;
    if (step->source_items.count > 0) {
        int32_t edge = graph_edge_between(graph, step->cursor.source, step->target);
        marks.hidden_edges -= (size_t)edge + decided;
        bitset_insert(arena, &marks.selected_nodes, step->cursor.source);
        bitset_insert(arena, &marks.lit_edges, edge);
    }
    if (decided)
        bitset_insert(arena, &marks.lit_nodes, step->target);
    return marks;
}

/* The inside that pane_open() will give an area. */
static Canvas room_of(Canvas body, Rect area)
{
    int frame = area.x > 0 ? 2 : 1;
    return canvas_part(body, (Rect){0, 0, area.width - frame, area.height - 1});
}

static Zoom zoom_in(BuildView *view, Frame *frame, GraphPlace place, Rect area)
{
    return state_graphs_fitting_zoom(view->graphs[place], &frame->voice,
                                     room_of(frame->body, area));
}

static void draw_automaton(BuildView *view, Frame *frame, const BuildStep *step, GraphPlace place,
                           Rect area)
{
    enum { ROWS_TO_PAN = 12 };
    const Voice *voice = &frame->voice;
    Zoom zoom = zoom_in(view, frame, place, area);
    bool finished = step->cursor.phase == BUILD_FINISHED;
    Canvas canvas = pane_open(frame->body, area, finished ? "Automaton" : "Automaton so far");
    if (step->states_found == 0) {
        canvas_text_centred(canvas, (canvas.height - 1) / 2,
                            styled(voice->arena, ROLE_FAINT, "no states yet"));
        return;
    }
    if (zoom == ZOOM_COUNT &&
        (canvas.height < ROWS_TO_PAN || !state_graph_is_showable(view->automaton))) {
        draw_fan(view, frame, step, canvas);
        return;
    }
    const GraphLayout *layout =
        state_graphs_layout(view->graphs[place], voice, canvas, MIN(zoom, ZOOM_NUMBERS));
    GraphMarks marks = growth_marks(voice->arena, &layout->graph, step);
    if (step->source_items.count > 0)
        graph_follow(canvas, layout, step->cursor.source, &view->graph_scroll);
    if (step->cursor.phase == BUILD_VERDICT && step->is_new)
        graph_follow(canvas, layout, step->target, &view->graph_scroll);
    Canvas window = graph_show(canvas, layout, &marks, &view->graph_scroll);
    for (StateId state = 0; (size_t)state < step->states_found; state++)
        frame_hotspot(frame, window, layout->boxes[state],
                      say(voice, "state %ld", voice_state_number(voice, state)));
}

static bool has_lookaheads(Method method)
{
    Family family = method_family(method);
    return family == FAMILY_LALR || family == FAMILY_IELR || family == FAMILY_CANONICAL;
}

static void draw_item_sets(BuildView *view, Frame *frame, const BuildStep *step, Rect area)
{
    int wanted = MAX(view->item_width + PANE_FRAME, LEAST_PANE_COLUMNS);
    int width = MIN(MAX(wanted, (area.width - NOTE_COLUMNS) / 2), (area.width - 4) / 2);
    build_draw_source(view, frame, step, rect_take_left(&area, width));
    build_draw_set(view, frame, step, area);
}

/* The tallest set with its title, its divider and the two rows under it, as far as there is room.
 */
static int upper_rows(const BuildView *view, int rows)
{
    return MIN(MAX(view->set_height + 3, 7), MAX(rows - LOWER_ROWS, rows * 2 / 3));
}

static void draw_stacked(BuildView *view, Frame *frame, const BuildStep *step, Rect area)
{
    Rect upper = rect_take_top(&area, upper_rows(view, area.height));
    int rules_width = MAX(view->rule_width + PANE_FRAME + 1, upper.width / 5);
    bool rules_above = upper.width >= 2 * (view->item_width + PANE_FRAME) + 4 + rules_width;
    Rect rules = rect_take_right(&upper, rules_above ? rules_width : 0);
    draw_item_sets(view, frame, step, upper);
    build_draw_rules(frame, step, rules);
    bool lookaheads = has_lookaheads(frame->voice.method);
    int side_width = MIN(MAX(SIDE_COLUMNS, area.width / 4), area.width / 2);
    Rect side = rect_take_right(&area, lookaheads || !rules_above ? side_width : 0);
    draw_automaton(view, frame, step, GRAPH_BELOW, area);
    if (lookaheads)
        build_draw_lookaheads(view, frame, step,
                              rect_take_top(&side, rules_above || side.height < 2 * LOWER_ROWS
                                                       ? side.height
                                                       : side.height / 2));
    build_draw_rules(frame, step, side);
}

static int work_columns(const BuildView *view)
{
    return 2 * MAX(view->item_width + PANE_FRAME, LEAST_PANE_COLUMNS) + NOTE_COLUMNS;
}

static void draw_side_by_side(BuildView *view, Frame *frame, const BuildStep *step, Rect area)
{
    Rect left = rect_take_left(&area, work_columns(view));
    draw_item_sets(view, frame, step, rect_take_top(&left, upper_rows(view, left.height)));
    if (has_lookaheads(frame->voice.method))
        build_draw_lookaheads(view, frame, step, rect_take_top(&left, LOWER_ROWS + 1));
    build_draw_rules(frame, step, left);
    draw_automaton(view, frame, step, GRAPH_BESIDE, area);
}

/* A tall graph shows more of itself beside the other panes than under them. */
static bool graph_goes_beside(BuildView *view, Frame *frame, Rect area)
{
    if (area.width < WIDE_SCREEN)
        return false;
    Rect beside = area;
    rect_take_left(&beside, work_columns(view));
    rect_take_top(&area, upper_rows(view, area.height));
    if (has_lookaheads(frame->voice.method))
        rect_take_right(&area, MAX(SIDE_COLUMNS, area.width / 4));
    return zoom_in(view, frame, GRAPH_BESIDE, beside) < zoom_in(view, frame, GRAPH_BELOW, area);
}

static void draw_panes(BuildView *view, Frame *frame, const BuildStep *step, Rect area,
                       bool presenting)
{
    bool few = presenting || area.height < 2 * LOWER_ROWS || area.width < 3 * LEAST_PANE_COLUMNS;
    Rect below = area;
    Rect upper = rect_take_top(&below, upper_rows(view, area.height));
    if (view->panes == SHOW_GRAPH) {
        draw_automaton(view, frame, step, GRAPH_ALONE, area);
    } else if (view->panes == SHOW_ALL && few && upper.height >= view->set_height + 3 &&
               zoom_in(view, frame, GRAPH_BELOW, below) < ZOOM_COUNT) {
        draw_item_sets(view, frame, step, upper);
        draw_automaton(view, frame, step, GRAPH_BELOW, below);
    } else if (view->panes == SHOW_ITEM_SETS || few) {
        draw_item_sets(view, frame, step, area);
    } else if (graph_goes_beside(view, frame, area)) {
        draw_side_by_side(view, frame, step, area);
    } else {
        draw_stacked(view, frame, step, area);
    }
}

void build_draw(BuildView *view, Frame *frame, bool presenting)
{
    const Voice *voice = &frame->voice;
    BuildStep step = build_step(voice->arena, view->automaton, view->cursor);
    bool finished = step.cursor.phase == BUILD_FINISHED;
    frame->sentence = say_build_step(voice, view->automaton, &step);
    frame->status = say(voice, "%s%s", text_count(voice->arena, step.states_found, "state"),
                        finished ? ", complete" : " so far");
    Rect area = {0, 0, frame->body.width, frame->body.height};
    draw_work_list(frame, &step, rect_take_bottom(&area, area.height > 3));
    if (!finished) {
        draw_panes(view, frame, &step, area, presenting);
    } else if (state_graph_is_showable(view->automaton)) {
        draw_automaton(view, frame, &step, GRAPH_ALONE, area);
    } else {
        BuildCursor last = view->cursor;
        build_back(voice->arena, view->automaton, &last);
        step = build_step(voice->arena, view->automaton, last);
        draw_panes(view, frame, &step, area, presenting);
    }
    frame_hint(frame, "next", "next");
    frame_hint(frame, "back", "back");
    frame_hint(frame, "next-mark", "next state");
    if (has_lookaheads(voice->method))
        frame_hint(frame, "merge", "merge");
    if (view->item_width >= LARGE_ITEM_COLUMNS && step.set.count > 0)
        frame_hint(frame, "enter", "in full");
    frame_hint(frame, finished ? "first" : "last", finished ? "start over" : "finish");
    frame_hint(frame, "play", "play");
    frame_hint(frame, "method", "method");
    frame_hint(frame, "zoom", "zoom");
}
