/* What most languages do with their operators, as far as rules and names tell. It guesses which of
 * the cures for a conflict the user wants. */
#pragma once

#include "pebblr/grammar/grammar.h"

enum { NO_RANK = -1 };

/* A → B t B */
bool rule_is_infix(const Grammar *grammar, RuleId number);
/* A → t B, where t is a minus, a plus or a negation that binds tightly. */
bool rule_is_sign(const Grammar *grammar, RuleId number);
bool terminal_is_infix(const Grammar *grammar, SymbolId terminal);

/* The usual rank of "+", "PLUS" and the like between two operands. Higher binds tighter. NO_RANK
 * for a name that is not known. */
int operator_rank(const char *name);
/* Of a sign: tighter than a product, looser than a power. */
int operator_sign_rank(void);
Associativity operator_associativity(int rank);

/* Who wins between reducing by the rule and shifting the terminal: the tighter operator by the
 * order of arithmetic, and else the shift, as in Yacc. */
Resolution operator_usual_winner(const Grammar *grammar, RuleId number, SymbolId terminal);
