#include "pebblr/parse/lr/parser.h"

#include "pebblr/parse/lr/driver.h"

#include <assert.h>

MoveDecider *trace_decider(const Trace *trace)
{
    assert(trace->automaton && trace->details);
    return trace->details;
}

static const Trace *parse(Arena *arena, const ParseRequest *request, Diagnostics *diagnostics)
{
    const Automaton *automaton =
        analysis_automaton(request->analysis, request->method, diagnostics);
    if (!automaton)
        return NULL;
    ParseOptions options = {.script = request->script, .recovery = request->recovery};
    Trace *trace = lr_parse(arena, automaton, request->input, &options);
    trace->details = decider_create(arena, trace);
    trace_evaluate(trace);
    return trace;
}

const ParserOps lr_parser = {.parse = parse};
