/* The forest of a parse at one of its steps. */
#include "pebblr/draw/panes/parse/trace.h"

#include "pebblr/explain/parse/configuration.h"
#include "pebblr/explain/parse/source.h"

typedef struct {
    Printer printer;
    TraceCursor cursor;
    NodeList handle;
    NodeId selected; /* or NO_NODE */
    NodeId newest;   /* whose branches are marked, or NO_NODE */
} ForestLook;

/* A node's value, or what was typed for a token. */
static void add_value(NodeLook *look, const ForestLook *forest, NodeId node)
{
    const Printer *printer = &forest->printer;
    const Trace *trace = forest->cursor.trace;
    int32_t token = trace->tree.nodes.items[node].token;
    if (token == NO_TOKEN)
        look->value = values_label(printer->arena, trace->values, node);
    else if (!token_is_its_name(printer, trace->input, (size_t)token))
        look->text = say_token_text(printer, trace->input, (size_t)token);
}

static const char *text_of_node(const void *context, NodeId node, int width)
{
    const ForestLook *forest = context;
    const Trace *trace = forest->cursor.trace;
    TokenRange tokens = node_tokens(trace, forest->cursor.step, node);
    /* A top-down parser has not yet seen what such a node stands for. */
    if (trace_is_top_down(trace) && tokens.first == tokens.end)
        return "";
    return say_tokens_text(&forest->printer, trace->input, tokens, width);
}

static NodeLook bottom_up_look(const void *context, NodeId node)
{
    const ForestLook *forest = context;
    const Printer *printer = &forest->printer;
    const Trace *trace = forest->cursor.trace;
    NodeLook look = {.label = say_node(printer, trace, node)};
    if (node == forest->selected)
        look.label = emphasized(printer->arena, EMPHASIS_SELECTED, look.label);
    else if (trace_is_dropped(trace, forest->cursor.step, node)) {
        look.label =
            say_as(printer, ROLE_BAD, "[%s]", say_symbol(printer, trace_symbol(trace, node)));
        return look;
    }
    add_value(&look, forest, node);
    if (node == forest->newest)
        look.branches = ROLE_GOOD;
    if (trace->tree.nodes.items[node].rule == NO_RULE)
        look.branches = ROLE_BAD;
    for (size_t i = 0; i < forest->handle.count && node >= forest->handle.ids[i]; i++)
        if (forest->handle.ids[i] == node)
            look.role = ROLE_HANDLE;
    return look;
}

/* The tree of a top-down parse is stored whole. What is not yet expanded shows as a leaf. */
static NodeLook top_down_look(const void *context, NodeId node)
{
    const ForestLook *forest = context;
    const Printer *printer = &forest->printer;
    const Trace *trace = forest->cursor.trace;
    size_t step = forest->cursor.step;
    NodeLook look = {.unexpanded = !trace_is_dropped(trace, step, node)};
    look.lit = look.pebble_before = trace_step(trace, step)->top == node;
    if (node == forest->selected)
        look.label = emphasized(printer->arena, EMPHASIS_SELECTED, say_node(printer, trace, node));
    if (node == forest->newest)
        look.branches = ROLE_GOOD;
    if (look.unexpanded && !look.lit)
        look.role = ROLE_FAINT;
    bool is_token = trace->tree.nodes.items[node].token != NO_TOKEN;
    if (is_token ? !look.unexpanded : step == trace_last_step(trace) && trace->root != NO_NODE)
        add_value(&look, forest, node);
    return look;
}

static TreeDrawing drawing_of(const Printer *printer, const TraceCursor *cursor, size_t most,
                              NodeId selected)
{
    const Trace *trace = cursor->trace;
    size_t handle = MIN(most, cursor_handle(cursor));
    ForestLook *forest = NEW(printer->arena, ForestLook);
    *forest = (ForestLook){.printer = *printer,
                           .cursor = *cursor,
                           .handle = trace_stack(printer->arena, trace, cursor->step, handle),
                           .selected = selected,
                           .newest = selected != NO_NODE ? selected
                                                         : trace_rule_node(trace, cursor->step)};
    TreeDrawing drawing = {
        .tree = &trace->tree, .look = bottom_up_look, .text = text_of_node, .context = forest};
    if (trace_is_top_down(trace)) {
        drawing.roots = (NodeList){.ids = &trace_step(trace, 0)->top, .count = 1};
        drawing.look = top_down_look;
        drawing.hanging = true;
        return drawing;
    }
    drawing.roots = trace_forest(printer->arena, trace, cursor->step, most);
    drawing.more_roots =
        drawing.roots.count > 0 && trace->entries.items[drawing.roots.ids[0]].left != NO_NODE;
    return drawing;
}

TreeDrawing forest_drawing(const Printer *printer, const TraceCursor *cursor, size_t most)
{
    return drawing_of(printer, cursor, most, NO_NODE);
}

static NodeLook finished_look(const void *context, NodeId node)
{
    const ForestLook *forest = context;
    const Trace *trace = forest->cursor.trace;
    bool is_lost = !trace_is_top_down(trace) && trace_is_dropped(trace, forest->cursor.step, node);
    NodeLook look = {0};
    if (!is_lost)
        add_value(&look, forest, node);
    return look;
}

TreeDrawing final_drawing(const Printer *printer, const Trace *trace)
{
    TraceCursor last = {.trace = trace, .step = trace_last_step(trace)};
    TreeDrawing drawing = forest_drawing(printer, &last, SIZE_MAX);
    drawing.hanging = drawing.roots.count == 1 || trace->root != NO_NODE;
    if (trace->root != NO_NODE)
        drawing.look = finished_look;
    return drawing;
}

static size_t roots_that_could_fit(Canvas canvas)
{
    return (size_t)MAX(canvas.width, 0) / 2 + 1;
}

/* Where the finished tree is centred. On a tall pane the leaves would otherwise sink out of the
 * reader's way. */
static Rect forest_area(Canvas canvas, TreeSize size)
{
    enum { TAIL_ROOM = 8, USUAL_ROWS = 9 };
    int spare = size.complete ? MAX(0, canvas.height - MAX(size.height, USUAL_ROWS)) / 2 : 0;
    int margin = size.complete ? MAX(0, canvas.width - size.width - TAIL_ROOM) / 2 : 0;
    return (Rect){.x = margin, .width = canvas.width - margin, .height = canvas.height - spare};
}

TreeDrawing forest_drawing_focused(const Printer *printer, const TraceCursor *cursor, size_t most,
                                   const Derivation *derivation)
{
    const Trace *trace = cursor->trace;
    NodeId selected = derivation ? node_of_step(trace, derivation->selected) : NO_NODE;
    TreeDrawing drawing = drawing_of(printer, cursor, most, selected);
    if (selected != NO_NODE || trace_is_top_down(trace)) {
        drawing.focus = selected != NO_NODE ? selected : trace_step(trace, cursor->step)->top;
        drawing.has_focus = drawing.focus != NO_NODE;
        drawing.parents = derivation ? derivation->parents : NULL;
    }
    return drawing;
}

/* Short names keep their drawing in a narrow pane, if zooming it would show the whole tree. */
bool forest_is_outlined(TraceWidths widths, int width)
{
    enum { USUAL_ZOOMED_WIDTH = 79 };
    return widths.tree > (widths.long_names ? width : MAX(width, USUAL_ZOOMED_WIDTH));
}

OutlinePicture draw_forest(Canvas canvas, const Printer *printer, const TraceCursor *cursor,
                           const Derivation *derivation)
{
    const Trace *trace = cursor->trace;
    if (forest_is_outlined(trace_widths(printer, trace, derivation), canvas.width)) {
        size_t most = (size_t)MAX(canvas.height, 1) * OUTLINE_LONGEST_RUN;
        TreeDrawing drawing = forest_drawing_focused(printer, cursor, most, derivation);
        return outline_draw(canvas, printer, &drawing);
    }
    size_t most = roots_that_could_fit(canvas);
    TreeDrawing drawing = forest_drawing_focused(printer, cursor, most, derivation);
    if (!drawing.has_focus && !trace_is_top_down(trace)) {
        drawing.grounded = true;
        drawing.tail =
            say(printer, "%s %s", say_pebble(printer),
                styled(printer->arena, ROLE_FAINT, say_rest(printer, trace, cursor->step, most)));
        TraceCursor last = {.trace = trace, .step = trace_last_step(trace)};
        TreeDrawing whole = forest_drawing(printer, &last, most);
        TreeSize size = tree_measure(printer, &whole, canvas.width, canvas.height);
        drawing.keeps_text_row = size.has_text_row;
        canvas = canvas_part(canvas, forest_area(canvas, size));
    }
    tree_draw(canvas, printer, &drawing);
    return (OutlinePicture){0};
}
