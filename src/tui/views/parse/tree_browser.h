/* Selects the nodes of the Parse view's tree, and folds and unfolds its outline.
 *
 * Until a node is selected, the outline unfolds as far as its pane allows. From then on it stays as
 * the user has it. Its memory lies under the trace's arena. */
#pragma once

#include "pebblr/draw/outline.h"
#include "pebblr/explain/parse/source.h"
#include "tui/command.h"

typedef struct ParseScreen ParseScreen;

typedef struct {
    Arena *arena;
    size_t step, selected; /* it holds while the view's step and Derivation.selected are these */
    BitSet *unfolded, *whole_chains;
    TreeOutline outline;
    size_t line, top;
} TreeBrowser;

/* Selects the next node down (1) or up (-1): in the outline, or else in the derivation. */
bool tree_select(App *app, void *state, int direction);
/* Draws the outline as the user has folded it. It has no lines if there is no such one. */
OutlinePicture tree_browser_draw(const ParseScreen *screen, Canvas canvas);

/* The tokens of the selected node; none if nothing is selected. */
TokenRange tree_selected_tokens(const ParseScreen *screen);
/* The sentence and the first hints while a node is selected. */
const char *tree_say_selected(const ParseScreen *screen);
void tree_hint_at_selected(const ParseScreen *screen);

bool tree_run_node(App *app, void *state, const char *argument);
bool tree_run_fold(App *app, void *state, const char *argument);
bool tree_run_unfold_all(App *app, void *state, const char *argument);

enum { TREE_COMMAND_COUNT = 3 };

#define TREE_COMMANDS                                                                              \
    {.name = "node",                                                                               \
     .argument = "STEP",                                                                           \
     .summary = "select the node that a step makes",                                               \
     .run = tree_run_node},                                                                        \
        {.name = "fold",                                                                           \
         .argument = "[STEP]",                                                                     \
         .keys = "f",                                                                              \
         .summary = "fold or unfold a node of the outline",                                        \
         .run = tree_run_fold},                                                                    \
    {                                                                                              \
        .name = "unfold-all", .keys = "F", .summary = "unfold all under it, or fold it all again", \
        .run = tree_run_unfold_all                                                                 \
    }
