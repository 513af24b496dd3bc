/* The Practice view, with long names. */
#include "../support/readable.h"

static const Tour tours[] = {
    {.methods = "lalr1", .setup = "practice goto 1", .motion = MOTION_DOWN, .most_steps = 5},
};

TOURS_MAIN(long_names_are_whole_and_the_sentence_names_only_what_is_in_sight, tours)
