/* What most languages do with their operators, as far as rules and names tell. */
#pragma once

#include "pebblr/grammar/grammar.h"

enum { NO_RANK = -1 };

/* A → B t B */
bool rule_is_infix(const Grammar *grammar, RuleId number);
/* A → t B, where t is a minus, a plus or a negation that binds tightly. */
bool rule_is_sign(const Grammar *grammar, RuleId number);
bool terminal_is_infix(const Grammar *grammar, SymbolId terminal);

/* Of "+", "PLUS" and the like between two operands. Higher binds tighter. NO_RANK if unknown. */
int operator_rank(const char *name);
/* Of a sign: tighter than a product, looser than a power. */
int operator_sign_rank(void);
Associativity operator_associativity(int rank);

/* Arithmetic's order among operators, and else Yacc's shift. */
Resolution operator_usual_winner(const Grammar *grammar, RuleId number, SymbolId terminal);
