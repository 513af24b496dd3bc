/* Lays out view 5 for operator precedence and LL(1). */
#include "pebblr/draw/matrix.h"
#include "pebblr/tui/stateless/walk.h"

enum { WIDE = 110, TALL = 26, NARROW = 56, BAND_ROWS = 4, FEWEST_PANE_ROWS = 4, SIDE_WIDTH = 36 };

/* The tree grows its node when the move is nearly done. */
#define GROWTH_PROGRESS 0.6

typedef struct {
    Walk *walk;
    Frame *frame;
    const Voice *voice;
    Scene scene;
    Strings options;
} Screen;

static void show_trace(const Screen *screen, Rect area)
{
    Canvas canvas = pane_open(screen->frame->body, area, "Trace");
    ListWindow window =
        draw_scene_trace(canvas, screen->voice, &screen->scene, &screen->walk->trace_top);
    for (size_t i = 0; i < window.count; i++)
        frame_hotspot(screen->frame, canvas, (Rect){0, window.y + (int)i, canvas.width, 1},
                      say(screen->voice, "step %zu", window.first + i));
}

static void show_tree(const Screen *screen, Rect area)
{
    Scene scene = screen->scene;
    bool is_whole = scene.step == scene.replay->last_step && scene.replay->root != NO_NODE;
    const char *title = scene.replay->precedence ? "Skeletal tree" : "Tree";
    if (screen->frame->progress < GROWTH_PROGRESS && scene.step > 0)
        scene = (Scene){scene.replay, scene.step - 1};
    if (!is_whole || scene.secret)
        title = say(screen->voice, "%s so far", title);
    draw_scene_tree(pane_open(screen->frame->body, area, title), screen->voice, &scene,
                    screen->walk->parents);
}

static void show_derivation(const Screen *screen, Rect area)
{
    const Walk *walk = screen->walk;
    const Scene *scene = &screen->scene;
    Canvas body = screen->frame->body;
    if (scene->replay->predictive)
        draw_leftmost_derivation(pane_open(body, area, "Leftmost derivation"), screen->voice, scene,
                                 walk->expansions.items, walk->expansions.count);
    else
        draw_derivation(pane_open(body, area, "Reductions, last first"), screen->voice,
                        &(Moment){scene->replay->run, scene->step, NULL, scene->secret},
                        &walk->reductions);
}

static void show_options(const Screen *screen, Rect area)
{
    const Voice *voice = screen->voice;
    Strings lines = {0};
    for (size_t i = 0; i < screen->options.count; i++) {
        bool selected = i == screen->walk->option;
        const char *option = screen->options.items[i];
        option = selected ? emphasized(voice->arena, EMPHASIS_SELECTED, option) : option;
        VEC_PUSH(voice->arena, &lines, pane_marked(voice->arena, selected, option));
    }
    pane_lines(pane_open(screen->frame->body, area, "Conflict: pick a move"), &lines,
               screen->walk->option);
}

/* Its row is no row of the table where the move needs none. */
static MatrixCell cell_in_use(const Screen *screen)
{
    const Scene *scene = &screen->scene;
    const Replay *replay = scene->replay;
    if (replay->precedence) {
        Outlook outlook = precedence_outlook(screen->voice->arena, replay->precedence, scene->step);
        return (MatrixCell){outlook.top, outlook.next};
    }
    Prediction now = replay->predictive->steps.items[scene->step];
    return (MatrixCell){now.top == NO_NODE ? NO_SYMBOL : replay->tree->nodes.items[now.top].symbol,
                        input_terminal(replay->input, screen->voice->grammar, now.position)};
}

/* The whole table if the area has room for it, else the row in use. */
static void show_table(const Screen *screen, Rect area)
{
    if (screen->options.count > 0 && !screen->scene.secret) {
        show_options(screen, area);
        return;
    }
    const Matrix *matrix = screen->walk->matrix;
    MatrixCell cell = cell_in_use(screen);
    size_t row = matrix_index(matrix->rows, cell.row);
    size_t column = matrix_index(matrix->columns, cell.column);
    bool whole = matrix->rows.count + BAND_ROWS - 1 <= (size_t)area.height;
    Canvas canvas = pane_open(screen->frame->body, area, whole ? "Table" : "Table: the row in use");
    if (row == matrix->rows.count && !whole) {
        canvas_paragraph(canvas, 1, 1,
                         say_as(screen->voice, ROLE_FAINT,
                                "The table is needed only when a nonterminal is on top."));
        return;
    }
    Grid grid = matrix_grid(screen->voice, matrix, whole ? 0 : row, whole ? matrix->rows.count : 1);
    grid.selected =
        row < matrix->rows.count && column < matrix->columns.count && !screen->scene.secret;
    if (grid.selected)
        grid.focus = (GridPlace){whole ? row : 0, column};
    grid.corner_place = &screen->walk->corner;
    grid_draw(canvas, &grid);
}

/* The tree takes what it needs by now, and leaves the rest to the trace. */
static int tree_width(const Screen *screen, Rect area)
{
    enum { NARROWEST = 25, MARGINS = 3, GRAIN = 5 };
    int widest = area.width * 3 / 8;
    TreeDrawing drawing = scene_tree(screen->voice, &screen->scene, (size_t)widest);
    TreeSize size = tree_measure(screen->voice, &drawing, widest, area.height - 1);
    int needed = (size.width + MARGINS + GRAIN - 1) / GRAIN * GRAIN;
    return size.complete ? MIN(MAX(needed, MAX(NARROWEST, area.width / 4)), widest) : widest;
}

static void lay_out_small(const Screen *screen, Rect area)
{
    if (area.height >= BAND_ROWS + FEWEST_PANE_ROWS || screen->options.count > 0)
        show_table(screen, rect_take_top(&area, BAND_ROWS));
    Rect tree = rect_take_right(&area, area.width < NARROW ? 0 : tree_width(screen, area));
    show_trace(screen, area);
    if (tree.width > 0)
        show_tree(screen, tree);
}

static void lay_out_large(const Screen *screen, Rect area)
{
    size_t whole = screen->walk->matrix->rows.count + BAND_ROWS - 1;
    size_t room = (size_t)area.height * 2 / 5;
    size_t wanted = MIN(MAX(whole, (size_t)screen->voice->grammar->rule_count), room);
    Rect band = rect_take_top(&area, whole <= room ? (int)wanted : BAND_ROWS);
    Rect rules = rect_take_right(&band, band.height > BAND_ROWS ? SIDE_WIDTH : 0);
    const Scene *scene = &screen->scene;
    show_table(screen, band);
    if (rules.width > 0)
        show_rules(screen->frame, rules,
                   scene->secret ? NO_RULE : replay_rule(scene->replay, scene->step), -1, -1);
    Rect left = rect_take_left(&area, area.width * 11 / 20);
    show_trace(screen, rect_take_top(&left, left.height * 3 / 5));
    show_derivation(screen, left);
    show_tree(screen, area);
}

static void speak(const Screen *screen)
{
    Frame *frame = screen->frame;
    const Scene *scene = &screen->scene;
    bool is_last = scene->step == scene->replay->last_step;
    bool picks = screen->options.count > 0 && !scene->secret;
    frame->status = say_step_of(screen->voice, scene->step, scene->replay->last_step);
    frame->sentence = scene->secret
                          ? "What is the next move, and why? The next step shows the answer."
                          : say_replay_why(screen->voice, scene->replay, scene->step);
    if (picks) {
        frame_hint(frame, "up down", "pick");
        frame_hint(frame, "enter", "take it");
    } else if (!is_last || scene->secret) {
        frame_hint(frame, "next", scene->secret ? "answer" : "next");
    }
    frame_hint(frame, "back", "back");
    if (!picks)
        frame_hint(frame, is_last ? "first" : "play", is_last ? "restart" : "play");
    if (screen->walk->zoom != ZOOM_NONE)
        frame_hint(frame, "close", "all panes");
    frame_hint(frame, "input", "input");
    frame_hint(frame, "zoom", screen->walk->zoom == ZOOM_NONE ? "zoom" : "next pane");
    frame_hint(frame, "method", "method");
    frame_hint(frame, "compare", "with another method");
}

void walk_draw(App *app, void *state, Frame *frame)
{
    static void (*const zoomed_panes[ZOOM_COUNT])(const Screen *, Rect) = {
        show_tree, show_tree, show_trace, show_derivation};
    Walk *walk = state;
    if (!walk->matrix) {
        draw_spoiled(frame);
        return;
    }
    if (!walk->replay) {
        draw_no_parse(frame, walk->problem ? walk->problem : app_input_problem(app));
        return;
    }
    Screen screen = {walk, frame, &frame->voice, walk_scene(app, walk),
                     say_replay_options(&frame->voice, walk->replay, walk->step)};
    speak(&screen);
    Rect area = {0, 0, frame->body.width, frame->body.height};
    int padding = area.height >= TALL;
    Rect stage = rect_take_top(&area, STRIP_HEIGHT + 2 * padding);
    rect_take_top(&stage, padding);
    draw_strip(canvas_part(frame->body, stage), &frame->voice, &screen.scene, frame->progress);
    if (walk->zoom != ZOOM_NONE || app_presenting(app)) {
        /* Nobody can pick from options that are out of sight. */
        if (screen.options.count > 0 && !screen.scene.secret)
            show_options(&screen, rect_take_top(&area, BAND_ROWS));
        zoomed_panes[walk->zoom](&screen, area);
    } else if (frame->body.width >= WIDE && frame->body.height >= TALL) {
        lay_out_large(&screen, area);
    } else {
        lay_out_small(&screen, area);
    }
}
