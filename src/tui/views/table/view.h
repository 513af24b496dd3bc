/* View 4 for the LR methods and the pebble method: what its files share. */
#pragma once

#include "pebblr/draw/grid.h"
#include "pebblr/explain/lr/sheet.h"
#include "tui/view.h"

typedef struct {
    Sheet sheet;
    GridPlace at;    /* the selected cell */
    size_t filled;   /* so many cells, in reading order, have been filled in */
    bool explaining; /* the explanation has as much room as it needs */
    bool zoomed;     /* the table has all the room */

    /* Left by the last picture. */
    GridPlace corner;
    size_t rows_in_sight, columns_in_sight, rules_top, items_top;
    bool explanation_is_cut;
} TableView;

static inline size_t table_view_cell_count(const TableView *view)
{
    return view->sheet.rows * view->sheet.columns;
}

static inline size_t table_view_index(const TableView *view, GridPlace place)
{
    return place.row * view->sheet.columns + place.column;
}

static inline bool table_view_is_complete(const TableView *view)
{
    return view->filled == table_view_cell_count(view);
}

void table_view_draw(App *app, void *state, Frame *frame);

/* "Why state 2 on =" */
const char *table_view_question(const TableView *view, const Printer *printer);
/* "A shortest prefix that leads to state 2 is L" */
const char *table_view_arrival(const TableView *view, const Printer *printer);
const char *table_view_sentence(const TableView *view, const Printer *printer, Analysis *analysis);
/* Why the selected cell holds what it does; while explaining, the state's items too. */
Strings table_view_explanation(const TableView *view, const Printer *printer, int width);

bool table_view_move(App *app, void *state, Motion motion);
void table_view_jump(App *app, void *state, size_t step);
/* Selects a cell, and completes the table if that one was not filled in yet. */
void table_view_select(TableView *view, GridPlace place);
/* The next in the direction, round the ends. False if the table has none. */
bool table_view_select_conflict(TableView *view, Arena *scratch, int direction);
/* The first conflict, or else the first entry. */
void table_view_select_start(TableView *view, Arena *scratch);

bool table_view_find(App *app, void *state, const char *text, int direction);
/* The column that has this heading, or the number of columns if none has. */
size_t table_view_column_named(const TableView *view, const Printer *printer, const char *name);
