/* Says why a transformation makes each edit, and shows the grammar at each stage. */
#pragma once

#include "pebblr/explain/printer.h"
#include "pebblr/transform/transform.h"

/* The printer, knowing the new nonterminals too. The functions below need such a one. */
Printer rewrite_printer(const Printer *printer, const Rewrite *rewrite);

/* The edit that leads to a stage from 1 on. */
const char *say_edit(const Printer *printer, const Rewrite *rewrite, size_t stage);
/* "6 rules become 8, in 2 steps", or that there was nothing to do. */
const char *say_transformation(const Printer *printer, const Transformation *transformation);

typedef struct {
    SymbolId lhs;
    const Alternative *alternative;
} StagedRule;

typedef VEC(StagedRule) StagedRules;

StagedRules rules_at_stage(Arena *arena, const Rewrite *rewrite, size_t stage);
const char *say_staged_rule(const Printer *printer, StagedRule rule);
