/* The tree, the trace and the derivation of a parse, zoomed, with long names. */
#include "../support/readable.h"

static const Tour tours[] = {
    {.methods = "pebble lalr1 precedence ll1",
     .setup = "view 5; zoom",
     .motion = MOTION_NEXT,
     .most_steps = 250,
     .cuts_only = true},
    {.methods = "pebble lalr1 precedence ll1",
     .setup = "view 5; zoom; zoom",
     .motion = MOTION_NEXT,
     .most_steps = 250,
     .cuts_only = true},
};

TOURS_MAIN(long_names_are_whole_and_the_sentence_names_only_what_is_in_sight, tours)
