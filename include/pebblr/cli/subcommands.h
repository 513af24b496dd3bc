/* The subcommands, one file each. subcommands.c says what each takes. */
#pragma once

#include "pebblr/cli/call.h"

#define PENDING __attribute__((weak))

PENDING Status command_examples(Call *call);
PENDING Status command_grammar(Call *call);
PENDING Status command_states(Call *call);
PENDING Status command_table(Call *call);
PENDING Status command_check(Call *call);
PENDING Status command_classify(Call *call);
PENDING Status command_parse(Call *call);
PENDING Status command_conflicts(Call *call);
PENDING Status command_generate(Call *call);
PENDING Status command_transform(Call *call);
PENDING Status command_grade(Call *call);
PENDING Status command_exercise(Call *call);
PENDING Status command_worksheet(Call *call);
PENDING Status command_lessons(Call *call);
PENDING Status command_keys(Call *call);

/* What `table` and `parse` do for the methods that have no automaton. */
PENDING Status command_precedence_table(Call *call);
PENDING Status command_ll1_table(Call *call);
PENDING Status command_precedence_parse(Call *call);
PENDING Status command_ll1_parse(Call *call);
PENDING Status command_earley_parse(Call *call);
