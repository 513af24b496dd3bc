/* The Automaton view: its state, and the part that draws it. */
#pragma once

#include "pebblr/draw/panes/item_nfa.h"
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
    StateConflicts conflicts;
    StateId selected;
    ItemId found; /* by the last search, or NO_ITEM */

    bool shows_nfa, nfa_is_showable;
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

void automaton_draw(AutomatonView *view, Frame *frame, bool presenting);
