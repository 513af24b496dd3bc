/* The item sets of an automaton, with their transitions. */
#pragma once

#include "pebblr/explain/printer.h"
#include "pebblr/export/formats/json.h"
#include "pebblr/export/formats/report.h"

void report_states(Report *report, const Printer *printer, const Automaton *automaton);
void json_write_states(JsonWriter *json, const Automaton *automaton);
