/* The sets behind the operator-precedence table or the LL(1) table, in a report. */
#pragma once

#include "pebblr/explain/grammar/set_steps.h"
#include "pebblr/export/formats/report.h"

/* The sets that the steps end in, as one table. */
void report_sets(Report *report, const Printer *printer, const SetSteps *steps);
