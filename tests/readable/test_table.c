/* The Table view, with long names. */
#include "../support/readable.h"

#define FAMILIES "pebble lalr1 precedence ll1"

static const Tour tours[] = {
    {.methods = FAMILIES, .setup = "view 4; first", .motion = MOTION_NEXT, .is_main = true},
    {.methods = "lr0 slr1 lalr2",
     .setup = "view 4; first",
     .motion = MOTION_NEXT,
     .most_steps = 200},
    {.methods = FAMILIES, .setup = "view 4", .motion = MOTION_DOWN},
    {.methods = FAMILIES, .setup = "view 4", .motion = MOTION_RIGHT, .most_steps = 60},
    /* The conflicts, round and round, or else the entries. */
    {.methods = "lr0 slr1 lr1 precedence ll1",
     .setup = "view 4",
     .motion = MOTION_NEXT_MARK,
     .most_steps = 80},
    {.methods = FAMILIES, .setup = "view 4; enter", .motion = MOTION_NEXT_MARK, .most_steps = 40},
    {.methods = FAMILIES,
     .setup = "view 4; present on; first",
     .motion = MOTION_NEXT,
     .most_steps = 100},
    {.methods = FAMILIES,
     .setup = "view 4; zoom",
     .motion = MOTION_RIGHT,
     .most_steps = 60,
     .cuts_only = true},
    /* Enter again opens a page if the explanation is cut. */
    {.methods = FAMILIES,
     .setup = "view 4; enter",
     .motion = MOTION_ENTER,
     .most_steps = 1,
     .cuts_only = true},
};

TOURS_MAIN(long_names_are_whole_and_the_sentence_names_only_what_is_in_sight, tours)
