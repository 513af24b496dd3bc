/* The derivation of a parse, and the node that is selected in it. */
#include "pebblr/draw/panes/parse/trace.h"

#include "draw/line_ends.h"
#include "pebblr/explain/parse/source.h"
#include "pebblr/explain/parse/steps.h"

Derivation derivation_create(Arena *arena, const Trace *trace)
{
    Derivation derivation = {.parents_arena = arena_child(arena),
                             .widths = NEW(arena, TraceWidths)};
    for (size_t step = 1; step < trace->steps.count; step++)
        if (trace_rule_node(trace, step) != NO_NODE)
            VEC_PUSH(arena, &derivation.steps, (uint32_t)step);
    if (trace_is_top_down(trace))
        derivation.parents = tree_parents(arena, &trace->tree);
    return derivation;
}

NodeId node_of_step(const Trace *trace, size_t step)
{
    if (step == 0)
        return NO_NODE;
    const Step *before = trace_step(trace, step - 1), *after = trace_step(trace, step);
    if (trace_is_top_down(trace))
        return before->top;
    return after->newest != before->newest ? after->newest : NO_NODE;
}

size_t step_of_node(const Trace *trace, NodeId node)
{
    if (!trace_is_top_down(trace))
        return node_step(trace, node);
    return (size_t)node < trace->dropped_in.count ? trace->dropped_in.items[node] : 0;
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

void derivation_select_step(Derivation *derivation, const TraceCursor *cursor, size_t step)
{
    if (derivation->selected == 0 && !trace_is_top_down(cursor->trace))
        find_parents_so_far(derivation, cursor);
    derivation->selected = step;
}

bool derivation_select(Derivation *derivation, const TraceCursor *cursor, int direction)
{
    size_t length = derivation_length(derivation, cursor->step);
    size_t before = derivation->selected;
    if (length == 0)
        return false;
    bool later = (direction > 0) == trace_is_top_down(cursor->trace);
    size_t count = before == 0 ? length
                   : later     ? MIN(derivation_length(derivation, before) + 1, length)
                               : MAX(derivation_length(derivation, before - 1), 1);
    derivation_select_step(derivation, cursor, derivation->steps.items[count - 1]);
    return derivation->selected != before;
}

typedef struct {
    Canvas canvas;
    const Printer *printer;
    const TraceCursor *cursor;
    const Derivation *derivation;
    size_t most;    /* symbols that could fit in a line */
    int width;      /* of a form */
    size_t applied; /* how many rules have been applied */
    size_t marked;  /* a line */
} DerivationLines;

/* It keeps the leftmost nonterminal in sight, or else the end. */
static const char *leftmost_form(const DerivationLines *lines, size_t index)
{
    Canvas canvas = lines->canvas;
    const Trace *trace = lines->cursor->trace;
    size_t step = index == 0 ? 0 : lines->derivation->steps.items[index - 1];
    const char *form = trace_words(trace)->form(lines->printer, trace, step, lines->most, 0);
    int column = styled_column_of(form, ROLE_NONTERMINAL, canvas.ascii);
    column = column < 0 ? canvas_measure(canvas, form) - 1 : column;
    return words_round(canvas.arena, form, styled_word_at(canvas.arena, form, column, canvas.ascii),
                       SHARE(2, 3), lines->width, canvas.ascii);
}

/* It keeps the handle in sight, or else the top of the stack. */
static const char *rightmost_form(const DerivationLines *lines, size_t index)
{
    Canvas canvas = lines->canvas;
    const Printer *printer = lines->printer;
    const TraceCursor *cursor = lines->cursor;
    const Trace *trace = cursor->trace;
    size_t step =
        index == 0 ? cursor->step : lines->derivation->steps.items[lines->applied - index] - 1;
    size_t handle = index == 0 ? cursor_handle(cursor) : handle_length(trace, step);
    const char *form = trace_words(trace)->form(printer, trace, step, lines->most, handle);
    int pebble = styled_column_of(say_configuration(printer, trace, step, lines->most, 0),
                                  ROLE_PEBBLE, canvas.ascii);
    ColumnRange kept = styled_word_at(canvas.arena, form, MAX(pebble - 2, 0), canvas.ascii);
    if (handle > 0)
        kept.from = MAX(styled_column_of(form, ROLE_HANDLE, canvas.ascii), 0);
    /* A handle that wraps anyway takes more symbols along, so that no row holds a mere "…". */
    int least = kept.to - kept.from + 2 * canvas_measure(canvas, "… ");
    int width = least > lines->width ? least + lines->width / 2 : lines->width;
    return words_round(canvas.arena, form, kept, SHARE(2, 5), width, canvas.ascii);
}

static const char *derivation_line(const void *context, size_t index)
{
    const DerivationLines *lines = context;
    const Printer *printer = lines->printer;
    const char *join = index == lines->marked ? say_as(printer, ROLE_KEY, "▶")
                       : index == 0           ? ""
                                              : say_as(printer, ROLE_FAINT, "⇒");
    bool top_down = trace_is_top_down(lines->cursor->trace);
    return say(printer, "%s" HANG "%s",
               pane_padded(lines->canvas, join, canvas_measure(lines->canvas, "⇒ ")),
               (top_down ? leftmost_form : rightmost_form)(lines, index));
}

void draw_derivation(Canvas canvas, const Printer *printer, const TraceCursor *cursor,
                     const Derivation *derivation)
{
    DerivationLines lines = {.canvas = canvas,
                             .printer = printer,
                             .cursor = cursor,
                             .derivation = derivation,
                             .most = (size_t)MAX(canvas.width, 0) / 2 + 1,
                             .width = MAX(0, canvas.width - canvas_measure(canvas, "⇒ ") - 1),
                             .applied = derivation_length(derivation, cursor->step)};
    bool has_rule = trace_rule_node(cursor->trace, derivation->selected) != NO_NODE;
    size_t selected = has_rule ? derivation_length(derivation, derivation->selected) : 0;
    size_t first_line = 0;
    PaneList list = {
        .count = lines.applied + 1, .line = derivation_line, .context = &lines, .wraps = true};
    if (trace_is_top_down(cursor->trace)) {
        lines.marked = selected ? selected : SIZE_MAX;
        list.focus = selected ? selected : lines.applied;
        list.top = selected ? NULL : &first_line;
    } else {
        list.focus = lines.marked = selected ? lines.applied + 1 - selected : 0;
    }
    pane_list(canvas, list);
}
