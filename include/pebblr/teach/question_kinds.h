/* What the makers of each kind of question share. Others use question.h. */
#pragma once

#include "pebblr/base/intern.h"
#include "pebblr/teach/question.h"

typedef struct {
    const Voice *voice; /* in the question's method */
    Random random;
    Question *question; /* with its topic, method and analysis, and its automaton if it needs one */
    Diagnostics *diagnostics;
    Interner offered; /* the choices so far, as typed */
} Maker;

/* Each fills in the question. False if the grammar offers none of the kind. */
bool make_first(Maker *maker);
bool make_follow(Maker *maker);
bool make_closure(Maker *maker);
bool make_goto(Maker *maker);
bool make_prefix(Maker *maker);
bool make_handle(Maker *maker);
bool make_move(Maker *maker);
bool make_row(Maker *maker);
bool make_class(Maker *maker);

/* Adds a choice unless it is there. `typed` may be NULL if the label itself is the answer. */
void maker_offer(Maker *maker, const char *label, const char *typed);
/* Offers the symbols of `right`, and others from `pool` up to a screenful, in order. */
void maker_offer_symbols(Maker *maker, const BitSet *right, const BitSet *pool);
void maker_shuffle_choices(Maker *maker);
void maker_give(Maker *maker, const char *line);
void maker_solve(Maker *maker, const char *line);

enum { BULK_THAT_FITS = 8 };

/* About how many lines of a narrow pane the set takes. */
size_t set_bulk(const ItemSet *set, bool with_lookaheads);
/* A random state that passes the test, and that fits on the screen if any does. NO_STATE if none
 * is found. */
StateId maker_pick_state(Maker *maker, bool (*wanted)(const Maker *maker, const ItemSet *set));
/* An item of a set, with its lookaheads if the question has to do with them. */
const char *maker_say_item(const Maker *maker, const ItemSet *set, size_t index);
/* Gives all the items of a state, and returns them. */
ItemSet maker_give_state(Maker *maker, StateId state);

/* LALR's lookaheads depend on other states as well, so only LR(k)'s are asked of a successor. */
bool has_own_lookaheads(const Voice *voice);
void ask_for_start(Maker *maker);
void ask_for_successor(Maker *maker, StateId source, Transition transition);

/* The parse of a short random sentence, right at every step before its wrong step if it has one.
 * NULL if the grammar has no short sentence. */
const Run *maker_sample_run(Maker *maker);
/* Opens the Parse view at the question's step. */
void show_parse_step(const Question *question, const Voice *voice, const Verdict *verdict,
                     Showing *showing);

Verdict verdict_of(Outcome outcome, const char *text);
/* Right, for the question's reason, if there is no fault. */
Verdict verdict_of_fault(const Question *question, const Voice *voice, const Fault *fault);
