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

/* The entries of the row that stand in words.c, decision.c and panes.c. */
const char *lr_sentence(const ParseScreen *screen);
const char *lr_explanation(App *app, ParseView *view);
void lr_show_decision(const ParseScreen *screen, Rect area);
/* The rows that the decision pane would like at an inner width, without its title. They are the
 * same at all usual steps. */
int lr_decision_rows_at(const ParseScreen *screen, int width);
/* With long names the table's rows in use, or the arrows in use, are a pane of their own. */
void lr_show_table(const ParseScreen *screen, Rect area);
ParseNeeds lr_needs(const ParseScreen *screen, const Rect *area);
void lr_show_items(const ParseScreen *screen, Rect area);
void lr_show_automaton(const ParseScreen *screen, Rect area);

/* What the decision pane shares with its form for long names: ✓, ✗ or !; a line on the options that
 * the list leaves out, or on there being none, else NULL; and a click that makes a move, unless it
 * is NO_MOVE. */
const char *lr_say_verdict(const Printer *printer, const CandidateMove *candidate);
const char *lr_say_unlisted(const Printer *printer, const CandidateList *list, bool secret);
void lr_offer_move(const ParseScreen *screen, Canvas canvas, Rect area, Move move);

enum { LR_COMMAND_COUNT = 6 + TREE_COMMAND_COUNT };

extern const Command lr_commands[LR_COMMAND_COUNT];

/* The recovery that the user chose for this grammar. It outlasts a change of input or method. */
Recovery *chosen_recovery(App *app);
/* The four recoveries on the current input. */
extern const View recovery_view;
