/* What `pebblr conflicts` and the Conflicts view's :export write. Each conflict is written as soon
 * as it has been explained. The printer must be that of the automaton's method. */
#pragma once

#include "pebblr/counterexample/cure/cure.h"
#include "pebblr/explain/conflicts/conflict.h"
#include "pebblr/export/formats/json.h"
#include "pebblr/export/formats/report.h"

/* A table, with what it takes to explain and cure its conflicts. */
typedef struct {
    Analysis *analysis;
    const Automaton *automaton;
    Causes causes;
    Advisor *advisor;
} ConflictSubject;

/* `automaton` is one of the analysis, and `text` what its grammar was read from. */
ConflictSubject conflict_subject(const Printer *printer, Analysis *analysis,
                                 const Automaton *automaton, const char *text);

void json_write_conflicts(JsonWriter *stream, const Printer *printer,
                          const ConflictSubject *subject);

/* Each cause with its cures, and an example for each verdict among its cells or for every cell. */
void report_conflicts(Report *report, const Printer *printer, const ConflictSubject *subject,
                      bool every_cell);
/* One of the conflicts, and the cures for its cause. */
void report_conflict(Report *report, const Printer *printer, const ConflictSubject *subject,
                     size_t index);
/* For a table without conflicts: that it has none, and what precedence settled. */
void report_no_conflicts(Report *report, const Printer *printer, const Automaton *automaton);
