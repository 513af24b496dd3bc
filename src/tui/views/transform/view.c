/* :transform WHAT changes the grammar, and shows it before and after with the steps between. */
#include "pebblr/draw/pane.h"
#include "pebblr/export/reports/transform.h"
#include "pebblr/transform/revise.h"
#include "tui/registry.h"
#include "tui/widgets/stepper.h"

#define STOPPED "Stopped. The grammar is as it was."

enum { LINES_A_SCROLL = 3, STEPS_FROM_HEIGHT = 28, ROWS_FOR_CONTEXT = 20, MARK_COLUMNS = 2 };

/* The last transformation. It outlasts the grammar that it began with. */
typedef struct {
    Arena *arena;
    const Transformation *transformation;
    const char *text;     /* of the new grammar */
    const char *warnings; /* sentences, each after a space */
} LastTransform;

/* Step 0 shows the whole change, and step n the nth edit. */
typedef struct {
    const LastTransform *record;
    size_t step;
    size_t scrolled; /* lines past the first change */
    int widest_symbol, widest_rule;
    bool long_names; /* before the transformation */
} TransformView;

static LastTransform *record_of(App *app)
{
    static const char key = 0;
    return app_memory(app, &key, sizeof(LastTransform));
}

static int widest_rule(const Printer *printer, const Rewrite *rewrite, size_t stage)
{
    enum { RULES_MEASURED = 200 };
    StagedRules rules = rules_at_stage(printer->arena, rewrite, stage);
    int widest = 0;
    for (size_t i = 0; i < MIN(rules.count, (size_t)RULES_MEASURED); i++)
        widest = MAX(widest, styled_width(say_staged_rule(printer, rules.items[i]),
                                          printer->notation.ascii));
    return widest;
}

static void *open_view(App *app, Arena *arena, const void *previous)
{
    (void)previous;
    TransformView *view = NEW(arena, TransformView);
    view->record = record_of(app);
    const Rewrite *rewrite = view->record->transformation->rewrite;
    Printer own = app_printer(app);
    Printer printer = rewrite_printer(&own, rewrite);
    Printer original = own;
    original.grammar = rewrite->original;
    view->long_names = printer_has_long_names(&original);
    view->widest_symbol = printer_widest_symbol(&printer);
    view->widest_rule = MAX(widest_rule(&printer, rewrite, 0),
                            widest_rule(&printer, rewrite, rewrite->edits.count));
    return view;
}

static const char *say_step(const TransformView *view, const Printer *printer, size_t step)
{
    const Rewrite *rewrite = view->record->transformation->rewrite;
    return (view->long_names ? say_edit_briefly : say_edit)(printer, rewrite, step);
}

typedef struct {
    const Printer *printer;
    StagedRules rules;
    size_t other_stage; /* what is not there too is marked */
    bool is_after;
} StagePane;

static bool is_changed(const StagePane *pane, size_t index)
{
    const Alternative *rule = pane->rules.items[index].alternative;
    return rule->born > pane->other_stage || rule->died <= pane->other_stage;
}

static const char *listing_line(const void *context, size_t index)
{
    const StagePane *pane = context;
    const Printer *printer = pane->printer;
    const char *rule = say_staged_rule(printer, pane->rules.items[index]);
    if (!is_changed(pane, index))
        return say(printer, "  %s", rule);
    return say(printer, "%s %s",
               pane->is_after ? say_as(printer, ROLE_GOOD, "+") : say_as(printer, ROLE_BAD, "-"),
               say_lit(printer, rule));
}

static StagePane stage_of(const TransformView *view, const Printer *printer, bool is_after)
{
    const Rewrite *rewrite = view->record->transformation->rewrite;
    size_t before = view->step ? view->step - 1 : 0;
    size_t after = view->step ? view->step : rewrite->edits.count;
    return (StagePane){.printer = printer,
                       .rules = rules_at_stage(printer->arena, rewrite, is_after ? after : before),
                       .other_stage = is_after ? before : after,
                       .is_after = is_after};
}

/* The number of rules if none has changed. */
static size_t first_change(const StagePane *pane)
{
    size_t first = 0;
    while (first < pane->rules.count && !is_changed(pane, first))
        first++;
    return first;
}

/* Where rules only come, or only go, the side with no mark shows the rule before them. */
static void show_stage(const TransformView *view, const StagePane *pane, const StagePane *other,
                       Canvas canvas)
{
    size_t first = first_change(pane);
    if (first == pane->rules.count)
        first = MAX(first_change(other), 1) - 1;
    size_t focus = first + view->scrolled;
    /* Rules that wrap leave a low pane no rows for those before the change. */
    size_t top =
        focus - MIN(focus, view->long_names && canvas.height < ROWS_FOR_CONTEXT ? 0 : (size_t)2);
    pane_list(canvas, (PaneList){.count = pane->rules.count,
                                 .line = listing_line,
                                 .context = pane,
                                 .focus = focus,
                                 .top = &top,
                                 .wraps = true});
}

typedef struct {
    const Printer *printer;
    const TransformView *view;
} StepsPane;

static const char *step_line(const void *context, size_t index)
{
    const StepsPane *steps = context;
    const Printer *printer = steps->printer;
    return pane_marked(printer->arena, index + 1 == steps->view->step,
                       say(printer, "%s  %s%s", say_as(printer, ROLE_FAINT, "%2zu", index + 1),
                           steps->view->long_names ? HANG : "",
                           say_step(steps->view, printer, index + 1)));
}

static void show_steps(const TransformView *view, Frame *frame, const Printer *printer, Rect area)
{
    size_t count = view->record->transformation->rewrite->edits.count;
    Canvas canvas = pane_open(frame->body, area, "Steps");
    ListWindow window = pane_list(canvas, (PaneList){.count = count,
                                                     .line = step_line,
                                                     .context = &(StepsPane){printer, view},
                                                     .focus = MAX(view->step, 1) - 1,
                                                     .wraps = view->long_names});
    for (size_t i = 0; i < window.count; i++)
        frame_hotspot(frame, canvas, pane_list_area(canvas, window, i),
                      say(printer, "step %zu", window.first + i + 1));
}

static bool is_in_force(const App *app, const LastTransform *record)
{
    return text_equal(app_grammar_text(app), record->text);
}

static const char *say_summary(App *app, const Printer *printer, const LastTransform *record)
{
    if (!is_in_force(app, record))
        return "The grammar has changed since this transformation. Press " KEY_ON "u" KEY_OFF
               ", then " KEY_ON "Ctrl-R" KEY_OFF ", to make it again.";
    return say(printer, "Done: %s. %s%s", record->transformation->title,
               say_transformation(printer, record->transformation),
               *record->warnings ? record->warnings : " Step on to see why.");
}

static void show_panes(App *app, const TransformView *view, Frame *frame, const Printer *printer)
{
    enum { MARGINS = 8, NARROWEST = 20, AT_EASE = 56, FEWEST_ROWS = 5, FEWEST_STEPS = 2 };
    int symbol = view->widest_symbol;
    int wrapped = MAX(symbol + MARGINS, MIN(MAX(2 * symbol + MARGINS, NARROWEST), AT_EASE));
    PaneSize least = {.width = MIN(view->widest_rule + MARK_COLUMNS, wrapped),
                      .height = FEWEST_ROWS};
    Pane panes[] = {
        {.name = "Before", .title = view->step ? "Before this step" : "Before", .least = least},
        {.name = "After", .title = view->step ? "After it" : "After", .least = least},
        {.least = {.width = frame->body.width, .height = FEWEST_STEPS}}};
    Rect area = layout_all(frame->body);
    int steps = (int)view->record->transformation->rewrite->edits.count;
    if (!app_presenting(app) && area.height + frame->lent_rows >= STEPS_FROM_HEIGHT) {
        PaneNeed need = {.wanted = steps * (view->long_names ? 2 : 1) + 1, .at_most = SHARE(1, 3)};
        panes[2].name = "Steps";
        panes[2].area = layout_pane(&area, AT_BOTTOM, need);
        panes[2].full.height = panes[2].area.height - 1;
    }
    panes[0].area = layout_equal(&area, AT_LEFT, 2);
    panes[1].area = area;
    frame_arrange(frame, layout_all(frame->body), panes, COUNT_OF(panes));
    StagePane stages[] = {stage_of(view, printer, false), stage_of(view, printer, true)};
    for (size_t i = 0; i < COUNT_OF(stages); i++)
        show_stage(view, &stages[i], &stages[1 - i],
                   pane_open(frame->body, panes[i].area, panes[i].title));
    show_steps(view, frame, printer, panes[2].area);
    frame_legend(frame, say_as(printer, ROLE_BAD, "-"), "goes");
    frame_legend(frame, say_as(printer, ROLE_GOOD, "+"), "is new");
}

static void draw(App *app, void *state, Frame *frame)
{
    const TransformView *view = state;
    const Rewrite *rewrite = view->record->transformation->rewrite;
    Printer printer = rewrite_printer(&frame->printer, rewrite);
    size_t step = view->step;
    bool in_force = is_in_force(app, view->record);
    show_panes(app, view, frame, &printer);
    frame->status = step       ? say_step_of(&printer, step, rewrite->edits.count)
                    : in_force ? "transformed"
                               : "undone";
    frame->sentence =
        step ? say_step(view, &printer, step) : say_summary(app, &printer, view->record);
    if (step < rewrite->edits.count)
        frame_hint(frame, "next", step ? "next" : "the steps");
    if (step)
        frame_hint(frame, "back", "back");
    frame_hint(frame, "close", in_force ? "keep it" : "close");
    frame_hint(frame, in_force ? "undo" : "redo", in_force ? "undo" : "redo");
    frame_hint(frame, "up down", "scroll");
}

static bool move(App *app, void *state, Motion motion)
{
    (void)app;
    TransformView *view = state;
    const Rewrite *rewrite = view->record->transformation->rewrite;
    if (motion == MOTION_UP || motion == MOTION_DOWN) {
        size_t most = MAX(rewrite->rule_count, (size_t)rewrite->original->rule_count);
        size_t lines = view->long_names ? 1 : LINES_A_SCROLL;
        view->scrolled = motion == MOTION_DOWN ? MIN(view->scrolled + lines, most)
                                               : view->scrolled - MIN(view->scrolled, lines);
        return true;
    }
    bool moved = stepper_move((Stepper){.last = rewrite->edits.count}, &view->step, motion);
    view->scrolled = moved ? 0 : view->scrolled;
    return moved;
}

static void report_view(App *app, void *state, Report *report, const char *what)
{
    (void)what;
    Printer printer = app_printer(app);
    report_transformation(report, &printer, ((const TransformView *)state)->record->transformation);
}

const View transform_view = {
    .tab = NO_TAB,
    .purpose =
        "The grammar before and after a transformation: - marks a rule that went, + one that "
        "came. Step through the edits to see why. Esc keeps the change and u undoes it.",
    .open = open_view,
    .draw = draw,
    .move = move,
    .report = report_view,
};

static void offer_transformations(App *app)
{
    static const char *const ideas[TRANSFORM_COUNT] = {
        "Drops the rules that can never be reached, or never be finished.",
        "Writes each rule with and without the symbols that can vanish.",
        "Replaces each rule A → B by the rules of B.",
        "Turns A → A α | β into right recursion, which a top-down parser needs.",
        "Writes a beginning that rules share only once, to put off the choice between them."};
    MenuEntry entries[TRANSFORM_COUNT];
    for (TransformKind kind = 0; kind < TRANSFORM_COUNT; kind++)
        entries[kind] =
            (MenuEntry){transform_title(kind), ideas[kind], "transform", transform_name(kind)};
    app_menu(app, "Transform the grammar", entries, TRANSFORM_COUNT, 0);
}

/* From a copy of the grammar, as the model's own is about to go. Returns what went wrong, or NULL.
 */
static const char *make_record(App *app, const char *what, LastTransform *record)
{
    Arena *arena = record->arena;
    Printer printer = app_printer(app);
    Diagnostics diagnostics = {.arena = arena};
    TransformKinds kinds = {0};
    const Budget *budget = analysis_budget(app_analysis(app));
    ReadOptions options = {printer.notation.empty_word};
    const Grammar *copy =
        grammar_read(arena, app_grammar_text(app), &options, &(Diagnostics){.arena = arena});
    /* The last good reading lacks what has been typed since. */
    if (!copy || app_has_mistake(app))
        return "The grammar has a mistake: press " KEY_ON "e" KEY_OFF " and mend it first.";
    if (transforms_read(arena, what, &kinds, &diagnostics))
        record->transformation = transform_apply(arena, copy, kinds, budget, &diagnostics);
    if (app_stopped(app))
        return STOPPED;
    if (!record->transformation)
        return diagnostic_sentence(arena, diagnostics_first_error(&diagnostics));
    const Grammar *result = record->transformation->result;
    if (record->transformation->rewrite->edits.count == 0)
        return NULL;
    if (!budget_allows(budget, "rules made", (size_t)result->rule_count - 1))
        return STOPPED;
    record->text = grammar_revise(arena, copy, app_grammar_text(app), &options, result);
    if (!budget_allows(budget, "rules written", (size_t)result->rule_count - 1))
        return STOPPED;
    Text warnings = {.arena = arena};
    for (size_t i = 0; i < diagnostics.list.count; i++)
        text_add_format(&warnings, " %s", diagnostic_sentence(arena, &diagnostics.list.items[i]));
    record->warnings = text_string(&warnings);
    return NULL;
}

static bool run_transform(App *app, void *state, const char *argument)
{
    (void)state;
    if (!*argument) {
        offer_transformations(app);
        return true;
    }
    LastTransform made = {arena_child(app_arena(app))};
    const char *problem = make_record(app, argument, &made);
    Printer printer = app_printer(app);
    bool done = made.transformation && !problem;
    if (!done) {
        app_error(app, "%s", problem);
    } else if (made.transformation->rewrite->edits.count == 0) {
        app_message(app, "%s", say_transformation(&printer, made.transformation));
    } else if (!app_change_grammar(app, made.text, made.transformation->title)) {
        done = false;
    } else {
        LastTransform old = *record_of(app);
        *record_of(app) = made;
        made = old;
        app_show(app, &transform_view);
    }
    if (made.arena)
        arena_destroy(made.arena);
    return done;
}

static void complete_transformations(App *app, Arena *arena, const char *typed, Strings *candidates)
{
    (void)app;
    (void)typed;
    for (TransformKind kind = 0; kind < TRANSFORM_COUNT; kind++)
        VEC_PUSH(arena, candidates, transform_name(kind));
}

static const Command commands[] = {
    {"transform", "[WHAT]", NULL, "remove left recursion, empty rules and more", run_transform,
     complete_transformations},
};

const CommandList transform_commands = COMMAND_LIST(commands);
