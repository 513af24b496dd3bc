/* Decides which nodes of a tree are shown, and where. For those that draw trees.
 *
 * Each subtree gets a box of columns of its own, so no line can cross a label. Every node starts
 * folded, and is unfolded if the picture then still fits: first the nodes on the path to the focus,
 * and then the others, breadth first. If some must stay folded, it all begins again with less space
 * between the boxes or the levels. */
#pragma once

#include "pebblr/draw/tree.h"

typedef enum { SHAPE_LEAF, SHAPE_FOLDED, SHAPE_OPEN } NodeShape;

typedef struct {
    NodeId node; /* negative for the ε under an empty rule, and for … among children */
    NodeLook look;
    NodeShape shape;
    const char *label;
    const char *leaves;                   /* what stands under the triangle of a folded node */
    const char *text;                     /* what stands under a leaf, or NULL */
    int label_width, leaves_width;        /* the latter is also that of the text */
    int parent, first_child, child_count; /* among the placed nodes; a root's parent is -1 */
    int depth;
    int width, anchor; /* of its box, and the column in it that the node's line runs through */
    int inset;         /* where in the box its children or leaves begin */
    int left, row;     /* of the box and of the label, in the picture */
} PlacedNode;

typedef struct {
    VEC(PlacedNode) nodes; /* parents before their children */
    int gap;               /* between neighbouring boxes */
    int pitch; /* rows per level: 2, or 1 if a label stands in the line to its children */
    bool cut_left, cut_top; /* the first roots, or the top levels, are left out */
    const char *tail;       /* as much as fits, or NULL */
    int tail_left;
    int ground; /* the row of the leaves */
    TreeSize size;
} TreeLayout;

/* The roomiest layout that shows the most, in the printer's arena. */
TreeLayout tree_layout(const Printer *printer, const TreeDrawing *drawing, int width, int height);
/* The first and the last few leaves under a node, with … for those that the width leaves out. */
const char *tree_leaves_in_short(const Printer *printer, const TreeDrawing *drawing, NodeId node,
                                 int width);
bool tree_is_root(const TreeDrawing *drawing, NodeId node);
/* Whether the node is shown with something under it: children, a triangle or ε. */
bool tree_node_is_inner(const TreeDrawing *drawing, NodeId node);
/* The look that the caller gave the node, with its label filled in. */
NodeLook tree_node_look(const Printer *printer, const TreeDrawing *drawing, NodeId node);

static inline bool node_look_stands_out(NodeLook look)
{
    return look.lit || look.pebble_before || look.pebble_after;
}
