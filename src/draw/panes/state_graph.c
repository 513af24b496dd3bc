#include "pebblr/draw/panes/state_graph.h"

#include "pebblr/draw/abridge.h"
#include "pebblr/draw/panes/items.h"

#include <stdlib.h>
#include <string.h>

enum { MAX_SHOWN_STATES = 120, MAX_SHOWN_TRANSITIONS = 600 };
enum { MAX_BOX_ITEMS = 24, LEAST_LINE_COLUMNS = 28, MAX_LINE_COLUMNS = 72 };
/* What stands in the row of an item, and of a label, at the least. */
enum { ROUND_ITEM = 6, ROUND_LABEL = 6 };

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

ItemSet state_items_at(Arena *arena, const Automaton *automaton, StateId state, StateDetail detail)
{
    return detail == DETAIL_ITEMS ? automaton_items(arena, automaton, state)
                                  : automaton_kernel(arena, automaton, state);
}

GraphNode state_node(const Printer *printer, const StateConflicts *conflicts, StateId state,
                     StateDetail detail)
{
    const Automaton *automaton = conflicts->automaton;
    GraphNode node = {.role = ROLE_BORDER};
    mark_node(&node, conflicts, state, printer->notation.ascii);
    node.name = say_state(printer, state);
    node.start = state == START_STATE;
    if (detail == DETAIL_NUMBERS)
        return node;
    ItemSet set = state_items_at(printer->arena, automaton, state, detail);
    for (size_t i = 0; i < set.count; i++)
        VEC_PUSH(printer->arena, &node.lines, say_set_item(printer, automaton, &set, i));
    node.divider = set.count > set.kernel_count ? set.kernel_count : 0;
    return node;
}

static Graph make_graph(const Printer *printer, const StateConflicts *conflicts, StateDetail detail)
{
    const Automaton *automaton = conflicts->automaton;
    Graph graph = {0};
    for (StateId state = 0; (size_t)state < automaton_state_count(automaton); state++) {
        VEC_PUSH(printer->arena, &graph.nodes, state_node(printer, conflicts, state, detail));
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
    StateConflicts conflicts = state_conflicts(printer->arena, automaton);
    return make_graph(printer, &conflicts, detail);
}

bool state_graph_is_showable(const Automaton *automaton)
{
    return automaton_state_count(automaton) <= MAX_SHOWN_STATES &&
           automaton_transition_count(automaton) <= MAX_SHOWN_TRANSITIONS;
}

/* Shortens the labels that are wider than the whole room. */
static void abridge_labels(const Printer *printer, Graph *graph, int room_width)
{
    int width = MAX(room_width - ROUND_LABEL, LEAST_LINE_COLUMNS / 2);
    for (size_t e = 0; e < graph->edges.count; e++) {
        const char **label = &graph->edges.items[e].label;
        *label = abridged_name(printer->arena, *label, width, printer->notation.ascii);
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
    const GraphLayout *panned; /* made only when asked for */
} GraphAtDetail;

struct StateGraphs {
    Arena *arena; /* reset when the size changes */
    const Automaton *automaton;
    Arena *conflicts_arena;
    StateConflicts conflicts; /* found when a graph is first made */
    GraphRoom room;
    GraphAtDetail cached[DETAIL_COUNT];
    Point scroll;
    bool always_wraps;
};

StateGraphs *state_graphs_create(Arena *arena, const Automaton *automaton)
{
    StateGraphs *graphs = NEW(arena, StateGraphs);
    *graphs = (StateGraphs){
        .arena = arena_child(arena), .automaton = automaton, .conflicts_arena = arena};
    return graphs;
}

void state_graphs_always_wrap(StateGraphs *graphs)
{
    graphs->always_wraps = true;
}

static void light_item(const void *context, size_t index, ItemEntry *entry)
{
    (void)index;
    if (entry->item == *(const ItemId *)context)
        entry->style.emphasis = EMPHASIS_LIT;
}

/* Gives a box its items, wrapped to the room. Of a long list the rest is a key away. */
static void fill_box(const StateGraphs *graphs, const Printer *printer, GraphNode *node,
                     ItemSet set, ItemId lit)
{
    int width = MAX(MIN(graphs->room.width - ROUND_ITEM, MAX_LINE_COLUMNS), LEAST_LINE_COLUMNS);
    size_t shown = set.count > MAX_BOX_ITEMS ? MAX_BOX_ITEMS - 1 : set.count;
    ItemList list = {.printer = printer,
                     .automaton = graphs->automaton,
                     .set = set,
                     .describe = light_item,
                     .context = &lit};
    list.set.count = MIN(shown, set.kernel_count);
    node->lines = item_list_lines(&list, width);
    node->divider = shown > set.kernel_count ? node->lines.count : 0;
    list.set = item_set_part(set, list.set.count, shown);
    Strings closure = item_list_lines(&list, width);
    for (size_t i = 0; i < closure.count; i++)
        VEC_PUSH(printer->arena, &node->lines, closure.items[i]);
    if (shown < set.count)
        VEC_PUSH(printer->arena, &node->lines,
                 say_as(printer, ROLE_FAINT, "… %zu more", set.count - shown));
}

static Graph graph_for_room(StateGraphs *graphs, const Printer *printer, StateDetail detail)
{
    if (!graphs->conflicts.automaton)
        graphs->conflicts = state_conflicts(graphs->conflicts_arena, graphs->automaton);
    Graph graph = make_graph(printer, &graphs->conflicts, DETAIL_NUMBERS);
    for (size_t n = 0; n < graph.nodes.count && detail != DETAIL_NUMBERS; n++)
        fill_box(graphs, printer, &graph.nodes.items[n],
                 state_items_at(printer->arena, graphs->automaton, (StateId)n, detail), NO_ITEM);
    abridge_labels(printer, &graph, graphs->room.width);
    return graph;
}

/* Each state has a kernel item, and each transition an item. Where those alone would fill the room,
 * there is no need to write them all out. */
static bool is_hopeless(const StateGraphs *graphs, StateDetail detail)
{
    enum { LEAST_ITEM_CELLS = 10 };
    size_t cells = (size_t)graphs->room.width * (size_t)graphs->room.height;
    size_t rows = detail == DETAIL_ITEMS ? automaton_transition_count(graphs->automaton)
                                         : automaton_state_count(graphs->automaton);
    return detail != DETAIL_NUMBERS && rows * LEAST_ITEM_CELLS > cells;
}

static GraphAtDetail *graph_at(StateGraphs *graphs, const Printer *printer, StateDetail detail)
{
    GraphAtDetail *cached = &graphs->cached[detail];
    Printer lasting = *printer;
    lasting.arena = graphs->arena;
    if (cached->graph.nodes.count == 0)
        cached->graph = graph_for_room(graphs, &lasting, detail);
    return cached;
}

static const GraphLayout *panned_layout(StateGraphs *graphs, const Printer *printer,
                                        StateDetail detail)
{
    GraphAtDetail *cached = graph_at(graphs, printer, detail);
    GraphRoom room = graphs->room;
    bool ascii = printer->notation.ascii;
    if (!cached->panned)
        cached->panned =
            graphs->always_wraps
                ? graph_wrap(graphs->arena, cached->graph, room.width, room.height, ascii)
                : graph_for_window(graphs->arena, cached->graph, room.width, room.height, ascii);
    return cached->panned;
}

/* NULL if the graph does not fit the room. */
static const GraphLayout *fitted_layout(StateGraphs *graphs, const Printer *printer, Canvas room,
                                        StateDetail detail)
{
    if (graph_room_update(&graphs->room, room)) {
        arena_reset(graphs->arena);
        memset(graphs->cached, 0, sizeof graphs->cached);
        graphs->scroll = (Point){0};
    }
    GraphAtDetail *cached = &graphs->cached[detail];
    if (!cached->tried && !is_hopeless(graphs, detail))
        cached->fitted = graph_fit(graphs->arena, graph_at(graphs, printer, detail)->graph,
                                   graphs->room.width, graphs->room.height, room.ascii);
    cached->tried = true;
    return cached->fitted;
}

const GraphLayout *state_graphs_layout(StateGraphs *graphs, const Printer *printer, Canvas room,
                                       StateDetail detail)
{
    const GraphLayout *fitted = fitted_layout(graphs, printer, room, detail);
    return fitted ? fitted : panned_layout(graphs, printer, detail);
}

const GraphLayout *state_graphs_light_item(const StateGraphs *graphs, const Printer *printer,
                                           StateDetail detail, StateId state, ItemId item)
{
    Arena *arena = printer->arena;
    const GraphAtDetail *cached = &graphs->cached[detail];
    GraphLayout *layout =
        arena_copy(arena, cached->fitted ? cached->fitted : cached->panned, 1, sizeof *layout);
    GraphNode **nodes = &layout->graph.nodes.items;
    *nodes = arena_copy(arena, *nodes, layout->graph.nodes.count, sizeof(GraphNode));
    if (detail != DETAIL_NUMBERS)
        fill_box(graphs, printer, &(*nodes)[state],
                 state_items_at(arena, graphs->automaton, state, detail), item);
    return layout;
}

StateDetail state_graphs_fitting_detail(StateGraphs *graphs, const Printer *printer, Canvas room)
{
    StateDetail detail = state_graph_is_showable(graphs->automaton) ? DETAIL_ITEMS : DETAIL_COUNT;
    while (detail < DETAIL_COUNT && !fitted_layout(graphs, printer, room, detail))
        detail++;
    return detail;
}

GraphMarks state_graph_path_marks(Arena *arena, const Graph *graph, StateList path)
{
    GraphMarks marks = {.path = path.ids, .path_length = path.count};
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
