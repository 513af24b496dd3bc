/* What the Table view says about the selected cell. */
#include "pebblr/explain/lr/cell.h"
#include "pebblr/explain/lr/state_facts.h"
#include "tui/views/table/view.h"

enum { MOST_ITEMS = 16, MOST_PREFIX_SYMBOLS = 24 };

static bool is_filled(const TableView *view)
{
    return table_view_index(view, view->at) < view->filled;
}

const char *table_view_question(const TableView *view, const Printer *printer)
{
    return say(printer, "Why %s on %s", say_state_in_words(printer, (StateId)view->at.row),
               say_sheet_heading(printer, &view->sheet, view->at.column));
}

const char *table_view_arrival(const TableView *view, const Printer *printer)
{
    StateId state = (StateId)view->at.row;
    SymbolList prefix = automaton_shortest_prefix(printer->arena, view->sheet.automaton, state);
    if (prefix.count == 0)
        return say(printer, "The parser starts in %s", say_state_in_words(printer, state));
    size_t skipped = prefix.count - MIN(prefix.count, MOST_PREFIX_SYMBOLS);
    return say(printer, "A shortest prefix that leads to %s is %s%s",
               say_state_in_words(printer, state), skipped > 0 ? "… " : "",
               say_symbols(printer, (SymbolList){prefix.ids + skipped, prefix.count - skipped}));
}

static Reasons describe_state(const TableView *view, const Printer *printer)
{
    Arena *arena = printer->arena;
    StateId state = (StateId)view->at.row;
    ItemSet set = automaton_items(arena, view->sheet.automaton, state);
    size_t shown = set.count <= MOST_ITEMS ? set.count : MIN(set.kernel_count, MOST_ITEMS);
    Reasons reasons = {0};
    VEC_PUSH(arena, &reasons,
             (Reason){"", say(printer, "%s. Its items:", table_view_arrival(view, printer))});
    for (size_t i = 0; i < shown; i++)
        VEC_PUSH(arena, &reasons,
                 (Reason){"", say_abridged_item(printer, view->sheet.automaton, &set, i), true});
    if (shown < set.count)
        VEC_PUSH(arena, &reasons,
                 (Reason){"",
                          say(printer, "and %s, which view 3 lists",
                              text_count(arena, set.count - shown, "more item")),
                          true});
    return reasons;
}

static Reasons describe_cell(const TableView *view, const Printer *printer)
{
    const Sheet *sheet = &view->sheet;
    StateId state = (StateId)view->at.row;
    LookaheadId lookahead = sheet_lookahead(sheet, view->at.column);
    if (lookahead == NO_LOOKAHEAD)
        return transition_reasons(printer, sheet->automaton, state,
                                  sheet_symbol(sheet, view->at.column));
    return cell_reasons(printer, sheet->automaton, state, lookahead);
}

Strings table_view_explanation(const TableView *view, const Printer *printer, int width)
{
    Strings lines = {0};
    if (is_filled(view)) {
        Reasons reasons = describe_cell(view, printer);
        lines = reasons_wrap(printer, &reasons, width);
        if (!view->explaining)
            return lines;
        VEC_PUSH(printer->arena, &lines, "");
    }
    Reasons reasons = describe_state(view, printer);
    Strings more = reasons_wrap(printer, &reasons, width);
    for (size_t i = 0; i < more.count; i++)
        VEC_PUSH(printer->arena, &lines, more.items[i]);
    return lines;
}

static const char *say_how_to_fill(const Printer *printer)
{
    static const char *const where[] = {
        [REDUCE_ALWAYS] = "in the whole row",
        [REDUCE_ON_FOLLOW] = "under Follow of its left side",
        [REDUCE_ON_LOOKAHEADS] = "under its lookaheads",
    };
    if (!method_has_lr_table(printer->method))
        return "Each row comes from one state's items: a symbol that stands after the pebble gets "
               "a transition. Press Space to fill a cell.";
    return say(printer,
               "Each row comes from one state's items: the dot before a symbol gives a shift or a "
               "goto, and a complete item a reduction %s.",
               where[method_info(printer->method)->reduces]);
}

const char *table_view_sentence(const TableView *view, const Printer *printer, Analysis *analysis)
{
    const Sheet *sheet = &view->sheet;
    StateId state = (StateId)view->at.row;
    LookaheadId lookahead = sheet_lookahead(sheet, view->at.column);
    if (!is_filled(view))
        return say_how_to_fill(printer);
    if (lookahead == NO_LOOKAHEAD)
        return say_transition_meaning(printer, sheet->automaton, state,
                                      sheet_symbol(sheet, view->at.column));

    Method cure;
    TableCell cell = table_cell(printer->arena, sheet->automaton, state, lookahead);
    const char *meaning = say_cell_meaning(printer, analysis, sheet->automaton, &cell, &cure);
    if (cure != NO_METHOD)
        return say(printer, "%s %s has no conflict here: press m to compare.", meaning,
                   method_title(cure));
    if (cell.count > 1)
        return say(printer, "%s Press 6 for its cause and its cures.", meaning);
    return meaning;
}
