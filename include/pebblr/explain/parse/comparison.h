/* Two parses of one input in step with each other. Neither reads a token before the other is ready
 * to, so they can be compared beyond their first difference. A comparison lives in the arena that
 * it was made in. */
#pragma once

#include "pebblr/explain/parse/steps.h"

/* One step of the comparison: where each parse stands, and which of them move on. */
typedef struct {
    uint32_t steps[2];
    bool moves[2];
    bool differs;
} JointStep;

typedef struct {
    const Trace *sides[2];
    VEC(JointStep) joint;
    size_t first_difference; /* the count of the joint steps if there is none */
} ParseComparison;

ParseComparison comparison_create(Arena *arena, const Trace *left, const Trace *right);

/* The printer in the terms of one side's method. */
Printer comparison_printer(const Printer *printer, const ParseComparison *comparison, int side);
/* What a side does in a step: its action, or "wait". */
const char *say_joint_action(const Printer *printer, const ParseComparison *comparison, size_t step,
                             int side);
/* A `brief` sentence calls a rule by its number, for panes that show it whole. */
const char *say_joint_step(const Printer *printer, const ParseComparison *comparison, size_t step,
                           bool brief);
