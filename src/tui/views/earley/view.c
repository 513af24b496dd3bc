#include "tui/views/earley/view.h"

#include "pebblr/explain/parse/steps.h"
#include "pebblr/export/reports/parse/earley.h"
#include "pebblr/parse/earley/trace.h"
#include "tui/registry.h"
#include "tui/widgets/stepper.h"

#include <string.h>

enum { MOST_ROW_BYTES = 32 << 20, MOST_TREES_EXPORTED = 50 };

const ChartRows *earley_view_rows(EarleyView *view, size_t set)
{
    if (view->rows[set].count == 0)
        view->rows[set] = chart_rows(view->rows_arena, view->chart, set);
    return &view->rows[set];
}

static void forget_rows_if_many(EarleyView *view)
{
    if (arena_bytes(view->rows_arena) > MOST_ROW_BYTES) {
        arena_reset(view->rows_arena);
        memset(view->rows, 0, view->chart->set_count * sizeof *view->rows);
    }
}

size_t earley_view_set(const EarleyView *view)
{
    return chart_set_of_row(view->chart, view->rows_before, view->step);
}

uint64_t earley_view_tree_count(const EarleyView *view)
{
    return view->forest ? forest_count(view->forest).count : 0;
}

bool earley_view_shows_tree(const EarleyView *view)
{
    return view->step == view->last_step && earley_view_tree_count(view) > 0;
}

bool earley_view_is_secret(const App *app, const EarleyView *view)
{
    return app_holding(app) && !view->revealed && view->step < view->last_step;
}

static void take_tree(EarleyView *view, uint64_t index)
{
    Arena *arena = view->tree_arena;
    arena_reset(arena);
    view->tree = index;
    view->trace = earley_trace(arena, view->forest, index);
    view->derivation = view->trace ? derivation_create(arena, view->trace) : (Derivation){0};
}

static bool go_to_step(EarleyView *view, size_t step)
{
    size_t before = view->step;
    view->step = MIN(step, view->last_step);
    view->revealed = false;
    forget_rows_if_many(view);
    if (earley_view_shows_tree(view) && (view->tree > 0 || !view->trace))
        take_tree(view, 0);
    return view->step != before;
}

static void *open_view(App *app, Arena *arena, const void *previous)
{
    EarleyView *view = NEW(arena, EarleyView);
    *view = (EarleyView){
        .arena = arena, .rows_arena = arena_child(arena), .tree_arena = arena_child(arena)};
    const Input *input = app_input(app);
    const Budget *budget = analysis_budget(app_analysis(app));
    Diagnostics diagnostics = {.arena = arena};
    view->chart = input ? earley_parse(arena, app_grammar(app), input, budget, &diagnostics) : NULL;
    if (!view->chart) {
        view->problem = input ? diagnostic_sentence(arena, diagnostics_first_error(&diagnostics))
                              : text_copy(arena, app_input_problem(app));
        return view;
    }
    Printer printer = app_printer(app);
    view->forest = forest_create(arena, view->chart, budget, &diagnostics);
    view->rows_before = chart_rows_before(arena, view->chart);
    view->last_step = view->rows_before[view->chart->set_count];
    view->rows = NEW_ARRAY(arena, ChartRows, view->chart->set_count);
    for (size_t set = 0; set < view->chart->set_count; set++)
        view->largest_set =
            MAX(view->largest_set, view->rows_before[set + 1] - view->rows_before[set]);
    view->item_widths = item_widths(&printer);
    view->long_names = printer_has_long_names(&printer);
    if (previous)
        go_to_step(view, ((const EarleyView *)previous)->step);
    return view;
}

static size_t place(const void *state)
{
    const EarleyView *view = state;
    return !view->chart ? 0 : earley_view_shows_tree(view) ? SIZE_MAX : earley_view_set(view);
}

static void resume(void *state, size_t set)
{
    EarleyView *view = state;
    if (view->chart)
        go_to_step(view, view->rows_before[MIN(set, view->chart->set_count)]);
}

static bool select_node(EarleyView *view, int direction, size_t distance)
{
    if (!view->trace)
        return false;
    TraceCursor cursor = {.trace = view->trace, .step = trace_last_step(view->trace)};
    size_t moved = 0;
    while (moved < distance && derivation_select(&view->derivation, &cursor, direction))
        moved++;
    return moved > 0;
}

static bool close_something(EarleyView *view)
{
    bool was_open = view->derivation.selected > 0 || view->zoomed;
    view->zoomed &= view->derivation.selected > 0;
    view->derivation.selected = 0;
    return was_open;
}

static bool move_among_trees(EarleyView *view, Motion motion)
{
    size_t rows = motion == MOTION_UP || motion == MOTION_DOWN ? 1 : STEPS_A_PAGE;
    switch (motion) {
    case MOTION_NEXT:
    case MOTION_NEXT_MARK:
        if (view->tree + 1 == earley_view_tree_count(view))
            return false;
        take_tree(view, view->tree + 1);
        return true;
    case MOTION_BACK:
    case MOTION_BACK_MARK:
        if (view->tree == 0)
            return go_to_step(view, view->last_step - 1);
        take_tree(view, view->tree - 1);
        return true;
    case MOTION_DOWN:
    case MOTION_PAGE_DOWN:
        return select_node(view, 1, rows);
    case MOTION_UP:
    case MOTION_PAGE_UP:
        return select_node(view, -1, rows);
    case MOTION_FIRST:
        return go_to_step(view, 0);
    default:
        return false;
    }
}

static bool explain_item(App *app, EarleyView *view)
{
    Printer printer = app_printer(app);
    size_t set = earley_view_set(view), row = view->step - view->rows_before[set];
    const ChartRows *rows = earley_view_rows(view, set);
    const ChartRow *made = view->step < view->last_step ? &rows->items[row] : NULL;
    Text text = {.arena = printer.arena};
    if (made)
        text_add_format(&text, "Set %zu gets " HANG "%s\n\n", set,
                        say_chart_item(&printer, made->item, made->origin));
    text_add_format(&text, "%s\n\n%s\n",
                    made ? say_chart_reason(&printer, view->chart, rows, set, row)
                         : say_chart_outcome(&printer, view->chart, view->forest),
                    say_as(&printer, ROLE_TITLE, "How items come about"));
    Strings legend = earley_legend(&printer, made);
    for (size_t i = 0; i < legend.count; i++)
        text_add_format(&text, "%s\n", legend.items[i]);
    app_page(app, say(&printer, "Step %zu", view->step), text_string(&text));
    return true;
}

static bool step_back(App *app, EarleyView *view)
{
    if (app_holding(app) && view->revealed) {
        view->revealed = false;
        return true;
    }
    view->revealed = view->step > 0 && go_to_step(view, view->step - 1);
    return view->revealed;
}

static bool starts_set(const void *context, size_t step)
{
    const EarleyView *view = *(EarleyView *const *)context;
    return step == view->rows_before[chart_set_of_row(view->chart, view->rows_before, step)];
}

/* What a row shows: "E → E + • T, 0 scan". The last step has no row. */
static const char *row_words(const void *context, const Printer *printer, size_t step)
{
    EarleyView *view = *(EarleyView *const *)context;
    if (step == view->last_step)
        return "";
    size_t set = chart_set_of_row(view->chart, view->rows_before, step);
    forget_rows_if_many(view);
    ChartRow row = earley_view_rows(view, set)->items[step - view->rows_before[set]];
    return say(printer, "%s %s", say_chart_item(printer, row.item, row.origin),
               earley_move_name(row.move));
}

/* A search fills the view's store of rows, so the context is a pointer to its pointer. */
static Stepper stepper_of(EarleyView *const *view)
{
    return (Stepper){
        .last = (*view)->last_step, .is_mark = starts_set, .words = row_words, .context = view};
}

static bool move(App *app, void *state, Motion motion)
{
    EarleyView *view = state;
    if (!view->chart)
        return false;
    if ((motion == MOTION_NEXT || motion == MOTION_ENTER) && earley_view_is_secret(app, view)) {
        view->revealed = true;
        return true;
    }
    if (motion == MOTION_ZOOM) {
        view->zoomed = !view->zoomed;
        return true;
    }
    if (motion == MOTION_ESCAPE)
        return close_something(view);
    if (motion == MOTION_ENTER)
        return explain_item(app, view);
    if (earley_view_shows_tree(view))
        return move_among_trees(view, motion);
    if (motion == MOTION_BACK || motion == MOTION_UP)
        return step_back(app, view);
    if (motion == MOTION_LEFT || motion == MOTION_RIGHT)
        return false;
    size_t step = view->step;
    stepper_move(stepper_of(&view), &step, motion == MOTION_DOWN ? MOTION_NEXT : motion);
    return go_to_step(view, step);
}

static void jump(App *app, void *state, size_t step)
{
    (void)app;
    EarleyView *view = state;
    if (view->chart)
        go_to_step(view, step);
}

static bool find(App *app, void *state, const char *text, int direction)
{
    EarleyView *view = state;
    size_t step = view->step;
    if (!view->chart || !stepper_find(app, stepper_of(&view), &step, text, direction))
        return false;
    go_to_step(view, step);
    return true;
}

static bool run_tree(App *app, void *state, const char *argument)
{
    EarleyView *view = state;
    uint64_t count = earley_view_tree_count(view);
    size_t number = 1;
    if (count == 0)
        return app_error(app, "There is no tree to show. Press " KEY_ON "i" KEY_OFF
                              " to type another input.");
    if (!*argument && earley_view_shows_tree(view))
        return go_to_step(view, view->last_step - 1);
    if (*argument && !text_to_ordinal(argument, count, &number))
        return app_error(app, "Give a number from 1 to %s.", text_number(app_scratch(app), count));
    view->step = view->last_step;
    take_tree(view, number - 1);
    return true;
}

static void report_view(App *app, void *state, Report *report, const char *what)
{
    EarleyView *view = state;
    Printer printer = app_printer(app);
    bool all = text_equal(what, "trees");
    ParsePart part = all ? PART_TREE : earley_part_named(what, report_format(report));
    if (!view->chart || part == NO_PART) {
        app_error(app, "%s",
                  view->chart ? "Add nothing, or trees, " EARLEY_PARTS "." : view->problem);
        return;
    }
    EarleyResult result = {view->chart, view->forest, all ? 0 : view->tree,
                           all ? MOST_TREES_EXPORTED : 1};
    report_earley(report, &printer, &result, part);
}

static bool serves(Method method)
{
    return method_info(method)->parser == PARSER_EARLEY;
}

static const Command commands[] = {
    {"tree", "[N]", "t", "swap the chart and the trees, or show tree N", run_tree, NULL},
};

const View earley_parse_view = {
    .tab = TAB_PARSE,
    .serves = serves,
    .purpose = "Earley's method follows every possible parse at once, so it takes any grammar. Set "
               "n holds the items that fit the first n tokens, each with its origin: the set where "
               "its rule began. After the last set come the trees.",
    .commands = COMMAND_LIST(commands),
    .open = open_view,
    .draw = earley_view_draw,
    .move = move,
    .jump = jump,
    .place = place,
    .resume = resume,
    .find = find,
    .report = report_view,
};
