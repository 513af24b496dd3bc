/* The nondeterministic automaton whose states are single items, as a graph with a row for each
 * rule. A → u • X v goes to A → u X • v on X, and on ε to the first item of each rule for X. The
 * subset construction turns it into the prefix automaton. */
#pragma once

#include "pebblr/draw/graph/graph.h"
#include "pebblr/explain/printer.h"

typedef struct {
    Graph graph;
    int32_t *node_of; /* by item; NO_BOX for one of a rule that the method does not use */
} ItemNfa;

/* Under the printer's method, and in its arena. */
ItemNfa item_nfa(const Printer *printer);
/* Its nodes and edges together, counted without making them. */
size_t item_nfa_size(const Grammar *grammar);

/* Lights the items of a state and the ε edges among them, and selects its kernel. */
GraphMarks item_nfa_marks(Arena *arena, const ItemNfa *nfa, const ItemSet *set);

/* The items of a state as a list, each with the arrows that leave it: the part of an NFA that is
 * too large to draw whole. `selected` and `top` are as the focus and the top of a PaneList. */
void item_nfa_list_draw(Canvas canvas, const Printer *printer, const ItemSet *set, size_t selected,
                        size_t *top);
