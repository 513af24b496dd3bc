/* The Parse view under LL(1). */
#include "tui/views/parse/symbol_table.h"

#include "pebblr/parse/ll1/parser.h"
#include "tui/registry.h"

static void show_table(const ParseScreen *screen, Rect area)
{
    const TraceCursor *cursor = &screen->cursor;
    symbol_table_show(screen, area, ll1_top(cursor->trace, cursor->step),
                      trace_ahead(cursor->trace, cursor->step, 0),
                      "The table is needed only when a nonterminal is on top.");
}

static const ParseOps ops = {
    SYMBOL_TABLE_OPS,
    .tree_title = "Tree",
    .derivation_title = "Leftmost derivation",
    .style = prediction_style,
    .show_decision = show_table,
};

static void *open_view(App *app, Arena *arena, const void *previous)
{
    return parse_view_open(app, arena, previous, &ops);
}

static bool serves(Method method)
{
    return method_info(method)->parser == PARSER_LL;
}

static const Command commands[] = {DERIVATION_COMMAND};

const View ll1_parse_view = {
    PARSE_VIEW_FUNCTIONS,
    .open = open_view,
    .serves = serves,
    .purpose = "Watch the tree grow from its root. The stack holds what the parser still expects, "
               "top first; the next token predicts the rule for a nonterminal on top.",
    .commands = COMMAND_LIST(commands),
};
