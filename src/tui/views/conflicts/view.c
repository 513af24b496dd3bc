#include "tui/views/conflicts/view.h"

#include "pebblr/draw/panes/conflict.h"
#include "pebblr/export/reports/conflicts/conflicts.h"
#include "tui/registry.h"
#include "tui/widgets/stepper.h"

/* More conflicts than these are first shown by cause, except to a script that walks them. */
enum { FEW_CONFLICTS = 4 };

bool conflicts_is_winner(const TableCell *settled, Action action)
{
    return settled->count > 0 && actions_alike(settled->actions[0], action);
}

size_t conflicts_chosen_action(const ConflictsView *view, const Conflict *conflict)
{
    if (view->has_chosen)
        return view->chosen;
    for (size_t i = 0; view->shows_settled && i < conflict->cell.count; i++)
        if (conflicts_is_winner(&view->settled.cells.items[view->settled.at],
                                conflict->actions[i].action))
            return i;
    const CauseFixes *fixes = conflicts_fixes(view);
    if (fixes && fixes->method == NO_METHOD && fixes_count(fixes) > 0)
        return conflicts_cure_reduces(view, fixes_cure(fixes, 0));
    return conflict_usual_winner(conflict);
}

Printer conflicts_printer(const ConflictsView *view)
{
    Printer printer = app_printer(view->app);
    printer.state_names = view->names;
    return printer;
}

StateId conflicts_state_name(const ConflictsView *view, StateId state)
{
    return view->names ? view->names[state] : state;
}

/* For a table without conflicts: counts those of each weaker method, up to one that has none. */
static void try_weaker_methods(ConflictsView *view)
{
    Method own = conflict_method(app_method(view->app));
    view->sufficient = own;
    for (size_t i = 0; i < LR_HIERARCHY_COUNT && method_is_weaker(LR_HIERARCHY[i], own); i++) {
        Method method = LR_HIERARCHY[i];
        const Automaton *automaton = analysis_automaton(app_analysis(view->app), method,
                                                        &(Diagnostics){.arena = view->arena});
        size_t count = automaton ? conflict_total(table_conflict_count(automaton)) : 0;
        if (count == 0) {
            view->sufficient = automaton ? method : own;
            return;
        }
        view->weaker_at = view->weaker.count;
        VEC_PUSH(view->arena, &view->weaker,
                 (MethodConflicts){.method = method, .conflicts = count});
    }
}

/* The first cell of the state of that name, on that terminal; NO_SYMBOL is any. */
static bool select_like(ConflictsView *view, StateId name, SymbolId terminal)
{
    CellList cells = conflicts_list(view)->cells;
    for (size_t i = 0; i < cells.count; i++) {
        SymbolId next = automaton_lookahead(view->automaton, cells.items[i].lookahead).ids[0];
        if (conflicts_state_name(view, cells.items[i].state) == name &&
            (terminal == NO_SYMBOL || next == terminal)) {
            conflicts_select(view, i);
            return true;
        }
    }
    return false;
}

/* State numbers differ between methods, but the prefix that leads to a state does not. */
static void keep_place(ConflictsView *view, const ConflictsView *before)
{
    const ConflictList *list = before->shows_settled ? &before->settled : &before->open;
    if (list->cells.count == 0)
        return;
    const TableCell *cell = &list->cells.items[list->at];
    SymbolList prefix = automaton_shortest_prefix(view->arena, before->automaton, cell->state);
    select_like(view,
                conflicts_state_name(view, automaton_walk(view->automaton, START_STATE, prefix)),
                automaton_lookahead(before->automaton, cell->lookahead).ids[0]);
}

static void *open_view(App *app, Arena *arena, const void *previous)
{
    ConflictsView *view = NEW(arena, ConflictsView);
    *view = (ConflictsView){.arena = arena, .app = app, .causes = NEW(arena, Causes)};
    Diagnostics diagnostics = {.arena = arena};
    Analysis *analysis = app_analysis(app);
    view->automaton = conflict_table(analysis, app_method(app), &diagnostics);
    if (!view->automaton) {
        view->problem = diagnostic_sentence(arena, diagnostics_first_error(&diagnostics));
        return view;
    }
    view->names =
        state_conflicts_in(arena, analysis_built(analysis, app_method(app)), view->automaton).names;
    conflicts_list_open(view);
    if (!conflicts_show_list(view, false) && !conflicts_show_list(view, true))
        try_weaker_methods(view);
    CuredCell *cured = conflicts_cured_cell(app);
    if (previous)
        keep_place(view, previous);
    else if (cured->pending)
        select_like(view, cured->state, cured->terminal);
    cured->pending = false;
    const ConflictsView *before = previous;
    bool many = view->causes->conflicts.count > FEW_CONFLICTS && !app_scripted(app);
    view->shows_causes = before ? before->shows_causes && view->causes->count > 0 : many;
    return view;
}

/* Opens the selected action's example in the Parse view, at the conflict. */
static bool watch_parse(App *app, ConflictsView *view, const Conflict *conflict)
{
    Printer printer = conflicts_printer(view);
    size_t index = conflicts_chosen_action(view, conflict);
    const ConflictAction *entry = &conflict->actions[index];
    const Counterexample *example = entry->example ? entry->example : entry->elsewhere;
    if (!example)
        return app_error(app, "There is no parse to watch. %s",
                         say_missing_example(&printer, conflict, index, false));
    const Trace *trace = example->trace;
    Text script = {.arena = printer.arena};
    for (size_t step = 1; step <= trace_last_step(trace); step++)
        text_add_separated(&script, " ", move_name(printer.arena, trace_move(trace, step)));
    const char *jump = say(&printer, "%zu", example->step);
    app_set_input(app, trace->input);
    return app_command(app, "view", "parse") && app_command(app, "choices", text_string(&script)) &&
           app_command(app, "step", jump);
}

/* Where the motion leads in a list. Every entry is a mark. */
static size_t moved(Motion motion, size_t at, size_t count)
{
    if (!list_move(&at, count, STEPS_A_PAGE, motion))
        stepper_move((Stepper){.last = count - 1}, &at, motion);
    return at;
}

static bool move_among_weaker(App *app, ConflictsView *view, Motion motion)
{
    if (view->weaker.count == 0)
        return false;
    if (motion == MOTION_ENTER)
        return app_change_method(app, view->weaker.items[view->weaker_at].method);
    size_t before = view->weaker_at;
    if (motion != MOTION_NEXT && motion != MOTION_BACK)
        view->weaker_at = moved(motion, view->weaker_at, view->weaker.count);
    return view->weaker_at != before;
}

static bool move_among_causes(App *app, ConflictsView *view, Motion motion)
{
    if (motion == MOTION_ENTER) {
        view->shows_causes = false;
    } else if (motion == MOTION_ZOOM) {
        conflicts_page_of_cause(app, view);
    } else if ((motion == MOTION_LEFT || motion == MOTION_RIGHT) && !app_presenting(app)) {
        const CauseFixes *fixes = conflicts_await_fixes(view);
        view->fix = moved(motion == MOTION_LEFT ? MOTION_BACK : MOTION_NEXT, view->fix,
                          fixes ? MAX(fixes_count(fixes), 1) : 1);
        view->warned = false;
    } else {
        size_t index = moved(motion, conflicts_cause_at(view), view->causes->count);
        if (index == conflicts_cause_at(view))
            return false;
        conflicts_select_cause(view, index);
    }
    return true;
}

static bool move(App *app, void *state, Motion motion)
{
    ConflictsView *view = state;
    const Conflict *conflict = conflicts_selected(view);
    if (!conflict)
        return move_among_weaker(app, view, motion);
    if (view->shows_causes)
        return move_among_causes(app, view, motion);
    if (motion == MOTION_ENTER)
        return watch_parse(app, view, conflict);
    bool vertical = motion == MOTION_UP || motion == MOTION_DOWN || motion == MOTION_PAGE_UP ||
                    motion == MOTION_PAGE_DOWN;
    if (vertical && view->zoomed && view->overflows && view->top != FOLLOW_PEBBLE) {
        view->top = moved(motion, view->top, SIZE_MAX);
        return true;
    }
    view->top = FOLLOW_PEBBLE;
    if (motion == MOTION_ZOOM || (motion == MOTION_ESCAPE && view->zoomed)) {
        view->zoomed = !view->zoomed;
        return true;
    }
    if ((motion == MOTION_LEFT || motion == MOTION_RIGHT) && !app_presenting(app)) {
        view->chosen = moved(motion == MOTION_LEFT ? MOTION_BACK : MOTION_NEXT,
                             conflicts_chosen_action(view, conflict), conflict->cell.count);
        view->has_chosen = true;
        app_turn_to(app, NULL);
        return true;
    }
    const ConflictList *list = conflicts_list(view);
    size_t index = moved(motion, list->at, list->cells.count);
    if (index == list->at)
        return false;
    conflicts_select(view, index);
    return true;
}

/* What a search looks at: the cell's name, and the rules that it reduces by. */
static const char *cell_words(const void *context, const Printer *printer, size_t index)
{
    const ConflictsView *view = context;
    const TableCell *cell =
        &(view->shows_settled ? &view->settled : &view->open)->cells.items[index];
    Printer own = *printer;
    own.state_names = view->names;
    Text text = {.arena = own.arena};
    text_add_format(&text, "%s on %s", say_state_in_words(&own, cell->state),
                    say_lookahead(&own, view->automaton, cell->lookahead));
    for (size_t i = 0; i < cell->count + cell->discarded_count; i++) {
        Action action = cell_action_or_discarded(cell, i);
        if (action.kind == ACTION_REDUCE)
            text_add_separated(&text, " ", say_rule(&own, action.target));
    }
    return text_string(&text);
}

static bool find(App *app, void *state, const char *text, int direction)
{
    ConflictsView *view = state;
    const ConflictList *list = conflicts_list(view);
    Stepper stepper = {.last = list->cells.count - 1, .words = cell_words, .context = view};
    size_t index = list->at;
    if (list->cells.count == 0 || !stepper_find(app, stepper, &index, text, direction))
        return false;
    conflicts_select(view, index);
    return true;
}

static void jump(App *app, void *state, size_t step)
{
    (void)app;
    ConflictsView *view = state;
    size_t count = conflicts_list(view)->cells.count;
    view->shows_causes = false;
    if (count > 0)
        conflicts_select(view, MIN(MAX(step, 1), count) - 1);
}

static void report_view(App *app, void *state, Report *report, const char *what)
{
    ConflictsView *view = state;
    Printer printer = conflicts_printer(view);
    CellList cells = view->open.cells;
    if (!view->automaton || (*what && !text_equal(what, "all"))) {
        app_error(app, "%s",
                  view->problem ? view->problem
                                : "Add 'all' for every conflict, or nothing for this one.");
        return;
    }
    if (cells.count == 0) {
        report_no_conflicts(report, &printer, view->automaton);
        return;
    }
    /* The view's own finder would put its work off, as it does while a key is dealt with. */
    Analysis *analysis = app_analysis(app);
    CureFinder *finder = conflicts_cure_finder(printer.arena, view, analysis_budget(analysis));
    if (*what || view->shows_causes)
        report_conflicts(report, &printer, analysis, finder, *what);
    else
        report_conflict(report, &printer, analysis, finder, view->open.at);
}

static const Command commands[] = {
    {"conflict", "N|STATE SYMBOL", NULL, "go to a conflict", conflicts_run_conflict,
     .takes_text = true},
    {"side", "N", NULL, "select the conflict's Nth action", conflicts_run_side, NULL},
    {"causes", "[N]", "c", "list the causes and their cures, or go back", conflicts_run_causes,
     NULL},
    {"cure", "N", NULL, "select the cause's Nth cure", conflicts_run_cure, NULL},
    {"fix", NULL, "f", "take the selected cure, for the whole cause", conflicts_run_fix, NULL},
    {"edit-rule", NULL, "e", "edit the grammar at the conflict's rule", conflicts_run_edit_rule,
     NULL},
    {"settled", NULL, "s", "show what precedence settled, or go back", conflicts_run_settled, NULL},
};

const View conflicts_view = {
    .tab = TAB_CONFLICTS,
    .serves = method_has_automaton,
    .purpose = "Where the table holds two actions, and why. Each action comes with a sentence that "
               "needs it, and the • in its tree marks the moment of doubt. △ stands for a subtree "
               "that does not matter; z unfolds the selected tree.",
    .commands = COMMAND_LIST(commands),
    .open = open_view,
    .draw = conflicts_draw,
    .move = move,
    .jump = jump,
    .find = find,
    .work = conflicts_work,
    .report = report_view,
};
