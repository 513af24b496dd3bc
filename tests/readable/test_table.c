/* The Table view, with long names. */
#include "../support/readable.h"

static const Tour tours[] = {
    {.methods = "pebble slr1 lalr1 precedence ll1",
     .setup = "view 4; first",
     .motion = MOTION_NEXT},
    {.methods = "pebble lalr1 precedence ll1", .setup = "view 4", .motion = MOTION_DOWN},
};

TOURS_MAIN(long_names_are_whole_and_the_sentence_names_only_what_is_in_sight, tours)
