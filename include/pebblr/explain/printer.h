/* Says symbols, rules, items and states in the terms of a method and in a course's notation.
 * Every function returns a styled string (base/styled.h) in the printer's arena. */
#pragma once

#include "pebblr/base/styled.h"
#include "pebblr/lr/table.h"

/* How a course writes things. A zeroed Notation leaves each to the method. */
typedef struct {
    const char *end_marker, *empty_word; /* safe to show, or NULL */
    bool has_first_state;
    int first_state;
    bool ascii;
    bool aliases; /* a terminal that has an alias is shown as that: } for RCURLY */
} Notation;

typedef struct {
    Arena *arena;
    const Grammar *grammar;
    Method method;
    Notation notation;
    /* For speaking of another automaton's table in this method's numbers: by state of that
     * automaton, the state of this method's that it is called. May be NULL. */
    const StateId *state_names;
} Printer;

const char *say(const Printer *printer, const char *format, ...) PRINTF_LIKE(2);
const char *say_as(const Printer *printer, Role role, const char *format, ...) PRINTF_LIKE(3);
/* Marks what a sentence is about; the view lights the same thing in its pane. */
const char *say_lit(const Printer *printer, const char *string);

const Terms *printer_terms(const Printer *printer);
/* "pebble", "CLOS" and "SHIFT" under the pebble method, else "dot", "closure" and "goto". */
const char *word_dot(const Printer *printer);
const char *word_closure(const Printer *printer);
const char *word_goto(const Printer *printer);

const char *say_pebble(const Printer *printer); /* • */
const char *say_empty(const Printer *printer);  /* ε */
/* The end marker is # under the pebble method. Names with spaces, and the like, get quotes. */
const char *say_symbol(const Printer *printer, SymbolId symbol);
/* Quotes punctuation too, for where it stands among brackets or commas: SHIFT(q1, '('). */
const char *say_quoted_symbol(const Printer *printer, SymbolId symbol);
/* "a S b", or ε for none. */
const char *say_symbols(const Printer *printer, SymbolList symbols);
/* "a b #", or ∅ for none. */
const char *say_set(const Printer *printer, const BitSet *symbols);
/* "a, b or #". Past `most` members it ends "… or 12 others". */
const char *say_choice(const Printer *printer, const BitSet *symbols, const char *conjunction,
                       size_t most);
const char *say_rule(const Printer *printer, RuleId rule); /* S → a S b */
const char *say_item(const Printer *printer, ItemId item); /* S → a • S b */

/* In a right side. */
enum { NO_POSITION = -1 };

/* The rule with its symbols at two positions lit. Either may be NO_POSITION. */
const char *say_rule_lit(const Printer *printer, RuleId rule, int first, int second);
/* "%left + -" for a level that counts from 1. */
const char *say_level(const Printer *printer, int level);

/* "q1" or "0". */
const char *say_state(const Printer *printer, StateId state);
/* "q1" or "state 0", for sentences. */
const char *say_state_in_words(const Printer *printer, StateId state);
/* Reads what either of those says, or "I3". NO_STATE unless it is one of `state_count`. */
StateId printer_read_state(const Printer *printer, const char *text, size_t state_count);

/* The most lookaheads that a pane lists beside an item. More are only counted. */
enum { MOST_LOOKAHEADS_SHOWN = 12 };

const char *say_lookahead(const Printer *printer, const Automaton *automaton,
                          LookaheadId lookahead);
/* "a b $" for one token of lookahead, "a b / a $" for more. */
const char *say_lookaheads(const Printer *printer, const Automaton *automaton, const BitSet *set);
/* The set's item at `index`, with its lookaheads if it has any: "S → a • S b, b $". */
const char *say_set_item(const Printer *printer, const Automaton *automaton, const ItemSet *set,
                         size_t index);
const char *say_action(const Printer *printer, Action action);       /* s4, r2, acc */
const char *say_cell(const Printer *printer, const TableCell *cell); /* s6/r5 */

/* Plain text and numbers, for those who lay them out themselves. */
const char *printer_end_marker(const Printer *printer);
/* What say_symbol() says, before any quotes. */
const char *printer_name(const Printer *printer, SymbolId symbol);
/* The symbol that has this name, or is shown by it; or NO_SYMBOL. */
SymbolId printer_read_symbol(const Printer *printer, const char *name);
long printer_state_number(const Printer *printer, StateId state);
/* The columns of the widest symbol, as say_symbol() says it. */
int printer_widest_symbol(const Printer *printer);
/* Whether the symbols are words or the rules are long, so that a sentence has no room for a rule.
 * Like the width, it looks at the whole grammar: ask once. */
bool printer_has_long_names(const Printer *printer);
