/* One state between its predecessors and its successors, for automata too large to draw whole.
 * The successors stand beside its box, or under it where names are long. Each of the three is a
 * list that scrolls, so only what is in sight is worked out. Memory comes from the printer's and
 * the canvas's arenas. */
#pragma once

#include "pebblr/draw/panes/state_graph.h"

typedef enum { SIDE_FROM, SIDE_ITEMS, SIDE_TO, SIDE_COUNT } Side;

/* Where the user is. Zeroed but for its side, it starts at the top of each list. */
typedef struct {
    Side side;
    size_t index[SIDE_COUNT], top[SIDE_COUNT];
} NeighbourhoodCursor;

typedef struct {
    Rect area;
    StateId state;
} Neighbour;

typedef VEC(Neighbour) NeighbourList;

/* Returns the neighbours in sight. With DETAIL_ITEMS the box holds the closure too; with any detail
 * but DETAIL_NUMBERS a successor shows its first item. `lit` is an item to stress, or NO_ITEM. */
NeighbourList neighbourhood_draw(Canvas canvas, const Printer *printer,
                                 const StateConflicts *conflicts, StateId state, StateDetail detail,
                                 ItemId lit, NeighbourhoodCursor *cursor);

/* The rows of the canvas that it would fill, or more than it has. */
int neighbourhood_rows(Canvas canvas, const Printer *printer, const StateConflicts *conflicts,
                       StateId state, StateDetail detail);

/* The length of one of the lists. */
size_t neighbourhood_count(Arena *arena, const Automaton *automaton, StateId state,
                           StateDetail detail, Side side);
