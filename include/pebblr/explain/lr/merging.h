/* LALR as textbooks define it: the canonical LR states with one core, merged one by one.
 * The steps are worked out from the two finished automata, and live in the arena given. */
#pragma once

#include "pebblr/base/relation.h"
#include "pebblr/explain/printer.h"

/* Adds one canonical state to those before it in its group. */
typedef struct {
    StateId merged;         /* the LALR state, which names the group */
    size_t member;          /* the place in the group of the state that joins; at least 1 */
    LookaheadId conflict;   /* on which this merge makes a conflict, or NO_LOOKAHEAD */
    Action before, joining; /* that conflict is between these, each of which one side lacks */
} Merge;

typedef struct {
    const Automaton *canonical, *lalr;
    Adjacency groups; /* from each LALR state to the canonical states with its core */
    VEC(Merge) merges;
    size_t conflicting; /* how many of them make a conflict */
} Merging;

/* The automata have the same length of lookahead. */
const Merging *merging_create(Arena *arena, const Automaton *canonical, const Automaton *lalr);
StateList merging_group(const Merging *merging, StateId merged);

/* The items of a merge, with three sets of lookaheads beside them. */
typedef struct {
    ItemId *items;
    size_t count, kernel_count;
    BitSet *before, *joining, *after;
} MergedItems;

MergedItems merging_items(Arena *arena, const Merging *merging, Merge merge);

/* "3 + 6": the first `count` states of a group; … stands for the middle of a long one. */
const char *say_merged_states(const Printer *printer, StateList group, size_t count);
const char *say_merging_begins(const Printer *printer, const Merging *merging);
const char *say_merge(const Printer *printer, const Merging *merging, Merge merge);
const char *say_merging_ends(const Printer *printer, const Merging *merging);
