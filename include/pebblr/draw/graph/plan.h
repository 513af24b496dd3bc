/* The phases of laying out a graph. layout.c tries several spacings. For each, place.c puts the
 * boxes into columns, with the branches and loops; route.c then finds a path for each other edge,
 * and those that get none become stubs. wrap.c is a way of its own, for a graph that fits in none
 * of these. All results live in the arena given. */
#pragma once

#include "pebblr/draw/graph/graph.h"

/* No Spacing's line_cost is higher. */
enum { MAX_LINE_COST = 512 };

typedef struct {
    bool flat;
    int lane;       /* columns between a branch's label and its arrowhead, where other lines run */
    int row_gap;    /* rows between the boxes of a column */
    int stub_width; /* stubs share a row up to this width, or their box's */
    int line_cost;  /* an edge whose line would cost this much reads better as a stub */
    int most_columns; /* deeper boxes are folded into the last column; 0 for no limit */
} Spacing;

/* A graph with the widths of its texts, which every attempt at a layout needs. */
typedef struct {
    Graph graph;
    int *name_width, *line_width, *note_width; /* by node; the name's includes its mark */
    int *label_width, *stub_width;             /* by edge */
} MeasuredGraph;

MeasuredGraph graph_measure(Arena *arena, Graph graph, bool ascii);
/* Whether no node has more than one line. */
bool graph_can_be_flat(const Graph *graph);
/* The least that holds a node. */
Rect graph_box_size(const MeasuredGraph *measured, size_t n, bool flat);

/* "q3 ✗" */
const char *graph_node_title(Arena *arena, const GraphNode *node);
/* "id ▶ q6" */
const char *graph_stub_text(Arena *arena, const Graph *graph, size_t edge);

/* Places the boxes, the branches, the loops and the given stubs. Other edges get no path. */
GraphLayout *graph_place(Arena *arena, const MeasuredGraph *measured, Spacing spacing,
                         const BitSet *stubs);

typedef struct {
    BitSet failed; /* the edges that found no clean route */
    int cost;      /* of those that did: their length, turns and crossings */
} Routing;

/* Finds paths inside `area` for the edges that have none, shortest edges first. A path must cost
 * less than `limit`. */
Routing graph_route(Arena *arena, const MeasuredGraph *measured, GraphLayout *layout, Rect area,
                    int limit);

static inline Point point_step(Point point, Direction direction)
{
    return (Point){point.x + (direction == LINE_EAST) - (direction == LINE_WEST),
                   point.y + (direction == LINE_SOUTH) - (direction == LINE_NORTH)};
}

/* From a cell to one beside it. */
static inline Direction point_direction(Point from, Point to)
{
    if (from.y == to.y)
        return to.x > from.x ? LINE_EAST : LINE_WEST;
    return to.y > from.y ? LINE_SOUTH : LINE_NORTH;
}

static inline Direction direction_opposite(Direction direction)
{
    return (Direction)((direction << 2 | direction >> 2) & 15);
}

static inline bool rect_holds(Rect area, Point point)
{
    return point.x >= area.x && point.x < area.x + area.width && point.y >= area.y &&
           point.y < area.y + area.height;
}

/* The smallest rectangle that holds both. */
static inline Rect rect_around(Rect a, Rect b)
{
    int x = MIN(a.x, b.x);
    int y = MIN(a.y, b.y);
    return (Rect){x, y, MAX(a.x + a.width, b.x + b.width) - x,
                  MAX(a.y + a.height, b.y + b.height) - y};
}

static inline Rect rect_widened(Rect area, int columns, int rows)
{
    return (Rect){area.x - columns, area.y - rows, area.width + 2 * columns,
                  area.height + 2 * rows};
}

/* The gap between two rectangles, in columns. A row counts as two. */
static inline int rect_distance(Rect a, Rect b)
{
    Rect both = rect_around(a, b);
    return MAX(0, both.width - a.width - b.width) + 2 * MAX(0, both.height - a.height - b.height);
}

/* The Directions in which an edge's line leaves the cell at `index` of its path. */
unsigned route_lines(const EdgeRoute *route, size_t index);
/* Lengthens a path in a straight line. */
void route_extend(Arena *arena, EdgeRoute *route, Point to);
