/* The Parse view under LL(1). */
#include "tui/views/parse/symbol_table.h"

#include "pebblr/parse/ll1/parser.h"
#include "tui/registry.h"

static TableLookup look_up(const ParseScreen *screen)
{
    const Printer *printer = screen->printer;
    const TraceCursor *cursor = &screen->cursor;
    TableLookup lookup = {.row = ll1_top(cursor->trace, cursor->step),
                          .column = trace_ahead(cursor->trace, cursor->step, 0),
                          .unused = "The table is needed only when a nonterminal is on top."};
    SymbolId top = lookup.row == NO_SYMBOL ? printer->grammar->end_marker : lookup.row;
    bool compares = grammar_is_terminal(printer->grammar, top);
    lookup.question = say(printer, "%s " HANG "%s %s %s",
                          say_as(printer, ROLE_FAINT, compares ? "compare" : "look up"),
                          say_lit(printer, say_symbol(printer, top)),
                          say_as(printer, ROLE_FAINT, compares ? "with" : "on"),
                          say_lit(printer, say_symbol(printer, lookup.column)));
    return lookup;
}

static void open_table(App *app, ParseView *view, const ParseView *previous)
{
    symbol_table_open(app, view, previous, look_up);
}

static const ParseOps ops = {
    SYMBOL_TABLE_OPS,          .open = open_table,
    .tree_title = "Tree",      .derivation_title = "Leftmost derivation",
    .style = prediction_style,
};

static void *open_view(App *app, Arena *arena, const void *previous)
{
    return parse_view_open(app, arena, previous, &ops);
}

static bool serves(Method method)
{
    return method_info(method)->parser == PARSER_LL;
}

static const Command commands[] = {DERIVATION_COMMAND, TREE_COMMANDS};

const View ll1_parse_view = {
    PARSE_VIEW_FUNCTIONS,
    .open = open_view,
    .serves = serves,
    .purpose = "Watch the tree grow from its root. The stack holds what the parser still expects, "
               "top first; the next token predicts the rule for a nonterminal on top.",
    .commands = COMMAND_LIST(commands),
};
