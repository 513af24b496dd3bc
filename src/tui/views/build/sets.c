/* View 2 for operator precedence and LL(1): the sets behind the table, one addition a step. Step 0
 * has nothing yet, and a last step sums up. */
#include "pebblr/draw/panes/sets.h"

#include "pebblr/draw/layout.h"
#include "pebblr/export/reports/sets.h"
#include "pebblr/grammar/sets.h"
#include "pebblr/parse/ll1/table.h"
#include "pebblr/parse/precedence/relations.h"
#include "tui/registry.h"
#include "tui/widgets/non_operator.h"
#include "tui/widgets/rules_pane.h"
#include "tui/widgets/stepper.h"

#include <limits.h>

enum { TWO_PANES = 50, SETS_SIDE_BY_SIDE = 84, LINES_A_SCROLL = 5, MEMBERS_NAMED = 6 };

typedef struct {
    const SetSteps *steps;           /* NULL for no operator grammar */
    const PredictTable *predictions; /* NULL under operator precedence */
    SymbolList nonterminals;
    size_t *taken;                      /* points into the next field */
    size_t taken_for[TABLE_KIND_COUNT]; /* so that each method keeps its place */
    ptrdiff_t scrolled;                 /* lines from where the step is */
} SetsView;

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
    for (TableKind kind = 0; before && kind < TABLE_KIND_COUNT; kind++)
        view->taken_for[kind] = before->taken_for[kind];
    view->taken = &view->taken_for[table];
    return view;
}

static size_t last_step(const SetsView *view)
{
    return view->steps->list.count + 1;
}

/* NULL at the first step and the last. */
static const SetStep *current_step(const SetsView *view)
{
    return set_steps_latest(view->steps, *view->taken);
}

static void show_list(const SetsView *view, Canvas canvas, PaneList list)
{
    list.focus = (size_t)MAX((ptrdiff_t)list.focus + view->scrolled, 0);
    pane_list(canvas, list);
}

static SetsPane pane_of(const SetsView *view, const Frame *frame, SetKind kind)
{
    return (SetsPane){.printer = &frame->printer,
                      .rows = view->nonterminals,
                      .first_kind = kind,
                      .last_kind = kind,
                      .steps = view->steps,
                      .taken = *view->taken};
}

/* Leading and Trailing, or First and Follow. */
static void show_pair(const SetsView *view, Frame *frame, Rect area, SetKind first)
{
    static const char *const titles[SET_KIND_COUNT] = {
        [SET_LEADING] = "Leading: can be the first terminal",
        [SET_TRAILING] = "Trailing: can be the last terminal",
        [SET_FIRST] = "First",
        [SET_FOLLOW] = "Follow"};
    Rect second = layout_equal(&area, area.width >= SETS_SIDE_BY_SIDE ? AT_RIGHT : AT_BOTTOM, 2);
    for (SetKind kind = first; kind <= first + 1; kind++) {
        SetsPane pane = pane_of(view, frame, kind);
        sets_pane_fit(&pane, pane_open(frame->body, kind == first ? area : second, titles[kind]));
        show_list(view, pane.canvas, sets_pane_list(&pane));
    }
}

typedef struct {
    const SetsView *view;
    Frame *frame;
    RulesPane rules;
    int rule_width, set_width;
} RuleLines;

static const char *rule_with_source_lit(const void *context, RuleId rule)
{
    const RuleLines *lines = context;
    const SetStep *step = current_step(lines->view);
    if (!step || step->rule != rule)
        return NULL;
    return say_rule_lit(lines->rules.printer, rule, step->source_at, NO_POSITION);
}

/* The rule, a cross at the end if it is in a conflict, and its predict set. */
static const char *prediction_line(const void *context, size_t index)
{
    const RuleLines *lines = context;
    const SetsView *view = lines->view;
    const Printer *printer = &lines->frame->printer;
    Canvas canvas = lines->frame->body;
    RuleId rule = (RuleId)index + 1;
    const char *line = styled_window(printer->arena, rules_pane_line(&lines->rules, rule), 0,
                                     lines->rule_width, canvas.ascii);
    bool clashes = *view->taken == last_step(view) &&
                   bitset_meets(&view->predictions->predict[rule],
                                &view->predictions->conflicts[printer->grammar->rules[rule].lhs]);
    SetsPane sets = pane_of(view, lines->frame, SET_PREDICT);
    return say(printer, "%s %s %s", pane_padded(canvas, line, lines->rule_width),
               clashes ? say_as(printer, ROLE_BAD, "✗") : " ",
               sets_pane_cell(&sets, SET_PREDICT, rule, lines->set_width));
}

static void show_predictions(RuleLines *lines, Rect area)
{
    enum { CROSS_WIDTH = 3, RULES_MEASURED = 200 };
    Canvas canvas = pane_open(lines->frame->body, area, "Rules and their predict sets");
    RuleId rule_count = lines->view->steps->grammar->rule_count;
    PaneNeed need = {.at_most = SHARE(3, 5)};
    for (RuleId rule = 1; rule < MIN(rule_count, RULES_MEASURED); rule++)
        need.wanted =
            MAX(need.wanted, canvas_measure(canvas, rules_pane_line(&lines->rules, rule)) + 1);
    lines->rule_width = layout_pane(&area, AT_LEFT, need).width;
    lines->set_width = MAX(canvas.width - lines->rule_width - CROSS_WIDTH, 1);
    show_list(lines->view, canvas,
              (PaneList){.count = (size_t)rule_count - 1,
                         .line = prediction_line,
                         .context = lines,
                         .focus = (size_t)MAX(lines->rules.focus - 1, 0)});
}

static void show_panes(const SetsView *view, Frame *frame)
{
    Rect area = layout_all(frame->body);
    RuleLines lines = {.view = view, .frame = frame};
    lines.rules = (RulesPane){.printer = &frame->printer,
                              .gap = "  ",
                              .say_own = rule_with_source_lit,
                              .context = &lines};
    rules_pane_mark(&lines.rules, current_step(view) ? current_step(view)->rule : NO_RULE);
    if (view->predictions) {
        Share share = area.width >= TWO_PANES ? SHARE(3, 5) : SHARE(1, 1);
        show_predictions(&lines, layout_pane(&area, AT_LEFT, (PaneNeed){.at_least = share}));
        show_pair(view, frame, area, SET_FIRST);
    } else {
        PaneNeed need = {.at_least = SHARE(2, 5), .from = TWO_PANES};
        rules_pane_show(frame, layout_pane(&area, AT_LEFT, need), &lines.rules);
        show_pair(view, frame, area, SET_LEADING);
    }
}

static const char *ll1_verdict(const Printer *printer, const PredictTable *table)
{
    if (table->conflict_count == 0)
        return say(printer,
                   "No two rules of one nonterminal share a token, so the grammar %s. View 4 lays "
                   "these sets out as a table.",
                   say_as(printer, ROLE_GOOD, "is LL(1)"));
    SymbolId lhs = table->grammar->terminal_count;
    while (bitset_is_empty(&table->conflicts[lhs]))
        lhs++;
    return say(printer,
               "Rules of %s share %s, so one token cannot choose between them: the grammar %s. "
               "View 4 explains each conflict.",
               say_symbol(printer, lhs),
               say_choice(printer, &table->conflicts[lhs], "and", MEMBERS_NAMED),
               say_as(printer, ROLE_BAD, "is not LL(1)"));
}

static const char *sentence(const Printer *printer, const SetsView *view)
{
    if (current_step(view))
        return say_set_step(printer, current_step(view));
    if (view->predictions && *view->taken == 0)
        return "A top-down parser picks a rule by the next token alone. Predict(n) holds the "
               "tokens that call for rule n. Step on to work each set out.";
    if (view->predictions)
        return ll1_verdict(printer, view->predictions);
    if (*view->taken == 0)
        return "This is an operator grammar: no empty rule, no nonterminals side by side. "
               "Leading(A) holds the terminals that can come first in an A; Trailing(A), last.";
    return "No rule adds anything more, so the sets are complete. View 4 makes the relations ⋖, ≐ "
           "and ⋗ from them.";
}

static void draw(App *app, void *state, Frame *frame)
{
    (void)app;
    const SetsView *view = state;
    if (!view->steps) {
        draw_non_operator(frame);
        return;
    }
    show_panes(view, frame);
    bool done = *view->taken == last_step(view);
    frame->status = say_step_of(&frame->printer, *view->taken, last_step(view));
    frame->sentence = sentence(&frame->printer, view);
    frame_hint(frame, done ? "next-view" : "next", done ? "the table" : "next");
    frame_hint(frame, "back", "back");
    frame_hint(frame, done ? "first" : "last", done ? "restart" : "finish");
    frame_hint(frame, "play", "play");
    frame_hint(frame, "method", "method");
    frame_hint(frame, "enter", "whole set");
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
    return (Stepper){
        .last = last_step(view), .is_mark = is_mark, .words = step_words, .context = view->steps};
}

static bool show_whole_set(App *app, const SetsView *view)
{
    Printer printer = app_printer(app);
    const SetStep *step = current_step(view);
    if (!step)
        return app_error(app, "Step to an addition, and " KEY_ON "Enter" KEY_OFF
                              " shows the set that it enlarges.");
    SetsPane sets = {.printer = &printer, .steps = view->steps, .taken = *view->taken};
    app_page(app, say_set_name(&printer, step->kind, step->owner),
             say(&printer, "%s\n\n%s", say_set_step(&printer, step),
                 sets_pane_cell(&sets, step->kind, step->owner, INT_MAX)));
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
    view->scrolled += motion == MOTION_DOWN ? LINES_A_SCROLL : -LINES_A_SCROLL;
    view->scrolled = MAX(current_step(view) ? -most : 0, MIN(view->scrolled, most));
    return true;
}

static void jump(App *app, void *state, size_t step)
{
    (void)app;
    SetsView *view = state;
    if (view->steps)
        *view->taken = MIN(step, last_step(view));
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
    .draw = draw,
    .move = move,
    .jump = jump,
    .find = find,
    .report = report,
};
