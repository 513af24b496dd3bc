/* Decides which nodes of a tree are shown, and where. Only draw/tree.c needs this.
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
    const char *leaves; /* what stands under the triangle of a folded node */
    int label_width, leaves_width;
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
    TreeSize size;
} TreeLayout;

/* The roomiest layout that shows the most, in the printer's arena. */
TreeLayout tree_layout(const Printer *printer, const TreeDrawing *drawing, int width, int height);
/* The first and the last few leaves under a node, with … between them. */
const char *tree_leaves_in_short(const Printer *printer, const TreeDrawing *drawing, NodeId node);
/* Whether the node is shown with something under it: children, a triangle or ε. */
bool tree_node_is_inner(const TreeDrawing *drawing, NodeId node);
/* The look that the caller gave the node, with its label filled in. */
NodeLook tree_node_look(const Printer *printer, const TreeDrawing *drawing, NodeId node);
