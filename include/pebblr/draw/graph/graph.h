/* Boxes joined by labelled arrows: laying them out, and drawing them on a canvas.
 *
 * An edge reads from a box, through exactly one label, to an arrowhead. Before their labels only
 * edges from one box share a line; after them only edges into one box do. Other lines may cross,
 * drawn as ─│─, but never touch. An edge with no clean route is a stub by its box: "id ▶ q6".
 * The same graph and room always give the same layout. It lives in the arena that it was made in.
 */
#pragma once

#include "pebblr/base/bitset.h"
#include "pebblr/draw/canvas.h"

enum { NO_BOX = -1, NO_EDGE = -1 };

typedef struct {
    const char *name;
    Strings lines;
    size_t divider;   /* a dotted rule goes before this line, unless it is 0 */
    Role role;        /* of the border */
    const char *mark; /* a glyph after the name, or NULL */
    const char *note; /* a word for the mark, in the bottom border of a box with lines; or NULL */
    bool start;       /* an arrow from nowhere points at it; it must be a root */
} GraphNode;

/* The branches form a forest, which is drawn from left to right. A parent is numbered before its
 * children. */
typedef struct {
    int32_t from, to;
    const char *label;
    bool branch;
} GraphEdge;

/* There is at least one node. The edges are listed by source. */
typedef struct {
    VEC(GraphNode) nodes;
    VEC(GraphEdge) edges;
} Graph;

typedef struct {
    int x, y;
} Point;

typedef struct {
    bool stub;
    /* Every cell from the source's border to the arrowhead, or to the space before a row of stubs.
     * A stub that has no path hangs under its box. */
    VEC(Point) path;
    Direction heading;
    Rect label; /* for a stub, all of its text */
} EdgeRoute;

typedef struct {
    Graph graph;
    int width, height;
    int columns, folded; /* boxes that would stand beyond the last column are folded into it */
    int wrapped_at;      /* by graph_wrap(): from one of its columns to the next; else 0 */
    bool flat;           /* nodes are one row high: [q1] */
    Rect *boxes;         /* by node */
    EdgeRoute *routes;   /* by edge */
} GraphLayout;

/* The clearest layout that fits a room of this size, or NULL if none does. */
const GraphLayout *graph_fit(Arena *arena, Graph graph, int width, int height, bool ascii);
/* A compact layout of whatever size it takes; within `width` if tighter spacing is enough. */
const GraphLayout *graph_lay_out(Arena *arena, Graph graph, int width, bool ascii);
/* The graph wrapped like text, so that it grows only downwards. It is far denser than the others,
 * and has stubs for all but some branches. It spreads out as far as `height` allows. */
const GraphLayout *graph_wrap(Arena *arena, Graph graph, int width, int height, bool ascii);
/* graph_wrap(), unless the graph is small and has short labels: then graph_lay_out(), but not
 * where that would pan sideways over what can be seen whole when it is wrapped. */
const GraphLayout *graph_for_window(Arena *arena, Graph graph, int width, int height, bool ascii);
bool graph_is_small(size_t nodes, int widest_label);

/* What to stress, and what to leave out of a graph that is still growing. */
typedef struct {
    BitSet lit_nodes, lit_edges;
    BitSet selected_nodes;
    size_t hidden_nodes, hidden_edges; /* so many from the end of each list */
    const int32_t *path;               /* of nodes; graph_show() may spell out its end */
    size_t path_length;
} GraphMarks;

/* A text that the canvas's edge would cut is left out, or ends at a whole word. */
void graph_draw(Canvas canvas, const GraphLayout *layout, const GraphMarks *marks);

/* Moves `scroll` as little as brings a node, with the arrows that are by it, into sight. */
void graph_follow(Canvas canvas, const GraphLayout *layout, int32_t node, Point *scroll);
/* The same for the label of one edge. */
void graph_follow_edge(Canvas canvas, const GraphLayout *layout, int32_t edge, Point *scroll);
/* Centres a layout that fits. Else draws it from `scroll` on, which is first kept within bounds,
 * and says in the last row how many boxes are out of sight each way. Returns the window drawn in,
 * which has the layout's coordinates. */
Canvas graph_show(Canvas canvas, const GraphLayout *layout, const GraphMarks *marks, Point *scroll);

/* The nearest node in a direction, or NO_BOX. In a wrapped graph left and right follow branches. */
int32_t graph_neighbour(const GraphLayout *layout, int32_t node, Direction direction);
/* The edge between two nodes, or NO_EDGE. */
int32_t graph_edge_between(const Graph *graph, int32_t from, int32_t to);
