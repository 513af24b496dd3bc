/* The Automaton view, with long names. */
#include "../support/readable.h"

static const Tour tours[] = {
    {.methods = "pebble lalr1", .setup = "view 3", .numbered = "state"},
};

TOURS_MAIN(long_names_are_whole_and_the_sentence_names_only_what_is_in_sight, tours)
