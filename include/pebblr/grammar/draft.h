/* A grammar as a reader or a transformation puts it together: names, not yet symbols.
 * A zeroed Draft is empty. */
#pragma once

#include "pebblr/grammar/grammar.h"

enum { MAX_RULES = 100000, MAX_RULE_LENGTH = 10000, MAX_NESTING = 200 };

typedef struct {
    const char *name; /* without its quotes */
    bool quoted;      /* a terminal even if a nonterminal is spelled the same */
    Place place;
} Mention;

typedef VEC(Mention) Mentions;

typedef struct {
    Mention lhs;
    Mentions rhs;
    Mention prec; /* of %prec; no name if there is none */
    const char *action;
    Place place, action_place;
    YaccRuleInfo yacc;
} DraftRule;

typedef struct {
    Associativity associativity;
    Mentions names;
    Place place;
} DraftLevel;

typedef struct {
    Mention name;
    const char *alias, *pattern;
} DraftToken;

typedef struct {
    GrammarInfo info;
    Mention start; /* with no name, the first rule's left side */
    VEC(DraftRule) rules;
    VEC(DraftLevel) levels;
    VEC(DraftToken) tokens; /* one that stands in no rule becomes no terminal */
} Draft;

/* Numbers symbols, rules and items; recognises a start rule or an end marker that the user wrote;
 * warns of useless rules and cycles; computes nullable, First and Follow. Copies what it keeps, so
 * the draft may live in a scratch arena. NULL after an error. */
const Grammar *grammar_assemble(Arena *arena, const Draft *draft, Diagnostics *diagnostics);
