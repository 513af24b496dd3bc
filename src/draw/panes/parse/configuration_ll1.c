/* The style that shows a top-down parser's stack over the input that it predicts. */
#include "draw/panes/parse/configuration_layout.h"

static void add_matched(const Printer *printer, const TraceCursor *cursor, ConfigurationStyle style,
                        CentredRow *row)
{
    size_t position = trace_step(cursor->trace, cursor->step)->position;
    row->more_left = position > centred_reach(style);
    while (position-- > 0 && row->left.count < centred_reach(style)) {
        const char *label = say_symbol(printer, cursor->trace->input->tokens[position].terminal);
        VEC_PUSH(printer->arena, &row->left,
                 symbol_box(printer, style, (int64_t)position,
                            styled(printer->arena, ROLE_FAINT, label)));
    }
}

static void add_stack(const Printer *printer, const TraceCursor *cursor, ConfigurationStyle style,
                      CentredRow *row)
{
    const Trace *trace = cursor->trace;
    NodeId top = trace_step(trace, cursor->step)->top;
    NodeId node = top;
    for (; node != NO_NODE && row->right.count < centred_reach(style);
         node = trace->entries.items[node].below) {
        const char *label = say_symbol(printer, trace_symbol(trace, node));
        VEC_PUSH(printer->arena, &row->right,
                 symbol_box(printer, style, node_identity(trace, node),
                            node == top ? say_lit(printer, label) : label));
        VEC_LAST(&row->right).in_focus = node == top;
    }
    row->more_right = node != NO_NODE;
    if (!row->more_right && !trace->grammar->end_marker_written)
        VEC_PUSH(printer->arena, &row->right,
                 symbol_box(printer, style, NO_TOKEN_IDENTITY,
                            say_symbol(printer, trace->grammar->end_marker)));
}

static ConfigurationLayout lay_out(const Printer *printer, const TraceCursor *cursor,
                                   ConfigurationStyle style)
{
    CentredRow rows[] = {{.name = "stack"}, {.name = "input"}};
    add_matched(printer, cursor, style, &rows[0]);
    add_stack(printer, cursor, style, &rows[0]);
    add_matched(printer, cursor, style, &rows[1]);
    centred_add_input(printer, cursor, style, &rows[1], NULL);
    return centred_layout(printer, cursor, style, rows, (int)COUNT_OF(rows), 1);
}

ConfigurationStyle prediction_style(const Printer *printer, const Trace *trace, int width,
                                    bool large)
{
    (void)printer;
    (void)trace;
    return (ConfigurationStyle){.lay_out = lay_out, .large = large, .for_width = width};
}
