/* Draws the Automaton view: one of its pictures, over the details of the selected state. */
#include "pebblr/draw/pane.h"
#include "tui/views/automaton/view.h"
#include "tui/widgets/graph_legend.h"

enum {
    WALK_ROWS = 2,
    TALL_BODY = 30,
    SHORT_BODY = 12,
    MOST_NFA_PARTS = 700,
    ROUND_NFA_ITEM = 8, /* the start arrow, the brackets and a number */
};

static StateList lit_path(const AutomatonView *view)
{
    return view->walking ? prefix_path(&view->walk, view->step) : (StateList){0};
}

static void add_legend(const AutomatonView *view, Frame *frame)
{
    const Printer *printer = &frame->printer;
    const char *state = say_state_in_words(printer, view->selected);
    graph_legend(frame, view->shows_nfa ? say(printer, "in %s", state)
                        : view->walking ? "the prefix"
                                        : say(printer, "from %s", state));
}

static void add_hotspot(Frame *frame, Canvas canvas, Rect area, StateId state)
{
    frame_hotspot(frame, canvas, area,
                  say(&frame->printer, "state %ld", printer_state_number(&frame->printer, state)));
}

static const GraphLayout *lay_out_graph(AutomatonView *view, const Printer *printer, Canvas room)
{
    if (!view->zoom_chosen)
        view->zoom = MIN(state_graphs_fitting_detail(view->graphs, printer, room), DETAIL_NUMBERS);
    return view->layout = state_graphs_layout(view->graphs, printer, room, view->zoom);
}

static void draw_graph(AutomatonView *view, Frame *frame, Canvas canvas)
{
    const Printer *printer = &frame->printer;
    const GraphLayout *layout = view->layout;
    if (view->found != NO_ITEM)
        layout =
            state_graphs_light_item(view->graphs, printer, view->zoom, view->selected, view->found);
    GraphMarks marks = state_graph_path_marks(printer->arena, &layout->graph, lit_path(view));
    marks.path_length = 0; /* the pane below spells it */
    bitset_insert(printer->arena, &marks.selected_nodes, view->selected);
    for (size_t e = 0; e < layout->graph.edges.count && !view->walking; e++)
        if (layout->graph.edges.items[e].from == view->selected)
            bitset_insert(printer->arena, &marks.lit_edges, (int32_t)e);
    if (!view->panned)
        graph_follow(canvas, layout, view->selected, &view->scroll);
    Canvas window = graph_show(canvas, layout, &marks, &view->scroll);
    add_legend(view, frame);
    graph_legend_arrows(frame, window, layout, layout->graph.edges.count);
    for (StateId state = 0; (size_t)state < layout->graph.nodes.count; state++)
        add_hotspot(frame, window, layout->boxes[state], state);
    for (size_t e = 0; e < layout->graph.edges.count; e++)
        if (layout->routes[e].stub &&
            rect_overlap(layout->routes[e].label, canvas_visible(window)).height > 0)
            add_hotspot(frame, window, layout->routes[e].label, layout->graph.edges.items[e].to);
}

static void draw_neighbourhood(AutomatonView *view, Frame *frame, Canvas canvas)
{
    NeighbourList seen = neighbourhood_draw(canvas, &frame->printer, &view->conflicts,
                                            view->selected, view->zoom, view->found, &view->cursor);
    for (size_t i = 0; i < seen.count; i++)
        add_hotspot(frame, canvas, seen.items[i].area, seen.items[i].state);
}

/* NULL if the NFA is better shown as a list: if it is large, or an item is wider than the room. */
static const GraphLayout *lay_out_nfa(AutomatonView *view, const Printer *printer, Canvas room)
{
    NfaPicture *picture = &view->nfa;
    if (!graph_room_update(&picture->room, room))
        return picture->layout;
    arena_reset(picture->arena);
    picture->layout = NULL;
    view->nfa_is_showable =
        item_nfa_size(printer->grammar) <= MOST_NFA_PARTS &&
        (view->is_small || view->item_widths.full + ROUND_NFA_ITEM <= room.width);
    if (!view->nfa_is_showable)
        return NULL;
    Printer lasting = *printer;
    lasting.arena = picture->arena;
    picture->nfa = item_nfa(&lasting);
    Graph graph = picture->nfa.graph;
    picture->layout = graph_fit(picture->arena, graph, room.width, room.height, room.ascii);
    if (!picture->layout)
        picture->layout =
            graph_for_window(picture->arena, graph, room.width, room.height, room.ascii);
    return picture->layout;
}

static void draw_nfa(AutomatonView *view, const Printer *printer, Canvas canvas)
{
    const NfaPicture *picture = &view->nfa;
    ItemSet set = automaton_items(printer->arena, view->automaton, view->selected);
    if (!picture->layout) {
        item_nfa_list_draw(canvas, printer, &set, view->cursor.index[SIDE_ITEMS],
                           &view->cursor.top[SIDE_ITEMS]);
        return;
    }
    GraphMarks marks = item_nfa_marks(printer->arena, &picture->nfa, &set);
    if (!view->panned)
        graph_follow(canvas, picture->layout, picture->nfa.node_of[set.items[0]], &view->scroll);
    graph_show(canvas, picture->layout, &marks, &view->scroll);
}

static void add_hints(const AutomatonView *view, Frame *frame, const GraphLayout *layout, Rect room)
{
    if (view->walking) {
        frame_hint(frame, "next", "next");
        frame_hint(frame, "back", "back");
        frame_hint(frame, "close", "done");
    } else {
        frame_hint(frame, view->shows_nfa ? "left right" : "left up down right",
                   view->shows_nfa ? "state" : "move");
        frame_hint(frame, "enter", "follow");
    }
    bool too_high = layout && layout->height > room.height;
    if (layout && (layout->width > room.width || (too_high && !layout->wrapped_at)))
        frame_hint(frame, "pan-left pan-down pan-up pan-right", "pan");
    else if (too_high)
        frame_hint(frame, "pan-down pan-up", "scroll");
    if (!state_graph_is_showable(view->automaton))
        frame_hint(frame, "details", "details");
    frame_hint(frame, "prefix", "try a prefix");
    if (!view->shows_nfa)
        frame_hint(frame, "zoom", "zoom");
    frame_hint(frame, "nfa", view->shows_nfa ? "states" : "NFA");
    frame_hint(frame, "find", "find");
    if (state_graph_is_showable(view->automaton) && !view->shows_nfa)
        frame_hint(frame, "around", view->shows_neighbourhood ? "whole graph" : "one state");
    if (state_graph_is_showable(view->automaton))
        frame_hint(frame, "details", "details");
    frame_hint(frame, "method", "method");
}

static const char *say_status(const AutomatonView *view, const Printer *printer, bool presenting)
{
    static const char *const zooms[] = {"", " · kernels", " · numbers"};
    const char *states =
        text_count(printer->arena, automaton_state_count(view->automaton), "state");
    if (view->shows_nfa)
        return say(printer, "NFA of items · %s lit", say_state_in_words(printer, view->selected));
    if (presenting && !view->is_small)
        return say(printer, "%s%s", states, zooms[view->zoom]);
    return say(
        printer, "%s, %s%s", states,
        text_count(printer->arena, automaton_transition_count(view->automaton), "transition"),
        zooms[view->zoom]);
}

static const char *say_sentence(const AutomatonView *view, const Printer *printer)
{
    if (view->walking)
        return say_prefix_step(printer, view->automaton, &view->walk, view->step);
    if (view->shows_nfa)
        return say_state_as_subset(printer, view->automaton, view->selected);
    return say_state_meaning(printer, &view->conflicts, view->selected);
}

/* Under the picture, in a body of its usual height. */
static int lower_rows(const AutomatonView *view, bool presenting)
{
    bool tall = view->body.height >= TALL_BODY;
    if (view->body.height < SHORT_BODY || (presenting && view->is_small))
        return view->walking ? WALK_ROWS : 0;
    bool is_list = view->shows_neighbourhood && !view->shows_nfa;
    bool brief = presenting || (is_list && (view->is_small || !tall));
    return automaton_detail_rows(view, brief) + (tall && !brief ? 2 : 0);
}

/* The picture is laid out for one room, whatever is tried and however long the sentence is. A small
 * one keeps its rows too. A larger one gives up those that it does not need, and scrolls in less.
 */
static const GraphLayout *lay_out(AutomatonView *view, Frame *frame, bool presenting, int *rows)
{
    const Printer *printer = &frame->printer;
    Canvas body = frame->body;
    graph_room_update(&view->body,
                      canvas_part(body, (Rect){0, 0, body.width, body.height + frame->lent_rows}));
    if (view->shows_neighbourhood && !view->shows_nfa && !view->zoom_chosen)
        view->zoom = DETAIL_ITEMS;
    *rows = lower_rows(view, presenting);
    bool has_details = *rows > WALK_ROWS;
    int height = (has_details ? view->body.height : body.height) - *rows;
    Canvas room = canvas_part(body, (Rect){0, 0, body.width, height});
    const GraphLayout *layout = view->shows_nfa             ? lay_out_nfa(view, printer, room)
                                : view->shows_neighbourhood ? NULL
                                                            : lay_out_graph(view, printer, room);
    if (!layout || !has_details)
        return layout;
    if (view->is_small)
        *rows = body.height - height;
    else if (!presenting)
        *rows += MIN(MAX(height - layout->height - 2, 0), body.height / 3);
    return layout;
}

void automaton_draw(AutomatonView *view, Frame *frame, bool presenting)
{
    const Printer *printer = &frame->printer;
    int rows;
    const GraphLayout *layout = lay_out(view, frame, presenting, &rows);
    Rect area = layout_all(frame->body);
    if (view->walking)
        automaton_draw_walk(view, frame, rect_take_bottom(&area, rows));
    else if (rows > 0)
        automaton_draw_details(view, frame, &area, rows);
    Canvas canvas = canvas_part(frame->body, area);
    if (view->shows_nfa)
        draw_nfa(view, printer, canvas);
    else if (view->shows_neighbourhood)
        draw_neighbourhood(view, frame, canvas);
    else
        draw_graph(view, frame, canvas);
    if (view->shows_nfa || view->shows_neighbourhood)
        add_legend(view, frame);

    frame->status = say_status(view, printer, presenting);
    frame->sentence = say_sentence(view, printer);
    add_hints(view, frame, layout, area);
}
