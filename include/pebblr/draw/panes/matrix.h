/* Draws the operator-precedence table or the LL(1) table. */
#pragma once

#include "pebblr/draw/grid.h"
#include "pebblr/explain/matrix.h"

/* The grid of `count` rows from `first` on, with the cells lit that the matrix's step fills. The
 * caller sets the focus. It lives in the printer's arena. */
Grid matrix_grid(const Printer *printer, const Matrix *matrix, size_t first, size_t count);
