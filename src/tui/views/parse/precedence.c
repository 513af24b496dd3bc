/* The Parse view under operator precedence. */
#include "tui/views/parse/symbol_table.h"

#include "pebblr/explain/parse/configuration.h"
#include "pebblr/explain/precedence/table.h"
#include "pebblr/parse/precedence/parser.h"
#include "tui/registry.h"
#include "tui/widgets/non_operator.h"

/* What the sentence objects to when the parser has accepted with a wrong tree. */
static const char *say_flaw(const Printer *printer, const Trace *trace)
{
    if (trace->review->misfits.count == 0)
        return say(printer, "%s " HANG "%s %s %s", say_as(printer, ROLE_WARNING, "wrong root"),
                   say_node(printer, trace, trace->root), say_as(printer, ROLE_FAINT, "is not"),
                   say_symbol(printer, printer->grammar->start));
    NodeId node = trace->review->misfits.ids[0];
    NodeList children = tree_children(&trace->tree, node);
    Text text = {.arena = printer->arena};
    text_add_format(&text, "%s %s →", say_as(printer, ROLE_WARNING, "no rule"),
                    say_node(printer, trace, node));
    for (size_t i = 0; i < children.count; i++)
        text_add_separated(&text, " ", say_node(printer, trace, children.ids[i]));
    return text_string(&text);
}

static TableLookup look_up(const ParseScreen *screen)
{
    const Printer *printer = screen->printer;
    const TraceCursor *cursor = &screen->cursor;
    PrecedenceDecision decision = precedence_decide(printer->arena, cursor->trace, cursor->step);
    const char *relation = say_as(printer, ROLE_FAINT, "with");
    if (cursor->secret)
        relation = say_as(printer, ROLE_KEY, "?");
    else if (decision.cell && decision.kind != DECISION_ACCEPT)
        relation = say_relations(printer, decision.cell);
    TableLookup lookup = {
        .row = decision.kind == DECISION_ACCEPT ? NO_SYMBOL : decision.top,
        .column = decision.next,
        .unused = "No relation is needed between the two end markers.",
        .question = say(printer, "%s " HANG "%s %s %s", say_as(printer, ROLE_FAINT, "compare"),
                        say_lit(printer, say_symbol(printer, decision.top)), relation,
                        say_lit(printer, say_symbol(printer, decision.next)))};
    if (cursor_has_whole_tree(cursor) && trace_tree_is_wrong(cursor->trace))
        lookup.question = say_flaw(printer, cursor->trace);
    return lookup;
}

static void open_table(App *app, ParseView *view, const ParseView *previous)
{
    symbol_table_open(app, view, previous, look_up);
}

static const ParseOps ops = {
    SYMBOL_TABLE_OPS,
    .open = open_table,
    .tree_title = "Skeletal tree",
    .derivation_title = "Reductions, last first",
    .style = relations_style,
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

static const Command commands[] = {DERIVATION_COMMAND, TREE_COMMANDS};

const View precedence_parse_view = {
    PARSE_VIEW_FUNCTIONS,
    .open = open_view,
    .serves = serves,
    .purpose = "Watch the input being parsed by the relations between its terminals. The "
               "handle is what stands between the last ⋖ and the first ⋗.",
    .commands = COMMAND_LIST(commands),
};
