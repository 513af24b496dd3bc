/* Chooses a layout: tries a few spacings, and keeps the one that reads best in the room. */
#include "pebblr/draw/graph/plan.h"

#include <assert.h>
#include <limits.h>

enum {
    MARGIN_COLUMNS = 5,
    MARGIN_ROWS = 2,
    LEAST_COLUMNS = 3,
    ROUTING_ROUNDS = 5,
    /* Past these sizes lines would be too tangled to follow, and slow to find. */
    MAX_ROUTED_EDGES = 60,
    MAX_ROUTED_CELLS = 100000,
    COST_PLAIN_LINE = 110,
    COST_CRAMPED = 60,
    COST_EDGE_TO_EDGE = 50, /* no margin is left at the sides */
    COST_FOLDED = 160,
    COST_STUB = 300,
    COST_IDLE_LANE = 6, /* more for each stub, where room was left for lines */
};

typedef struct {
    Spacing spacing;
    int cost; /* of looking cramped */
} SpacingChoice;

/* From the roomiest to the tightest. A layout costs this, plus what its lines and stubs cost. */
static const SpacingChoice choices[] = {
    {{.lane = 4, .row_gap = 2, .line_cost = 240}, 0},
    {{.lane = 10, .row_gap = 3, .line_cost = 380}, 10},
    {{.lane = 16, .row_gap = 3, .line_cost = 460}, 20},
    {{.lane = 1, .row_gap = 1, .line_cost = 160}, 60},
    {{.lane = 0, .row_gap = 1, .line_cost = 160}, 90},
    {{.lane = 0, .row_gap = 0, .line_cost = 120, .stub_width = 20}, 200},
    {{.flat = true, .lane = 6, .row_gap = 2, .line_cost = 200, .stub_width = 20}, 300},
    {{.flat = true, .lane = 2, .row_gap = 1, .line_cost = 100, .stub_width = 20}, 340},
    {{.flat = true, .lane = 0, .row_gap = 1, .line_cost = 100, .stub_width = 20}, 400},
    {{.flat = true, .lane = 1, .row_gap = 0, .stub_width = 20}, 500},
    {{.flat = true, .lane = 0, .row_gap = 0, .stub_width = 28}, 560},
};

/* For a graph that pans: the usual spacing, and a tight one. */
static const Spacing panned_boxes[] = {{.lane = 4, .row_gap = 1, .line_cost = 200},
                                       {.lane = 0, .row_gap = 1, .line_cost = 160}};
static const Spacing panned_flat[] = {
    {.flat = true, .lane = 1, .row_gap = 1, .line_cost = 100, .stub_width = 28},
    {.flat = true, .lane = 0, .row_gap = 1, .line_cost = 100, .stub_width = 14}};

const char *graph_node_title(Arena *arena, const GraphNode *node)
{
    if (!node->mark)
        return node->name;
    return text_format(arena, "%s %s", node->name, styled(arena, node->role, node->mark));
}

const char *graph_stub_text(Arena *arena, const Graph *graph, size_t edge)
{
    const GraphEdge *stub = &graph->edges.items[edge];
    return text_format(arena, "%s %s %s", stub->label, styled(arena, ROLE_FAINT, "▶"),
                       graph->nodes.items[stub->to].name);
}

/* What graph.h demands of a Graph, and the placing relies on. */
static void assert_ordered(const Graph *graph)
{
    assert(graph->nodes.count > 0);
    for (size_t e = 0; e < graph->edges.count; e++) {
        assert(e == 0 || graph->edges.items[e - 1].from <= graph->edges.items[e].from);
        assert(!graph->edges.items[e].branch ||
               graph->edges.items[e].from < graph->edges.items[e].to);
    }
}

MeasuredGraph graph_measure(Arena *arena, Graph graph, bool ascii)
{
    assert_ordered(&graph);
    MeasuredGraph measured = {.graph = graph,
                              .name_width = NEW_ARRAY(arena, int, graph.nodes.count),
                              .line_width = NEW_ARRAY(arena, int, graph.nodes.count),
                              .note_width = NEW_ARRAY(arena, int, graph.nodes.count),
                              .label_width = NEW_ARRAY(arena, int, graph.edges.count),
                              .stub_width = NEW_ARRAY(arena, int, graph.edges.count)};
    for (size_t n = 0; n < graph.nodes.count; n++) {
        const GraphNode *node = &graph.nodes.items[n];
        measured.name_width[n] = styled_width(graph_node_title(arena, node), ascii);
        measured.note_width[n] = node->note ? styled_width(node->note, ascii) : 0;
        for (size_t i = 0; i < node->lines.count; i++) {
            int width = styled_width(node->lines.items[i], ascii);
            measured.line_width[n] = MAX(measured.line_width[n], width);
        }
    }
    for (size_t e = 0; e < graph.edges.count; e++) {
        measured.label_width[e] = styled_width(graph.edges.items[e].label, ascii);
        measured.stub_width[e] = styled_width(graph_stub_text(arena, &graph, e), ascii);
    }
    return measured;
}

bool graph_can_be_flat(const Graph *graph)
{
    for (size_t n = 0; n < graph->nodes.count; n++)
        if (graph->nodes.items[n].lines.count > 1)
            return false;
    return true;
}

static bool fits(const GraphLayout *layout, Rect room)
{
    return layout->width <= room.width && layout->height <= room.height;
}

/* The boxes with a margin for lines to go round them, as far as the room allows. */
static Rect routing_area(const GraphLayout *layout, Rect room)
{
    int columns = MIN(2 * MARGIN_COLUMNS, room.width - layout->width);
    int rows = MIN(2 * MARGIN_ROWS, room.height - layout->height);
    return (Rect){0, -(rows / 2), layout->width + columns, layout->height + rows};
}

/* Moves everything so that the top left of what is drawn is (0, 0). */
static void crop(GraphLayout *layout)
{
    const Graph *graph = &layout->graph;
    Rect all = {0, 0, layout->width, layout->height};
    for (size_t e = 0; e < graph->edges.count; e++) {
        const EdgeRoute *route = &layout->routes[e];
        all = rect_around(all, route->label);
        for (size_t i = 0; i < route->path.count; i++)
            all = rect_around(all, (Rect){route->path.items[i].x, route->path.items[i].y, 1, 1});
    }
    for (size_t n = 0; n < graph->nodes.count; n++)
        layout->boxes[n].y -= all.y;
    for (size_t e = 0; e < graph->edges.count; e++) {
        layout->routes[e].label.y -= all.y;
        for (size_t i = 0; i < layout->routes[e].path.count; i++)
            layout->routes[e].path.items[i].y -= all.y;
    }
    layout->width = all.width;
    layout->height = all.height;
}

static BitSet edges_without_a_route(Arena *arena, const GraphLayout *layout)
{
    BitSet edges = {0};
    for (size_t e = 0; e < layout->graph.edges.count; e++)
        if (layout->routes[e].path.count == 0 && !layout->routes[e].stub)
            bitset_insert(arena, &edges, (int32_t)e);
    return edges;
}

typedef struct {
    GraphLayout *layout;
    int cost;
    bool has_stubs;
} LayoutAttempt;

static Routing route(Arena *arena, const MeasuredGraph *measured, GraphLayout *layout, Rect room,
                     int limit)
{
    Routing routing = {.failed = edges_without_a_route(arena, layout)};
    size_t open = bitset_count(&routing.failed);
    if (open == 0 || limit == 0 || open > MAX_ROUTED_EDGES ||
        (size_t)layout->width * layout->height > MAX_ROUTED_CELLS)
        return routing;
    return graph_route(arena, measured, layout, routing_area(layout, room), limit);
}

/* Places the boxes and routes the edges. Long lines are worth following only if they spare the
 * reader all stubs, so they are allowed in the first round alone. After that, an edge that finds no
 * plain line becomes a stub. Stubs take room, so the boxes move and all is routed again. In the
 * last round every edge that would need a search is a stub. */
static LayoutAttempt attempt(Arena *arena, const MeasuredGraph *measured, Spacing spacing,
                             Rect room)
{
    BitSet stubs = {0};
    for (int round = 0;; round++) {
        GraphLayout *layout = graph_place(arena, measured, spacing, &stubs);
        if (!fits(layout, room))
            return (LayoutAttempt){.layout = layout};
        int limit = round == 0 ? spacing.line_cost : MIN(spacing.line_cost, COST_PLAIN_LINE);
        Routing routing = route(arena, measured, layout, room, round < ROUTING_ROUNDS ? limit : 0);
        if (bitset_is_empty(&routing.failed)) {
            crop(layout);
            int stub_cost = COST_STUB + COST_IDLE_LANE * spacing.lane;
            return (LayoutAttempt){.layout = layout,
                                   .cost = routing.cost + stub_cost * (int)bitset_count(&stubs),
                                   .has_stubs = !bitset_is_empty(&stubs)};
        }
        if (limit <= COST_PLAIN_LINE)
            bitset_unite(arena, &stubs, &routing.failed);
    }
}

/* A folded box whose branch became a stub seems to belong nowhere. */
static bool has_loose_box(const GraphLayout *layout)
{
    for (size_t e = 0; e < layout->graph.edges.count; e++)
        if (layout->graph.edges.items[e].branch && layout->routes[e].stub)
            return true;
    return false;
}

/* Gives up columns until the layout is narrow enough. */
static LayoutAttempt attempt_folding(Arena *arena, const MeasuredGraph *measured, Spacing spacing,
                                     Rect room)
{
    for (;;) {
        LayoutAttempt tried = attempt(arena, measured, spacing, room);
        if (fits(tried.layout, room))
            return has_loose_box(tried.layout) ? (LayoutAttempt){0} : tried;
        int columns = tried.layout->columns;
        if (tried.layout->height > room.height || columns <= LEAST_COLUMNS)
            return (LayoutAttempt){0};
        /* Dropping columns in proportion saves a long chain many attempts. */
        spacing.most_columns =
            MAX(MIN(columns - 1, columns * room.width / tried.layout->width + 1), LEAST_COLUMNS);
    }
}

const GraphLayout *graph_fit(Arena *arena, Graph graph, int width, int height, bool ascii)
{
    MeasuredGraph measured = graph_measure(arena, graph, ascii);
    bool may_be_flat = graph_can_be_flat(&graph);
    LayoutAttempt best = {.cost = INT_MAX};
    for (size_t i = 0; i < COUNT_OF(choices) && choices[i].cost < best.cost; i++) {
        bool plain = best.layout && best.layout->folded == 0;
        if (choices[i].spacing.flat && (!may_be_flat || (plain && !best.layout->flat)))
            break;
        /* A cramped spacing can only be better if it saves stubs. */
        if (plain && !best.has_stubs && best.layout->width < width &&
            choices[i].cost >= COST_CRAMPED)
            break;
        LayoutAttempt next =
            attempt_folding(arena, &measured, choices[i].spacing, (Rect){0, 0, width, height});
        if (!next.layout)
            continue;
        next.cost += choices[i].cost + COST_FOLDED * next.layout->folded +
                     (next.layout->width == width ? COST_EDGE_TO_EDGE : 0);
        if (next.cost < best.cost)
            best = next;
    }
    return best.layout;
}

const GraphLayout *graph_lay_out(Arena *arena, Graph graph, int width, bool ascii)
{
    MeasuredGraph measured = graph_measure(arena, graph, ascii);
    const Spacing *spacings = graph_can_be_flat(&graph) ? panned_flat : panned_boxes;
    Rect column = {0, 0, width, INT_MAX};
    for (size_t i = 0; i < COUNT_OF(panned_flat); i++) {
        const GraphLayout *layout = attempt(arena, &measured, spacings[i], column).layout;
        if (fits(layout, column))
            return layout;
    }
    return attempt(arena, &measured, spacings[0], (Rect){0, 0, INT_MAX, INT_MAX}).layout;
}

bool graph_is_small(size_t nodes, int widest_label)
{
    enum { FEW_NODES = 20, SHORT_LABEL = 5 };
    return nodes <= FEW_NODES && widest_label <= SHORT_LABEL;
}

const GraphLayout *graph_for_window(Arena *arena, Graph graph, int width, int height, bool ascii)
{
    int widest = 0;
    for (size_t e = 0; e < graph.edges.count; e++)
        widest = MAX(widest, styled_width(graph.edges.items[e].label, ascii));
    if (!graph_is_small(graph.nodes.count, widest))
        return graph_wrap(arena, graph, width, height, ascii);
    const GraphLayout *columns = graph_lay_out(arena, graph, width, ascii);
    if (columns->width <= width || !columns->flat)
        return columns;
    const GraphLayout *wrapped = graph_wrap(arena, graph, width, height, ascii);
    return fits(wrapped, (Rect){0, 0, width, height}) ? wrapped : columns;
}
