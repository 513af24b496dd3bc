#include "pebblr/draw/panes/parse/trace.h"

#include "draw/line_ends.h"
#include "pebblr/draw/abridge.h"
#include "pebblr/explain/parse/steps.h"

#include <string.h>

enum { COLUMN_GAP = 2, MARKER_WIDTH = 2, HEADING_WIDTH = 5, ACTION_INDENT = 6 };
enum { MOST_SYMBOLS_IN_A_REPORT = 40 };

size_t cursor_handle(const TraceCursor *cursor)
{
    if (cursor->considered != 0)
        return cursor->considered < 0
                   ? 0
                   : (size_t)cursor->trace->grammar->rules[cursor->considered].length;
    return cursor->secret ? 0 : handle_length(cursor->trace, cursor->step);
}

bool cursor_has_whole_tree(const TraceCursor *cursor)
{
    const Trace *trace = cursor->trace;
    return cursor->step == trace_last_step(trace) && trace->root != NO_NODE && !cursor->secret;
}

typedef struct {
    Canvas canvas;
    const Printer *printer;
    const TraceCursor *cursor;
    TraceWidths needed;
    size_t most;      /* symbols that could fit in a line */
    int field_width;  /* of the configuration, or of the stack and the input together */
    int rest_width;   /* of the input; 0 if it takes what each line's stack leaves */
    int action_width; /* 0 if the actions are left out */
} TraceLines;

static const char *action_at(const TraceLines *lines, size_t step)
{
    const TraceCursor *cursor = lines->cursor;
    const char *doubt = say_as(lines->printer, ROLE_KEY, "?");
    if (step == cursor->step && cursor->considered != 0)
        return say(lines->printer, "%s %s",
                   say_move(lines->printer, cursor->trace, step, cursor->considered), doubt);
    return step == cursor->step && cursor->secret
               ? doubt
               : say_next_action(lines->printer, cursor->trace, step);
}

static TraceLines lines_for(Canvas canvas, const Printer *printer, const TraceCursor *cursor,
                            const Derivation *derivation)
{
    TraceLines lines = {.canvas = canvas,
                        .printer = printer,
                        .cursor = cursor,
                        .needed = trace_widths(printer, cursor->trace, derivation),
                        .most = (size_t)MAX(canvas.width, 0) / 2 + 1};
    if (lines.needed.long_names)
        lines.canvas.width = pane_list_width(canvas.width, canvas.height - 1);
    else
        lines.needed.action =
            MAX(lines.needed.action, canvas_measure(canvas, action_at(&lines, cursor->step)));
    return lines;
}

static size_t handle_at(const TraceLines *lines, size_t step)
{
    return step == lines->cursor->step ? cursor_handle(lines->cursor) : 0;
}

/* An action that is too wide for its column reaches to the left, in a row of its own. */
static const char *with_action(const TraceLines *lines, const char *row, const char *action)
{
    Canvas canvas = lines->canvas;
    if (lines->action_width == 0)
        return row;
    int column = canvas_measure(canvas, row) + COLUMN_GAP;
    int room = MAX(canvas.width - 1, 1);
    int width = canvas_measure(canvas, action);
    if (column + width <= canvas.width)
        return say(lines->printer, "%s%*s%s", row, COLUMN_GAP, "", action);
    int indent = MIN(room - styled_widest_word(action, canvas.ascii), ACTION_INDENT);
    indent = MAX(lines->needed.long_names ? indent : MAX(indent, room - width), 0);
    Strings parts = wrapped_line(canvas.arena, action, room - indent, canvas.ascii);
    Text rows = {.arena = canvas.arena};
    size_t length = strlen(row);
    while (length > 0 && row[length - 1] == ' ')
        length--;
    text_add_bytes(&rows, row, length);
    for (size_t i = 0; i < parts.count; i++)
        text_add_format(&rows, "\n%*s%s", indent, "", parts.items[i]);
    return text_string(&rows);
}

/* Shares `room` out, a column short of the pane's edge. The action has at least `least`, or none.
 * Where most rules would not fit its column anyway, that is only as wide as a shift needs. */
static void share_width(TraceLines *lines, int wanted, int room, int least)
{
    enum { ENOUGH_FOR_SHORT_NAMES = 22, SHORTEST_ACTION = 12, SHORTEST_SHIFT = 7 };
    const TraceWidths *needed = &lines->needed;
    int enough = needed->long_names ? 2 * needed->symbol + needed->token + SHORTEST_ACTION
                                    : MAX(ENOUGH_FOR_SHORT_NAMES, room / 2);
    int spare = room - 1 - COLUMN_GAP - MIN(wanted, enough);
    int action = MIN(MAX(spare, least), needed->action);
    /* The top of the stack and the next token come before a column for shifts. */
    int for_shifts = MIN(room / 4, spare + needed->symbol);
    if (needed->long_names && spare < needed->rule_action)
        action = MAX(MIN(needed->other_action, for_shifts), SHORTEST_SHIFT);
    else if (!needed->long_names && least == 0 && spare < SHORTEST_ACTION)
        action = 0;
    lines->action_width = MAX(action, 0);
    lines->field_width = MAX(0, MIN(wanted, room - 1 - (action ? action + COLUMN_GAP : 0)));
}

static ListWindow list_steps(Canvas canvas, const TraceLines *lines,
                             const char *(*line)(const void *context, size_t step), size_t *top)
{
    size_t step = lines->cursor->step;
    return pane_list(canvas, (PaneList){.count = step + 1,
                                        .line = line,
                                        .context = lines,
                                        .focus = step,
                                        .top = top,
                                        .wraps = true});
}

/* The pebble stays in sight, and the symbol before it if that fits. */
static const char *configuration_field(const TraceLines *lines, size_t step)
{
    Canvas canvas = lines->canvas;
    const char *line = say_configuration(lines->printer, lines->cursor->trace, step, lines->most,
                                         handle_at(lines, step));
    int pebble = styled_column_of(line, ROLE_PEBBLE, canvas.ascii);
    ColumnRange kept = {.from = pebble, .to = pebble + 1};
    ColumnRange top = styled_word_at(canvas.arena, line, pebble - 2, canvas.ascii);
    if (pebble > 0 && kept.to - top.from + 2 * canvas_measure(canvas, "… ") <= lines->field_width)
        kept.from = top.from;
    line = words_round(canvas.arena, line, kept, SHARE(2, 5), lines->field_width, canvas.ascii);
    return pane_padded(canvas, line, lines->field_width);
}

static const char *trace_line(const void *context, size_t step)
{
    const TraceLines *lines = context;
    const Printer *printer = lines->printer;
    const char *join = step == 0
                           ? pane_padded(lines->canvas, "", canvas_measure(lines->canvas, "⊢"))
                           : say_as(printer, ROLE_FAINT, "⊢");
    const char *row = pane_marked(printer->arena, step == lines->cursor->step,
                                  say(printer, "%s %s", join, configuration_field(lines, step)));
    return with_action(lines, row, action_at(lines, step));
}

/* A bottom-up stack grows as the input shrinks, so the two share one field. Where they do not fit,
 * the input loses its end and the stack its bottom. */
static const char *bottom_up_field(const TraceLines *lines, const char *stack, const char *rest)
{
    Canvas canvas = lines->canvas;
    int room = MAX(0, lines->field_width - COLUMN_GAP);
    int stack_width = canvas_measure(canvas, stack);
    int rest_width = lines->rest_width
                         ? MIN(lines->rest_width, room)
                         : MIN(canvas_measure(canvas, rest), MAX(room - stack_width, room / 3));
    const char *top = last_words(canvas.arena, stack, room - rest_width, canvas.ascii);
    bool lines_up_tops = top != stack && !lines->needed.long_names;
    top = (lines_up_tops ? pane_padded_left : pane_padded)(canvas, top, room - rest_width);
    rest = first_words(canvas.arena, rest, rest_width, canvas.ascii);
    return say(lines->printer, "%s%*s%s", top, COLUMN_GAP, "",
               pane_padded(canvas, rest, rest_width));
}

/* Long names leave out the ends of most lines, so there the beginnings stand in line. */
static const char *top_down_cell(const TraceLines *lines, const char *cell, int width)
{
    Canvas canvas = lines->canvas;
    const char *start = first_words(canvas.arena, cell, width, canvas.ascii);
    bool is_flush_right = start == cell && !lines->needed.long_names;
    return (is_flush_right ? pane_padded_left : pane_padded)(canvas, start, width);
}

/* A top-down stack has its top on the left, so its bottom stands in line, as the input's end does.
 */
static const char *top_down_field(const TraceLines *lines, const char *stack, const char *rest)
{
    int stack_width = MAX(0, lines->field_width - COLUMN_GAP - lines->rest_width);
    return say(lines->printer, "%s%*s%s", top_down_cell(lines, stack, stack_width), COLUMN_GAP, "",
               top_down_cell(lines, rest, lines->rest_width));
}

static const char *two_columns(const TraceLines *lines, const char *stack, const char *rest)
{
    bool top_down = trace_is_top_down(lines->cursor->trace);
    return (top_down ? top_down_field : bottom_up_field)(lines, stack, rest);
}

static const char *columns_line(const void *context, size_t step)
{
    const TraceLines *lines = context;
    const Printer *printer = lines->printer;
    const Trace *trace = lines->cursor->trace;
    const char *stack =
        trace_words(trace)->stack(printer, trace, step, lines->most, handle_at(lines, step));
    const char *row = two_columns(lines, stack, say_rest(printer, trace, step, lines->most));
    return with_action(lines, pane_marked(printer->arena, step == lines->cursor->step, row),
                       action_at(lines, step));
}

/* Where not all fits, the input has room for its next token unless the top of the stack needs it.
 */
static int narrow_rest_width(const TraceLines *lines, int stack)
{
    enum { STATE_COLUMNS = 6 };
    const TraceWidths *needed = &lines->needed;
    int room = lines->field_width - COLUMN_GAP;
    int mark = canvas_measure(lines->canvas, " …");
    int top = needed->symbol + mark + (lines->cursor->trace->automaton ? STATE_COLUMNS : 0);
    int next = MIN(needed->token + mark, room - top);
    int least = MAX(lines->field_width / 4, MIN(HEADING_WIDTH, room / 2));
    return MAX(MAX(room - stack, least), needed->long_names ? next : 0);
}

static void measure_columns(TraceLines *lines)
{
    bool top_down = trace_is_top_down(lines->cursor->trace);
    const TraceWidths *widths = &lines->needed;
    int heading = top_down ? HEADING_WIDTH : 0;
    int room = lines->canvas.width - MARKER_WIDTH;
    int stack = MAX(widths->stack, heading);
    /* Columns that do not overlap are easier to read, where there is room for them. */
    int apart = stack + COLUMN_GAP + MAX(widths->rest, heading);
    int needed = top_down ? apart : MAX(2 * HEADING_WIDTH, widths->stack_and_rest) + COLUMN_GAP;
    share_width(lines, MAX(needed, MIN(apart, room - 1 - COLUMN_GAP - widths->action)), room,
                MAX(room * 2 / 5, 1));
    if (top_down || (widths->long_names && lines->field_width < needed))
        lines->rest_width = narrow_rest_width(lines, stack);
}

static const char *say_heading(const TraceLines *lines)
{
    return say_as(lines->printer, ROLE_FAINT, "%*s%s%*saction", MARKER_WIDTH, "",
                  two_columns(lines, "stack", "input"), COLUMN_GAP, "");
}

static void measure_configurations(TraceLines *lines)
{
    share_width(lines, lines->needed.configuration,
                lines->canvas.width - MARKER_WIDTH - canvas_measure(lines->canvas, "⊢ "), 0);
}

TracePicture draw_trace_columns(Canvas canvas, const Printer *printer, const TraceCursor *cursor,
                                const Derivation *derivation, size_t *top)
{
    TraceLines lines = lines_for(canvas, printer, cursor, derivation);
    measure_columns(&lines);
    canvas_text_fitted(canvas, 0, 0, say_heading(&lines));
    Canvas below = canvas_part(
        canvas, (Rect){.y = 1, .width = canvas.width, .height = MAX(canvas.height - 1, 0)});
    return (TracePicture){.canvas = below, .window = list_steps(below, &lines, columns_line, top)};
}

TracePicture draw_trace(Canvas canvas, const Printer *printer, const TraceCursor *cursor,
                        const Derivation *derivation, size_t *top)
{
    if (trace_has_columns(cursor->trace))
        return draw_trace_columns(canvas, printer, cursor, derivation, top);
    TraceLines lines = lines_for(canvas, printer, cursor, derivation);
    measure_configurations(&lines);
    return (TracePicture){.canvas = canvas, .window = list_steps(canvas, &lines, trace_line, top)};
}

PaneList trace_list(const Printer *printer, const Trace *trace, TraceWidths widths, int width,
                    const char **heading)
{
    TraceCursor *past_the_end = NEW(printer->arena, TraceCursor);
    *past_the_end = (TraceCursor){.trace = trace, .step = trace->steps.count};
    TraceLines *lines = NEW(printer->arena, TraceLines);
    *lines =
        (TraceLines){.canvas = canvas_create(printer->arena, width, 0, printer->notation.ascii),
                     .printer = printer,
                     .cursor = past_the_end,
                     .needed = widths,
                     .most = MIN((size_t)width / 2 + 1, MOST_SYMBOLS_IN_A_REPORT)};
    bool has_columns = trace_has_columns(trace);
    (has_columns ? measure_columns : measure_configurations)(lines);
    *heading = has_columns ? say_heading(lines) : NULL;
    return (PaneList){.count = trace->steps.count,
                      .line = has_columns ? columns_line : trace_line,
                      .context = lines};
}
