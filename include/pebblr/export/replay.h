/* What `pebblr parse` and view 5 write for operator precedence and LL(1). */
#pragma once

#include "pebblr/explain/replay.h"
#include "pebblr/export/parse.h"

/* For LL(1) `derivation` takes the place of `moves`. */
void stream_replay(JsonStream *stream, const Grammar *grammar, const Replay *replay);

void report_replay(Report *report, const Voice *voice, const Replay *replay, ParsePart part);
