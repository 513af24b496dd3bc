#include "pebblr/draw/panes/trace.h"

#include "pebblr/explain/parse/steps.h"

enum { STEPS_MEASURED = 48, COLUMN_GAP = 2, MARKER_WIDTH = 2, SHORTEST_ACTION = 12 };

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
    size_t most;       /* symbols that could fit in a line */
    int widths[2];     /* of the configuration and of the action */
    int rest_width;    /* of the input; 0 if it takes what each line's stack leaves */
    size_t first, end; /* the steps that the columns are measured by */
    const Derivation *derivation;
    size_t applied; /* how many of its rules have been applied */
    size_t marked;  /* the line of the derivation */
} TraceLines;

/* The steps round the current one count, or all of a short parse, so that columns stay put. */
static TraceLines lines_for(Canvas canvas, const Printer *printer, const TraceCursor *cursor)
{
    size_t count = cursor->trace->steps.count;
    size_t first = cursor->step - MIN(cursor->step, STEPS_MEASURED / 2);
    first = MIN(first, count - MIN(count, STEPS_MEASURED));
    return (TraceLines){.canvas = canvas,
                        .printer = printer,
                        .cursor = cursor,
                        .most = (size_t)MAX(canvas.width, 0) / 2 + 1,
                        .first = first,
                        .end = MIN(count, first + STEPS_MEASURED)};
}

/* Exactly `width` columns of the line, with the column `kept` among them. */
static const char *cut_round(Canvas canvas, const char *line, int kept, int width)
{
    int from = MAX(0, MIN(kept - width * 3 / 5, canvas_measure(canvas, line) - width));
    return pane_padded(canvas, styled_window(canvas.arena, line, from, width, canvas.ascii), width);
}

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

static size_t handle_at(const TraceLines *lines, size_t step)
{
    return step == lines->cursor->step ? cursor_handle(lines->cursor) : 0;
}

static const char *configuration_at(const TraceLines *lines, size_t step)
{
    const Trace *trace = lines->cursor->trace;
    return say_configuration(lines->printer, trace, step, lines->most, handle_at(lines, step));
}

static const char *stack_at(const TraceLines *lines, size_t step)
{
    const Trace *trace = lines->cursor->trace;
    return trace_words(trace)->stack(lines->printer, trace, step, lines->most,
                                     handle_at(lines, step));
}

static const char *rest_at(const TraceLines *lines, size_t step)
{
    return say_rest(lines->printer, lines->cursor->trace, step, lines->most);
}

static int widest(const TraceLines *lines, const char *(*cell)(const TraceLines *, size_t))
{
    int width = 0;
    for (size_t i = lines->first; i < lines->end; i++)
        width = MAX(width, canvas_measure(lines->canvas, cell(lines, i)));
    return width;
}

static const char *trace_line(const void *context, size_t step)
{
    const TraceLines *lines = context;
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
    return pane_marked(printer->arena, step == lines->cursor->step, line);
}

/* Shares `room` out, a column short of the pane's edge. The action has at least `least`, or none.
 */
static void share_width(TraceLines *lines, int wanted, int room, int least)
{
    enum { ENOUGH_FOR_CONFIGURATION = 22 };
    int spare = room - 1 - COLUMN_GAP - MIN(wanted, MAX(ENOUGH_FOR_CONFIGURATION, room / 2));
    int action = MIN(MAX(spare, least), widest(lines, action_at));
    lines->widths[1] = least > 0 || spare >= SHORTEST_ACTION ? action : 0;
    lines->widths[0] = MAX(0, MIN(wanted, room - 1 - (lines->widths[1] ? action + COLUMN_GAP : 0)));
}

static ListWindow list_steps(Canvas canvas, const TraceLines *lines,
                             const char *(*line)(const void *context, size_t step), size_t *top)
{
    size_t step = lines->cursor->step;
    return pane_list(
        canvas,
        (PaneList){.count = step + 1, .line = line, .context = lines, .focus = step, .top = top});
}

/* A bottom-up stack grows as the input shrinks, so the two share one field. Where they do not fit,
 * the input loses its end and the stack its bottom. */
static const char *bottom_up_field(const TraceLines *lines, const char *stack, const char *rest)
{
    Canvas canvas = lines->canvas;
    int room = MAX(0, lines->widths[0] - COLUMN_GAP);
    int stack_width = canvas_measure(canvas, stack);
    int rest_width = MIN(canvas_measure(canvas, rest),
                         lines->rest_width ? lines->rest_width : MAX(room - stack_width, room / 3));
    return say(lines->printer, "%s%*s%s",
               cut_round(canvas, stack, stack_width + room, room - rest_width), COLUMN_GAP, "",
               cut_round(canvas, rest, 0, rest_width));
}

static const char *flush_right(Canvas canvas, const char *cell, int width)
{
    return pane_padded_left(canvas, styled_window(canvas.arena, cell, 0, width, canvas.ascii),
                            width);
}

/* A top-down stack has its top on the left, so its bottom stands in line, as the input's end does.
 */
static const char *top_down_field(const TraceLines *lines, const char *stack, const char *rest)
{
    int stack_width = MAX(0, lines->widths[0] - COLUMN_GAP - lines->rest_width);
    return say(lines->printer, "%s%*s%s", flush_right(lines->canvas, stack, stack_width),
               COLUMN_GAP, "", flush_right(lines->canvas, rest, lines->rest_width));
}

static const char *three_columns(const TraceLines *lines, const char *stack, const char *rest,
                                 const char *action)
{
    bool top_down = trace_is_top_down(lines->cursor->trace);
    return say(lines->printer, "%s%*s%s",
               (top_down ? top_down_field : bottom_up_field)(lines, stack, rest), COLUMN_GAP, "",
               cut_round(lines->canvas, action, 0, lines->widths[1]));
}

static const char *columns_line(const void *context, size_t step)
{
    const TraceLines *lines = context;
    return pane_marked(
        lines->printer->arena, step == lines->cursor->step,
        three_columns(lines, stack_at(lines, step), rest_at(lines, step), action_at(lines, step)));
}

static const char *stack_and_rest_at(const TraceLines *lines, size_t step)
{
    return say(lines->printer, "%s%*s%s", stack_at(lines, step), COLUMN_GAP, "",
               rest_at(lines, step));
}

/* False if something must be cut. */
static bool measure_columns(TraceLines *lines)
{
    enum { ROOM_FOR_HEADINGS = 12 };
    bool top_down = trace_is_top_down(lines->cursor->trace);
    int heading = top_down ? canvas_measure(lines->canvas, "stack") : 0;
    int room = lines->canvas.width - MARKER_WIDTH;
    int stack = MAX(widest(lines, stack_at), heading);
    int action = widest(lines, action_at);
    /* Columns that do not overlap are easier to read, where there is room for them. */
    int apart = stack + COLUMN_GAP + MAX(widest(lines, rest_at), heading);
    int needed = top_down ? apart : MAX(ROOM_FOR_HEADINGS, widest(lines, stack_and_rest_at));
    share_width(lines, MAX(needed, MIN(apart, room - 1 - COLUMN_GAP - action)), room, room * 2 / 5);
    lines->rest_width = 0;
    if (lines->widths[0] < needed || top_down)
        lines->rest_width = MAX(lines->widths[0] - COLUMN_GAP - stack, lines->widths[0] / 4);
    return lines->widths[0] >= needed && lines->widths[1] >= action;
}

ListWindow draw_trace_columns(Canvas canvas, const Printer *printer, const TraceCursor *cursor,
                              bool steady, size_t *top)
{
    TraceLines lines = lines_for(canvas, printer, cursor);
    if (!measure_columns(&lines) && !steady) {
        lines.first = cursor->step - MIN(cursor->step, (size_t)MAX(canvas.height - 2, 0));
        lines.end = cursor->step + 1;
        measure_columns(&lines);
    }
    canvas_text(
        canvas, MARKER_WIDTH, 0,
        styled(printer->arena, ROLE_FAINT, three_columns(&lines, "stack", "input", "action")));
    Canvas below = canvas_part(
        canvas, (Rect){.y = 1, .width = canvas.width, .height = MAX(canvas.height - 1, 0)});
    ListWindow window = list_steps(below, &lines, columns_line, top);
    window.y++;
    return window;
}

ListWindow draw_trace(Canvas canvas, const Printer *printer, const TraceCursor *cursor, size_t *top)
{
    if (trace_has_columns(cursor->trace))
        return draw_trace_columns(canvas, printer, cursor, cursor->trace->automaton != NULL, top);
    TraceLines lines = lines_for(canvas, printer, cursor);
    share_width(&lines, widest(&lines, configuration_at),
                canvas.width - MARKER_WIDTH - canvas_measure(canvas, "⊢ "), 0);
    return list_steps(canvas, &lines, trace_line, top);
}

Derivation derivation_create(Arena *arena, const Trace *trace)
{
    Derivation derivation = {.parents_arena = arena_child(arena)};
    for (size_t step = 1; step < trace->steps.count; step++)
        if (trace_rule_node(trace, step) != NO_NODE)
            VEC_PUSH(arena, &derivation.steps, (uint32_t)step);
    if (trace_is_top_down(trace))
        derivation.parents = tree_parents(arena, &trace->tree);
    return derivation;
}

/* How many rules have been applied by the step. */
static size_t derivation_length(const Derivation *derivation, size_t step)
{
    size_t low = 0;
    for (size_t high = derivation->steps.count; low < high;) {
        size_t middle = low + (high - low) / 2;
        if (derivation->steps.items[middle] <= step)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

/* The roots of a forest must have no parents, so the nodes that later steps make are left out. */
static void find_parents_so_far(Derivation *derivation, const TraceCursor *cursor)
{
    Tree so_far = cursor->trace->tree;
    so_far.nodes.count = (size_t)trace_step(cursor->trace, cursor->step)->newest + 1;
    arena_reset(derivation->parents_arena);
    derivation->parents = tree_parents(derivation->parents_arena, &so_far);
}

bool derivation_select(Derivation *derivation, const TraceCursor *cursor, int direction)
{
    bool top_down = trace_is_top_down(cursor->trace);
    size_t length = derivation_length(derivation, cursor->step);
    size_t before = derivation->selected;
    if (before == 0 && length > 0 && !top_down)
        find_parents_so_far(derivation, cursor);
    bool later = (direction > 0) == top_down;
    derivation->selected = before == 0 ? length
                           : later     ? MIN(before + 1, length)
                                       : MAX(before - 1, 1);
    return derivation->selected != before;
}

size_t derivation_selected_step(const Derivation *derivation)
{
    return derivation->selected ? derivation->steps.items[derivation->selected - 1] : 0;
}

static const char *leftmost_form(const TraceLines *lines, size_t index)
{
    const Trace *trace = lines->cursor->trace;
    size_t step = index == 0 ? 0 : lines->derivation->steps.items[index - 1];
    return trace_words(trace)->form(lines->printer, trace, step, lines->most, 0);
}

/* Cut to `width` round the pebble, where the handle is. */
static const char *rightmost_form(const TraceLines *lines, size_t index, int width)
{
    const Printer *printer = lines->printer;
    const TraceCursor *cursor = lines->cursor;
    const Trace *trace = cursor->trace;
    size_t step =
        index == 0 ? cursor->step : lines->derivation->steps.items[lines->applied - index] - 1;
    size_t handle = index == 0 ? cursor_handle(cursor) : handle_length(trace, step);
    int pebble = styled_column_of(say_configuration(printer, trace, step, lines->most, 0),
                                  ROLE_PEBBLE, lines->canvas.ascii);
    return cut_round(lines->canvas,
                     trace_words(trace)->form(printer, trace, step, lines->most, handle), pebble,
                     width);
}

static const char *derivation_line(const void *context, size_t index)
{
    const TraceLines *lines = context;
    const Printer *printer = lines->printer;
    const char *join = index == lines->marked ? say_as(printer, ROLE_KEY, "▶")
                       : index == 0           ? ""
                                              : say_as(printer, ROLE_FAINT, "⇒");
    int join_width = canvas_measure(lines->canvas, "⇒ ");
    return say(printer, "%s%s", pane_padded(lines->canvas, join, join_width),
               trace_is_top_down(lines->cursor->trace)
                   ? leftmost_form(lines, index)
                   : rightmost_form(lines, index, MAX(0, lines->canvas.width - join_width - 1)));
}

void draw_derivation(Canvas canvas, const Printer *printer, const TraceCursor *cursor,
                     const Derivation *derivation)
{
    TraceLines lines = lines_for(canvas, printer, cursor);
    size_t selected = derivation->selected;
    size_t first_line = 0;
    lines.derivation = derivation;
    lines.applied = derivation_length(derivation, cursor->step);
    PaneList list = {.count = lines.applied + 1, .line = derivation_line, .context = &lines};
    if (trace_is_top_down(cursor->trace)) {
        lines.most = (size_t)MAX(canvas.width, 0) / 5 + 1;
        lines.marked = selected ? selected : SIZE_MAX;
        list.focus = selected ? selected : lines.applied;
        list.top = selected ? NULL : &first_line;
    } else {
        list.focus = lines.marked = selected ? lines.applied + 1 - selected : 0;
    }
    pane_list(canvas, list);
}
