/* Lays out the panes of the Parse view for the size of the screen. */
#include "tui/views/parse/view.h"

#include "tui/widgets/rules_pane.h"

enum {
    MOST_TOKENS_IN_BOXES = 16,
    FEWEST_PANE_ROWS = 4,
    USUAL_TREE_ROWS = 9,
    USUAL_TREE_WIDTH = 34,
    SIDE_WIDTH = 36
};

/* The tree grows its node when the handle has collapsed. */
#define GROWTH_PROGRESS 0.6

static void show_configuration(const ParseScreen *screen, Rect area, bool large)
{
    ParseView *view = screen->view;
    if (!view->style.lay_out || view->style.for_width != area.width || view->style.large != large)
        view->style = view->ops->style(screen->printer, view->trace, area.width, large);
    draw_configuration(canvas_part(screen->frame->body, area), screen->printer, &screen->cursor,
                       view->style, screen->frame->progress);
}

/* `other` is the pane that d shows in its place, or NULL. */
static Canvas open_history(const ParseScreen *screen, Rect area, const char *title,
                           const char *other)
{
    if (other)
        title = say(screen->printer, "%s %s", title,
                    say_as(screen->printer, ROLE_FAINT, "(d: %s)", other));
    return pane_open(screen->frame->body, area, title);
}

static void show_trace(const ParseScreen *screen, Rect area, bool swaps)
{
    Canvas canvas = open_history(screen, area, "Trace", swaps ? "derivation" : NULL);
    ListWindow window =
        draw_trace(canvas, screen->printer, &screen->cursor, &screen->view->trace_top);
    for (size_t i = 0; i < window.count; i++)
        frame_hotspot(screen->frame, canvas,
                      (Rect){.y = window.y + (int)i, .width = canvas.width, .height = 1},
                      say(screen->printer, "step %zu", window.first + i));
}

static void show_derivation(const ParseScreen *screen, Rect area, bool swaps)
{
    const ParseView *view = screen->view;
    const Trace *trace = view->trace;
    bool is_broken = (trace->wrong_step != 0 && view->step >= trace->wrong_step) ||
                     (trace->errors.count > 0 && view->step > trace->errors.items[0].step);
    const char *title = is_broken ? "Reductions, last first" : view->ops->derivation_title;
    draw_derivation(open_history(screen, area, title, swaps ? "trace" : NULL), screen->printer,
                    &screen->cursor, &view->derivation);
}

static void show_tree(const ParseScreen *screen, Rect area)
{
    const ParseView *view = screen->view;
    TraceCursor cursor = screen->cursor;
    const char *title = say(screen->printer, "%s%s", view->ops->tree_title,
                            cursor_has_whole_tree(&cursor) ? "" : " so far");
    if (screen->frame->progress < GROWTH_PROGRESS && cursor.step > 0 &&
        view->derivation.selected == 0)
        cursor = (TraceCursor){.trace = cursor.trace, .step = cursor.step - 1};
    draw_forest(pane_open(screen->frame->body, area, title), screen->printer, &cursor,
                &view->derivation);
}

static RulesPane rules_of(const ParseScreen *screen)
{
    RulesPane rules = {.printer = screen->printer, .least_digits = 2};
    if (!screen->cursor.secret)
        rules_pane_mark(&rules, trace_next_rule(screen->cursor.trace, screen->cursor.step));
    return rules;
}

void parse_screen_show_rules(const ParseScreen *screen, Rect area)
{
    RulesPane rules = rules_of(screen);
    rules_pane_show(screen->frame, area, &rules);
}

static void show_zoomed(const ParseScreen *screen, Rect area, const ParseNeeds *needs)
{
    const ParseView *view = screen->view;
    /* Nobody can pick from moves that are out of sight. */
    if (parse_view_picks(screen->app, view))
        view->ops->show_decision(screen, rect_take_top(&area, needs->decision_rows));
    if (view->zoomed == ZOOM_TREE)
        show_tree(screen, area);
    else if (view->zoomed == ZOOM_TRACE)
        show_trace(screen, area, false);
    else if (view->zoomed == ZOOM_DERIVATION)
        show_derivation(screen, area, false);
    else
        view->ops->show_automaton(screen, area);
}

static void show_decision_and_side(const ParseScreen *screen, Rect *area, const ParseNeeds *needs)
{
    Rect band = layout_pane(area, AT_TOP, (PaneNeed){.wanted = needs->decision_rows});
    Rect side = layout_pane(&band, AT_RIGHT, needs->side);
    screen->view->ops->show_decision(screen, band);
    if (side.width > 0)
        screen->view->ops->show_side(screen, side);
}

/* What the tree needs by now, in coarse steps so that the pane does not change at every move. */
static int tree_width(const ParseScreen *screen, Rect area, PaneNeed need)
{
    enum { NARROWEST = 25, MARGINS = 3, GRAIN = 5 };
    need.wanted = area.width;
    Rect widest = layout_pane(&area, AT_RIGHT, need);
    TreeDrawing drawing = forest_drawing(screen->printer, &screen->cursor, (size_t)widest.width);
    TreeSize size = tree_measure(screen->printer, &drawing, widest.width, widest.height - 1);
    return size.complete ? MAX((size.width + MARGINS + GRAIN - 1) / GRAIN * GRAIN, NARROWEST)
                         : widest.width;
}

static void lay_out_small(const ParseScreen *screen, Rect area, const ParseNeeds *needs)
{
    if (area.height >= needs->decision_rows + FEWEST_PANE_ROWS) {
        show_decision_and_side(screen, &area, needs);
    } else if (needs->tree_first_rows == 0 || parse_view_picks(screen->app, screen->view)) {
        screen->view->ops->show_decision(screen, area);
        return;
    }
    PaneNeed need = needs->tree;
    if (need.at_least < need.at_most && area.width >= BODY_TWO_COLUMNS)
        need.wanted = tree_width(screen, area, need);
    need.from = BODY_TWO_COLUMNS;
    Rect tree = layout_pane(&area, AT_RIGHT, need);
    (screen->view->shows_derivation ? show_derivation : show_trace)(screen, area, true);
    if (tree.width > 0)
        show_tree(screen, tree);
}

/* The rules stand beside the tree where both fit whole, and always on a very wide screen. */
static void show_tree_and_rules(const ParseScreen *screen, Rect area)
{
    RulesPane rules = rules_of(screen);
    int most = area.width - USUAL_TREE_WIDTH;
    int whole = rules_pane_width(screen->frame->body, &rules, most);
    int least = screen->frame->body.width >= BODY_VERY_WIDE ? SIDE_WIDTH : 0;
    Rect side =
        layout_pane(&area, AT_RIGHT, (PaneNeed){.wanted = MAX(least, whole <= most ? whole : 0)});
    show_tree(screen, area);
    if (side.width > 0)
        rules_pane_show(screen->frame, side, &rules);
}

static void lay_out_large(const ParseScreen *screen, Rect area)
{
    ParseNeeds needs = screen->view->ops->needs(screen, &area);
    show_decision_and_side(screen, &area, &needs);
    if (!needs.automaton) {
        Rect left = layout_pane(&area, AT_LEFT, needs.trace);
        show_trace(screen, layout_pane(&left, AT_TOP, (PaneNeed){.at_least = SHARE(3, 5)}), false);
        show_derivation(screen, left, false);
        show_tree(screen, area);
        return;
    }
    Rect upper =
        layout_pane(&area, AT_TOP, (PaneNeed){.wanted = needs.tree_rows, .at_least = SHARE(9, 20)});
    show_trace(screen, layout_pane(&upper, AT_LEFT, needs.trace), false);
    show_tree_and_rules(screen, upper);
    PaneNeed derivation = {.wanted = SIDE_WIDTH, .at_least = SHARE(1, 4)};
    show_derivation(screen, layout_pane(&area, AT_LEFT, derivation), false);
    screen->view->ops->show_automaton(screen, area);
}

/* Where only one of the two fits, the tree goes before the decision pane at the end, when it is
 * what the class has waited for. If the row asks, it does so whenever there is no move to guess. */
static bool tree_goes_first(const ParseScreen *screen, const ParseNeeds *needs)
{
    const ParseView *view = screen->view;
    return view->zoomed == ZOOM_NONE && !view->ops->at_conflict(screen->app, view) &&
           (cursor_has_whole_tree(&screen->cursor) ||
            (needs->tree_first_rows > 0 && !app_holding(screen->app)));
}

/* The configuration large, the decision under it, and the tree if there is room. */
static void lay_out_lecture(const ParseScreen *screen, Rect area, const ParseNeeds *needs)
{
    enum { FEWEST_TREE_ROWS = 7 };
    const ParseView *view = screen->view;
    int below = view->zoomed == ZOOM_NONE ? FEWEST_PANE_ROWS : USUAL_TREE_ROWS;
    bool large = area.height >= configuration_height(view->trace, true) + below;
    int height = configuration_height(view->trace, large);
    int spare = MAX(0, area.height - height - needs->decision_rows);
    bool has_tree = spare >= FEWEST_TREE_ROWS;
    if (!has_tree && tree_goes_first(screen, needs)) {
        large &= needs->tree_first_rows > 0 && area.height >= height + needs->tree_first_rows;
        show_configuration(screen, rect_take_top(&area, configuration_height(view->trace, large)),
                           large);
        show_tree(screen, area);
        return;
    }
    bool fills = has_tree || view->zoomed != ZOOM_NONE;
    int padding = fills ? MAX(spare - FEWEST_TREE_ROWS, 0) / 5 : spare / 2;
    Rect stage = rect_take_top(&area, height + (fills ? 2 * padding : spare));
    rect_take_top(&stage, padding);
    show_configuration(screen, stage, large);
    if (view->zoomed != ZOOM_NONE) {
        show_zoomed(screen, area, needs);
        return;
    }
    view->ops->show_decision(screen, rect_take_top(&area, needs->decision_rows));
    if (has_tree)
        show_tree(screen, area);
}

static void lay_out(const ParseScreen *screen, Rect area, const ParseNeeds *needs)
{
    const Trace *trace = screen->view->trace;
    bool is_roomy = area.width >= BODY_WIDE && area.height >= BODY_TALL;
    bool large = area.width >= BODY_VERY_WIDE && area.height >= BODY_VERY_TALL &&
                 trace->input->count <= MOST_TOKENS_IN_BOXES;
    int height = configuration_height(trace, large);
    int padding = MAX(0, MIN(area.height - height - needs->decision_rows - needs->tree_rows, 2));
    Rect stage = rect_take_top(&area, height + padding);
    rect_take_top(&stage, padding / 2);
    show_configuration(screen, stage, large);
    if (screen->view->zoomed != ZOOM_NONE)
        show_zoomed(screen, area, needs);
    else if (is_roomy)
        lay_out_large(screen, area);
    else
        lay_out_small(screen, area, needs);
}

void parse_view_draw(App *app, void *state, Frame *frame)
{
    ParseView *view = state;
    if (view->refused) {
        view->ops->draw_refusal(frame);
        return;
    }
    if (!view->trace) {
        frame_no_parse(frame, view->problem ? view->problem : app_input_problem(app));
        return;
    }
    ParseScreen screen = {.app = app, .view = view, .frame = frame, .printer = &frame->printer};
    screen.cursor =
        (TraceCursor){.trace = view->trace,
                      .step = view->step,
                      .secret = parse_view_is_secret(app, view),
                      .considered = view->ops->considered ? view->ops->considered(app, view) : 0};
    parse_screen_speak(&screen);
    ParseNeeds needs = view->ops->needs(&screen, NULL);
    (app_presenting(app) ? lay_out_lecture : lay_out)(&screen, layout_all(frame->body), &needs);
}
