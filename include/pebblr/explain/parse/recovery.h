/* Says what error recovery does, step by step and as a whole. */
#pragma once

#include "pebblr/explain/parse/configuration.h"

const char *recovery_title(Recovery recovery); /* "Panic mode" */
/* How it works, in a sentence. */
const char *recovery_idea(Recovery recovery);

/* Whether the step that follows this one is made by recovery and not by the method. */
bool recovery_acts_at(const Trace *trace, size_t step);
/* Whether the next two steps are one edit, which replaces a token. */
bool recovery_replaces_at(const Trace *trace, size_t step);
/* The symbol that a step of recovery pops, skips, inserts or pushes. */
SymbolId recovery_subject(const Trace *trace, size_t step);
/* Why the step that follows this one is made. A `brief` sentence names no rule and no list. */
const char *say_recovery_step(const Printer *printer, const Trace *trace, size_t step, bool brief);
/* Why a parse with recovery has ended at an error all the same. */
const char *say_recovery_failure(const Printer *printer, const Trace *trace);

typedef struct {
    size_t popped, skipped, inserted;
} RecoveryCount;

RecoveryCount recovery_count(const Trace *trace);
const char *say_recovery_ending(const Printer *printer, const Trace *trace); /* "reaches the end" */
/* "2 errors, 1 popped, 3 skipped; reaches the end" */
const char *say_recovery_outcome(const Printer *printer, const Trace *trace);
#define RECOVERY_LEGEND "[ ] marks what was thrown away, and ⟨ ⟩ what was made up."

/* The input as recovery has read it, from shortly before the first error and for at most so many
 * tokens: what it threw away stands in [ ], and what it made up in ⟨ ⟩. */
const char *say_recovered_input(const Printer *printer, const Trace *trace, size_t most);
