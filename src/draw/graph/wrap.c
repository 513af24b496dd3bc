/* Wraps a graph to a width, as text is wrapped. It is cut into blocks, which follow each other in
 * the order of their first nodes:
 *
 *     ─▶[ 0 ]─ program ─▶[ 2 ]─┬─ id ─▶[ 3 ]─ ; ▶ 5
 *                              └─ error ▶ 4  ( ▶ 2
 *       [ 4 ]─┬─ ...
 *
 * A block is a chain of boxes up to one fork, and a chain on each branch of that. Only the last
 * branch may fork again, so the arrows of a box are never parted by those of another. A branch for
 * which the row has no room is a stub, and its target begins a block. Nothing needs a search, and
 * all takes linear time. */
#include "pebblr/draw/graph/plan.h"

enum {
    START_ARROW = 2,
    LEAD = 1,        /* ─ before the label of a box's only arrow */
    FORK = 3,        /* ─┬─ */
    UNDER = 3,       /* from a box's left edge to the labels that hang under it */
    ROUND_LABEL = 4, /* a space on each side, and ─▶ */
    STUB_GAP = 2,
    COLUMN_GAP = 3,
    LEAST_COLUMN = 38,
};

typedef struct {
    Arena *arena;
    const MeasuredGraph *measured;
    const Graph *graph;
    GraphLayout *layout;
    size_t *first_edge; /* by node, and one more that ends the last one's edges */
    bool *placed;       /* by node */
    int left, right;    /* of the column that is being filled; `right` is the first cell past it */
} GraphWrapper;

/* Where the arrows of a box part. */
typedef struct {
    Point port; /* on its border */
    int trunk;  /* the column of the vertical line */
    int labels; /* the column of the space before each label */
} GraphFork;

static size_t edge_count(const GraphWrapper *wrapper, int32_t n)
{
    return wrapper->first_edge[n + 1] - wrapper->first_edge[n];
}

/* The edge of a node that has just one, and that a branch. Otherwise NO_EDGE. */
static int32_t sole_branch(const GraphWrapper *wrapper, int32_t n)
{
    size_t e = wrapper->first_edge[n];
    return edge_count(wrapper, n) == 1 && wrapper->graph->edges.items[e].branch ? (int32_t)e
                                                                                : NO_EDGE;
}

static int32_t target(const GraphWrapper *wrapper, size_t e)
{
    return wrapper->graph->edges.items[e].to;
}

static int box_width(const GraphWrapper *wrapper, int32_t n)
{
    return wrapper->layout->boxes[n].width;
}

static int arrow_width(const GraphWrapper *wrapper, size_t e)
{
    return wrapper->measured->label_width[e] + ROUND_LABEL;
}

/* What an edge needs from the space before its label on. A small box that leads nowhere would waste
 * a row as a block of its own, so its branch needs room for it. */
static int least_width(const GraphWrapper *wrapper, size_t e)
{
    int32_t to = target(wrapper, e);
    bool to_leaf = wrapper->graph->edges.items[e].branch && edge_count(wrapper, to) == 0;
    return to_leaf && wrapper->layout->flat ? arrow_width(wrapper, e) + box_width(wrapper, to)
                                            : wrapper->measured->stub_width[e] + 1;
}

static bool arrows_fit_beside(const GraphWrapper *wrapper, int32_t n, int x)
{
    x += box_width(wrapper, n);
    int lead = edge_count(wrapper, n) == 1 ? LEAD : FORK;
    for (size_t e = wrapper->first_edge[n]; e < wrapper->first_edge[n + 1]; e++)
        if (x + lead + least_width(wrapper, e) > wrapper->right)
            return false;
    return x <= wrapper->right;
}

/* Whether a box at `x` and all its arrows fit in one row. */
static bool fits_one_row(const GraphWrapper *wrapper, int32_t n, int x)
{
    if (edge_count(wrapper, n) <= 1)
        return arrows_fit_beside(wrapper, n, x);
    x += box_width(wrapper, n) + LEAD + 1 - STUB_GAP;
    for (size_t e = wrapper->first_edge[n]; e < wrapper->first_edge[n + 1]; e++) {
        if (wrapper->graph->edges.items[e].branch)
            return false;
        x += STUB_GAP + wrapper->measured->stub_width[e];
    }
    return x <= wrapper->right;
}

static int inset(const GraphWrapper *wrapper)
{
    return wrapper->layout->flat ? 0 : 1;
}

/* Returns the row after it. */
static int place_box(GraphWrapper *wrapper, int32_t n, Point at)
{
    Rect *box = &wrapper->layout->boxes[n];
    box->x = at.x;
    box->y = at.y;
    wrapper->placed[n] = true;
    wrapper->layout->width = MAX(wrapper->layout->width, box->x + box->width);
    return box->y + box->height;
}

static GraphFork fork_beside(const GraphWrapper *wrapper, int32_t n, int lead)
{
    Rect box = wrapper->layout->boxes[n];
    int end = box.x + box.width;
    return (GraphFork){.port = {end - 1, box.y + inset(wrapper)},
                       .trunk = lead == FORK ? end + 1 : end,
                       .labels = end + lead};
}

static void route_from(GraphWrapper *wrapper, size_t e, GraphFork fork, Point end)
{
    EdgeRoute *route = &wrapper->layout->routes[e];
    route->heading = LINE_EAST;
    route_extend(wrapper->arena, route, fork.port);
    route_extend(wrapper->arena, route, (Point){fork.trunk, fork.port.y});
    route_extend(wrapper->arena, route, (Point){fork.trunk, end.y});
    route_extend(wrapper->arena, route, end);
}

/* Draws the branch in row `y`, and returns where its target goes. */
static Point place_branch(GraphWrapper *wrapper, size_t e, GraphFork fork, int y)
{
    int x = fork.labels + arrow_width(wrapper, e);
    wrapper->layout->routes[e].label =
        (Rect){fork.labels, y, wrapper->measured->label_width[e] + 2, 1};
    route_from(wrapper, e, fork, (Point){x - 1, y});
    return (Point){x, y - inset(wrapper)};
}

/* The edges of a node that have no line yet flow from row `y` on. Returns the row after them. */
static int place_stubs(GraphWrapper *wrapper, int32_t n, GraphFork fork, int y)
{
    int start = fork.labels + 1;
    int x = start;
    for (size_t e = wrapper->first_edge[n]; e < wrapper->first_edge[n + 1]; e++) {
        EdgeRoute *route = &wrapper->layout->routes[e];
        int width = wrapper->measured->stub_width[e];
        if (route->path.count > 0)
            continue;
        if (x > start && x + width > wrapper->right) {
            x = start;
            y++;
        }
        route->stub = true;
        route->label = (Rect){x, y, width, 1};
        route_from(wrapper, e, fork, (Point){fork.labels, y});
        wrapper->layout->width = MAX(wrapper->layout->width, x + width);
        x += width + STUB_GAP;
    }
    return x > start ? y + 1 : y;
}

typedef bool BoxFits(const GraphWrapper *wrapper, int32_t n, int x);

/* Places a box, and after it the target of its sole branch, and so on while those fit. Returns the
 * last box, whose arrows are still to be placed, and raises `bottom` to the row after them all. */
static int32_t place_chain(GraphWrapper *wrapper, int32_t n, Point at, BoxFits *fits, int *bottom)
{
    for (;;) {
        int below = place_box(wrapper, n, at);
        *bottom = MAX(*bottom, below);
        int32_t e = sole_branch(wrapper, n);
        GraphFork fork = fork_beside(wrapper, n, LEAD);
        if (e == NO_EDGE ||
            !fits(wrapper, target(wrapper, e), fork.labels + arrow_width(wrapper, e)))
            return n;
        at = place_branch(wrapper, e, fork, fork.port.y);
        n = target(wrapper, e);
    }
}

/* The branches of a node whose targets need only a row, from row `*y` on, which it moves past them.
 * Returns the top for the box of one more branch. */
static int place_short_branches(GraphWrapper *wrapper, int32_t n, GraphFork fork, int *y)
{
    int top = fork.port.y == *y ? *y - inset(wrapper) : *y;
    for (size_t e = wrapper->first_edge[n]; e < wrapper->first_edge[n + 1]; e++) {
        if (!wrapper->graph->edges.items[e].branch ||
            !fits_one_row(wrapper, target(wrapper, e), fork.labels + arrow_width(wrapper, e)))
            continue;
        Point at = place_branch(wrapper, e, fork, top + inset(wrapper));
        int32_t last = place_chain(wrapper, target(wrapper, e), at, fits_one_row, &top);
        GraphFork end = fork_beside(wrapper, last, LEAD);
        place_stubs(wrapper, last, end, end.port.y);
        *y = top;
    }
    return top;
}

/* The one edge of a fork that has no line yet, if it is a branch and its target can have its own
 * arrows beside it, starting in the left half of the column. Otherwise NO_EDGE. */
static int32_t last_branch(const GraphWrapper *wrapper, int32_t n, GraphFork fork)
{
    int32_t last = NO_EDGE;
    for (size_t e = wrapper->first_edge[n]; e < wrapper->first_edge[n + 1]; e++) {
        if (wrapper->layout->routes[e].path.count > 0)
            continue;
        int x = fork.labels + arrow_width(wrapper, e);
        if (last != NO_EDGE || !wrapper->graph->edges.items[e].branch ||
            2 * x > wrapper->left + wrapper->right ||
            !arrows_fit_beside(wrapper, target(wrapper, e), x))
            return NO_EDGE;
        last = (int32_t)e;
    }
    return last;
}

/* Returns the row after the block. */
static int place_block(GraphWrapper *wrapper, int32_t n, Point at)
{
    for (int bottom = at.y;;) {
        n = place_chain(wrapper, n, at, arrows_fit_beside, &bottom);
        Rect box = wrapper->layout->boxes[n];
        GraphFork fork = fork_beside(wrapper, n, fits_one_row(wrapper, n, box.x) ? LEAD : FORK);
        int y = fork.port.y;
        if (!arrows_fit_beside(wrapper, n, box.x)) {
            y = box.y + box.height;
            fork = (GraphFork){
                .port = {box.x + 1, y - 1}, .trunk = box.x + 1, .labels = box.x + UNDER};
        }
        int top = place_short_branches(wrapper, n, fork, &y);
        int32_t e = last_branch(wrapper, n, fork);
        if (e == NO_EDGE) {
            int below = place_stubs(wrapper, n, fork, y);
            return MAX(bottom, below);
        }
        at = place_branch(wrapper, e, fork, top + inset(wrapper));
        n = target(wrapper, e);
    }
}

static GraphWrapper start_wrapping(Arena *arena, const MeasuredGraph *measured, bool flat)
{
    const Graph *graph = &measured->graph;
    GraphWrapper wrapper = {.arena = arena,
                            .measured = measured,
                            .graph = graph,
                            .layout = NEW(arena, GraphLayout),
                            .first_edge = NEW_ARRAY(arena, size_t, graph->nodes.count + 1),
                            .placed = NEW_ARRAY(arena, bool, graph->nodes.count)};
    *wrapper.layout = (GraphLayout){.graph = *graph,
                                    .flat = flat,
                                    .boxes = NEW_ARRAY(arena, Rect, graph->nodes.count),
                                    .routes = NEW_ARRAY(arena, EdgeRoute, graph->edges.count)};
    for (size_t e = 0; e < graph->edges.count; e++)
        wrapper.first_edge[graph->edges.items[e].from + 1]++;
    for (size_t n = 0; n < graph->nodes.count; n++) {
        wrapper.first_edge[n + 1] += wrapper.first_edge[n];
        wrapper.layout->boxes[n] = graph_box_size(measured, n, flat);
    }
    return wrapper;
}

/* Each block goes into the column that is shortest so far. */
static GraphLayout *wrap_in_columns(GraphWrapper wrapper, int width, int columns, int row_gap)
{
    GraphLayout *layout = wrapper.layout;
    layout->columns = columns;
    layout->wrapped_at = MAX((width + COLUMN_GAP) / columns, 1);
    int *free_rows = NEW_ARRAY(wrapper.arena, int, columns);
    for (int32_t n = 0; (size_t)n < wrapper.graph->nodes.count; n++) {
        if (wrapper.placed[n])
            continue;
        int column = 0;
        for (int c = 1; c < columns; c++)
            column = free_rows[c] < free_rows[column] ? c : column;
        wrapper.left = column * layout->wrapped_at;
        wrapper.right = wrapper.left + layout->wrapped_at - COLUMN_GAP;
        int bottom =
            place_block(&wrapper, n, (Point){wrapper.left + START_ARROW, free_rows[column]});
        layout->height = MAX(layout->height, bottom);
        free_rows[column] = bottom + row_gap;
    }
    return layout;
}

/* As many as leave each box and each arrow the room that it needs. */
static int most_columns(GraphWrapper wrapper, int width)
{
    int needed = LEAST_COLUMN;
    for (int32_t n = 0; (size_t)n < wrapper.graph->nodes.count; n++)
        needed = MAX(needed, START_ARROW + box_width(&wrapper, n));
    for (size_t e = 0; e < wrapper.graph->edges.count; e++) {
        int32_t from = wrapper.graph->edges.items[e].from;
        bool is_name = wrapper.graph->nodes.items[from].lines.count == 0;
        int before = is_name ? box_width(&wrapper, from) + FORK : UNDER;
        needed = MAX(needed, START_ARROW + before + least_width(&wrapper, e));
    }
    return MAX((width + COLUMN_GAP) / (needed + COLUMN_GAP), 1);
}

const GraphLayout *graph_wrap(Arena *arena, Graph graph, int width, int height, bool ascii)
{
    MeasuredGraph measured = graph_measure(arena, graph, ascii);
    bool flat = graph_can_be_flat(&graph);
    int most = most_columns(start_wrapping(arena, &measured, flat), width);
    const GraphLayout *lowest = NULL;
    for (int columns = 1; columns <= most; columns++) {
        for (int row_gap = 1; row_gap >= 0; row_gap--) {
            const GraphLayout *layout =
                wrap_in_columns(start_wrapping(arena, &measured, flat), width, columns, row_gap);
            if (layout->height <= height)
                return layout;
            lowest = !lowest || layout->height < lowest->height ? layout : lowest;
        }
    }
    return lowest;
}
