/* What `pebblr check` writes: the numbers of states and conflicts, and the first causes. */
#pragma once

#include "pebblr/counterexample/cure/cure.h"
#include "pebblr/explain/printer.h"
#include "pebblr/export/formats/json.h"
#include "pebblr/export/formats/report.h"

void report_check(Report *report, const Printer *printer, const Automaton *automaton);
void json_write_check_result(JsonWriter *json, const Automaton *automaton);

/* A few lines on each of the first causes. It leaves the finder quick (cure_finder_be_quick). */
void report_first_causes(Report *report, const Printer *printer, CureFinder *finder);
