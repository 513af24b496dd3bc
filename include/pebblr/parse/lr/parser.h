/* The row of parse/parser.h for the pebble method and the LR tables. */
#pragma once

#include "pebblr/parse/lr/decide.h"
#include "pebblr/parse/parser.h"

/* What can tell the moves allowed at any step of a trace that trace_parse() made. It lives as long
 * as the trace. */
MoveDecider *trace_decider(const Trace *trace);
