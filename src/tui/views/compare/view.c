/* :compare M1 M2 runs two methods on one input side by side, and stands where they first differ. */
#include "pebblr/draw/pane.h"
#include "pebblr/draw/panes/replay.h"
#include "pebblr/explain/parse/comparison.h"
#include "tui/registry.h"
#include "tui/widgets/stepper.h"

#include <string.h>

enum { REASON_ROWS = 4, TALL = 26, FEWEST_TREE_ROWS = 5, SYMBOLS_EXPORTED = 12 };

typedef struct {
    ParseComparison comparison;
    const char *problem; /* why there is none, or NULL */
    const NodeId *parents[2];
    size_t beat;
    size_t trace_tops[2];
    bool revealed; /* while moves are held back, those of this beat have been shown */
    bool swapped;  /* traces in place of the trees, where there is no room for both */
} Comparer;

/* They outlast a change of the input or the grammar. */
static Method *chosen_methods(App *app)
{
    static const char key = 0;
    return app_memory(app, &key, 2 * sizeof(Method));
}

static void *open_comparer(App *app, Arena *arena, const void *previous)
{
    (void)previous;
    Comparer *comparer = NEW(arena, Comparer);
    const Replay *sides[2];
    const Input *input = app_input(app);
    for (int side = 0; side < 2 && input; side++) {
        Method method = chosen_methods(app)[side];
        Diagnostics diagnostics = {.arena = arena};
        sides[side] =
            replay_create(arena, app_analysis(app), method, input, NO_CHOICES, &diagnostics);
        if (!sides[side]) {
            comparer->problem =
                text_format(arena, "%s: %s", method_title(method),
                            diagnostic_sentence(arena, diagnostics_first_error(&diagnostics)));
            return comparer;
        }
        if (sides[side]->predictive)
            comparer->parents[side] = tree_parents(arena, sides[side]->tree);
    }
    if (!input)
        return comparer;
    comparer->comparison = comparison_create(arena, sides[0], sides[1]);
    comparer->beat =
        MIN(comparer->comparison.first_difference, comparer->comparison.beats.count - 1);
    return comparer;
}

static bool is_ready(const Comparer *comparer)
{
    return comparer->comparison.beats.count > 0;
}

static size_t last_beat(const Comparer *comparer)
{
    return comparer->comparison.beats.count - 1;
}

static bool is_secret(const App *app, const Comparer *comparer)
{
    return app_holding(app) && !comparer->revealed;
}

static void show_configuration(Canvas canvas, const Printer *printer, const Scene *scene,
                               bool differs, bool waits)
{
    int room = canvas.width - canvas_measure(canvas, "stack  ");
    size_t most = (size_t)MAX(room, 0) / 2 + 1;
    const char *stack = say_replay_stack(printer, scene->replay, scene->step, most);
    int from = scene->replay->predictive ? 0 : MAX(0, canvas_measure(canvas, stack) - room);
    const char *action = say_replay_action(printer, scene->replay, scene->step);
    const char *next = say(printer, "%s%s", differs ? say_lit(printer, action) : action,
                           waits ? say_as(printer, ROLE_FAINT, "  (waits)") : "");
    const char *const rows[][2] = {
        {"stack", styled_window(printer->arena, stack, from, MAX(room, 0), canvas.ascii)},
        {"input", say_replay_rest(printer, scene->replay, scene->step, most)},
        {"next ", scene->secret ? say_as(printer, ROLE_KEY, "?") : next}};
    for (int y = 0; y < (int)COUNT_OF(rows); y++)
        canvas_text_fitted(
            canvas, 0, y,
            say(printer, "%s  %s", styled(printer->arena, ROLE_FAINT, rows[y][0]), rows[y][1]));
}

static void show_side(App *app, Comparer *comparer, Frame *frame, Rect area, int side)
{
    const Beat *beat = &comparer->comparison.beats.items[comparer->beat];
    const Replay *replay = comparer->comparison.sides[side];
    Printer printer = comparison_printer(&frame->printer, &comparer->comparison, side);
    Scene scene = {replay, beat->steps[side], is_secret(app, comparer)};
    bool has_both = area.height >= TALL && !app_presenting(app);
    bool has_reason = area.height >= 2 * REASON_ROWS + FEWEST_TREE_ROWS && !app_presenting(app);
    Canvas head = pane_open(frame->body, rect_take_top(&area, 4 + (has_reason ? REASON_ROWS : 0)),
                            method_title(replay->method));
    show_configuration(head, &printer, &scene, beat->differs,
                       !beat->moves[side] && scene.step < replay->last_step);
    if (has_reason && !scene.secret)
        canvas_paragraph(head, 0, 3, say_replay_why(&printer, replay, scene.step));
    if (has_both || comparer->swapped)
        draw_scene_trace(
            pane_open(frame->body,
                      rect_take_top(&area, has_both ? area.height * 2 / 5 : area.height), "Trace"),
            &printer, &scene, &comparer->trace_tops[side]);
    bool is_whole = scene.step == replay->last_step && replay->root != NO_NODE && !scene.secret;
    if (area.height > 1)
        draw_scene_tree(pane_open(frame->body, area, is_whole ? "Tree" : "Tree so far"), &printer,
                        &scene, comparer->parents[side]);
}

static void draw_comparer(App *app, void *state, Frame *frame)
{
    Comparer *comparer = state;
    if (!is_ready(comparer)) {
        frame_no_parse(frame, comparer->problem ? comparer->problem : app_input_problem(app));
        if (comparer->problem)
            frame->sentence = "These two methods cannot be compared on this grammar.";
        frame_hint(frame, "close", "close");
        return;
    }
    Rect area = {0, 0, frame->body.width, frame->body.height};
    show_side(app, comparer, frame, rect_take_left(&area, area.width / 2), 0);
    show_side(app, comparer, frame, area, 1);
    frame->status = say(&frame->printer, "comparing · %s",
                        say_step_of(&frame->printer, comparer->beat, last_beat(comparer)));
    bool secret = is_secret(app, comparer);
    frame->sentence = secret ? "What does each method do next? The next step shows the answer."
                             : say_beat(&frame->printer, &comparer->comparison, comparer->beat);
    frame_hint(frame, "next", secret ? "answer" : "next");
    frame_hint(frame, "back", "back");
    frame_hint(frame, "close", "close");
    frame_hint(frame, "input", "input");
    if (frame->body.height < TALL)
        frame_hint(frame, "zoom", comparer->swapped ? "trees" : "traces");
    frame_hint(frame, "enter", "explain");
    frame_hint(frame, "next-mark", "next difference");
}

static bool starts_difference(const void *context, size_t beat)
{
    const Beat *beats = context;
    return beats[beat].differs && !beats[beat - 1].differs;
}

static bool explain_beat(App *app, const Comparer *comparer)
{
    const ParseComparison *comparison = &comparer->comparison;
    Printer printer = app_printer(app);
    Text text = {.arena = printer.arena};
    text_add(&text, say_beat(&printer, comparison, comparer->beat));
    for (int side = 0; side < 2; side++) {
        Printer own = comparison_printer(&printer, comparison, side);
        text_add_format(&text, "\n\n%s\n%s",
                        say_as(&own, ROLE_TITLE, "%s", method_title(own.method)),
                        say_replay_why(&own, comparison->sides[side],
                                       comparison->beats.items[comparer->beat].steps[side]));
    }
    app_page(app, say(&printer, "Step %zu", comparer->beat), text_string(&text));
    return true;
}

static bool move_comparer(App *app, void *state, Motion motion)
{
    Comparer *comparer = state;
    if (!is_ready(comparer))
        return false;
    if (motion == MOTION_ENTER)
        return explain_beat(app, comparer);
    if (motion == MOTION_ZOOM) {
        comparer->swapped ^= true;
        return true;
    }
    if (app_holding(app) && motion == (comparer->revealed ? MOTION_BACK : MOTION_NEXT)) {
        comparer->revealed ^= true;
        return true;
    }
    if (!move_through_steps(&comparer->beat, last_beat(comparer), motion, starts_difference,
                            comparer->comparison.beats.items))
        return false;
    comparer->revealed = motion == MOTION_BACK;
    return true;
}

static void jump_comparer(App *app, void *state, size_t step)
{
    (void)app;
    Comparer *comparer = state;
    comparer->revealed = false;
    if (is_ready(comparer))
        comparer->beat = MIN(step, last_beat(comparer));
}

typedef struct {
    Printer printer;
    const ParseComparison *comparison;
} Printed;

static void fill_row(const void *context, Arena *arena, size_t row, const char **cells)
{
    const Printed *printed = context;
    const ParseComparison *comparison = printed->comparison;
    *cells++ = row ? text_format(arena, "%zu", row - 1) : "step";
    for (int side = 0; side < 2; side++) {
        Printer printer = comparison_printer(&printed->printer, comparison, side);
        printer.arena = arena;
        *cells++ =
            row ? say_replay_stack(&printer, comparison->sides[side],
                                   comparison->beats.items[row - 1].steps[side], SYMBOLS_EXPORTED)
                : say(&printer, "%s stack", method_title(printer.method));
        *cells++ = row ? say_beat_action(&printer, comparison, row - 1, side) : "action";
    }
    *cells = row == 0 ? "differ" : comparison->beats.items[row - 1].differs ? "yes" : "";
}

static void report_comparer(App *app, void *state, Report *report, const char *what)
{
    (void)what;
    const Comparer *comparer = state;
    const ParseComparison *comparison = &comparer->comparison;
    if (!is_ready(comparer)) {
        app_error(app, "There is no comparison to export.");
        return;
    }
    Printed printed = {app_printer(app), comparison};
    report_table(report, &(ReportTable){comparison->beats.count + 1, 6, fill_row, &printed, "r"});
    report_paragraph(report, say_beat(&printed.printer, comparison,
                                      MIN(comparison->first_difference, last_beat(comparer))));
}

const View compare_view = {
    .tab = NO_TAB,
    .purpose = "Two methods on one input, opened where they first differ. Neither reads a token "
               "before the other is ready to. Esc closes it.",
    .open = open_comparer,
    .draw = draw_comparer,
    .move = move_comparer,
    .jump = jump_comparer,
    .report = report_comparer,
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
