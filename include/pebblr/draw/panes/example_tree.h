/* One example of a conflict, made ready to show: which nodes of its tree matter, and which can be
 * folded away. It lives in the printer's arena. */
#pragma once

#include "pebblr/counterexample/conflict.h"
#include "pebblr/draw/tree.h"

typedef struct {
    const Printer *printer;
    const Counterexample *witness; /* NULL if the action has no example, here or elsewhere */
    Action action;
    bool *matters; /* by node */
    NodeId core;   /* the lowest node under which all happens that matters */
    bool has_twin; /* another tree of the same sentence */
    NodeId doubt;  /* the node that the action makes, or the one that the shifted token joins */
    NodeId pebble; /* stands before or after this node */
    bool pebble_after;
} ExampleTree;

ExampleTree example_tree_prepare(const Printer *printer, const Conflict *conflict, size_t index);

/* From the most that is shown to the least. */
typedef enum {
    DETAIL_ALL,     /* the whole tree */
    DETAIL_WHOLE,   /* the same with triangles for what does not matter */
    DETAIL_CORE,    /* from the core down */
    DETAIL_FORM,    /* what does not matter stays a bare nonterminal */
    DETAIL_OUTLINE, /* that as indented lines, which long names need */
} Detail;

/* For any detail but the outline. The drawing refers to the exhibit. */
TreeDrawing example_tree_drawing(const ExampleTree *exhibit, Detail detail);
/* `*pebble_line` gets the line that has the pebble. */
Strings example_tree_outline(const ExampleTree *exhibit, int width, size_t *pebble_line);
/* The sentence. With a twin, brackets show how this tree groups it: "a + [a + a]". NULL if it would
 * only repeat the leaves that are drawn at this detail. */
const char *example_tree_caption(const ExampleTree *exhibit, Detail detail);
