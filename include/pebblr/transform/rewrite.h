/* A grammar while it is being transformed, with every edit on record, so that each stage can be
 * shown and explained. All of it lives in the arena given to rewrite_create(). */
#pragma once

#include "pebblr/base/budget.h"
#include "pebblr/base/relation.h"
#include "pebblr/grammar/grammar.h"

/* What an edit does to its `subject`. Those from EDIT_EMPTY on change the shape of trees. */
typedef enum {
    EDIT_UNPRODUCTIVE,      /* the subject derives no sentence, and loses its rules */
    EDIT_USES_UNPRODUCTIVE, /* it loses the rules that use such a symbol, `other` among them */
    EDIT_UNREACHABLE,
    EDIT_DUPLICATES,
    EDIT_EMPTY,       /* its rules are written with and without the nullable `symbols` */
    EDIT_EMPTY_START, /* the subject is a new start symbol, for ε; `other` was the old one */
    EDIT_UNIT,        /* it takes over the rules of the `symbols` */
    EDIT_SUBSTITUTE,  /* the rules of `other` are written in where that begins a rule */
    EDIT_RECURSION,   /* direct left recursion goes to the new nonterminal `other` */
    EDIT_FACTOR       /* what follows the common `symbols` goes to the new nonterminal `other` */
} EditKind;

typedef struct {
    EditKind kind;
    SymbolId subject, other;
    SymbolList symbols;
    bool prepares; /* it only prepares for removing left recursion */
} RuleEdit;

/* One right side of a nonterminal. Stage n is the grammar after n edits, and the alternative is in
 * the stages from `born` until before `died`. */
typedef struct {
    SymbolList rhs;
    RuleId origin; /* NO_RULE unless it is a rule of the original */
    size_t born, died;
} Alternative;

typedef VEC(Alternative *) Alternatives;

/* A nonterminal's alternatives from one stage on. */
typedef struct Definition {
    Alternatives alternatives;
    size_t stage;
    const struct Definition *earlier;
} Definition;

typedef struct {
    const Definition *definition; /* the latest */
    SymbolId next;                /* in the order of writing, or NO_SYMBOL */
    SymbolId last_named_after;    /* the latest nonterminal named after it, or itself */
    int names_tried;              /* of A', A'', … */
} SymbolEntry;

typedef struct {
    Arena *arena;
    const Grammar *original;
    /* The original's symbols and the new ones, for naming them. Its rules are the original's. */
    Grammar vocabulary;
    VEC(Symbol) symbols;
    VEC(SymbolEntry) entries; /* as many as `symbols` */
    Interner names;           /* those that are taken */
    SymbolId first;           /* the nonterminal that is written first */
    SymbolId start;
    VEC(RuleEdit) edits;
    bool preparing; /* copied into each edit that is recorded */
    size_t rule_count, work;
    const char *limit; /* the limit that was passed, or NULL */
    Budget budget;
    bool stopped; /* the user stopped the work; `limit` is set too */
} Rewrite;

Rewrite *rewrite_create(Arena *arena, const Grammar *grammar, const Budget *budget);

Alternatives rewrite_rules(const Rewrite *rewrite, SymbolId lhs);
Alternatives rewrite_rules_at(const Rewrite *rewrite, SymbolId lhs, size_t stage);

/* Goes through the nonterminals in the order of writing, and ends early at a limit. */
#define REWRITE_EACH(lhs, rewrite)                                                                 \
    for (SymbolId lhs = (rewrite)->first; (lhs) != NO_SYMBOL && !(rewrite)->limit;                 \
         (lhs) = (rewrite)->entries.items[lhs].next)

static inline bool rewrite_is_nonterminal(const Rewrite *rewrite, SymbolId symbol)
{
    return grammar_is_nonterminal(rewrite->original, symbol);
}

/* Flags by symbol, for the rules as they are now. A productive symbol derives a sentence. */
const bool *rewrite_productive(Arena *scratch, const Rewrite *rewrite);
const bool *rewrite_nullable(Arena *scratch, const Rewrite *rewrite);

/* Making an edit: record it, then give its nonterminals their new rules. */

void rewrite_record(Rewrite *rewrite, RuleEdit edit);
void rewrite_define(Rewrite *rewrite, SymbolId lhs, Alternatives alternatives);
/* A nonterminal with a free name such as A', written after its parent. */
SymbolId rewrite_add_nonterminal(Rewrite *rewrite, SymbolId parent);
/* A nonterminal such as S0, which becomes the start symbol. */
SymbolId rewrite_add_start(Rewrite *rewrite);

/* New rules for one nonterminal, none twice. */
typedef struct {
    Rewrite *rewrite;
    Arena *scratch;
    Interner seen;
    Alternatives list;
} RuleSet;

RuleSet ruleset_empty(Rewrite *rewrite, Arena *scratch);
/* Adds an alternative that exists already. */
void ruleset_keep(RuleSet *set, Alternative *alternative);
/* Adds the right side that is `head` and then `tail`. */
void ruleset_add(RuleSet *set, SymbolList head, SymbolList tail);

/* Counts work against the limit. False once a limit is passed. */
bool rewrite_spend(Rewrite *rewrite, size_t work);

#define EMPTY_WORD ((SymbolList){0})

static inline SymbolList symbols_from(SymbolList symbols, size_t start)
{
    return start < symbols.count ? (SymbolList){symbols.ids + start, symbols.count - start}
                                 : EMPTY_WORD;
}

/* The transformations. Each but the first expects a grammar without useless rules. */

void rewrite_remove_useless(Rewrite *rewrite);
void rewrite_remove_empty(Rewrite *rewrite);
void rewrite_remove_units(Rewrite *rewrite);
void rewrite_remove_left_recursion(Rewrite *rewrite);
void rewrite_left_factor(Rewrite *rewrite);
