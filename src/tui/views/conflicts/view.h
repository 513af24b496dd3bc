/* View 6. It browses the conflicts of a table, one by one or by cause, or the cells that precedence
 * settled. If there are neither, it shows how the weaker methods fare. */
#pragma once

#include "pebblr/counterexample/cure/cure.h"
#include "pebblr/explain/conflicts/conflict.h"
#include "tui/view.h"

/* Cells of the table in use, with the inquiries that have been opened. */
typedef struct {
    CellList cells;
    ConflictAnalysis **analyses; /* beside them */
    /* For settled cells, these are of the grammar without its declarations. */
    const Automaton *automaton;
    ConflictContext *explainer;
    size_t at, top;
} ConflictList;

typedef struct {
    Method method;
    size_t conflicts;
} MethodConflicts;

/* What can be done about one cause: a stronger method first, if one helps, then the cures. */
typedef struct {
    size_t cells_asked;
    Method method;        /* the weakest that cures the cells asked, or NO_METHOD */
    const Advice *advice; /* NULL until all is known */
} Remedies;

/* How long work treats the user. */
typedef enum {
    PACE_HURRIED, /* a key is being dealt with: long work is put off */
    PACE_IDLE,    /* it gives way to the next key */
    PACE_AWAITED  /* the user asked for it: it shows progress, and stops on Esc */
} Pace;

typedef struct {
    Arena *arena;
    App *app;
    const Automaton *automaton; /* NULL if it could not be built */
    const char *problem;        /* and why */
    ConflictList open, settled;
    bool shows_settled;

    Causes causes;
    Advisor *advisor;
    Remedies *remedies; /* beside the causes */
    size_t causes_top, remedy;
    bool shows_causes;
    bool warned; /* that the selected remedy costs a sentence */

    bool has_chosen; /* else the usual winner is selected */
    size_t chosen;   /* among the conflict's contenders */
    bool zoomed;
    bool overflows; /* an outline was too long when last drawn */
    size_t top;     /* of the zoomed outline */
    Pace pace;

    VEC(MethodConflicts) ladder; /* the weaker methods that have conflicts */
    size_t rung;
    Method sufficient; /* the weakest that has none */
} ConflictsView;

/* Fill the two dockets. The settled one is filled only when it is asked for. */
void conflicts_list_open(ConflictsView *view);
void conflicts_list_settled(ConflictsView *view);
/* False if that docket is empty. */
bool conflicts_show_list(ConflictsView *view, bool settled);
/* The one on screen. */
ConflictList *conflicts_list(ConflictsView *view);
void conflicts_select(ConflictsView *view, size_t index);
/* Selects the cause's first conflict. */
void conflicts_select_cause(ConflictsView *view, size_t index);
ConflictAnalysis *conflicts_analysis(ConflictsView *view, size_t index);
/* A Budget's keep_going, by the view's pace. */
bool conflicts_may_go_on(void *view, const char *doing, size_t done);
bool conflicts_work(App *app, void *state);
/* The selected cell's, as far as it has been explained. NULL if there is no cell. */
const Conflict *conflicts_selected(ConflictsView *view);
size_t conflicts_chosen_action(const ConflictsView *view, const Conflict *conflict);
/* The app's, with the method whose table is shown. */
Printer conflicts_printer(App *app);
/* Whether the action is the one that the declarations left in the settled cell. */
bool conflicts_is_winner(const TableCell *settled, Action action);

bool conflicts_run_conflict(App *app, void *state, const char *argument);
bool conflicts_run_side(App *app, void *state, const char *argument);
bool conflicts_run_causes(App *app, void *state, const char *argument);
bool conflicts_run_cure(App *app, void *state, const char *argument);
bool conflicts_run_edit_rule(App *app, void *state, const char *argument);
bool conflicts_run_settled(App *app, void *state, const char *argument);

void conflicts_draw(App *app, void *state, Frame *frame);
void conflicts_draw_causes(ConflictsView *view, Frame *frame);
/* Opens a page with all that is known of the selected cause. */
void conflicts_page_of_cause(App *app, ConflictsView *view);

/* The cause of the selected conflict. There must be one. */
size_t conflicts_cause_at(const ConflictsView *view);
/* Of that cause. NULL while they are being worked out, and for a settled cell. */
const Remedies *conflicts_remedies(const ConflictsView *view);
/* Does a part of that work. False if none was left. */
bool conflicts_work_on_cures(ConflictsView *view);
/* Does all of it. NULL if the user stops it. */
const Remedies *conflicts_await_remedies(ConflictsView *view);
size_t remedies_count(const Remedies *remedies);
/* NULL for the method. */
const Cure *remedies_cure(const Remedies *remedies, size_t index);
/* The one that f would take; their count if there is none. */
size_t conflicts_remedy_at(const ConflictsView *view, const Remedies *remedies);
/* Whether the reduction wins in the selected cell. */
bool conflicts_cure_reduces(const ConflictsView *view, const Cure *cure);
bool conflicts_fix(App *app, void *state, const char *argument);
/* Where to open after a cure, which changes the grammar and so starts the view afresh. */
typedef struct {
    bool pending;
    StateId state;
    SymbolId terminal;
} CuredCell;

CuredCell *conflicts_cured_cell(App *app);
