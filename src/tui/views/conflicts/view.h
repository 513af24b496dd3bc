/* View 6. It browses the conflicts of a table, one by one or by cause, or the cells that precedence
 * settled. If there are neither, it shows how the weaker methods fare. */
#pragma once

#include "pebblr/counterexample/cure/cure.h"
#include "pebblr/explain/conflicts/conflict.h"
#include "pebblr/explain/lr/state_conflicts.h"
#include "tui/view.h"

/* Cells of the table in use, with the tasks that explain them. */
typedef struct {
    CellList cells;
    ConflictTask **tasks; /* beside the cells; NULL until one is begun */
    /* For settled cells, these are of the grammar without its declarations. */
    const Automaton *automaton;
    ConflictContext *context;
    size_t at, top;
    int name_width, widest_symbol; /* of the widest "7 on +", and of one symbol in those */
} ConflictList;

typedef struct {
    Method method;
    size_t conflicts;
} MethodConflicts;

/* What the f key can do about one cause. A fix is a stronger method, which comes first if one
 * helps, or else a cure. */
typedef struct {
    size_t cells_asked;

    Method method;        /* the weakest without a conflict in the cells asked, or NO_METHOD */
    const Advice *advice; /* NULL until all is known */
} CauseFixes;

/* What a long search does about the user. */
typedef enum {
    WORK_PUT_OFF,    /* a key is being dealt with: long work is put off */
    WORK_WHILE_IDLE, /* it gives way to the next key */
    WORK_AWAITED     /* the user asked for it: it shows progress, and stops on Esc */
} WorkMode;

typedef struct {
    Arena *arena;
    App *app;
    const Automaton *automaton; /* NULL if it could not be built */
    const char *problem;        /* and why */
    const StateId *names;       /* of its states, as in StateConflicts */
    ConflictList open, settled;
    bool shows_settled;

    CureFinder *finder;
    const Causes *causes; /* none if there is no automaton */
    CauseFixes *fixes;    /* beside the causes */
    size_t causes_top;
    size_t fix; /* the one selected on the page of causes */
    bool shows_causes;
    bool warned; /* that the selected fix costs a sentence */

    bool has_chosen; /* else the usual winner is selected */
    size_t chosen;   /* among the conflict's actions */
    bool zoomed;
    bool overflows; /* an outline was too long when last drawn */
    size_t top;     /* of the zoomed outline */
    WorkMode work_mode;

    VEC(MethodConflicts) weaker; /* the weaker methods that have conflicts */
    size_t weaker_at;            /* the selected one */
    Method sufficient;           /* the weakest that has none */
} ConflictsView;

/* Fill the two lists. The settled one is filled only when it is asked for. */
void conflicts_list_open(ConflictsView *view);
void conflicts_list_settled(ConflictsView *view);
/* False if that list is empty. */
bool conflicts_show_list(ConflictsView *view, bool settled);
/* The one on screen. */
ConflictList *conflicts_list(ConflictsView *view);
void conflicts_select(ConflictsView *view, size_t index);
/* Selects the cause's first conflict. */
void conflicts_select_cause(ConflictsView *view, size_t index);
ConflictTask *conflicts_task(ConflictsView *view, size_t index);
/* A Budget's keep_going, by the view's WorkMode. */
bool conflicts_may_go_on(void *view, const char *doing, size_t done);
bool conflicts_work(App *app, void *state);
/* The selected cell's, as far as it has been explained. NULL if there is no cell. */
const Conflict *conflicts_selected(ConflictsView *view);
size_t conflicts_chosen_action(const ConflictsView *view, const Conflict *conflict);
/* The app's, which calls the states of the view's table as the other views do. */
Printer conflicts_printer(const ConflictsView *view);
/* The state of the method's own automaton that stands for one of the table's. */
StateId conflicts_state_name(const ConflictsView *view, StateId state);
/* Whether the action is the one that the declarations left in the settled cell. */
bool conflicts_is_winner(const TableCell *settled, Action action);

bool conflicts_run_conflict(App *app, void *state, const char *argument);
bool conflicts_run_side(App *app, void *state, const char *argument);
bool conflicts_run_causes(App *app, void *state, const char *argument);
bool conflicts_run_cure(App *app, void *state, const char *argument);
bool conflicts_run_edit_rule(App *app, void *state, const char *argument);
bool conflicts_run_settled(App *app, void *state, const char *argument);

void conflicts_draw(App *app, void *state, Frame *frame);

/* Opens a page with all that is known of the selected cause. */
void conflicts_page_of_cause(App *app, ConflictsView *view);

/* The cause of the selected conflict. There must be one. */
size_t conflicts_cause_at(const ConflictsView *view);
/* The fixes for that cause. NULL while they are being worked out, and for a settled cell. */
const CauseFixes *conflicts_fixes(const ConflictsView *view);
/* Does a part of that work. False if none was left. */
bool conflicts_work_on_fixes(ConflictsView *view);
/* Does all of it. NULL if the user stops it. */
const CauseFixes *conflicts_await_fixes(ConflictsView *view);
size_t fixes_count(const CauseFixes *fixes);
/* NULL if that fix is the stronger method. */
const Cure *fixes_cure(const CauseFixes *fixes, size_t index);
/* The fix that f would take; their count if there is none. */
size_t conflicts_fix_at(const ConflictsView *view, const CauseFixes *fixes);
/* Whether the reduction wins in the selected cell. */
bool conflicts_cure_reduces(const ConflictsView *view, const Cure *cure);
bool conflicts_run_fix(App *app, void *state, const char *argument);
/* Where to open after a cure, which changes the grammar and so starts the view afresh. */
typedef struct {
    bool pending;
    StateId state; /* by its name */
    SymbolId terminal;
} CuredCell;

CuredCell *conflicts_cured_cell(App *app);
/* For the view's table and the grammar's text. */
CureFinder *conflicts_cure_finder(Arena *arena, const ConflictsView *view, const Budget *budget);
