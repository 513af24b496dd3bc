/* What stands round the table's panes: the status, the sentence, the legend and the keys. */
#include "tui/views/table/view.h"
#include "tui/widgets/non_operator.h"
#include "tui/widgets/stepper.h"

static void add_filling_hints(const TableView *view, Frame *frame)
{
    bool by_cell = view->table->ops->fills_by_cell;
    frame_hint(frame, "next", by_cell ? "next cell" : "next");
    frame_hint(frame, "back", "back");
    if (by_cell)
        frame_hint(frame, "next-mark", "row");
    frame_hint(frame, "last", "finish");
    frame_hint(frame, "play", "play");
    if (by_cell)
        frame_hint(frame, "enter", "explain");
}

static void add_browsing_hints(const TableView *view, Frame *frame)
{
    const ParseTable *table = view->table;
    frame_hint(frame, "left up down right", "move");
    frame_hint(frame, "enter",
               !view->explaining          ? "explain"
               : view->explanation_is_cut ? "read all"
                                          : "close");
    if (table->conflict_count > 0)
        frame_hint(frame, "next-mark", "next conflict");
    else if (view->columns_in_sight < table->columns)
        frame_hint(frame, "next-mark", "next entry");
    frame_hint(frame, "method", "method");
    if (view->rows_in_sight < table->rows && !view->explaining)
        frame_hint(frame, "find", "find");
    frame_hint(frame, "first", "fill by steps");
}

static const char *say_status(const ParseTable *table, const Frame *frame)
{
    const Printer *printer = &frame->printer;
    if (parse_table_is_complete(table))
        return say_table_size(printer, table);
    if (!table->ops->fills_by_cell)
        return say_step_of(printer, table->step, table->last_step);
    size_t row = parse_table_cell_at(table, MAX(table->step, 1) - 1).row;
    return say(printer, "filling row %s of %s", text_number(printer->arena, row + 1),
               text_number(printer->arena, table->rows));
}

static void add_legend(const TableView *view, Frame *frame)
{
    const ParseTable *table = table_view_shown(view, frame->printer.arena);
    Reasons marks =
        table->ops->marks ? table->ops->marks(&frame->printer, table, view->at) : (Reasons){0};
    for (size_t i = 0; i < marks.count; i++)
        frame_legend(frame, marks.items[i].label, marks.items[i].text);
    /* The cell stands between the brackets, so only the first can be looked for. */
    if (table_view_has_selection(view))
        frame_legend(frame, "[", "] selected");
}

void table_view_draw(App *app, void *state, Frame *frame)
{
    TableView *view = state;
    const ParseTable *table = view->table;
    if (!table) {
        draw_non_operator(frame);
        return;
    }
    table_view_show_panes(app, view, frame);
    add_legend(view, frame);
    frame->status = say_status(table, frame);
    frame->sentence = table_view_is_final(view)
                          ? table->ops->say_meaning(&frame->printer, table, view->at)
                          : table->ops->say_step(&frame->printer, table);
    if (parse_table_is_complete(table))
        add_browsing_hints(view, frame);
    else
        add_filling_hints(view, frame);
}
