/* The making of an automaton, a step at a time.
 *
 * The start state is made first. Then each state in turn is the source of its transitions. Making a
 * state takes one step for its kernel, one for each nonterminal whose rules join the closure or
 * gain lookaheads, and one to say that it is new. A kernel that was seen before is not closed
 * again. Nothing is recorded: a step is worked out from the finished automaton and a cursor. */
#pragma once

#include "pebblr/explain/printer.h"

typedef enum { BUILD_NOTHING, BUILD_KERNEL, BUILD_CLOSE, BUILD_VERDICT, BUILD_FINISHED } BuildPhase;

/* A zeroed cursor stands before the first step. */
typedef struct {
    BuildPhase phase;
    StateId source;    /* NO_STATE while the start state is made */
    size_t transition; /* among the source's */
    size_t insertion;  /* counts the steps of BUILD_CLOSE from 1 */
} BuildCursor;

/* One step of a closure: the item at `cause` has the dot before a nonterminal, whose items stand
 * from `first` on. */
typedef struct {
    size_t cause, first, count;
    bool widens;    /* the items were there, and only gain lookaheads */
    BitSet offered; /* the lookaheads that the cause gives them */
    BitSet gained;  /* those that they did not have */
} Insertion;

typedef struct {
    BuildCursor cursor;
    size_t states_found;
    /* The rest is empty in BUILD_NOTHING and BUILD_FINISHED. */
    ItemSet source_items;
    TransitionList transitions; /* of the source */
    SymbolId symbol;            /* NO_SYMBOL for the start state */
    StateId target;
    bool is_new;
    ItemSet set; /* of the target, so far */
    /* Beside the kernel, if items have lookaheads: those that come from this source. Where a method
     * pools lookaheads, the kernel has others too. */
    BitSet *carried;
    Insertion insertion; /* in BUILD_CLOSE */
} BuildStep;

/* Results live in `arena`, which also takes what the cursor functions need for their work. */
BuildStep build_step(Arena *arena, const Automaton *automaton, BuildCursor cursor);

/* These return false, and leave the cursor, at either end. */
bool build_next(Arena *arena, const Automaton *automaton, BuildCursor *cursor);
bool build_back(Arena *arena, const Automaton *automaton, BuildCursor *cursor);
/* To the step at which the next (1) or the previous (-1) state is found to be new. */
bool build_skip(Arena *arena, const Automaton *automaton, BuildCursor *cursor, int direction);

/* The step that moves the dot over the symbol; the state must have that transition. */
BuildCursor build_cursor_of_goto(Arena *arena, const Automaton *automaton, StateId source,
                                 SymbolId symbol);
/* The step that begins making the state. */
BuildCursor build_cursor_of_state(Arena *arena, const Automaton *automaton, StateId state);
/* The step at which the item joins the state. False if it never does. */
bool build_cursor_of_item(Arena *arena, const Automaton *automaton, StateId state, ItemId item,
                          BuildCursor *cursor);

/* Whether the kernel has lookaheads that did not come from this source. */
bool build_step_merges_lookaheads(const BuildStep *step);
/* An earlier state with the same items but other lookaheads, or NO_STATE. */
StateId build_earlier_isocore(const Automaton *automaton, StateId state);

/* "CLOS(SHIFT(q1, '('))": what is being worked out. */
const char *say_build_formula(const Printer *printer, const BuildStep *step);
/* Why the step is taken. */
const char *say_build_step(const Printer *printer, const Automaton *automaton,
                           const BuildStep *step);
/* Where the step's lookaheads come from, a line for each part of the computation. None if
 * the items have no lookaheads. */
Strings say_build_lookaheads(const Printer *printer, const Automaton *automaton,
                             const BuildStep *step);
/* Like say_marked_lookaheads(), but of many it names only the stressed ones. */
const char *say_brief_lookaheads(const Printer *printer, const Automaton *automaton,
                                 const BitSet *set, const BitSet *stressed);
/* Lookaheads, with the members of `stressed`, which may be NULL, lit. */
const char *say_marked_lookaheads(const Printer *printer, const Automaton *automaton,
                                  const BitSet *set, const BitSet *stressed);
