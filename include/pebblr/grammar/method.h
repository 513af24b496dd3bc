/* The parsing methods, with one row of facts for each. Code asks the row what a method has and
 * does, and so serves a new method without knowing its name. */
#pragma once

#include <stdbool.h>

typedef enum {
    METHOD_PEBBLE,
    METHOD_LR0,
    METHOD_SLR1,
    METHOD_LALR1,
    METHOD_IELR1,
    METHOD_LR1,
    METHOD_SLR2,
    METHOD_LALR2,
    METHOD_LR2,
    METHOD_SLR3,
    METHOD_LALR3,
    METHOD_LR3,
    METHOD_PRECEDENCE,
    METHOD_EARLEY,
    METHOD_LL1,
    METHOD_COUNT,
    NO_METHOD = METHOD_COUNT
} Method;

/* The most lookahead that any method has. */
enum { MAX_LOOKAHEAD = 3 };

/* The algorithm that reads an input. The LR driver also serves the pebble method. */
typedef enum {
    PARSER_LR,
    PARSER_PRECEDENCE,
    PARSER_LL,
    PARSER_EARLEY,
    PARSER_KIND_COUNT
} ParserKind;

typedef enum {
    STATES_NONE,
    STATES_LR0,      /* the LR(0) item sets */
    STATES_SPLIT,    /* those, split where merging would change an action; precedence has a say */
    STATES_CANONICAL /* item sets that differ in any lookahead stay apart */
} StateKind;

typedef enum {
    TABLE_NONE,
    TABLE_TRANSITIONS, /* the automaton alone: the parser searches it for each move */
    TABLE_ACTIONS,     /* action and goto */
    TABLE_RELATIONS,   /* ⋖ ≐ ⋗ */
    TABLE_PREDICTIONS, /* a rule for a nonterminal and a terminal */
    TABLE_KIND_COUNT
} TableKind;

/* In which columns of an action table a complete item is reduced, from the most to the fewest. */
typedef enum {
    REDUCE_UNTABLED, /* there is no action table */
    REDUCE_ALWAYS,
    REDUCE_ON_FOLLOW,    /* those of Follow of its left side */
    REDUCE_ON_LOOKAHEADS /* those that the item has in that state */
} ReduceRule;

/* The words and the numbering of the course that a method comes from. */
typedef struct {
    const char *dot, *closure, *go_to;
    bool goto_closes;         /* whether `go_to` includes the closure */
    const char *on_stack;     /* "on the stack" */
    const char *automaton;    /* "prefix"; NULL if it is named after the method */
    const char *paths;        /* what the automaton's paths are, as a clause */
    const char *state_letter; /* before a state's number; with none, sentences say "state 4" */
    int first_state;
    const char *end_marker; /* NULL for the grammar's own */
} Terms;

typedef struct {
    const char *name;    /* "lalr1" */
    const char *title;   /* "LALR(1)" */
    const char *phrase;  /* inside a sentence, if that is not the title: "the pebble method" */
    const char *summary; /* a sentence or two for the menu */
    const char *guide;   /* for a method without states, what it does instead, as a predicate */
    const Terms *terms;
    int lookahead; /* in tokens: 0 for LR(0) */
    ParserKind parser;
    StateKind states;
    TableKind table;
    ReduceRule reduces;
} MethodInfo;

const MethodInfo *method_info(Method method);

const char *method_name(Method method);
const char *method_title(Method method);
const char *method_phrase(Method method);
/* What stands before the word "automaton": "prefix" or "LALR(1)". */
const char *method_automaton_title(Method method);
int method_lookahead(Method method);

bool method_has_automaton(Method method);
/* An action table, made for the grammar with S' → S added. */
bool method_has_lr_table(Method method);
/* Whether the items of its states carry lookaheads. */
bool method_has_item_lookaheads(Method method);

/* LALR with so many tokens of lookahead, but at least one. */
Method method_lalr(int lookahead);
/* Canonical LR, likewise. */
Method method_lr(int lookahead);

/* From the weakest to the strongest: each takes every grammar that those before it take. */
enum { LR_HIERARCHY_COUNT = 6 };
extern const Method LR_HIERARCHY[LR_HIERARCHY_COUNT];
/* For two methods with LR tables: whether `a` has less lookahead than `b`, or as much but tells
 * fewer cases apart by it. */
bool method_is_weaker(Method a, Method b);

/* The method whose table shows this one's conflicts. A parser that searches the automaton is at a
 * loss exactly where canonical LR(1) has a conflict. */
Method conflict_method(Method method);

/* Reads "lalr1", "LALR(1)", "lalr" and the like. NO_METHOD for anything else. */
Method method_named(const char *name);
/* The names, for a hint. */
const char *method_choices(void);
