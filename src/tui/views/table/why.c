/* The explanation under the table. */
#include "pebblr/draw/pane.h"
#include "pebblr/draw/panes/reasons.h"
#include "tui/views/table/view.h"

const char *table_view_question(const TableView *view, const Printer *printer)
{
    const ParseTable *table = view->table;
    if (table->automaton)
        return say(printer, "Why %s on %s", say_state_in_words(printer, (StateId)view->at.row),
                   say_table_column(printer, table, view->at.column));
    return say(printer, "Why row %s, column %s",
               say_quoted_symbol(printer, table->row_symbols.ids[view->at.row]),
               say_quoted_symbol(printer, table->column_symbols.ids[view->at.column]));
}

/* A step needs no reasons where all that it fills is in sight, and its sentence says them. */
static Reasons reasons_now(const TableView *view, const Printer *printer)
{
    const ParseTable *table = view->table;
    if (table_view_is_final(view))
        return table->ops->reasons(printer, table, view->at);
    bool is_told = !view->sizes.has_long_names && view->fit.shows_all_columns;
    return table->ops->step_reasons && !is_told ? table->ops->step_reasons(printer, table)
                                                : (Reasons){0};
}

/* The reasons up to the last one's details, with none of the details before. */
static Reasons main_reasons(const Printer *printer, const Reasons *reasons, size_t *end)
{
    Reasons chief = {0};
    for (size_t i = 0; i < reasons->count; i++) {
        if (reasons->items[i].is_detail)
            continue;
        VEC_PUSH(printer->arena, &chief, reasons->items[i]);
        *end = i + 1;
    }
    return chief;
}

/* The sentence on a step or on a conflict does; any other speaks of the first. */
static bool speaks_of_all_reasons(const TableView *view, Arena *arena)
{
    const ParseTable *table = view->table;
    BitSet conflicts =
        table->ops->conflicts ? table->ops->conflicts(arena, table, view->at.row) : (BitSet){0};
    return !table_view_is_final(view) || bitset_has(&conflicts, (int32_t)view->at.column);
}

static Strings background(const TableView *view, const Printer *printer, int width)
{
    if (view->table->automaton)
        return table_view_describe_state(view, printer, width);
    return styled_wrap(printer->arena, view->table->ops->legend, MAX(width, 1),
                       printer->notation.ascii);
}

CellExplanation table_view_explanation(const TableView *view, const Printer *printer, int width)
{
    Reasons reasons = reasons_now(view, printer);
    CellExplanation why = {.rows = reasons_rows(printer, &reasons, width)};
    why.title = table_view_is_final(view) ? table_view_question(view, printer)
                : view->table->automaton  ? "Not filled in yet"
                : reasons.count > 0       ? "This step"
                                          : "How to read it";
    if (view->sizes.has_long_names || !view->fit.shows_all_columns) {
        size_t end = 0;
        Reasons brief = main_reasons(printer, &reasons, &end);
        why.main_rows = reasons_rows(printer, &brief, width).count;
        Reasons first = {.items = brief.items, .count = MIN(brief.count, 1)};
        why.needed_rows = speaks_of_all_reasons(view, printer->arena)
                              ? why.main_rows
                              : reasons_rows(printer, &first, width).count;
        for (; end < reasons.count; end++)
            VEC_PUSH(printer->arena, &brief, reasons.items[end]);
        why.brief = reasons_rows(printer, &brief, width);
    }
    if (reasons.count > 0 && !view->explaining)
        return why;
    if (reasons.count > 0)
        VEC_PUSH(printer->arena, &why.rows, "");
    Strings more = background(view, printer, width);
    for (size_t i = 0; i < more.count; i++)
        VEC_PUSH(printer->arena, &why.rows, more.items[i]);
    return why;
}

/* Spare rows say how the state is reached, or how the table is read. */
static void draw_aside(const TableView *view, const Printer *printer, Canvas inside, int y)
{
    const ParseTable *table = view->table;
    bool is_final = table_view_is_final(view);
    const char *aside = table->automaton && is_final
                            ? say(printer, "%s.", table_view_arrival(view, printer))
                        : !table->automaton && !is_final ? table->ops->legend
                                                         : "";
    int rows = (int)styled_wrap(inside.arena, aside, MAX(inside.width, 1), inside.ascii).count;
    if (y + rows <= inside.height)
        canvas_paragraph(inside, 0, y, aside);
}

/* Without the note in the title, the last row must say that it goes on. */
static void draw_cut(const TableView *view, Frame *frame, const Pane *pane, Canvas inside,
                     const CellExplanation *why)
{
    const Printer *printer = &frame->printer;
    size_t room = (size_t)MAX(inside.height, 0);
    size_t last_main = why->main_rows + why->rows.count - why->brief.count;
    bool is_brief = why->brief.count > 0 && !view->explaining && last_main >= room;
    const Strings *rows = is_brief ? &why->brief : &why->rows;
    size_t shown = MIN(rows->count, room);
    const char *more = text_count(printer->arena, why->rows.count - shown, "more line");
    bool has_note =
        table_view_has_selection(view) && !pane->tabbed &&
        pane_note(frame->body, pane->area, why->title, "Enter", say(printer, "shows %s", more));
    if (!has_note && shown == room && shown > 1)
        shown--;
    for (size_t i = 0; i < shown; i++)
        canvas_text_fitted(inside, 0, (int)i, rows->items[i]);
    if (!has_note)
        canvas_text_fitted(inside, 0, (int)shown,
                           say_as(printer, ROLE_FAINT, "  ↓ %zu more%s", why->rows.count - shown,
                                  table_view_has_selection(view) ? ", which Enter shows" : ""));
}

void table_view_show_why(TableView *view, Frame *frame, const Pane *pane,
                         const CellExplanation *why)
{
    Canvas inside = pane_open(frame->body, pane->area, why->title);
    view->explanation_is_cut = (int)why->rows.count > inside.height;
    if (inside.height <= 0)
        return;
    if (view->explanation_is_cut) {
        draw_cut(view, frame, pane, inside, why);
        return;
    }
    for (size_t i = 0; i < why->rows.count; i++)
        canvas_text_fitted(inside, 0, (int)i, why->rows.items[i]);
    if (!view->explaining && (table_view_is_final(view) || why->brief.count > 0))
        draw_aside(view, &frame->printer, inside, (int)why->rows.count + 1);
}
