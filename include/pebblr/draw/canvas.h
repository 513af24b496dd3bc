/* A grid of styled cells. Views draw on it; the terminal and the exports print it.
 *
 * A Canvas is a window on the cells, passed by value, with coordinates of its own. Whatever falls
 * outside is clipped, so any coordinates and any size, even none, are safe. The cells, and the
 * strings that drawing needs, live in the arena given to canvas_create(). */
#pragma once

#include "pebblr/base/styled.h"

typedef struct {
    int x, y, width, height;
} Rect;

/* The cells that both have; without width or height if there are none. */
Rect rect_overlap(Rect a, Rect b);

typedef enum { LINE_NORTH = 1, LINE_EAST = 2, LINE_SOUTH = 4, LINE_WEST = 8 } Direction;

enum { CELL_BYTES = 12 };

typedef struct {
    /* UTF-8 with its combining marks; "" for a blank and for a wide character's right half. */
    char text[CELL_BYTES];
    Style style;
    bool continued; /* the right half of a wide character */
    uint8_t lines;  /* the Directions in which a line leaves the cell */
} Cell;

typedef struct {
    Arena *arena;
    int width, height;
    bool ascii;
    Cell *cells;
    int stride;             /* the cells in a row of the whole canvas */
    int origin_x, origin_y; /* where (0, 0) is among the cells */
    Rect clip;              /* among the cells */
} Canvas;

Canvas canvas_create(Arena *arena, int width, int height, bool ascii);
/* A window on an area of this one, whose corner becomes (0, 0). */
Canvas canvas_part(Canvas canvas, Rect area);
/* The same window, showing a larger drawing from (x, y) on. */
Canvas canvas_scrolled(Canvas canvas, int x, int y);
/* The part of the window's own coordinates that is not clipped. */
Rect canvas_visible(Canvas canvas);
/* NULL where clipped. */
Cell *canvas_cell(Canvas canvas, int x, int y);

/* The columns that a styled string takes. */
int canvas_measure(Canvas canvas, const char *string);
/* Draws a styled string and returns the column after it. For text known to fit. */
int canvas_text(Canvas canvas, int x, int y, const char *string);
/* The same, but ends in … where the window's right edge cuts it. */
int canvas_text_fitted(Canvas canvas, int x, int y, const char *string);
void canvas_text_centred(Canvas canvas, int y, const char *string);
void canvas_text_right(Canvas canvas, int y, const char *string);
/* Wraps at the right edge and returns the row after the last. Ends in … if the rows run out. */
int canvas_paragraph(Canvas canvas, int x, int y, const char *string);

/* Lines join where they meet. Both ends are included, in either order. */
void canvas_join(Canvas canvas, int x, int y, unsigned directions, Role role);
void canvas_hline(Canvas canvas, int x1, int x2, int y, Role role);
void canvas_vline(Canvas canvas, int x, int y1, int y2, Role role);
void canvas_box(Canvas canvas, Rect area, Role role);

void canvas_clear(Canvas canvas, Rect area);
void canvas_emphasize(Canvas canvas, Rect area, Emphasis emphasis);

/* A row as a styled string, without its trailing blanks. */
const char *canvas_row(Canvas canvas, int y);
