/* An LR parser that works on a set of stacks at once, a round at a time: from one shift to the
 * next. At a conflict it takes Yacc's choice, or tries every action as a GLR parser does. All its
 * memory is in the arena of its StackSuffixes. */
#pragma once

#include "counterexample/stack_suffixes.h"

typedef VEC(SuffixId) SuffixList;

/* Some cells of a table, to ask for membership. A zeroed one is empty. */
typedef struct {
    Interner keys;
} CellSet;

CellSet cell_set(Arena *arena, CellList cells);
bool cell_set_has(const CellSet *set, StateId state, LookaheadId lookahead);

/* Set the first four fields, and leave the rest zeroed. The automaton must have the same states as
 * the one behind `suffixes`. */
typedef struct {
    StackSuffixes *suffixes;
    const Automaton *automaton;
    bool tries_all;              /* every action is taken, at every conflict */
    const CellSet *tries_all_in; /* or only at these; may be NULL */

    SuffixList arrived; /* the stacks after the shift, or STACK_ACCEPTED */
    bool cut_short;     /* some chain of reductions was too long to follow. It stays set. */
    size_t steps;

    LookaheadId lookahead;
    SuffixList waiting;  /* the stacks of this round that may still reduce */
    VEC(size_t) seen_in; /* by stack: the round in which it last waited */
    size_t round;
    int32_t most_cycles; /* the most nullable cycles that a stack may have in this round */
    Interner conflicts;
    VEC(TableCell) conflict_cells; /* beside the keys of `conflicts` */
} MultiParser;

/* A round is multi_begin(), any calls of multi_add() and multi_add_after(), and multi_finish(). */
void multi_begin(MultiParser *parser, LookaheadId lookahead);
void multi_add(MultiParser *parser, SuffixId stack);
/* Adds what becomes of the stack by one action. */
void multi_add_after(MultiParser *parser, SuffixId stack, Action action);
/* Leaves `arrived` sorted and without repeats. */
void multi_finish(MultiParser *parser);

/* The stack after one action; STACK_ACCEPTED if that ends the parse. */
SuffixId multi_step(MultiParser *parser, SuffixId stack, Action action);
/* A cell of the table that has several actions. It is worked out once and kept. */
TableCell multi_conflict(MultiParser *parser, StateId state, LookaheadId lookahead);
