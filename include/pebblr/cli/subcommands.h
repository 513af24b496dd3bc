/* The subcommands, one file each. subcommands.c says what each takes. */
#pragma once

#include "pebblr/cli/call.h"

typedef struct {
    const char *name, *operands, *summary;
    Status (*run)(Call *call);
    bool takes_grammar;
    bool takes_operand; /* one more argument, beside the grammar */
    Method usual_method;
} Subcommand;

/* NULL past the last. */
const Subcommand *subcommand_at(size_t index);
/* NULL if there is none of that name. */
const Subcommand *subcommand_named(const char *name);
/* The subcommand that a mistyped word most likely means, or NULL. */
const char *subcommand_nearest(const char *word);
/* Reads the operands that follow the subcommand's name, and runs it. */
Status subcommand_run(const Subcommand *subcommand, Call *call);

/* Without a subcommand. */
Status command_visualize(Call *call);
Status command_help(Call *call);
Status command_learn(Call *call);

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
