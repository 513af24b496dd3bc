/* The Automaton view, with long names. */
#include "../support/readable.h"

/* A prefix is refused for every grammar but its own. Each of these falls off at its last symbol. */
#define SCRIPT_PREFIX                                                                              \
    "prefix optional_declaration_list sequence_of_statements for VARIABLE_IDENTIFIER_TOKEN in "    \
    "additive_level_expression do sequence_of_statements print ( ( multiplicative_expression * "   \
    "end"
#define PASCAL_PREFIX "prefix program id ';' variables procedures begin begin begin id := ( ( then"
#define C_PREFIX "prefix file specifiers declarator { if ( ( ( else"

/* Space takes the states in the order of their numbers. Before the first picture, the zooms come in
 * the order kernels, numbers, items. */
static const Tour tours[] = {
    {.methods = "pebble lalr1", .setup = "view 3", .motion = MOTION_NEXT, .is_main = true},
    {.methods = "lr0 lr1", .setup = "view 3", .motion = MOTION_NEXT, .most_steps = 40},
    {.methods = "pebble", .setup = "view 3; zoom", .motion = MOTION_NEXT},
    {.methods = "lalr1", .setup = "view 3; zoom; zoom", .motion = MOTION_NEXT, .most_steps = 20},
    {.methods = "lalr1", .setup = "view 3; zoom; zoom; zoom", .motion = MOTION_NEXT},
    {.methods = "pebble lalr1", .setup = "view 3; around", .motion = MOTION_NEXT},
    {.methods = "lalr1", .setup = "view 3; around; right", .motion = MOTION_DOWN, .most_steps = 12},
    {.methods = "pebble", .setup = "view 3; nfa", .motion = MOTION_NEXT},
    {.methods = "lalr1", .setup = "present on; view 3", .motion = MOTION_NEXT},
    {.methods = "lalr1", .setup = "view 3", .motion = MOTION_PAGE_DOWN, .most_steps = 12},
    {.methods = "lalr1",
     .setup = "view 3; zoom; zoom; zoom",
     .motion = MOTION_PAGE_DOWN,
     .most_steps = 40},
    {.methods = "pebble lalr1", .setup = "view 3; " SCRIPT_PREFIX, .motion = MOTION_NEXT},
    {.methods = "pebble", .setup = "present on; view 3; " SCRIPT_PREFIX, .motion = MOTION_NEXT},
    {.methods = "lalr1", .setup = "view 3; " PASCAL_PREFIX, .motion = MOTION_NEXT},
    {.methods = "lalr1", .setup = "view 3; " C_PREFIX, .motion = MOTION_NEXT},
    {.methods = "lalr1",
     .setup = "view 3; details",
     .motion = MOTION_PAGE_DOWN,
     .most_steps = 8,
     .cuts_only = true},
    {.methods = "lalr1",
     .setup = "view 3; state 2; follow",
     .motion = MOTION_DOWN,
     .most_steps = 8,
     .cuts_only = true},
};

TOURS_MAIN(long_names_are_whole_and_the_sentence_names_only_what_is_in_sight, tours)
