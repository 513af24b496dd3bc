/* View 2 for operator precedence and LL(1): the sets behind the table, one addition a step. */
#include "tui/views/build/sets.h"

#include "pebblr/export/reports/sets.h"
#include "pebblr/grammar/sets.h"
#include "pebblr/parse/precedence/relations.h"
#include "tui/registry.h"
#include "tui/widgets/non_operator.h"
#include "tui/widgets/stepper.h"

#include <limits.h>

enum { LINES_A_SCROLL = 5 };

static bool serves(Method method)
{
    TableKind table = method_info(method)->table;
    return table == TABLE_RELATIONS || table == TABLE_PREDICTIONS;
}

static const char *purpose_under(Method method)
{
    if (method_info(method)->table == TABLE_PREDICTIONS)
        return "Work out which tokens predict each rule: those that can begin it and, if it can "
               "vanish, those that can follow its left side.";
    return "Work out, rule by rule, which terminals can come first and last in each nonterminal. "
           "The relations of view 4 follow from these.";
}

static void *open_sets(App *app, Arena *arena, const void *previous)
{
    const Grammar *grammar = app_grammar(app);
    const SetsView *before = previous;
    TableKind table = method_info(app_method(app))->table;
    SetsView *view = NEW(arena, SetsView);
    if (table == TABLE_PREDICTIONS) {
        view->steps = set_steps_predict(arena, grammar);
        view->predictions = predict_build(arena, grammar);
    } else if (non_operator_rule(grammar) == NO_RULE) {
        view->steps = set_steps_leading_trailing(arena, grammar);
    }
    view->nonterminals = grammar_useful_nonterminals(arena, grammar);
    Printer printer = app_printer(app);
    view->measure = sets_measure(&printer, view->nonterminals, view->steps);
    for (TableKind kind = 0; before && kind < TABLE_KIND_COUNT; kind++)
        view->taken_for[kind] = before->taken_for[kind];
    view->taken = &view->taken_for[table];
    return view;
}

/* Where the work turns to another kind of set, or among predict sets to another nonterminal. */
static bool is_mark(const void *context, size_t taken)
{
    const SetSteps *steps = context;
    const SetStep *step = set_steps_latest(steps, taken);
    const SetStep *before = set_steps_latest(steps, taken - 1);
    const Rule *rules = steps->grammar->rules;
    return !before || before->kind != step->kind ||
           (step->kind == SET_PREDICT && rules[before->rule].lhs != rules[step->rule].lhs);
}

static const char *step_words(const void *context, const Printer *printer, size_t taken)
{
    const SetStep *step = set_steps_latest(context, taken);
    return step ? say_set_step(printer, step) : "";
}

static Stepper stepper_of(const SetsView *view)
{
    return (Stepper){.last = sets_view_last_step(view),
                     .is_mark = is_mark,
                     .words = step_words,
                     .context = view->steps};
}

static bool show_whole_set(App *app, const SetsView *view)
{
    Printer printer = app_printer(app);
    const SetStep *step = sets_view_step(view);
    if (!step)
        return app_error(app, "Step to an addition, and " KEY_ON "Enter" KEY_OFF
                              " shows the set that it enlarges.");
    SetsPane sets = {.printer = &printer, .steps = view->steps, .taken = *view->taken};
    PaneSize one_row = {.width = INT_MAX, .height = 1};
    app_page(app, say_set_name(&printer, step->kind, step->owner),
             say(&printer, "%s\n\n%s", say_set_step(&printer, step),
                 sets_pane_rows(&sets, step->kind, step->owner, one_row).items[0]));
    return true;
}

static bool move(App *app, void *state, Motion motion)
{
    SetsView *view = state;
    if (!view->steps)
        return false;
    if (motion == MOTION_ENTER)
        return show_whole_set(app, view);
    if (motion != MOTION_UP && motion != MOTION_DOWN) {
        view->scrolled = 0;
        return stepper_move(stepper_of(view), view->taken, motion);
    }
    ptrdiff_t most = view->steps->grammar->rule_count;
    /* With long names a pane may hold a single line. */
    ptrdiff_t lines = view->measure.small ? LINES_A_SCROLL : 1;
    view->scrolled += motion == MOTION_DOWN ? lines : -lines;
    view->scrolled = MAX(sets_view_step(view) ? -most : 0, MIN(view->scrolled, most));
    return true;
}

static void jump(App *app, void *state, size_t step)
{
    (void)app;
    SetsView *view = state;
    if (view->steps)
        *view->taken = MIN(step, sets_view_last_step(view));
}

static bool find(App *app, void *state, const char *text, int direction)
{
    SetsView *view = state;
    return view->steps && stepper_find(app, stepper_of(view), view->taken, text, direction);
}

static void report(App *app, void *state, Report *report, const char *what)
{
    (void)what;
    const SetsView *view = state;
    Printer printer = app_printer(app);
    if (view->steps)
        report_sets(report, &printer, view->steps);
    else
        refuse_non_operator(app);
}

const View sets_build_view = {
    .tab = TAB_BUILD,
    .serves = serves,
    .purpose_under = purpose_under,
    .open = open_sets,
    .draw = sets_view_draw,
    .move = move,
    .jump = jump,
    .find = find,
    .report = report,
};
