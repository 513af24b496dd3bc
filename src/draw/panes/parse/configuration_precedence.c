/* The style that shows the precedence relations between the terminals. */
#include "draw/panes/parse/configuration_layout.h"

#include "pebblr/explain/precedence/table.h"
#include "pebblr/parse/precedence/parser.h"

static const char *say_relation_in_input(const Printer *printer, const Trace *trace,
                                         size_t position)
{
    RelationSet set = relations_between(trace_relations(trace),
                                        input_terminal(trace->input, trace->grammar, position - 1),
                                        input_terminal(trace->input, trace->grammar, position));
    return styled(printer->arena, ROLE_FAINT, say_relations(printer, set));
}

/* The topmost terminal is lit, which may be the end marker under the stack. */
static void add_stack(const Printer *printer, const TraceCursor *cursor, ConfigurationStyle style,
                      const PrecedenceDecision *decision, CentredRow *row)
{
    const Trace *trace = cursor->trace;
    NodeId entry = trace_step(trace, cursor->step)->top;
    NodeId above = NO_NODE;
    bool top_seen = false;
    for (size_t depth = 0; entry != NO_NODE && depth < centred_reach(style); depth++) {
        bool is_top = !top_seen && trace_symbol(trace, entry) == decision->top;
        bool in_handle = !cursor->secret && depth < decision->handle_length;
        top_seen |= is_top;
        VEC_PUSH(printer->arena, &row->left,
                 entry_box(printer, trace, style, entry, in_handle, is_top));
        RelationSet relation = relation_before(trace, entry, above);
        if (relation)
            VEC_PUSH(printer->arena, &row->left,
                     sign_box(printer, say_relations(printer, relation)));
        above = entry;
        entry = trace->entries.items[entry].below;
    }
    row->more_left = entry != NO_NODE;
    const char *bottom = say_symbol(printer, trace->grammar->end_marker);
    if (!row->more_left)
        VEC_PUSH(printer->arena, &row->left,
                 symbol_box(printer, style, NO_TOKEN_IDENTITY,
                            top_seen ? bottom : say_lit(printer, bottom)));
}

static ConfigurationLayout lay_out(const Printer *printer, const TraceCursor *cursor,
                                   ConfigurationStyle style)
{
    PrecedenceDecision decision = precedence_decide(printer->arena, cursor->trace, cursor->step);
    CentredRow row = {0};
    add_stack(printer, cursor, style, &decision, &row);
    if (decision.kind != DECISION_ACCEPT) {
        const char *relation = cursor->secret  ? say_as(printer, ROLE_KEY, "?")
                               : decision.cell ? say_relations(printer, decision.cell)
                                               : say_as(printer, ROLE_BAD, "✗");
        VEC_PUSH(printer->arena, &row.right, sign_box(printer, say_lit(printer, relation)));
        VEC_LAST(&row.right).in_focus = cursor->secret || decision.handle_length == 0;
    }
    centred_add_input(printer, cursor, style, &row, say_relation_in_input);
    return centred_layout(printer, cursor, style, &row, 1, 2);
}

ConfigurationStyle relations_style(const Printer *printer, const Trace *trace, int width,
                                   bool large)
{
    (void)printer;
    (void)trace;
    return (ConfigurationStyle){.lay_out = lay_out, .large = large, .for_width = width};
}
