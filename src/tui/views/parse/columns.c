/* Says how the panes of the Parse view are to flow where they have no usual places. */
#include "tui/views/parse/view.h"

#include <string.h>

static bool fit_side_by_side(const ParseScreen *screen, const Pane *left, const Pane *right)
{
    enum { FRAME_COLUMNS = 4 };
    return left->least.width + right->least.width + FRAME_COLUMNS <= screen->frame->body.width;
}

/* With long names an entry takes several rows, and a few large panes tell more than many small
 * ones. So the further panes ask for a share of the screen, and stay behind the tabs without it. */
static void ask_for_shares(const ParseScreen *screen, Pane *panes)
{
    enum { FEWEST_ROWS = 7 };
    static const Share shares[PARSE_PANE_COUNT] = {
        [PARSE_TRACE] = SHARE(3, 10),     [PARSE_TREE] = SHARE(3, 10),
        [PARSE_DERIVATION] = SHARE(1, 5), [PARSE_RULES] = SHARE(1, 5),
        [PARSE_ITEMS] = SHARE(1, 5),      [PARSE_TABLE] = SHARE(2, 5),
        [PARSE_AUTOMATON] = SHARE(2, 5)};
    for (ParsePane pane = PARSE_TRACE; pane < PARSE_PANE_COUNT; pane++)
        panes[pane].least.height =
            MAX(parse_screen_height(screen) * shares[pane] / SHARE(1, 1), FEWEST_ROWS);
    panes[PARSE_DERIVATION].full.height = panes[PARSE_DERIVATION].least.height;
    /* It must not take a band that is too low for the trace. */
    if (!fit_side_by_side(screen, &panes[PARSE_TRACE], &panes[PARSE_TREE]))
        panes[PARSE_DERIVATION].least.height = panes[PARSE_TRACE].least.height;
}

/* The decision pane is low, so it gets a band of its own. */
static void widen_decision(const ParseScreen *screen, Pane *panes)
{
    enum { FEWEST_STACK_ROWS = 3 };
    Pane *decision = &panes[PARSE_DECISION];
    int width = decision->least.width = screen->frame->body.width;
    /* A long rule or a list of moves takes its rows from the stack, so that no pane changes place.
     */
    int *stack_rows = &panes[PARSE_STACK].least.height;
    int more = decision->rows_at(decision->context, width - 1) - decision->least.height;
    more = MAX(MIN(more, *stack_rows - FEWEST_STACK_ROWS), 0);
    decision->least.height += more;
    *stack_rows -= more;
}

/* Moves a pane so that it follows another in the order, and stands under it. */
static void put_under(ParsePane *order, Pane *panes, ParsePane pane, ParsePane upper)
{
    ParsePane before[PARSE_PANE_COUNT];
    memcpy(before, order, sizeof before);
    for (size_t i = 0; i < PARSE_PANE_COUNT; i++) {
        if (before[i] != pane)
            *order++ = before[i];
        if (before[i] == upper)
            *order++ = pane;
    }
    panes[pane].under = true;
}

/* On a wide screen, panes that tell of the same thing make a column. Beside a tall stack there is
 * room for the reasons of a move too. */
void columns_make(const ParseScreen *screen, ParsePane *order, Pane *panes)
{
    enum { TITLES = 2, FEWEST_ROWS = 5, LABELS = 24, NARROWEST = 50 };
    ask_for_shares(screen, panes);
    if (screen->frame->body.width >= BODY_WIDE) {
        put_under(order, panes, PARSE_DERIVATION, PARSE_TRACE);
        put_under(order, panes, PARSE_ITEMS, PARSE_RULES);
    }
    const Pane *stack = &panes[PARSE_STACK];
    /* Beside the stack it has rows to spare, so it may be narrower than it likes. */
    int *width = &panes[PARSE_DECISION].least.width;
    if (stack->name && !fit_side_by_side(screen, &panes[PARSE_DECISION], stack))
        *width = MIN(*width, MAX(screen->view->widest_symbol + LABELS, NARROWEST));
    if (!stack->name || !fit_side_by_side(screen, &panes[PARSE_SOURCE], stack) ||
        !fit_side_by_side(screen, &panes[PARSE_DECISION], stack)) {
        widen_decision(screen, panes);
        return;
    }
    put_under(order, panes, PARSE_DECISION, PARSE_SOURCE);
    ParsePane reasons = panes[PARSE_ITEMS].name ? PARSE_ITEMS : PARSE_RULES;
    int spare = panes[PARSE_STACK].least.height - panes[PARSE_SOURCE].least.height -
                panes[PARSE_DECISION].least.height - TITLES;
    if (spare < FEWEST_ROWS || !fit_side_by_side(screen, &panes[reasons], stack))
        return;
    put_under(order, panes, reasons, PARSE_DECISION);
    panes[reasons].least.height = FEWEST_ROWS;
    panes[reasons].full.height = spare;
}
