/* Every view, and every group of commands that works in all views. */
#pragma once

#include "pebblr/tui/view.h"

#define PENDING __attribute__((weak))

PENDING extern const View grammar_view;
PENDING extern const View build_view;
PENDING extern const View precedence_build_view;
PENDING extern const View ll1_build_view;
PENDING extern const View automaton_view;
PENDING extern const View table_view;
PENDING extern const View precedence_table_view;
PENDING extern const View ll1_table_view;
PENDING extern const View parse_view;
PENDING extern const View precedence_parse_view;
PENDING extern const View ll1_parse_view;
PENDING extern const View earley_parse_view;
PENDING extern const View conflicts_view;
PENDING extern const View practice_view;

/* Views without a tab. */
PENDING extern const View compare_view;
PENDING extern const View transform_view;

PENDING extern const CommandList parse_commands;     /* recover */
PENDING extern const CommandList compare_commands;   /* compare */
PENDING extern const CommandList transform_commands; /* transform */
PENDING extern const CommandList lesson_commands;    /* learn, and moving through a lesson */
