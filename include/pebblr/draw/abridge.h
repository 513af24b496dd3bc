/* Makes rules, items and other lines fit a width: on several rows, or on one by leaving out the
 * symbols that tell least. No symbol is cut unless it is wider than the whole width. The results
 * live in the arena given. */
#pragma once

#include "pebblr/base/styled.h"

/* For a name that is wider than its whole pane. It leaves out the middle, since long names often
 * differ only at one end. */
const char *abridged_name(Arena *arena, const char *name, int width, bool ascii);
/* An item keeps the pebble and its neighbours. It gives up what stands far before them and its
 * end, and only then its left side. Any other line keeps what is round its pebble, or its start. */
const char *abridged_line(Arena *arena, const char *text, int width, bool ascii);

/* A rule or an item goes on under its right side. Where that would leave little room, the arrow
 * begins a row of its own:
 *
 *     ▶ 12 additive_expression
 *            → additive_expression + multiplicative_expression
 *
 * Any other line goes on under its HANG, or else a little indented. It gives at least one row. */
Strings wrapped_line(Arena *arena, const char *text, int width, bool ascii);
