/* The action and goto table of an LR method, or the transitions of the pebble method. */
#pragma once

#include "pebblr/explain/voice.h"
#include "pebblr/export/json.h"
#include "pebblr/export/report.h"

void report_lr_table(Report *report, const Voice *voice, const Automaton *automaton);
void stream_lr_table(JsonStream *stream, const Automaton *automaton);
