/* A grammar as it was read: its numbered rules, and nullable, First and Follow. */
#pragma once

#include "pebblr/explain/printer.h"
#include "pebblr/export/formats/json.h"
#include "pebblr/export/formats/report.h"

/* The rules are spelled so that they can be pasted back in. */
void report_grammar(Report *report, const Printer *printer);
/* `diagnostics` are those of reading the grammar; they give the warnings and notes. */
void json_write_grammar(JsonWriter *json, const Grammar *grammar, const Diagnostics *diagnostics);
