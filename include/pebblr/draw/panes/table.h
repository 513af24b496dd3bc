/* Draws a parse table of any kind, as far as it is filled. */
#pragma once

#include "pebblr/draw/grid.h"
#include "pebblr/explain/table.h"

/* The grid of `count` rows from `first` on, for grid_draw(). The caller sets its focus and its
 * `corner_place`. It lives in the printer's arena. */
Grid table_grid(const Printer *printer, const ParseTable *table, size_t first, size_t count);
