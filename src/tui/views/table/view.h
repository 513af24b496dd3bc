/* View 4, the table of any method that has one: what its files share. The state lives in the view's
 * arena, and is described in the printer's. */
#pragma once

#include "pebblr/draw/grid.h"
#include "pebblr/explain/table.h"
#include "tui/view.h"

/* Where the user was in a table, in terms that another table of the same parser understands. */
typedef struct {
    bool is_set;
    const Automaton *automaton;
    size_t row;
    SymbolId column;
    GridPlace corner;
    bool explaining, filling, empty;
} TableBookmark;

enum { LEAST_SIDE_WIDTH = 22, WIDE_SIDE_WIDTH = 48 };

/* What is measured once, when the view opens. */
typedef struct {
    bool has_long_names;
    int widest_symbol, mean_heading;
    int widest_label; /* of the rows, if they are symbols */
    int least_side_width;
} TableSizes;

/* How the table stands in a body of one size. It is kept while the table is filled. */
typedef struct {
    PaneSize body;
    bool with_side, of_complete_table;

    int side_width; /* 0 if no panes stand beside it */
    int heading_rows;
    bool shows_all_columns;
    bool by_number; /* rules are too wide for the cells */
} TableFit;

typedef struct {
    const char *title;
    Strings rows;
    /* For a pane that is too low: the same with no details before the last reason, which ends with
     * row `main_rows`. Empty where names are short. */
    Strings brief;
    size_t main_rows;
    size_t needed_rows; /* hold what the sentence speaks of */
} CellExplanation;

typedef struct {
    ParseTable *table;                          /* NULL if the method refuses the grammar */
    CellPlace at;                               /* the selected cell */
    bool explaining;                            /* the explanation has as much room as it needs */
    bool zoomed;                                /* the table has all the room */
    TableBookmark bookmarks[PARSER_KIND_COUNT]; /* in the tables that were shown before */
    TableSizes sizes;

    /* Left by the last picture. */
    TableFit fit;
    GridPlace corner;
    size_t rows_in_sight, columns_in_sight, rules_top, items_top;
    bool explanation_is_cut;
} TableView;

/* While steps add to cells all over the table, those are lit and none is selected. */
static inline bool table_view_has_selection(const TableView *view)
{
    return view->table->ops->fills_by_cell || parse_table_is_complete(view->table);
}

static inline bool table_view_is_final(const TableView *view)
{
    return parse_table_is_final(view->table, view->at);
}

/* The cell that is kept in sight. */
static inline CellPlace table_view_focus(const TableView *view)
{
    return table_view_has_selection(view) ? view->at : view->table->ops->step_cell(view->table);
}

TableSizes table_view_measure(const ParseTable *table, const Printer *printer);
/* Brings `view->fit` up to date. */
void table_view_fit(TableView *view, const Frame *frame, bool with_side);
/* The table as the fit shows it, and its grid. */
const ParseTable *table_view_shown(const TableView *view, Arena *arena);
Grid table_view_grid(TableView *view, const Frame *frame);

void table_view_draw(App *app, void *state, Frame *frame);
void table_view_show_panes(App *app, TableView *view, Frame *frame);
const char *table_view_row_title(const TableView *view, const Printer *printer);
void table_view_show_row(TableView *view, Frame *frame, Rect area);

/* "Why state 2 on =" */
const char *table_view_question(const TableView *view, const Printer *printer);
/* Why the selected cell holds what it does; while explaining, what its row stands for too. */
CellExplanation table_view_explanation(const TableView *view, const Printer *printer, int width);
void table_view_show_why(TableView *view, Frame *frame, const Pane *pane,
                         const CellExplanation *why);

bool table_view_move(App *app, void *state, Motion motion);
void table_view_jump(App *app, void *state, size_t step);
/* Selects a cell, and completes the table if that one was not filled in yet. */
void table_view_select(TableView *view, CellPlace place);
/* Selects what parse_table_seek() finds. */
bool table_view_seek(TableView *view, const Printer *printer, const char *entry, int direction);
/* The first conflict, or else the first entry. */
void table_view_select_start(TableView *view, const Printer *printer);

bool table_view_find(App *app, void *state, const char *text, int direction);

/* These are for a table whose rows are states, and speak of the selected one. */

/* "A shortest prefix that leads to state 2 is L" */
const char *table_view_arrival(const TableView *view, const Printer *printer);
/* That, and the state's items. */
Strings table_view_describe_state(const TableView *view, const Printer *printer, int width);
const char *table_view_items_title(const TableView *view, const Printer *printer);
/* The items in a pane, with those marked that the selected cell comes from. */
void table_view_show_items(TableView *view, Frame *frame, Rect area);
