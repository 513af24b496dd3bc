/* What `pebblr check` writes: the numbers of states and conflicts, and the first causes. */
#pragma once

#include "pebblr/export/reports/conflicts/conflicts.h"

void report_check(Report *report, const Printer *printer, const ConflictSubject *subject);
void json_write_check(JsonWriter *stream, const Automaton *automaton);
