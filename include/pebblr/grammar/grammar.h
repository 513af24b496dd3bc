/* A context-free grammar, with the sets that every method needs. It never changes once assembled
 * (draft.h), and lives in the arena that it was assembled in.
 *
 * Symbols: the terminals in order of appearance, the end marker last among them; then the
 * nonterminals in the order of their first rules, the added start symbol S' last.
 * Rules: rule 0 is S' → S; the others count from 1 as written, useless ones included.
 * Items: a rule of n symbols owns n + 1 consecutive ids, so moving the dot adds 1. */
#pragma once

#include "pebblr/base/bitset.h"
#include "pebblr/base/diagnostics.h"
#include "pebblr/base/intern.h"
#include "pebblr/grammar/method.h"

typedef int32_t SymbolId;
typedef int32_t RuleId;
typedef int32_t ItemId;

enum { NO_SYMBOL = -1, NO_RULE = -1, NO_ITEM = -1, ADDED_RULE = 0 };

typedef struct {
    const SymbolId *ids;
    size_t count;
} SymbolList;

typedef struct {
    const RuleId *ids;
    size_t count;
} RuleList;

typedef enum { ASSOC_LEFT, ASSOC_RIGHT, ASSOC_NONASSOC, ASSOC_PRECEDENCE } Associativity;

/* One %left, %right, %nonassoc or %precedence line. */
typedef struct {
    Associativity associativity;
    Strings names; /* also those, such as UMINUS, that stand in no rule */
    Place place;
} PrecedenceLevel;

typedef struct {
    const char *name;  /* safe to show; quoted only if a nonterminal is spelled the same */
    const char *alias; /* another spelling of a terminal in inputs (Yacc's "+="), or NULL */
    /* The alias made safe to show, unless it could be taken for another symbol; or NULL. */
    const char *shown_alias;
    const char *pattern; /* of %token NAME /regex/, or NULL */
    Place pattern_place;
    int pattern_rank; /* patterns declared earlier have lower ranks */
    int precedence;   /* 0 for none, else levels[precedence - 1]; higher binds tighter */
    bool useful;      /* stands in a useful rule, or is the end marker */
    bool nullable;
    Place place; /* a nonterminal's first rule, a terminal's first use */
} Symbol;

/* What a Yacc file says of a rule, beside its symbols, precedence and value. */
typedef struct {
    bool yyerrok, yyclearin; /* its action names them */
    bool has_expect;         /* %expect: the rule should be in exactly these conflicts */
    uint32_t expected_shift_reduce, expected_reduce_reduce;
} YaccRuleInfo;

typedef struct {
    SymbolId lhs;
    const SymbolId *rhs;
    int length;
    ItemId first_item;
    bool useful;
    int precedence;              /* as for a symbol: %prec's, else the last terminal's */
    const char *precedence_name; /* the name that gave it, or NULL */
    bool has_prec;               /* that name was given with %prec */
    const char *action;          /* the text between the braces, as written, or NULL */
    Place place, action_place;
    YaccRuleInfo yacc;
} Rule;

typedef enum { DIALECT_TEXT, DIALECT_YACC, DIALECT_CUP, DIALECT_MAPHOON, DIALECT_JFLAP } Dialect;

/* What a grammar's file says beside the rules. */
typedef struct {
    Dialect dialect;
    const char *title, *about; /* safe to show, or NULL */
    Strings inputs;
    bool has_method;
    Method method;
    size_t expected_shift_reduce, expected_reduce_reduce; /* %expect, %expect-rr */
    bool no_default_prec;                                 /* only %prec gives a rule a precedence */
    bool cup_prec; /* precedence works as in CUP: see grammar_resolve() and resolve.h */
    /* Settings of Bison that change no table here. */
    bool keeps_unreachable_states, limits_default_reductions;
    Strings terminators; /* Maphoon's names for the end of an input */
} GrammarInfo;

typedef struct {
    GrammarInfo info;

    Symbol *symbols;
    SymbolId symbol_count, terminal_count;
    SymbolId start, added_start;
    SymbolId end_marker;
    /* Every start rule ends in the marker, which is shifted. Rule 0 is then not useful. */
    bool end_marker_written;
    SymbolId error_token; /* the terminal named "error", or NO_SYMBOL */
    Interner names;       /* numbered as the symbols are */

    Rule *rules;
    RuleId rule_count;  /* rule 0 included */
    RuleList *rules_of; /* by symbol: its useful rules, in order */

    ItemId item_count;
    SymbolId *item_symbol; /* the symbol after the dot, or NO_SYMBOL */
    RuleId *item_rule;

    PrecedenceLevel *levels;
    int level_count;

    BitSet *first;  /* by symbol; a terminal's is itself; ε is never a member */
    BitSet *follow; /* by symbol; empty for terminals */
} Grammar;

static inline bool grammar_is_terminal(const Grammar *grammar, SymbolId symbol)
{
    return symbol >= 0 && symbol < grammar->terminal_count;
}

static inline bool grammar_is_nonterminal(const Grammar *grammar, SymbolId symbol)
{
    return symbol >= grammar->terminal_count;
}

/* Whether the method works on the grammar with S' → S added. */
static inline bool grammar_gets_start_rule(const Grammar *grammar, Method method)
{
    return method_has_lr_table(method) && !grammar->end_marker_written;
}

static inline const char *grammar_name(const Grammar *grammar, SymbolId symbol)
{
    return grammar->symbols[symbol].name;
}

static inline bool grammar_has_aliases(const Grammar *grammar)
{
    for (SymbolId symbol = 0; symbol < grammar->terminal_count; symbol++)
        if (grammar->symbols[symbol].shown_alias)
            return true;
    return false;
}

static inline RuleList grammar_rules_of(const Grammar *grammar, SymbolId nonterminal)
{
    return grammar->rules_of[nonterminal];
}

static inline SymbolList grammar_rhs(const Grammar *grammar, RuleId rule)
{
    return (SymbolList){grammar->rules[rule].rhs, (size_t)grammar->rules[rule].length};
}

static inline ItemId item_at_start(const Grammar *grammar, RuleId rule)
{
    return grammar->rules[rule].first_item;
}

static inline ItemId item_at_end(const Grammar *grammar, RuleId rule)
{
    return grammar->rules[rule].first_item + grammar->rules[rule].length;
}

static inline RuleId item_rule(const Grammar *grammar, ItemId item)
{
    return grammar->item_rule[item];
}

static inline int item_dot(const Grammar *grammar, ItemId item)
{
    return item - item_at_start(grammar, item_rule(grammar, item));
}

static inline SymbolId item_next_symbol(const Grammar *grammar, ItemId item)
{
    return grammar->item_symbol[item];
}

/* The symbols after the dot. */
SymbolList item_rest(const Grammar *grammar, ItemId item);

/* The symbol of that name, or NO_SYMBOL. */
SymbolId grammar_find(const Grammar *grammar, const char *name);

/* Adds First(symbols) to `set`, and returns whether they are all nullable. */
bool grammar_add_first(Arena *arena, const Grammar *grammar, SymbolList symbols, BitSet *set);

/* A view of the grammar that shares its symbols and rules, and has no precedence declared. */
const Grammar *grammar_without_precedence(Arena *arena, const Grammar *grammar);

/* The terminal whose precedence a rule without %prec takes, or NO_SYMBOL. */
SymbolId grammar_last_terminal(const Grammar *grammar, const Rule *rule);

/* What the declarations say when `rule` could be reduced or `terminal` shifted. In Bison both need
 * a precedence. In CUP it is enough that one has, and that one wins. */
typedef enum { RESOLVED_NOT, RESOLVED_SHIFT, RESOLVED_REDUCE, RESOLVED_ERROR } Resolution;
Resolution grammar_resolve(const Grammar *grammar, RuleId rule, SymbolId terminal);

/* Whether a rule or a terminal with this precedence, which may be 0, can have a conflict resolved.
 */
static inline bool grammar_may_resolve(const Grammar *grammar, int precedence)
{
    return precedence > 0 || (grammar->info.cup_prec && grammar->level_count > 0);
}

/* "%left" and so on. */
const char *associativity_directive(Associativity associativity);
