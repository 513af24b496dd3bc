/* The operator-precedence relations between a grammar's terminals (Floyd, 1963).
 * They live in the arena that they were built in. */
#pragma once

#include "pebblr/grammar/grammar.h"

/* An operator grammar has no empty rule and no two nonterminals side by side. This is the first
 * useful rule that breaks that, or NO_RULE. */
RuleId non_operator_rule(const Grammar *grammar);
/* The place in the rule of the first of two neighbouring nonterminals, or -1. */
int adjacent_nonterminals_at(const Grammar *grammar, RuleId rule);
/* An operator grammar with at most one relation a pair. Declarations are ignored. */
bool grammar_is_operator_precedence(Arena *arena, const Grammar *grammar);

/* Leading(A) holds the terminals that can come first among the terminals of a form derived from A;
 * Trailing(A) those that can come last. */
typedef enum { SIDE_LEADING, SIDE_TRAILING, SET_END_COUNT } SetEnd;

/* The place in a rule of its outermost symbol, and of its outermost terminal (-1 for none). */
int side_edge(const Grammar *grammar, RuleId rule, SetEnd side);
int side_terminal(const Grammar *grammar, RuleId rule, SetEnd side);

typedef enum { RELATION_YIELDS, RELATION_EQUAL, RELATION_TAKES, RELATION_COUNT } RelationKind;

/* A set of the three: ⋖ ≐ ⋗. */
typedef unsigned RelationSet;

enum { YIELDS = 1 << RELATION_YIELDS, EQUAL = 1 << RELATION_EQUAL, TAKES = 1 << RELATION_TAKES };

static inline bool relations_conflict(RelationSet set)
{
    return set & (set - 1);
}

/* Two symbols of a rule that give relations: a B gives a ⋖ Leading(B), A b gives Trailing(A) ⋗ b,
 * and a b or a N b gives a ≐ b. The end marker stands round the start symbol, in NO_RULE. */
typedef struct {
    RelationKind relation;
    SymbolId left, right;
    RuleId rule;
    int left_at, right_at;
} SymbolPair;

typedef struct {
    const Grammar *grammar;
    BitSet *sides[SET_END_COUNT]; /* by symbol */
    VEC(SymbolPair) pairs;
    /* By terminal: what it yields to, what it equals, and what takes precedence over it. */
    BitSet *related[RELATION_COUNT];
    bool use_declarations;
} Relations;

/* NULL, with an error, if it is no operator grammar. `diagnostics` may be NULL. */
const Relations *relations_build(Arena *arena, const Grammar *grammar, Diagnostics *diagnostics);
/* What the first `count` pairs give, without the declarations. */
const Relations *relations_partial(Arena *arena, const Relations *whole, size_t count);

bool pair_relates(const Relations *relations, const SymbolPair *pair, SymbolId left,
                  SymbolId right);
/* What the rules give. */
RelationSet relations_derived(const Relations *relations, SymbolId left, SymbolId right);
/* What the declarations say where the rules leave a choice between shifting and reducing. */
Resolution relations_resolution(const Relations *relations, SymbolId left, SymbolId right);
/* The cell of the table: what the rules give, less what the declarations rule out. */
RelationSet relations_between(const Relations *relations, SymbolId left, SymbolId right);
/* The cells with several relations. */
size_t relations_conflict_count(const Relations *relations);
