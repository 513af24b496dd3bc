/* What `pebblr check` writes: the numbers of states and conflicts, and the first causes. */
#pragma once

#include "pebblr/export/conflicts.h"

void report_check(Report *report, const Voice *voice, const ConflictSubject *subject);
void stream_check(JsonStream *stream, const Automaton *automaton);
