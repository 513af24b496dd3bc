#include "pebblr/draw/canvas.h"

#include "pebblr/base/glyph.h"

#include <string.h>
#include <utf8proc.h>

Canvas canvas_create(Arena *arena, int width, int height, bool ascii)
{
    width = MAX(width, 0);
    height = MAX(height, 0);
    return (Canvas){.arena = arena,
                    .width = width,
                    .height = height,
                    .ascii = ascii,
                    .cells = NEW_ARRAY(arena, Cell, (size_t)width * (size_t)height),
                    .stride = width,
                    .clip = {0, 0, width, height}};
}

Rect rect_overlap(Rect a, Rect b)
{
    int x = MAX(a.x, b.x);
    int y = MAX(a.y, b.y);
    int right = MIN(a.x + a.width, b.x + b.width);
    int bottom = MIN(a.y + a.height, b.y + b.height);
    return (Rect){x, y, MAX(right - x, 0), MAX(bottom - y, 0)};
}

Canvas canvas_part(Canvas canvas, Rect area)
{
    canvas.origin_x += area.x;
    canvas.origin_y += area.y;
    canvas.width = MAX(area.width, 0);
    canvas.height = MAX(area.height, 0);
    canvas.clip = rect_overlap(
        canvas.clip, (Rect){canvas.origin_x, canvas.origin_y, canvas.width, canvas.height});
    return canvas;
}

Canvas canvas_scrolled(Canvas canvas, int x, int y)
{
    canvas.origin_x -= x;
    canvas.origin_y -= y;
    canvas.width += x;
    canvas.height += y;
    return canvas;
}

Rect canvas_visible(Canvas canvas)
{
    return (Rect){canvas.clip.x - canvas.origin_x, canvas.clip.y - canvas.origin_y,
                  canvas.clip.width, canvas.clip.height};
}

Cell *canvas_cell(Canvas canvas, int x, int y)
{
    Rect visible = canvas_visible(canvas);
    if (x < visible.x || x >= visible.x + visible.width || y < visible.y ||
        y >= visible.y + visible.height)
        return NULL;
    return &canvas.cells[(ptrdiff_t)(y + canvas.origin_y) * canvas.stride + x + canvas.origin_x];
}

/* Blanks a cell, and the other half of a wide character that it was part of. */
static Cell *blank_cell(Canvas canvas, int x, int y)
{
    Cell *cell = canvas_cell(canvas, x, y);
    if (!cell)
        return NULL;
    if (cell->continued)
        cell[-1] = (Cell){.style = cell[-1].style};
    if (x + canvas.origin_x + 1 < canvas.stride && cell[1].continued)
        cell[1] = (Cell){.style = cell[1].style};
    *cell = (Cell){0};
    return cell;
}

static void append_code(Cell *cell, int32_t code)
{
    utf8proc_uint8_t bytes[4];
    size_t added = (size_t)utf8proc_encode_char(code, bytes);
    size_t length = strlen(cell->text);
    if (length + added < CELL_BYTES)
        memcpy(cell->text + length, bytes, added);
}

/* Returns the cell that combining marks may join, or NULL. */
static Cell *put_code(Canvas canvas, int x, int y, int32_t code, int width, Style style)
{
    Cell *cell = blank_cell(canvas, x, y);
    Cell *right = width > 1 ? blank_cell(canvas, x + 1, y) : cell;
    if (cell)
        cell->style = style;
    if (right)
        right->style = style;
    if (!cell || !right || code == ' ' || code == '\n')
        return NULL;
    append_code(cell, code);
    right->continued = width > 1;
    return cell;
}

int canvas_measure(Canvas canvas, const char *string)
{
    return styled_width(string, canvas.ascii);
}

int canvas_text(Canvas canvas, int x, int y, const char *string)
{
    StyledReader reader = {.at = string, .ascii = canvas.ascii};
    Cell *base = NULL;
    for (int32_t code; (code = styled_next(&reader));) {
        int width = text_code_width(code);
        if (width > 0)
            base = put_code(canvas, x, y, code, width, reader.style);
        else if (base && code != '\n')
            append_code(base, code);
        x += width;
    }
    return x;
}

int canvas_text_fitted(Canvas canvas, int x, int y, const char *string)
{
    return canvas_text(canvas, x, y,
                       styled_window(canvas.arena, string, 0, canvas.width - x, canvas.ascii));
}

void canvas_text_centred(Canvas canvas, int y, const char *string)
{
    int spare = canvas.width - canvas_measure(canvas, string);
    canvas_text_fitted(canvas, MAX(spare, 0) / 2, y, string);
}

void canvas_text_right(Canvas canvas, int y, const char *string)
{
    int spare = canvas.width - canvas_measure(canvas, string);
    canvas_text_fitted(canvas, MAX(spare, 0), y, string);
}

int canvas_paragraph(Canvas canvas, int x, int y, const char *string)
{
    Strings lines = styled_wrap(canvas.arena, string, canvas.width - x, canvas.ascii);
    for (size_t i = 0; i < lines.count && y < canvas.height; i++, y++) {
        bool cut = y == canvas.height - 1 && i + 1 < lines.count;
        canvas_text_fitted(
            canvas, x, y, cut ? text_format(canvas.arena, "%s …", lines.items[i]) : lines.items[i]);
    }
    return y;
}

void canvas_join(Canvas canvas, int x, int y, unsigned directions, Role role)
{
    /* By the bits of Direction: north, east, south, west. */
    static const uint_least32_t joints[] = U" │─└││┌├─┘─┴┐┤┬┼";
    const Cell *old = canvas_cell(canvas, x, y);
    if (!old)
        return;
    unsigned lines = (directions | old->lines) & (LINE_NORTH | LINE_EAST | LINE_SOUTH | LINE_WEST);
    int32_t code = (int32_t)joints[lines];
    if (canvas.ascii && lines)
        code = (unsigned char)*glyph_in_ascii(code);
    Cell *cell = put_code(canvas, x, y, code, 1, (Style){.role = (uint8_t)role});
    if (cell)
        cell->lines = (uint8_t)lines;
}

/* The directions in which a line from `first` to `last` leaves the cell `at`. */
static unsigned line_through(int at, int first, int last, unsigned backward, unsigned forward)
{
    if (first == last)
        return backward | forward;
    return (at > first ? backward : 0) | (at < last ? forward : 0);
}

void canvas_hline(Canvas canvas, int x1, int x2, int y, Role role)
{
    int first = MIN(x1, x2);
    int last = MAX(x1, x2);
    Rect seen = rect_overlap(canvas_visible(canvas), (Rect){first, y, last - first + 1, 1});
    for (int x = seen.x; seen.height > 0 && x < seen.x + seen.width; x++)
        canvas_join(canvas, x, y, line_through(x, first, last, LINE_WEST, LINE_EAST), role);
}

void canvas_vline(Canvas canvas, int x, int y1, int y2, Role role)
{
    int first = MIN(y1, y2);
    int last = MAX(y1, y2);
    Rect seen = rect_overlap(canvas_visible(canvas), (Rect){x, first, 1, last - first + 1});
    for (int y = seen.y; seen.width > 0 && y < seen.y + seen.height; y++)
        canvas_join(canvas, x, y, line_through(y, first, last, LINE_NORTH, LINE_SOUTH), role);
}

void canvas_box(Canvas canvas, Rect area, Role role)
{
    if (area.width < 2 || area.height < 2)
        return;
    int right = area.x + area.width - 1;
    int bottom = area.y + area.height - 1;
    canvas_hline(canvas, area.x, right, area.y, role);
    canvas_hline(canvas, area.x, right, bottom, role);
    canvas_vline(canvas, area.x, area.y, bottom, role);
    canvas_vline(canvas, right, area.y, bottom, role);
}

void canvas_clear(Canvas canvas, Rect area)
{
    Rect seen = rect_overlap(canvas_visible(canvas), area);
    for (int y = seen.y; y < seen.y + seen.height; y++)
        for (int x = seen.x; x < seen.x + seen.width; x++)
            blank_cell(canvas, x, y);
}

void canvas_emphasize(Canvas canvas, Rect area, Emphasis emphasis)
{
    Rect seen = rect_overlap(canvas_visible(canvas), area);
    for (int y = seen.y; y < seen.y + seen.height; y++)
        for (int x = seen.x; x < seen.x + seen.width; x++)
            canvas_cell(canvas, x, y)->style.emphasis |= (uint8_t)emphasis;
}

const char *canvas_row(Canvas canvas, int y)
{
    Rect seen = canvas_visible(canvas);
    const Cell *cells = canvas_cell(canvas, seen.x, y);
    int end = cells ? seen.width : 0;
    while (end > 0 && !cells[end - 1].text[0] && !cells[end - 1].style.emphasis)
        end--;
    Text row = {.arena = canvas.arena};
    Text run = {.arena = canvas.arena};
    for (int x = 0; x < end; x++) {
        text_add(&run, cells[x].text[0] || cells[x].continued ? cells[x].text : " ");
        if (x + 1 == end || !style_equal(cells[x].style, cells[x + 1].style)) {
            text_add(&row, styled_as(canvas.arena, cells[x].style, text_string(&run)));
            run = (Text){.arena = canvas.arena};
        }
    }
    return text_string(&row);
}
