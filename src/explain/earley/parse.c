/* Says the moves that build Earley's first tree, for a comparison with another method. */
#include "pebblr/explain/parse/steps.h"

enum { EXPECTED_NAMED = 6 };

static const char *say_reason(const Printer *printer, const Trace *trace, size_t step)
{
    if (step == trace_last_step(trace) && trace->errors.count > 0)
        return say_error(printer, trace, trace->errors.items, EXPECTED_NAMED);
    if (trace->result != RESULT_ACCEPTED)
        return "Earley's parser follows every possibility at once, and some item allows this "
               "token.";
    return "Earley's parser follows every possibility at once and never has to choose. These are "
           "the moves that build its first tree.";
}

const ParserWords earley_words = {
    .stack = say_stack_with_states, .form = say_form, .why = say_reason, .one_reason = true};
