/* What `pebblr conflicts` and the Conflicts view's :export write. Each conflict is written as soon
 * as it has been explained. The voice must be that of the automaton's method. */
#pragma once

#include "pebblr/explain/conflict_words.h"
#include "pebblr/explain/cure.h"
#include "pebblr/export/json.h"
#include "pebblr/export/report.h"

/* A table, with what it takes to explain and cure its conflicts. */
typedef struct {
    Analysis *analysis;
    const Automaton *automaton;
    Causes causes;
    Advisor *advisor;
} ConflictSubject;

/* `automaton` is one of the analysis, and `text` what its grammar was read from. */
ConflictSubject conflict_subject(const Voice *voice, Analysis *analysis, const Automaton *automaton,
                                 const char *text);

void stream_conflicts(JsonStream *stream, const Voice *voice, const ConflictSubject *subject);

/* Each cause with its cures, and an example for each verdict among its cells or for every cell. */
void report_conflicts(Report *report, const Voice *voice, const ConflictSubject *subject,
                      bool every_cell);
/* One of the conflicts, and the cures for its cause. */
void report_conflict(Report *report, const Voice *voice, const ConflictSubject *subject,
                     size_t index);
/* For a table without conflicts: that it has none, and what precedence settled. */
void report_no_conflicts(Report *report, const Voice *voice, const Automaton *automaton);
