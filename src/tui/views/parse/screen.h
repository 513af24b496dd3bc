/* Lays out the panes of the Parse view. The configuration stands on one line where that suits it.
 * Otherwise it is upright: a Source pane with the pebble in it, and a Stack pane. */
#pragma once

#include "pebblr/draw/layout.h"

typedef struct ParseScreen ParseScreen;

/* ParseView.form */
typedef struct {
    bool upright;
    bool browsed; /* the user has turned to the tree or the derivation */
} ParseForm;
