/* The Build view, with long names. */
#include "../support/readable.h"

static const Tour tours[] = {
    {.methods = "pebble lalr1 lr1", .setup = "view 2", .motion = MOTION_NEXT, .is_main = true},
    {.methods = "slr1 lr2 ielr1", .setup = "view 2", .motion = MOTION_NEXT, .most_steps = 100},
    {.methods = "pebble lalr1",
     .setup = "view 2; present on",
     .motion = MOTION_NEXT,
     .most_steps = 150},
    {.methods = "lalr1", .setup = "view 2; zoom", .motion = MOTION_NEXT, .most_steps = 150},
    {.methods = "pebble",
     .setup = "view 2; zoom; zoom",
     .motion = MOTION_NEXT,
     .most_steps = 150,
     .cuts_only = true},
    {.methods = "lalr1",
     .setup = "view 2; step 3",
     .motion = MOTION_DOWN,
     .most_steps = 20,
     .cuts_only = true},
    {.methods = "lalr1",
     .setup = "view 2; step 3; enter",
     .motion = MOTION_DOWN,
     .most_steps = 20,
     .cuts_only = true},
    {.methods = "lalr1", .setup = "view 2; merge", .motion = MOTION_NEXT, .is_main = true},
    {.methods = "lr2", .setup = "view 2; merge", .motion = MOTION_NEXT, .most_steps = 40},
    {.methods = "lalr1",
     .setup = "view 2; merge; next; enter",
     .motion = MOTION_DOWN,
     .most_steps = 20,
     .cuts_only = true},
};

TOURS_MAIN(long_names_are_whole_and_the_sentence_names_only_what_is_in_sight, tours)
