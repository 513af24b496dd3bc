/* What `pebblr table` and views 2 and 4 write for operator precedence and LL(1). */
#pragma once

#include "pebblr/explain/matrix.h"
#include "pebblr/export/formats/json.h"
#include "pebblr/export/formats/report.h"

/* Whether the table of the method, ll1 or precedence, is small enough to write with its blanks.
 * False after an error. */
bool matrix_check_size(const Grammar *grammar, Method method, Diagnostics *diagnostics);

/* `relations`, `leading`, `trailing` and `conflicts`. */
void json_write_relations(JsonWriter *stream, const Relations *relations);
/* `predict` and `conflicts`. */
void json_write_predict(JsonWriter *stream, const PredictTable *table);

/* The finished sets, as one table. */
void report_workings(Report *report, const Printer *printer, const Workings *workings);
/* The table, as far as it is filled; the sets behind it; and its conflicts with their reasons. */
void report_matrix(Report *report, const Printer *printer, const Matrix *matrix);
