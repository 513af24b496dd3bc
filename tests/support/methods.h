/* Parses by any method, through trace_parse(). */
#pragma once

#include "parsing.h"

#include "pebblr/parse/parser.h"

/* NULL after an error. */
static inline const Trace *parsing_with_choices(Arena *arena, const Grammar *grammar, Method method,
                                                SymbolList tokens, Choices choices)
{
    ParseRequest request = {.analysis = analysis_create(arena, grammar, &DEFAULT_BUDGET),
                            .method = method,
                            .input = input_from_terminals(arena, grammar, tokens),
                            .choices = choices};
    return trace_parse(arena, &request, &(Diagnostics){.arena = arena});
}

/* Parses space-separated terminals. */
static inline const Trace *parsing_by_method(Arena *arena, const Grammar *grammar, Method method,
                                             const char *text)
{
    return parsing_with_choices(arena, grammar, method, fixture_symbols(arena, grammar, text),
                                (Choices){0});
}

/* The rules that the parser applies, in order. */
static inline RuleList parsing_rules(Arena *arena, const Trace *trace)
{
    VEC(RuleId) rules = {0};
    for (size_t step = 0; step < trace_last_step(trace); step++)
        if (trace_next_rule(trace, step) != NO_RULE)
            VEC_PUSH(arena, &rules, trace_next_rule(trace, step));
    return (RuleList){.ids = rules.items, .count = rules.count};
}

/* The same as "4 3 1". */
static inline const char *parsing_rules_used(Arena *arena, const Trace *trace)
{
    RuleList rules = parsing_rules(arena, trace);
    Text text = {.arena = arena};
    for (size_t i = 0; i < rules.count; i++)
        text_add_separated(&text, " ", text_format(arena, "%d", rules.ids[i]));
    return text_string(&text);
}
