/* The Parse view, with long names. */
#include "../support/readable.h"

static const Tour tours[] = {
    {.methods = "pebble lalr1 precedence ll1",
     .setup = "view 5",
     .motion = MOTION_NEXT,
     .most_steps = 250},
    {.methods = "pebble lalr1 precedence ll1",
     .setup = "view 5",
     .motion = MOTION_NEXT,
     .most_steps = 250,
     .input = WITH_WRONG_INPUT},
};

TOURS_MAIN(long_names_are_whole_and_the_sentence_names_only_what_is_in_sight, tours)
