/* Draws one configuration of a parse, under what happens next. What does not fit scrolls with the
 * pebble. A style says where the symbols stand, and each kind of parser has its own. */
#pragma once

#include "pebblr/draw/panes/parse/trace.h"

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

/* Whether the line is a good way to show the trace in that style. With long names every step must
 * fit whole. With short ones it may scroll, as long as each handle is in sight with the state under
 * it, its rule and the next token. It looks at some hundreds of steps, so keep the answer. */
bool configuration_suits(const Printer *printer, const Trace *trace, ConfigurationStyle style);

/* A moving cursor shows its move under the move's label: the pebble hops over the token, or the
 * handle collapses, the state under it lights up, and the left side's arrow grows from there. */
void draw_configuration(Canvas canvas, const Printer *printer, const TraceCursor *cursor,
                        ConfigurationStyle style);
