/* The line on standard error that shows how a command's long work goes. There is none unless
 * standard error is a terminal. A process has one, because a timer's signal draws it. */
#pragma once

#include "pebblr/base/budget.h"

void progress_line_start(void);
/* Erases it for good. */
void progress_line_end(void);
/* Before and after something else is printed. */
void progress_line_hide(void);
void progress_line_resume(void);

/* For the work itself. */
Budget progress_line_budget(size_t max_states);
/* For writing to standard output, which hides the line unless that leads to a file. */
const Budget *progress_line_output_budget(void);
/* The same for output that may stop in the middle of a line, and is written without a budget. */
void progress_line_begin_stream(void);
