/* Earley's chart as a textbook fills it: item by item, each with its reason.
 * The rows of a set are worked out from the chart when asked for. */
#pragma once

#include "pebblr/explain/printer.h"
#include "pebblr/parse/earley/sppf.h"

typedef enum {
    EARLEY_START,
    EARLEY_PREDICT,
    EARLEY_SCAN,
    EARLEY_COMPLETE,
    EARLEY_NULLABLE /* the dot moves over a nonterminal that derives ε */
} EarleyMove;

typedef struct {
    ItemId item;
    int32_t origin;
    EarleyMove move;
    /* The row of this set that calls for it; -1 for the start and for a scan. */
    int32_t cause;
} ChartRow;

typedef VEC(ChartRow) ChartRows;

ChartRows chart_rows(Arena *arena, const Chart *chart, size_t set);
/* By set, and once more for the end: how many rows the earlier sets have. */
const size_t *chart_rows_before(Arena *arena, const Chart *chart);
/* The set of a row that is counted through the whole chart. */
size_t chart_set_of_row(const Chart *chart, const size_t *rows_before, size_t row);
/* The set that holds the row's item with the dot one symbol back; -1 if the dot is at the start. */
int32_t chart_row_source(const ChartRows *rows, size_t set, size_t row);

const char *earley_move_name(EarleyMove move); /* "predict" */
/* "E → E • + T, 0" */
const char *say_chart_item(const Printer *printer, ItemId item, int32_t origin);
/* Why the row is in its set. */
const char *say_chart_reason(const Printer *printer, const Chart *chart, const ChartRows *rows,
                             size_t set, size_t row);
/* The same beside a chart in which the items that it rests on are lit. It quotes none. */
const char *say_chart_reason_briefly(const Printer *printer, const Chart *chart,
                                     const ChartRows *rows, size_t set, size_t row);
/* Why the input is accepted or rejected. The forest is NULL if its trees could not be counted. */
const char *say_chart_outcome(const Printer *printer, const Chart *chart, const Forest *forest);

/* For a rejected input, beside a pane that names the token and those that were expected. */
const char *say_chart_rejection_briefly(const Printer *printer, const Chart *chart);

#define TREE_TOO_LARGE "This tree is too large to make."
