/* The entries of ParseOps that operator precedence and LL(1) share. Each looks its move up in a
 * table of symbols, and stops at a conflict until the user picks. ParseView.selected is the index
 * of a choice. */
#pragma once

#include "tui/views/parse/view.h"

void symbol_table_open(App *app, ParseView *view, const ParseView *previous);
bool symbol_table_at_conflict(App *app, const ParseView *view);
bool symbol_table_select(App *app, ParseView *view, int direction);
bool symbol_table_take(App *app, ParseView *view);
const char *symbol_table_explanation(App *app, ParseView *view);
ParseNeeds symbol_table_needs(const ParseScreen *screen, const Rect *area);
/* The choices at a conflict; else the table, or its row in use, with that cell selected. `unused`
 * is said if `row` is none of the table's. */
void symbol_table_show(const ParseScreen *screen, Rect area, SymbolId row, SymbolId column,
                       const char *unused);

#define SYMBOL_TABLE_OPS                                                                           \
    .open = symbol_table_open, .at_conflict = symbol_table_at_conflict,                            \
    .select = symbol_table_select, .take = symbol_table_take,                                      \
    .explanation = symbol_table_explanation, .needs = symbol_table_needs,                          \
    .show_side = parse_screen_show_rules
