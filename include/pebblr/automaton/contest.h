/* How the actions that want one cell of the table are judged, as in Bison. The reductions enter by
 * rising rule number. While the shift stands, each is weighed against it by precedence.
 *
 * CUP first chooses the earliest of the reductions, and weighs only that one against the shift. It
 * reports a conflict whoever wins, so here the reductions all stay in such a cell. */
#pragma once

#include "pebblr/automaton/table.h"

/* Contest contest = {grammar, terminal, shift}. */
typedef struct {
    const Grammar *grammar;
    SymbolId terminal;
    Action shift;      /* or accept; ACTION_ERROR if there is none, or none any more */
    bool forbidden;    /* by %nonassoc: the cell is an error, whatever reductions remain */
    size_t reductions; /* that remain */
    RuleId first_rule; /* of those */
    size_t entered;
    /* More than one reduction will enter. Only CUP's way needs it, and not for the winner. */
    bool several;
} Contest;

static inline Settlement contest_enter(Contest *contest, RuleId rule)
{
    bool as_cup = contest->grammar->info.cup_prec;
    bool first = contest->entered++ == 0;
    Settlement settlement = SETTLED_NOT;
    if (contest->shift.kind == ACTION_SHIFT && (first || !as_cup))
        settlement = grammar_settle(contest->grammar, rule, contest->terminal);
    if (as_cup && contest->several) {
        contest->reductions += settlement == SETTLED_ERROR;
        settlement = settlement == SETTLED_SHIFT ? SETTLED_NOT : settlement;
    }
    if (settlement == SETTLED_REDUCE || settlement == SETTLED_ERROR)
        contest->shift.kind = ACTION_ERROR;
    if (settlement == SETTLED_ERROR)
        contest->forbidden = true;
    else if (settlement != SETTLED_SHIFT && contest->reductions++ == 0)
        contest->first_rule = rule;
    return settlement;
}

static inline size_t contest_action_count(const Contest *contest)
{
    return contest->forbidden ? 0 : (contest->shift.kind != ACTION_ERROR) + contest->reductions;
}

/* Yacc's choice: the shift, else the earliest rule. */
static inline Action contest_winner(const Contest *contest)
{
    if (contest_action_count(contest) == 0)
        return (Action){ACTION_ERROR, 0};
    if (contest->shift.kind != ACTION_ERROR)
        return contest->shift;
    return (Action){ACTION_REDUCE, contest->first_rule};
}
