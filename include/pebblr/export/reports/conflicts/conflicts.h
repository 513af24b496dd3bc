/* What `pebblr conflicts` and the Conflicts view's :export write. Each conflict is written as soon
 * as it has been explained, and its memory is then freed. The finder's automaton must be one of the
 * analysis, and the printer that of its method. */
#pragma once

#include "pebblr/counterexample/cure/cure.h"
#include "pebblr/explain/conflicts/conflict.h"
#include "pebblr/export/formats/json.h"
#include "pebblr/export/formats/report.h"

void json_write_conflicts(JsonWriter *json, const Printer *printer, Analysis *analysis,
                          CureFinder *finder);

/* Each cause with its cures, and an example for each verdict among its cells or for every cell. */
void report_conflicts(Report *report, const Printer *printer, Analysis *analysis,
                      CureFinder *finder, bool every_cell);
/* One of the conflicts, and the cures for its cause. */
void report_conflict(Report *report, const Printer *printer, Analysis *analysis, CureFinder *finder,
                     size_t index);
/* For a table without conflicts: that it has none, and what precedence settled. */
void report_no_conflicts(Report *report, const Printer *printer, const Automaton *automaton);
