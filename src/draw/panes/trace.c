#include "pebblr/draw/panes/trace.h"

#include "pebblr/explain/parse/configuration.h"

enum {
    LONGEST_TOKEN_TEXT = 12,
    STEPS_MEASURED = 48,
    COLUMN_GAP = 2,
    MARKER_WIDTH = 2,
    SHORTEST_ACTION = 12
};

size_t moment_handle(const Moment *moment)
{
    if (moment->considered != 0)
        return moment->considered < 0
                   ? 0
                   : (size_t)moment->trace->grammar->rules[moment->considered].length;
    return moment->secret ? 0 : handle_length(moment->trace, moment->step);
}

const char *moment_value(const Printer *printer, const Moment *moment, NodeId node)
{
    const Trace *trace = moment->trace;
    int32_t token = trace->tree.nodes.items[node].token;
    if (token == NO_TOKEN)
        return values_label(printer->arena, moment->values, node);
    const char *text = input_token_text(printer->arena, trace->input, (size_t)token);
    if (!*text || text_equal(text, grammar_name(trace->grammar, trace_symbol(trace, node))))
        return NULL;
    return styled_window(printer->arena, text, 0, LONGEST_TOKEN_TEXT, printer->notation.ascii);
}

const char *moment_sum(const Printer *printer, const Moment *moment)
{
    const Trace *trace = moment->trace;
    if (moment->step == trace_last_step(trace) ||
        trace_step(trace, moment->step + 1)->kind != STEP_REDUCE)
        return NULL;
    NodeId node = trace_step(trace, moment->step + 1)->top;
    const char *sum = values_sum(printer->arena, moment->values, node);
    Role role = values_failure(moment->values) == node ? ROLE_BAD : ROLE_VALUE;
    return sum ? styled(printer->arena, role, sum) : NULL;
}

typedef struct {
    Canvas canvas;
    const Printer *printer;
    const Moment *moment;
    size_t most;    /* symbols that could fit in a line */
    int widths[2];  /* of the configuration and of the action */
    int rest_width; /* of the input, if the configurations must be cut; else 0 */
    const Reductions *reductions;
    size_t reduced; /* how many of them have been made */
    size_t marked;  /* the line of the derivation */
} Lines;

static Lines lines_for(Canvas canvas, const Printer *printer, const Moment *moment)
{
    return (Lines){canvas, printer, moment, (size_t)MAX(canvas.width, 0) / 2 + 1};
}

/* Exactly `width` columns of the line, with the column `kept` among them. */
static const char *cut_round(Canvas canvas, const char *line, int kept, int width)
{
    int from = MAX(0, MIN(kept - width * 3 / 5, canvas_measure(canvas, line) - width));
    return pane_padded(canvas, styled_window(canvas.arena, line, from, width, canvas.ascii), width);
}

static const char *action_at(const Lines *lines, size_t step)
{
    const Moment *moment = lines->moment;
    const char *doubt = say_as(lines->printer, ROLE_KEY, "?");
    if (step == moment->step && moment->considered != 0)
        return say(lines->printer, "%s %s",
                   say_move(lines->printer, moment->trace, step, moment->considered), doubt);
    return step == moment->step && moment->secret
               ? doubt
               : say_next_action(lines->printer, moment->trace, step);
}

static size_t handle_at(const Lines *lines, size_t step)
{
    return step == lines->moment->step ? moment_handle(lines->moment) : 0;
}

static const char *configuration_at(const Lines *lines, size_t step)
{
    const Trace *trace = lines->moment->trace;
    return say_configuration(lines->printer, trace, step, lines->most, handle_at(lines, step));
}

static const char *stack_at(const Lines *lines, size_t step)
{
    const Trace *trace = lines->moment->trace;
    return say_stack_with_states(lines->printer, trace, step, lines->most, handle_at(lines, step));
}

static const char *rest_at(const Lines *lines, size_t step)
{
    return say_rest(lines->printer, lines->moment->trace, step, lines->most);
}

/* Over the steps round the current one; a short parse is measured whole, so its columns stay put.
 */
static int widest(const Lines *lines, const char *(*cell)(const Lines *, size_t))
{
    size_t step = lines->moment->step;
    size_t first = step - MIN(step, STEPS_MEASURED / 2);
    size_t count = lines->moment->trace->steps.count;
    first = MIN(first, count - MIN(count, STEPS_MEASURED));
    int width = 0;
    for (size_t i = first; i < MIN(count, first + STEPS_MEASURED); i++)
        width = MAX(width, canvas_measure(lines->canvas, cell(lines, i)));
    return width;
}

static const char *trace_line(const void *context, size_t step)
{
    const Lines *lines = context;
    const Printer *printer = lines->printer;
    Canvas canvas = lines->canvas;
    const char *configuration = configuration_at(lines, step);
    int pebble = styled_column_of(configuration, ROLE_PEBBLE, canvas.ascii);
    const char *join = step == 0 ? pane_padded(canvas, "", canvas_measure(canvas, "⊢"))
                                 : say_as(printer, ROLE_FAINT, "⊢");
    const char *line =
        say(printer, "%s %s", join, cut_round(canvas, configuration, pebble, lines->widths[0]));
    if (lines->widths[1] > 0)
        line = say(printer, "%s%*s%s", line, COLUMN_GAP, "",
                   cut_round(canvas, action_at(lines, step), 0, lines->widths[1]));
    return pane_marked(printer->arena, step == lines->moment->step, line);
}

/* Shares `room` out, a column short of the pane's edge. The action has at least `least`, or none.
 */
static void share_width(Lines *lines, int wanted, int room, int least)
{
    enum { ENOUGH_FOR_CONFIGURATION = 22 };
    int spare = room - 1 - COLUMN_GAP - MIN(wanted, MAX(ENOUGH_FOR_CONFIGURATION, room / 2));
    int action = MIN(MAX(spare, least), widest(lines, action_at));
    lines->widths[1] = least > 0 || spare >= SHORTEST_ACTION ? action : 0;
    lines->widths[0] = MAX(0, MIN(wanted, room - 1 - (lines->widths[1] ? action + COLUMN_GAP : 0)));
}

ListWindow draw_trace(Canvas canvas, const Printer *printer, const Moment *moment, size_t *top)
{
    Lines lines = lines_for(canvas, printer, moment);
    share_width(&lines, widest(&lines, configuration_at),
                canvas.width - MARKER_WIDTH - canvas_measure(canvas, "⊢ "), 0);
    return pane_list(canvas, (PaneList){moment->step + 1, trace_line, &lines, moment->step, top});
}

/* The stack grows as the input shrinks, so the two share one field. Where they do not fit, the
 * input loses its end and the stack its bottom. */
static const char *three_columns(const Lines *lines, const char *stack, const char *rest,
                                 const char *action)
{
    Canvas canvas = lines->canvas;
    int room = MAX(0, lines->widths[0] - COLUMN_GAP);
    int stack_width = canvas_measure(canvas, stack);
    int rest_width = MIN(canvas_measure(canvas, rest),
                         lines->rest_width ? lines->rest_width : MAX(room - stack_width, room / 3));
    return say(lines->printer, "%s%*s%s%*s%s",
               cut_round(canvas, stack, stack_width + room, room - rest_width), COLUMN_GAP, "",
               cut_round(canvas, rest, 0, rest_width), COLUMN_GAP, "",
               cut_round(canvas, action, 0, lines->widths[1]));
}

static const char *columns_line(const void *context, size_t step)
{
    const Lines *lines = context;
    return pane_marked(
        lines->printer->arena, step == lines->moment->step,
        three_columns(lines, stack_at(lines, step), rest_at(lines, step), action_at(lines, step)));
}

static const char *stack_and_rest_at(const Lines *lines, size_t step)
{
    return say(lines->printer, "%s%*s%s", stack_at(lines, step), COLUMN_GAP, "",
               rest_at(lines, step));
}

ListWindow draw_trace_columns(Canvas canvas, const Printer *printer, const Moment *moment,
                              size_t *top)
{
    enum { ROOM_FOR_HEADINGS = 12 };
    Lines lines = lines_for(canvas, printer, moment);
    int room = canvas.width - MARKER_WIDTH;
    int needed = MAX(ROOM_FOR_HEADINGS, widest(&lines, stack_and_rest_at));
    int stack = widest(&lines, stack_at);
    /* Columns that do not overlap are easier to read, where there is room for them. */
    int apart = stack + COLUMN_GAP + widest(&lines, rest_at);
    int wanted = MAX(needed, MIN(apart, room - 1 - COLUMN_GAP - widest(&lines, action_at)));
    share_width(&lines, wanted, room, room * 2 / 5);
    if (lines.widths[0] < needed)
        lines.rest_width = MAX(lines.widths[0] - COLUMN_GAP - stack, lines.widths[0] / 4);
    canvas_text(
        canvas, MARKER_WIDTH, 0,
        styled(printer->arena, ROLE_FAINT, three_columns(&lines, "stack", "input", "action")));
    Canvas below = canvas_part(canvas, (Rect){0, 1, canvas.width, MAX(canvas.height - 1, 0)});
    ListWindow window =
        pane_list(below, (PaneList){moment->step + 1, columns_line, &lines, moment->step, top});
    window.y++;
    return window;
}

Reductions trace_reductions(Arena *arena, const Trace *trace)
{
    Reductions reductions = {0};
    for (size_t step = 1; step < trace->steps.count; step++)
        if (trace_step(trace, step)->kind == STEP_REDUCE)
            VEC_PUSH(arena, &reductions, (uint32_t)step);
    return reductions;
}

size_t reductions_made(const Reductions *reductions, size_t step)
{
    size_t low = 0;
    for (size_t high = reductions->count; low < high;) {
        size_t middle = low + (high - low) / 2;
        if (reductions->items[middle] <= step)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

size_t reduction_beside(size_t selected, size_t made, int direction)
{
    if (selected == 0)
        return made;
    return direction > 0 ? MAX(selected - 1, 1) : MIN(selected + 1, made);
}

static const char *derivation_line(const void *context, size_t index)
{
    const Lines *lines = context;
    const Printer *printer = lines->printer;
    const Trace *trace = lines->moment->trace;
    size_t step =
        index == 0 ? lines->moment->step : lines->reductions->items[lines->reduced - index] - 1;
    const char *form =
        say_form(printer, trace, step, lines->most,
                 index == 0 ? moment_handle(lines->moment) : handle_length(trace, step));
    const char *join = index == lines->marked ? say_as(printer, ROLE_KEY, "▶")
                       : index == 0           ? ""
                                              : say_as(printer, ROLE_FAINT, "⇒");
    int join_width = canvas_measure(lines->canvas, "⇒ ");
    int pebble = styled_column_of(say_configuration(printer, trace, step, lines->most, 0),
                                  ROLE_PEBBLE, lines->canvas.ascii);
    return say(
        printer, "%s%s", pane_padded(lines->canvas, join, join_width),
        cut_round(lines->canvas, form, pebble, MAX(0, lines->canvas.width - join_width - 1)));
}

void draw_derivation(Canvas canvas, const Printer *printer, const Moment *moment,
                     const Reductions *reductions, size_t selected)
{
    Lines lines = lines_for(canvas, printer, moment);
    lines.reductions = reductions;
    lines.reduced = reductions_made(reductions, moment->step);
    lines.marked = selected ? lines.reduced + 1 - selected : 0;
    pane_list(canvas, (PaneList){lines.reduced + 1, derivation_line, &lines, lines.marked, NULL});
}
