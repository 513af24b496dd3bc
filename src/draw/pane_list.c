/* The part of pane.h that draws lists. */
#include "pebblr/draw/abridge.h"
#include "pebblr/draw/pane.h"

/* Below this height the notes "↑ 3 more" would leave no room for the list. A bare arrow then
 * stands at the right edge, as it does where the notes would take rows from the focused line. */
enum { ROWS_FOR_NOTES = 4, NOTE_ROWS = 2, ARROW_COLUMNS = 2 };

typedef struct {
    size_t index;
    const char *line;
    Strings rows;
} ListEntry;

typedef struct {
    Canvas canvas;
    PaneList list;
    int width;              /* of a row */
    VEC(ListEntry) entries; /* those that were asked for */
    size_t last_page;       /* the first line of it */
    bool has_notes;
} ListDrawing;

static ListEntry make_entry(Canvas canvas, const PaneList *list, size_t index, int width)
{
    ListEntry entry = {.index = index, .line = list->line(list->context, index)};
    if (list->wraps)
        entry.rows = wrapped_line(canvas.arena, entry.line, width, canvas.ascii);
    else
        VEC_PUSH(canvas.arena, &entry.rows,
                 abridged_line(canvas.arena, entry.line, width, canvas.ascii));
    return entry;
}

static ListEntry entry_at(ListDrawing *drawing, size_t index)
{
    for (size_t i = 0; i < drawing->entries.count; i++)
        if (drawing->entries.items[i].index == index)
            return drawing->entries.items[i];
    ListEntry entry = make_entry(drawing->canvas, &drawing->list, index, drawing->width);
    VEC_PUSH(drawing->canvas.arena, &drawing->entries, entry);
    return entry;
}

static int rows_at(ListDrawing *drawing, size_t index)
{
    return drawing->list.wraps ? (int)entry_at(drawing, index).rows.count : 1;
}

int pane_list_width(int width, int height)
{
    return height > ROWS_FOR_NOTES + NOTE_ROWS ? width : MAX(width - ARROW_COLUMNS, 0);
}

int pane_list_rows(Canvas canvas, PaneList list, int width, int most)
{
    int rows = 0;
    for (size_t i = 0; i < list.count && rows <= most; i++)
        rows += list.wraps ? (int)make_entry(canvas, &list, i, width).rows.count : 1;
    return rows;
}

static size_t find_last_page(ListDrawing *drawing)
{
    /* Far from the end it is enough to know that the last page begins after the lines in sight. */
    size_t height = (size_t)MAX(drawing->canvas.height, 0);
    size_t furthest = MAX(drawing->list.focus, drawing->list.top ? *drawing->list.top : 0);
    if (drawing->list.count > height && furthest < drawing->list.count - height)
        return drawing->list.count - height;

    size_t first = drawing->list.count;
    int rows = 0;
    size_t page = first - MIN(first, 1);
    while (first > 0 && (rows += rows_at(drawing, --first)) <= drawing->canvas.height)
        page = first == 0 || rows + drawing->has_notes <= drawing->canvas.height ? first : page;
    return page;
}

static ListDrawing start_drawing(Canvas canvas, PaneList list)
{
    ListDrawing drawing = {.canvas = canvas, .list = list, .width = canvas.width};
    int focus_rows = list.focus < list.count ? rows_at(&drawing, list.focus) : 1;
    bool crowd_focus = focus_rows + NOTE_ROWS > canvas.height && focus_rows <= canvas.height;
    drawing.has_notes = canvas.height >= ROWS_FOR_NOTES && !crowd_focus;
    drawing.last_page = find_last_page(&drawing);
    if (drawing.last_page > 0 && !drawing.has_notes) {
        drawing = (ListDrawing){
            .canvas = canvas, .list = list, .width = MAX(canvas.width - ARROW_COLUMNS, 1)};
        drawing.last_page = find_last_page(&drawing);
    }
    return drawing;
}

static int bottom_of(const ListDrawing *drawing, size_t first)
{
    return drawing->canvas.height - (drawing->has_notes && first < drawing->last_page);
}

/* The lines that fit whole from `first` on, and at least that one. */
static ListWindow window_from(ListDrawing *drawing, size_t first)
{
    if (drawing->canvas.height <= 0)
        return (ListWindow){0};
    first = MIN(first, drawing->last_page);
    ListWindow window = {.first = first, .y = drawing->has_notes && first > 0};
    for (int y = window.y; first + window.count < drawing->list.count; window.count++) {
        y += rows_at(drawing, first + window.count);
        if (y > bottom_of(drawing, first) && window.count > 0)
            break;
    }
    return window;
}

/* Of a line that has too few rows, the first are shown, or those up to its pebble. Returns the row
 * after it. */
static int draw_entry(const ListDrawing *drawing, ListEntry entry, int y, int bottom,
                      bool to_pebble)
{
    Canvas canvas = canvas_part(drawing->canvas, (Rect){0, 0, drawing->width, bottom});
    size_t room = (size_t)MAX(bottom - y, 0);
    size_t count = MIN(entry.rows.count, room);
    size_t skipped = 0;
    for (size_t row = count; to_pebble && row < entry.rows.count && count > 0; row++)
        if (styled_column_of(entry.rows.items[row], ROLE_PEBBLE, canvas.ascii) >= 0)
            skipped = row + 1 - count;
    for (size_t i = 0; i < count; i++) {
        const char *row = entry.rows.items[skipped + i];
        if (i == 0 && skipped > 0)
            row = text_format(canvas.arena, "%s %s", styled(canvas.arena, ROLE_FAINT, "…"), row);
        if (i + 1 == count && skipped + count < entry.rows.count)
            row = text_format(canvas.arena, "%s %s", row, styled(canvas.arena, ROLE_FAINT, "…"));
        canvas_text(canvas, 0, y++, abridged_line(canvas.arena, row, canvas.width, canvas.ascii));
    }
    return y;
}

static void draw_more(const ListDrawing *drawing, int y, const char *arrow, size_t hidden)
{
    Canvas canvas = drawing->canvas;
    Arena *arena = canvas.arena;
    if (hidden == 0)
        return;
    if (!drawing->has_notes) {
        canvas_text_right(canvas, y, styled(arena, ROLE_FAINT, arrow));
        return;
    }
    const char *note = text_format(arena, "  %s %s more", arrow, text_number(arena, hidden));
    canvas_text_fitted(canvas, 0, y, styled(arena, ROLE_FAINT, note));
}

static ListWindow draw_window(ListDrawing *drawing, ListWindow window)
{
    int *ends = NEW_ARRAY(drawing->canvas.arena, int, window.count);
    int bottom = bottom_of(drawing, window.first);
    int y = window.y;
    for (size_t i = 0; i < window.count; i++)
        y = ends[i] = draw_entry(drawing, entry_at(drawing, window.first + i), y, bottom, true);
    size_t hidden = drawing->list.count - window.first - window.count;
    /* Rows that are left over show the beginning of the next line. */
    if (hidden > 0 && y < bottom)
        draw_entry(drawing, entry_at(drawing, window.first + window.count), y, bottom, false);
    draw_more(drawing, 0, "↑", window.first);
    draw_more(drawing, drawing->canvas.height - 1, "↓", hidden);
    if (drawing->list.top)
        *drawing->list.top = window.first;
    window.ends = ends;
    return window;
}

/* Where a list with no memory begins: at its top if the focus is near it, else half a pane before
 * the focus. */
static size_t first_round(ListDrawing *drawing, size_t focus)
{
    int height = drawing->canvas.height;
    size_t first = focus;
    size_t centred = focus;
    int above = 0;
    while (first > 0 && (above += rows_at(drawing, --first)) < height)
        centred = above <= height / 2 ? first : centred;
    return above + rows_at(drawing, focus) + 1 < height ? 0 : centred;
}

ListWindow pane_list(Canvas canvas, PaneList list)
{
    if (list.count == 0 || canvas.height <= 0 || canvas.width <= 0)
        return (ListWindow){0};
    ListDrawing drawing = start_drawing(canvas, list);
    size_t focus = MIN(list.focus, list.count - 1);
    size_t first = list.top ? *list.top : first_round(&drawing, focus);
    first = MAX(MIN(first, focus), focus - MIN(focus, (size_t)canvas.height));
    ListWindow window = window_from(&drawing, first);
    while (focus >= window.first + window.count && first < focus)
        window = window_from(&drawing, ++first);
    return draw_window(&drawing, window);
}

Rect pane_list_area(Canvas canvas, ListWindow window, size_t index)
{
    int y = index > 0 ? window.ends[index - 1] : window.y;
    return (Rect){.y = y, .width = canvas.width, .height = window.ends[index] - y};
}

static const char *line_of_strings(const void *context, size_t index)
{
    const Strings *lines = context;
    return lines->items[index];
}

PaneList pane_list_of(const Strings *lines)
{
    return (PaneList){.count = lines->count, .line = line_of_strings, .context = lines};
}

ListWindow pane_lines(Canvas canvas, const Strings *lines, size_t focus)
{
    PaneList list = pane_list_of(lines);
    list.focus = focus;
    return pane_list(canvas, list);
}

ListWindow pane_page(Canvas canvas, const Strings *lines, size_t *top)
{
    PaneList list = pane_list_of(lines);
    list.top = top;
    ListDrawing drawing = start_drawing(canvas, list);
    return draw_window(&drawing, window_from(&drawing, *top));
}
