/* Draws the stack of a parse upright, one entry in a row, with the text that each stands for.
 *
 *     state  symbol                     stands for
 *            ↑ 5 more
 *        14  :=                         :=
 *        22  additive_expression        total      ┐
 *        27  +                          +          │ the handle
 *        40  multiplicative_expression  price * 2  ┘
 *
 * A bottom-up stack grows downward, so that it reads as the input does. For the same reason a
 * top-down one has its top first. A picture costs what is in sight. */
#pragma once

#include "pebblr/draw/panes/parse/trace.h"
#include "pebblr/explain/parse/source.h"

/* What holds for every step of a trace, so that the columns stay put. */
typedef struct {
    int state_width; /* or that of the precedence relations; 0 if there are neither */
    int symbol_width;
    int value_width; /* 0 if the grammar has no attributes */
    int least_width, full_width;
    int full_height;
} StackColumns;

StackColumns stack_columns(const Printer *printer, const Trace *trace);
/* The state of an entry, or of the bottom for NO_NODE; ✗ where the stack has left the automaton. */
const char *say_entry_state(const Printer *printer, const Trace *trace, NodeId node);
/* The text of the handle that may be shown; empty if there is none. */
TokenRange stack_handle_tokens(Arena *scratch, const TraceCursor *cursor);
void draw_stack(Canvas canvas, const Printer *printer, const TraceCursor *cursor,
                const StackColumns *columns);
