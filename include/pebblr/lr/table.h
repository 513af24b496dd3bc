/* The action table of an automaton built with an LR method. Cells are worked out when asked for.
 * The goto part is automaton_goto(). Results live in the arena given, except for the columns,
 * which the automaton keeps. */
#pragma once

#include "pebblr/lr/automaton.h"

typedef enum { ACTION_ERROR, ACTION_SHIFT, ACTION_REDUCE, ACTION_ACCEPT } ActionKind;

typedef struct {
    ActionKind kind;
    int32_t target; /* the state shifted to, or the rule reduced by */
} Action;

/* Any two shifts are alike, so that the tables of two methods can be compared. */
static inline bool actions_alike(Action a, Action b)
{
    return a.kind == b.kind && (a.kind != ACTION_REDUCE || a.target == b.target);
}

/* An action that a precedence declaration took out of a cell. */
typedef struct {
    Action action;
    RuleId rule; /* whose precedence was compared with the terminal's */
    Resolution resolution;
} DiscardedAction;

typedef struct {
    StateId state;
    LookaheadId lookahead;
    /* Shift or accept first, then reductions by rising rule: the first is Yacc's choice. */
    const Action *actions;
    size_t count;
    const DiscardedAction *discarded;
    size_t discarded_count;
} TableCell;

/* The cell's actions and then its discarded ones: `index` is below count + discarded_count. */
static inline Action cell_action_or_discarded(const TableCell *cell, size_t index)
{
    return index < cell->count ? cell->actions[index] : cell->discarded[index - cell->count].action;
}

typedef struct {
    const TableCell *items;
    size_t count;
} CellList;

typedef struct {
    const LookaheadId *ids;
    size_t count;
} LookaheadList;

typedef struct {
    size_t shift_reduce, reduce_reduce;
} ConflictCount;

static inline size_t conflict_total(ConflictCount count)
{
    return count.shift_reduce + count.reduce_reduce;
}

/* The columns of the action part, in the order shown. */
LookaheadList table_columns(Arena *arena, const Automaton *automaton);

TableCell table_cell(Arena *arena, const Automaton *automaton, StateId state,
                     LookaheadId lookahead);
/* The cells of a state that hold an action, kept or discarded, in the order of the columns. */
CellList table_row(Arena *arena, const Automaton *automaton, StateId state);

/* Yacc's choice, without allocating. `count`, which may be NULL, gets the number of actions. */
Action table_decide(const Automaton *automaton, StateId state, LookaheadId lookahead,
                    size_t *count);

/* Whether the cell holds an action, kept or discarded. */
bool table_cell_is_used(const Automaton *automaton, StateId state, LookaheadId lookahead);

/* The lookaheads under which the method reduces a rule in a state, before precedence has its say.
 * Empty unless the rule is complete there. The set belongs to the automaton. */
BitSet table_reduce_set(const Automaton *automaton, StateId state, RuleId rule);

/* Counted as Bison counts them. */
ConflictCount table_conflict_count(const Automaton *automaton);
ConflictCount table_state_conflict_count(Arena *arena, const Automaton *automaton, StateId state);
bool table_state_has_conflict(const Automaton *automaton, StateId state);
/* The cells with several actions, by state and column. */
CellList table_conflicts(Arena *arena, const Automaton *automaton);
CellList table_first_conflicts(Arena *arena, const Automaton *automaton, size_t most);
/* Those of one state. */
CellList table_row_conflicts(Arena *arena, const Automaton *automaton, StateId state);
