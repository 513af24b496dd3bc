/* The Parse view, with long names. */
#include "../support/readable.h"

#define ALL "pebble lalr1 precedence ll1"
#define STEPS .motion = MOTION_NEXT, .most_steps = 250

static const Tour tours[] = {
    {.methods = ALL, .setup = "view 5", STEPS, .is_main = true},
    {.methods = ALL, .setup = "view 5", STEPS, .input = WITH_WRONG_INPUT, .is_main = true},
    {.methods = ALL, .setup = "view 5; present on", STEPS},
    {.methods = ALL, .setup = "view 5; hold on", STEPS},
    {.methods = "lalr1", .setup = "view 5; recover repair", STEPS, .input = WITH_WRONG_INPUT},
    {.methods = "lalr1", .setup = "view 5; recover panic", STEPS, .input = WITH_WRONG_INPUT},
    {.methods = "lalr1", .setup = "view 5; zoom; zoom; zoom; zoom", STEPS, .cuts_only = true},
};

TOURS_MAIN(long_names_are_whole_and_the_sentence_names_only_what_is_in_sight, tours)
