/* The four recoveries on one input, one under the other. */
#include "tui/views/parse/lr.h"

#include "pebblr/explain/parse/recovery.h"
#include "pebblr/export/reports/parse/parse.h"
#include "pebblr/parse/lr/driver.h"

enum {
    COMPARED = RECOVERY_COUNT - RECOVER_PANIC,
    TOKENS_SHOWN = 200,
    MOST_PLACES = 6,
    ROOM_FOR_COUNTS = 76
};

typedef struct {
    const char *outcome, *ending, *read_as, *places;
} RecoveryOutcome;

typedef struct {
    const Input *input; /* may be NULL */
    RecoveryOutcome outcomes[RECOVERY_COUNT];
    const char *legend;
    Recovery selected;
} RecoveryComparison;

static const char *say_places(const Printer *printer, const Trace *trace)
{
    Strings places = {0};
    for (size_t i = 0; i < MIN(trace->errors.count, MOST_PLACES); i++) {
        size_t position = trace->errors.items[i].position;
        VEC_PUSH(printer->arena, &places,
                 position >= trace->input->count ? "the end"
                                                 : say(printer, "token %zu, %s", position + 1,
                                                       say_token(printer, trace, position)));
    }
    if (trace->errors.count > places.count)
        VEC_PUSH(printer->arena, &places,
                 text_count(printer->arena, trace->errors.count - places.count, "other"));
    Text text = {.arena = printer->arena};
    for (size_t i = 0; i < places.count; i++)
        text_add_separated(&text, " · ", places.items[i]);
    const char *failure = trace->ending == ENDING_ERROR ? say_recovery_failure(printer, trace) : "";
    return places.count ? say(printer, "Errors at %s. %s", text_string(&text), failure) : "";
}

static void *open_comparison(App *app, Arena *arena, const void *previous)
{
    (void)previous;
    RecoveryComparison *comparison = NEW(arena, RecoveryComparison);
    comparison->input = app_input(app);
    comparison->selected = MAX(*chosen_recovery(app), RECOVER_PANIC);
    Printer printer = app_printer(app);
    for (Recovery recovery = RECOVER_PANIC; comparison->input && recovery < RECOVERY_COUNT;
         recovery++) {
        printer.arena = arena_child(arena);
        const Trace *trace = lr_parse(printer.arena, app_automaton(app), comparison->input,
                                      &(ParseOptions){.recovery = recovery});
        comparison->legend =
            trace->errors.count > 0 ? RECOVERY_LEGEND
            : trace->result == RESULT_ACCEPTED
                ? "This input has no error. Press i and spoil it."
                : "The parser stops before it meets an error, so nothing is recovered.";
        comparison->outcomes[recovery] =
            (RecoveryOutcome){text_copy(arena, say_recovery_outcome(&printer, trace)),
                              text_copy(arena, say_recovery_ending(&printer, trace)),
                              text_copy(arena, say_recovered_input(&printer, trace, TOKENS_SHOWN)),
                              text_copy(arena, say_places(&printer, trace))};
        arena_destroy(printer.arena);
    }
    return comparison;
}

static void draw_outcome(const RecoveryComparison *comparison, Frame *frame, Recovery recovery,
                         Rect area)
{
    const Printer *printer = &frame->printer;
    const RecoveryOutcome *outcome = &comparison->outcomes[recovery];
    bool selected = recovery == comparison->selected;
    const char *title = recovery_title(recovery);
    if (selected)
        title =
            pane_marked(printer->arena, true, emphasized(printer->arena, EMPHASIS_SELECTED, title));
    Canvas canvas =
        pane_open(frame->body, area,
                  say(printer, "%s: %s", title,
                      area.width < ROOM_FOR_COUNTS ? outcome->ending : outcome->outcome));
    Rect inside = {2, 0, MAX(canvas.width - 3, 0), canvas.height};
    int row = canvas_paragraph(
        canvas_part(canvas, (Rect){inside.x, 0, inside.width, MAX(canvas.height - 1, 1)}), 0, 0,
        outcome->read_as);
    if (row < canvas.height)
        canvas_paragraph(canvas_part(canvas, inside), 0, row,
                         styled(printer->arena, ROLE_FAINT, outcome->places));
    frame_hotspot(frame, frame->body, area, say(printer, "recover %s", recovery_name(recovery)));
}

static void draw_comparison(App *app, void *state, Frame *frame)
{
    enum { MOST_ROWS = 7 };
    const RecoveryComparison *comparison = state;
    frame->status = "four recoveries";
    if (!comparison->input) {
        frame->sentence = app_input_problem(app);
        frame_hint(frame, "input", "input");
        return;
    }
    Rect area = layout_all(frame->body);
    Canvas legend = canvas_part(frame->body, rect_take_top(&area, area.height > 2 * COMPARED));
    canvas_text_fitted(legend, 1, 0, comparison->legend);
    int rows = MIN(area.height / COMPARED, MOST_ROWS);
    for (Recovery recovery = RECOVER_PANIC; recovery < RECOVERY_COUNT; recovery++)
        draw_outcome(comparison, frame, recovery, rect_take_top(&area, MAX(rows, 1)));
    frame->sentence = recovery_idea(comparison->selected);
    frame_hint(frame, "up down", "select");
    frame_hint(frame, "enter", "watch it");
    frame_hint(frame, "input", "input");
    frame_hint(frame, "close", "close");
}

static bool move_comparison(App *app, void *state, Motion motion)
{
    RecoveryComparison *comparison = state;
    if (motion == MOTION_ENTER)
        return app_run(app, text_format(app_scratch(app), "view 5; last; recover %s",
                                        recovery_name(comparison->selected)));
    if ((motion == MOTION_DOWN || motion == MOTION_NEXT) &&
        comparison->selected + 1 < RECOVERY_COUNT)
        comparison->selected++;
    else if ((motion == MOTION_UP || motion == MOTION_BACK) && comparison->selected > RECOVER_PANIC)
        comparison->selected--;
    else
        return false;
    return true;
}

static void report_comparison(App *app, void *state, Report *report, const char *what)
{
    (void)what;
    const RecoveryComparison *comparison = state;
    Printer printer = app_printer(app);
    if (comparison->input)
        report_recoveries(report, &printer, app_automaton(app), comparison->input);
}

const View recovery_view = {
    .tab = NO_TAB,
    .serves = method_has_automaton,
    .needs_automaton = true,
    .purpose = "What each way of recovering from syntax errors makes of the same input.",
    .open = open_comparison,
    .draw = draw_comparison,
    .move = move_comparison,
    .report = report_comparison,
};
