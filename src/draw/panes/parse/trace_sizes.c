/* Measures what the panes of a parse need. */
#include "pebblr/draw/panes/parse/trace.h"

#include "pebblr/explain/parse/steps.h"

#include <limits.h>
#include <stdlib.h>

enum { STEPS_MEASURED = 64, SYMBOLS_MEASURED = 100, WIDEST_TREE = 300, TALLEST_TREE = 400 };

static void widen(int *widest, const Printer *printer, const char *string)
{
    int width = styled_width(string, printer->notation.ascii);
    *widest = MAX(*widest, width);
}

static void measure_symbols(TraceWidths *widths, const Printer *printer, const Trace *trace)
{
    BitSet seen = bitset_with_room(printer->arena, (size_t)trace->grammar->symbol_count);
    for (size_t i = 0; i < trace->input->count; i++)
        if (bitset_insert(printer->arena, &seen, trace->input->tokens[i].terminal))
            widen(&widths->token, printer, say_symbol(printer, trace->input->tokens[i].terminal));
    widths->symbol = widths->token;
    for (NodeId node = 0; (size_t)node < trace->tree.nodes.count; node++)
        if (bitset_insert(printer->arena, &seen, trace_symbol(trace, node)))
            widen(&widths->symbol, printer, say_symbol(printer, trace_symbol(trace, node)));
}

static void measure_step(TraceWidths *widths, const Printer *printer, const Trace *trace,
                         size_t step)
{
    const ParserWords *words = trace_words(trace);
    int stack = 0, rest = 0;
    widen(&stack, printer, words->stack(printer, trace, step, SYMBOLS_MEASURED, 0));
    widen(&rest, printer, say_rest(printer, trace, step, SYMBOLS_MEASURED));
    widths->stack = MAX(widths->stack, stack);
    widths->rest = MAX(widths->rest, rest);
    widths->stack_and_rest = MAX(widths->stack_and_rest, stack + rest);
    if (!trace_has_columns(trace))
        widen(&widths->configuration, printer,
              say_configuration(printer, trace, step, SYMBOLS_MEASURED, 0));
    widen(&widths->form, printer, words->form(printer, trace, step, SYMBOLS_MEASURED, 0));
    if (trace_next_rule(trace, step) == NO_RULE)
        widen(&widths->other_action, printer, say_next_action(printer, trace, step));
    widen(&widths->action, printer, say_next_action(printer, trace, step));
}

static int compare_widths(const void *a, const void *b)
{
    return *(const int *)a - *(const int *)b;
}

/* Each rule counts once. */
static void measure_rules(TraceWidths *widths, const Printer *printer, const Trace *trace)
{
    BitSet seen = bitset_with_room(printer->arena, (size_t)trace->grammar->rule_count);
    VEC(int) actions = {0};
    for (size_t step = 0; step < trace->steps.count; step++) {
        RuleId rule = trace_next_rule(trace, step);
        if (rule != NO_RULE && bitset_insert(printer->arena, &seen, rule))
            VEC_PUSH(printer->arena, &actions,
                     styled_width(say_next_action(printer, trace, step), printer->notation.ascii));
    }
    if (actions.count == 0)
        return;
    qsort(actions.items, actions.count, sizeof(int), compare_widths);
    widths->rule_action = actions.items[actions.count / 2];
    widths->action = MAX(widths->action, VEC_LAST(&actions));
}

static int measure_tree(const Printer *printer, const Trace *trace)
{
    TraceCursor last = {.trace = trace, .step = trace_last_step(trace)};
    if (trace_step(trace, last.step)->position > WIDEST_TREE / 2)
        return INT_MAX;
    TreeDrawing drawing = forest_drawing(printer, &last, WIDEST_TREE);
    drawing.tight = drawing.terse = true;
    TreeSize size = tree_measure(printer, &drawing, WIDEST_TREE, TALLEST_TREE);
    return size.too_wide ? INT_MAX : size.width;
}

TraceWidths trace_widths(const Printer *printer, const Trace *trace, const Derivation *derivation)
{
    if (derivation && derivation->widths->action > 0)
        return *derivation->widths;
    TraceWidths widths = {.long_names = printer_has_long_names(printer),
                          .tree = measure_tree(printer, trace)};
    measure_symbols(&widths, printer, trace);
    size_t count = MIN(trace->steps.count, STEPS_MEASURED);
    for (size_t i = 0; i < count; i++)
        measure_step(&widths, printer, trace, i * trace_last_step(trace) / MAX(count - 1, 1));
    measure_rules(&widths, printer, trace);
    if (derivation)
        *derivation->widths = widths;
    return widths;
}
