/* Recovery by the rules that hold the token `error`, step for step as in a parser made by Bison.
 * From the first error on, a rule whose action names yyerrok or yyclearin has that effect. */
#pragma once

#include "pebblr/parse/lr/decide.h"

/* What Yacc keeps beside its stack. It starts zeroed. */
typedef struct {
    int shifts_owed; /* before another error is reported; yyerrok makes it 0 */
    /* Yacc reads the next token only in a state that has a choice, and yyclearin throws away only
     * a token that is read. The steps from `unchecked` on may have read it too. */
    bool has_lookahead;
    size_t unchecked;
} ErrorState;

/* To be called after each shift and each reduction of the parse. The second may skip a token. */
void error_rules_after_shift(ErrorState *state, const Trace *trace);
void error_rules_after_reduction(ErrorState *state, MoveDecider *decider, Trace *trace);

/* At a blank cell: records the error unless Yacc keeps quiet, and goes on. False if it gives up. */
bool recover_by_error_rules(ErrorState *state, MoveDecider *decider, Trace *trace);

/* What Yacc puts in the blank cells of a row: its commonest reduction, unless it shifts `error`.
 * A cell that %nonassoc has emptied stays empty. NO_RULE if there is none. */
RuleId default_reduction(MoveDecider *decider, StateId state, SymbolId next);

/* Whether the last error repeats an earlier one, because yyerrok came before a token was used up.
 * Yacc would report it for ever; recovery gives up. */
bool error_rules_are_endless(const Trace *trace);
/* Whether the next step skips a token because of yyclearin. */
bool error_rules_clear_at(const Trace *trace, size_t step);
bool error_rules_have_yyerrok(const Grammar *grammar);
