/* Every view, and every group of commands that works in all views. */
#pragma once

#include "tui/view.h"

extern const View grammar_view;
extern const View build_view;
extern const View sets_build_view;
extern const View automaton_view;
extern const View table_view;
extern const View lr_parse_view;
extern const View precedence_parse_view;
extern const View ll1_parse_view;
extern const View earley_parse_view;
extern const View conflicts_view;
extern const View practice_view;

/* Views without a tab. */
extern const View compare_view;
extern const View transform_view;

extern const CommandList compare_commands;   /* compare */
extern const CommandList transform_commands; /* transform */
extern const CommandList lesson_commands;    /* learn, and moving through a lesson */
