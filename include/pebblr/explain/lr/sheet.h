/* An automaton's table as the textbooks lay it out: a row for each state, a column for each
 * lookahead and then one for each nonterminal. Under the pebble method, which has no actions, the
 * cells hold the transitions. */
#pragma once

#include "pebblr/explain/printer.h"

typedef struct {
    const Automaton *automaton;
    LookaheadList lookaheads;
    SymbolList nonterminals;
    size_t rows, columns;
} Sheet;

Sheet sheet_create(Arena *arena, const Automaton *automaton);

/* NO_LOOKAHEAD for a column that holds transitions, and NO_SYMBOL for one that holds actions. */
LookaheadId sheet_lookahead(const Sheet *sheet, size_t column);
SymbolId sheet_symbol(const Sheet *sheet, size_t column);
/* The column of a lookahead, or `columns` if it has none. */
size_t sheet_column_of(const Sheet *sheet, LookaheadId lookahead);

/* Whether the cell holds something, or would but for a precedence declaration. */
bool sheet_has_entry(const Sheet *sheet, StateId state, size_t column);

const char *say_sheet_heading(const Printer *printer, const Sheet *sheet, size_t column);
/* "s4", "s6/r5", "8", "q3", or "" for an empty cell. */
const char *say_sheet_cell(const Printer *printer, const Sheet *sheet, StateId state,
                           size_t column);
/* "12 states, 2 conflicts" */
const char *say_sheet_size(const Printer *printer, const Sheet *sheet);
