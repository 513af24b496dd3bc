/* What `pebblr conflicts` and the Conflicts view's :export write. Each conflict is written as soon
 * as it has been explained. The voice must be that of the automaton's method. */
#pragma once

#include "pebblr/explain/conflict_words.h"
#include "pebblr/export/json.h"
#include "pebblr/export/report.h"

void stream_conflicts(JsonStream *stream, const Voice *voice, Explainer *explainer, CellList cells);

/* Some cells of the explainer's automaton: all its conflicts, or one. */
void report_conflicts(Report *report, const Voice *voice, Explainer *explainer, CellList cells);
/* For a table without conflicts: that it has none, and what precedence settled. */
void report_no_conflicts(Report *report, const Voice *voice, const Automaton *automaton);
