/* Moves a view through its numbered steps. */
#pragma once

#include "tui/view.h"

/* Moves a cursor over the steps 0 to `last` for the motions that need no more. `is_mark`, which may
 * be NULL, says where ] and [ stop. False if it stays. */
bool move_through_steps(size_t *step, size_t last, Motion motion,
                        bool (*is_mark)(const void *context, size_t step), const void *context);

/* Moves the cursor to the next step, going round, whose words hold the text. */
bool find_among_steps(App *app, size_t *step, size_t last, const char *text, int direction,
                      const char *(*words)(const void *context, const Printer *printer,
                                           size_t step),
                      const void *context);

/* "step 3 of 12" */
const char *say_step_of(const Printer *printer, size_t step, size_t last);
