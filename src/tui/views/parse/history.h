/* The panes of the Parse view that show the steps so far: trace, derivation and tree. */
#pragma once

#include "pebblr/draw/layout.h"

typedef struct ParseScreen ParseScreen;

/* ParseView.history */
typedef struct {
    size_t trace_top;
} ParseHistory;

/* With `swaps` the title says that d shows the other in its place. */
void history_show_trace(const ParseScreen *screen, Rect area, bool swaps);
void history_show_derivation(const ParseScreen *screen, Rect area, bool swaps);
void history_show_tree(const ParseScreen *screen, Rect area);
int history_tree_width(const ParseScreen *screen, Rect area, PaneNeed need);
