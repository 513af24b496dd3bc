/* What the Table view adds where the rows are states: how a state is reached, and its items. */
#include "pebblr/draw/abridge.h"
#include "pebblr/draw/panes/items.h"
#include "tui/views/table/view.h"

enum { MOST_ITEMS = 16, MOST_PREFIX_SYMBOLS = 24, MARK_WIDTH = 2 };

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

Strings table_view_describe_state(const TableView *view, const Printer *printer, int width)
{
    enum { INDENT = 2 };
    Arena *arena = printer->arena;
    const Automaton *automaton = view->table->automaton;
    ItemSet set = automaton_items(arena, automaton, (StateId)view->at.row);
    ItemList list = {.printer = printer, .automaton = automaton, .set = set};
    list.set.count = set.count <= MOST_ITEMS ? set.count : MIN(set.kernel_count, MOST_ITEMS);
    list.set.kernel_count = MIN(set.kernel_count, list.set.count);
    Strings items = item_list_lines(&list, MAX(width - INDENT, 1));
    if (list.set.count < set.count)
        VEC_PUSH(arena, &items,
                 say(printer, "and %s, which view 3 lists",
                     text_count(arena, set.count - list.set.count, "more item")));
    Strings rows =
        styled_wrap(arena, say(printer, "%s. Its items:", table_view_arrival(view, printer)),
                    MAX(width, 1), printer->notation.ascii);
    for (size_t i = 0; i < items.count; i++)
        VEC_PUSH(arena, &rows, say(printer, "%*s%s", INDENT, "", items.items[i]));
    return rows;
}

typedef struct {
    const Printer *printer;
    /* What the selected cell does: the symbol that it moves over, and the rules that it reduces. */
    SymbolId passed;
    RuleList reduced;
    const ItemList *list;
    int row_width; /* if each item must keep to one row; else 0 */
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

static bool is_behind_cell(const StateItems *state, ItemId item)
{
    const Grammar *grammar = state->printer->grammar;
    SymbolId next = item_next_symbol(grammar, item);
    if (next != NO_SYMBOL)
        return next == state->passed;
    for (size_t i = 0; i < state->reduced.count; i++)
        if (state->reduced.ids[i] == item_rule(grammar, item))
            return true;
    return false;
}

static void describe_item(const void *context, size_t index, ItemEntry *entry)
{
    const StateItems *state = context;
    const Printer *printer = state->printer;
    if (state->row_width > 0)
        entry->text = abridged_line(
            printer->arena, say_set_item(printer, state->list->automaton, &state->list->set, index),
            state->row_width, printer->notation.ascii);
    if (!is_behind_cell(state, entry->item))
        return;
    entry->mark = styled(printer->arena, ROLE_KEY, "▶");
    entry->style.emphasis = EMPHASIS_LIT;
}

const char *table_view_items_title(const TableView *view, const Printer *printer)
{
    return say(printer, "Items of %s", say_state_in_words(printer, (StateId)view->at.row));
}

void table_view_show_items(TableView *view, Frame *frame, Rect area)
{
    const Printer *printer = &frame->printer;
    const ParseTable *table = view->table;
    StateItems state = {.printer = printer,
                        .passed = passed_symbol(table, view->at),
                        .reduced = table->ops->rules(printer->arena, table, view->at)};
    ItemList list = {.printer = printer,
                     .automaton = table->automaton,
                     .set =
                         automaton_items(printer->arena, table->automaton, (StateId)view->at.row),
                     .describe = describe_item,
                     .context = &state,
                     .marked = true,
                     .top = &view->items_top};
    for (size_t i = list.set.count; i-- > 0;) {
        if (!is_behind_cell(&state, list.set.items[i]))
            continue;
        list.focus = i;
        list.last_focus = MAX(list.last_focus, i);
    }
    Canvas inside = pane_open(frame->body, area, table_view_items_title(view, printer));
    state.list = &list;
    /* In a narrow pane, lookaheads on rows of their own would crowd out a few short items. */
    if (!view->sizes.has_long_names && list.set.lookaheads &&
        item_list_rows(&list, inside.width, inside.height) > inside.height) {
        bool scrolls = list.set.count > (size_t)inside.height;
        int width = scrolls ? pane_list_width(inside.width, inside.height) : inside.width;
        state.row_width = MAX(width - MARK_WIDTH, 0);
    }
    item_list_draw(inside, &list);
}
