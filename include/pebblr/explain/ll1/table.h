/* The words for the LL(1) table. Strings live in the printer's arena. */
#pragma once

#include "pebblr/explain/table.h"
#include "pebblr/parse/ll1/table.h"

/* What a table of the kind TABLE_PREDICTIONS shows when it is complete. */
const PredictTable *parse_table_predictions(const ParseTable *table);

/* Why the terminal predicts the rule, as a clause: "id is in First(T E')". */
const char *say_prediction(const Printer *printer, RuleId rule, SymbolId terminal);
/* What makes two rules of a cell conflict, and what to try. */
const char *say_predict_conflict(const Printer *printer, RuleList rules, SymbolId terminal);
