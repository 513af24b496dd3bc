/* The LL(1) table: which rule to expand a nonterminal by, given the next terminal.
 * It lives in the arena that it was built in. */
#pragma once

#include "pebblr/grammar/grammar.h"

typedef struct {
    const Grammar *grammar;
    /* By rule: First of its right side and, if that is nullable, Follow of its left side. */
    BitSet *predict;
    BitSet *conflicts; /* by nonterminal: the terminals that predict several of its rules */
    size_t conflict_count;
} PredictTable;

const PredictTable *predict_build(Arena *arena, const Grammar *grammar);

/* By rising number. */
RuleList predict_cell(Arena *arena, const PredictTable *table, SymbolId nonterminal,
                      SymbolId terminal);

/* How many symbols at the start of the rule's right side are nullable. */
int rule_nullable_prefix(const Grammar *grammar, RuleId rule);

bool grammar_is_ll1(Arena *arena, const Grammar *grammar);
