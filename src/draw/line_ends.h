/* Parts of a line, for a column that is narrower than its pane. Unlike styled_window(), these
 * leave a word out even if it is wider than the whole width. The results live in the arena given.
 */
#pragma once

#include "pebblr/draw/layout.h"

/* "a b …" and "… y z", in at most `width` columns. */
const char *first_words(Arena *arena, const char *line, int width, bool ascii);
const char *last_words(Arena *arena, const char *line, int width, bool ascii);
/* The columns `kept` of the line, which are whole words, with as many of those round them as fit.
 * What follows them has first claim to `share` of the rest of the width. The result is wider only
 * if they are. */
const char *words_round(Arena *arena, const char *line, ColumnRange kept, Share share, int width,
                        bool ascii);
