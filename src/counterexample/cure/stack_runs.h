/* Runs an LR table from one shift to the next on many stacks at once. At a conflict it takes Yacc's
 * choice, or every action. Equal stacks have equal numbers (stack_suffixes.h). */
#pragma once

#include "counterexample/stack_suffixes.h"

typedef VEC(SuffixId) TopList;

/* Some cells of a table, to ask for membership. A zeroed one is empty. */
typedef struct {
    Interner keys;
} CellSet;

CellSet cell_set(Arena *arena, CellList cells);
bool cell_set_has(const CellSet *set, StateId state, LookaheadId lookahead);

/* StackRuns runs = {.tops = &tops, .automaton = automaton}, and then what is free. The automaton
 * has the states of the one behind `tops`. All memory is in the arena of `tops`. */
typedef struct {
    StackSuffixes *tops;
    const Automaton *automaton;
    bool all_free;             /* every action is taken, at every conflict */
    const CellSet *free_cells; /* or only at these; may be NULL */

    TopList arrived; /* the stacks after the shift, or STACK_ACCEPTED */
    bool cut_short;  /* some run of reductions was too long to follow. It stays set. */
    size_t steps;

    LookaheadId lookahead;
    TopList waiting;
    VEC(size_t) seen_in; /* by stack: the round in which it last waited */
    size_t round;
    int32_t laps; /* the most empty laps that a stack may have in this round */
    Interner conflicts;
    VEC(TableCell) conflict_cells;
} StackRuns;

/* A round is runs_begin(), any calls of runs_add() and runs_act(), and runs_finish(). */
void runs_begin(StackRuns *runs, LookaheadId lookahead);
void runs_add(StackRuns *runs, SuffixId stack);
/* Adds what becomes of the stack by one action. */
void runs_act(StackRuns *runs, SuffixId stack, Action action);
/* Leaves `arrived` sorted and without repeats. */
void runs_finish(StackRuns *runs);

/* The stack after one action; STACK_ACCEPTED if that ends the parse. */
SuffixId runs_after(StackRuns *runs, SuffixId stack, Action action);
/* A cell of the table that has several actions. */
TableCell runs_conflict(StackRuns *runs, StateId state, LookaheadId lookahead);
