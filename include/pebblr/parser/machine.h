/* Decides moves, by the pebble method's search or from an LR table, on any stack of a parse. */
#pragma once

#include "pebblr/automaton/table.h"
#include "pebblr/parser/loop.h"
#include "pebblr/parser/pebble.h"

enum { MAX_LOOKAHEAD = 3 };

/* What the method sees right of the pebble: at least one terminal, and none past the end marker. */
typedef struct {
    SymbolId terminals[MAX_LOOKAHEAD];
    size_t count;
} Ahead;

typedef struct {
    Move move;    /* Yacc's choice, or NO_MOVE */
    size_t count; /* of the moves allowed */
} Decision;

typedef struct Machine {
    Arena *arena;
    const Run *run;
    const Grammar *grammar;
    const Automaton *automaton;
    bool by_table;
    size_t reach; /* the terminals in a full Ahead */
    Stacks stacks;
    Pebble *pebble;
    LoopWatch watch;
    size_t effort; /* the moves tried out so far */
    Moves moves;
    CellList *rows; /* by state, once asked for */
    Interner cells; /* pairs of a state and a terminal */
    VEC(Moves) cell_moves;

    struct Machine *by_rules;      /* see machine_by_rules() */
    size_t blame_effort;           /* spent on finding the causes of errors */
    const struct Rulings *rulings; /* see machine_rulings() */
} Machine;

/* The run may go on growing. */
Machine *machine_create(Arena *arena, const Run *run);
/* Frees the trial stacks. */
void machine_forget_trials(Machine *machine);

Ahead machine_ahead(const Machine *machine, SymbolId inserted, size_t position);
Ahead machine_ahead_at(const Machine *machine, size_t step);
/* The table's column for it, or NO_LOOKAHEAD. */
LookaheadId machine_column(const Machine *machine, Ahead ahead);

/* With more than one token of lookahead a parser that recovers must first get to the token that is
 * wrong. So where its cell is blank it takes the cell whose lookahead agrees longest. */
Decision machine_decide(Machine *machine, Stack stack, Ahead ahead);
/* The moves allowed, Yacc's choice first. The list is valid until the next call. */
const Moves *machine_moves(Machine *machine, Stack stack, Ahead ahead);
/* The moves that the state may make when `next` comes next, whatever stands below and follows. */
Moves machine_possible_moves(Machine *machine, StateId state, SymbolId next);

/* Shows the watch the stack that a reduction has left, and returns whether that closes a loop. */
bool machine_loops(Machine *machine, LoopWatch *watch, Stack stack, SymbolId next, size_t time);

typedef struct {
    bool shifted, accepted; /* neither, if the parser got stuck */
    bool met_conflict;
    Stack stack;
} Advance;

/* Tries out the reductions up to the next shift, and that shift. */
Advance machine_advance(Machine *machine, Stack stack, Ahead ahead);
/* How many tokens from `position` on would be shifted; `most` if all are, or the parse ends well.
 */
size_t machine_distance(Machine *machine, Stack stack, size_t position, size_t most);

bool moves_include(const Moves *moves, Move move);
Move move_of_action(Action action);
