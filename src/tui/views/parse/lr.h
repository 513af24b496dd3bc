/* The Parse view under the pebble method and the LR tables, where the user may make any move that
 * fits, right or wrong. ParseView.selected is a Move. */
#pragma once

#include "pebblr/draw/panes/state_graph.h"
#include "pebblr/parse/lr/candidates.h"
#include "pebblr/parse/lr/parser.h"
#include "tui/views/parse/view.h"

/* ParseView.own */
typedef struct {
    int candidate_rows; /* enough for the usual step, so that the panes stay put; 0 until known */
    StateGraphs *graphs;
} LrPanes;

/* The moves that the view lists at its step. */
typedef struct {
    CandidateMoves moves;
    size_t left_out;  /* empty rules, which fit anywhere, and here lead off the automaton */
    Move highlighted; /* what → would take, or what the user has selected; or NO_MOVE */
    bool picks;       /* the user has a say */
} CandidateList;

/* While a move is being made: those of its step, with nothing to pick. */
CandidateList lr_candidates(const ParseScreen *screen);
/* The same for a key: those of the step at which the view stands. */
CandidateList lr_offer(App *app, const ParseView *view);
/* Parses again, beginning with these moves. */
void lr_parse_again(ParseView *view, Moves script, Recovery recovery);
/* Makes a move, right or wrong, from the current step. False if it cannot be made at all. */
bool lr_make_move(App *app, ParseView *view, Move move);

/* The entries of the row that stand in lr_words.c, lr_decision.c and lr_panes.c. */
const char *lr_sentence(const ParseScreen *screen);
const char *lr_explanation(App *app, ParseView *view);
void lr_show_decision(const ParseScreen *screen, Rect area);
/* The rows that the decision pane would like, without its title. */
int lr_decision_rows(const ParseScreen *screen);
ParseNeeds lr_needs(const ParseScreen *screen, const Rect *area);
void lr_show_items(const ParseScreen *screen, Rect area);
void lr_show_automaton(const ParseScreen *screen, Rect area);

enum { LR_COMMAND_COUNT = 6 };

extern const Command lr_commands[LR_COMMAND_COUNT];

/* The recovery that the user chose for this grammar. It outlasts a change of input or method. */
Recovery *chosen_recovery(App *app);
/* The four recoveries on the current input. */
extern const View recovery_view;
