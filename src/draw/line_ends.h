/* One end of a line, for a column that is narrower than its pane. Unlike styled_window(), these
 * leave a word out even if it is wider than the whole width. The results live in the arena given.
 */
#pragma once

#include "pebblr/base/styled.h"

/* "a b …" and "… y z", in at most `width` columns. */
const char *first_words(Arena *arena, const char *line, int width, bool ascii);
const char *last_words(Arena *arena, const char *line, int width, bool ascii);
