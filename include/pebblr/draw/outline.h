/* A tree or a forest as indented lines, for where a drawing would be too wide.
 *
 *     ▾ loop_statement                    for price in basket do … end
 *     ├ for NAME in                       for price in
 *     ├ ▸ expression › … › NAME           basket
 *     ├ do
 *     ├ ▾ statement_sequence (4 nested)
 *     │ ├ ▸ statement › assignment        total := total + price * 2 ;
 *
 * A chain of nodes with one child each is one line, and so is a run of leaves. The nested nodes of
 * a long left- or right-recursive list are one line too, and its members stand side by side under
 * it. The focus, and a node that is lit or has a pebble, is never left out.
 *
 * The TreeDrawing is the one that tree_draw() takes. A TreeOutline lives in the arena given, and
 * the rows in the printer's. */
#pragma once

#include "pebblr/draw/pane.h"
#include "pebblr/draw/tree.h"

typedef struct {
    NodeList nodes; /* a chain from its top down, or a run of leaves from the left */
    bool is_run;
    bool has_children, is_open; /* of the chain's last node; whether their lines follow */
    bool is_last;               /* under its parent */
    uint32_t nested;            /* further nodes of a list, which the chain's last one stands for */
    uint32_t depth;
    size_t parent; /* a line, or NO_LINE */
} OutlineLine;

#define NO_LINE SIZE_MAX

enum { OUTLINE_LONGEST_RUN = 8 };

typedef struct {
    VEC(OutlineLine) lines;
    size_t focus; /* the line of the drawing's focus if it has one, else the last root's */
    const BitSet *unfolded; /* as given to outline_create() */
    bool cut_left, cut_top; /* the first roots, or the top levels, are left out */
} TreeOutline;

/* Shows the children of the nodes in `unfolded`, or of all if that is NULL. It costs in proportion
 * to its lines. */
TreeOutline outline_create(Arena *arena, const TreeDrawing *drawing, const BitSet *unfolded);
/* Unfolds as much as fits in about so many lines: the path to the focus, and then the newest roots,
 * breadth first. It costs no more for a large tree than for a small one. */
TreeOutline outline_fitted(Arena *arena, const TreeDrawing *drawing, size_t lines);
/* Adds to the set what it takes to show the node's children: of a list, all its members. */
void outline_unfold(Arena *arena, const Tree *tree, BitSet *unfolded, NodeId node);

/* How the lines are written. */
typedef struct {
    int width;
    bool folds;      /* ▾ and ▸ say which lines are unfolded */
    bool whole;      /* a long chain wraps, and does not lose its middle */
    size_t selected; /* a line counted from 1, or 0 */
    /* May be NULL. The lines that begin with these nodes have their chains whole. */
    const BitSet *whole_chains;
} OutlineStyle;

/* For pane_list(): an entry for each line, with newlines where it takes several rows, and the focus
 * on the selected line or else the outline's. It refers to its arguments. */
PaneList outline_list(const Printer *printer, const TreeDrawing *drawing,
                      const TreeOutline *outline, OutlineStyle style);
/* Whether the line's chain has lost its middle. */
bool outline_is_abridged(const Printer *printer, const TreeDrawing *drawing,
                         const TreeOutline *outline, OutlineStyle style, size_t line);
/* Whether the line stands left of its true depth, behind a ⇐. */
bool outline_is_dedented(const Printer *printer, const TreeDrawing *drawing,
                         const TreeOutline *outline, OutlineStyle style, size_t line);
/* The rows of the whole unfolded outline of a small tree. `*focus_row` gets the first row of the
 * focus, unless it is NULL. */
Strings outline_rows(const Printer *printer, const TreeDrawing *drawing, int width,
                     size_t *focus_row);

/* An outline that has been drawn, and where its lines are. */
typedef struct {
    TreeOutline outline;
    Canvas canvas;
    ListWindow window;
} OutlinePicture;

/* Fills the canvas with outline_fitted(). */
OutlinePicture outline_draw(Canvas canvas, const Printer *printer, const TreeDrawing *drawing);

typedef enum {
    OUTLINE_ONLY_CHILD,
    OUTLINE_FOLDED,
    OUTLINE_DEDENTED,
    OUTLINE_MARK_COUNT
} OutlineMarkKind;

/* A styled mark with its meaning, for a legend. */
typedef struct {
    const char *mark, *meaning;
} OutlineMark;

OutlineMark outline_mark(Arena *arena, OutlineMarkKind kind, bool ascii);
