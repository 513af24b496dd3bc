/* The panes of the Build view that show how far it has come: the automaton so far and the work
 * list. */
#include "pebblr/draw/abridge.h"
#include "pebblr/draw/pane.h"
#include "tui/views/build/view.h"
#include "tui/widgets/graph_legend.h"

enum { MOST_LISTED_STATES = 5 };

static const char *say_state_range(const Printer *printer, StateId first, StateId end)
{
    if (first >= end)
        return styled(printer->arena, ROLE_FAINT, "none");
    if (end - first > MOST_LISTED_STATES)
        return say(printer, "%s … %s", say_state(printer, first), say_state(printer, end - 1));
    Text text = {.arena = printer->arena};
    for (StateId state = first; state < end; state++)
        text_add_separated(&text, " ", say_state(printer, state));
    return text_string(&text);
}

void build_draw_work_list(Frame *frame, const BuildStep *step, Rect area)
{
    const Printer *printer = &frame->printer;
    StateId found = (StateId)step->states_found;
    bool working = step->source_items.count > 0;
    StateId done = working ? step->cursor.source : step->cursor.phase == BUILD_FINISHED ? found : 0;
    Canvas canvas = canvas_part(frame->body, area);
    const char *line =
        say(printer, "%s %s   %s %s   %s %s", styled(printer->arena, ROLE_FAINT, "done"),
            say_state_range(printer, 0, done), styled(printer->arena, ROLE_FAINT, "working on"),
            say_state_range(printer, done, done + working),
            styled(printer->arena, ROLE_FAINT, "waiting"),
            say_state_range(printer, done + working, found));
    const char *titled =
        say(printer, "%s   %s", styled(printer->arena, ROLE_TITLE, "Work list"), line);
    canvas_text_fitted(canvas, 1, 0, canvas_measure(canvas, titled) < canvas.width ? titled : line);
}

typedef struct {
    const Printer *printer;
    const Automaton *automaton;
    const BuildStep *step;
    Canvas canvas;
    int label_width;
} OutgoingArrows;

static const char *say_label(const OutgoingArrows *arrows, SymbolId symbol)
{
    Canvas canvas = arrows->canvas;
    return abridged_name(canvas.arena, say_symbol(arrows->printer, symbol), canvas.width,
                         canvas.ascii);
}

static const char *say_unknown(const Printer *printer)
{
    return styled(printer->arena, ROLE_KEY, "?");
}

static const char *say_seen(const Printer *printer)
{
    return styled(printer->arena, ROLE_FAINT, "↩");
}

/* The arrows out of a state that is done, as stubs, as many as one row holds. */
static const char *done_line(const OutgoingArrows *arrows, StateId state)
{
    const Printer *printer = arrows->printer;
    Canvas canvas = arrows->canvas;
    TransitionList transitions = automaton_transitions(printer->arena, arrows->automaton, state);
    const char *line = say(printer, "  %s", say_state(printer, state));
    if (transitions.count == 0)
        return say(printer, "%s%s", line, styled(printer->arena, ROLE_FAINT, "  no arrows"));
    const char *more = styled(printer->arena, ROLE_FAINT, "  …");
    for (size_t t = 0; t < transitions.count; t++) {
        const char *longer =
            say(printer, "%s  %s %s %s", line, say_label(arrows, transitions.items[t].symbol),
                styled(printer->arena, ROLE_FAINT, "▶"),
                say_state(printer, transitions.items[t].target));
        int after = t + 1 < transitions.count ? canvas_measure(canvas, more) : 0;
        if (canvas_measure(canvas, longer) + after > canvas.width)
            return say(printer, "%s%s", line, more);
        line = longer;
    }
    return line;
}

static const char *fan_line(const void *context, size_t row)
{
    const OutgoingArrows *arrows = context;
    if (row < (size_t)arrows->step->cursor.source)
        return done_line(arrows, (StateId)row);
    size_t index = row - (size_t)arrows->step->cursor.source;
    const Printer *printer = arrows->printer;
    const BuildStep *step = arrows->step;
    Transition transition = step->transitions.items[index];
    bool current = index == step->cursor.transition;
    const char *source = say_state(printer, step->cursor.source);
    const char *joint = index == 0 ? (current ? "───" : "─┬─") : current ? " └─" : " ├─";
    const char *target = say_state(printer, transition.target);
    bool is_known = !current || step->cursor.phase == BUILD_VERDICT;
    const char *label = say_label(arrows, transition.symbol);
    Role role = current ? ROLE_SHIFT : ROLE_FAINT;
    const char *line = say(
        printer, "  %s %s %s %s %s",
        pane_padded(arrows->canvas, index == 0 ? source : "",
                    canvas_measure(arrows->canvas, source)),
        styled(printer->arena, role, joint),
        pane_padded(arrows->canvas, current ? say_lit(printer, label) : label, arrows->label_width),
        styled(printer->arena, role, "─▶"), is_known ? target : say_unknown(printer));
    if (!is_known || automaton_parent(arrows->automaton, transition.target) == step->cursor.source)
        return line;
    const char *noted =
        say(printer, "%s  %s", line, styled(printer->arena, ROLE_FAINT, "seen before"));
    return canvas_measure(arrows->canvas, noted) <= arrows->canvas.width
               ? noted
               : say(printer, "%s %s", line, say_seen(printer));
}

/* Where the whole graph has no room: a line for each state that is done, then the source's arrows.
 */
static void draw_fan(const BuildView *view, Frame *frame, const BuildStep *step, Canvas canvas)
{
    const Printer *printer = &frame->printer;
    if (step->source_items.count == 0) {
        if (step->states_found > 0)
            canvas_text(canvas, 2, 0,
                        say(printer, "%s %s", styled(printer->arena, ROLE_FAINT, "─▶"),
                            say_state(printer, START_STATE)));
        return;
    }
    OutgoingArrows arrows = {
        .printer = printer, .automaton = view->automaton, .step = step, .canvas = canvas};
    size_t current = step->cursor.transition;
    for (size_t t = current - MIN(current, (size_t)MAX(canvas.height, 0)); t <= current; t++) {
        int width = canvas_measure(canvas, say_label(&arrows, step->transitions.items[t].symbol));
        arrows.label_width = MAX(arrows.label_width, width);
    }
    size_t row = (size_t)step->cursor.source + current;
    pane_list(canvas,
              (PaneList){.count = row + 1, .line = fan_line, .context = &arrows, .focus = row});
    frame_legend(frame, say_unknown(printer), "not known yet");
    frame_legend(frame, say_seen(printer), "seen before");
    frame_legend(frame, say(printer, " %s ", styled(printer->arena, ROLE_FAINT, "▶")),
                 "arrow to a state");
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
    return canvas_part(body, (Rect){0, 0, pane_inner_width(area), area.height - 1});
}

StateDetail build_graph_detail(BuildView *view, Frame *frame, GraphPlace place, Rect area)
{
    return state_graphs_fitting_detail(view->graphs[place], &frame->printer,
                                       room_of(frame->body, area));
}

/* In fewer rows, a list says more than a part of the graph does. A graph that wraps needs fewer,
 * and an audience would rather see it than a list. */
static int rows_to_pan(const BuildView *view, GraphPlace place)
{
    enum { IN_COLUMNS = 12, WRAPPED = 8, IN_A_LECTURE = 5 };
    if (place == GRAPH_LECTURE)
        return IN_A_LECTURE;
    return graph_is_small(automaton_state_count(view->automaton), view->symbol_width) ? IN_COLUMNS
                                                                                      : WRAPPED;
}

static void follow_step(Canvas canvas, const GraphLayout *layout, const BuildStep *step,
                        Point *scroll)
{
    bool has_source = step->source_items.count > 0;
    if (has_source)
        graph_follow(canvas, layout, step->cursor.source, scroll);
    /* In a wrapped graph the arrow ends in its target, or names it. */
    if (has_source && layout->wrapped_at)
        graph_follow_edge(canvas, layout,
                          graph_edge_between(&layout->graph, step->cursor.source, step->target),
                          scroll);
    else if (step->cursor.phase == BUILD_VERDICT && step->is_new)
        graph_follow(canvas, layout, step->target, scroll);
}

void build_draw_automaton(BuildView *view, Frame *frame, const BuildStep *step, GraphPlace place,
                          Rect area)
{
    const Printer *printer = &frame->printer;
    StateDetail zoom = build_graph_detail(view, frame, place, area);
    bool finished = step->cursor.phase == BUILD_FINISHED;
    Canvas canvas = pane_open(frame->body, area, finished ? "Automaton" : "Automaton so far");
    if (step->states_found == 0) {
        canvas_text_centred(canvas, (canvas.height - 1) / 2,
                            styled(printer->arena, ROLE_FAINT, "no states yet"));
        return;
    }
    bool pans = state_graph_is_showable(view->automaton) &&
                (finished || canvas.height + frame->lent_rows >= rows_to_pan(view, place));
    if (zoom == DETAIL_COUNT && !pans) {
        draw_fan(view, frame, step, canvas);
        return;
    }
    const GraphLayout *layout =
        state_graphs_layout(view->graphs[place], printer, canvas, MIN(zoom, DETAIL_NUMBERS));
    GraphMarks marks = growth_marks(printer->arena, &layout->graph, step);
    follow_step(canvas, layout, step, &view->graph_scroll);
    Canvas window = graph_show(canvas, layout, &marks, &view->graph_scroll);
    graph_legend(frame, "this step");
    graph_legend_arrows(frame, window, layout, layout->graph.edges.count - marks.hidden_edges);
    for (StateId state = 0; (size_t)state < step->states_found; state++)
        frame_hotspot(frame, window, layout->boxes[state],
                      say(printer, "state %ld", printer_state_number(printer, state)));
}
