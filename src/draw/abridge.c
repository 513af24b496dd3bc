#include "pebblr/draw/abridge.h"

#include <string.h>

enum { LEAST_NAME_COLUMNS = 9, AFTER_PEBBLE_COLUMNS = 4 };

/* As say_rule() and say_item() write it. */
#define ARROW TIE "→" TIE

/* Shortens the columns `from` … `to - 1` to `width`, with … in place of their middle. */
static const char *without_middle(Arena *arena, const char *line, int from, int to, int width,
                                  bool ascii)
{
    int kept = MAX(width - styled_width("…", ascii), 0);
    return styled_without(arena, line, from + (kept + 1) / 2, to - kept / 2, ascii);
}

const char *abridged_name(Arena *arena, const char *name, int width, bool ascii)
{
    if (width >= LEAST_NAME_COLUMNS)
        name = without_middle(arena, name, 0, styled_width(name, ascii), width, ascii);
    return styled_window(arena, name, 0, width, ascii);
}

static int column_at(Arena *arena, const char *line, const char *at, bool ascii)
{
    return styled_width(text_slice(arena, line, (size_t)(at - line)), ascii);
}

/* What stands before the left side, such as a marker or a number, stays. */
static const char *abridged_rule(Arena *arena, const char *line, const char *arrow, int width,
                                 bool ascii)
{
    const char *name = arrow;
    while (name > line && name[-1] != ' ')
        name--;
    int from = column_at(arena, line, name, ascii);
    int to = column_at(arena, line, arrow, ascii);
    int excess = styled_width(line, ascii) - width;
    int name_width = MAX(to - from - excess, MAX(LEAST_NAME_COLUMNS, width / 3));
    line = without_middle(arena, line, from, to, name_width, ascii);

    int right_side = from + MIN(name_width, to - from) + styled_width(ARROW, ascii);
    int pebble = styled_column_of(line, ROLE_PEBBLE, ascii);
    int surplus = MIN(styled_width(line, ascii) - width, pebble - width * 2 / 3);
    if (surplus <= 0)
        return line;
    int end = MIN(right_side + surplus + styled_width("…", ascii), pebble - 1);
    return styled_without(arena, line, right_side, end, ascii);
}

const char *abridged_line(Arena *arena, const char *line, int width, bool ascii)
{
    if (styled_width(line, ascii) <= width)
        return line;
    const char *arrow = strstr(line, ARROW);
    int pebble = styled_column_of(line, ROLE_PEBBLE, ascii);
    if (arrow && (pebble < 0 || pebble > column_at(arena, line, arrow, ascii))) {
        line = abridged_rule(arena, line, arrow, width, ascii);
        pebble = styled_column_of(line, ROLE_PEBBLE, ascii);
    }
    int excess = styled_width(line, ascii) - width;
    int from = pebble < width - AFTER_PEBBLE_COLUMNS ? 0 : MIN(pebble - width * 2 / 3, excess);
    return styled_window(arena, line, from, width, ascii);
}
