#include "pebblr/parse/parser.h"

static const ParserOps *const parsers[PARSER_KIND_COUNT] = {
    [PARSER_LR] = &lr_parser,
    [PARSER_PRECEDENCE] = &precedence_parser,
    [PARSER_LL] = &ll1_parser,
    [PARSER_EARLEY] = &earley_parser,
};

const Trace *trace_parse(Arena *arena, const ParseRequest *request, Diagnostics *diagnostics)
{
    return parsers[method_info(request->method)->parser]->parse(arena, request, diagnostics);
}

bool parser_takes_grammar(Arena *arena, Method method, const Grammar *grammar,
                          Diagnostics *diagnostics)
{
    const ParserOps *parser = parsers[method_info(method)->parser];
    return !parser->takes_grammar || parser->takes_grammar(arena, grammar, diagnostics);
}
