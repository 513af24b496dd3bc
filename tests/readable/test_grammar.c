/* The Grammar view and the transformations, with long names. */
#include "../support/readable.h"

static const Tour tours[] = {
    {.methods = "pebble lalr1", .setup = "view 1", .motion = MOTION_NEXT},
    {.methods = "lalr1", .setup = "view 1", .motion = MOTION_DOWN, .most_steps = 400},
    {.methods = "ll1 precedence", .setup = "view 2", .motion = MOTION_NEXT},
    {.methods = "lalr1",
     .setup = "transform empty,left-recursion,left-factor",
     .motion = MOTION_NEXT},
};

TOURS_MAIN(long_names_are_whole_and_the_sentence_names_only_what_is_in_sight, tours)
