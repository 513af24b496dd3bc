/* Decides moves, by the pebble method's search or from an LR table, on any stack of a parse.
 * The decider lives in the arena given, where it also keeps what it has worked out. */
#pragma once

#include "pebblr/lr/table.h"
#include "pebblr/parse/lr/loop.h"
#include "pebblr/parse/lr/pebble_memo.h"

/* What the method sees right of the pebble: at least one terminal, and none past the end marker. */
typedef struct {
    SymbolId terminals[MAX_LOOKAHEAD];
    size_t count;
} Ahead;

typedef struct {
    Move move;    /* Yacc's choice, or NO_MOVE */
    size_t count; /* of the moves allowed */
} Decision;

typedef struct MoveDecider {
    Arena *arena;
    const Trace *trace;
    const Grammar *grammar;
    const Automaton *automaton;
    bool by_table; /* else by the pebble method's search */
    size_t reach;  /* the terminals in a full Ahead */
    Stacks stacks;
    Pebble *pebble;
    LoopWatch watch;
    size_t effort;         /* the moves tried out so far */
    Moves moves;           /* what decider_moves() returns */
    CellList *rows;        /* by state, once asked for */
    Interner cells;        /* pairs of a state and a terminal */
    VEC(Moves) cell_moves; /* beside the cells: see decider_possible_moves() */

    struct MoveDecider *by_rules;  /* see decider_by_rules() */
    size_t blame_effort;           /* spent on finding the causes of errors */
    const struct Rulings *rulings; /* see decider_rulings() */
} MoveDecider;

/* The trace may go on growing. */
MoveDecider *decider_create(Arena *arena, const Trace *trace);
/* Frees the trial stacks. */
void decider_forget_trials(MoveDecider *decider);

Ahead decider_ahead(const MoveDecider *decider, SymbolId inserted, size_t position);
Ahead decider_ahead_at(const MoveDecider *decider, size_t step);
/* The table's column for it, or NO_LOOKAHEAD. */
LookaheadId decider_column(const MoveDecider *decider, Ahead ahead);

/* With more than one token of lookahead a parser that recovers must first get to the token that is
 * wrong. So where its cell is blank it takes the cell whose lookahead agrees longest. */
Decision decider_decide(MoveDecider *decider, Stack stack, Ahead ahead);
/* The moves allowed, Yacc's choice first. The list is valid until the next call. */
const Moves *decider_moves(MoveDecider *decider, Stack stack, Ahead ahead);
/* The moves that the state may make when `next` comes next, whatever stands below and follows. */
Moves decider_possible_moves(MoveDecider *decider, StateId state, SymbolId next);

/* Shows the watch the stack that a reduction has left, and returns whether that closes a loop. */
bool decider_loops(MoveDecider *decider, LoopWatch *watch, Stack stack, SymbolId next, size_t time);

typedef struct {
    bool shifted, accepted; /* neither, if the parser got stuck */
    bool met_conflict;
    Stack stack;
} Advance;

/* Tries out the reductions up to the next shift, and that shift. */
Advance decider_advance(MoveDecider *decider, Stack stack, Ahead ahead);
/* How many tokens from `position` on would be shifted. It is `most` if so many are, or if the
 * input is accepted. */
size_t decider_distance(MoveDecider *decider, Stack stack, size_t position, size_t most);

bool moves_include(const Moves *moves, Move move);
Move move_of_action(Action action);
/* Takes out of a list of survivors the moves that lose by the precedence declarations, as in a cell
 * of a table. Returns the rule whose precedence took out the shift, or NO_RULE. */
RuleId moves_resolve(const Grammar *grammar, SymbolId next, Moves *moves);
