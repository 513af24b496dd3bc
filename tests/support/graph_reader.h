/* Reads the picture of a graph back as a person would: it follows the glyphs from each box, and
 * takes from the layout only where the boxes are. */
#pragma once

#include "pebblr/draw/graph/graph.h"

/* The edges that the picture shows, as "from label to" in alphabetical order. Fails the test if
 * they are not the graph's, or if a line crosses a box, touches another or ends in nothing. Labels
 * and names must be single words. */
const char *read_edges(Arena *arena, const GraphLayout *layout);
