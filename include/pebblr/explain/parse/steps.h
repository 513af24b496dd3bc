/* Says a step of a parse in the terms of its method. Each kind of parser has one row of words,
 * which stands with that method's other words. Strings live in the printer's arena, and `most`
 * bounds the symbols said, as in configuration.h. */
#pragma once

#include "pebblr/explain/parse/configuration.h"

typedef struct {
    /* "0 E 1 + 6", "$ ⋖ E +" or "T E' $". The top `handle` symbols may be marked. */
    const char *(*stack)(const Printer *printer, const Trace *trace, size_t step, size_t most,
                         size_t handle);
    /* The sentential form, likewise. */
    const char *(*form)(const Printer *printer, const Trace *trace, size_t step, size_t most,
                        size_t handle);
    /* Why the parser goes on as it does at the step, or why it ends there. */
    const char *(*why)(const Printer *printer, const Trace *trace, size_t step);
    /* The same beside a pane that shows the move whole. It repeats no rule and no list of tokens,
     * and so stays short with long names. May be NULL. */
    const char *(*briefly)(const Printer *printer, const Trace *trace, size_t step);
    /* The moves open at a conflict, in the order of Choices; else none. NULL if it takes none. */
    Strings (*choices)(const Printer *printer, const Trace *trace, size_t step);
    /* What a printed trace has between the stack and the input, and its heading. May be NULL. */
    const char *(*between)(const Printer *printer, const Trace *trace, size_t step);
    const char *between_heading;
    /* Stack and input are written on two lines, and not as one round the pebble. */
    bool two_lines;
    /* `why` is the same for every move, so slides leave it out. */
    bool one_reason;
} ParserWords;

extern const ParserWords lr_words, precedence_words, ll1_words, earley_words;

const ParserWords *trace_words(const Trace *trace);
/* Whether its steps are listed in columns, and not as configurations joined by ⊢. */
bool trace_has_columns(const Trace *trace);

const char *say_step_stack(const Printer *printer, const Trace *trace, size_t step, size_t most);
const char *say_step_why(const Printer *printer, const Trace *trace, size_t step);
const char *say_step_briefly(const Printer *printer, const Trace *trace, size_t step);
/* What the reduction to come computes: "$$ = 2 + 12 = 14"; or NULL. */
const char *say_step_sum(const Printer *printer, const Trace *trace, size_t step);
/* " Its value is 14.", what went wrong with it, or "". */
const char *say_root_value(const Printer *printer, const Trace *trace);
