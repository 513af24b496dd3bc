/* Nullable, First and Follow as they are worked out by hand: go through the rules in order, round
 * after round, until nothing changes. Each addition is a step. All lives in the arena given. */
#pragma once

#include "pebblr/base/relation.h"
#include "pebblr/explain/printer.h"

typedef enum { SET_NULLABLE, SET_FIRST, SET_FOLLOW } SetKind;

enum { NO_POSITION = -1 };

typedef struct {
    SetKind kind;
    SymbolId symbol; /* the nonterminal that is found nullable, or whose set grows */
    BitSet added;
    int round; /* from 1, for each kind */

    RuleId rule;   /* NO_RULE where the end marker follows the start symbol */
    int symbol_at; /* for Follow, where `symbol` stands in the right side */
    /* Where the symbol stands whose First set is added. NO_POSITION if it is the left side's Follow
     * set that is added, or nothing. */
    int source_at;
} SetStep;

typedef struct {
    VEC(SetStep) list;   /* all of nullable, then of First, then of Follow */
    Adjacency of_symbol; /* the numbers of each symbol's steps */
} SetSteps;

/* NULL if there would be more than half a million. */
const SetSteps *set_steps_find(Arena *arena, const Grammar *grammar);

/* The symbol's First or Follow set once `taken` steps have been taken. */
BitSet set_steps_members(Arena *arena, const SetSteps *steps, size_t taken, SetKind kind,
                         SymbolId symbol);
/* The first step of that kind, for that symbol and adding that terminal; either may be NO_SYMBOL
 * for any. The number of steps if there is none. */
size_t set_steps_search(const SetSteps *steps, SetKind kind, SymbolId symbol, SymbolId terminal);

/* "First(E)" */
const char *say_set_name(const Printer *printer, SetKind kind, SymbolId symbol);
/* The step's rule with the symbols lit that cause it. */
const char *say_set_step_rule(const Printer *printer, const SetStep *step);
const char *say_set_step(const Printer *printer, const SetStep *step);
