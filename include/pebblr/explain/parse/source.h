/* Says what a node of a parse stands for: the text that the user wrote. Each costs in proportion to
 * the width asked for. Strings live in the printer's arena. */
#pragma once

#include "pebblr/explain/printer.h"
#include "pebblr/parse/trace.h"

/* The tokens at the positions `first` … `end - 1`. */
typedef struct {
    size_t first, end;
} TokenRange;

/* The tokens under a node, with any that recovery threw away among them. Of a top-down parse, those
 * that have been matched by the step. */
TokenRange node_tokens(const Trace *trace, size_t step, NodeId node);
/* The step that made the node; in a top-down parse, that pushed it. */
size_t node_step(const Trace *trace, NodeId node);

/* What was typed for a token; for an end marker that was not typed, its name. */
const char *say_token_text(const Printer *printer, const Input *input, size_t position);
/* Whether that is just the terminal's name or alias, so that one of the two need not be shown. */
bool token_is_its_name(const Printer *printer, const Input *input, size_t position);
/* "for price in … end", in at most `width` columns and with no token cut; or ε. */
const char *say_tokens_text(const Printer *printer, const Input *input, TokenRange tokens,
                            int width);
/* The same for a node. A leaf that recovery made up has no text, and says so. */
const char *say_node_text(const Printer *printer, const Trace *trace, size_t step, NodeId node,
                          int width);
