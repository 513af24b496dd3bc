/* What the makers of each kind of question share. Others use question.h. */
#pragma once

#include "pebblr/base/intern.h"
#include "pebblr/teach/practice/question.h"

struct QuestionBuilder {
    const Printer *printer; /* in the question's method */
    Random random;
    Question *question; /* with its topic, method and analysis, and its automaton if it needs one */
    Diagnostics *diagnostics;
    Interner offered; /* the choices so far, as typed */
};

/* The makers of the rows in topic.c. */
bool make_first(QuestionBuilder *builder);
bool make_follow(QuestionBuilder *builder);
bool make_closure(QuestionBuilder *builder);
bool make_goto(QuestionBuilder *builder);
bool make_prefix(QuestionBuilder *builder);
bool make_handle(QuestionBuilder *builder);
bool make_move(QuestionBuilder *builder);
bool make_row(QuestionBuilder *builder);
bool make_class(QuestionBuilder *builder);

/* Adds a choice unless it is there. `typed` may be NULL if the label itself is the answer. */
void builder_offer(QuestionBuilder *builder, const char *label, const char *typed);
/* Offers the symbols of `right`, and others from `pool` up to a screenful, in order. */
void builder_offer_symbols(QuestionBuilder *builder, const BitSet *right, const BitSet *pool);
void builder_shuffle_choices(QuestionBuilder *builder);
void builder_give(QuestionBuilder *builder, const char *line);
void builder_solve(QuestionBuilder *builder, const char *line);

enum { BULK_THAT_FITS = 8 };

/* About how many lines of a narrow pane the set takes. */
size_t set_bulk(const ItemSet *set, bool with_lookaheads);
/* A random state that passes the test, and that fits on the screen if any does. NO_STATE if none
 * is found. */
StateId builder_pick_state(QuestionBuilder *builder,
                           bool (*wanted)(const QuestionBuilder *builder, const ItemSet *set));
/* An item of a set, with its lookaheads if the question has to do with them. */
const char *builder_say_item(const QuestionBuilder *builder, const ItemSet *set, size_t index);
/* Gives all the items of a state, and returns them. */
ItemSet builder_give_state(QuestionBuilder *builder, StateId state);

/* LALR's lookaheads depend on other states as well, so only LR(k)'s are asked of a successor. */
bool has_own_lookaheads(const Printer *printer);
void ask_for_start(QuestionBuilder *builder);
void ask_for_successor(QuestionBuilder *builder, StateId source, Transition transition);

/* The parse of a short random sentence, right at every step before its wrong step if it has one.
 * NULL if the grammar has no short sentence. */
const Trace *builder_sample_trace(QuestionBuilder *builder);

Verdict verdict_of(AnswerOutcome outcome, const char *text);
/* Right, for the question's reason, if there is no mistake. */
Verdict verdict_of_mistake(const Question *question, const Printer *printer,
                           const Mistake *mistake);
