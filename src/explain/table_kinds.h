/* The row of operations for each kind of table, and what their files share. */
#pragma once

#include "pebblr/explain/table.h"

extern const TableOps transition_table_ops; /* lr/table.c */
extern const TableOps action_table_ops;     /* lr/table.c */
extern const TableOps relation_table_ops;   /* precedence/table.c */
extern const TableOps prediction_table_ops; /* ll1/table.c */

/* Of a table of symbols: a square of 2,000 terminals. */
enum { MOST_SYMBOL_CELLS = 4000000 };

/* The useful symbols from `first` up to before `end`, in the table's arena. */
SymbolList useful_symbols(const ParseTable *table, SymbolId first, SymbolId end);
