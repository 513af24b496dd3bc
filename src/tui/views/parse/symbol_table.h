/* The entries of ParseOps that operator precedence and LL(1) share. Each looks its move up in a
 * table of symbols, and stops at a conflict until the user picks. ParseView.selected is the index
 * of a choice. */
#pragma once

#include "tui/views/parse/view.h"

bool symbol_table_at_conflict(App *app, const ParseView *view);
bool symbol_table_select(App *app, ParseView *view, int direction);
bool symbol_table_take(App *app, ParseView *view);
const char *symbol_table_explanation(App *app, ParseView *view);
ParseNeeds symbol_table_needs(const ParseScreen *screen, const Rect *area);

/* The cell that decides the move at a step. */
typedef struct {
    SymbolId row, column; /* `row` may be none of the table's */
    const char *unused;   /* said in place of the table's row then */
    const char *question; /* for long names: "compare  a ⋖ b" */
} TableLookup;

void symbol_table_open(App *app, ParseView *view, const ParseView *previous,
                       TableLookup (*look_up)(const ParseScreen *screen));
/* The decision pane: the choices at a conflict; else the table, or its row in use, with that cell
 * selected. Long names make a table too wide for that, so the question and the move are said. */
void symbol_table_show_decision(const ParseScreen *screen, Rect area);
/* The whole table, in a pane of its own. */
void symbol_table_show_table(const ParseScreen *screen, Rect area);

#define SYMBOL_TABLE_OPS                                                                           \
    .at_conflict = symbol_table_at_conflict, .select = symbol_table_select,                        \
    .take = symbol_table_take, .explanation = symbol_table_explanation,                            \
    .needs = symbol_table_needs, .show_decision = symbol_table_show_decision,                      \
    .show_table = symbol_table_show_table
