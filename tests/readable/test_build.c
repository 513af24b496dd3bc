/* The Build view, with long names. */
#include "../support/readable.h"

static const Tour tours[] = {
    {.methods = "pebble lalr1 lr1", .setup = "view 2", .motion = MOTION_NEXT},
    {.methods = "lalr1", .setup = "view 2; merge", .motion = MOTION_NEXT},
};

TOURS_MAIN(long_names_are_whole_and_the_sentence_names_only_what_is_in_sight, tours)
