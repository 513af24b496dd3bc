/* What `pebblr table` and the Table view write: the complete table of any method that has one. */
#pragma once

#include "pebblr/explain/table.h"
#include "pebblr/export/formats/json.h"
#include "pebblr/export/formats/report.h"

/* Whether the table is small enough to be written in that format. False after an error. */
bool parse_table_check_size(const ParseTable *table, Format format, Diagnostics *diagnostics);

void report_parse_table(Report *report, const Printer *printer, const ParseTable *table);
void json_write_parse_table(JsonWriter *writer, const ParseTable *table);
