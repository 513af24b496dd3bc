#include "pebblr/draw/pane.h"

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
    const char *note = text_format(canvas.arena, " %s%s%s ", styled(canvas.arena, ROLE_KEY, key),
                                   *key ? " " : "", styled(canvas.arena, ROLE_FAINT, what));
    if (canvas_measure(canvas, title) + canvas_measure(canvas, note) + FRAME_COLUMNS > area.width)
        return false;
    canvas_text_right(canvas_part(canvas, (Rect){area.x, area.y, area.width - 1, 1}), 0, note);
    return true;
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
