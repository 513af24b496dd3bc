#include "tui/views/practice/scroll.h"

#include "pebblr/draw/abridge.h"

Strings wrapped_lines(Canvas canvas, const Strings *lines, int width)
{
    Strings rows = {0};
    for (size_t i = 0; i < lines->count; i++) {
        Strings parts = wrapped_line(canvas.arena, lines->items[i], MAX(width, 1), canvas.ascii);
        for (size_t part = 0; part < parts.count; part++)
            VEC_PUSH(canvas.arena, &rows, parts.items[part]);
    }
    return rows;
}

int widest_line(Canvas canvas, const Strings *lines)
{
    int width = 0;
    for (size_t i = 0; i < lines->count; i++)
        width = MAX(width, canvas_measure(canvas, lines->items[i]));
    return width;
}

bool scroll_show(Canvas canvas, const Strings *rows, ScrollPlace *place)
{
    place->is_hidden = canvas.width <= 0 || canvas.height <= 0;
    if (place->is_hidden)
        return false;
    place->in_sight = pane_page(canvas, rows, &place->top).count;
    return place->in_sight < rows->count;
}

void scroll_by(ScrollPlace *place, size_t most, bool down)
{
    /* The next page may give a row to a note of what is out of sight. */
    size_t step = place->in_sight > 0 ? MIN(most, MAX(place->in_sight - 1, 1)) : most;
    if (!place->is_hidden)
        place->top = down ? place->top + step : place->top - MIN(place->top, step);
}
