/* Writes the causes of conflicts, and their cures. */
#pragma once

#include "pebblr/explain/cure.h"
#include "pebblr/explain/voice.h"
#include "pebblr/export/json.h"
#include "pebblr/export/report.h"

enum { TEXT_WIDTH = 79 };

json_t *advice_to_json(JsonStream *stream, const Voice *voice, const Automaton *automaton,
                       const Advice *advice);

/* The heading of the cause with that index, its rules and its cells. */
void report_cause(Report *report, const Voice *voice, const Automaton *automaton,
                  const Causes *causes, size_t index);
void report_advice(Report *report, const Voice *voice, const Automaton *automaton,
                   const Causes *causes, const Advice *advice);
