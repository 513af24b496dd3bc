/* Says why a transformation makes each edit, and shows the grammar at each stage. */
#pragma once

#include "pebblr/explain/printer.h"
#include "pebblr/transform/transform.h"

/* A printer that knows the new nonterminals too. The functions below need such a printer. */
Printer rewrite_printer(const Printer *printer, const Rewrite *rewrite);

/* Why the edit is made that leads to this stage, which is at least 1. */
const char *say_edit(const Printer *printer, const Rewrite *rewrite, size_t stage);
/* The same for long names. It names only the nonterminal whose rules change, and a new one. */
const char *say_edit_briefly(const Printer *printer, const Rewrite *rewrite, size_t stage);
/* "6 rules become 8, in 2 steps", or that there was nothing to do. */
const char *say_transformation(const Printer *printer, const Transformation *transformation);

typedef struct {
    SymbolId lhs;
    const Alternative *alternative;
} StagedRule;

typedef VEC(StagedRule) StagedRules;

StagedRules rules_at_stage(Arena *arena, const Rewrite *rewrite, size_t stage);
const char *say_staged_rule(const Printer *printer, StagedRule rule);
