/* The parsing methods, their names and what kind each is. */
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

typedef enum {
    FAMILY_PEBBLE,
    FAMILY_LR0,
    FAMILY_SLR,
    FAMILY_LALR,
    FAMILY_IELR,
    FAMILY_CANONICAL,
    FAMILY_PRECEDENCE,
    FAMILY_EARLEY,
    FAMILY_LL
} Family;

/* The most lookahead that any method has. */
enum { MAX_LOOKAHEAD = 3 };

const char *method_name(Method method);  /* "lalr1" */
const char *method_title(Method method); /* "LALR(1)" */
Family method_family(Method method);
/* The tokens of lookahead: 0 for LR(0). */
int method_lookahead(Method method);
/* LALR with so many tokens of lookahead, but at least one. */
Method method_lalr(int lookahead);
/* LR(0) to LR(3): the methods that add S' → S and make an action table. */
bool method_has_lr_table(Method method);
/* Those and the pebble method. */
bool method_has_automaton(Method method);

/* Reads "lalr1", "LALR(1)", "lalr" and the like. NO_METHOD for anything else. */
Method method_named(const char *name);
/* The names, for a hint. */
const char *method_choices(void);
