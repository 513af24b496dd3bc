/* What occupies each cell of a layout, and the search for a clean path among it. */
#pragma once

#include "pebblr/draw/graph/plan.h"

typedef enum {
    SQUARE_FREE,
    SQUARE_SOLID,    /* the inside of a box, a label, an arrowhead, a stub */
    SQUARE_PORT,     /* a cell of a border at which a line may start or end */
    SQUARE_LEAVING,  /* a line before its label */
    SQUARE_ARRIVING, /* a line after its label */
} SquareKind;

typedef struct {
    uint8_t kind;
    uint8_t lines;       /* of a line; for a port, the Directions that lead away from its box */
    uint8_t crowded;     /* what it costs to run here, so close to other things */
    int32_t node;        /* whose port it is, whom the line leaves, or at whom it arrives */
    int32_t edge, index; /* the first path through the cell, and the place in it */
} Square;

typedef struct {
    Rect area;
    Square *squares;
} Occupancy;

/* NULL outside the grid. */
static inline Square *grid_square(const Occupancy *grid, Point point)
{
    if (!rect_holds(grid->area, point))
        return NULL;
    return &grid->squares[(point.y - grid->area.y) * grid->area.width + point.x - grid->area.x];
}

/* The part of an edge that no other edge shares. It starts at a port or on a line that leaves the
 * source, and ends in an arrowhead or on a line that arrives at the target. */
typedef struct {
    EdgeRoute route;
    int cost;
} Found;

/* The cheapest such part, by A*. Its path is empty if every one costs `limit` or more. */
Found grid_search(Arena *arena, const Occupancy *grid, const GraphLayout *layout, size_t edge,
                  int label_width, int limit);
