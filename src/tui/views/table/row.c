/* The entries of the selected row without its blanks, for a table that is wider than the screen:
 *
 *     r11  ;  do  +  )
 *     s24  *               s25  VARIABLE_NAME
 */
#include "pebblr/base/intern.h"
#include "pebblr/draw/abridge.h"
#include "pebblr/draw/pane.h"
#include "tui/views/table/view.h"

#include <assert.h>
#include <string.h>

enum { GAP = 3 };

/* The columns in which the row holds one and the same entry. */
typedef struct {
    const char *entry;
    Text headings;
    size_t count;
    size_t selected_end; /* the length of the headings up to the selected one, or 0 */
} EntryGroup;

typedef VEC(EntryGroup) EntryGroups;

static EntryGroups group_entries(const TableView *view, const Printer *printer, size_t row)
{
    const ParseTable *table = table_view_shown(view, printer->arena);
    Arena *arena = printer->arena;
    EntryGroups groups = {0};
    Interner entries = {0};
    for (CellPlace place = {.row = row}; place.column < table->columns; place.column++) {
        if (!table->ops->has_entry(table, place))
            continue;
        const char *entry = table->ops->say_cell(printer, table, place);
        const char *plain = text_trimmed(arena, styled_plain(arena, entry, false));
        if (!*plain)
            continue;
        size_t index = (size_t)intern_add(arena, &entries, plain, strlen(plain), NULL);
        if (index == groups.count)
            VEC_PUSH(arena, &groups, (EntryGroup){.entry = entry, .headings.arena = arena});
        assert(groups.items && index < groups.count);
        EntryGroup *group = &groups.items[index];
        bool is_selected = table_view_has_selection(view) && place.column == view->at.column;
        const char *heading = say_table_column(printer, table, place.column);
        text_add_separated(&group->headings, "  ",
                           is_selected ? say_lit(printer, heading) : heading);
        group->count++;
        group->selected_end = is_selected ? group->headings.length : group->selected_end;
    }
    return groups;
}

static const char *say_group(Canvas canvas, EntryGroup *group, int entry_width)
{
    return text_format(canvas.arena, "%s  " HANG "%s",
                       pane_padded(canvas, group->entry, entry_width),
                       text_string(&group->headings));
}

/* The line ends in the group's headings. The focus goes to the row of the selected one. */
static void add_rows(Canvas canvas, Strings *rows, const EntryGroup *group, const char *line,
                     size_t *focus)
{
    Arena *arena = canvas.arena;
    if (group->selected_end > 0) {
        const char *start =
            text_slice(arena, line, strlen(line) - group->headings.length + group->selected_end);
        *focus = rows->count + wrapped_line(arena, start, canvas.width, canvas.ascii).count - 1;
    }
    Strings more = wrapped_line(arena, line, canvas.width, canvas.ascii);
    for (size_t i = 0; i < more.count; i++)
        VEC_PUSH(arena, rows, more.items[i]);
}

/* Entries that stand in one column follow the others, several to a row. */
static Strings list_groups(Canvas canvas, EntryGroups groups, size_t *focus)
{
    enum { WIDEST_ALIGNED = 8 };
    int entry_width = 0;
    for (size_t i = 0; i < groups.count; i++) {
        int width = canvas_measure(canvas, groups.items[i].entry);
        entry_width = width <= WIDEST_ALIGNED ? MAX(entry_width, width) : entry_width;
    }
    Strings rows = {0};
    int widest = 0;
    for (EntryGroup *group = groups.items; group < groups.items + groups.count; group++) {
        const char *line = say_group(canvas, group, entry_width);
        if (group->count == 1) {
            widest = MAX(widest, canvas_measure(canvas, line));
            continue;
        }
        add_rows(canvas, &rows, group, line, focus);
    }
    int across = MAX((canvas.width + GAP) / (widest + GAP), 1);
    int placed = 0;
    for (EntryGroup *group = groups.items; group < groups.items + groups.count; group++) {
        if (group->count > 1)
            continue;
        const char *line = say_group(canvas, group, entry_width);
        int before = placed++ % across;
        if (before > 0)
            line = text_format(canvas.arena, "%s%s",
                               pane_padded(canvas, VEC_POP(&rows), before * (widest + GAP)), line);
        add_rows(canvas, &rows, group, line, focus);
    }
    return rows;
}

const char *table_view_row_title(const TableView *view, const Printer *printer)
{
    return say(printer, "Entries in row %s",
               say_table_row(printer, view->table, table_view_focus(view).row));
}

void table_view_show_row(TableView *view, Frame *frame, Rect area)
{
    const Printer *printer = &frame->printer;
    Canvas inside = pane_open(frame->body, area, table_view_row_title(view, printer));
    if (inside.width <= 0)
        return;
    size_t focus = 0;
    Strings rows =
        list_groups(inside, group_entries(view, printer, table_view_focus(view).row), &focus);
    if (rows.count == 0)
        VEC_PUSH(printer->arena, &rows, say_as(printer, ROLE_FAINT, "none"));
    pane_lines(inside, &rows, focus);
}
