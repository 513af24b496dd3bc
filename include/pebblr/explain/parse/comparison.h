/* Two parses of one input in step with each other. Neither reads a token before the other is ready
 * to, so they can be compared beyond their first difference. */
#pragma once

#include "pebblr/explain/parse/replay.h"

/* One step of the comparison: where each parse stands, and which of them move on. */
typedef struct {
    uint32_t steps[2];
    bool moves[2];
    bool differs;
} Beat;

typedef struct {
    const Replay *sides[2];
    VEC(Beat) beats;
    size_t first_difference; /* the count of the beats if there is none */
} ParseComparison;

ParseComparison comparison_create(Arena *arena, const Replay *left, const Replay *right);

/* The printer in the terms of one side's method. */
Printer comparison_printer(const Printer *printer, const ParseComparison *comparison, int side);
/* What a side does in a beat: its action, "wait", or "" once it has ended. */
const char *say_beat_action(const Printer *printer, const ParseComparison *comparison, size_t beat,
                            int side);
const char *say_beat(const Printer *printer, const ParseComparison *comparison, size_t beat);
