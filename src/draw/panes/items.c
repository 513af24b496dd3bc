#include "pebblr/draw/panes/items.h"

#include "draw/panes/item_rows.h"

enum {
    MEASURED_ITEMS = 60,
    LEAST_COLUMNS = 34,

    /* What may stand before the widest symbol on its row: an indent, the arrow and the pebble. */
    LEAD_COLUMNS = 7
};

/* The lines of a PaneList: the items, and the dotted line among them. */
typedef struct {
    ItemWriter *writer;
    size_t opening; /* the first line in sight; none up to it leans on the one before */
} ItemLines;

ItemSet item_set_part(ItemSet set, size_t first, size_t end)
{
    return (ItemSet){.items = set.items + first,
                     .lookaheads = set.lookaheads ? set.lookaheads + first : NULL,
                     .count = end - first};
}

static bool has_divider(const ItemList *list)
{
    return list->divided && list->set.count > list->set.kernel_count;
}

static size_t line_count(const ItemList *list)
{
    return list->set.count + has_divider(list);
}

static size_t line_of_item(const ItemList *list, size_t index)
{
    return index + (has_divider(list) && index >= list->set.kernel_count);
}

static bool is_divider(const ItemList *list, size_t line)
{
    return has_divider(list) && line == list->set.kernel_count;
}

static size_t item_of_line(const ItemList *list, size_t line)
{
    return line - (has_divider(list) && line > list->set.kernel_count);
}

static Strings rows_of_line(ItemWriter *writer, size_t line, bool opens)
{
    const ItemList *list = writer->list;
    if (!is_divider(list, line))
        return item_writer_rows(writer, item_of_line(list, line), opens);
    Arena *arena = list->printer->arena;
    const char *dots = list->marked ? "  ┄┄┄┄┄┄┄┄┄┄┄" : "┄┄┄┄┄┄┄┄┄┄┄";
    Strings rows = {0};
    VEC_PUSH(arena, &rows,
             styled_columns(arena, styled(arena, ROLE_BORDER, dots),
                            (ColumnRange){.to = writer->width}, list->printer->notation.ascii));
    return rows;
}

static const char *joined_line(const void *context, size_t line)
{
    const ItemLines *lines = context;
    Strings rows = rows_of_line(lines->writer, line, line <= lines->opening);
    Text text = {.arena = lines->writer->list->printer->arena};
    for (size_t i = 0; i < rows.count; i++)
        text_add_format(&text, "%s%s", i > 0 ? "\n" : "", rows.items[i]);
    return text_string(&text);
}

/* It stops measuring past `most`. */
static int plain_width(const ItemList *list, int most)
{
    int beside = (list->marked ? MARK_COLUMNS : 0) +
                 (list->note_width > 0 ? list->note_width + NOTE_GAP : 0);
    int width = beside;
    for (size_t i = 0; i < MIN(list->set.count, MEASURED_ITEMS) && width <= most; i++) {
        ItemEntry entry = item_entry(list, i);
        width = MAX(width, beside + styled_width(item_entry_row(list, &entry),
                                                 list->printer->notation.ascii));
    }
    return width;
}

int item_list_width(const ItemList *list)
{
    return plain_width(list, INT32_MAX);
}

static ItemWriter start_writer(const ItemList *list, int width)
{
    bool shares = list->shares || plain_width(list, width) > width;
    /* A row of its own only counts many lookaheads. */
    for (size_t i = 0; list->whole_lookaheads && !shares && i < list->set.count; i++) {
        const BitSet *lookaheads = item_entry(list, i).lookaheads;
        shares = lookaheads && bitset_count(lookaheads) > MOST_LOOKAHEADS_SHOWN;
    }
    return (ItemWriter){.list = list,
                        .width = MAX(width, 1),
                        .shares = shares,
                        .whole_lookaheads = list->whole_lookaheads,
                        .measured = NO_SYMBOL};
}

static int count_rows(ItemWriter *writer, int most)
{
    size_t count = line_count(writer->list);
    if (count > (size_t)MAX(most, 0))
        return most + 1;
    int rows = 0;
    for (size_t line = 0; line < count && rows <= most; line++)
        rows += (int)rows_of_line(writer, line, false).count;
    return rows;
}

int item_list_rows(const ItemList *list, int width, int most)
{
    ItemWriter writer = start_writer(list, width);
    return count_rows(&writer, most);
}

Strings item_list_lines(const ItemList *list, int width)
{
    ItemWriter writer = start_writer(list, width);
    Strings all = {0};
    for (size_t line = 0; line < line_count(list); line++) {
        Strings rows = rows_of_line(&writer, line, false);
        for (size_t i = 0; i < rows.count; i++)
            VEC_PUSH(list->printer->arena, &all, rows.items[i]);
    }
    return all;
}

static ItemWriter writer_for(Canvas canvas, const ItemList *list)
{
    ItemWriter writer = start_writer(list, canvas.width);
    ItemWriter whole = writer;
    whole.whole_lookaheads = true;
    if (writer.shares && list->automaton && count_rows(&whole, canvas.height) <= canvas.height)
        return whole;
    int narrow = pane_list_width(canvas.width, canvas.height);
    if (narrow < canvas.width && count_rows(&writer, canvas.height) > canvas.height)
        return start_writer(list, narrow);
    return writer;
}

/* The first line in sight shows its left side, which may take a row and move the window. So the
 * list is drawn again until it begins where it was thought to. */
static ListWindow draw_lines(Canvas canvas, ItemWriter *writer, size_t focus, size_t *top)
{
    enum { MOST_TRIES = 6 };
    ItemLines lines = {.writer = writer, .opening = top ? *top : 0};
    PaneList list = {.count = line_count(writer->list),
                     .line = joined_line,
                     .context = &lines,
                     .focus = focus,
                     .top = top,
                     .wraps = true};
    size_t first = 0;
    for (int tries = 1;; tries++) {
        canvas_clear(canvas, layout_all(canvas));
        ListWindow window = pane_list(canvas, list);
        if (window.first == lines.opening || !writer->shares || tries == MOST_TRIES)
            return window;
        first = lines.opening = window.first;
        list.top = top ? top : &first;
    }
}

static ItemWindow window_of_items(Canvas canvas, const ItemList *list, ListWindow lines)
{
    Rect *areas = NEW_ARRAY(list->printer->arena, Rect, lines.count);
    ItemWindow window = {.first = item_of_line(list, lines.first), .areas = areas};
    for (size_t i = 0; i < lines.count; i++)
        if (!is_divider(list, lines.first + i))
            areas[window.count++] = pane_list_area(canvas, lines, i);
    return window;
}

ItemWindow item_list_draw(Canvas canvas, const ItemList *list)
{
    if (list->set.count == 0 || canvas.width <= 0 || canvas.height <= 0)
        return (ItemWindow){0};
    ItemWriter writer = writer_for(canvas, list);
    size_t focus = list->scrolled && list->top ? *list->top : line_of_item(list, list->focus);
    size_t last = list->scrolled ? focus : MAX(focus, line_of_item(list, list->last_focus));
    if (list->top)
        *list->top = MIN(*list->top, focus);
    ListWindow window =
        draw_lines(canvas, &writer, MIN(last, focus + (size_t)canvas.height), list->top);
    if (window.first > focus) {
        size_t first = focus;
        window = draw_lines(canvas, &writer, focus, &first);
        if (list->top)
            *list->top = first;
    }
    return window_of_items(canvas, list, window);
}

ItemWidths item_widths(const Printer *printer)
{
    const Grammar *grammar = printer->grammar;
    bool ascii = printer->notation.ascii;
    int *widths = NEW_ARRAY(printer->arena, int, (size_t)grammar->symbol_count);
    int widest = 0;
    for (SymbolId symbol = 0; symbol < grammar->symbol_count; symbol++) {
        widths[symbol] = styled_width(say_symbol(printer, symbol), ascii);
        widest = MAX(widest, widths[symbol]);
    }
    int longest = 0;
    for (RuleId id = 0; id < grammar->rule_count; id++) {
        const Rule *rule = &grammar->rules[id];
        int width = widths[rule->lhs] + styled_width(" → •", ascii);
        for (int i = 0; i < rule->length; i++)
            width += 1 + widths[rule->rhs[i]];
        longest = MAX(longest, width);
    }
    return (ItemWidths){.least =
                            MARK_COLUMNS + MIN(longest, MAX(widest + LEAD_COLUMNS, LEAST_COLUMNS)),
                        .full = MARK_COLUMNS + longest};
}
