/* Lays out view 5 for operator precedence and LL(1). */
#include "tui/views/parse/walk.h"

enum {
    WIDE = 110,
    TALL = 26,
    NARROW = 56,
    BAND_ROWS = 4,
    FEWEST_PANE_ROWS = 4,
    SIDE_WIDTH = 36,
    VERY_TALL = 48,
    FEWEST_TREE_ROWS = 5,
    USUAL_TREE_ROWS = 8
};

/* The tree grows its node when the move is nearly done. */
#define GROWTH_PROGRESS 0.6

typedef struct {
    Walk *walk;
    Frame *frame;
    const Printer *printer;
    Scene scene;
    Strings options;
    bool swaps; /* the trace and the derivation share a pane */
} Screen;

static Canvas open_history(const Screen *screen, Rect area, const char *title, const char *other)
{
    const char *key = screen->swaps ? say_as(screen->printer, ROLE_FAINT, " (d: %s)", other) : "";
    return pane_open(screen->frame->body, area, say(screen->printer, "%s%s", title, key));
}

static void show_trace(const Screen *screen, Rect area)
{
    Canvas canvas = open_history(screen, area, "Trace", "derivation");
    ListWindow window =
        draw_scene_trace(canvas, screen->printer, &screen->scene, &screen->walk->trace_top);
    for (size_t i = 0; i < window.count; i++)
        frame_hotspot(screen->frame, canvas, (Rect){0, window.y + (int)i, canvas.width, 1},
                      say(screen->printer, "step %zu", window.first + i));
}

static void show_tree(const Screen *screen, Rect area)
{
    Scene scene = screen->scene;
    bool is_whole = scene.step == scene.replay->last_step && scene.replay->root != NO_NODE;
    const char *title = scene.replay->precedence ? "Skeletal tree" : "Tree";
    if (screen->frame->progress < GROWTH_PROGRESS && scene.step > 0)
        scene = (Scene){scene.replay, scene.step - 1};
    if (!is_whole || scene.secret)
        title = say(screen->printer, "%s so far", title);
    draw_scene_tree(pane_open(screen->frame->body, area, title), screen->printer, &scene,
                    screen->walk->parents);
}

static void show_derivation(const Screen *screen, Rect area)
{
    const Walk *walk = screen->walk;
    const Scene *scene = &screen->scene;
    if (scene->replay->predictive)
        draw_leftmost_derivation(open_history(screen, area, "Leftmost derivation", "trace"),
                                 screen->printer, scene, &walk->applications, walk->selected);
    else
        draw_derivation(open_history(screen, area, "Reductions, last first", "trace"),
                        screen->printer,
                        &(Moment){scene->replay->trace, scene->step, NULL, scene->secret},
                        &walk->applications, walk->selected);
}

static void show_options(const Screen *screen, Rect area)
{
    const Printer *printer = screen->printer;
    Strings lines = {0};
    for (size_t i = 0; i < screen->options.count; i++) {
        bool selected = i == screen->walk->option;
        const char *option = screen->options.items[i];
        option = selected ? emphasized(printer->arena, EMPHASIS_SELECTED, option) : option;
        VEC_PUSH(printer->arena, &lines, pane_marked(printer->arena, selected, option));
    }
    pane_lines(pane_open(screen->frame->body, area, "Conflict: pick a move"), &lines,
               screen->walk->option);
}

/* Its row is no row of the table where the move needs none. */
static CellPlace cell_in_use(const Screen *screen)
{
    const Scene *scene = &screen->scene;
    const Replay *replay = scene->replay;
    if (replay->precedence) {
        PrecedenceDecision decision =
            precedence_decide(screen->printer->arena, replay->precedence, scene->step);
        return parse_table_place(screen->walk->table,
                                 decision.kind == DECISION_ACCEPT ? NO_SYMBOL : decision.top,
                                 decision.next);
    }
    Prediction now = replay->predictive->steps.items[scene->step];
    return parse_table_place(screen->walk->table,
                             now.top == NO_NODE ? NO_SYMBOL
                                                : replay->tree->nodes.items[now.top].symbol,
                             input_terminal(replay->input, screen->printer->grammar, now.position));
}

/* The whole table if the area has room for it, else the row in use. */
static void show_table(const Screen *screen, Rect area)
{
    if (screen->options.count > 0 && !screen->scene.secret) {
        show_options(screen, area);
        return;
    }
    const ParseTable *table = screen->walk->table;
    CellPlace cell = cell_in_use(screen);
    size_t row = cell.row;
    size_t column = cell.column;
    bool whole = table->rows + BAND_ROWS - 1 <= (size_t)area.height;
    Canvas canvas = pane_open(screen->frame->body, area, whole ? "Table" : "Table: the row in use");
    if (row == table->rows && !whole) {
        canvas_paragraph(canvas, 1, 1,
                         say_as(screen->printer, ROLE_FAINT,
                                method_info(table->method)->parser == PARSER_LL
                                    ? "The table is needed only when a nonterminal is on top."
                                    : "No relation is needed between the two end markers."));
        return;
    }
    Grid grid = table_grid(screen->printer, table, whole ? 0 : row, whole ? table->rows : 1);
    grid.selected = row < table->rows && column < table->columns && !screen->scene.secret;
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
    TreeDrawing drawing = scene_tree(screen->printer, &screen->scene, (size_t)widest);
    TreeSize size = tree_measure(screen->printer, &drawing, widest, area.height - 1);
    int needed = (size.width + MARGINS + GRAIN - 1) / GRAIN * GRAIN;
    return size.complete ? MIN(MAX(needed, MAX(NARROWEST, area.width / 4)), widest) : widest;
}

static void lay_out_small(const Screen *screen, Rect area)
{
    if (area.height >= BAND_ROWS + FEWEST_PANE_ROWS || screen->options.count > 0)
        show_table(screen, rect_take_top(&area, BAND_ROWS));
    Rect tree = rect_take_right(&area, area.width < NARROW ? 0 : tree_width(screen, area));
    (screen->walk->shows_derivation ? show_derivation : show_trace)(screen, area);
    if (tree.width > 0)
        show_tree(screen, tree);
}

static void lay_out_large(const Screen *screen, Rect area)
{
    size_t whole = screen->walk->table->rows + BAND_ROWS - 1;
    size_t room = (size_t)area.height * 9 / 20;
    size_t wanted = MIN(MAX(whole, (size_t)screen->printer->grammar->rule_count), room);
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

/* The table's row, from which a class can guess the move, and the tree if there is room for both.
 */
static void lay_out_lecture(const Screen *screen, Rect area, bool holding)
{
    const Scene *scene = &screen->scene;
    bool has_both = area.height >= BAND_ROWS + USUAL_TREE_ROWS;
    bool goes_on = scene->secret || scene->step < scene->replay->last_step;
    bool choices = screen->options.count > 0 && !scene->secret;
    if (has_both || choices || (holding && goes_on))
        show_table(screen, rect_take_top(&area, BAND_ROWS));
    if (area.height >= FEWEST_PANE_ROWS)
        show_tree(screen, area);
}

static bool strip_is_large(App *app, const Walk *walk, int height)
{
    const Replay *replay = walk->replay;
    int below =
        replay->predictive || walk->zoom != ZOOM_NONE ? USUAL_TREE_ROWS + 2 : FEWEST_TREE_ROWS;
    return height >= (app_presenting(app) ? strip_height(replay, true) + below : VERY_TALL);
}

static void speak(const Screen *screen)
{
    Frame *frame = screen->frame;
    const Scene *scene = &screen->scene;
    bool is_last = scene->step == scene->replay->last_step;
    bool choices = screen->options.count > 0 && !scene->secret;
    frame->status = say_step_of(screen->printer, scene->step, scene->replay->last_step);
    frame->sentence = scene->secret
                          ? "What is the next move, and why? The next step shows the answer."
                          : say_replay_why(screen->printer, scene->replay, scene->step);
    if (choices) {
        frame_hint(frame, "up down", "pick");
        frame_hint(frame, "enter", "take it");
    } else if (!is_last || scene->secret) {
        frame_hint(frame, "next", scene->secret ? "answer" : "next");
    }
    frame_hint(frame, "back", "back");
    if (!choices)
        frame_hint(frame, is_last ? "first" : "play", is_last ? "restart" : "play");
    if (screen->walk->zoom == ZOOM_DERIVATION && !choices)
        frame_hint(frame, "up down", "scroll");
    if (screen->walk->zoom != ZOOM_NONE)
        frame_hint(frame, "close", "all panes");
    frame_hint(frame, "input", "input");
    frame_hint(frame, "zoom", screen->walk->zoom == ZOOM_NONE ? "zoom" : "next pane");
    frame_hint(frame, "method", "method");
    if (!choices)
        frame_hint(frame, "enter", "explain");
    frame_hint(frame, "compare", "with another method");
}

void walk_draw(App *app, void *state, Frame *frame)
{
    static void (*const zoomed_panes[ZOOM_COUNT])(const Screen *, Rect) = {
        [ZOOM_TREE] = show_tree, [ZOOM_TRACE] = show_trace, [ZOOM_DERIVATION] = show_derivation};
    Walk *walk = state;
    if (!walk->table) {
        draw_non_operator(frame);
        return;
    }
    if (!walk->replay) {
        frame_no_parse(frame, walk->problem ? walk->problem : app_input_problem(app));
        return;
    }
    Screen screen = {walk, frame, &frame->printer, walk_scene(app, walk),
                     say_replay_options(&frame->printer, walk->replay, walk->step)};
    speak(&screen);
    Rect area = {0, 0, frame->body.width, frame->body.height};
    int padding = area.height >= TALL;
    bool large = strip_is_large(app, walk, area.height);
    Rect stage = rect_take_top(&area, strip_height(walk->replay, large) + 2 * padding);
    rect_take_top(&stage, padding);
    draw_strip(canvas_part(frame->body, stage), &frame->printer, &screen.scene, large,
               frame->progress);
    if (walk->zoom != ZOOM_NONE) {
        /* Nobody can pick from options that are out of sight. */
        if (screen.options.count > 0 && !screen.scene.secret)
            show_options(&screen, rect_take_top(&area, BAND_ROWS));
        zoomed_panes[walk->zoom](&screen, area);
    } else if (app_presenting(app)) {
        lay_out_lecture(&screen, area, app_holding(app));
    } else if (frame->body.width >= WIDE && frame->body.height >= TALL) {
        lay_out_large(&screen, area);
    } else {
        screen.swaps = true;
        lay_out_small(&screen, area);
    }
}
