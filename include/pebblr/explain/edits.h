/* Says why a transformation makes each edit, and shows the grammar at each stage. */
#pragma once

#include "pebblr/explain/voice.h"
#include "pebblr/grammar/transform.h"

/* The voice, knowing the new nonterminals too. The functions below need such a one. */
Voice rewrite_voice(const Voice *voice, const Rewrite *rewrite);

/* The edit that leads to a stage from 1 on. */
const char *say_edit(const Voice *voice, const Rewrite *rewrite, size_t stage);
/* "6 rules become 8, in 2 steps", or that there was nothing to do. */
const char *say_transformation(const Voice *voice, const Transformation *transformation);

typedef struct {
    SymbolId lhs;
    const Alternative *alternative;
} StagedRule;

typedef VEC(StagedRule) StagedRules;

StagedRules rules_at_stage(Arena *arena, const Rewrite *rewrite, size_t stage);
const char *say_staged_rule(const Voice *voice, StagedRule rule);
