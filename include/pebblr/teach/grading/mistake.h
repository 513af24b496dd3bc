/* Compares an answer with the right one, and explains the first difference: what is missing and
 * what calls for it, or what is too many and the likely slip. */
#pragma once

#include "pebblr/teach/grading/answer.h"

typedef struct {
    size_t count;     /* of differences; 0 if the answer is right */
    const char *text; /* styled; explains the first */
    /* What the first is about, where that is one of these; else NO_SYMBOL and NO_ITEM. */
    SymbolId symbol;
    ItemId item;
} Mistake;

#define NO_MISTAKE ((Mistake){0, NULL, NO_SYMBOL, NO_ITEM})

/* ε may stand in the First set of a nullable symbol or be left out, since books differ. */
Mistake mistake_in_first(const Printer *printer, SymbolId nonterminal, const SetAnswer *answer);
Mistake mistake_in_follow(const Printer *printer, SymbolId nonterminal, const SetAnswer *answer);
/* Why a member is one. */
const char *reason_in_first(const Printer *printer, SymbolId nonterminal, SymbolId terminal);
const char *reason_in_follow(const Printer *printer, SymbolId nonterminal, SymbolId terminal);

typedef struct {
    const Automaton *automaton;
    StateId state;
    StateId source;          /* whose successor it is; NO_STATE if the kernel was given */
    const char *source_name; /* as the student calls it */
    bool lookaheads;         /* whether they are compared too */
} ItemTask;

Mistake mistake_in_items(const Printer *printer, const ItemTask *task, const ItemAnswer *answer);
/* Adds the first `count` items of a set to an answer. Those that have no lookaheads there get
 * theirs. */
void answer_add_items(Arena *arena, ItemAnswer *answer, const Automaton *automaton,
                      const ItemSet *set, size_t count);

enum { NO_LABEL = -1 };

/* How a student numbers states and rules. A zeroed Numbering is the printer's own. */
typedef struct {
    const int32_t *labels; /* by state; NO_LABEL for one that the student lacks */
    int rule_offset;       /* their number of a rule, less ours */
    bool any_target;       /* the states after shifts and gotos are not compared */
} Numbering;

/* The entries of a state's row, in our numbers, with states counted from 0. */
RowAnswer row_of_state(Arena *arena, const Automaton *automaton, StateId state);
/* Whether the student's entry is `right`, which is one of row_of_state(). */
bool row_entry_matches(const Printer *printer, const Numbering *numbering, const RowEntry *entry,
                       const RowEntry *right);
/* A student's entry as they would write it: "s5", "r2", "8". */
const char *say_row_entry(const Printer *printer, const RowEntry *entry);
/* One of row_of_state() in the student's numbers. */
RowEntry row_entry_renumbered(const Printer *printer, const Numbering *numbering, RowEntry right);

Mistake mistake_in_row(const Printer *printer, const Automaton *automaton, StateId state,
                       const RowAnswer *answer, const Numbering *numbering);

/* The mistake's text, followed by how many more differences there are. */
const char *mistake_sentence(const Printer *printer, const Mistake *mistake);
