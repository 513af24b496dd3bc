/* The last phases of grammar_assemble(): what follows from the rules alone. */
#pragma once

#include "pebblr/base/relation.h"
#include "pebblr/grammar/grammar.h"

/* Enlarges `derives`, a flag for each symbol, by every left side that has a rule made of flagged
 * symbols. From the terminals this finds who derives a sentence; from nothing, who is nullable. */
void grammar_spread(Arena *scratch, const Grammar *grammar, bool *derives);

/* Marks the useful symbols and rules, fills rules_of and warns of the rest. False, with an error,
 * if the start symbol derives no sentence. */
bool grammar_find_useful(Arena *arena, Grammar *grammar, Diagnostics *diagnostics);

SymbolList grammar_useful_nonterminals(Arena *arena, const Grammar *grammar);

/* Nullable, First and Follow, over the useful rules. */
void grammar_compute_sets(Arena *arena, Grammar *grammar);

/* Relates A to X for each useful rule A → u X v with u and v nullable. */
Relation grammar_derives_alone(Arena *scratch, const Grammar *grammar);

/* Warns of each group of nonterminals that derive one another, and so themselves. */
void grammar_warn_of_cycles(Arena *arena, const Grammar *grammar, Diagnostics *diagnostics);
