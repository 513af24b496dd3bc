/* Earley's chart, two methods side by side and the recoveries, with long names. */
#include "../support/readable.h"

static const Tour tours[] = {
    {.methods = "earley", .setup = "view 5", .motion = MOTION_NEXT, .most_steps = 250},
    {.methods = "lalr1", .setup = "compare pebble lalr1", .motion = MOTION_NEXT, .most_steps = 250},
};

TOURS_MAIN(long_names_are_whole_and_the_sentence_names_only_what_is_in_sight, tours)
