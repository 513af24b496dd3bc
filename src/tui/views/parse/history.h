/* The panes of the Parse view that show the steps so far: trace, derivation and tree. */
#pragma once

#include "pebblr/draw/layout.h"
#include "tui/views/parse/tree_browser.h"

typedef struct ParseScreen ParseScreen;

/* ParseView.history. It is zeroed when the trace is made again. */
typedef struct {
    size_t trace_top;
    PaneSize tree_size; /* of the inside of that pane when it was last drawn */
    TreeBrowser browser;
} ParseHistory;

/* With their names and sizes. The least ones are the same at every step. */
Pane history_trace_pane(const ParseScreen *screen);
Pane history_derivation_pane(const ParseScreen *screen);
Pane history_tree_pane(const ParseScreen *screen);

/* With `swaps` the title says that d shows the other in its place. */
void history_show_trace(const ParseScreen *screen, Rect area, bool swaps);
void history_show_derivation(const ParseScreen *screen, Rect area, bool swaps);
void history_show_tree(const ParseScreen *screen, Rect area);
int history_tree_width(const ParseScreen *screen, Rect area, PaneNeed need);
