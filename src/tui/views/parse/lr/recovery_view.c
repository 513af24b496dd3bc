/* The four recoveries on one input, one under the other. */
#include "tui/views/parse/lr/view.h"

#include "pebblr/explain/parse/recovery.h"
#include "pebblr/export/reports/parse/parse.h"
#include "pebblr/parse/lr/driver.h"

enum {
    COMPARED = RECOVERY_COUNT - RECOVER_PANIC,
    TOKENS_SHOWN = 200,
    MOST_PLACES = 6,
    ROOM_FOR_COUNTS = 76,
    USUAL_ROWS = 7,
    FEWEST_INPUT_ROWS = 2,
    MARGINS = 3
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

static Strings wrapped(Canvas canvas, const char *text, int width)
{
    return *text ? styled_wrap(canvas.arena, text, MAX(width - MARGINS, 1), canvas.ascii)
                 : (Strings){0};
}

static bool shows_a_repair(const char *row)
{
    return styled_column_of(row, ROLE_BAD, false) >= 0 ||
           styled_column_of(row, ROLE_WARNING, false) >= 0;
}

/* Of the rows of the input, at most so many from its first repair on. */
static Strings rows_from_first_repair(Canvas canvas, const char *input, int width, size_t most)
{
    Strings rows = wrapped(canvas, input, width);
    if (rows.count <= most)
        return rows;
    const char *more = styled(canvas.arena, ROLE_FAINT, "…");
    rows = wrapped(canvas, input, width - 2 * (canvas_measure(canvas, more) + 1));
    size_t first = 0;
    while (first < rows.count && !shows_a_repair(rows.items[first]))
        first++;
    first = first == rows.count ? 0 : MIN(first - MIN(first, most / 2), rows.count - most);
    Strings shown = {.items = rows.items + first, .count = most};
    if (first > 0)
        shown.items[0] = text_format(canvas.arena, "%s %s", more, shown.items[0]);
    if (first + most < rows.count)
        VEC_LAST(&shown) = text_format(canvas.arena, "%s %s", VEC_LAST(&shown), more);
    return shown;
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
    int most = canvas.height - (int)wrapped(canvas, outcome->places, canvas.width).count;
    most = MAX(most, MAX(MIN(canvas.height - 1, FEWEST_INPUT_ROWS), 1));
    Strings rows = rows_from_first_repair(canvas, outcome->read_as, canvas.width, (size_t)most);
    canvas = canvas_part(canvas, (Rect){2, 0, MAX(canvas.width - MARGINS, 0), canvas.height});
    for (size_t i = 0; i < rows.count; i++)
        canvas_text_fitted(canvas, 0, (int)i, rows.items[i]);
    if ((int)rows.count < canvas.height)
        canvas_paragraph(canvas, 0, (int)rows.count,
                         styled(printer->arena, ROLE_FAINT, outcome->places));
    frame_hotspot(frame, frame->body, area, say(printer, "recover %s", recovery_name(recovery)));
}

/* The four get equal rows if that shows them whole, and else rows as they need them. */
static void draw_outcomes(const RecoveryComparison *comparison, Frame *frame, Rect area)
{
    int width = pane_inner_width(area), rows = MAX(MIN(area.height / COMPARED, USUAL_ROWS), 1);
    Pane panes[COMPARED];
    Rect rest = area;
    bool whole = true;
    /* On a very low screen the selected one gets the rows that do not go round. */
    int spare = rows <= FEWEST_INPUT_ROWS ? MAX(area.height - rows * COMPARED, 0) : 0;
    for (size_t i = 0; i < COMPARED; i++) {
        const RecoveryOutcome *outcome = &comparison->outcomes[RECOVER_PANIC + i];
        size_t needed = wrapped(frame->body, outcome->read_as, width).count +
                        wrapped(frame->body, outcome->places, width).count;
        whole &= (int)needed < rows;
        panes[i] =
            (Pane){.name = recovery_name((Recovery)(RECOVER_PANIC + i)),
                   .least = {.width = area.width, .height = FEWEST_INPUT_ROWS},
                   .full = {.height = (int)needed},
                   .area = rect_take_top(
                       &rest, rows + (RECOVER_PANIC + i == comparison->selected ? spare : 0))};
    }
    for (size_t i = 0; i < COMPARED && !whole && rows > FEWEST_INPUT_ROWS; i++)
        panes[i].area = (Rect){0};
    frame_arrange(frame, area, panes, COMPARED);
    for (size_t i = 0; i < COMPARED; i++)
        draw_outcome(comparison, frame, (Recovery)(RECOVER_PANIC + i), panes[i].area);
}

static void draw_comparison(App *app, void *state, Frame *frame)
{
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
    draw_outcomes(comparison, frame, area);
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
