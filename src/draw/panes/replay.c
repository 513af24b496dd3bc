#include "pebblr/draw/panes/replay.h"

enum { COLUMNS = 3, COLUMN_GAP = 2, MARKER_WIDTH = 2, STEPS_MEASURED = 48, TOKEN_TEXT = 12 };

static const char *const header[COLUMNS] = {"stack", "input", "action"};

typedef struct {
    Printer printer;
    Scene scene;
} Growth;

static NodeLook growth_look(const void *context, NodeId id)
{
    const Growth *growth = context;
    const Printer *printer = &growth->printer;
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
        const char *text = input_token_text(printer->arena, replay->input, (size_t)node->token);
        if (*text && !text_equal(text, grammar_name(printer->grammar, node->symbol)))
            look.value =
                styled_window(printer->arena, text, 0, TOKEN_TEXT, printer->notation.ascii);
    } else if (step == replay->last_step && replay->result == RESULT_ACCEPTED) {
        look.value = values_label(printer->arena, replay->values, id);
    }
    return look;
}

static Moment moment_of(const Scene *scene)
{
    return (Moment){scene->replay->trace, scene->step, scene->replay->values, scene->secret};
}

TreeDrawing scene_tree(const Printer *printer, const Scene *scene, size_t most)
{
    static const NodeId root = 0;
    if (scene->replay->trace) {
        Moment moment = moment_of(scene);
        TreeDrawing drawing = forest_drawing(printer, &moment, most);
        drawing.hanging = scene->step == scene->replay->last_step && drawing.roots.count == 1;
        return drawing;
    }
    Growth *growth = NEW(printer->arena, Growth);
    *growth = (Growth){*printer, *scene};
    return (TreeDrawing){.tree = scene->replay->tree,
                         .roots = {&root, 1},
                         .look = growth_look,
                         .context = growth,
                         .hanging = true};
}

void draw_scene_tree(Canvas canvas, const Printer *printer, const Scene *scene,
                     const NodeId *parents)
{
    const Replay *replay = scene->replay;
    if (replay->trace) {
        Moment moment = moment_of(scene);
        draw_forest(canvas, printer, &moment);
        return;
    }
    TreeDrawing drawing = scene_tree(printer, scene, 1);
    drawing.focus = replay->predictive->steps.items[scene->step].top;
    drawing.has_focus = drawing.focus != NO_NODE;
    drawing.parents = parents;
    tree_draw(canvas, printer, &drawing);
}

typedef struct {
    Canvas canvas;
    const Printer *printer;
    const Scene *scene;
    size_t most; /* symbols that could fit in a line */
    int widths[COLUMNS];
    const uint32_t *expansions;
    size_t marked; /* the line of the derivation */
} ReplayPane;

static void trace_cells(const ReplayPane *pane, size_t step, const char **cells)
{
    const Scene *scene = pane->scene;
    cells[0] = say_replay_stack(pane->printer, scene->replay, step, pane->most);
    cells[1] = say_replay_rest(pane->printer, scene->replay, step, pane->most);
    cells[2] = scene->secret && step == scene->step
                   ? say_as(pane->printer, ROLE_KEY, "?")
                   : say_replay_action(pane->printer, scene->replay, step);
}

/* A stack is cut at its bottom. That of LL(1) has its top on the left, and its bottom in line. */
static const char *trace_row(const ReplayPane *pane, const char *const *cells)
{
    Canvas canvas = pane->canvas;
    bool top_first = pane->scene->replay->predictive;
    Text row = {.arena = canvas.arena};
    for (int i = 0; i < COLUMNS; i++) {
        int width = pane->widths[i];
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
    const ReplayPane *pane = context;
    const char *cells[COLUMNS];
    trace_cells(pane, step, cells);
    return pane_marked(pane->printer->arena, step == pane->scene->step, trace_row(pane, cells));
}

/* Returns what the columns need for the steps from `first` up to before `end`. */
static int measure_steps(ReplayPane *pane, size_t first, size_t end)
{
    int *widths = pane->widths;
    for (int i = 0; i < COLUMNS; i++)
        widths[i] = canvas_measure(pane->canvas, header[i]);
    for (size_t step = first; step < end && step <= pane->scene->replay->last_step; step++) {
        const char *cells[COLUMNS];
        trace_cells(pane, step, cells);
        for (int i = 0; i < COLUMNS; i++)
            widths[i] = MAX(widths[i], canvas_measure(pane->canvas, cells[i]));
    }
    return widths[0] + widths[1] + widths[2];
}

/* Wide enough for the steps round the current one, so that the columns hold still. Where room is
 * short, only the steps in sight count. */
static void measure_columns(ReplayPane *pane)
{
    size_t step = pane->scene->step;
    size_t rows = (size_t)MAX(pane->canvas.height - 2, 0);
    size_t block = step - step % STEPS_MEASURED;
    int room = MAX(pane->canvas.width - MARKER_WIDTH - 2 * COLUMN_GAP - 1, 0);
    int *widths = pane->widths;
    if (measure_steps(pane, block - MIN(block, rows), block + STEPS_MEASURED) > room)
        measure_steps(pane, step - MIN(step, rows), step + 1);
    for (int i = 0; i < COLUMNS; i++)
        widths[i] = MIN(widths[i], room);
    /* The far end of the input matters least. */
    while (widths[0] + widths[1] + widths[2] > room) {
        int wider = widths[0] >= widths[2] ? 0 : 2;
        widths[widths[1] * 5 / 2 >= widths[wider] ? 1 : wider]--;
    }
}

ListWindow draw_scene_trace(Canvas canvas, const Printer *printer, const Scene *scene, size_t *top)
{
    ReplayPane pane = {canvas, printer, scene, (size_t)MAX(canvas.width, 0) / 3 + 1};
    measure_columns(&pane);
    canvas_text(canvas, MARKER_WIDTH, 0,
                styled(printer->arena, ROLE_FAINT, trace_row(&pane, header)));
    Canvas below = canvas_part(canvas, (Rect){0, 1, canvas.width, MAX(canvas.height - 1, 0)});
    ListWindow window =
        pane_list(below, (PaneList){scene->step + 1, trace_line, &pane, scene->step, top});
    window.y++;
    return window;
}

static const char *derivation_line(const void *context, size_t index)
{
    const ReplayPane *pane = context;
    const Printer *printer = pane->printer;
    const char *form = say_leftmost_form(printer, pane->scene->replay,
                                         index ? pane->expansions[index - 1] : 0, pane->most);
    const char *join = index == pane->marked ? say_as(printer, ROLE_KEY, "▶")
                       : index == 0          ? ""
                                             : say_as(printer, ROLE_FAINT, "⇒");
    return say(printer, "%s%s", pane_padded(pane->canvas, join, canvas_measure(pane->canvas, "⇒ ")),
               form);
}

void draw_leftmost_derivation(Canvas canvas, const Printer *printer, const Scene *scene,
                              const Reductions *expansions, size_t selected)
{
    ReplayPane pane = {canvas, printer, scene, (size_t)MAX(canvas.width, 0) / 5 + 1};
    size_t made = reductions_made(expansions, scene->step);
    pane.expansions = expansions->items;
    pane.marked = selected ? selected : SIZE_MAX;
    size_t top = 0;
    pane_list(canvas, (PaneList){made + 1, derivation_line, &pane, selected ? selected : made,
                                 selected ? NULL : &top});
}
