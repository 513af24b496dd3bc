/* Draws the sets of Earley's chart. */
#include "tui/views/earley/screen.h"

enum {
    MOST_COLUMNS = 12,
    LONGEST_ITEM = 52, /* a longer one wraps, rather than widen every column */
    MARK_WIDTH = 2,
    BESIDE_ITEM = 14, /* the margin, the mark, the origin and the move */
    FEWEST_SET_ROWS = 4,
    LONG_NAME_EXTRA = 5,
    SAVED_BY_SHORT_NAMES = 4
};

typedef struct {
    const ChartScreen *screen;
    size_t set;
    const ChartRows *rows;
    bool short_moves; /* "pred" for "predict" */
    int item_width;   /* with its origin; 0 unless every item of the grammar fits one row */
} SetColumn;

/* Whether the sentence at the foot names the row. */
static bool is_named(const SetColumn *column, size_t index)
{
    const ChartScreen *screen = column->screen;
    const ChartRow *made = screen->made, *row = &column->rows->items[index];
    if (made && column->set == screen->set && made->cause == (int32_t)index)
        return true;
    return made && screen->source == (int32_t)column->set && row->item == made->item - 1 &&
           row->origin == made->origin;
}

static const char *word_move(const SetColumn *column, EarleyMove move)
{
    static const char *const SHORT_NAMES[] = {"init", "pred", "scan", "comp", "ε"};
    return column->short_moves ? SHORT_NAMES[move] : earley_move_name(move);
}

static void describe_row(const void *context, size_t index, ItemEntry *entry)
{
    const SetColumn *column = context;
    const ChartScreen *screen = column->screen;
    const Printer *printer = screen->printer;
    ChartRow row = column->rows->items[index];
    bool current =
        (screen->made || screen->secret) && column->set == screen->set && index == screen->row;
    entry->item = row.item;
    entry->mark = current ? styled(printer->arena, ROLE_KEY, "▶") : NULL;
    if (current && screen->secret) {
        entry->text = say_as(printer, ROLE_KEY, "?");
        return;
    }
    Style style = {.emphasis = is_named(column, index) ? EMPHASIS_LIT : 0};
    const char *move =
        styled(printer->arena, current ? ROLE_GOOD : ROLE_FAINT, word_move(column, row.move));
    if (column->item_width > 0) {
        const char *item =
            styled_as(printer->arena, style, say_chart_item(printer, row.item, row.origin));
        entry->text =
            say(printer, "%s %s", pane_padded(screen->frame->body, item, column->item_width), move);
        return;
    }
    entry->style = style;
    entry->suffix = say(printer, "," TIE "%s", say_as(printer, ROLE_STATE, "%d", row.origin));
    entry->note = move;
}

/* A narrow column has short words for the moves. */
static SetColumn column_of(const ChartScreen *screen, size_t set, int width)
{
    const EarleyView *view = screen->view;
    SetColumn column = {.screen = screen, .set = set, .rows = earley_view_rows(screen->view, set)};
    int origin = styled_width(say(screen->printer, ", %zu", view->chart->set_count - 1), false);
    int longest = view->item_widths.full - MARK_WIDTH + origin;
    column.short_moves = MIN(longest, LONGEST_ITEM) + (int)sizeof "> complete" > width;
    int room = width - (int)(column.short_moves ? sizeof "> scan" : sizeof "> complete");
    column.item_width = longest <= room ? MIN(longest + 1, room) : 0;
    return column;
}

/* The rows that the sentence rests on, and the new one. */
static BitSet wanted_rows(const SetColumn *column, size_t count)
{
    const ChartScreen *screen = column->screen;
    BitSet wanted = {0};
    for (size_t i = 0; i < count && screen->made; i++)
        if (is_named(column, i))
            bitset_insert(screen->printer->arena, &wanted, (int32_t)i);
    if (column->set == screen->set && (screen->made || screen->secret))
        bitset_insert(screen->printer->arena, &wanted, (int32_t)screen->row);
    return wanted;
}

static void draw_rows(const ChartScreen *screen, size_t set, Canvas canvas)
{
    EarleyView *view = screen->view;
    SetColumn column = column_of(screen, set, canvas.width);
    bool grows = set == screen->set && (screen->made || screen->secret);
    ItemList list = {.printer = screen->printer,
                     .set = {.count = grows ? screen->row + 1 : column.rows->count},
                     .describe = describe_row,
                     .context = &column,
                     .marked = true,
                     .top = grows ? &view->top : NULL};
    if (column.item_width == 0) {
        list.shares = true;
        list.note_width = canvas_measure(canvas, word_move(&column, EARLEY_COMPLETE));
        list.note_column = canvas.width;
    }
    BitSet wanted = wanted_rows(&column, list.set.count);
    BITSET_EACH (row, &wanted)
        list.focus = (size_t)row;
    ItemWindow shown = item_list_draw(canvas, &list);
    if (!bitset_is_empty(&wanted) && (size_t)bitset_next(&wanted, 0) < shown.first) {
        list.top = NULL;
        item_list_draw_together(canvas, &list, &wanted);
        return;
    }
    for (size_t i = 0; i < shown.count; i++)
        frame_hotspot(screen->frame, canvas, shown.areas[i],
                      say(screen->printer, "step %zu", view->rows_before[set] + shown.first + i));
}

static void draw_set(const ChartScreen *screen, size_t set, Rect area, size_t hidden_before)
{
    const Printer *printer = screen->printer;
    const char *title = say(printer, "%sSet %zu", hidden_before ? "… " : "", set);
    if (set > 0)
        title = say(printer, "%s, after %s", title,
                    say_symbol(printer, screen->view->chart->input->tokens[set - 1].terminal));
    draw_rows(screen, set, pane_open(screen->frame->body, area, title));
}

static int column_width(const EarleyView *view)
{
    ItemWidths widths = view->item_widths;
    return MAX(MIN(widths.full, LONGEST_ITEM), widths.least) - MARK_WIDTH + BESIDE_ITEM;
}

Pane earley_chart_needs(const EarleyView *view)
{
    return (Pane){.name = "Chart",
                  .least = {.width = column_width(view), .height = 3 * FEWEST_SET_ROWS}};
}

/* For long items: the newest set in full width, under the one that the step reaches back to. */
static void draw_stacked_sets(const ChartScreen *screen, Rect area)
{
    size_t next = 0;
    if (screen->set > 0 && area.height >= 2 * FEWEST_SET_ROWS) {
        size_t set = MIN(screen->set - 1, screen->source < 0 ? SIZE_MAX : (size_t)screen->source);
        PaneNeed need = {.wanted = FEWEST_SET_ROWS, .at_least = SHARE(2, 5)};
        draw_set(screen, set, layout_pane(&area, AT_TOP, need), set);
        next = set + 1;
    }
    draw_set(screen, screen->set, area, screen->set - next);
}

/* The latest sets that fit, in bands if they are small. The first pane gives way to the set that
 * the step reaches back to. */
void earley_draw_chart(const ChartScreen *screen, Rect area)
{
    const EarleyView *view = screen->view;
    size_t count = view->chart->set_count;
    int wanted = column_width(view);
    if (!view->zoomed && area.width / 2 < wanted - SAVED_BY_SHORT_NAMES) {
        draw_stacked_sets(screen, area);
        return;
    }
    size_t columns = (size_t)MIN(MAX(area.width / wanted, 2), MOST_COLUMNS);
    size_t bands = (size_t)MAX(area.height, 0) / (view->largest_set + 1);
    size_t wide_columns = (size_t)MAX(area.width, 0) / (size_t)(wanted + LONG_NAME_EXTRA);
    columns = wide_columns * bands >= count ? wide_columns : columns;
    columns = view->zoomed ? 1 : MAX(MIN(columns, count), 1);
    bands = view->zoomed ? 1 : MAX(MIN(bands, (count + columns - 1) / columns), 1);
    size_t panes = bands * columns, stride = bands > 1 ? columns : 1;
    size_t end = (screen->set / stride + 1) * stride, first = end - MIN(end, panes), next = 0;

    Rect band = {0};
    for (size_t i = 0; i < panes; i++) {
        if (i % columns == 0)
            band = layout_equal(&area, AT_TOP, bands - i / columns);
        Rect part = layout_equal(&band, AT_LEFT, columns - i % columns);
        size_t set = first + i;
        if (i == 0 && panes > 1 && screen->source >= 0)
            set = MIN(set, (size_t)screen->source);
        if (set <= screen->set)
            draw_set(screen, set, part, set - next);
        else
            pane_open(screen->frame->body, part,
                      set < count ? say_as(screen->printer, ROLE_FAINT, "Set %zu", set) : NULL);
        next = set + 1;
    }
}
