/* One call of a subcommand: what was asked for, and what has been read for it. */
#pragma once

#include "cli/options.h"
#include "pebblr/export/formats/json.h"
#include "pebblr/lexer/input.h"
#include "pebblr/lr/automaton_cache.h"
#include "pebblr/teach/course/find_grammar.h"

typedef enum { STATUS_DONE = 0, STATUS_NO = 1, STATUS_TROUBLE = 2 } Status;

typedef struct {
    Arena *arena;
    const Options *options;
    const char *operand; /* the argument after GRAMMAR, or the only one, or NULL */

    /* For a subcommand that takes a grammar. */
    Source source;
    const Grammar *grammar;
    Analysis *analysis;
    Method method;
    Printer printer;
    /* About the grammar. Whatever is added is printed to standard error. */
    Diagnostics diagnostics;
    size_t diagnostics_printed;

    JsonWriter json;
    Report *report;
} Call;

bool call_wants_json(const Call *call);
/* Each opens the output when first called, so call it only once nothing can fail. The JSON object
 * starts with "method" and "end_marker" where they apply. */
JsonWriter *call_json(Call *call);
Report *call_report(Call *call);
/* Closes the output and prints the diagnostics that remain. */
Status call_finish(Call *call, Status status);

bool call_load_grammar(Call *call, const char *argument, Method usual);
/* The text of INPUT or --input-file. NULL after an error. */
const char *call_input_text(Call *call);
/* That text, scanned. NULL after an error. */
const Input *call_input(Call *call);
/* NULL after an error. */
const Automaton *call_automaton(Call *call, Method method);

void call_print_diagnostics(const Call *call, const Diagnostics *diagnostics);
/* Reports a mistake in the call itself. The hint may be NULL. Returns STATUS_TROUBLE. */
Status call_fail(Call *call, const char *hint, const char *format, ...) PRINTF_LIKE(3);
