/* The Conflicts view, with long names. */
#include "../support/readable.h"

enum { MOST_CELLS = 60 };

static const Tour tours[] = {
    {.methods = "pebble lr0 slr1 lalr1 lr2",
     .setup = "view 6; conflict 1",
     .motion = MOTION_NEXT_MARK,
     .is_main = true},
    {.methods = "pebble lalr1", .setup = "view 6", .motion = MOTION_UP},
    {.methods = "pebble lr0 lalr1", .setup = "view 6; side 1", .numbered = "side"},
    {.methods = "pebble lr0 lalr1",
     .setup = "view 6; causes 1",
     .motion = MOTION_NEXT_MARK,
     .is_main = true},
    {.methods = "lr0 lalr1", .setup = "view 6; causes 1", .numbered = "cure"},
    {.methods = "pebble lalr1",
     .setup = "view 6; settled",
     .motion = MOTION_NEXT_MARK,
     .most_steps = MOST_CELLS},
    {.methods = "pebble lr0",
     .setup = "view 6; conflict 1; present on",
     .motion = MOTION_NEXT_MARK},
    {.methods = "lr0", .setup = "view 6; causes 1; present on", .motion = MOTION_NEXT_MARK},
    {.methods = "pebble lr0",
     .setup = "view 6; conflict 1; zoom",
     .motion = MOTION_NEXT_MARK,
     .cuts_only = true},
    {.methods = "lr0 lalr1",
     .setup = "view 6; causes 1; zoom",
     .motion = MOTION_DOWN,
     .most_steps = 3,
     .cuts_only = true},
};

TOURS_MAIN(long_names_are_whole_and_the_sentence_names_only_what_is_in_sight, tours)
