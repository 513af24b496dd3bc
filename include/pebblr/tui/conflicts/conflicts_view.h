/* View 6. It browses the conflicts of a table, or the cells that precedence settled. If there are
 * neither, it shows how the weaker methods fare. */
#pragma once

#include "pebblr/explain/conflict_words.h"
#include "pebblr/tui/view.h"

/* Cells of the table in use, with the inquiries that have been opened. */
typedef struct {
    CellList cells;
    Inquiry **inquiries; /* beside them */
    /* For settled cells, these are of the grammar without its declarations. */
    const Automaton *automaton;
    Explainer *explainer;
    size_t at, top;
} Docket;

typedef struct {
    Method method;
    size_t conflicts;
} Rung;

typedef struct {
    Arena *arena;
    App *app;
    const Automaton *automaton; /* NULL if it could not be built */
    const char *problem;        /* and why */
    Docket open, settled;
    bool shows_settled;

    bool has_chosen; /* else the usual winner is selected */
    size_t chosen;   /* among the conflict's contenders */
    bool zoomed;
    bool overflows; /* an outline was too long when last drawn */
    size_t top;     /* of the zoomed outline */
    bool idle;      /* no key is being dealt with */

    VEC(Rung) ladder; /* the weaker methods that have conflicts */
    size_t rung;
    Method sufficient; /* the weakest that has none */
} ConflictsView;

/* Fill the two dockets. The settled one is filled only when it is asked for. */
void conflicts_list_open(ConflictsView *view);
void conflicts_list_settled(ConflictsView *view);
/* False if that docket is empty. */
bool conflicts_show_docket(ConflictsView *view, bool settled);
/* The one on screen. */
Docket *conflicts_docket(ConflictsView *view);
void conflicts_select(ConflictsView *view, size_t index);
bool conflicts_work(App *app, void *state);
/* The selected cell's, as far as it has been explained. NULL if there is no cell. */
const Conflict *conflicts_selected(ConflictsView *view);
size_t conflicts_contender(const ConflictsView *view, const Conflict *conflict);
/* The app's, with the method whose table is shown. */
Voice conflicts_voice(App *app);
/* Whether the action is the one that the declarations left in the settled cell. */
bool conflicts_is_winner(const TableCell *settled, Action action);

void conflicts_draw(App *app, void *state, Frame *frame);

/* What `f` would do, "declare %left +", or NULL if no cure is known. */
const char *conflicts_cure_label(Arena *arena, const ConflictsView *view, const Conflict *conflict);
bool conflicts_fix(App *app, void *state, const char *argument);
/* Where to open after a cure, which changes the grammar and so starts the view afresh. */
typedef struct {
    bool pending;
    StateId state;
    SymbolId terminal;
} CuredCell;

CuredCell *conflicts_cured_cell(App *app);
