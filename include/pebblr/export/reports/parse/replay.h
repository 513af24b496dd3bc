/* What `pebblr parse` and view 5 write for operator precedence and LL(1). */
#pragma once

#include "pebblr/explain/parse/replay.h"
#include "pebblr/export/reports/parse/parse.h"

/* For LL(1) `derivation` takes the place of `moves`. */
void json_write_replay(JsonWriter *stream, const Grammar *grammar, const Replay *replay);

void report_replay(Report *report, const Printer *printer, const Replay *replay, ParsePart part);
