/* Makes names, rules and items fit a width, leaving out what tells least. A shortened string lives
 * in the arena given. */
#pragma once

#include "pebblr/base/styled.h"

/* Leaves out the middle, since long names often differ only at one end. */
const char *abridged_name(Arena *arena, const char *name, int width, bool ascii);
/* A rule or an item gives up the middle of its left side first, then what stands far before the
 * pebble, then its end. Any other line is cut round its pebble if it has one, else at its end. */
const char *abridged_line(Arena *arena, const char *line, int width, bool ascii);
