/* The Parse view with each beat of a reduction as a step, and with the user's own moves. */
#include "../support/readable.h"

static const Tour tours[] = {
    {.methods = "pebble lalr1", .setup = "view 5; hold", .motion = MOTION_NEXT, .most_steps = 250},
};

TOURS_MAIN(long_names_are_whole_and_the_sentence_names_only_what_is_in_sight, tours)
