#include "pebblr/explain/parse/steps.h"

enum { VALUE_BYTES = 60 };

const ParserWords *trace_words(const Trace *trace)
{
    static const ParserWords *const words[PARSER_KIND_COUNT] = {
        [PARSER_LR] = &lr_words,
        [PARSER_PRECEDENCE] = &precedence_words,
        [PARSER_LL] = &ll1_words,
        [PARSER_EARLEY] = &earley_words,
    };
    return words[method_info(trace->method)->parser];
}

bool trace_has_columns(const Trace *trace)
{
    return method_info(trace->method)->table != TABLE_TRANSITIONS;
}

const char *say_step_stack(const Printer *printer, const Trace *trace, size_t step, size_t most)
{
    return trace_words(trace)->stack(printer, trace, step, most, 0);
}

const char *say_step_why(const Printer *printer, const Trace *trace, size_t step)
{
    return trace_words(trace)->why(printer, trace, step);
}

const char *say_step_briefly(const Printer *printer, const Trace *trace, size_t step)
{
    const ParserWords *words = trace_words(trace);
    return (words->briefly ? words->briefly : words->why)(printer, trace, step);
}

const char *say_step_sum(const Printer *printer, const Trace *trace, size_t step)
{
    if (step == trace_last_step(trace) || trace_step(trace, step + 1)->kind != STEP_REDUCE)
        return NULL;
    NodeId node = trace_rule_node(trace, step + 1);
    const char *sum = values_sum(printer->arena, trace->values, node);
    Role role = values_failure(trace->values) == node ? ROLE_BAD : ROLE_VALUE;
    return sum ? styled(printer->arena, role, sum) : NULL;
}

const char *say_root_value(const Printer *printer, const Trace *trace)
{
    NodeId failure = values_failure(trace->values);
    if (failure != NO_NODE)
        return say(
            printer, " It has no value: %s.",
            styled(printer->arena, ROLE_BAD, values_sum(printer->arena, trace->values, failure)));
    Value value = values_of(trace->values, trace->root);
    if (value.kind == VALUE_NONE)
        return "";
    return say(printer, " Its value is %s.",
               styled(printer->arena, ROLE_VALUE, value_shown(printer->arena, value, VALUE_BYTES)));
}
