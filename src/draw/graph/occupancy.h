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
    int32_t node;        /* the box that has the port, or that the line leaves or arrives at */
    int32_t edge, index; /* the first path through the cell, and the place in it */
} Square;

typedef struct {
    Rect area;
    Square *squares;
} Occupancy;

/* NULL outside the area. */
static inline Square *occupancy_at(const Occupancy *occupancy, Point point)
{
    if (!rect_holds(occupancy->area, point))
        return NULL;
    return &occupancy->squares[(point.y - occupancy->area.y) * occupancy->area.width + point.x -
                               occupancy->area.x];
}

/* The part of an edge that no other edge shares. It starts at a port or on a line that leaves the
 * source, and ends in an arrowhead or on a line that arrives at the target. */
typedef struct {
    EdgeRoute route;
    int cost;
} FoundRoute;

/* The cheapest such part, by A*. Its path is empty if every one costs `limit` or more. */
FoundRoute route_search(Arena *arena, const Occupancy *occupancy, const GraphLayout *layout,
                        size_t edge, int label_width, int limit);
