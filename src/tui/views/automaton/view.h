/* The Automaton view: its state, and the parts that move in it and draw it. */
#pragma once

#include "pebblr/draw/panes/item_nfa.h"
#include "pebblr/draw/panes/items.h"
#include "pebblr/draw/panes/neighbourhood.h"
#include "pebblr/explain/lr/state_facts.h"
#include "tui/view.h"

typedef struct {
    Arena *arena; /* reset when the size changes */
    GraphRoom room;
    ItemNfa nfa;
    const GraphLayout *layout;
} NfaPicture;

typedef struct {
    const Automaton *automaton;
    Arena *arena;
    StateConflicts conflicts;
    bool conflicts_pending; /* under the pebble method they need a table, which takes a while */
    bool is_small; /* it has few states and short names, and so needs less said beside it */
    int widest_symbol;
    ItemWidths item_widths;
    StateId selected;
    ItemId found; /* by the last search, or NO_ITEM */

    bool shows_nfa;
    bool nfa_is_showable; /* as a graph, in the room that it was last drawn in */
    bool shows_neighbourhood;
    bool zoom_chosen; /* until then, the closest that fits */
    StateDetail zoom;

    GraphRoom body;
    StateGraphs *graphs;
    const GraphLayout *layout; /* of the states as last drawn; NULL before that */
    NfaPicture nfa;
    Point scroll;
    bool panned; /* since the selection last moved, so that it need not be in sight */
    NeighbourhoodCursor cursor;

    bool walking;
    Arena *walk_arena;
    PrefixWalk walk;
    size_t step;
} AutomatonView;

/* Whether the picture is a list that Up and Down move in. */
static inline bool automaton_shows_lists(const AutomatonView *view)
{
    return view->shows_nfa ? !view->nfa_is_showable : view->shows_neighbourhood;
}

enum { PAN_COLUMNS = 12, PAN_ROWS = 3 };

/* Finds the conflicts now, if they are still pending. */
void automaton_find_conflicts(App *app, AutomatonView *view);

/* These return true, as a command that has worked does. To select a state ends a walk, and to show
 * one does not. Scrolling moves in a list, or else pans. */
bool automaton_show_state(AutomatonView *view, StateId state);
bool automaton_select_state(AutomatonView *view, StateId state);
bool automaton_begin_walk(AutomatonView *view, SymbolList symbols, size_t step);
bool automaton_pan(AutomatonView *view, int columns, int rows);
bool automaton_scroll(App *app, AutomatonView *view, int rows);
size_t automaton_list_length(App *app, const AutomatonView *view, Side side);
/* The View's. */
bool automaton_move(App *app, void *state, Motion motion);
void automaton_drag(App *app, void *state, int columns, int rows);

void automaton_draw(AutomatonView *view, Frame *frame, bool presenting);

/* The rows, with a title, that the panes under the picture ask for. With `brief`, only those for
 * what the sentence names. */
int automaton_detail_rows(const AutomatonView *view, bool brief);
/* Draws the facts and the items of the selected state at the bottom of `area`, which keeps the
 * rest. They take more than `rows` where the sentence's rules need it, or the user has turned to
 * Items. */
void automaton_draw_details(const AutomatonView *view, Frame *frame, Rect *area, int rows);
/* The prefix that is being tried, as a chain of arrows. */
void automaton_draw_walk(const AutomatonView *view, Frame *frame, Rect area);
