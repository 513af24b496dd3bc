/* The precedence declaration that would settle a shift/reduce conflict, and how to write it into
 * a grammar's text. Strings live in the arena given. */
#pragma once

#include "pebblr/grammar/read.h"

typedef struct {
    Associativity associativity;
    const char *names[2]; /* the second may be NULL */
} NewLevel;

typedef struct {
    RuleId rule;
    SymbolId terminal;
    Settlement outcome;

    NewLevel levels[2]; /* loosest first */
    int count;
    int above;        /* how many of the grammar's levels are looser */
    bool replaces;    /* the next one changes its associativity, and no level is added */
    const char *prec; /* a name for %prec, if the rule has no terminal to take precedence from */
    bool in_yacc;     /* which quotes its literals */
} Declaration;

/* A → A t A */
bool rule_is_infix(const Grammar *grammar, RuleId number);

/* What most languages want: arithmetic's order among operators, and else Yacc's shift. */
Settlement declaration_usual(const Grammar *grammar, RuleId number, SymbolId terminal);

/* For a rule and a terminal that no declaration settles yet. `outcome` is shift or reduce. */
Declaration declaration_plan(Arena *arena, const Grammar *grammar, RuleId rule, SymbolId terminal,
                             Settlement outcome);

/* "%left +", "%left + and %left *", "“%left or”". */
const char *declaration_label(Arena *arena, const Declaration *declaration);

/* The text with the declaration added, and all else as it was if its notation allows that. It is
 * read back to make sure. NULL if no way of writing it has the outcome wanted. */
const char *declaration_write(Arena *arena, const Grammar *grammar, const char *text,
                              const ReadOptions *options, const Declaration *declaration);
