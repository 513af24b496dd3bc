/* Earley's trees as traces. The row of parse/parser.h gives the first tree of a sentence, and for
 * another input the shifts up to its first wrong token. */
#pragma once

#include "pebblr/parse/earley/sppf.h"
#include "pebblr/parse/parser.h"

/* forest_tree(), with its values. */
const Trace *earley_trace(Arena *arena, Forest *forest, uint64_t index);
/* The error of a chart that does not accept. */
ParseError earley_error(Arena *arena, const Chart *chart);
