/* Titled panes, and lists that scroll inside them. */
#pragma once

#include "pebblr/draw/layout.h"

/* A rule across `width` columns that joins the dividers above it. The title may be NULL. */
void pane_rule(Canvas canvas, int x, int y, int width, const char *title);

/* Draws a titled rule on top of `area` and, unless it is at the left edge, a divider on its left.
 * Returns the inside, less a column of margin on the left. Open panes from the top down. */
Canvas pane_open(Canvas canvas, Rect area, const char *title);

/* Of the inside that pane_open() will return, and whether it then shows the title whole. */
int pane_inner_width(Rect area);
bool pane_title_fits(Canvas canvas, const char *title, int inner_width);
/* "Enter shows more", at the right of the pane's rule if its title leaves room.
 * Returns whether it does. The key may be "". */
bool pane_note(Canvas canvas, Rect area, const char *title, const char *key, const char *what);

/* A list of any length: only the lines in sight are asked for. */
typedef struct {
    size_t count;
    const char *(*line)(const void *context, size_t index);
    const void *context;
    size_t focus; /* kept in sight */
    /* May be NULL. The first line shown, remembered so that the list moves only when it must. */
    size_t *top;
    /* A line that is too wide, or holds newlines, takes several rows. Otherwise it is abridged. */
    bool wraps;
} PaneList;

/* Which lines a list shows: line `first` stands in row `y`. */
typedef struct {
    size_t first, count;
    int y;
    const int *ends; /* by line in sight: the row after its last */
} ListWindow;

/* Says "↑ 3 more" and "↓ 12 more" where lines are out of sight. abridge.h says how a line
 * is made to fit. */
ListWindow pane_list(Canvas canvas, PaneList list);
/* The rows that show the whole list at this width. It stops counting past `most`. */
int pane_list_rows(Canvas canvas, PaneList list, int width, int most);
/* The width for lines that the caller wraps itself. In a low pane the list may take the last
 * columns for its arrows. */
int pane_list_width(int width, int height);
/* The cells of the line `window.first + index`. */
Rect pane_list_area(Canvas canvas, ListWindow window, size_t index);
PaneList pane_list_of(const Strings *lines);
ListWindow pane_lines(Canvas canvas, const Strings *lines, size_t focus);
/* Shows the lines from `*top` on, after moving that back if it is past the last page. */
ListWindow pane_page(Canvas canvas, const Strings *lines, size_t *top);

/* "▶ " before the current line and two spaces before the others. */
const char *pane_marked(Arena *arena, bool current, const char *line);
/* The string with spaces after it, or before it, up to `width` columns. */
const char *pane_padded(Canvas canvas, const char *string, int width);
const char *pane_padded_left(Canvas canvas, const char *string, int width);
