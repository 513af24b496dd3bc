/* The forest of a parse at one of its steps. */
#include "pebblr/draw/run_panes.h"

#include "pebblr/explain/configuration.h"

typedef struct {
    Voice voice;
    Moment moment;
    NodeList handle;
    NodeId selected; /* or NO_NODE */
} Forest;

static NodeLook forest_look(const void *context, NodeId node)
{
    const Forest *forest = context;
    const Voice *voice = &forest->voice;
    const Run *run = forest->moment.run;
    const Step *step = run_step(run, forest->moment.step);
    NodeLook look = {.label = say_node(voice, run, node)};
    if (node == forest->selected)
        look.label = emphasized(voice->arena, EMPHASIS_SELECTED, look.label);
    else if (run_is_dropped(run, forest->moment.step, node)) {
        look.label = say_as(voice, ROLE_BAD, "[%s]", say_symbol(voice, run_symbol(run, node)));
        return look;
    }
    look.value = moment_value(voice, &forest->moment, node);
    if (forest->selected == NO_NODE ? node == step->top && step->kind == STEP_REDUCE
                                    : node == forest->selected)
        look.branches = ROLE_GOOD;
    if (run->tree.nodes.items[node].rule == NO_RULE)
        look.branches = ROLE_BAD;
    for (size_t i = 0; i < forest->handle.count && node >= forest->handle.ids[i]; i++)
        if (forest->handle.ids[i] == node)
            look.role = ROLE_HANDLE;
    return look;
}

static TreeDrawing drawing_of(const Voice *voice, const Moment *moment, size_t most,
                              NodeId selected)
{
    const Run *run = moment->run;
    Forest *forest = NEW(voice->arena, Forest);
    *forest = (Forest){*voice, *moment,
                       run_stack(voice->arena, run, moment->step, MIN(most, moment_handle(moment))),
                       selected};
    TreeDrawing drawing = {.tree = &run->tree, .look = forest_look, .context = forest};
    drawing.roots = run_forest(voice->arena, run, moment->step, most);
    drawing.more_roots =
        drawing.roots.count > 0 && run->entries.items[drawing.roots.ids[0]].left != NO_NODE;
    return drawing;
}

TreeDrawing forest_drawing(const Voice *voice, const Moment *moment, size_t most)
{
    return drawing_of(voice, moment, most, NO_NODE);
}

static size_t roots_that_could_fit(Canvas canvas)
{
    return (size_t)MAX(canvas.width, 0) / 2 + 1;
}

/* Where the finished tree is centred. On a tall pane the leaves would otherwise sink out of the
 * reader's way. */
static Rect forest_area(Canvas canvas, const Voice *voice, const Moment *moment)
{
    enum { TAIL_ROOM = 8, USUAL_ROWS = 9 };
    Moment last = {moment->run, run_last_step(moment->run), moment->values};
    TreeDrawing whole = forest_drawing(voice, &last, roots_that_could_fit(canvas));
    TreeSize size = tree_measure(voice, &whole, canvas.width, canvas.height);
    int spare = size.complete ? MAX(0, canvas.height - MAX(size.height, USUAL_ROWS)) / 2 : 0;
    int margin = size.complete ? MAX(0, canvas.width - size.width - TAIL_ROOM) / 2 : 0;
    return (Rect){margin, 0, canvas.width - margin, canvas.height - spare};
}

void draw_forest(Canvas canvas, const Voice *voice, const Moment *moment)
{
    size_t most = roots_that_could_fit(canvas);
    TreeDrawing drawing = forest_drawing(voice, moment, most);
    drawing.grounded = true;
    drawing.tail =
        say(voice, "%s %s", say_pebble(voice),
            styled(voice->arena, ROLE_FAINT, say_rest(voice, moment->run, moment->step, most)));
    tree_draw(canvas_part(canvas, forest_area(canvas, voice, moment)), voice, &drawing);
}

const NodeId *forest_parents(Arena *arena, const Run *run, size_t step)
{
    Tree so_far = run->tree;
    so_far.nodes.count = (size_t)run_step(run, step)->newest + 1;
    return tree_parents(arena, &so_far);
}

void draw_forest_at(Canvas canvas, const Voice *voice, const Moment *moment, NodeId node,
                    const NodeId *parents)
{
    TreeDrawing drawing = drawing_of(voice, moment, roots_that_could_fit(canvas), node);
    drawing.has_focus = true;
    drawing.focus = node;
    drawing.parents = parents;
    tree_draw(canvas, voice, &drawing);
}
