/* Plans the precedence declarations that would settle shift/reduce conflicts. A plan is only a
 * proposal: cure.h tries it. It lives in the arena given. */
#pragma once

#include "pebblr/grammar/grammar.h"

/* A name on a line such as %left. */
typedef struct {
    SymbolId terminal; /* NO_SYMBOL for a name that only %prec uses */
    const char *name;
} LevelName;

typedef struct {
    Associativity associativity;
    int old; /* its number among the grammar's levels, or 0 if it is new */
    VEC(LevelName) added;
} PlannedLevel;

/* A %prec to add to a rule. */
typedef struct {
    RuleId rule;
    const char *name;
} PlannedPrec;

typedef struct {
    VEC(PlannedLevel) levels; /* loosest first. The grammar's own keep their order and names. */
    VEC(PlannedPrec) precs;
} Declarations;

/* The rules that could be reduced, and the terminals that could be shifted in their place. */
typedef struct {
    const Grammar *grammar;
    RuleList rules;
    BitSet terminals;
} ConflictSides;

/* A new precedence also settles cells of other causes, and which ones depends on where its level
 * goes. So there are several ways to the same winner, numbered from 0, the plainest first. */
enum { DECLARATION_WAYS = 4 };

/* `winner` is RESOLVED_SHIFT or RESOLVED_REDUCE. */
Declarations declarations_for_winner(Arena *arena, const ConflictSides *sides, Resolution winner,
                                     int way);
/* Gives operators the order that they have in arithmetic. False unless all of them are known. */
bool declarations_as_usual(Arena *arena, const ConflictSides *sides, Declarations *declarations);
