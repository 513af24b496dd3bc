/* The four ways in which an LR parser can go on after a syntax error.
 *
 * Each either makes its steps at once or plans edits to the tokens ahead. Each gets a token shifted
 * or skipped before the next error, or gives up, so a parse always ends. Yacc's error rules are in
 * error_rules.h. */
#pragma once

#include "pebblr/parse/lr/decide.h"

/* A terminal to insert, or one of these. */
typedef int32_t TokenEdit;

enum { EDIT_KEEP = -1, EDIT_SKIP = -2 };

typedef VEC(TokenEdit) TokenEdits;

/* Yacc reports no error, and grmtools trusts no repair, until so many tokens are shifted. */
enum { SHIFTS_TO_RECOVER = 3 };

/* Whether recovery may throw away the token at the position. The end marker must stay. */
bool recovery_may_skip(const Trace *trace, size_t position);
/* Whether it may insert the terminal: neither the end marker nor `error`. */
bool recovery_may_insert(const Grammar *grammar, SymbolId terminal);
/* Whether the effort that a whole parse may spend on trying moves out is gone. */
bool recovery_is_exhausted(const MoveDecider *decider);

/* The terminals that panic mode looks for: the end marker, the semicolon, and those that only ever
 * close a rule of several symbols, as ) and `end` do. */
BitSet panic_synchronisers(Arena *arena, const Grammar *grammar);

/* Where the parse goes on: with `symbol` pushed on `stack`, at the token at `position`. */
typedef struct {
    Stack stack;
    SymbolId symbol;
    size_t position;
} Resumption;

/* Pops and skips up to there, and pushes the symbol. */
void recovery_resume(MoveDecider *decider, Trace *trace, Resumption at);

/* Each returns false if it gives up. */
bool recover_in_panic(MoveDecider *decider, Trace *trace, const BitSet *synchronisers);
bool plan_phrase_edit(MoveDecider *decider, TokenEdits *plan);
bool plan_cheapest_repair(MoveDecider *decider, TokenEdits *plan);
