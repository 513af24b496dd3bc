/* Why a terminal is in a Follow set, or among an item's lookaheads: the rules that put it there.
 * A chain is searched for when it is wanted, and lives in the arena given. */
#pragma once

#include "pebblr/explain/printer.h"

typedef enum {
    LINK_GOAL,   /* the end marker follows the start symbol; there is no item */
    LINK_BEGINS, /* A → u • X w with u nullable: the terminal is X or begins X, so it begins A */
    LINK_FOLLOWS, /* A → u • B w, and w can begin with the terminals: so they follow B */
    LINK_INHERITS /* A → u • B w, and they follow A: so they follow B, after what w derives */
} LinkKind;

typedef struct {
    LinkKind kind;
    ItemId item;
    StateId state;        /* that holds the item; NO_STATE where states play no part */
    SymbolList terminals; /* what is known, from this link on, to follow B or to begin A */
} Link;

/* From where the terminals first appear to what was asked about. Empty if it is not so. */
typedef struct {
    const Link *links;
    size_t count;
} Chain;

Chain chain_of_follow(Arena *arena, const Grammar *grammar, SymbolId nonterminal,
                      SymbolId terminal);

/* For any item of the state. Under SLR this is the chain to Follow of the item's left side. */
Chain chain_of_lookahead(Arena *arena, const Automaton *automaton, StateId state, ItemId item,
                         LookaheadId lookahead);

/* One line for each link, with the rules in a column of their own:
 *
 *   = follows L in                S → L = R
 *   and so follows R, which ends  L → * R
 */
Strings say_chain(const Printer *printer, Chain chain);
/* The same as one clause, for a sentence; the middle of a long chain is left out. */
const char *say_chain_briefly(const Printer *printer, Chain chain);
