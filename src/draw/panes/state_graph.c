#include "pebblr/draw/panes/state_graph.h"

#include "pebblr/draw/abridge.h"
#include "pebblr/explain/lr/state_facts.h"

#include <stdlib.h>

enum { MAX_SHOWN_STATES = 120, MAX_SHOWN_TRANSITIONS = 600 };
enum { MAX_BOX_LINES = 24, MAX_LINE_COLUMNS = 56, LEAST_LABEL_COLUMNS = 12 };

StateMark state_mark(StateMarkKind kind, bool ascii)
{
    static const StateMark marks[] = {
        [MARK_REDUCES] = {.role = ROLE_REDUCE,
                          .glyph = "◆",
                          .note = "reduce",
                          .meaning = "can reduce"},
        [MARK_ACCEPTS] = {.role = ROLE_GOOD, .glyph = "✓", .note = "accept", .meaning = "accepts"},
        [MARK_CONFLICT] = {.role = ROLE_BAD,
                           .glyph = "✗",
                           .note = "conflict",
                           .meaning = "conflict"},
    };
    StateMark mark = marks[kind];
    /* The ASCII form of ✓ is +, which in a graph is a corner or a terminal. */
    if (ascii && kind == MARK_ACCEPTS)
        mark.glyph = "acc";
    return mark;
}

static void mark_node(GraphNode *node, const StateConflicts *conflicts, StateId state, bool ascii)
{
    RuleList complete = automaton_complete_rules(conflicts->automaton, state);
    bool conflicted = state_conflict_example(conflicts, state) != NO_STATE;
    if (!conflicted && complete.count == 0)
        return;
    bool accepts = complete.count == 1 && complete.ids[0] == ADDED_RULE;
    StateMark mark = state_mark(conflicted ? MARK_CONFLICT
                                : accepts  ? MARK_ACCEPTS
                                           : MARK_REDUCES,
                                ascii);
    *node = (GraphNode){.role = mark.role, .mark = mark.glyph, .note = mark.note};
}

typedef const char *SayItem(const Printer *printer, const Automaton *automaton, const ItemSet *set,
                            size_t index);

static GraphNode make_node(const Printer *printer, const StateConflicts *conflicts, StateId state,
                           StateDetail detail, SayItem *say_line)
{
    const Automaton *automaton = conflicts->automaton;
    GraphNode node = {.role = ROLE_BORDER};
    mark_node(&node, conflicts, state, printer->notation.ascii);
    node.name = say_state(printer, state);
    node.start = state == START_STATE;
    if (detail == DETAIL_NUMBERS)
        return node;
    ItemSet set = automaton_items(printer->arena, automaton, state);
    size_t count = detail == DETAIL_ITEMS ? set.count : set.kernel_count;
    for (size_t i = 0; i < count; i++)
        VEC_PUSH(printer->arena, &node.lines, say_line(printer, automaton, &set, i));
    node.divider = count > set.kernel_count ? set.kernel_count : 0;
    return node;
}

GraphNode state_node(const Printer *printer, const StateConflicts *conflicts, StateId state,
                     StateDetail detail)
{
    return make_node(printer, conflicts, state, detail, say_set_item);
}

static Graph make_graph(const Printer *printer, const Automaton *automaton, StateDetail detail,
                        SayItem *say_line)
{
    Graph graph = {0};
    StateConflicts conflicts = state_conflicts(printer->arena, automaton);
    for (StateId state = 0; (size_t)state < automaton_state_count(automaton); state++) {
        VEC_PUSH(printer->arena, &graph.nodes,
                 make_node(printer, &conflicts, state, detail, say_line));
        TransitionList transitions = automaton_transitions(printer->arena, automaton, state);
        for (size_t t = 0; t < transitions.count; t++) {
            Transition next = transitions.items[t];
            VEC_PUSH(printer->arena, &graph.edges,
                     (GraphEdge){state, next.target, say_symbol(printer, next.symbol),
                                 automaton_parent(automaton, next.target) == state});
        }
    }
    return graph;
}

Graph state_graph(const Printer *printer, const Automaton *automaton, StateDetail detail)
{
    return make_graph(printer, automaton, detail, say_set_item);
}

bool state_graph_is_showable(const Automaton *automaton)
{
    return automaton_state_count(automaton) <= MAX_SHOWN_STATES &&
           automaton_transition_count(automaton) <= MAX_SHOWN_TRANSITIONS;
}

static void abridge_node(const Printer *printer, GraphNode *node, int width)
{
    Strings *lines = &node->lines;
    if (lines->count > MAX_BOX_LINES) {
        size_t hidden = lines->count - MAX_BOX_LINES + 1;
        lines->count = MAX_BOX_LINES;
        VEC_LAST(lines) = say_as(printer, ROLE_FAINT, "… %zu more", hidden);
        node->divider = node->divider < MAX_BOX_LINES ? node->divider : 0;
    }
    for (size_t i = 0; i < lines->count; i++)
        lines->items[i] =
            abridged_line(printer->arena, lines->items[i], width, printer->notation.ascii);
}

void graph_abridge(const Printer *printer, Graph *graph, int room_width)
{
    int line_width = MAX(MIN(room_width * 3 / 5, MAX_LINE_COLUMNS), MAX_LINE_COLUMNS / 2);
    int label_width = MAX(room_width / 6, LEAST_LABEL_COLUMNS);
    for (size_t n = 0; n < graph->nodes.count; n++)
        abridge_node(printer, &graph->nodes.items[n], line_width);
    for (size_t e = 0; e < graph->edges.count; e++) {
        const char **label = &graph->edges.items[e].label;
        *label = abridged_name(printer->arena, *label, label_width, printer->notation.ascii);
    }
}

bool graph_room_update(GraphRoom *room, Canvas canvas)
{
    enum { SENTENCE_ROWS = 2 };
    if (canvas.width == room->width && abs(canvas.height - room->height) <= SENTENCE_ROWS)
        return false;
    *room = (GraphRoom){canvas.width, canvas.height};
    return true;
}

typedef struct {
    Graph graph;
    bool tried;                /* to fit it */
    const GraphLayout *fitted; /* NULL if it does not fit the room */
    const GraphLayout *panned; /* larger than the room; made only when asked for */
} GraphAtDetail;

struct StateGraphs {
    Arena *arena; /* reset when the size changes */
    const Automaton *automaton;
    GraphRoom room;
    GraphAtDetail cached[DETAIL_COUNT];
    Point scroll;
};

StateGraphs *state_graphs_create(Arena *arena, const Automaton *automaton)
{
    StateGraphs *graphs = NEW(arena, StateGraphs);
    *graphs = (StateGraphs){.arena = arena_child(arena), .automaton = automaton};
    return graphs;
}

static GraphAtDetail *try_to_fit(StateGraphs *graphs, const Printer *printer, Canvas room,
                                 StateDetail detail)
{
    if (graph_room_update(&graphs->room, room)) {
        arena_reset(graphs->arena);
        *graphs = (StateGraphs){
            .arena = graphs->arena, .automaton = graphs->automaton, .room = graphs->room};
    }
    GraphAtDetail *cached = &graphs->cached[detail];
    if (!cached->tried) {
        Printer lasting = *printer;
        lasting.arena = graphs->arena;
        cached->graph = make_graph(&lasting, graphs->automaton, detail, say_abridged_item);
        graph_abridge(&lasting, &cached->graph, room.width);
        cached->fitted = graph_fit(graphs->arena, cached->graph, graphs->room.width,
                                   graphs->room.height, room.ascii);
        cached->tried = true;
    }
    return cached;
}

const GraphLayout *state_graphs_layout(StateGraphs *graphs, const Printer *printer, Canvas room,
                                       StateDetail detail)
{
    GraphAtDetail *cached = try_to_fit(graphs, printer, room, detail);
    if (!cached->fitted && !cached->panned)
        cached->panned = graph_lay_out(graphs->arena, cached->graph, room.width, room.ascii);
    return cached->fitted ? cached->fitted : cached->panned;
}

StateDetail state_graphs_fitting_detail(StateGraphs *graphs, const Printer *printer, Canvas room)
{
    StateDetail detail = state_graph_is_showable(graphs->automaton) ? DETAIL_ITEMS : DETAIL_COUNT;
    while (detail < DETAIL_COUNT && !try_to_fit(graphs, printer, room, detail)->fitted)
        detail++;
    return detail;
}

GraphMarks state_graph_path_marks(Arena *arena, const Graph *graph, StateList path)
{
    GraphMarks marks = {0};
    for (size_t i = 0; i < path.count; i++) {
        bitset_insert(arena, &marks.lit_nodes, path.ids[i]);
        int32_t edge = i > 0 ? graph_edge_between(graph, path.ids[i - 1], path.ids[i]) : NO_EDGE;
        if (edge != NO_EDGE)
            bitset_insert(arena, &marks.lit_edges, edge);
    }
    if (path.count > 0)
        bitset_insert(arena, &marks.selected_nodes, path.ids[path.count - 1]);
    return marks;
}

static const GraphLayout *most_detailed_layout(StateGraphs *graphs, const Printer *printer,
                                               Canvas room)
{
    StateDetail detail = state_graphs_fitting_detail(graphs, printer, room);
    return state_graphs_layout(graphs, printer, room, MIN(detail, DETAIL_NUMBERS));
}

void state_graphs_show(StateGraphs *graphs, const Printer *printer, Canvas canvas,
                       const GraphMarks *marks, StateId focus)
{
    const GraphLayout *layout = most_detailed_layout(graphs, printer, canvas);
    graph_follow(canvas, layout, focus, &graphs->scroll);
    graph_show(canvas, layout, marks, &graphs->scroll);
}

void state_graphs_show_path(StateGraphs *graphs, const Printer *printer, Canvas canvas,
                            StateList path)
{
    GraphMarks marks = state_graph_path_marks(
        printer->arena, &most_detailed_layout(graphs, printer, canvas)->graph, path);
    state_graphs_show(graphs, printer, canvas, &marks,
                      path.count ? path.ids[path.count - 1] : START_STATE);
}
