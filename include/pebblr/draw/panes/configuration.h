/* Draws a configuration over the automaton's path, which is the parser's stack:
 *
 *                E          +          T      •    *    id    #
 *         q1 ──────▶ q2 ──────▶ q7 ──────▶ q10
 *
 * Above it stands what happens next. What does not fit scrolls with the pebble. */
#pragma once

#include "pebblr/draw/panes/trace.h"

typedef struct {
    bool large; /* for lectures: each symbol in a box */
    int arrow;  /* the least length of an arrow; with 0 each state stands under its symbol */
    int gap;    /* between the tokens still to read */
    int margin; /* on the left */
    int for_width;
} ConfigurationStyle;

/* The roomiest style in which every step of the run fits, so that nothing jumps between steps. */
ConfigurationStyle configuration_style(const Printer *printer, const Moment *moment, int width,
                                       bool large);
int configuration_height(bool large);

/* With `progress` under 1 it shows the move from the step before, that far done: the pebble slides
 * over the token, or the handle collapses into the left side. */
void draw_configuration(Canvas canvas, const Printer *printer, const Moment *moment,
                        ConfigurationStyle style, double progress);
