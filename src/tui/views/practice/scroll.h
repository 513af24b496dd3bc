/* Text without a selection, which the user scrolls. Rows live in the canvas's arena. */
#pragma once

#include "pebblr/draw/pane.h"

typedef struct {
    size_t top;      /* the first row shown */
    size_t in_sight; /* the rows that the last picture showed; 0 before any */
    bool is_hidden;  /* behind a tab, and so it stays where it is */
} ScrollPlace;

/* Each line on as many rows as it needs. */
Strings wrapped_lines(Canvas canvas, const Strings *lines, int width);
int widest_line(Canvas canvas, const Strings *lines);

/* Returns whether rows are out of sight. */
bool scroll_show(Canvas canvas, const Strings *rows, ScrollPlace *place);
/* By up to `most` rows, but never past one that has not been in sight. */
void scroll_by(ScrollPlace *place, size_t most, bool down);
