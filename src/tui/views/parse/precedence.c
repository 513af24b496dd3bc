/* The Parse view under operator precedence. */
#include "tui/views/parse/symbol_table.h"

#include "pebblr/parse/precedence/parser.h"
#include "tui/registry.h"
#include "tui/widgets/non_operator.h"

static void show_table(const ParseScreen *screen, Rect area)
{
    PrecedenceDecision decision =
        precedence_decide(screen->printer->arena, screen->cursor.trace, screen->cursor.step);
    symbol_table_show(screen, area, decision.kind == DECISION_ACCEPT ? NO_SYMBOL : decision.top,
                      decision.next, "No relation is needed between the two end markers.");
}

static const ParseOps ops = {
    SYMBOL_TABLE_OPS,
    .tree_title = "Skeletal tree",
    .derivation_title = "Reductions, last first",
    .style = relations_style,
    .show_decision = show_table,
    .draw_refusal = draw_non_operator,
    .refuse_export = refuse_non_operator,
};

static void *open_view(App *app, Arena *arena, const void *previous)
{
    return parse_view_open(app, arena, previous, &ops);
}

static bool serves(Method method)
{
    return method_info(method)->parser == PARSER_PRECEDENCE;
}

static const Command commands[] = {DERIVATION_COMMAND};

const View precedence_parse_view = {
    PARSE_VIEW_FUNCTIONS,
    .open = open_view,
    .serves = serves,
    .purpose = "Watch the input being parsed by the relations between its terminals. The "
               "handle is what stands between the last ⋖ and the first ⋗.",
    .commands = COMMAND_LIST(commands),
};
