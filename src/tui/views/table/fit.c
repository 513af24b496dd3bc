/* Measures the table, and shares the width between it and the panes beside it. */
#include "pebblr/draw/panes/items.h"
#include "pebblr/draw/panes/table.h"
#include "tui/views/table/view.h"
#include "tui/widgets/rules_pane.h"

enum {
    HEADINGS_SAMPLED = 200,
    SMALL_TABLE_CELLS = 3000, /* up to so many, the whole table is measured */
    NARROW_COLUMN = 5,
    LEAST_CELLS_WIDTH = 40,      /* beside the rows' labels, if there are side panes */
    SIDE_BESIDE_SCROLLING = 120, /* from this width on, even if the table must scroll for it */
    BODY_ROWS_FOR_A_HEADING = 6,
    ROWS_BESIDES_THE_TABLE = 7,
};

TableSizes table_view_measure(const ParseTable *table, const Printer *printer)
{
    bool ascii = printer->notation.ascii;
    RulesPane rules = {.printer = printer, .with_added_rule = true, .cited = true};
    Canvas canvas = canvas_create(printer->arena, 0, 0, ascii);
    TableSizes sizes = {.has_long_names = printer_has_long_names(printer),
                        .widest_symbol = printer_widest_symbol(printer),
                        .least_side_width = LEAST_SIDE_WIDTH};
    if (sizes.has_long_names)
        sizes.least_side_width = MAX(rules_pane_needs(canvas, &rules).least.width,
                                     table->automaton ? item_widths(printer).least : 0) +
                                 2;
    size_t sampled = MIN(table->columns, HEADINGS_SAMPLED);
    int total = 0;
    for (size_t i = 0; i < sampled; i++)
        total +=
            styled_width(say_table_column(printer, table, i * table->columns / sampled), ascii);
    sizes.mean_heading = total / (int)MAX(sampled, 1);
    for (size_t row = 0; row < table->rows && !table->automaton; row++)
        sizes.widest_label =
            MAX(sizes.widest_label, styled_width(say_table_row(printer, table, row), ascii));
    return sizes;
}

static int narrow_side_width(const TableSizes *sizes)
{
    return MAX(WIDE_SIDE_WIDTH, sizes->least_side_width);
}

static int table_width(const TableFit *fit)
{
    return fit->body.width - fit->side_width - (fit->side_width > 0);
}

/* `needed` is the table's width, or 0 for a large one. */
static int side_width(const TableSizes *sizes, Rect area, int needed)
{
    int spare = needed > 0 ? area.width - needed : 0;
    /* A roomier table comes before wider side panes. */
    int enough = MAX(WIDE_SIDE_WIDTH * 2 / 3, sizes->least_side_width);
    spare -= MIN(MAX(spare - enough, 0) / 2, needed / 2);
    if (spare >= sizes->least_side_width)
        return spare;
    int wanted = narrow_side_width(sizes);
    PaneNeed need = {
        .wanted = wanted,
        .at_least = SHARE(1, 3),
        .from = MAX(SIDE_BESIDE_SCROLLING, wanted + sizes->widest_label + LEAST_CELLS_WIDTH)};
    return layout_pane(&area, AT_RIGHT, need).width;
}

/* Headings get the rows that bring all columns into sight, if there are so many to spare. */
static void raise_headings(TableFit *fit, const TableSizes *sizes, Canvas body, const Grid *grid,
                           bool is_small)
{
    int usual = MAX(fit->body.height / BODY_ROWS_FOR_A_HEADING, 1);
    int spare = fit->body.height - ROWS_BESIDES_THE_TABLE - (int)MIN(grid->rows, SMALL_TABLE_CELLS);
    Canvas canvas = canvas_part(body, (Rect){.width = table_width(fit)});
    int needed = is_small ? grid_heading_rows_needed(canvas, grid) : 0;
    fit->shows_all_columns = needed > 0 && needed <= MAX(usual, spare);
    int useful = sizes->mean_heading / NARROW_COLUMN + 1 + (fit->body.height >= BODY_TALL);
    fit->heading_rows = fit->shows_all_columns ? needed : MIN(MAX(useful, 2), usual);
}

const ParseTable *table_view_shown(const TableView *view, Arena *arena)
{
    ParseTable *shown = arena_copy(arena, view->table, 1, sizeof(ParseTable));
    shown->rows_take_arrow &= !view->fit.by_number;
    return shown;
}

Grid table_view_grid(TableView *view, const Frame *frame)
{
    const ParseTable *table = table_view_shown(view, frame->printer.arena);
    Grid grid = table_grid(&frame->printer, table, 0, table->rows);
    grid.selected = table_view_has_selection(view);
    CellPlace focus = table_view_focus(view);
    grid.focus = (GridPlace){.row = focus.row, .column = focus.column};
    grid.heading_rows = view->fit.heading_rows;
    grid.corner_place = &view->corner;
    /* Room for any label, and for a shift to any state, so that the columns hold still while the
     * rows scroll. */
    grid.label_width = MAX(grid.label_width, view->sizes.widest_label);
    if (table->automaton && (int)table->rows > frame->body.height + frame->lent_rows)
        grid.cell_width = grid.label_width + (table->lookaheads.count > 0);
    return grid;
}

static void fit_columns(TableView *view, const Frame *frame)
{
    TableFit *fit = &view->fit;
    Canvas body = frame->body;
    Grid grid = table_view_grid(view, frame);
    bool is_small = parse_table_cell_count(view->table) <= SMALL_TABLE_CELLS;
    int needed = is_small ? grid_full_width(body, &grid) : 0;
    if (fit->with_side)
        fit->side_width = side_width(&view->sizes, layout_all(body), needed + is_small);
    fit->shows_all_columns = is_small && needed <= table_width(fit);
    if (fit->shows_all_columns || !view->sizes.has_long_names)
        return;
    /* The side panes give way if that brings all columns into sight. */
    TableFit wider = *fit;
    wider.side_width = MIN(fit->side_width, narrow_side_width(&view->sizes));
    raise_headings(fit, &view->sizes, body, &grid, is_small);
    raise_headings(&wider, &view->sizes, body, &grid, is_small);
    if (wider.shows_all_columns && !fit->shows_all_columns)
        *fit = wider;
}

void table_view_fit(TableView *view, const Frame *frame, bool with_side)
{
    TableFit wanted = {
        .body = {.width = frame->body.width, .height = frame->body.height + frame->lent_rows},
        .with_side = with_side,
        .of_complete_table = parse_table_is_complete(view->table)};
    const TableFit *fit = &view->fit;
    if (fit->body.width == wanted.body.width && fit->body.height == wanted.body.height &&
        fit->with_side == with_side && (fit->of_complete_table || !wanted.of_complete_table))
        return;
    TableView trial = *view;
    trial.fit = wanted;
    fit_columns(&trial, frame);
    if (!trial.fit.shows_all_columns && view->table->rows_take_arrow &&
        view->sizes.has_long_names) {
        trial.fit = wanted;
        trial.fit.by_number = true;
        fit_columns(&trial, frame);
    }
    view->fit = trial.fit;
}
