/* Reads what a student types: sets of symbols, sets of items and rows of a table.
 *
 * The grammar is known, so an answer is matched against its symbols and rules; spaces, and the
 * order of the parts, do not matter. The text has passed answer_normalise(). Each reader adds to
 * its result, and returns NULL, or a sentence that says what it could not read. */
#pragma once

#include "pebblr/teach/grading/answer_tokens.h"

typedef VEC(SymbolId) SymbolString;

typedef struct {
    BitSet symbols;
    bool has_empty; /* ε is a member */
} SetAnswer;

const char *answer_read_set(const AnswerScanner *scanner, const char *text, SetAnswer *answer);

typedef struct {
    ItemId item;
    SymbolList lookahead;
} ItemLookahead;

typedef struct {
    BitSet items;
    VEC(ItemLookahead) lookaheads;
    bool past_end; /* holds S' → S $ •, which books that shift the end marker have */
} ItemAnswer;

const char *answer_read_items(const AnswerScanner *scanner, const char *text, ItemAnswer *answer);
/* The lookaheads that the answer gives an item, as far as the automaton knows them. */
BitSet answer_lookaheads(Arena *arena, const ItemAnswer *answer, const Automaton *automaton,
                         ItemId item);

typedef struct {
    SymbolList column; /* a lookahead, or one nonterminal */
    Action action;     /* in the student's numbers; a goto is an ACTION_SHIFT */
    bool written_out;  /* the rule was given as A → w, not by a number */
} RowEntry;

typedef VEC(RowEntry) RowAnswer;

/* Columns with their entries: "id s5, + ) $ r2, E 8". */
const char *answer_read_row(const AnswerScanner *scanner, const char *text, RowAnswer *answer);
/* One cell: "s5", "s6/r5", "8", "acc", or a blank. */
const char *answer_read_cell(const AnswerScanner *scanner, const char *text, SymbolList column,
                             RowAnswer *answer);
/* One action, as the scan_…() functions read. A shift without a state has the target NO_STATE. */
const char *scan_table_action(const AnswerScanner *scanner, const char *at, RowEntry *entry);

/* "I cannot read …", with the likeliest symbol meant. */
const char *answer_unknown_symbol(const AnswerScanner *scanner, const char *at);
