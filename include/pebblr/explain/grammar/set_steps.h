/* A grammar's sets of terminals as they are worked out by hand, one addition a step, and the reason
 * for each step in words. The steps live in the arena given. */
#pragma once

#include "pebblr/base/relation.h"
#include "pebblr/explain/printer.h"

/* A predict set belongs to a rule, every other to a nonterminal: that is the set's owner. */
typedef enum {
    SET_LEADING,
    SET_TRAILING,
    SET_PREDICT,
    SET_NULLABLE, /* has no members: its step finds the owner nullable */
    SET_FIRST,
    SET_FOLLOW,
    SET_KIND_COUNT
} SetKind;

typedef struct {
    SetKind kind;
    int32_t owner;
    BitSet added;
    int round; /* from 1, for each kind */

    /* The set that the members are taken from. Each set of a terminal holds just that terminal. */
    SetKind source_kind;
    SymbolId source; /* NO_SYMBOL for nullable */

    RuleId rule;   /* NO_RULE where the end marker follows the start symbol */
    int owner_at;  /* the owner's place in the right side for Follow, else NO_POSITION */
    int source_at; /* the source's place in the right side, or NO_POSITION */
} SetStep;

typedef struct {
    const Grammar *grammar;
    SetKind first_kind, last_kind; /* the kinds that are worked out, one after the other */
    VEC(SetStep) list;
    Adjacency of_owner; /* the places in `list` of each owner's steps */
} SetSteps;

/* Nullable, First and Follow. NULL if there would be more than half a million steps. */
const SetSteps *set_steps_first_follow(Arena *arena, const Grammar *grammar);
/* The sets behind the operator-precedence table. The grammar must be an operator grammar. */
const SetSteps *set_steps_leading_trailing(Arena *arena, const Grammar *grammar);
/* The sets behind the LL(1) table. Here a step may add nothing new. */
const SetSteps *set_steps_predict(Arena *arena, const Grammar *grammar);

/* The last of the first `taken` steps. NULL for 0, and past the end. */
const SetStep *set_steps_latest(const SetSteps *steps, size_t taken);
/* What a set holds after `taken` steps. */
BitSet set_steps_members(Arena *arena, const SetSteps *steps, size_t taken, SetKind kind,
                         int32_t owner);
/* The place of the first step of that kind, for that owner and adding that terminal; either may be
 * NO_SYMBOL for any. The number of steps if there is none. */
size_t set_steps_search(const SetSteps *steps, SetKind kind, int32_t owner, SymbolId terminal);

/* "First" */
const char *set_kind_name(SetKind kind);
/* "First(E)", "Predict(3)" */
const char *say_set_name(const Printer *printer, SetKind kind, int32_t owner);
const char *say_set_step(const Printer *printer, const SetStep *step);
/* The same for a view that shows the rule and the sets. Where long names would take it past two
 * rows, it cites the rule by its number and counts the new members. */
const char *say_set_step_briefly(const Printer *printer, const SetStep *step);
/* The step's rule with the symbols lit that cause it; of a rule with more than `most` symbols, the
 * part round them. */
const char *say_set_step_rule(const Printer *printer, const SetStep *step, int most);
