/* The subcommands, one file each. subcommands.c says what each takes. */
#pragma once

#include "cli/call.h"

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

Status command_examples(Call *call);
Status command_grammar(Call *call);
Status command_states(Call *call);
Status command_table(Call *call);
Status command_check(Call *call);
Status command_classify(Call *call);
Status command_parse(Call *call);
Status command_conflicts(Call *call);
Status command_generate(Call *call);
Status command_transform(Call *call);
Status command_grade(Call *call);
Status command_exercise(Call *call);
Status command_worksheet(Call *call);
Status command_lessons(Call *call);
Status command_keys(Call *call);
