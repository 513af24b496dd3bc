#include "pebblr/draw/pane.h"

#include "pebblr/draw/abridge.h"

static bool has_line(Canvas canvas, int x, int y, Direction direction)
{
    const Cell *cell = canvas_cell(canvas, x, y);
    return cell && cell->style.role == ROLE_BORDER && (cell->lines & direction);
}

static void draw_title(Canvas canvas, Rect area, const char *title)
{
    if (!title || !*title || area.width < 6)
        return;
    const char *fitted = styled_window(canvas.arena, title, 0, area.width - 4, canvas.ascii);
    const char *strong = emphasized(canvas.arena, EMPHASIS_STRONG, fitted);
    canvas_text(canvas, area.x + 1, area.y, text_format(canvas.arena, " %s ", strong));
}

void pane_rule(Canvas canvas, int x, int y, int width, const char *title)
{
    for (int at = x; at < x + width; at++) {
        unsigned above = has_line(canvas, at, y - 1, LINE_SOUTH) ? LINE_NORTH : 0;
        canvas_join(canvas, at, y, LINE_EAST | (at > x ? LINE_WEST : 0) | above, ROLE_BORDER);
    }
    if (has_line(canvas, x - 1, y, LINE_EAST))
        canvas_join(canvas, x, y, LINE_WEST, ROLE_BORDER);
    if (has_line(canvas, x + width, y, LINE_SOUTH))
        canvas_join(canvas, x + width, y, LINE_WEST, ROLE_BORDER);
    draw_title(canvas, (Rect){x, y, width, 1}, title);
}

Canvas pane_open(Canvas canvas, Rect area, const char *title)
{
    if (area.width <= 0 || area.height <= 0)
        return canvas_part(canvas, (Rect){area.x, area.y, 0, 0});
    pane_rule(canvas, area.x, area.y, area.width, NULL);
    if (area.x > 0) {
        canvas_join(canvas, area.x, area.y, LINE_SOUTH, ROLE_BORDER);
        for (int y = area.y + 1; y < area.y + area.height; y++) {
            unsigned rule = has_line(canvas, area.x - 1, y, LINE_EAST) ? LINE_WEST : 0;
            canvas_join(canvas, area.x, y, LINE_NORTH | LINE_SOUTH | rule, ROLE_BORDER);
        }
        if (has_line(canvas, area.x, area.y + area.height, LINE_EAST))
            canvas_join(canvas, area.x, area.y + area.height, LINE_NORTH, ROLE_BORDER);
        rect_take_left(&area, 1);
    }
    draw_title(canvas, rect_take_top(&area, 1), title);
    rect_take_left(&area, 1);
    return canvas_part(canvas, area);
}

int pane_inner_width(Rect area)
{
    return area.width - (area.x > 0 ? 2 : 1);
}

bool pane_title_fits(Canvas canvas, const char *title, int inner_width)
{
    return canvas_measure(canvas, title) <= inner_width - 3;
}

bool pane_note(Canvas canvas, Rect area, const char *title, const char *key, const char *what)
{
    enum { FRAME_COLUMNS = 5 };
    const char *note = text_format(canvas.arena, " %s %s ", styled(canvas.arena, ROLE_KEY, key),
                                   styled(canvas.arena, ROLE_FAINT, what));
    if (canvas_measure(canvas, title) + canvas_measure(canvas, note) + FRAME_COLUMNS > area.width)
        return false;
    canvas_text_right(canvas_part(canvas, (Rect){area.x, area.y, area.width - 1, 1}), 0, note);
    return true;
}

/* Below this height the notes "↑ 3 more" would leave no room for the list. */
enum { ROWS_FOR_NOTES = 4 };

static ListWindow window_from(size_t first, size_t count, int height)
{
    if (height <= 0)
        return (ListWindow){0};
    if (count <= (size_t)height)
        return (ListWindow){0, count, 0};
    bool notes = height >= ROWS_FOR_NOTES;
    size_t last_page = count - (size_t)(height - notes);
    first = MIN(first, last_page);
    int y = notes && first > 0;
    return (ListWindow){first, (size_t)(height - y - (notes && first < last_page)), y};
}

static void draw_line(Canvas canvas, int y, const char *line)
{
    canvas_text(canvas, 0, y, abridged_line(canvas.arena, line, canvas.width, canvas.ascii));
}

static void draw_more(Canvas canvas, int y, const char *arrow, size_t hidden)
{
    Arena *arena = canvas.arena;
    if (hidden == 0)
        return;
    if (canvas.height < ROWS_FOR_NOTES) {
        canvas_text_right(canvas, y, styled(arena, ROLE_FAINT, arrow));
        return;
    }
    const char *note = text_format(arena, "  %s %s more", arrow, text_number(arena, hidden));
    canvas_text_fitted(canvas, 0, y, styled(arena, ROLE_FAINT, note));
}

static ListWindow draw_window(Canvas canvas, const PaneList *list, ListWindow window)
{
    for (size_t i = 0; i < window.count; i++)
        draw_line(canvas, window.y + (int)i, list->line(list->context, window.first + i));
    draw_more(canvas, 0, "↑", window.first);
    draw_more(canvas, canvas.height - 1, "↓", list->count - window.first - window.count);
    if (list->top)
        *list->top = window.first;
    return window;
}

ListWindow pane_list(Canvas canvas, PaneList list)
{
    size_t height = (size_t)MAX(canvas.height, 0);
    size_t focus = list.count ? MIN(list.focus, list.count - 1) : 0;
    size_t first = list.top ? *list.top : focus + 2 < height ? 0 : focus - MIN(focus, height / 2);
    first = MAX(MIN(first, focus), focus - MIN(focus, height));
    ListWindow window = window_from(first, list.count, canvas.height);
    while (window.count > 0 && focus >= window.first + window.count)
        window = window_from(++first, list.count, canvas.height);
    return draw_window(canvas, &list, window);
}

static const char *line_of_strings(const void *context, size_t index)
{
    const Strings *lines = context;
    return lines->items[index];
}

ListWindow pane_lines(Canvas canvas, const Strings *lines, size_t focus)
{
    return pane_list(canvas, (PaneList){lines->count, line_of_strings, lines, focus, NULL});
}

ListWindow pane_page(Canvas canvas, const Strings *lines, size_t *top)
{
    ListWindow window = window_from(*top, lines->count, canvas.height);
    *top = window.first;
    return draw_window(canvas, &(PaneList){lines->count, line_of_strings, lines}, window);
}

const char *pane_marked(Arena *arena, bool current, const char *line)
{
    return text_format(arena, "%s %s", current ? styled(arena, ROLE_KEY, "▶") : " ", line);
}

const char *pane_padded(Canvas canvas, const char *string, int width)
{
    int spare = width - canvas_measure(canvas, string);
    return text_format(canvas.arena, "%s%*s", string, MAX(spare, 0), "");
}

const char *pane_padded_left(Canvas canvas, const char *string, int width)
{
    int spare = width - canvas_measure(canvas, string);
    return text_format(canvas.arena, "%*s%s", MAX(spare, 0), "", string);
}
