#include "pebblr/draw/replay.h"

enum { COLUMNS = 3, COLUMN_GAP = 2, MARKER_WIDTH = 2, STEPS_MEASURED = 48, TOKEN_TEXT = 12 };

static const char *const header[COLUMNS] = {"stack", "input", "action"};

typedef struct {
    Voice voice;
    Scene scene;
} Growth;

static NodeLook growth_look(const void *context, NodeId id)
{
    const Growth *growth = context;
    const Voice *voice = &growth->voice;
    const Replay *replay = growth->scene.replay;
    size_t step = growth->scene.step;
    const Node *node = &replay->tree->nodes.items[id];
    uint32_t done_in = replay->predictive->goals.items[id].done_in;
    NodeLook look = {.unexpanded = done_in > step};
    look.lit = look.pebble_before = replay->predictive->steps.items[step].top == id;
    if (done_in == step)
        look.branches = ROLE_GOOD;
    if (look.unexpanded && !look.lit)
        look.role = ROLE_FAINT;
    if (node->token != NO_TOKEN && !look.unexpanded) {
        const char *text = input_token_text(voice->arena, replay->input, (size_t)node->token);
        if (*text && !text_equal(text, grammar_name(voice->grammar, node->symbol)))
            look.value = styled_window(voice->arena, text, 0, TOKEN_TEXT, voice->notation.ascii);
    } else if (step == replay->last_step && replay->result == RESULT_ACCEPTED) {
        look.value = values_label(voice->arena, replay->values, id);
    }
    return look;
}

static Moment moment_of(const Scene *scene)
{
    return (Moment){scene->replay->run, scene->step, scene->replay->values, scene->secret};
}

TreeDrawing scene_tree(const Voice *voice, const Scene *scene, size_t most)
{
    static const NodeId root = 0;
    if (scene->replay->run) {
        Moment moment = moment_of(scene);
        TreeDrawing drawing = forest_drawing(voice, &moment, most);
        drawing.hanging = scene->step == scene->replay->last_step && drawing.roots.count == 1;
        return drawing;
    }
    Growth *growth = NEW(voice->arena, Growth);
    *growth = (Growth){*voice, *scene};
    return (TreeDrawing){.tree = scene->replay->tree,
                         .roots = {&root, 1},
                         .look = growth_look,
                         .context = growth,
                         .hanging = true};
}

void draw_scene_tree(Canvas canvas, const Voice *voice, const Scene *scene, const NodeId *parents)
{
    const Replay *replay = scene->replay;
    if (replay->run) {
        Moment moment = moment_of(scene);
        draw_forest(canvas, voice, &moment);
        return;
    }
    TreeDrawing drawing = scene_tree(voice, scene, 1);
    drawing.focus = replay->predictive->steps.items[scene->step].top;
    drawing.has_focus = drawing.focus != NO_NODE;
    drawing.parents = parents;
    tree_draw(canvas, voice, &drawing);
}

typedef struct {
    Canvas canvas;
    const Voice *voice;
    const Scene *scene;
    size_t most; /* symbols that could fit in a line */
    int widths[COLUMNS];
    const uint32_t *expansions;
    size_t marked; /* the line of the derivation */
} Trace;

static void trace_cells(const Trace *trace, size_t step, const char **cells)
{
    const Scene *scene = trace->scene;
    cells[0] = say_replay_stack(trace->voice, scene->replay, step, trace->most);
    cells[1] = say_replay_rest(trace->voice, scene->replay, step, trace->most);
    cells[2] = scene->secret && step == scene->step
                   ? say_as(trace->voice, ROLE_KEY, "?")
                   : say_replay_action(trace->voice, scene->replay, step);
}

/* A stack is cut at its bottom. That of LL(1) has its top on the left, and its bottom in line. */
static const char *trace_row(const Trace *trace, const char *const *cells)
{
    Canvas canvas = trace->canvas;
    bool top_first = trace->scene->replay->predictive;
    Text row = {.arena = canvas.arena};
    for (int i = 0; i < COLUMNS; i++) {
        int width = trace->widths[i];
        int from = i == 0 && !top_first ? MAX(0, canvas_measure(canvas, cells[i]) - width) : 0;
        const char *cell = styled_window(canvas.arena, cells[i], from, width, canvas.ascii);
        bool to_right = i == 1 || (i == 0 && top_first);
        text_add_format(&row, "%*s%s", i ? COLUMN_GAP : 0, "",
                        (to_right ? pane_padded_left : pane_padded)(canvas, cell, width));
    }
    return text_string(&row);
}

static const char *trace_line(const void *context, size_t step)
{
    const Trace *trace = context;
    const char *cells[COLUMNS];
    trace_cells(trace, step, cells);
    return pane_marked(trace->voice->arena, step == trace->scene->step, trace_row(trace, cells));
}

/* Returns what the columns need for the steps from `first` up to before `end`. */
static int measure_steps(Trace *trace, size_t first, size_t end)
{
    int *widths = trace->widths;
    for (int i = 0; i < COLUMNS; i++)
        widths[i] = canvas_measure(trace->canvas, header[i]);
    for (size_t step = first; step < end && step <= trace->scene->replay->last_step; step++) {
        const char *cells[COLUMNS];
        trace_cells(trace, step, cells);
        for (int i = 0; i < COLUMNS; i++)
            widths[i] = MAX(widths[i], canvas_measure(trace->canvas, cells[i]));
    }
    return widths[0] + widths[1] + widths[2];
}

/* Wide enough for the steps round the current one, so that the columns hold still. Where room is
 * short, only the steps in sight count. */
static void measure_columns(Trace *trace)
{
    size_t step = trace->scene->step;
    size_t rows = (size_t)MAX(trace->canvas.height - 2, 0);
    size_t block = step - step % STEPS_MEASURED;
    int room = MAX(trace->canvas.width - MARKER_WIDTH - 2 * COLUMN_GAP - 1, 0);
    int *widths = trace->widths;
    if (measure_steps(trace, block - MIN(block, rows), block + STEPS_MEASURED) > room)
        measure_steps(trace, step - MIN(step, rows), step + 1);
    for (int i = 0; i < COLUMNS; i++)
        widths[i] = MIN(widths[i], room);
    /* The far end of the input matters least. */
    while (widths[0] + widths[1] + widths[2] > room) {
        int wider = widths[0] >= widths[2] ? 0 : 2;
        widths[widths[1] * 5 / 2 >= widths[wider] ? 1 : wider]--;
    }
}

ListWindow draw_scene_trace(Canvas canvas, const Voice *voice, const Scene *scene, size_t *top)
{
    Trace trace = {canvas, voice, scene, (size_t)MAX(canvas.width, 0) / 3 + 1};
    measure_columns(&trace);
    canvas_text(canvas, MARKER_WIDTH, 0,
                styled(voice->arena, ROLE_FAINT, trace_row(&trace, header)));
    Canvas below = canvas_part(canvas, (Rect){0, 1, canvas.width, MAX(canvas.height - 1, 0)});
    ListWindow window =
        pane_list(below, (PaneList){scene->step + 1, trace_line, &trace, scene->step, top});
    window.y++;
    return window;
}

static const char *derivation_line(const void *context, size_t index)
{
    const Trace *trace = context;
    const Voice *voice = trace->voice;
    const char *form = say_leftmost_form(voice, trace->scene->replay,
                                         index ? trace->expansions[index - 1] : 0, trace->most);
    const char *join = index == trace->marked ? say_as(voice, ROLE_KEY, "▶")
                       : index == 0           ? ""
                                              : say_as(voice, ROLE_FAINT, "⇒");
    return say(voice, "%s%s", pane_padded(trace->canvas, join, canvas_measure(trace->canvas, "⇒ ")),
               form);
}

void draw_leftmost_derivation(Canvas canvas, const Voice *voice, const Scene *scene,
                              const Reductions *expansions, size_t selected)
{
    Trace trace = {canvas, voice, scene, (size_t)MAX(canvas.width, 0) / 5 + 1};
    size_t made = reductions_made(expansions, scene->step);
    trace.expansions = expansions->items;
    trace.marked = selected ? selected : SIZE_MAX;
    size_t top = 0;
    pane_list(canvas, (PaneList){made + 1, derivation_line, &trace, selected ? selected : made,
                                 selected ? NULL : &top});
}
