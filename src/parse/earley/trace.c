#include "pebblr/parse/earley/trace.h"

const Trace *earley_trace(Arena *arena, Forest *forest, uint64_t index)
{
    Trace *trace = forest_tree(arena, forest, index);
    if (trace) {
        trace->method = METHOD_EARLEY;
        trace_evaluate(trace);
    }
    return trace;
}

ParseError earley_error(Arena *arena, const Chart *chart)
{
    size_t last = chart->set_count - 1;
    return (ParseError){.position = last,
                        .found = input_terminal(chart->input, chart->grammar, last),
                        .expected = chart_expected(arena, chart, last),
                        .step = last};
}

static const Trace *shifts_to_error(Arena *arena, const Chart *chart)
{
    Trace *trace = trace_create(arena, chart->grammar, chart->input, NULL);
    trace->method = METHOD_EARLEY;
    for (size_t set = 1; set < chart->set_count; set++)
        trace_shift(trace, NO_STATE);
    VEC_PUSH(arena, &trace->errors, earley_error(arena, chart));
    trace_finish(trace, ENDING_ERROR);
    return trace;
}

static const Trace *parse(Arena *arena, const ParseRequest *request, Diagnostics *diagnostics)
{
    const Budget *budget = analysis_budget(request->analysis);
    const Chart *chart = earley_parse(arena, analysis_grammar(request->analysis), request->input,
                                      budget, diagnostics);
    if (chart && !chart->accepted)
        return shifts_to_error(arena, chart);
    Forest *forest = chart ? forest_create(arena, chart, budget, diagnostics) : NULL;
    const Trace *trace = forest ? earley_trace(arena, forest, 0) : NULL;
    if (forest && !trace)
        diagnose(diagnostics, SEVERITY_ERROR, NOWHERE, "the tree is past the limit of %s",
                 text_count(arena, MAX_TREE_NODES, "node"));
    return trace;
}

const ParserOps earley_parser = {.parse = parse};
