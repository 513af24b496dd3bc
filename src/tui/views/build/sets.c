/* View 2 for operator precedence and LL(1): the sets behind the table, one addition a step. */
#include "pebblr/export/reports/matrix.h"
#include "tui/registry.h"
#include "tui/widgets/non_operator.h"
#include "tui/widgets/rules_pane.h"
#include "tui/widgets/stepper.h"

enum { WIDEST_NAME = 20, NARROW = 50, RULES_MEASURED = 200, VERY_WIDE = 140 };

typedef struct {
    const Workings *workings; /* NULL for no operator grammar */
    SymbolList nonterminals;
    size_t step;
    ptrdiff_t scrolled; /* lines from where the step is */
} Builder;

static void *open_builder(App *app, Arena *arena, const void *previous)
{
    const Grammar *grammar = app_grammar(app);
    Builder *builder = NEW(arena, Builder);
    if (app_method(app) == METHOD_LL1)
        builder->workings = workings_of_predict(arena, predict_build(arena, grammar));
    else if (non_operator_rule(grammar) == NO_RULE)
        builder->workings = workings_of_sides(arena, grammar);
    builder->nonterminals =
        matrix_symbols(arena, grammar, grammar->terminal_count, grammar->added_start);
    builder->step = previous ? ((const Builder *)previous)->step : 0;
    return builder;
}

static size_t scrolled(const Builder *builder, size_t line)
{
    return (size_t)MAX((ptrdiff_t)line + builder->scrolled, 0);
}

/* A pane with a set for each nonterminal: one that is being worked out, or else a finished one. */
typedef struct {
    Frame *frame;
    const Builder *builder;
    SetKind kind;
    const BitSet *finished;
    SymbolId marked, source; /* the set that the step is about, and one that it draws on */
    int name_width;
} Sets;

static const char *set_line(const void *context, size_t index)
{
    const Sets *sets = context;
    const Printer *printer = &sets->frame->printer;
    const Builder *builder = sets->builder;
    SymbolId owner = builder->nonterminals.ids[index];
    const char *name = say_symbol(printer, owner);
    const char *members = sets->finished ? say_set(printer, &sets->finished[owner])
                                         : say_set_so_far(printer, builder->workings, sets->kind,
                                                          owner, builder->step);
    if (sets->finished && owner == sets->marked)
        members = say_lit(printer, members);
    if (sets->finished == printer->grammar->first && printer->grammar->symbols[owner].nullable)
        members = say(printer, "%s  %s", members, say_as(printer, ROLE_FAINT, "can vanish"));
    name = styled_window(printer->arena, name, 0, sets->name_width, printer->notation.ascii);
    name = pane_padded(sets->frame->body, owner == sets->source ? say_lit(printer, name) : name,
                       sets->name_width);
    return pane_marked(printer->arena, owner == sets->marked,
                       say(printer, "%s  %s", name, members));
}

static void show_sets(Rect area, const char *title, Sets sets)
{
    SymbolList owners = sets.builder->nonterminals;
    const Printer *printer = &sets.frame->printer;
    for (size_t i = 0; i < MIN(owners.count, (size_t)RULES_MEASURED); i++)
        sets.name_width = MAX(sets.name_width,
                              canvas_measure(sets.frame->body, say_symbol(printer, owners.ids[i])));
    sets.name_width = MIN(sets.name_width, MIN(WIDEST_NAME, area.width / 2));
    size_t focus =
        scrolled(sets.builder, sets.marked == NO_SYMBOL ? 0 : matrix_index(owners, sets.marked));
    pane_list(pane_open(sets.frame->body, area, title),
              (PaneList){owners.count, set_line, &sets, focus, NULL});
}

/* The second pane's part of the area, which keeps the first's. */
static Rect split(Rect *area)
{
    return area->width >= VERY_WIDE * 3 / 5 ? rect_take_right(area, area->width / 2)
                                            : rect_take_bottom(area, area->height / 2);
}

static void draw_sides(const Builder *builder, Frame *frame, Rect area)
{
    const Grammar *grammar = frame->printer.grammar;
    const Addition *addition = workings_addition(builder->workings, builder->step);
    if (area.width >= NARROW)
        show_rules(frame, rect_take_left(&area, area.width * 2 / 5),
                   addition ? addition->rule : NO_RULE, addition ? addition->at : -1, -1);
    Rect second = split(&area);
    for (SetKind kind = SET_LEADING; kind <= SET_TRAILING; kind++) {
        Sets sets = {frame, builder, kind, NULL, NO_SYMBOL, NO_SYMBOL};
        if (addition && addition->kind == kind) {
            sets.marked = grammar->rules[addition->rule].lhs;
            sets.source = grammar->rules[addition->rule].rhs[addition->at];
        }
        show_sets(kind == SET_LEADING ? area : second,
                  kind == SET_LEADING ? "Leading: can be the first terminal"
                                      : "Trailing: can be the last terminal",
                  sets);
    }
}

typedef struct {
    Frame *frame;
    const Builder *builder;
    const Addition *addition;
    int rule_width;
} Predictions;

static const char *prediction_line(const void *context, size_t index)
{
    const Predictions *list = context;
    const Printer *printer = &list->frame->printer;
    const Workings *workings = list->builder->workings;
    Canvas canvas = list->frame->body;
    RuleId rule = (RuleId)index + 1;
    bool current = list->addition && list->addition->rule == rule;
    const char *line = rule_line(printer, rule, current, current ? list->addition->at : -1, -1);
    line = styled_window(printer->arena, line, 0, list->rule_width, canvas.ascii);
    bool clashes = list->builder->step == workings_last_step(workings) &&
                   bitset_meets(&workings->table->predict[rule],
                                &workings->table->conflicts[printer->grammar->rules[rule].lhs]);
    return say(printer, "%s %s %s", pane_padded(canvas, line, list->rule_width),
               clashes ? say_as(printer, ROLE_BAD, "✗") : " ",
               say_set_so_far(printer, workings, SET_PREDICT, rule, list->builder->step));
}

static void show_predictions(const Builder *builder, Frame *frame, Rect area)
{
    const Grammar *grammar = frame->printer.grammar;
    Predictions list = {frame, builder, workings_addition(builder->workings, builder->step)};
    for (RuleId rule = 1; rule < MIN(grammar->rule_count, RULES_MEASURED); rule++)
        list.rule_width =
            MAX(list.rule_width,
                canvas_measure(frame->body, rule_line(&frame->printer, rule, false, -1, -1)));
    list.rule_width = MIN(list.rule_width + 1, area.width * 3 / 5);
    size_t focus = scrolled(builder, list.addition ? (size_t)list.addition->rule - 1 : 0);
    pane_list(pane_open(frame->body, area, "Rules and their predict sets"),
              (PaneList){(size_t)grammar->rule_count - 1, prediction_line, &list, focus, NULL});
}

static void draw_predictions(const Builder *builder, Frame *frame, Rect area)
{
    const Grammar *grammar = frame->printer.grammar;
    const Addition *addition = workings_addition(builder->workings, builder->step);
    bool has_side = area.width >= NARROW;
    show_predictions(builder, frame,
                     rect_take_left(&area, has_side ? area.width * 3 / 5 : area.width));
    if (!has_side)
        return;
    Sets first = {frame, builder, SET_PREDICT, grammar->first, NO_SYMBOL, NO_SYMBOL};
    Sets follow = {frame, builder, SET_PREDICT, grammar->follow, NO_SYMBOL, NO_SYMBOL};
    const Rule *rule = addition ? &grammar->rules[addition->rule] : NULL;
    if (rule && addition->at == rule->length)
        follow.marked = rule->lhs;
    else if (rule && grammar_is_nonterminal(grammar, rule->rhs[addition->at]))
        first.marked = rule->rhs[addition->at];
    Rect second = split(&area);
    show_sets(area, "First", first);
    show_sets(second, "Follow", follow);
}

static void draw_builder(App *app, void *state, Frame *frame)
{
    (void)app;
    const Builder *builder = state;
    const Workings *workings = builder->workings;
    if (!workings) {
        draw_spoiled(frame);
        return;
    }
    Rect area = {0, 0, frame->body.width, frame->body.height};
    (workings->table ? draw_predictions : draw_sides)(builder, frame, area);
    size_t last = workings_last_step(workings);
    frame->status = say_step_of(&frame->printer, builder->step, last);
    frame->sentence = say_workings_step(&frame->printer, workings, builder->step);
    frame_hint(frame, builder->step < last ? "next" : "next-view",
               builder->step < last ? "next" : "the table");
    frame_hint(frame, "back", "back");
    frame_hint(frame, builder->step < last ? "last" : "first",
               builder->step < last ? "finish" : "restart");
    frame_hint(frame, "play", "play");
    frame_hint(frame, "method", "method");
    frame_hint(frame, "enter", "whole set");
}

/* Where the work turns to another kind of set, or for LL(1) to another nonterminal. */
static bool is_mark(const void *context, size_t step)
{
    const Workings *workings = context;
    const Addition *now = workings_addition(workings, step);
    const Addition *before = workings_addition(workings, step - 1);
    const Rule *rules = workings->grammar->rules;
    return !before || before->kind != now->kind ||
           (workings->table && rules[before->rule].lhs != rules[now->rule].lhs);
}

static bool show_whole_set(App *app, const Builder *builder)
{
    Printer printer = app_printer(app);
    const Addition *addition = workings_addition(builder->workings, builder->step);
    if (!addition)
        return app_error(app, "Step to an addition, and Enter shows the set that it enlarges.");
    int32_t owner = addition_owner(builder->workings, addition);
    app_page(
        app, say_worked_set(&printer, addition->kind, owner),
        say(&printer, "%s\n\n%s", say_workings_step(&printer, builder->workings, builder->step),
            say_set_so_far(&printer, builder->workings, addition->kind, owner, builder->step)));
    return true;
}

static bool move_builder(App *app, void *state, Motion motion)
{
    enum { LINES_A_SCROLL = 5 };
    Builder *builder = state;
    const Workings *workings = builder->workings;
    if (!workings)
        return false;
    if (motion == MOTION_ENTER)
        return show_whole_set(app, builder);
    if (motion != MOTION_UP && motion != MOTION_DOWN) {
        builder->scrolled = 0;
        return move_through_steps(&builder->step, workings_last_step(workings), motion, is_mark,
                                  workings);
    }
    ptrdiff_t most = workings->grammar->rule_count;
    ptrdiff_t least = workings_addition(workings, builder->step) ? -most : 0;
    builder->scrolled += motion == MOTION_DOWN ? LINES_A_SCROLL : -LINES_A_SCROLL;
    builder->scrolled = MAX(least, MIN(builder->scrolled, most));
    return true;
}

static void jump_builder(App *app, void *state, size_t step)
{
    (void)app;
    Builder *builder = state;
    if (builder->workings)
        builder->step = MIN(step, workings_last_step(builder->workings));
}

static const char *step_words(const void *context, const Printer *printer, size_t step)
{
    return workings_addition(context, step) ? say_workings_step(printer, context, step) : "";
}

static bool find_addition(App *app, void *state, const char *text, int direction)
{
    Builder *builder = state;
    return builder->workings &&
           find_among_steps(app, &builder->step, workings_last_step(builder->workings), text,
                            direction, step_words, builder->workings);
}

static void report_builder(App *app, void *state, Report *report, const char *what)
{
    (void)what;
    const Builder *builder = state;
    Printer printer = app_printer(app);
    if (builder->workings)
        report_workings(report, &printer, builder->workings);
    else
        refuse_spoiled(app);
}

#define BUILD_VIEW(method_test, words)                                                             \
    {                                                                                              \
        .tab = TAB_BUILD, .serves = (method_test), .purpose = (words), .open = open_builder,       \
        .draw = draw_builder, .move = move_builder, .jump = jump_builder, .find = find_addition,   \
        .report = report_builder                                                                   \
    }

const View precedence_build_view = BUILD_VIEW(
    serves_precedence, "Work out, rule by rule, which terminals can come first and last "
                       "in each nonterminal. The relations of view 4 follow from these.");

const View ll1_build_view =
    BUILD_VIEW(serves_ll1, "Work out which tokens predict each rule: those that can begin it and, "
                           "if it can vanish, those that can follow its left side.");
