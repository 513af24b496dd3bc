/* View 5 for operator precedence and LL(1): opening it, and moving in it. */
#include "tui/views/parse/walk.h"

#include "pebblr/export/reports/parse/replay.h"
#include "tui/registry.h"

enum { READ_MILLISECONDS = 220, RULE_MILLISECONDS = 380 };

static void parse_again(App *app, Walk *walk)
{
    Arena *arena = arena_child(walk->arena);
    Diagnostics diagnostics = {.arena = walk->arena};
    const Replay *replay =
        replay_create(arena, app_analysis(app), app_method(app), app_input(app),
                      (Choices){walk->choices.items, walk->choices.count}, &diagnostics);
    if (walk->replay_arena)
        arena_destroy(walk->replay_arena);
    walk->replay_arena = arena;
    walk->replay = replay;
    if (!replay) {
        walk->problem = diagnostic_sentence(walk->arena, diagnostics_first_error(&diagnostics));
        return;
    }
    if (replay->trace) {
        walk->applications = trace_reductions(arena, replay->trace);
        return;
    }
    walk->parents = tree_parents(arena, replay->tree);
    walk->applications = (Reductions){0};
    for (size_t step = 0; step < replay->last_step; step++)
        if (!replay_reads(replay, step))
            VEC_PUSH(arena, &walk->applications, (uint32_t)step + 1);
}

/* How many conflicts the parse has passed before the current step. */
static size_t picks_before(const Walk *walk)
{
    size_t count = 0;
    while (count < walk->choices.count && walk->picked_at.items[count] < walk->step)
        count++;
    return count;
}

static void arrive(Walk *walk, size_t step)
{
    walk->step = MIN(step, walk->replay->last_step);
    size_t index = picks_before(walk);
    walk->option = index < walk->choices.count ? walk->choices.items[index] : 0;
    walk->revealed = false;
    walk->selected = 0;
}

static void *open_walk(App *app, Arena *arena, const void *previous)
{
    Walk *walk = NEW(arena, Walk);
    walk->arena = arena;
    walk->table = parse_table_create(arena, app_analysis(app), app_method(app),
                                     &(Diagnostics){.arena = arena});
    const Walk *before = previous;
    for (size_t i = 0; before && i < before->choices.count; i++) {
        VEC_PUSH(arena, &walk->choices, before->choices.items[i]);
        VEC_PUSH(arena, &walk->picked_at, before->picked_at.items[i]);
    }
    if (walk->table && app_input(app))
        parse_again(app, walk);
    if (walk->replay && before)
        arrive(walk, before->step);
    return walk;
}

static size_t walk_place(const void *state)
{
    const Walk *walk = state;
    const Replay *replay = walk->replay;
    if (!replay)
        return 0;
    bool accepted = walk->step == replay->last_step && replay->result == RESULT_ACCEPTED;
    return accepted ? SIZE_MAX : replay_position(replay, walk->step);
}

static void resume_walk(void *state, size_t place)
{
    Walk *walk = state;
    if (!walk->replay)
        return;
    size_t step = 0;
    while (step < walk->replay->last_step && replay_position(walk->replay, step) < place)
        step++;
    arrive(walk, step);
}

Scene walk_scene(const App *app, const Walk *walk)
{
    return (Scene){walk->replay, walk->step, app_holding(app) && !walk->revealed};
}

static size_t option_count(App *app, const Walk *walk)
{
    Printer printer = app_printer(app);
    return say_replay_options(&printer, walk->replay, walk->step).count;
}

/* A pick that differs from the one on record forgets those after it. */
static void take_option(App *app, Walk *walk)
{
    size_t index = picks_before(walk);
    if (index < walk->choices.count && walk->choices.items[index] == walk->option)
        return;
    walk->choices.count = walk->picked_at.count = index;
    VEC_PUSH(walk->arena, &walk->choices, walk->option);
    VEC_PUSH(walk->arena, &walk->picked_at, walk->step);
    parse_again(app, walk);
}

static bool step_forward(App *app, Walk *walk)
{
    if (walk_scene(app, walk).secret) {
        walk->revealed = true;
        return true;
    }
    if (option_count(app, walk) > 0)
        take_option(app, walk);
    if (!walk->replay || walk->step == walk->replay->last_step)
        return false;
    app_animate(app,
                replay_reads(walk->replay, walk->step) ? READ_MILLISECONDS : RULE_MILLISECONDS);
    arrive(walk, walk->step + 1);
    return true;
}

static bool step_back(App *app, Walk *walk)
{
    if (app_holding(app) && walk->revealed) {
        walk->revealed = false;
        return true;
    }
    if (walk->step == 0)
        return false;
    arrive(walk, walk->step - 1);
    walk->revealed = app_holding(app);
    /* A clicker has no arrows, so coming back to a conflict offers the next of its moves. */
    size_t options = option_count(app, walk);
    if (app_presenting(app) && options > 0)
        walk->option = (walk->option + 1) % options;
    return true;
}

/* A leftmost derivation grows downward, and a rightmost one upward. */
static bool select_line(Walk *walk, int direction)
{
    size_t before = walk->selected;
    walk->selected = reduction_beside(before, reductions_made(&walk->applications, walk->step),
                                      walk->replay->predictive ? -direction : direction);
    return walk->selected != before;
}

static bool is_mark(const void *context, size_t step)
{
    const Replay *replay = context;
    return replay_reads(replay, step) == (replay->predictive != NULL);
}

static bool explain_step(App *app, const Walk *walk)
{
    enum { SYMBOLS_SHOWN = 200 };
    Printer printer = app_printer(app);
    const Replay *replay = walk->replay;
    const char *expected = "";
    if (walk->step == replay->last_step && replay->errors.count > 0 && !replay->misjudged)
        expected = say(&printer, "\n\nAll that could come there: %s",
                       say_set(&printer, &replay->errors.items[0].expected));
    app_page(app, say(&printer, "Step %zu", walk->step),
             say(&printer, "stack  %s\ninput  %s\n\n%s%s\n\n%s",
                 say_replay_stack(&printer, replay, walk->step, SYMBOLS_SHOWN),
                 say_replay_rest(&printer, replay, walk->step, SYMBOLS_SHOWN),
                 say_replay_why(&printer, replay, walk->step), expected, walk->table->ops->legend));
    return true;
}

static bool move_walk(App *app, void *state, Motion motion)
{
    Walk *walk = state;
    if (!walk->replay)
        return false;
    size_t options = option_count(app, walk);
    bool decides = options > 0 || walk_scene(app, walk).secret;
    if (motion == MOTION_NEXT || (motion == MOTION_ENTER && decides))
        return step_forward(app, walk);
    if (motion == MOTION_BACK)
        return step_back(app, walk);
    if (motion == MOTION_ENTER)
        return explain_step(app, walk);
    if ((motion == MOTION_UP || motion == MOTION_DOWN) && options > 0) {
        walk->option = (walk->option + (motion == MOTION_DOWN ? 1 : options - 1)) % options;
        return true;
    }
    if ((motion == MOTION_UP || motion == MOTION_DOWN) && walk->zoom == ZOOM_DERIVATION)
        return select_line(walk, motion == MOTION_DOWN ? 1 : -1);
    if (motion == MOTION_ZOOM || (motion == MOTION_ESCAPE && walk->zoom != ZOOM_NONE)) {
        walk->selected = 0;
        walk->zoom = motion == MOTION_ZOOM ? (walk->zoom + 1) % ZOOM_COUNT : ZOOM_NONE;
        return true;
    }
    size_t step = walk->step;
    if (!move_through_steps(&step, walk->replay->last_step, motion, is_mark, walk->replay))
        return false;
    arrive(walk, step);
    return true;
}

static void jump_walk(App *app, void *state, size_t step)
{
    (void)app;
    Walk *walk = state;
    if (walk->replay)
        arrive(walk, step);
}

static const char *step_words(const void *context, const Printer *printer, size_t step)
{
    const Replay *replay = context;
    const char *typed = replay_reads(replay, step) ? input_token_text(printer->arena, replay->input,
                                                                      replay_position(replay, step))
                                                   : "";
    return say(printer, "%s %s", say_replay_action(printer, replay, step), typed);
}

static bool find_step(App *app, void *state, const char *text, int direction)
{
    Walk *walk = state;
    size_t step = walk->step;
    if (!walk->replay || !find_among_steps(app, &step, walk->replay->last_step, text, direction,
                                           step_words, walk->replay))
        return false;
    arrive(walk, step);
    return true;
}

static void report_walk(App *app, void *state, Report *report, const char *what)
{
    static const ParsePart zoomed_parts[ZOOM_COUNT] = {
        [ZOOM_TREE] = PART_TREE, [ZOOM_TRACE] = PART_TRACE, [ZOOM_DERIVATION] = PART_DERIVATION};
    const Walk *walk = state;
    Printer printer = app_printer(app);
    ParsePart part = parse_part_named(what, report_format(report));
    if (!walk->table)
        refuse_non_operator(app);
    else if (!walk->replay)
        app_error(app, "There is no parse to export: press i and type an input.");
    else if (part == NO_PART)
        app_error(app, "This view has no part called %s. It can export " PARSE_PARTS ".",
                  text_visible(printer.arena, what));
    else
        report_replay(report, &printer, walk->replay,
                      part == PART_SUMMARY ? zoomed_parts[walk->zoom] : part);
}

static bool trace_derivation(App *app, void *state, const char *argument)
{
    (void)argument;
    Walk *walk = state;
    walk->shows_derivation = !walk->shows_derivation;
    if (walk->zoom != ZOOM_NONE || app_presenting(app))
        walk->zoom = walk->shows_derivation ? ZOOM_DERIVATION : ZOOM_TRACE;
    return true;
}

static const Command commands[] = {
    {"derivation", NULL, "d", "swap the trace and the derivation", trace_derivation, NULL},
};

static bool serves_precedence(Method method)
{
    return method_info(method)->parser == PARSER_PRECEDENCE;
}

static bool serves_ll1(Method method)
{
    return method_info(method)->parser == PARSER_LL;
}

#define PARSE_VIEW(method_test, words)                                                             \
    {                                                                                              \
        .tab = TAB_PARSE, .serves = (method_test), .purpose = (words), .open = open_walk,          \
        .draw = walk_draw, .move = move_walk, .jump = jump_walk, .find = find_step,                \
        .report = report_walk, .place = walk_place, .resume = resume_walk,                         \
        .commands = COMMAND_LIST(commands)                                                         \
    }

const View precedence_parse_view = PARSE_VIEW(
    serves_precedence, "Watch the input being parsed by the relations between its terminals. The "
                       "handle is what stands between the last ⋖ and the first ⋗.");

const View ll1_parse_view = PARSE_VIEW(
    serves_ll1, "Watch the tree grow from its root. The stack holds what the parser still expects, "
                "top first; the next token predicts the rule for a nonterminal on top.");
