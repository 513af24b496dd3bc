/* What the Table view adds where the rows are states: how a state is reached, and its items. */
#include "pebblr/draw/pane.h"
#include "pebblr/explain/lr/state_facts.h"
#include "tui/views/table/view.h"

enum { MOST_ITEMS = 16, MOST_PREFIX_SYMBOLS = 24 };

const char *table_view_arrival(const TableView *view, const Printer *printer)
{
    StateId state = (StateId)view->at.row;
    SymbolList prefix = automaton_shortest_prefix(printer->arena, view->table->automaton, state);
    if (prefix.count == 0)
        return say(printer, "The parser starts in %s", say_state_in_words(printer, state));
    size_t skipped = prefix.count - MIN(prefix.count, MOST_PREFIX_SYMBOLS);
    SymbolList end = {.ids = prefix.ids + skipped, .count = prefix.count - skipped};
    return say(printer, "A shortest prefix that leads to %s is %s%s",
               say_state_in_words(printer, state), skipped > 0 ? "… " : "",
               say_symbols(printer, end));
}

Reasons table_view_describe_state(const TableView *view, const Printer *printer)
{
    const Automaton *automaton = view->table->automaton;
    ItemSet set = automaton_items(printer->arena, automaton, (StateId)view->at.row);
    size_t shown = set.count <= MOST_ITEMS ? set.count : MIN(set.kernel_count, MOST_ITEMS);
    Reasons lines = {0};
    reasons_add(printer, &lines, "",
                say(printer, "%s. Its items:", table_view_arrival(view, printer)));
    for (size_t i = 0; i < shown; i++)
        reasons_add_detail(printer, &lines, say_abridged_item(printer, automaton, &set, i));
    if (shown < set.count)
        reasons_add_detail(printer, &lines,
                           say(printer, "and %s, which view 3 lists",
                               text_count(printer->arena, set.count - shown, "more item")));
    return lines;
}

typedef struct {
    const Printer *printer;
    const Automaton *automaton;
    ItemSet items;
    /* What the selected cell does: the symbol that it moves over, and the rules that it reduces. */
    SymbolId passed;
    RuleList reduced;
} StateItems;

static SymbolId passed_symbol(const ParseTable *table, CellPlace place)
{
    LookaheadId lookahead = parse_table_lookahead(table, place.column);
    bool passes =
        lookahead == NO_LOOKAHEAD ||
        table_decide(table->automaton, (StateId)place.row, lookahead, NULL).kind == ACTION_SHIFT;
    return passes && parse_table_is_final(table, place)
               ? parse_table_column_symbol(table, place.column)
               : NO_SYMBOL;
}

static bool is_behind_cell(const StateItems *state, size_t index)
{
    const Grammar *grammar = state->printer->grammar;
    ItemId item = state->items.items[index];
    SymbolId next = item_next_symbol(grammar, item);
    if (next != NO_SYMBOL)
        return next == state->passed;
    for (size_t i = 0; i < state->reduced.count; i++)
        if (state->reduced.ids[i] == item_rule(grammar, item))
            return true;
    return false;
}

static const char *item_line(const void *context, size_t index)
{
    const StateItems *state = context;
    const Printer *printer = state->printer;
    const char *line = say_abridged_item(printer, state->automaton, &state->items, index);
    bool behind = is_behind_cell(state, index);
    return pane_marked(printer->arena, behind, behind ? say_lit(printer, line) : line);
}

void table_view_show_items(TableView *view, Frame *frame, Rect area)
{
    const Printer *printer = &frame->printer;
    const ParseTable *table = view->table;
    StateId row = (StateId)view->at.row;
    StateItems state = {.printer = printer,
                        .automaton = table->automaton,
                        .items = automaton_items(printer->arena, table->automaton, row),
                        .passed = passed_symbol(table, view->at),
                        .reduced = table->ops->rules(printer->arena, table, view->at)};
    size_t focus = 0;
    while (focus < state.items.count && !is_behind_cell(&state, focus))
        focus++;
    if (focus == state.items.count)
        focus = 0;
    const char *title = say(printer, "Items of %s", say_state_in_words(printer, row));
    pane_list(pane_open(frame->body, area, title), (PaneList){.count = state.items.count,
                                                              .line = item_line,
                                                              .context = &state,
                                                              .focus = focus,
                                                              .top = &view->items_top});
}
