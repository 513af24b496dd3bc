/* What follows from the rules alone: useful symbols, nullable, First, Follow and cycles.
 * grammar_assemble() ends with these. Results live in the arena given. */
#pragma once

#include "pebblr/base/relation.h"
#include "pebblr/grammar/grammar.h"

/* `derives` is a flag for each symbol. Flags every nonterminal that derives a string of flagged
 * symbols. With the terminals flagged at first, this finds the nonterminals that derive a
 * sentence; with none, the nullable ones. */
void grammar_mark_deriving(Arena *scratch, const Grammar *grammar, bool *derives);

/* Marks the useful symbols and rules, fills rules_of and warns of the rest. False, with an error,
 * if the start symbol derives no sentence. */
bool grammar_find_useful(Arena *arena, Grammar *grammar, Diagnostics *diagnostics);

SymbolList grammar_useful_nonterminals(Arena *arena, const Grammar *grammar);

/* Nullable, First and Follow, over the useful rules. */
void grammar_compute_sets(Arena *arena, Grammar *grammar);

/* Relates A to X for each useful rule A → u X v with u and v nullable, so that A ⇒* X. */
Relation grammar_derives_alone(Arena *scratch, const Grammar *grammar);

/* Warns of each group of nonterminals that derive one another, and so themselves. */
void grammar_warn_of_cycles(Arena *arena, const Grammar *grammar, Diagnostics *diagnostics);
