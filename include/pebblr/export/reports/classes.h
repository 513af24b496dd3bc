/* Which classes a grammar is in, with a reason for each "no". */
#pragma once

#include "pebblr/explain/grammar/classes.h"
#include "pebblr/export/formats/json.h"
#include "pebblr/export/formats/report.h"

void report_classes(Report *report, const Printer *printer, const Classes *classes);
void json_write_classes(JsonWriter *json, const Classes *classes);
