/* View 5 under Earley's method. Each step adds one item to the chart. The last step gives the
 * outcome, and from there the steps page through the trees. */
#pragma once

#include "pebblr/draw/panes/items.h"
#include "pebblr/draw/panes/parse/trace.h"
#include "pebblr/explain/earley/chart.h"
#include "tui/view.h"

typedef struct {
    Arena *arena;
    const Chart *chart;  /* NULL if there is no input, or past a limit */
    const char *problem; /* and why */
    Forest *forest;      /* NULL if the trees could not be counted */
    const size_t *rows_before;
    size_t step, last_step;
    bool revealed; /* the item that was held back has been shown */
    ItemWidths item_widths;
    bool long_names; /* as printer_has_long_names() says */
    size_t largest_set;

    Arena *rows_arena;
    ChartRows *rows; /* by set, as far as they have been asked for */
    size_t top;      /* of the newest set's pane */
    size_t rules_top;

    Arena *tree_arena;
    uint64_t tree;
    const Trace *trace; /* of that tree; NULL if it is too large */
    Derivation derivation;
    bool zoomed;
} EarleyView;

/* They stay valid until the next key. */
const ChartRows *earley_view_rows(EarleyView *view, size_t set);
/* The set of the step's item; the last set for the last step. */
size_t earley_view_set(const EarleyView *view);
uint64_t earley_view_tree_count(const EarleyView *view);
bool earley_view_shows_tree(const EarleyView *view);
/* Whether the step's item is the class's to guess. */
bool earley_view_is_secret(const App *app, const EarleyView *view);

/* One line for each way in which items come about, with `current` marked if it is not NULL. */
Strings earley_legend(const Printer *printer, const ChartRow *current);
void earley_view_draw(App *app, void *state, Frame *frame);
