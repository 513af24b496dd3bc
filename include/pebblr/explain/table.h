/* The table by which a method decides, as the textbooks lay it out: action and goto, the pebble
 * method's transitions, the operator-precedence relations or the LL(1) predictions. It says what
 * each cell holds and why, and can be filled step by step. Cells are worked out when asked for.
 *
 * A table lives in the arena that it was made in, and what it says in the printer's. */
#pragma once

#include "pebblr/explain/grammar/set_steps.h"
#include "pebblr/explain/reasons.h"
#include "pebblr/lr/automaton_cache.h"

typedef struct {
    size_t row, column;
} CellPlace;

typedef struct ParseTable ParseTable;

/* What differs between the kinds of table: one row for each TableKind. */
typedef struct {
    const char *title;   /* NULL for "The LALR(1) table" and the like */
    const char *purpose; /* for the help screen */
    const char *legend;  /* how to read it; NULL if its rows are states */
    const char *corner;  /* above the rows' labels */
    /* Over the columns of terminals and over those of nonterminals; NULL if it has only one sort.
     */
    const char *groups[2];
    const char *refusal;  /* what a grammar is for which there is no such table; may be NULL */
    size_t most_cells;    /* that are written out with their blanks */
    bool json_is_limited; /* that limit holds for JSON too */
    /* Step n fills the nth cell in reading order. Otherwise a step may add to any cells, so that
     * none is final before the last step. */
    bool fills_by_cell;

    /* Sets what the rows and columns are, and the rest but for their numbers and the step. False,
     * with an error, if there is no table. */
    bool (*build)(ParseTable *table, Diagnostics *diagnostics);
    /* Works out the sets that the entries come from; NULL if they come from states. */
    const SetSteps *(*set_steps)(Arena *arena, const Grammar *grammar);

    /* These speak of the complete table. */
    bool (*has_entry)(const ParseTable *table, CellPlace place);
    /* The columns in which a row has a conflict. NULL if this kind can have none. */
    BitSet (*conflicts)(Arena *arena, const ParseTable *table, size_t row);
    /* Whether the user has typed an entry, such as "r2"; and the columns in which a row holds it.
     * Both are NULL if entries cannot be searched for. */
    bool (*is_entry)(const Printer *printer, const ParseTable *table, const char *text);
    BitSet (*matches)(const Printer *printer, const ParseTable *table, size_t row,
                      const char *entry);
    /* Sets the cells of a row that are not blank, with every entry spelled out. */
    void (*write_row)(const Printer *printer, const ParseTable *table, size_t row,
                      const char **cells);
    /* What the parser does at the cell, in a sentence or two. */
    const char *(*say_meaning)(const Printer *printer, const ParseTable *table, CellPlace place);
    /* Why the cell holds what it does, down to the rules. */
    Reasons (*reasons)(const Printer *printer, const ParseTable *table, CellPlace place);

    /* These speak of the table at its step. */
    void (*refill)(ParseTable *table); /* called when the step has changed; may be NULL */
    /* Short enough for a screen, and lit if the step adds to it. */
    const char *(*say_cell)(const Printer *printer, const ParseTable *table, CellPlace place);
    /* The first cell that the step adds to. Not needed with `fills_by_cell`. */
    CellPlace (*step_cell)(const ParseTable *table);
    const char *(*say_step)(const Printer *printer, const ParseTable *table);
    /* The rule and the set that the step works from, whole. Not needed with `fills_by_cell`. */
    Reasons (*step_reasons)(const Printer *printer, const ParseTable *table);
    /* The signs that cells may hold, as labels, with what they mean. May be NULL. */
    Reasons (*marks)(const Printer *printer, const ParseTable *table, CellPlace selected);
    /* The rules that the cell names if it is final, or else those that the step works on. */
    RuleList (*rules)(Arena *arena, const ParseTable *table, CellPlace place);
} TableOps;

struct ParseTable {
    const TableOps *ops;
    Arena *arena;
    Analysis *analysis;
    const Grammar *grammar;
    Method method;
    void *data; /* the kind's own */

    size_t rows, columns;
    /* The rows are the states of an automaton or, if that is NULL, symbols. */
    const Automaton *automaton;
    SymbolList row_symbols;
    bool rows_take_arrow; /* a label and a cell read as one rule: "E →" and "T E'" */
    /* The columns are lookaheads, of which there may be none, and then symbols. */
    LookaheadList lookaheads;
    SymbolList column_symbols;
    size_t terminal_columns; /* the size of the first of two groups */

    size_t conflict_count;
    /* Step 0 is the empty table. The last is the complete one, where a new table stands. */
    size_t step, last_step;
};

bool method_has_table(Method method);
/* NULL if the method has no table. */
const TableOps *table_ops(Method method);

/* The method must have a table. NULL, with an error, if its automaton cannot be built or if the
 * grammar is not of the form that it needs. */
ParseTable *parse_table_create(Arena *arena, Analysis *analysis, Method method,
                               Diagnostics *diagnostics);

/* NO_LOOKAHEAD for the column of a symbol. */
LookaheadId parse_table_lookahead(const ParseTable *table, size_t column);
/* The symbol that heads a column, or the first one of a longer lookahead. */
SymbolId parse_table_column_symbol(const ParseTable *table, size_t column);
/* The cell of two symbols, where rows are symbols. A row or a column that the table lacks is given
 * as `rows` or `columns`, here and below. */
CellPlace parse_table_place(const ParseTable *table, SymbolId row, SymbolId column);
/* By what the user typed: a label as it is shown, or a symbol as the grammar spells it. */
size_t parse_table_row_named(const Printer *printer, const ParseTable *table, const char *name);
size_t parse_table_column_named(const Printer *printer, const ParseTable *table, const char *name);

/* Cells are numbered from 0 in reading order. */
size_t parse_table_cell_count(const ParseTable *table);
size_t parse_table_index(const ParseTable *table, CellPlace place);
CellPlace parse_table_cell_at(const ParseTable *table, size_t index);

/* Moves `*place` to the next cell in the direction (1 or -1), round the ends, that holds the entry
 * or, if that is NULL, a conflict. False if there is none. */
bool parse_table_seek(const Printer *printer, const ParseTable *table, const char *entry,
                      int direction, CellPlace *place);

bool parse_table_is_complete(const ParseTable *table);
/* Whether the cell already holds all that it will. */
bool parse_table_is_final(const ParseTable *table, CellPlace place);
void parse_table_fill_to(ParseTable *table, size_t step);

const char *say_table_row(const Printer *printer, const ParseTable *table, size_t row);
const char *say_table_column(const Printer *printer, const ParseTable *table, size_t column);
/* "12 states, 2 conflicts" */
const char *say_table_size(const Printer *printer, const ParseTable *table);
