#include "tui/views/compare/view.h"

#include "pebblr/explain/precedence/table.h"
#include "pebblr/parse/parser.h"
#include "tui/registry.h"
#include "tui/widgets/stepper.h"

#include <string.h>

enum { SYMBOLS_EXPORTED = 12 };

/* They outlast a change of the input or the grammar. */
static Method *chosen_methods(App *app)
{
    static const char key = 0;
    return app_memory(app, &key, 2 * sizeof(Method));
}

/* A diagnostic is plain text, in which a name with spaces could be broken. */
static const char *say_refusal(App *app, Method method, Diagnostics *diagnostics)
{
    Printer printer = app_printer(app);
    printer.arena = diagnostics->arena;
    RuleId rule = method_info(method)->parser == PARSER_PRECEDENCE
                      ? non_operator_rule(printer.grammar)
                      : NO_RULE;
    return say(&printer, "%s: %s", method_title(method),
               rule != NO_RULE
                   ? say_non_operator_rule(&printer, rule)
                   : diagnostic_sentence(printer.arena, diagnostics_first_error(diagnostics)));
}

static void *open_view(App *app, Arena *arena, const void *previous)
{
    (void)previous;
    CompareView *view = NEW(arena, CompareView);
    const Trace *sides[2];
    const Input *input = app_input(app);
    for (int side = 0; side < 2 && input; side++) {
        Method method = chosen_methods(app)[side];
        Diagnostics diagnostics = {.arena = arena};
        ParseRequest request = {.analysis = app_analysis(app), .method = method, .input = input};
        sides[side] = trace_parse(arena, &request, &diagnostics);
        if (!sides[side]) {
            view->problem = say_refusal(app, method, &diagnostics);
            return view;
        }
        view->derivations[side] = derivation_create(arena, sides[side]);
    }
    if (!input)
        return view;
    Printer printer = app_printer(app);
    view->long_names = printer_has_long_names(&printer);
    view->comparison = comparison_create(arena, sides[0], sides[1]);
    view->step = MIN(view->comparison.first_difference, view->comparison.joint.count - 1);
    return view;
}

static bool is_ready(const CompareView *view)
{
    return view->comparison.joint.count > 0;
}

static size_t last_step(const CompareView *view)
{
    return view->comparison.joint.count - 1;
}

static bool is_secret(const App *app, const CompareView *view)
{
    return app_holding(app) && !view->revealed;
}

static void draw_view(App *app, void *state, Frame *frame)
{
    CompareView *view = state;
    if (!is_ready(view)) {
        frame_no_parse(frame, view->problem ? view->problem : app_input_problem(app));
        if (view->problem)
            frame->sentence = "These two methods cannot be compared on this grammar.";
        frame_hint(frame, "close", "close");
        return;
    }
    bool secret = is_secret(app, view);
    compare_draw_parsers(app, view, frame, secret);
    frame->status = say(&frame->printer, "comparing · %s",
                        say_step_of(&frame->printer, view->step, last_step(view)));
    frame->sentence =
        secret ? "What does each method do next? The next step shows the answer."
               : say_joint_step(&frame->printer, &view->comparison, view->step, view->long_names);
    frame_hint(frame, "next", secret ? "answer" : "next");
    frame_hint(frame, "back", "back");
    frame_hint(frame, "close", "close");
    frame_hint(frame, "input", "input");
    if (frame->body.height < BODY_TALL)
        frame_hint(frame, "zoom", view->swapped ? "trees" : "traces");
    frame_hint(frame, "enter", "explain");
    frame_hint(frame, "next-mark", "next difference");
}

static bool starts_difference(const void *context, size_t step)
{
    const JointStep *joint = context;
    return joint[step].differs && !joint[step - 1].differs;
}

static bool explain_step(App *app, const CompareView *view)
{
    const ParseComparison *comparison = &view->comparison;
    Printer printer = app_printer(app);
    Text text = {.arena = printer.arena};
    text_add(&text, say_joint_step(&printer, comparison, view->step, false));
    for (int side = 0; side < 2; side++) {
        Printer own = comparison_printer(&printer, comparison, side);
        text_add_format(&text, "\n\n%s\n%s",
                        say_as(&own, ROLE_TITLE, "%s", method_title(own.method)),
                        say_step_why(&own, comparison->sides[side],
                                     comparison->joint.items[view->step].steps[side]));
    }
    app_page(app, say(&printer, "Step %zu", view->step), text_string(&text));
    return true;
}

static bool move_view(App *app, void *state, Motion motion)
{
    CompareView *view = state;
    if (!is_ready(view))
        return false;
    if (motion == MOTION_ENTER)
        return explain_step(app, view);
    if (motion == MOTION_ZOOM) {
        view->swapped ^= true;
        app_turn_to(app, NULL);
        return true;
    }
    if (app_holding(app) && motion == (view->revealed ? MOTION_BACK : MOTION_NEXT)) {
        view->revealed ^= true;
        return true;
    }
    Stepper stepper = {.last = last_step(view),
                       .is_mark = starts_difference,
                       .context = view->comparison.joint.items};
    if (!stepper_move(stepper, &view->step, motion))
        return false;
    view->revealed = motion == MOTION_BACK;
    return true;
}

static void jump_view(App *app, void *state, size_t step)
{
    (void)app;
    CompareView *view = state;
    view->revealed = false;
    if (is_ready(view))
        view->step = MIN(step, last_step(view));
}

typedef struct {
    Printer printer;
    const ParseComparison *comparison;
} ComparisonTable;

static void fill_row(const void *context, Arena *arena, size_t row, const char **cells)
{
    const ComparisonTable *table = context;
    const ParseComparison *comparison = table->comparison;
    *cells++ = row ? text_format(arena, "%zu", row - 1) : "step";
    for (int side = 0; side < 2; side++) {
        Printer printer = comparison_printer(&table->printer, comparison, side);
        printer.arena = arena;
        *cells++ =
            row ? say_step_stack(&printer, comparison->sides[side],
                                 comparison->joint.items[row - 1].steps[side], SYMBOLS_EXPORTED)
                : say(&printer, "%s stack", method_title(printer.method));
        *cells++ = row ? say_joint_action(&printer, comparison, row - 1, side) : "action";
    }
    *cells = row == 0 ? "differ" : comparison->joint.items[row - 1].differs ? "yes" : "";
}

static void report_view(App *app, void *state, Report *report, const char *what)
{
    (void)what;
    const CompareView *view = state;
    const ParseComparison *comparison = &view->comparison;
    if (!is_ready(view)) {
        app_error(app, "There is no comparison to export.");
        return;
    }
    ComparisonTable table = {app_printer(app), comparison};
    report_table(report, &(ReportTable){comparison->joint.count + 1, 6, fill_row, &table, "r"});
    report_paragraph(report,
                     say_joint_step(&table.printer, comparison,
                                    MIN(comparison->first_difference, last_step(view)), false));
}

const View compare_view = {
    .tab = NO_TAB,
    .purpose = "Two methods on one input, opened where they first differ. Neither reads a token "
               "before the other is ready to. Esc closes it.",
    .open = open_view,
    .draw = draw_view,
    .move = move_view,
    .jump = jump_view,
    .report = report_view,
};

static void offer_methods(App *app)
{
    MenuEntry entries[METHOD_COUNT];
    size_t count = 0;
    for (Method method = 0; method < METHOD_COUNT; method++)
        if (method != app_method(app))
            entries[count++] = (MenuEntry){
                method_title(method), "Runs both on the input, and stops where they first differ.",
                "compare", method_name(method)};
    app_menu(app, text_format(app_scratch(app), "Compare %s with", method_title(app_method(app))),
             entries, count, 0);
}

static bool run_compare(App *app, void *state, const char *argument)
{
    (void)state;
    Strings words = text_words(app_scratch(app), argument);
    if (words.count == 0) {
        offer_methods(app);
        return true;
    }
    if (words.count > 2)
        return app_error(app, "Name two methods, as in 'compare ll1 lalr1'.");
    Method methods[2] = {app_method(app)};
    for (size_t i = 0; i < words.count; i++) {
        Method method = methods[2 - words.count + i] = method_named(words.items[i]);
        if (method == NO_METHOD)
            return app_error(app, "There is no method %s. Try %s.",
                             text_visible(app_scratch(app), words.items[i]), method_choices());
    }
    chosen_methods(app)[0] = methods[0];
    chosen_methods(app)[1] = methods[1];
    app_show(app, &compare_view);
    return true;
}

static void complete_methods(App *app, Arena *arena, const char *typed, Strings *candidates)
{
    (void)app;
    const char *space = strrchr(typed, ' ');
    int kept = space ? (int)(space + 1 - typed) : 0;
    for (Method method = 0; method < METHOD_COUNT; method++)
        VEC_PUSH(arena, candidates, text_format(arena, "%.*s%s", kept, typed, method_name(method)));
}

static const Command commands[] = {
    {"compare", "[METHOD] [METHOD]", NULL, "run two methods side by side", run_compare,
     complete_methods},
};

const CommandList compare_commands = COMMAND_LIST(commands);
