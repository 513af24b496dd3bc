/* The sets behind the operator-precedence table and the LL(1) table, worked out one addition at a
 * time as by hand. The record lives in the arena that it was made in. */
#pragma once

#include "pebblr/explain/grammar/set_steps.h"
#include "pebblr/parse/ll1/table.h"
#include "pebblr/parse/precedence/relations.h"

typedef struct {
    SetKind kind;
    RuleId rule;
    int at; /* the symbol of the rule that gives the members; its length for Follow */
    BitSet added;
    size_t earlier; /* the step before that added to the same set, or 0 */
} Addition;

/* Step n makes additions.items[n - 1]. Step 0 has nothing yet, and the last sums up. */
typedef struct {
    const Grammar *grammar;
    const PredictTable *table; /* NULL for the leading and trailing sets */
    VEC(Addition) additions;
    size_t *latest[SET_KIND_COUNT]; /* by owner: the last step that adds to its set */
} Workings;

/* The grammar must be an operator grammar. */
const Workings *workings_of_sides(Arena *arena, const Grammar *grammar);
const Workings *workings_of_predict(Arena *arena, const PredictTable *table);

static inline size_t workings_last_step(const Workings *workings)
{
    return workings->additions.count + 1;
}

/* NULL for the first step and the last. */
const Addition *workings_addition(const Workings *workings, size_t step);
/* The nonterminal or rule whose set grows. */
int32_t addition_owner(const Workings *workings, const Addition *addition);
/* The addition that put a member in a set, or NULL. */
const Addition *workings_source(const Workings *workings, SetKind kind, int32_t owner,
                                SymbolId member);

/* "Leading(E)", "Predict(3)" */
const char *say_worked_set(const Printer *printer, SetKind kind, int32_t owner);
/* The set as it stands after a step, with what that step added lit. */
const char *say_set_so_far(const Printer *printer, const Workings *workings, SetKind kind,
                           int32_t owner, size_t step);

/* Why the grammar is no operator grammar. */
const char *say_non_operator_rule(const Printer *printer, RuleId rule);
