/* One example of a conflict, made ready to show: which nodes of its tree matter, and which can be
 * folded away. It lives in the printer's arena. */
#pragma once

#include "pebblr/counterexample/conflict.h"
#include "pebblr/draw/tree.h"

typedef struct {
    const Printer *printer;
    const Counterexample *example; /* NULL if the action has no example, here or elsewhere */
    Action action;
    bool *matters;      /* by node: it, or a node under it, bears on the conflict */
    NodeId core;        /* the lowest node that has under it all that the conflict is about */
    bool unifying;      /* the conflict's other example has the same sentence */
    NodeId action_node; /* the one that the reduction makes, or the shifted token's parent */
    NodeId pebble;      /* stands before or after this node */
    bool pebble_after;
} ExampleTree;

ExampleTree example_tree_prepare(const Printer *printer, const Conflict *conflict, size_t index);

/* From the most that is shown to the least. */
typedef enum {
    EXAMPLE_UNFOLDED, /* the whole tree */
    EXAMPLE_FOLDED,   /* the same with triangles for what does not matter */
    EXAMPLE_CORE,     /* from the core down */
    EXAMPLE_FORM,     /* what does not matter stays a bare nonterminal */
    EXAMPLE_OUTLINE,  /* that as indented lines, which long names need */
} ExampleDetail;

/* Two trees of one sentence are the same outside their cores, so only those are shown. */
static inline ExampleDetail example_tree_usual_detail(const ExampleTree *shown)
{
    return shown->unifying ? EXAMPLE_CORE : EXAMPLE_FOLDED;
}

/* The drawing refers to `shown`. */
TreeDrawing example_tree_drawing(const ExampleTree *shown, ExampleDetail detail);
/* The sentence. In a unifying example, brackets show how this tree groups it: "a + [a + a]". NULL
 * if it would only repeat the leaves that are drawn at this detail. */
const char *example_tree_caption(const ExampleTree *shown, ExampleDetail detail);
