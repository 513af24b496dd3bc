/* Where the symbols of one configuration stand. Only draw/panes/configuration.c needs this. */
#pragma once

#include "pebblr/draw/panes/configuration.h"

typedef struct {
    int64_t identity; /* the same for a token before and after its shift */
    const char *label;
    const char *under; /* a stack entry's state, or what was typed for a token; may be NULL */
    int x, width;      /* of the label, with its box if it has one */
    int arrow_x, under_x;
    bool in_handle;
} SymbolBox;

typedef VEC(SymbolBox) SymbolBoxes;

typedef struct {
    const char *first_state;
    int first_state_x;
    SymbolBoxes stack, rest;
    int pebble_x;
    size_t hidden_left, hidden_right;
    int end; /* the column after the last symbol */
} ConfigurationLayout;

ConfigurationLayout configuration_layout(const Printer *printer, const Moment *moment,
                                         ConfigurationStyle style);
