/* Says the configurations and moves of a parse. Stacks are said bottom first, as a bottom-up
 * parser has them; steps.h has each method's own notation.
 *
 * `most` bounds the symbols said on each side of the pebble, and … stands for the others, so that
 * a line costs the same however long the input is. */
#pragma once

#include "pebblr/explain/printer.h"
#include "pebblr/parse/lr/stacks.h"

/* "rule", or "useful rule" if the nonterminal has a useless one, of which a claim about all its
 * rules does not hold. NO_SYMBOL stands for every nonterminal. */
const char *word_rule(const Grammar *grammar, SymbolId nonterminal);

/* A stack symbol or a leaf; one that recovery made up stands in ⟨ ⟩. */
const char *say_node(const Printer *printer, const Trace *trace, NodeId node);
/* "E + T", or ε. */
const char *say_stack(const Printer *printer, const Stacks *stacks, Stack stack, size_t most);
/* "0 E 1 + 6 T 9". The top `handle` symbols are marked as the handle. */
const char *say_stack_with_states(const Printer *printer, const Trace *trace, size_t step,
                                  size_t most, size_t handle);
/* "* id #": what stands right of the pebble. */
const char *say_rest(const Printer *printer, const Trace *trace, size_t step, size_t most);
/* "E + T • * id #" */
const char *say_configuration(const Printer *printer, const Trace *trace, size_t step, size_t most,
                              size_t handle);
/* "E • #", where every successful parse ends. */
const char *say_goal_configuration(const Printer *printer);
/* "E + T * id": the sentential form, without the pebble and an added end marker. */
const char *say_form(const Printer *printer, const Trace *trace, size_t step, size_t most,
                     size_t handle);
/* The length of the handle that the next step reduces; 0 if it reduces none. */
size_t handle_length(const Trace *trace, size_t step);

/* "shift *", "reduce E → T", "match id", "expand E → T" or "accept", for a move that could be made
 * at the step. */
const char *say_move(const Printer *printer, const Trace *trace, size_t step, Move move);
/* What the parser does at the step: a move, "skip +", "error", "conflict" and so on. */
const char *say_next_action(const Printer *printer, const Trace *trace, size_t step);

/* A token as a sentence names it: "*", "id (x)", or "the end of the input". */
const char *say_token(const Printer *printer, const Trace *trace, size_t position);
/* "Syntax error at token 3: * cannot come after id +. Expected ( or id." */
const char *say_error(const Printer *printer, const Trace *trace, const ParseError *error,
                      size_t most_expected);
/* The input round a position with the token there marked, as one line. */
const char *say_error_place(const Printer *printer, const Trace *trace, size_t position,
                            size_t most);
