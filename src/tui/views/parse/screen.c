/* Lays out the panes of the Parse view for the size of the screen. */
#include "tui/views/parse/player.h"

enum {
    WIDE = 110,
    VERY_WIDE = 150,
    TALL = 26,
    VERY_TALL = 48,
    MOST_STATES_BESIDE = 40,
    MOST_TOKENS_IN_BOXES = 16,
    NARROW = 56,
    FEWEST_PANE_ROWS = 4,
    USUAL_TREE_ROWS = 9,
    USUAL_TREE_WIDTH = 34,
    LONGEST_PATH = 64,
    SIDE_WIDTH = 36
};

/* The tree grows its node when the handle has collapsed. */
#define GROWTH_PROGRESS 0.6

typedef struct {
    App *app;
    Player *player;
    Frame *frame;
    const Printer *printer;
    Moment moment;
} Screen;

static Canvas open_pane(const Screen *screen, Rect area, const char *title)
{
    return pane_open(screen->frame->body, area, title);
}

static void show_configuration(const Screen *screen, Rect area, bool large)
{
    Player *player = screen->player;
    if (player->style.for_width != area.width || player->style.large != large)
        player->style = configuration_style(screen->printer, &screen->moment, area.width, large);
    draw_configuration(canvas_part(screen->frame->body, area), screen->printer, &screen->moment,
                       player->style, screen->frame->progress);
}

static void show_options(const Screen *screen, Rect area)
{
    const Player *player = screen->player;
    const char *title = player->decider->by_table
                            ? "Table: the rows in use"
                            : say(screen->printer, "Options %s",
                                  say_as(screen->printer, ROLE_FAINT,
                                         "(can the automaton follow up to the next shift?)"));
    if (screen->moment.secret && !player->decider->by_table)
        title = "Options";
    if (player->choosing && screen->moment.secret)
        title = "Your move";
    draw_options(screen->app, screen->player, screen->frame, open_pane(screen, area, title));
}

static const char *title_with_key(const Screen *screen, const char *title, const char *other)
{
    if (!other)
        return title;
    return say(screen->printer, "%s %s", title,
               say_as(screen->printer, ROLE_FAINT, "(d: %s)", other));
}

static void show_trace(const Screen *screen, Rect area, bool swaps)
{
    Player *player = screen->player;
    Canvas canvas =
        open_pane(screen, area, title_with_key(screen, "Trace", swaps ? "derivation" : NULL));
    ListWindow window = (player->decider->by_table ? draw_trace_columns : draw_trace)(
        canvas, screen->printer, &screen->moment, &player->trace_top);
    for (size_t i = 0; i < window.count; i++)
        frame_hotspot(screen->frame, canvas, (Rect){0, window.y + (int)i, canvas.width, 1},
                      say(screen->printer, "step %zu", window.first + i));
}

static void show_derivation(const Screen *screen, Rect area, bool swaps)
{
    const Trace *trace = screen->moment.trace;
    bool is_broken = (trace->wrong_step != 0 && screen->moment.step >= trace->wrong_step) ||
                     (trace->errors.count > 0 && screen->moment.step > trace->errors.items[0].step);
    const char *title = is_broken ? "Reductions, last first" : "Rightmost derivation";
    draw_derivation(open_pane(screen, area, title_with_key(screen, title, swaps ? "trace" : NULL)),
                    screen->printer, &screen->moment, &screen->player->reductions,
                    screen->player->inspected);
}

static void show_tree(const Screen *screen, Rect area)
{
    Moment moment = screen->moment;
    const Trace *trace = moment.trace;
    bool is_whole = moment.step == trace_last_step(trace) && trace->ending == ENDING_ACCEPT;
    if (screen->frame->progress < GROWTH_PROGRESS && moment.step > 0)
        moment = (Moment){trace, moment.step - 1, moment.values, false};
    Canvas canvas = open_pane(screen, area, is_whole && !moment.secret ? "Tree" : "Tree so far");
    const Player *player = screen->player;
    if (player->inspected > 0) {
        NodeId node = trace_step(trace, player->reductions.items[player->inspected - 1])->top;
        draw_forest_at(canvas, screen->printer, &screen->moment, node, player->parents);
        return;
    }
    draw_forest(canvas, screen->printer, &moment);
}

static Move next_move(const Screen *screen)
{
    const Moment *moment = &screen->moment;
    if (moment->secret || moment->step == trace_last_step(moment->trace))
        return NO_MOVE;
    return trace_move(moment->trace, moment->step + 1);
}

typedef struct {
    const Screen *screen;
    ItemSet set;
} Items;

/* Whether the item is a reason for the next move. */
static bool item_acts(const Screen *screen, ItemId item)
{
    const Grammar *grammar = screen->printer->grammar;
    Move move = next_move(screen);
    if (move == MOVE_SHIFT)
        return item_next_symbol(grammar, item) ==
               trace_ahead(screen->moment.trace, screen->moment.step, 0);
    return move >= 0 && item == item_at_end(grammar, move);
}

static const char *item_line(const void *context, size_t index)
{
    const Items *items = context;
    const Printer *printer = items->screen->printer;
    const char *line = say_set_item(printer, items->screen->player->automaton, &items->set, index);
    bool acts = item_acts(items->screen, items->set.items[index]);
    return pane_marked(printer->arena, acts, acts ? say_lit(printer, line) : line);
}

static void show_items(const Screen *screen, Rect area)
{
    const Trace *trace = screen->moment.trace;
    StateId state = trace_state(trace, trace_step(trace, screen->moment.step)->top);
    if (state == NO_STATE) {
        canvas_paragraph(
            open_pane(screen, area, "No state"), 0, 0,
            say_as(screen->printer, ROLE_FAINT, "The automaton has no path for this stack."));
        return;
    }
    Items items = {screen, automaton_items(screen->printer->arena, trace->automaton, state)};
    size_t focus = 0;
    for (size_t i = items.set.count; i-- > 0;)
        focus = item_acts(screen, items.set.items[i]) ? i : focus;
    const char *title =
        say(screen->printer, "Items of %s", say_state_in_words(screen->printer, state));
    pane_list(open_pane(screen, area, title),
              (PaneList){items.set.count, item_line, &items, focus, NULL});
}

static const char *rule_line(const void *context, size_t index)
{
    const Screen *screen = context;
    const Printer *printer = screen->printer;
    RuleId rule = (RuleId)index + 1;
    const char *line = say_rule(printer, rule);
    bool acts = next_move(screen) == rule;
    return pane_marked(printer->arena, acts,
                       say(printer, "%s %s", say_as(printer, ROLE_FAINT, "%2d", rule),
                           acts ? say_lit(printer, line) : line));
}

/* At least `least`; else what the rules need, or 0 if that is over `most`. */
static int rules_width(const Screen *screen, int least, int most)
{
    enum { MARGINS = 3 };
    int width = 0;
    for (RuleId rule = 1; rule < screen->printer->grammar->rule_count && width <= most; rule++)
        width =
            MAX(width,
                canvas_measure(screen->frame->body, rule_line(screen, (size_t)rule - 1)) + MARGINS);
    return MAX(least, width <= most ? width : 0);
}

static void show_rules(const Screen *screen, Rect area)
{
    size_t focus = (size_t)MAX(next_move(screen), 1) - 1;
    pane_list(open_pane(screen, area, "Rules"),
              (PaneList){(size_t)screen->printer->grammar->rule_count - 1, rule_line, screen, focus,
                         NULL});
}

static void show_automaton(const Screen *screen, Rect area)
{
    const Trace *trace = screen->moment.trace;
    Arena *arena = screen->printer->arena;
    if (!state_graph_is_showable(trace->automaton)) {
        show_items(screen, area);
        return;
    }
    NodeList stack = trace_stack(arena, trace, screen->moment.step, LONGEST_PATH);
    VEC(StateId) path = {0};
    if (stack.count < LONGEST_PATH)
        VEC_PUSH(arena, &path, START_STATE);
    for (size_t i = 0; i < stack.count && trace_state(trace, stack.ids[i]) != NO_STATE; i++)
        VEC_PUSH(arena, &path, trace_state(trace, stack.ids[i]));
    if (path.count == 0)
        VEC_PUSH(arena, &path, START_STATE);
    state_graphs_show_path(screen->player->graphs, screen->printer,
                           open_pane(screen, area, "Automaton: the stack's path"),
                           (StateList){path.items, path.count});
}

static void show_zoomed(const Screen *screen, Rect area, int option_rows)
{
    /* Nobody can pick from options that are out of sight. */
    if (player_candidates(screen->app, screen->player, screen->printer->arena).choices)
        show_options(screen, rect_take_top(&area, option_rows + 1));
    switch (screen->player->zoomed) {
    case PANE_TREE:
        show_tree(screen, area);
        break;
    case PANE_TRACE:
        show_trace(screen, area, false);
        break;
    case PANE_DERIVATION:
        show_derivation(screen, area, false);
        break;
    default:
        show_automaton(screen, area);
    }
}

static void show_history(const Screen *screen, Rect area)
{
    (screen->player->shows_derivation ? show_derivation : show_trace)(screen, area, true);
}

static void lay_out_small(const Screen *screen, Rect area, int option_rows)
{
    if (area.height < option_rows + 1 + FEWEST_PANE_ROWS) {
        show_options(screen, area);
        return;
    }
    Rect band = rect_take_top(&area, option_rows + 1);
    Rect side = rect_take_right(&band, area.width >= WIDE ? SIDE_WIDTH : 0);
    show_options(screen, band);
    if (side.width > 0)
        show_items(screen, side);
    int tree_width = screen->player->decider->by_table ? area.width * 3 / 8 : area.width * 2 / 5;
    Rect tree = rect_take_right(&area, area.width < NARROW ? 0 : tree_width);
    show_history(screen, area);
    if (tree.width > 0)
        show_tree(screen, tree);
}

static void lay_out_large(const Screen *screen, Rect area, int option_rows)
{
    enum { ITEM_ROWS = 5 };
    /* Of a larger automaton the pane would show a few loose ends, and the tree needs the room. */
    bool has_graph = automaton_state_count(screen->player->automaton) <= MOST_STATES_BESIDE;
    Rect band = rect_take_top(&area, MAX(option_rows, ITEM_ROWS) + 1);
    Rect items = rect_take_right(&band, MAX(SIDE_WIDTH, area.width / 3));
    show_options(screen, band);
    show_items(screen, items);

    bool very_wide = area.width >= VERY_WIDE;
    int trace_width = very_wide ? area.width * 2 / 5 : area.width / 2;
    if (!has_graph) {
        Rect left = rect_take_left(&area, trace_width);
        show_trace(screen, rect_take_top(&left, left.height * 3 / 5), false);
        show_derivation(screen, left, false);
        show_tree(screen, area);
        return;
    }
    Rect upper = rect_take_top(&area, MAX(area.height * 9 / 20, USUAL_TREE_ROWS + 1));
    show_trace(screen, rect_take_left(&upper, trace_width), false);
    Rect rules = rect_take_right(
        &upper, rules_width(screen, very_wide ? SIDE_WIDTH : 0, upper.width - USUAL_TREE_WIDTH));
    show_tree(screen, upper);
    if (rules.width > 0)
        show_rules(screen, rules);
    show_derivation(screen, rect_take_left(&area, MAX(area.width / 4, SIDE_WIDTH)), false);
    show_automaton(screen, area);
}

/* The configuration large, the options under it, and the tree if there is room. */
static void lay_out_lecture(const Screen *screen, Rect area, int option_rows)
{
    enum { FEWEST_TREE_ROWS = 7 };
    int below = screen->player->zoomed == PANE_ALL ? FEWEST_PANE_ROWS : USUAL_TREE_ROWS;
    bool large = area.height >= configuration_height(true) + below;
    int height = configuration_height(large);
    int spare = MAX(0, area.height - height - option_rows - 1);
    bool has_tree = spare >= FEWEST_TREE_ROWS;
    const Moment *moment = &screen->moment;
    /* At the end nothing is left to choose, and the tree is what the class has waited for. */
    if (!has_tree && moment->step == trace_last_step(moment->trace) && !moment->secret &&
        moment->trace->ending == ENDING_ACCEPT && !player_at_conflict(screen->player) &&
        screen->player->zoomed == PANE_ALL) {
        show_configuration(screen, rect_take_top(&area, configuration_height(false)), false);
        show_tree(screen, area);
        return;
    }
    bool fills = has_tree || screen->player->zoomed != PANE_ALL;
    int padding = fills ? MAX(spare - FEWEST_TREE_ROWS, 0) / 5 : spare / 2;
    Rect stage = rect_take_top(&area, height + (fills ? 2 * padding : spare));
    rect_take_top(&stage, padding);
    show_configuration(screen, stage, large);
    if (screen->player->zoomed != PANE_ALL) {
        show_zoomed(screen, area, option_rows);
        return;
    }
    show_options(screen, rect_take_top(&area, option_rows + 1));
    if (has_tree)
        show_tree(screen, area);
}

void player_draw(App *app, void *state, Frame *frame)
{
    Player *player = state;
    if (!player->input) {
        frame_no_parse(frame, app_input_problem(app));
        return;
    }
    player_speak(app, player, frame);
    Screen screen = {app, player, frame, &frame->printer,
                     player_moment(app, player, frame->printer.arena)};
    Rect area = {0, 0, frame->body.width, frame->body.height};
    int option_rows = options_height(player, frame->printer.arena);
    if (app_presenting(app)) {
        lay_out_lecture(&screen, area, option_rows);
        return;
    }
    bool large = area.height >= VERY_TALL && area.width >= VERY_WIDE &&
                 player->input->count <= MOST_TOKENS_IN_BOXES;
    int height = configuration_height(large);
    int padding = MAX(0, MIN(area.height - height - (option_rows + 1) - (USUAL_TREE_ROWS + 1), 2));
    Rect stage = rect_take_top(&area, height + padding);
    rect_take_top(&stage, padding / 2);
    show_configuration(&screen, stage, large);
    if (player->zoomed != PANE_ALL) {
        show_zoomed(&screen, area, option_rows);
    } else if (frame->body.width >= WIDE && frame->body.height >= TALL) {
        lay_out_large(&screen, area, option_rows);
    } else {
        lay_out_small(&screen, area, option_rows);
    }
}
