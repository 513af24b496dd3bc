/* How the actions that want one cell of the table are judged, as in Bison. The reductions enter by
 * rising rule number. While the shift stands, each is weighed against it by precedence.
 *
 * CUP first chooses the earliest of the reductions, and weighs only that one against the shift. It
 * reports a conflict whoever wins, so here the reductions all stay in such a cell. */
#pragma once

#include "pebblr/lr/table.h"

/* The level whose declaration decides between a rule and a terminal: the higher of the two. */
static inline int deciding_level(const Grammar *grammar, RuleId rule, SymbolId terminal)
{
    return MAX(grammar->rules[rule].precedence, grammar->symbols[terminal].precedence);
}

/* The caller sets `grammar`, `terminal`, `shift` and `several`. The rest starts at zero. */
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
} CellResolver;

static inline Resolution resolver_enter(CellResolver *resolver, RuleId rule)
{
    bool as_cup = resolver->grammar->info.cup_prec;
    bool first = resolver->entered++ == 0;
    Resolution resolution = RESOLVED_NOT;
    if (resolver->shift.kind == ACTION_SHIFT && (first || !as_cup))
        resolution = grammar_resolve(resolver->grammar, rule, resolver->terminal);
    if (as_cup && resolver->several) {
        resolver->reductions += resolution == RESOLVED_ERROR;
        resolution = resolution == RESOLVED_SHIFT ? RESOLVED_NOT : resolution;
    }
    if (resolution == RESOLVED_REDUCE || resolution == RESOLVED_ERROR)
        resolver->shift.kind = ACTION_ERROR;
    if (resolution == RESOLVED_ERROR)
        resolver->forbidden = true;
    else if (resolution != RESOLVED_SHIFT && resolver->reductions++ == 0)
        resolver->first_rule = rule;
    return resolution;
}

static inline size_t resolver_action_count(const CellResolver *resolver)
{
    return resolver->forbidden ? 0 : (resolver->shift.kind != ACTION_ERROR) + resolver->reductions;
}

/* Yacc's choice: the shift, else the earliest rule. */
static inline Action resolver_winner(const CellResolver *resolver)
{
    if (resolver_action_count(resolver) == 0)
        return (Action){ACTION_ERROR, 0};
    if (resolver->shift.kind != ACTION_ERROR)
        return resolver->shift;
    return (Action){ACTION_REDUCE, resolver->first_rule};
}
