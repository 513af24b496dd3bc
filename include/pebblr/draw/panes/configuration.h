/* Draws one configuration of a parse, under what happens next. What does not fit scrolls with the
 * pebble. A style says where the symbols stand, and each kind of parser has its own. */
#pragma once

#include "pebblr/draw/panes/trace.h"

typedef struct ConfigurationStyle {
    struct ConfigurationLayout (*lay_out)(const Printer *printer, const TraceCursor *cursor,
                                          struct ConfigurationStyle style);
    bool large; /* for lectures: each symbol in a box */
    int for_width;
    /* For a path. */
    int arrow;  /* the least length of an arrow; with 0 each state stands under its symbol */
    int gap;    /* between the tokens still to read */
    int margin; /* on the left */
} ConfigurationStyle;

/* Over the automaton's path, which is the parser's stack. It is the roomiest style in which every
 * step of the trace fits, so that nothing jumps between steps.
 *
 *                E          +          T      •    *    id    #
 *         q1 ──────▶ q2 ──────▶ q7 ──────▶ q10
 */
ConfigurationStyle path_style(const Printer *printer, const Trace *trace, int width, bool large);

/* With the precedence relations between the terminals.
 *
 *         $ ⋖ E + ⋖ E   *   E • ⋗ $
 *                   └─ handle ┘
 */
ConfigurationStyle relations_style(const Printer *printer, const Trace *trace, int width,
                                   bool large);

/* With a top-down parser's stack over the input that it predicts.
 *
 *         id + •  T   E'  $   stack
 *         id + •  id  $       input
 */
ConfigurationStyle prediction_style(const Printer *printer, const Trace *trace, int width,
                                    bool large);

int configuration_height(const Trace *trace, bool large);

/* With `progress` under 1 it shows the move from the step before, that far done: the pebble slides
 * over the token, or the handle collapses into the left side. */
void draw_configuration(Canvas canvas, const Printer *printer, const TraceCursor *cursor,
                        ConfigurationStyle style, double progress);
