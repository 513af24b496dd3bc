/* Says symbols, rules, items and states in the terms of a method and in a course's notation.
 * Every function returns a styled string (base/styled.h) in the voice's arena. */
#pragma once

#include "pebblr/automaton/table.h"
#include "pebblr/base/styled.h"

/* How a course writes things. A zeroed Notation leaves each to the method. */
typedef struct {
    const char *end_marker, *empty_word; /* safe to show, or NULL */
    bool has_first_state;
    int first_state;
    bool ascii;
} Notation;

typedef struct {
    Arena *arena;
    const Grammar *grammar;
    Method method;
    Notation notation;
} Voice;

const char *say(const Voice *voice, const char *format, ...) PRINTF_LIKE(2);
const char *say_as(const Voice *voice, Role role, const char *format, ...) PRINTF_LIKE(3);
/* Marks what a sentence is about; the view lights the same thing in its pane. */
const char *say_lit(const Voice *voice, const char *string);

/* "pebble", "CLOS" and "SHIFT" under the pebble method, else "dot", "closure" and "goto". */
const char *word_dot(const Voice *voice);
const char *word_closure(const Voice *voice);
const char *word_goto(const Voice *voice);

const char *say_pebble(const Voice *voice); /* • */
const char *say_empty(const Voice *voice);  /* ε */
/* The end marker is # under the pebble method. Names with spaces, and the like, get quotes. */
const char *say_symbol(const Voice *voice, SymbolId symbol);
/* Quotes punctuation too, for where it stands among brackets or commas: SHIFT(q1, '('). */
const char *say_quoted_symbol(const Voice *voice, SymbolId symbol);
/* "a S b", or ε for none. */
const char *say_symbols(const Voice *voice, SymbolList symbols);
/* "a b #", or ∅ for none. */
const char *say_set(const Voice *voice, const BitSet *symbols);
/* "a, b or #". Past `most` members it ends "… or 12 others". */
const char *say_choice(const Voice *voice, const BitSet *symbols, const char *conjunction,
                       size_t most);
const char *say_rule(const Voice *voice, RuleId rule); /* S → a S b */
const char *say_item(const Voice *voice, ItemId item); /* S → a • S b */
/* "%left + -" for a level that counts from 1. */
const char *say_level(const Voice *voice, int level);

/* "q1" or "0". */
const char *say_state(const Voice *voice, StateId state);
/* "q1" or "state 0", for sentences. */
const char *say_state_in_words(const Voice *voice, StateId state);
/* Reads what either of those says, or "I3". NO_STATE unless it is one of `state_count`. */
StateId voice_read_state(const Voice *voice, const char *text, size_t state_count);

/* Beside an item in a pane. More are only counted. */
enum { MOST_LOOKAHEADS_SHOWN = 12 };

const char *say_lookahead(const Voice *voice, const Automaton *automaton, LookaheadId lookahead);
/* "a b $" for one token of lookahead, "a b / a $" for more. */
const char *say_lookaheads(const Voice *voice, const Automaton *automaton, const BitSet *set);
/* The set's item at `index`, with its lookaheads if it has any: "S → a • S b, b $". */
const char *say_set_item(const Voice *voice, const Automaton *automaton, const ItemSet *set,
                         size_t index);
const char *say_action(const Voice *voice, Action action);       /* s4, r2, acc */
const char *say_cell(const Voice *voice, const TableCell *cell); /* s6/r5 */

/* Plain text and numbers, for those who lay them out themselves. */
const char *voice_end_marker(const Voice *voice);
long voice_state_number(const Voice *voice, StateId state);
