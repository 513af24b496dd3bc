/* The panes that show the automaton beside a parse: the top state's items, and the stack's path. */
#include "tui/views/parse/lr/view.h"

#include "pebblr/draw/panes/parse/table_in_use.h"
#include "tui/views/parse/lr/move_pane.h"
#include "tui/widgets/graph_legend.h"

enum { MOST_STATES_BESIDE = 40, LONGEST_PATH = 64, ITEM_ROWS = 5, ITEM_WIDTH = 36, TREE_ROWS = 10 };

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

static void describe_item(const void *context, size_t index, ItemEntry *entry)
{
    (void)index;
    const ParseScreen *screen = context;
    if (!item_acts(screen, entry->item))
        return;
    entry->mark = say_as(screen->printer, ROLE_KEY, "▶");
    entry->style.emphasis = EMPHASIS_LIT;
    /* Among many lookaheads, the one that allows the reduction is the last to be left out. */
    const MoveDecider *decider = trace_decider(screen->cursor.trace);
    if (!screen->view->long_names || !entry->lookaheads ||
        item_next_symbol(screen->printer->grammar, entry->item) != NO_SYMBOL)
        return;
    LookaheadId next = decider_column(decider, decider_ahead_at(decider, screen->cursor.step));
    if (next == NO_LOOKAHEAD || !bitset_has(entry->lookaheads, next))
        return;
    BitSet *stressed = NEW(screen->printer->arena, BitSet);
    bitset_insert(screen->printer->arena, stressed, next);
    entry->stressed = stressed;
}

static const char *say_items_title(const ParseScreen *screen)
{
    const Trace *trace = screen->cursor.trace;
    StateId state = trace_state(trace, trace_step(trace, screen->cursor.step)->top);
    return state == NO_STATE
               ? "No state"
               : say(screen->printer, "Items of %s", say_state_in_words(screen->printer, state));
}

void lr_show_items(const ParseScreen *screen, Rect area)
{
    const Trace *trace = screen->cursor.trace;
    StateId state = trace_state(trace, trace_step(trace, screen->cursor.step)->top);
    if (state == NO_STATE) {
        canvas_paragraph(
            pane_open(screen->frame->body, area, say_items_title(screen)), 0, 0,
            say_as(screen->printer, ROLE_FAINT, "The automaton has no path for this stack."));
        return;
    }
    ItemList list = {.printer = screen->printer,
                     .automaton = trace->automaton,
                     .set = automaton_items(screen->printer->arena, trace->automaton, state),
                     .describe = describe_item,
                     .context = screen,
                     .marked = true};
    for (size_t i = list.set.count; i-- > 0;)
        list.focus = item_acts(screen, list.set.items[i]) ? i : list.focus;
    size_t step = screen->cursor.step;
    if (!screen->cursor.secret && trace_next_move(trace, step) == MOVE_SHIFT &&
        trace_state(trace, trace_step(trace, step + 1)->top) != NO_STATE) {
        ItemId shown = lr_item_of_shift(screen->printer->arena, trace, step);
        for (size_t i = 0; i < list.set.count; i++)
            list.focus = list.set.items[i] == shown ? i : list.focus;
    }
    item_list_draw(pane_open(screen->frame->body, area, say_items_title(screen)), &list);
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
    graph_legend(screen->frame, "the stack");
}

/* Its size is the same in every state, so that its neighbours stay put. */
static Pane items_pane(const ParseScreen *screen)
{
    enum { USUAL_ROWS = 10 };
    ParseForm *form = &screen->view->form;
    if (form->item_widths.full == 0)
        form->item_widths = item_widths(screen->printer);
    bool is_long = screen->view->long_names;
    return (Pane){.name = "Items",
                  .title = say_items_title(screen),
                  .least = {.width = is_long ? form->item_widths.least : 0, .height = ITEM_ROWS},
                  .full = {.height = USUAL_ROWS}};
}

static Pane automaton_pane(const ParseScreen *screen)
{
    enum { ROOM_FOR_STATES = 24, FEWEST_ROWS = 9 };
    if (!state_graph_is_showable(screen->view->trace->automaton))
        return (Pane){0};
    return (Pane){
        .name = "Automaton",
        .least = {.width = screen->view->widest_symbol + ROOM_FOR_STATES, .height = FEWEST_ROWS}};
}

static int decision_rows(const void *context, int width)
{
    return lr_decision_rows_at(context, width);
}

ParseNeeds lr_needs(const ParseScreen *screen, const Rect *area)
{
    enum { DECISION_ROWS = 3 };
    const Trace *trace = screen->view->trace;
    bool is_long = screen->view->long_names;
    Share tree = trace_decider(trace)->by_table ? SHARE(3, 8) : SHARE(2, 5);
    ParseNeeds needs = {.decision = {.name = "Move",
                                     .least = {.width = is_long ? lr_move_pane_width(screen) : 0,
                                               .height = DECISION_ROWS},
                                     .rows_at = decision_rows,
                                     .context = screen},
                        .items = items_pane(screen),
                        .automaton = automaton_pane(screen),
                        .decision_rows = 1 + decision_rows(screen, screen->frame->body.width - 1),
                        .tree_rows = TREE_ROWS,
                        .side = {.wanted = ITEM_WIDTH, .from = BODY_WIDE},
                        .tree = {.at_least = tree, .at_most = tree}};
    if (is_long)
        needs.table =
            (Pane){.name = "Table", .least = table_in_use_least(screen->view->widest_symbol)};
    needs.table.full.height = needs.table.least.height;
    if (!area)
        return needs;
    needs.decision_rows = MAX(needs.decision_rows, 1 + ITEM_ROWS);
    needs.side.at_least = SHARE(1, 3);
    needs.trace.at_least = area->width >= BODY_VERY_WIDE ? SHARE(2, 5) : SHARE(1, 2);
    /* Of a larger automaton the pane would show a few loose ends, and the tree needs the room. */
    needs.shows_automaton = automaton_state_count(trace->automaton) <= MOST_STATES_BESIDE;
    return needs;
}
