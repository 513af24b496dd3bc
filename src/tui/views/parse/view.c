/* Opens the Parse view, and moves in it. */
#include "tui/views/parse/view.h"

#include "pebblr/draw/abridge.h"
#include "pebblr/explain/parse/recovery.h"
#include "pebblr/explain/parse/steps.h"
#include "pebblr/export/reports/parse/parse.h"
#include "tui/widgets/overlay.h"
#include "tui/widgets/stepper.h"

#include <string.h>

enum { READ_MILLISECONDS = 260, EXPANSION_MILLISECONDS = 440, BEAT_MILLISECONDS = 220 };

ParseView *parse_view_open(App *app, Arena *arena, const ParseView *previous, const ParseOps *ops)
{
    ParseView *view = NEW(arena, ParseView);
    *view = (ParseView){.ops = ops, .arena = arena};
    view->request = (ParseRequest){
        .analysis = app_analysis(app), .method = app_method(app), .input = app_input(app)};
    view->refused = !parser_takes_grammar(arena, app_method(app), app_grammar(app),
                                          &(Diagnostics){.arena = arena});
    if (view->refused || !view->request.input)
        return view;
    Printer printer = app_printer(app);
    view->long_names = printer_has_long_names(&printer);
    view->widest_symbol = printer_widest_symbol(&printer);
    previous = previous && previous->trace ? previous : NULL;
    ops->open(app, view, previous);
    if (previous) {
        view->choosing = previous->choosing;
        view->chosen_from = MIN(previous->chosen_from, view->step);
        view->zoomed = previous->zoomed;
        view->shows_derivation = previous->shows_derivation;
    }
    return view;
}

void parse_view_parse(ParseView *view, ParseRequest request)
{
    Arena *arena = arena_child(view->arena);
    request.script.items =
        arena_copy(arena, request.script.items, request.script.count, sizeof(Move));
    request.script.capacity = request.script.count;
    request.choices.items =
        arena_copy(arena, request.choices.items, request.choices.count, sizeof(size_t));
    request.choices.capacity = request.choices.count;
    Diagnostics diagnostics = {.arena = arena};
    const Trace *trace = trace_parse(arena, &request, &diagnostics);
    Derivation derivation = trace ? derivation_create(arena, trace) : (Derivation){0};
    const char *problem =
        trace ? NULL : diagnostic_sentence(arena, diagnostics_first_error(&diagnostics));

    /* Only now, so that running out of memory above leaves the old parse whole. */
    arena_destroy(view->trace_arena);
    view->trace_arena = arena;
    view->request = request;
    view->trace = trace;
    view->problem = problem;
    view->derivation = derivation;
    view->style = (ConfigurationStyle){0};
    view->form = (ParseForm){0};
    view->history = (ParseHistory){0};
    parse_view_go(view, view->step);
}

bool parse_view_go(ParseView *view, size_t step)
{
    if (!view->trace)
        return false;
    size_t before = view->step;
    bool was_within_move = view->motion.beat != BEAT_HANDLE;
    view->motion.beat = BEAT_HANDLE;
    view->motion.animated = false;
    view->step = MIN(step, trace_last_step(view->trace));
    view->chosen_from = MIN(view->chosen_from, view->step);
    view->selected = NO_MOVE;
    view->revealed = false;
    view->derivation.selected = 0;
    if (view->ops->arrive)
        view->ops->arrive(view);
    return view->step != before || was_within_move;
}

/* The move is known by now, so going back to its handle does not hide it again. */
static void go_to_beat(ParseView *view, size_t step, Beat beat)
{
    parse_view_go(view, step);
    view->motion.beat = beat;
    view->revealed = true;
}

static int move_milliseconds(const Trace *trace, size_t step)
{
    if (trace_step(trace, step + 1)->kind == STEP_EXPAND)
        return EXPANSION_MILLISECONDS;
    return MAX(beat_count(trace, step) * BEAT_MILLISECONDS, READ_MILLISECONDS);
}

bool parse_view_advance(App *app, ParseView *view)
{
    size_t step = view->step;
    bool within_move = view->motion.beat != BEAT_HANDLE;
    Beat next = beat_after(view->trace, step, view->motion.beat);
    if (next != BEAT_HANDLE && app_steps_by_beats(app)) {
        go_to_beat(view, step, next);
        app_animate(app, READ_MILLISECONDS);
    } else if (!parse_view_go(view, step + 1)) {
        return false;
    } else if (within_move) {
        return true;
    } else {
        app_animate(app, move_milliseconds(view->trace, step));
    }
    view->motion.animated = true;
    return true;
}

void parse_view_stop_choosing(App *app, ParseView *view)
{
    view->choosing = false;
    if (view->trace->wrong_step <= view->step)
        return;
    ParseRequest request = view->request;
    request.script = trace_moves(app_scratch(app), view->trace, view->step);
    parse_view_parse(view, request);
}

/* Whether the method, and not recovery or the end of the parse, has the next word. */
static bool move_is_due(const ParseView *view)
{
    const Trace *trace = view->trace;
    if (view->step < trace_last_step(trace))
        return !recovery_acts_at(trace, view->step);
    return trace->ending != ENDING_ACCEPT && trace->ending != ENDING_ERROR;
}

bool parse_view_is_secret(const App *app, const ParseView *view)
{
    if (view->motion.beat != BEAT_HANDLE)
        return false;
    return view->choosing ? move_is_due(view) : app_holding(app) && !view->revealed;
}

bool parse_view_picks(App *app, const ParseView *view)
{
    if (view->motion.beat != BEAT_HANDLE)
        return false;
    return parse_view_is_secret(app, view) ? view->choosing : view->ops->at_conflict(app, view);
}

static bool step_forward(App *app, ParseView *view)
{
    if (parse_view_picks(app, view))
        return view->ops->take(app, view);
    if (parse_view_is_secret(app, view)) {
        view->revealed = true;
        return true;
    }
    return view->step < trace_last_step(view->trace) && parse_view_advance(app, view);
}

static bool select_something(App *app, ParseView *view, int direction)
{
    /* The options and the nodes are those of the step itself. */
    if (view->motion.beat != BEAT_HANDLE)
        go_to_beat(view, view->step, BEAT_HANDLE);
    if ((parse_view_selects_nodes(app, view) || view->derivation.selected > 0) &&
        !parse_view_picks(app, view))
        return tree_select(app, view, direction);
    return view->ops->select(app, view, direction);
}

static bool step_back(App *app, ParseView *view)
{
    bool within_move = view->motion.beat != BEAT_HANDLE;
    if (app_holding(app) && view->revealed && !within_move) {
        view->revealed = false;
        return true;
    }
    if (view->step == 0 && !within_move)
        return false;
    size_t step = view->step - !within_move;
    Beat beat =
        app_steps_by_beats(app) ? beat_before(view->trace, step, view->motion.beat) : BEAT_HANDLE;
    go_to_beat(view, step, beat);
    view->revealed = app_holding(app);
    /* A clicker has no arrows, so coming back to a conflict offers the next of its moves. */
    if (beat == BEAT_HANDLE && app_presenting(app) && !view->choosing &&
        view->ops->at_conflict(app, view))
        select_something(app, view, 1);
    return true;
}

/* An indented line of the page is an item, and goes on under its arrow. */
static Strings page_lines(App *app, Canvas canvas, const char *text)
{
    (void)app;
    Strings rows = {0};
    for (size_t length; *text; text += length + (text[length] == '\n')) {
        length = strcspn(text, "\n");
        const char *line = text_slice(canvas.arena, text, length);
        bool is_prose = length > 0 && *line != ' ';
        Strings wrapped =
            (is_prose ? styled_wrap : wrapped_line)(canvas.arena, line, canvas.width, canvas.ascii);
        for (size_t i = 0; i < wrapped.count; i++)
            VEC_PUSH(canvas.arena, &rows, wrapped.items[i]);
    }
    return rows;
}

static bool enter(App *app, ParseView *view)
{
    if (view->derivation.selected > 0)
        return parse_view_go(view, view->derivation.selected - 1);
    if (parse_view_is_secret(app, view) || parse_view_picks(app, view))
        return step_forward(app, view);
    page_open(app, text_format(app_scratch(app), "Step %zu", view->step),
              view->ops->explanation(app, view), page_lines);
    return true;
}

static bool close_something(App *app, ParseView *view)
{
    if (view->derivation.selected > 0)
        view->derivation.selected = 0;
    else if (view->zoomed != ZOOM_NONE)
        view->zoomed = ZOOM_NONE;
    else if (view->choosing)
        parse_view_stop_choosing(app, view);
    else if (view->selected == NO_MOVE)
        return false;
    view->selected = NO_MOVE;
    return true;
}

static bool zoom(ParseView *view)
{
    ParseZoom last = view->ops->show_automaton ? ZOOM_AUTOMATON : ZOOM_DERIVATION;
    view->zoomed = view->zoomed == last ? ZOOM_NONE : view->zoomed + 1;
    view->derivation.selected = 0;
    return true;
}

/* A handle, a match, a conflict or an error; in a parse with several errors, only those. */
static bool is_mark(const void *context, size_t step)
{
    const Trace *trace = context;
    const Step *next = trace_step(trace, step + 1);
    return trace_error_at(trace, step) ||
           (trace->errors.count < 2 &&
            (next->kind == STEP_REDUCE || next->kind == STEP_MATCH || next->chosen));
}

/* "shift id x", "reduce E → T" or "error": what the step does, and the text of a token it reads. */
static const char *step_words(const void *context, const Printer *printer, size_t step)
{
    const Trace *trace = context;
    const char *typed =
        trace_reads(trace, step)
            ? input_token_text(printer->arena, trace->input, trace_step(trace, step)->position)
            : "";
    return say(printer, "%s%s%s", say_next_action(printer, trace, step), *typed ? " " : "", typed);
}

static Stepper stepper_of(const Trace *trace)
{
    return (Stepper){
        .last = trace_last_step(trace), .is_mark = is_mark, .words = step_words, .context = trace};
}

bool parse_view_move(App *app, void *state, Motion motion)
{
    ParseView *view = state;
    size_t step = view->step;
    if (!view->trace)
        return false;
    switch (motion) {
    case MOTION_NEXT:
        return step_forward(app, view);
    case MOTION_BACK:
        return step_back(app, view);
    case MOTION_UP:
    case MOTION_DOWN:
        return select_something(app, view, motion == MOTION_DOWN ? 1 : -1);
    case MOTION_ENTER:
        return enter(app, view);
    case MOTION_ESCAPE:
        return close_something(app, view);
    case MOTION_ZOOM:
        return zoom(view);
    case MOTION_NEXT_MARK:
    case MOTION_BACK_MARK:
        /* A beat lies after its own step. */
        step += motion == MOTION_BACK_MARK && view->motion.beat != BEAT_HANDLE;
        return stepper_move(stepper_of(view->trace), &step, motion) && parse_view_go(view, step);
    case MOTION_LEFT:
    case MOTION_RIGHT:
        return false;
    default:
        /* These drop the selection even where the step stays. */
        stepper_move(stepper_of(view->trace), &step, motion);
        return parse_view_go(view, step);
    }
}

void parse_view_jump(App *app, void *state, size_t step)
{
    (void)app;
    parse_view_go(state, step);
}

size_t parse_view_place(const void *state)
{
    const ParseView *view = state;
    const Trace *trace = view->trace;
    if (!trace)
        return 0;
    bool accepted = view->step == trace_last_step(trace) && trace->result == RESULT_ACCEPTED;
    return accepted ? SIZE_MAX : trace_step(trace, view->step)->position;
}

void parse_view_resume(void *state, size_t place)
{
    ParseView *view = state;
    if (view->trace)
        parse_view_go(view, trace_step_at(view->trace, place));
}

bool parse_view_find(App *app, void *state, const char *text, int direction)
{
    ParseView *view = state;
    size_t step = view->step;
    if (!view->trace || !stepper_find(app, stepper_of(view->trace), &step, text, direction))
        return false;
    parse_view_go(view, step);
    return true;
}

void parse_view_report(App *app, void *state, Report *report, const char *what)
{
    static const ParsePart zoomed_parts[ZOOM_AUTOMATON + 1] = {
        [ZOOM_TREE] = PART_TREE, [ZOOM_TRACE] = PART_TRACE, [ZOOM_DERIVATION] = PART_DERIVATION};
    const ParseView *view = state;
    Printer printer = app_printer(app);
    ParsePart part = parse_part_named(what, report_format(report));
    if (view->refused)
        view->ops->refuse_export(app);
    else if (!view->trace)
        app_error(app,
                  "There is no parse to export: press " KEY_ON "i" KEY_OFF " and type an input.");
    else if (part == NO_PART)
        app_error(app, "This view has no part called %s. It can export " PARSE_PARTS ".",
                  text_visible(printer.arena, what));
    else
        report_trace(report, &printer, view->trace,
                     part == PART_SUMMARY ? zoomed_parts[view->zoomed] : part);
}

bool parse_view_swap(App *app, void *state, const char *argument)
{
    (void)argument;
    ParseView *view = state;
    view->shows_derivation = !view->shows_derivation;
    view->derivation.selected = 0;
    if (view->zoomed != ZOOM_NONE || app_presenting(app))
        view->zoomed = view->shows_derivation ? ZOOM_DERIVATION : ZOOM_TRACE;
    else if (view->long_names || view->form.upright || app_front_pane(app))
        app_turn_to(app, view->shows_derivation ? "Derivation" : "Trace");
    return true;
}
