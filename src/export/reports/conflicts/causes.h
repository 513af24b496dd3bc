/* Writes the causes of conflicts, and their cures. */
#pragma once

#include "pebblr/counterexample/cure/cure.h"
#include "pebblr/explain/printer.h"
#include "pebblr/export/formats/json.h"
#include "pebblr/export/formats/report.h"

enum { TEXT_WIDTH = 79 };

json_t *advice_to_json(JsonWriter *json, const Printer *printer, const Causes *causes,
                       const Advice *advice);

/* The heading of the cause with that index, its rules and its cells. */
void report_cause(Report *report, const Printer *printer, const Causes *causes, size_t index);
void report_advice(Report *report, const Printer *printer, const Causes *causes,
                   const Advice *advice);
