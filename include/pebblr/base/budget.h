/* How much long work may take, and how its caller watches and stops it. */
#pragma once

#include <stdbool.h>
#include <stddef.h>

enum { DEFAULT_MAX_STATES = 250000 };
#define MAX_AUTOMATON_BYTES ((size_t)2 << 30)

typedef struct {
    size_t max_states;
    /* May be NULL. `doing` says what `done` counts: "states built". False asks the work to stop. */
    bool (*keep_going)(void *context, const char *doing, size_t done);
    void *context;
} Budget;

#define DEFAULT_BUDGET ((Budget){.max_states = DEFAULT_MAX_STATES})

/* Long work asks this about every millisecond. */
static inline bool budget_allows(const Budget *budget, const char *doing, size_t done)
{
    return !budget->keep_going || budget->keep_going(budget->context, doing, done);
}
