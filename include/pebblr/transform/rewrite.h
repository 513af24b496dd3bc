/* A grammar while it is being transformed, with every edit on record, so that each stage can be
 * shown and explained. All of it lives in the arena given to rewrite_create(). */
#pragma once

#include "pebblr/base/budget.h"
#include "pebblr/base/relation.h"
#include "pebblr/grammar/grammar.h"

typedef enum {
    EDIT_BARREN,      /* the subject derives no sentence, and loses its rules */
    EDIT_USES_BARREN, /* it loses the rules that use such a symbol, `other` among them */
    EDIT_UNREACHABLE,
    EDIT_DUPLICATES,
    EDIT_EMPTY,       /* its rules are written with and without the `symbols` that can vanish */
    EDIT_EMPTY_START, /* the subject, a start symbol, keeps ε; if it is new, `other` was the old */
    EDIT_UNIT,        /* it takes over the rules of the `symbols` */
    EDIT_SUBSTITUTE,  /* the rules of `other` are written in where that begins a rule */
    EDIT_RECURSION,   /* direct left recursion goes to the new nonterminal `other` */
    EDIT_FACTOR       /* what follows the common `symbols` goes to the new nonterminal `other` */
} EditKind;

typedef struct {
    EditKind kind;
    SymbolId subject, other;
    SymbolList symbols;
    bool prepares; /* it only clears the way for removing left recursion */
} RuleEdit;

/* Stage n is the grammar after n edits. An alternative is there from `born` until before `died`. */
typedef struct {
    SymbolList rhs;
    RuleId origin; /* NO_RULE unless it is a rule of the original */
    size_t born, died;
} Alternative;

typedef VEC(Alternative *) Alternatives;

typedef struct Definition {
    Alternatives alternatives;
    size_t stage;
    const struct Definition *earlier;
} Definition;

typedef struct {
    const Definition *definition; /* the latest */
    SymbolId next;                /* in the order of writing, or NO_SYMBOL */
    SymbolId last_offspring;      /* the latest nonterminal named after it, or itself */
    int offspring;
} Lineage;

typedef struct {
    Arena *arena;
    const Grammar *original;
    /* The original's symbols and the new ones, for naming them. Its rules are the original's. */
    Grammar vocabulary;
    VEC(Symbol) symbols;
    VEC(Lineage) entries; /* by symbol */
    Interner names;
    SymbolId first, start;
    VEC(RuleEdit) edits;
    bool preparing;
    size_t rule_count, work;
    const char *limit; /* the limit that was passed, or NULL */
    Budget budget;
    bool stopped; /* by the budget's owner, which counts as a limit */
} Rewrite;

Rewrite *rewrite_create(Arena *arena, const Grammar *grammar, const Budget *budget);

Alternatives rewrite_rules(const Rewrite *rewrite, SymbolId lhs);
Alternatives rewrite_rules_at(const Rewrite *rewrite, SymbolId lhs, size_t stage);

#define REWRITE_EACH(lhs, rewrite)                                                                 \
    for (SymbolId lhs = (rewrite)->first; (lhs) != NO_SYMBOL && !(rewrite)->limit;                 \
         (lhs) = (rewrite)->entries.items[lhs].next)

static inline bool rewrite_is_nonterminal(const Rewrite *rewrite, SymbolId symbol)
{
    return grammar_is_nonterminal(rewrite->original, symbol);
}

/* Flags by symbol: who derives a sentence, or with `only_empty` who can vanish. */
const bool *rewrite_deriving(Arena *scratch, Rewrite *rewrite, bool only_empty);

/* Making an edit: record it, then give its nonterminals their new rules. */

void rewrite_record(Rewrite *rewrite, RuleEdit edit);
void rewrite_define(Rewrite *rewrite, SymbolId lhs, Alternatives alternatives);
/* A nonterminal with a free name such as A', written after its parent. */
SymbolId rewrite_add_nonterminal(Rewrite *rewrite, SymbolId parent);
/* A nonterminal such as S0, which becomes the start symbol. */
SymbolId rewrite_add_start(Rewrite *rewrite);

/* New rules for one nonterminal, none twice: RuleSet set = {rewrite, scratch}. */
typedef struct {
    Rewrite *rewrite;
    Arena *scratch;
    Interner seen;
    Alternatives list;
} RuleSet;

void ruleset_keep(RuleSet *set, Alternative *alternative);
/* Adds the right side that is `head` and then `tail`. */
void ruleset_add(RuleSet *set, SymbolList head, SymbolList tail);

/* Counts work against the limit. False once a limit is passed. */
bool rewrite_spend(Rewrite *rewrite, size_t work);

static inline SymbolList symbols_from(SymbolList symbols, size_t start)
{
    return start < symbols.count ? (SymbolList){symbols.ids + start, symbols.count - start}
                                 : (SymbolList){0};
}

/* The transformations. Each but the first expects a grammar without useless rules. */

void rewrite_remove_useless(Rewrite *rewrite);
void rewrite_remove_empty(Rewrite *rewrite);
void rewrite_remove_units(Rewrite *rewrite);
void rewrite_remove_left_recursion(Rewrite *rewrite);
void rewrite_left_factor(Rewrite *rewrite);
