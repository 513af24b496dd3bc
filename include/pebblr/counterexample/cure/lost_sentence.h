/* Searches for a sentence that is lost: one parser of the grammar accepts it, and another does not.
 *
 * Both read the same tokens, and the search goes on where the sentence could end soonest (A*). So
 * it tries all sentences by rising length. In a large grammar it never gets as far as the cells in
 * question that way, so it then starts again from seeds: prefixes that lead into those cells. Work
 * is counted in steps, so results are the same on every machine. */
#pragma once

#include "pebblr/counterexample/example.h"

typedef struct {
    bool found;
    SymbolList sentence;
    /* No sentence of up to so many tokens is lost. SIZE_MAX if none at all is. */
    size_t safe_up_to;
} Loss;

typedef enum {
    /* The table could accept it, until it takes Yacc's default in one of the cells. */
    LOST_BY_DEFAULT,
    /* The table accepts it, with Yacc's defaults. The cured one does not. */
    LOST_BY_CURE,
    /* The table accepts it with the right choices in the cells. The cured one does not. */
    LOST_DESPITE_CURE
} LossKind;

/* What all searches in one table share. */
typedef struct {
    CostTable *examples; /* from costs_create() */
    CostTable *lengths;  /* from costs_create_in_tokens() */
    size_t steps;        /* for each search. The shortest sentences may take more. */
    const Budget *budget;
    bool too_many_sentences; /* some search could not try all the short ones, so no other will */
} LossSearcher;

typedef struct {
    LossKind kind;
    CellList cells;         /* in which the two parsers differ */
    const Automaton *cured; /* of the same symbols and rules; NULL for LOST_BY_DEFAULT */
} LossQuery;

/* False if the budget stopped it. The sentence lives in `arena`. */
bool loss_find(Arena *arena, LossSearcher *searcher, const LossQuery *query, Loss *loss);

/* The parse with Yacc's defaults, in `arena`. NULL unless it accepts. */
const Trace *sentence_parse(Arena *arena, const Automaton *automaton, SymbolList sentence);

/* Many beginnings of sentences that lead into the query's cells. NO_SYMBOL ends each. */
SymbolList loss_seeds(Arena *arena, const LossSearcher *searcher, const LossQuery *query);
