/* The panes that show the automaton beside a parse: the top state's items, and the stack's path. */
#include "tui/views/parse/lr.h"

enum { MOST_STATES_BESIDE = 40, LONGEST_PATH = 64, ITEM_ROWS = 5, ITEM_WIDTH = 36, TREE_ROWS = 10 };

ParseNeeds lr_needs(const ParseScreen *screen, const Rect *area)
{
    const Trace *trace = screen->view->trace;
    Share tree = trace_decider(trace)->by_table ? SHARE(3, 8) : SHARE(2, 5);
    ParseNeeds needs = {.decision_rows = 1 + lr_decision_rows(screen),
                        .tree_rows = TREE_ROWS,
                        .side = {.wanted = ITEM_WIDTH, .from = BODY_WIDE},
                        .tree = {.at_least = tree, .at_most = tree}};
    if (!area)
        return needs;
    needs.decision_rows = MAX(needs.decision_rows, 1 + ITEM_ROWS);
    needs.side.at_least = SHARE(1, 3);
    needs.trace.at_least = area->width >= BODY_VERY_WIDE ? SHARE(2, 5) : SHARE(1, 2);
    /* Of a larger automaton the pane would show a few loose ends, and the tree needs the room. */
    needs.automaton = automaton_state_count(trace->automaton) <= MOST_STATES_BESIDE;
    return needs;
}

typedef struct {
    const ParseScreen *screen;
    ItemSet set;
} TopItems;

/* Whether the item is a reason for the next move. */
static bool item_acts(const ParseScreen *screen, ItemId item)
{
    const Grammar *grammar = screen->printer->grammar;
    Move move = screen->cursor.secret ? NO_MOVE
                                      : trace_next_move(screen->cursor.trace, screen->cursor.step);
    if (move == MOVE_SHIFT)
        return item_next_symbol(grammar, item) ==
               trace_ahead(screen->cursor.trace, screen->cursor.step, 0);
    return move >= 0 && item == item_at_end(grammar, move);
}

static const char *item_line(const void *context, size_t index)
{
    const TopItems *items = context;
    const Printer *printer = items->screen->printer;
    const char *line =
        say_set_item(printer, items->screen->view->trace->automaton, &items->set, index);
    bool acts = item_acts(items->screen, items->set.items[index]);
    return pane_marked(printer->arena, acts, acts ? say_lit(printer, line) : line);
}

void lr_show_items(const ParseScreen *screen, Rect area)
{
    const Trace *trace = screen->cursor.trace;
    StateId state = trace_state(trace, trace_step(trace, screen->cursor.step)->top);
    if (state == NO_STATE) {
        canvas_paragraph(
            pane_open(screen->frame->body, area, "No state"), 0, 0,
            say_as(screen->printer, ROLE_FAINT, "The automaton has no path for this stack."));
        return;
    }
    TopItems items = {screen, automaton_items(screen->printer->arena, trace->automaton, state)};
    size_t focus = 0;
    for (size_t i = items.set.count; i-- > 0;)
        focus = item_acts(screen, items.set.items[i]) ? i : focus;
    const char *title =
        say(screen->printer, "Items of %s", say_state_in_words(screen->printer, state));
    pane_list(
        pane_open(screen->frame->body, area, title),
        (PaneList){.count = items.set.count, .line = item_line, .context = &items, .focus = focus});
}

void lr_show_automaton(const ParseScreen *screen, Rect area)
{
    const Trace *trace = screen->cursor.trace;
    const LrPanes *panes = screen->view->own;
    Arena *arena = screen->printer->arena;
    if (!state_graph_is_showable(trace->automaton)) {
        lr_show_items(screen, area);
        return;
    }
    NodeList stack = trace_stack(arena, trace, screen->cursor.step, LONGEST_PATH);
    VEC(StateId) path = {0};
    if (stack.count < LONGEST_PATH)
        VEC_PUSH(arena, &path, START_STATE);
    for (size_t i = 0; i < stack.count && trace_state(trace, stack.ids[i]) != NO_STATE; i++)
        VEC_PUSH(arena, &path, trace_state(trace, stack.ids[i]));
    if (path.count == 0)
        VEC_PUSH(arena, &path, START_STATE);
    state_graphs_show_path(panes->graphs, screen->printer,
                           pane_open(screen->frame->body, area, "Automaton: the stack's path"),
                           (StateList){path.items, path.count});
}
