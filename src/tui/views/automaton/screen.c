/* Draws the Automaton view: one of its pictures, over the details of the selected state. */
#include "pebblr/draw/abridge.h"
#include "pebblr/draw/pane.h"
#include "tui/views/automaton/view.h"

enum {
    DETAIL_ROWS = 5,
    TALL_DETAIL_ROWS = 7,
    LIST_DETAIL_ROWS = 3,
    WALK_ROWS = 2,
    TALL_BODY = 30,
    SHORT_BODY = 12,
    LABEL_COLUMNS = 17,
    NEAR_SYMBOLS = 60,
};

static StateList lit_path(const AutomatonView *view)
{
    return view->walking ? prefix_path(&view->walk, view->step) : (StateList){0};
}

static void add_hotspot(Frame *frame, Canvas canvas, Rect area, StateId state)
{
    frame_hotspot(frame, canvas, area,
                  say(&frame->printer, "state %ld", printer_state_number(&frame->printer, state)));
}

static void light_found_item(const AutomatonView *view, const Printer *printer, Canvas window)
{
    const GraphNode *node = &view->layout->graph.nodes.items[view->selected];
    Rect box = view->layout->boxes[view->selected];
    ItemSet set = automaton_items(printer->arena, view->automaton, view->selected);
    for (size_t i = 0; i < node->lines.count; i++) {
        int row = (int)i + (node->divider > 0 && i >= node->divider) + !view->layout->flat;
        if (set.items[i] == view->found)
            canvas_emphasize(window, (Rect){box.x + 1, box.y + row, box.width - 2, 1},
                             EMPHASIS_LIT);
    }
}

static void draw_graph(AutomatonView *view, Frame *frame, Canvas canvas)
{
    const Printer *printer = &frame->printer;
    if (!view->zoom_chosen)
        view->zoom =
            MIN(state_graphs_fitting_detail(view->graphs, printer, canvas), DETAIL_NUMBERS);
    const GraphLayout *layout = state_graphs_layout(view->graphs, printer, canvas, view->zoom);
    view->layout = layout;
    GraphMarks marks = state_graph_path_marks(printer->arena, &layout->graph, lit_path(view));
    bitset_insert(printer->arena, &marks.selected_nodes, view->selected);
    for (size_t e = 0; e < layout->graph.edges.count && !view->walking; e++)
        if (layout->graph.edges.items[e].from == view->selected)
            bitset_insert(printer->arena, &marks.lit_edges, (int32_t)e);
    if (!view->panned)
        graph_follow(canvas, layout, view->selected, &view->scroll);
    Canvas window = graph_show(canvas, layout, &marks, &view->scroll);
    if (view->found != NO_ITEM)
        light_found_item(view, printer, window);
    for (StateId state = 0; (size_t)state < layout->graph.nodes.count; state++)
        add_hotspot(frame, window, layout->boxes[state], state);
}

static void draw_neighbourhood(AutomatonView *view, Frame *frame, Canvas canvas)
{
    if (!view->zoom_chosen)
        view->zoom = DETAIL_ITEMS;
    NeighbourList seen = neighbourhood_draw(canvas, &frame->printer, &view->conflicts,
                                            view->selected, view->zoom, view->found, &view->cursor);
    for (size_t i = 0; i < seen.count; i++)
        add_hotspot(frame, canvas, seen.items[i].area, seen.items[i].state);
}

static void lay_out_nfa(NfaPicture *picture, const Printer *printer, Canvas room)
{
    if (!graph_room_update(&picture->room, room) && picture->layout)
        return;
    arena_reset(picture->arena);
    Printer lasting = *printer;
    lasting.arena = picture->arena;
    picture->nfa = item_nfa(&lasting);
    Graph graph = picture->nfa.graph;
    graph_abridge(&lasting, &graph, room.width);
    picture->layout = graph_fit(picture->arena, graph, room.width, room.height, room.ascii);
    if (!picture->layout)
        picture->layout = graph_lay_out(picture->arena, graph, room.width, room.ascii);
}

static void draw_nfa(AutomatonView *view, const Printer *printer, Canvas canvas)
{
    if (!view->nfa_is_showable) {
        neighbourhood_draw_nfa(canvas, printer, view->automaton, view->selected, &view->cursor);
        return;
    }
    NfaPicture *picture = &view->nfa;
    lay_out_nfa(picture, printer, canvas);
    ItemSet set = automaton_items(printer->arena, view->automaton, view->selected);
    GraphMarks marks = item_nfa_marks(printer->arena, &picture->nfa, &set);
    if (!view->panned)
        graph_follow(canvas, picture->layout, picture->nfa.node_of[set.items[0]], &view->scroll);
    graph_show(canvas, picture->layout, &marks, &view->scroll);
}

/* In columns, so that a few rows hold a textbook state. */
static void draw_items(const AutomatonView *view, const Printer *printer, Canvas canvas)
{
    enum { GAP = 3 };
    ItemSet set = automaton_items(printer->arena, view->automaton, view->selected);
    size_t rows = (size_t)MAX(canvas.height, 1);
    Strings lines = {0};
    int width = GAP;
    for (size_t i = 0; i < MIN(set.count, rows * (size_t)(canvas.width / GAP + 1)); i++) {
        const char *line = say_abridged_item(printer, view->automaton, &set, i);
        if (i < set.kernel_count)
            line = emphasized(printer->arena, EMPHASIS_STRONG, line);
        VEC_PUSH(printer->arena, &lines,
                 set.items[i] == view->found ? say_lit(printer, line) : line);
        width = MAX(width, canvas_measure(canvas, line) + GAP);
    }
    size_t places = MIN(rows * (size_t)MAX((canvas.width + GAP) / width, 1), lines.count);
    if (set.count > places && places > 0) {
        lines.items[places - 1] =
            say_as(printer, ROLE_FAINT, "… %zu more (d)", set.count - places + 1);
        lines.count = places;
    }
    for (size_t i = 0; i < lines.count; i++)
        canvas_text(canvas, (int)(i / rows) * width, (int)(i % rows),
                    abridged_line(printer->arena, lines.items[i], canvas.width, canvas.ascii));
}

/* False if any is cut. */
static bool draw_facts(const AutomatonView *view, const Printer *printer, Canvas canvas)
{
    static const struct {
        const char *label;
        const char *(*say)(const Printer *printer, const Automaton *automaton, StateId state);
    } facts[] = {{"shortest prefix", say_shortest_prefix},
                 {"can reduce", say_reductions},
                 {"reached from", say_predecessors},
                 {"goes to", say_successors}};
    int count = MIN((int)COUNT_OF(facts), canvas.height);
    int y = 0;
    bool whole = true;
    for (int f = 0; f < count; f++) {
        int rows = canvas.height - y - (count - 1 - f);
        canvas_text(canvas, 0, y, styled(printer->arena, ROLE_FAINT, facts[f].label));
        Canvas part =
            canvas_part(canvas, (Rect){LABEL_COLUMNS, y, canvas.width - LABEL_COLUMNS, rows});
        const char *fact = facts[f].say(printer, view->automaton, view->selected);
        whole &= (int)styled_wrap(printer->arena, fact, part.width, part.ascii).count <= rows;
        y += canvas_paragraph(part, 0, 0, fact);
    }
    return whole;
}

static void draw_details(const AutomatonView *view, Frame *frame, Rect area)
{
    const Printer *printer = &frame->printer;
    bool items_hidden =
        !view->shows_nfa && !view->shows_neighbourhood && view->zoom != DETAIL_ITEMS;
    Rect items =
        layout_pane(&area, AT_RIGHT, (PaneNeed){.at_least = items_hidden ? SHARE(2, 5) : 0});
    GraphNode node = state_node(printer, &view->conflicts, view->selected, DETAIL_NUMBERS);
    const char *title = say_state_in_words(printer, view->selected);
    if (node.mark)
        title = say(printer, "%s  %s", title,
                    say_as(printer, node.role, "%s %s", node.mark, node.note));
    if (!draw_facts(view, printer, pane_open(frame->body, area, title)))
        pane_note(frame->body, area, title, "d", "shows all");
    if (items.width > 0)
        draw_items(view, printer, pane_open(frame->body, items, "Items"));
}

static const char *say_walk_link(const AutomatonView *view, const Printer *printer, size_t index)
{
    const PrefixWalk *walk = &view->walk;
    const char *symbol = say_symbol(printer, walk->symbols.ids[index]);
    if (index >= walk->path.count)
        return say_as(printer, ROLE_FAINT, "  %s", symbol);
    const char *end = index + 1 < walk->path.count ? say_state(printer, walk->path.ids[index + 1])
                      : walk->is_goal ? styled(printer->arena, ROLE_GOOD, "the end of the parse")
                                      : styled(printer->arena, ROLE_BAD, "✗");
    if (index >= view->step)
        return say_as(printer, ROLE_FAINT, " ─ %s ─▶ %s", symbol, end);
    bool last = index + 1 == view->step;
    return say(printer, " %s %s %s %s", styled(printer->arena, ROLE_SHIFT, "━"),
               last ? say_lit(printer, symbol) : symbol, styled(printer->arena, ROLE_SHIFT, "━▶"),
               last ? emphasized(printer->arena, EMPHASIS_SELECTED, end) : end);
}

static void draw_walk(const AutomatonView *view, Frame *frame, Rect area)
{
    const Printer *printer = &frame->printer;
    const PrefixWalk *walk = &view->walk;
    const char *verdict = prefix_is_viable(walk) ? styled(printer->arena, ROLE_GOOD, "✓ accepted")
                                                 : styled(printer->arena, ROLE_BAD, "✗ falls off");
    Canvas canvas = pane_open(frame->body, area, say(printer, "Prefix  %s", verdict));
    size_t first = view->step - MIN(view->step, NEAR_SYMBOLS);
    Text line = {.arena = printer->arena};
    text_add(&line, say_state(printer, walk->path.ids[first]));
    int here = 0;
    for (size_t i = first; i < MIN(walk->symbols.count, view->step + NEAR_SYMBOLS); i++) {
        text_add(&line, say_walk_link(view, printer, i));
        if (i + 1 == view->step)
            here = canvas_measure(canvas, text_string(&line));
    }
    int spare = canvas_measure(canvas, text_string(&line)) - canvas.width;
    int from = MAX(MIN(here - canvas.width * 2 / 3, spare), 0);
    canvas_text(
        canvas, 0, (canvas.height - 1) / 2,
        styled_window(printer->arena, text_string(&line), from, canvas.width, canvas.ascii));
}

static void add_hints(const AutomatonView *view, Frame *frame, bool overflows)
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
    if (overflows)
        frame_hint(frame, "pan-left pan-down pan-up pan-right", "pan");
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

static const char *say_status(const AutomatonView *view, const Printer *printer)
{
    static const char *const zooms[] = {"", " · kernels", " · numbers"};
    const char *states =
        text_count(printer->arena, automaton_state_count(view->automaton), "state");
    if (view->shows_nfa)
        return say(printer, "NFA of items · %s lit", say_state_in_words(printer, view->selected));
    return say(
        printer, "%s, %s%s", states,
        text_count(printer->arena, automaton_transition_count(view->automaton), "transition"),
        zooms[view->zoom]);
}

/* The picture keeps its rows when a prefix is tried and when a long sentence shrinks the body. */
static int lower_rows(AutomatonView *view, Canvas body, bool presenting)
{
    graph_room_update(&view->body, body);
    if (presenting || view->body.height < SHORT_BODY)
        return view->walking ? WALK_ROWS : 0;
    if (automaton_shows_lists(view))
        return LIST_DETAIL_ROWS;
    int rows = view->body.height >= TALL_BODY ? TALL_DETAIL_ROWS : DETAIL_ROWS;
    return rows + body.height - view->body.height;
}

void automaton_draw(AutomatonView *view, Frame *frame, bool presenting)
{
    const Printer *printer = &frame->printer;
    Rect area = layout_all(frame->body);
    int rows = lower_rows(view, frame->body, presenting);
    Rect lower = layout_pane(&area, AT_BOTTOM, (PaneNeed){.wanted = rows});
    Canvas canvas = canvas_part(frame->body, area);
    if (view->shows_nfa)
        draw_nfa(view, printer, canvas);
    else if (view->shows_neighbourhood)
        draw_neighbourhood(view, frame, canvas);
    else
        draw_graph(view, frame, canvas);
    if (view->walking)
        draw_walk(view, frame, lower);
    else if (rows > 0)
        draw_details(view, frame, lower);

    frame->status = say_status(view, printer);
    if (view->walking)
        frame->sentence = say_prefix_step(printer, view->automaton, &view->walk, view->step);
    else if (view->shows_nfa)
        frame->sentence = say_state_as_subset(printer, view->automaton, view->selected);
    else
        frame->sentence = say_state_meaning(printer, &view->conflicts, view->selected);
    const GraphLayout *layout = view->shows_nfa ? view->nfa.layout : view->layout;
    add_hints(view, frame,
              !automaton_shows_lists(view) &&
                  (layout->width > canvas.width || layout->height > canvas.height));
}
