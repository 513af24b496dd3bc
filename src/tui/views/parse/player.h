/* The state of the Parse view for the pebble method and the LR tables, which its files share:
 * a recorded parse, a step in it, and the user's say in what happens next. */
#pragma once

#include "pebblr/draw/panes/configuration.h"
#include "pebblr/draw/panes/state_graph.h"
#include "pebblr/parse/lr/candidates.h"
#include "tui/view.h"

/* The pane that fills the view. */
typedef enum { PANE_ALL, PANE_TREE, PANE_TRACE, PANE_DERIVATION, PANE_AUTOMATON, PANE_COUNT } Pane;

typedef struct {
    Arena *arena;
    const Automaton *automaton;
    const Input *input; /* NULL if what was typed does not scan; nothing below is then set */

    /* Made again when the user makes a move that the record does not have. */
    Arena *run_arena;
    const Trace *trace;
    MoveDecider *decider;
    const Values *values;
    Reductions reductions;
    Moves script;

    size_t step;
    Move selected; /* or NO_MOVE */
    bool choosing; /* the user makes every move */
    bool revealed; /* the move that was held back has been shown */

    Pane zoomed;
    /* The node selected in the zoomed tree or derivation, as its reduction counted from 1; or 0. */
    size_t inspected;
    Arena *parents_arena;
    const NodeId *parents; /* of the forest, while a node is selected */
    bool shows_derivation; /* in place of the trace, where there is no room for both */
    size_t trace_top;
    ConfigurationStyle style;
    int option_rows; /* enough for the usual step, so that the panes stay put; 0 until known */
    StateGraphs *graphs;
} Player;

/* Parses again. The step stays if it can. */
void player_parse(App *app, Player *player, Moves script, Recovery recovery);
void player_go(Player *player, size_t step);
/* Makes a move, right or wrong, from the current step. False if it cannot be made at all. */
bool player_take(App *app, Player *player, Move move);
/* The parser takes over, and forgets a wrong move that lies ahead. */
void player_stop_choosing(App *app, Player *player);

/* Parses the same input as `previous`, which has another method. Its place and its moves are kept
 * as far as this method allows them. */
void player_take_over(App *app, Player *player, const Player *previous);
/* View.place and View.resume. */
size_t player_place(const void *state);
void player_resume(void *state, size_t place);

static inline bool player_browses_nodes(const Player *player)
{
    return player->zoomed == PANE_TREE || player->zoomed == PANE_DERIVATION;
}

/* Whether the next move is the user's to guess or to make. */
bool player_is_secret(const App *app, const Player *player);
bool player_at_conflict(const Player *player);
Moment player_moment(const App *app, Player *player, Arena *arena);

typedef struct {
    CandidateMoves options;
    size_t left_out;  /* empty rules, which fit anywhere, and here lead off the automaton */
    Move highlighted; /* what → would take, or what the user has selected; or NO_MOVE */
    bool choices;     /* the user has a say */
} CandidateList;

CandidateList player_candidates(const App *app, Player *player, Arena *arena);

enum { PLAYER_COMMAND_COUNT = 6 };

extern const Command player_commands[PLAYER_COMMAND_COUNT];

void player_draw(App *app, void *state, Frame *frame);
/* The rows that draw_options() would like, and the pane itself. */
int options_height(Player *player, Arena *arena);
void draw_options(App *app, Player *player, Frame *frame, Canvas canvas);
/* Why the next move is made, or how the parse has ended. */
const char *player_reason(const Printer *printer, const Player *player);
/* The status, the sentence and the keys. */
void player_speak(App *app, Player *player, Frame *frame);

/* The recovery that the user chose for this grammar. It outlasts a change of input or method. */
Recovery *chosen_recovery(App *app);
/* The four recoveries on the current input. */
extern const View recovery_view;
