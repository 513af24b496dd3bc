#include "pebblr/draw/panes/parse/configuration.h"

#include "draw/panes/parse/configuration_layout.h"
#include "pebblr/draw/abridge.h"
#include "pebblr/explain/parse/steps.h"

enum { BOX_PADDING = 4, LABEL_MARGINS = 2 };

int configuration_height(const Trace *trace, bool large)
{
    int row = large ? BOX_HEIGHT : 1;
    return trace_is_top_down(trace) ? 1 + 2 * row : 2 + row;
}

int symbol_line(ConfigurationStyle style, int row)
{
    return style.large ? 2 + BOX_HEIGHT * row : 1 + row;
}

int64_t node_identity(const Trace *trace, NodeId node)
{
    int32_t token = trace->tree.nodes.items[node].token;
    return token != NO_TOKEN ? token : NO_TOKEN_IDENTITY - 1 - (int64_t)node;
}

SymbolBox symbol_box(const Printer *printer, ConfigurationStyle style, int64_t identity,
                     const char *label)
{
    bool ascii = printer->notation.ascii;
    label = abridged_name(printer->arena, label, style.for_width, ascii);
    int width = styled_width(label, ascii) + (style.large ? BOX_PADDING : 0);
    return (SymbolBox){.identity = identity, .label = label, .width = width};
}

const char *entry_value(const Printer *printer, const Trace *trace, NodeId node)
{
    bool is_text = trace->tree.nodes.items[node].token != NO_TOKEN &&
                   values_of(trace->values, node).kind == VALUE_TEXT;
    return is_text ? NULL : values_label(printer->arena, trace->values, node);
}

SymbolBox entry_box(const Printer *printer, const Trace *trace, ConfigurationStyle style,
                    NodeId node, bool in_handle, bool lit)
{
    const char *label = say_node(printer, trace, node);
    /* A token's value is its text, which stands in its arrow. */
    bool is_token = trace->tree.nodes.items[node].token != NO_TOKEN;
    const char *value = is_token ? NULL : entry_value(printer, trace, node);
    if (in_handle)
        label = styled(printer->arena, ROLE_HANDLE, label);
    else if (lit)
        label = say_lit(printer, label);
    if (value)
        label = say(printer, "%s%s", label, say_as(printer, ROLE_VALUE, "=%s", value));
    SymbolBox box = symbol_box(printer, style, node_identity(trace, node), label);
    box.in_handle = box.in_focus = in_handle;
    return box;
}

void layout_note(const Printer *printer, ConfigurationLayout *layout, int x, int y,
                 const char *text)
{
    VEC_PUSH(printer->arena, &layout->notes, (LayoutNote){.x = x, .y = y, .text = text});
}

static bool step_suits(const Printer *printer, const Trace *trace, size_t step,
                       ConfigurationStyle style, bool may_scroll)
{
    Printer quiet = *printer;
    quiet.arena = arena_child(printer->arena);
    ConfigurationLayout layout =
        style.lay_out(&quiet, &(TraceCursor){.trace = trace, .step = step}, style);
    int label = styled_width(layout.caption, printer->notation.ascii) + LABEL_MARGINS;
    arena_destroy(quiet.arena);
    return (may_scroll || !layout.scrolls) && !layout.handle_is_cut && !layout.next_is_cut &&
           label <= style.for_width;
}

bool configuration_suits(const Printer *printer, const Trace *trace, ConfigurationStyle style)
{
    bool may_scroll = !printer_has_long_names(printer);
    if (!may_scroll && trace->steps.count > MOST_STEPS_MEASURED)
        return false;
    bool *is_seen = NEW_ARRAY(printer->arena, bool, (size_t)trace->grammar->rule_count);
    for (size_t step = 0; step < trace->steps.count; step++) {
        RuleId rule = trace_next_rule(trace, step);
        if (step >= MOST_STEPS_MEASURED && (rule == NO_RULE || is_seen[rule]))
            continue;
        if (!step_suits(printer, trace, step, style, may_scroll))
            return false;
        if (rule != NO_RULE)
            is_seen[rule] = true;
    }
    return true;
}
