/* The forest of a parse at one of its steps. */
#include "pebblr/draw/panes/trace.h"

#include "pebblr/explain/parse/configuration.h"

typedef struct {
    Printer printer;
    Moment moment;
    NodeList handle;
    NodeId selected; /* or NO_NODE */
} Forest;

static NodeLook forest_look(const void *context, NodeId node)
{
    const Forest *forest = context;
    const Printer *printer = &forest->printer;
    const Trace *trace = forest->moment.trace;
    const Step *step = trace_step(trace, forest->moment.step);
    NodeLook look = {.label = say_node(printer, trace, node)};
    if (node == forest->selected)
        look.label = emphasized(printer->arena, EMPHASIS_SELECTED, look.label);
    else if (trace_is_dropped(trace, forest->moment.step, node)) {
        look.label =
            say_as(printer, ROLE_BAD, "[%s]", say_symbol(printer, trace_symbol(trace, node)));
        return look;
    }
    look.value = moment_value(printer, &forest->moment, node);
    if (forest->selected == NO_NODE ? node == step->top && step->kind == STEP_REDUCE
                                    : node == forest->selected)
        look.branches = ROLE_GOOD;
    if (trace->tree.nodes.items[node].rule == NO_RULE)
        look.branches = ROLE_BAD;
    for (size_t i = 0; i < forest->handle.count && node >= forest->handle.ids[i]; i++)
        if (forest->handle.ids[i] == node)
            look.role = ROLE_HANDLE;
    return look;
}

static TreeDrawing drawing_of(const Printer *printer, const Moment *moment, size_t most,
                              NodeId selected)
{
    const Trace *trace = moment->trace;
    Forest *forest = NEW(printer->arena, Forest);
    *forest =
        (Forest){*printer, *moment,
                 trace_stack(printer->arena, trace, moment->step, MIN(most, moment_handle(moment))),
                 selected};
    TreeDrawing drawing = {.tree = &trace->tree, .look = forest_look, .context = forest};
    drawing.roots = trace_forest(printer->arena, trace, moment->step, most);
    drawing.more_roots =
        drawing.roots.count > 0 && trace->entries.items[drawing.roots.ids[0]].left != NO_NODE;
    return drawing;
}

TreeDrawing forest_drawing(const Printer *printer, const Moment *moment, size_t most)
{
    return drawing_of(printer, moment, most, NO_NODE);
}

static size_t roots_that_could_fit(Canvas canvas)
{
    return (size_t)MAX(canvas.width, 0) / 2 + 1;
}

/* Where the finished tree is centred. On a tall pane the leaves would otherwise sink out of the
 * reader's way. */
static Rect forest_area(Canvas canvas, const Printer *printer, const Moment *moment)
{
    enum { TAIL_ROOM = 8, USUAL_ROWS = 9 };
    Moment last = {moment->trace, trace_last_step(moment->trace), moment->values};
    TreeDrawing whole = forest_drawing(printer, &last, roots_that_could_fit(canvas));
    TreeSize size = tree_measure(printer, &whole, canvas.width, canvas.height);
    int spare = size.complete ? MAX(0, canvas.height - MAX(size.height, USUAL_ROWS)) / 2 : 0;
    int margin = size.complete ? MAX(0, canvas.width - size.width - TAIL_ROOM) / 2 : 0;
    return (Rect){margin, 0, canvas.width - margin, canvas.height - spare};
}

void draw_forest(Canvas canvas, const Printer *printer, const Moment *moment)
{
    size_t most = roots_that_could_fit(canvas);
    TreeDrawing drawing = forest_drawing(printer, moment, most);
    drawing.grounded = true;
    drawing.tail = say(
        printer, "%s %s", say_pebble(printer),
        styled(printer->arena, ROLE_FAINT, say_rest(printer, moment->trace, moment->step, most)));
    tree_draw(canvas_part(canvas, forest_area(canvas, printer, moment)), printer, &drawing);
}

const NodeId *forest_parents(Arena *arena, const Trace *trace, size_t step)
{
    Tree so_far = trace->tree;
    so_far.nodes.count = (size_t)trace_step(trace, step)->newest + 1;
    return tree_parents(arena, &so_far);
}

void draw_forest_at(Canvas canvas, const Printer *printer, const Moment *moment, NodeId node,
                    const NodeId *parents)
{
    TreeDrawing drawing = drawing_of(printer, moment, roots_that_could_fit(canvas), node);
    drawing.has_focus = true;
    drawing.focus = node;
    drawing.parents = parents;
    tree_draw(canvas, printer, &drawing);
}
