/* The places that the panes of the Parse view have under a line of short names. */
#include "tui/views/parse/view.h"

enum {
    MOST_TOKENS_IN_BOXES = 16,
    FEWEST_PANE_ROWS = 4,
    USUAL_TREE_ROWS = 9,
    USUAL_TREE_WIDTH = 34,
    SIDE_WIDTH = 36
};

static void place_decision_and_side(Rect *area, const ParseNeeds *needs, Pane *panes)
{
    Rect band = layout_pane(area, AT_TOP, (PaneNeed){.wanted = needs->decision_rows});
    panes[needs->items.name ? PARSE_ITEMS : PARSE_RULES].area =
        layout_pane(&band, AT_RIGHT, needs->side);
    panes[PARSE_DECISION].area = band;
}

static void place_small(const ParseScreen *screen, Rect area, const ParseNeeds *needs, Pane *panes)
{
    if (area.height >= needs->decision_rows + FEWEST_PANE_ROWS) {
        place_decision_and_side(&area, needs, panes);
    } else if (needs->tree_first_rows == 0 || parse_screen_picks(screen)) {
        panes[PARSE_DECISION].area = area;
        return;
    }
    PaneNeed need = needs->tree;
    if (need.at_least < need.at_most && area.width >= BODY_TWO_COLUMNS)
        need.wanted = history_tree_width(screen, area, need);
    need.from = BODY_TWO_COLUMNS;
    panes[PARSE_TREE].area = layout_pane(&area, AT_RIGHT, need);
    panes[screen->view->shows_derivation ? PARSE_DERIVATION : PARSE_TRACE].area = area;
}

/* The rules stand beside the tree where both fit whole, and always on a very wide screen. */
static void place_tree_and_rules(const ParseScreen *screen, Rect area, Pane *panes)
{
    enum { FRAME_COLUMNS = 2 };
    int whole = panes[PARSE_RULES].full.width + FRAME_COLUMNS;
    int least = screen->frame->body.width >= BODY_VERY_WIDE ? SIDE_WIDTH : 0;
    PaneNeed need = {.wanted = MAX(least, whole <= area.width - USUAL_TREE_WIDTH ? whole : 0)};
    panes[PARSE_RULES].area = layout_pane(&area, AT_RIGHT, need);
    panes[PARSE_TREE].area = area;
}

static void place_large(const ParseScreen *screen, Rect area, Pane *panes)
{
    ParseNeeds needs = screen->view->ops->needs(screen, &area);
    place_decision_and_side(&area, &needs, panes);
    if (!needs.shows_automaton) {
        Rect left = layout_pane(&area, AT_LEFT, needs.trace);
        panes[PARSE_TRACE].area = layout_pane(&left, AT_TOP, (PaneNeed){.at_least = SHARE(3, 5)});
        panes[PARSE_DERIVATION].area = left;
        panes[PARSE_TREE].area = area;
        return;
    }
    Rect upper =
        layout_pane(&area, AT_TOP, (PaneNeed){.wanted = needs.tree_rows, .at_least = SHARE(9, 20)});
    panes[PARSE_TRACE].area = layout_pane(&upper, AT_LEFT, needs.trace);
    place_tree_and_rules(screen, upper, panes);
    PaneNeed derivation = {.wanted = SIDE_WIDTH, .at_least = SHARE(1, 4)};
    panes[PARSE_DERIVATION].area = layout_pane(&area, AT_LEFT, derivation);
    panes[PARSE_AUTOMATON].area = area;
}

/* A pane that the user turns to borrows the place of another, and the rest stay where they are. */
static void place_front(const char *front, Pane *panes)
{
    for (ParsePane pane = 0; pane < PARSE_PANE_COUNT; pane++) {
        if (!panes[pane].name || !text_equal(panes[pane].name, front) ||
            parse_pane_shows(&panes[pane]))
            continue;
        bool is_narrow = pane == PARSE_RULES || pane == PARSE_ITEMS;
        const ParsePane lenders[] = {is_narrow ? PARSE_TREE : PARSE_TRACE, PARSE_TRACE,
                                     PARSE_DERIVATION, PARSE_DECISION};
        size_t i = 0;
        while (i + 1 < COUNT_OF(lenders) && !parse_pane_shows(&panes[lenders[i]]))
            i++;
        panes[pane].area = panes[lenders[i]].area;
        panes[lenders[i]].area = (Rect){0};
    }
}

void usual_places(const ParseScreen *screen, Rect area, const ParseNeeds *needs, Pane *panes)
{
    Canvas body = screen->frame->body;
    if (body.width >= BODY_WIDE && body.height >= BODY_TALL)
        place_large(screen, area, panes);
    else
        place_small(screen, area, needs, panes);
    if (screen->frame->front_pane)
        place_front(screen->frame->front_pane, panes);
    /* Short names can be read in any of these places. */
    for (ParsePane pane = 0; pane < PARSE_PANE_COUNT; pane++)
        panes[pane].least.width = 0;
}

void usual_line(const ParseScreen *screen, Rect *area, const ParseNeeds *needs)
{
    const ParseView *view = screen->view;
    bool is_vast = area->width >= BODY_VERY_WIDE && area->height >= BODY_VERY_TALL &&
                   view->trace->input->count <= MOST_TOKENS_IN_BOXES;
    bool large = view->form.has_boxes && (is_vast || app_presenting(screen->app));
    int height = configuration_height(view->trace, large);
    int padding = MAX(0, MIN(area->height - height - needs->decision_rows - needs->tree_rows, 2));
    Rect stage = rect_take_top(area, height + padding);
    rect_take_top(&stage, padding / 2);
    parse_screen_show_line(screen, stage, large);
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
void usual_lecture(const ParseScreen *screen, Rect *area, const ParseNeeds *needs, Pane *panes)
{
    enum { FEWEST_TREE_ROWS = 7 };
    const ParseView *view = screen->view;
    int below = view->zoomed == ZOOM_NONE ? FEWEST_PANE_ROWS : USUAL_TREE_ROWS;
    bool large =
        view->form.has_boxes && area->height >= configuration_height(view->trace, true) + below;
    int height = configuration_height(view->trace, large);
    int spare = MAX(0, area->height - height - needs->decision_rows);
    bool has_tree = spare >= FEWEST_TREE_ROWS;
    if (!has_tree && tree_goes_first(screen, needs)) {
        large &= needs->tree_first_rows > 0 && area->height >= height + needs->tree_first_rows;
        parse_screen_show_line(
            screen, rect_take_top(area, configuration_height(view->trace, large)), large);
        panes[PARSE_TREE].area = *area;
        return;
    }
    bool fills = has_tree || view->zoomed != ZOOM_NONE;
    int padding = fills ? MAX(spare - FEWEST_TREE_ROWS, 0) / 5 : spare / 2;
    Rect stage = rect_take_top(area, height + (fills ? 2 * padding : spare));
    rect_take_top(&stage, padding);
    parse_screen_show_line(screen, stage, large);
    Rect rest = *area;
    panes[PARSE_DECISION].area = rect_take_top(&rest, needs->decision_rows);
    panes[PARSE_TREE].area = has_tree ? rest : (Rect){0};
}
