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
        history_show_tree(screen, area);
    else if (view->zoomed == ZOOM_TRACE)
        history_show_trace(screen, area, false);
    else if (view->zoomed == ZOOM_DERIVATION)
        history_show_derivation(screen, area, false);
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
        need.wanted = history_tree_width(screen, area, need);
    need.from = BODY_TWO_COLUMNS;
    Rect tree = layout_pane(&area, AT_RIGHT, need);
    (screen->view->shows_derivation ? history_show_derivation : history_show_trace)(screen, area,
                                                                                    true);
    if (tree.width > 0)
        history_show_tree(screen, tree);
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
    history_show_tree(screen, area);
    if (side.width > 0)
        rules_pane_show(screen->frame, side, &rules);
}

static void lay_out_large(const ParseScreen *screen, Rect area)
{
    ParseNeeds needs = screen->view->ops->needs(screen, &area);
    show_decision_and_side(screen, &area, &needs);
    if (!needs.automaton) {
        Rect left = layout_pane(&area, AT_LEFT, needs.trace);
        history_show_trace(screen, layout_pane(&left, AT_TOP, (PaneNeed){.at_least = SHARE(3, 5)}),
                           false);
        history_show_derivation(screen, left, false);
        history_show_tree(screen, area);
        return;
    }
    Rect upper =
        layout_pane(&area, AT_TOP, (PaneNeed){.wanted = needs.tree_rows, .at_least = SHARE(9, 20)});
    history_show_trace(screen, layout_pane(&upper, AT_LEFT, needs.trace), false);
    show_tree_and_rules(screen, upper);
    PaneNeed derivation = {.wanted = SIDE_WIDTH, .at_least = SHARE(1, 4)};
    history_show_derivation(screen, layout_pane(&area, AT_LEFT, derivation), false);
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
        parse_screen_show_line(
            screen, rect_take_top(&area, configuration_height(view->trace, large)), large);
        history_show_tree(screen, area);
        return;
    }
    bool fills = has_tree || view->zoomed != ZOOM_NONE;
    int padding = fills ? MAX(spare - FEWEST_TREE_ROWS, 0) / 5 : spare / 2;
    Rect stage = rect_take_top(&area, height + (fills ? 2 * padding : spare));
    rect_take_top(&stage, padding);
    parse_screen_show_line(screen, stage, large);
    if (view->zoomed != ZOOM_NONE) {
        show_zoomed(screen, area, needs);
        return;
    }
    view->ops->show_decision(screen, rect_take_top(&area, needs->decision_rows));
    if (has_tree)
        history_show_tree(screen, area);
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
    parse_screen_show_line(screen, stage, large);
    if (screen->view->zoomed != ZOOM_NONE)
        show_zoomed(screen, area, needs);
    else if (is_roomy)
        lay_out_large(screen, area);
    else
        lay_out_small(screen, area, needs);
}

void parse_screen_lay_out(const ParseScreen *screen)
{
    ParseNeeds needs = screen->view->ops->needs(screen, NULL);
    Rect area = layout_all(screen->frame->body);
    (app_presenting(screen->app) ? lay_out_lecture : lay_out)(screen, area, &needs);
}
