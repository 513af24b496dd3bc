/* Lets the user watch and stop a long report. */
#pragma once

#include "pebblr/base/budget.h"
#include "pebblr/export/report.h"

/* The budget is asked before each block and row, and must outlast the report. Once it refuses, the
 * report takes nothing more and report_failed() holds. */
void report_set_budget(Report *report, const Budget *budget);
