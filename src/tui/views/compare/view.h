/* :compare M1 M2 runs two methods on one input together, and stands where they first differ. */
#pragma once

#include "pebblr/draw/panes/parse/trace.h"
#include "pebblr/explain/parse/comparison.h"
#include "tui/view.h"

typedef struct {
    ParseComparison comparison;
    const char *problem; /* why there is none, or NULL */
    Derivation derivations[2];
    size_t step;
    size_t trace_tops[2];
    bool long_names; /* as printer_has_long_names() says */
    bool revealed;   /* while moves are held back, those of this step have been shown */
    bool swapped;    /* traces in place of the trees, where there is no room for both */
} CompareView;

/* Draws both parsers at the view's step. With `secret` nothing gives their next moves away. */
void compare_draw_parsers(App *app, CompareView *view, Frame *frame, bool secret);
