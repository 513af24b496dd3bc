/* The item sets of an automaton, with their transitions. */
#pragma once

#include "pebblr/explain/voice.h"
#include "pebblr/export/json.h"
#include "pebblr/export/report.h"

void report_states(Report *report, const Voice *voice, const Automaton *automaton);
void stream_states(JsonStream *stream, const Automaton *automaton);
