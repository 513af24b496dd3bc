/* Which classes a grammar is in, with a reason for each "no". */
#pragma once

#include "pebblr/explain/classes.h"
#include "pebblr/export/json.h"
#include "pebblr/export/report.h"

void report_classes(Report *report, const Voice *voice, const Classes *classes);
void stream_classes(JsonStream *stream, const Classes *classes);
