/* The Grammar view and the transformations, with long names. */
#include "../support/readable.h"

static const Tour tours[] = {
    {.methods = "pebble lalr1", .setup = "view 1", .motion = MOTION_NEXT, .is_main = true},
    {.methods = "lalr1", .setup = "view 1; present on", .motion = MOTION_NEXT},
    {.methods = "lalr1", .setup = "view 1; aliases; step 1", .motion = MOTION_NEXT},
    {.methods = "lalr1", .setup = "view 1", .motion = MOTION_DOWN, .most_steps = 400},
    {.methods = "lalr1", .setup = "view 1; present on", .motion = MOTION_DOWN, .most_steps = 400},
    {.methods = "pebble lalr1", .setup = "view 1; select class 1", .motion = MOTION_DOWN},
    {.methods = "lalr1", .setup = "view 1; select rule 1; zoom", .motion = MOTION_DOWN},
    {.methods = "lalr1",
     .setup = "view 1; select sets 2; enter",
     .motion = MOTION_PAGE_DOWN,
     .most_steps = 10,
     .cuts_only = true},
    {.methods = "lalr1", .setup = "view 1; show-rules", .motion = MOTION_DOWN},
    {.methods = "ll1 precedence", .setup = "view 2", .motion = MOTION_NEXT, .is_main = true},
    {.methods = "ll1 precedence", .setup = "view 2; present on", .motion = MOTION_NEXT},
    {.methods = "ll1 precedence",
     .setup = "view 2; step 2; enter",
     .motion = MOTION_LEFT,
     .most_steps = 1,
     .cuts_only = true},
    {.methods = "lalr1",
     .setup = "transform empty,left-recursion,left-factor",
     .motion = MOTION_NEXT},
    {.methods = "lalr1", .setup = "present on; transform unit", .motion = MOTION_NEXT},
};

TOURS_MAIN(long_names_are_whole_and_the_sentence_names_only_what_is_in_sight, tours)
