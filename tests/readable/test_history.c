/* The tree, the trace and the derivation of a parse, with long names. */
#include "../support/readable.h"

#define METHODS "pebble lalr1 precedence ll1"
#define STEPPED .motion = MOTION_NEXT, .most_steps = 250
#define BROWSED .motion = MOTION_DOWN, .most_steps = 120

static const Tour tours[] = {
    {.methods = METHODS, .setup = "view 5; zoom", STEPPED, .cuts_only = true},
    {.methods = METHODS, .setup = "view 5; zoom; zoom", STEPPED, .cuts_only = true},
    {.methods = METHODS, .setup = "view 5; zoom; zoom; zoom", STEPPED, .cuts_only = true},
    {.methods = "lalr1 ll1", .setup = "view 5; present on; zoom", STEPPED, .cuts_only = true},
    {.methods = "lalr1",
     .setup = "view 5; recover panic; zoom",
     STEPPED,
     .input = WITH_WRONG_INPUT,
     .cuts_only = true},
    {.methods = "lalr1",
     .setup = "view 5; recover repair; zoom; zoom",
     STEPPED,
     .input = WITH_WRONG_INPUT,
     .cuts_only = true},
    /* The sentence names a selected node, so that must be in sight. */
    {.methods = METHODS, .setup = "view 5; last; zoom; down", BROWSED},
    {.methods = "lalr1 ll1", .setup = "view 5; last; zoom; down; unfold-all", BROWSED},
    {.methods = "lalr1 ll1", .setup = "view 5; last; pane Tree; down", BROWSED},
    {.methods = METHODS, .setup = "view 5; last; zoom; zoom; zoom; down", BROWSED},
    {.methods = "lalr1 ll1", .setup = "view 5; last", .numbered = "node", .most_steps = 120},
};

TOURS_MAIN(long_names_are_whole_and_the_sentence_names_only_what_is_in_sight, tours)
