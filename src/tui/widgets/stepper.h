/* The motions and the search that all views share, over numbered steps or the entries of a list.
 * A view keeps the number that it stands at, and describes its steps when a key comes. */
#pragma once

#include "tui/view.h"

typedef struct {
    size_t last; /* the steps are 0 to `last` */
    size_t page; /* how far a page up or down goes; 0 for STEPS_A_PAGE */
    /* Where ] and [ stop, besides the two ends. NULL if they take single steps. */
    bool (*is_mark)(const void *context, size_t step);
    /* What a search looks at in a step, as a styled string.  */
    const char *(*words)(const void *context, const Printer *printer, size_t step);
    const void *context;
} Stepper;

enum { STEPS_A_PAGE = 10 };

/* False if `*step` stays. The arrows up and down are left to the view. */
bool stepper_move(Stepper stepper, size_t *step, Motion motion);
/* Goes to the next step in the direction (1 or -1), round the end, whose words hold the text as
 * they are shown or in ASCII. False if there is none, or if the user stops the search. */
bool stepper_find(App *app, Stepper stepper, size_t *step, const char *text, int direction);
/* "step 3 of 12" */
const char *say_step_of(const Printer *printer, size_t step, size_t last);

/* Where a motion takes the selection in a list of `count`. False if it is no such motion. */
bool list_move(size_t *selected, size_t count, size_t page, Motion motion);
