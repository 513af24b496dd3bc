/* The action and goto table of an LR method, or the transitions of the pebble method. */
#pragma once

#include "pebblr/explain/printer.h"
#include "pebblr/export/formats/json.h"
#include "pebblr/export/formats/report.h"

void report_lr_table(Report *report, const Printer *printer, const Automaton *automaton);
void json_write_lr_table(JsonWriter *stream, const Automaton *automaton);
