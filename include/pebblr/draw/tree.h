/* Draws a tree or a forest, with its leaves in one row.
 *
 * What does not fit is folded: a node then shows a triangle over its first and last leaves. Only
 * the nodes that are drawn are visited, so a tree a million deep costs no more than a small one.
 * All memory comes from the printer's arena. */
#pragma once

#include "pebblr/draw/canvas.h"
#include "pebblr/explain/printer.h"
#include "pebblr/parse/tree.h"

/* How one node is shown. A zeroed NodeLook shows its symbol and its children. */
typedef struct {
    const char *label; /* styled, in place of the symbol; or NULL */
    const char *value; /* plain, shown after the label as "E=14"; or NULL */
    const char *text;  /* plain: what was typed for a token, if its name does not say it; or NULL */
    Role role;         /* of the label, unless ROLE_PLAIN */
    Role branches;     /* of the lines down to its children, unless ROLE_PLAIN */
    bool lit;
    bool folded;                      /* always a triangle */
    bool unexpanded;                  /* a leaf, whatever children it has in the Tree */
    bool pebble_before, pebble_after; /* in the row of leaves, beside those of this node */
} NodeLook;

typedef struct {
    const Tree *tree;
    NodeList roots;  /* left to right. If they do not all fit, … stands for the first ones. */
    bool more_roots; /* the caller has left out some before the first */

    NodeLook (*look)(const void *context, NodeId node); /* may be NULL */
    /* For an outline, and may be NULL: the text that a node stands for, in at most that width. */
    const char *(*text)(const void *context, NodeId node, int width);
    const void *context;
    const char *tail; /* may be NULL: ends the row of leaves, if there is room ("• id #") */

    /* A node stands just under its parent, as in a tree that grows from its root. Otherwise it
     * stands just over its highest child, and keeps its place while a forest grows upward. */
    bool hanging;
    /* Against the bottom left corner. Otherwise it is centred, at the top. */
    bool grounded;
    /* A token's text stands in place of its name, and not in a row under it. It does so anyway
     * where room is short. */
    bool terse;
    /* That row is there even before any leaf has a text, so that a growing forest stays put. */
    bool keeps_text_row;
    bool tight; /* with the least space between subtrees, however much room there is */

    /* The path to the focus is unfolded first; if that is too long, the top of the tree is left
     * out. Without `parents` (from tree_parents()) the focus is searched for in the whole tree. */
    bool has_focus;
    NodeId focus;
    const NodeId *parents;
} TreeDrawing;

typedef struct {
    int width, height;
    bool complete; /* nothing was folded or left out for lack of room */
    bool too_wide; /* if something was, a greater height alone would not do */
    bool has_text_row;
} TreeSize;

/* Fills at most the canvas, and returns what it took. */
TreeSize tree_draw(Canvas canvas, const Printer *printer, const TreeDrawing *drawing);
/* What tree_draw() would take of a canvas of this size. */
TreeSize tree_measure(const Printer *printer, const TreeDrawing *drawing, int width, int height);
/* A canvas in the printer's arena, just large enough but at most this size, for report_picture().
 */
Canvas tree_picture(const Printer *printer, const TreeDrawing *drawing, int width, int height);

/* By node: its parent, or NO_NODE. */
const NodeId *tree_parents(Arena *arena, const Tree *tree);
