/* Measures the table, and shares the width between it and the panes beside it. */
#include "pebblr/draw/panes/items.h"
#include "tui/views/table/view.h"
#include "tui/widgets/rules_pane.h"

enum {
    LONG_NAME = 8,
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
    TableSizes sizes = {.widest_symbol = printer_widest_symbol(printer),
                        .least_side_width = LEAST_SIDE_WIDTH};
    sizes.has_long_names = sizes.widest_symbol >= LONG_NAME;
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

void table_view_fit(TableView *view, const Frame *frame, const Grid *grid, bool with_side)
{
    const ParseTable *table = view->table;
    Canvas body = frame->body;
    TableFit fit = {.body = {.width = body.width, .height = body.height + frame->lent_rows},
                    .with_side = with_side,
                    .of_complete_table = parse_table_is_complete(table)};
    if (view->fit.body.width == fit.body.width && view->fit.body.height == fit.body.height &&
        view->fit.with_side == with_side && view->fit.of_complete_table >= fit.of_complete_table)
        return;
    bool is_small = parse_table_cell_count(table) <= SMALL_TABLE_CELLS;
    int needed = is_small ? grid_full_width(body, grid) : 0;
    if (with_side)
        fit.side_width = side_width(&view->sizes, layout_all(body), needed + is_small);
    fit.shows_all_columns = is_small && needed <= table_width(&fit);
    if (!fit.shows_all_columns && view->sizes.has_long_names) {
        /* The side panes give way if that brings all columns into sight. */
        TableFit wider = fit;
        wider.side_width = MIN(fit.side_width, narrow_side_width(&view->sizes));
        raise_headings(&fit, &view->sizes, body, grid, is_small);
        raise_headings(&wider, &view->sizes, body, grid, is_small);
        fit = wider.shows_all_columns && !fit.shows_all_columns ? wider : fit;
    }
    view->fit = fit;
}
