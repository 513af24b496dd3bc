/* The LL(1) parser: expand the nonterminal on top of the stack by the rule that the next terminal
 * predicts, or match the terminal on top. trace_parse() runs it. */
#pragma once

#include "pebblr/parse/ll1/table.h"
#include "pebblr/parse/parser.h"

/* The symbol on top of the stack, or NO_SYMBOL if that is empty. */
SymbolId ll1_top(const Trace *trace, size_t step);
/* The rules in the table's cell for the step; none unless a nonterminal is on top. */
RuleList ll1_cell(const Trace *trace, size_t step);
