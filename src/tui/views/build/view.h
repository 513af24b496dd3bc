/* The Build view of the pebble method and the LR methods: its state, and the parts that draw it. */
#pragma once

#include "pebblr/draw/panes/items.h"
#include "pebblr/draw/panes/state_graph.h"
#include "pebblr/explain/lr/construction.h"
#include "pebblr/explain/lr/merging.h"
#include "tui/view.h"

typedef enum { SHOW_ALL, SHOW_ITEM_SETS, SHOW_GRAPH, SHOW_COUNT } BuildPanes;

/* Each place for the graph keeps layouts of its own. */
typedef enum { GRAPH_BELOW, GRAPH_BESIDE, GRAPH_LECTURE, GRAPH_ALONE, GRAPH_PLACES } GraphPlace;

typedef struct {
    Arena *arena;
    const Automaton *automaton;
    BuildCursor cursor;
    BuildPanes panes;
    bool long_names; /* as printer_has_long_names() says */

    /* Of all steps, so that the panes keep their size. */
    int item_width, symbol_width;
    int set_height, shared_set_height; /* with a row for each item, and with shared left sides */
    PaneSize rules_least, rules_full;
    int core_item_width; /* of the longest item without its lookaheads */
    StateGraphs *graphs[GRAPH_PLACES];
    Point graph_scroll;
    bool scrolled; /* by the user since the last step, so the lists do not follow the action */
    size_t source_top, set_top;

    bool shows_merging;
    const Merging *merging; /* NULL until first shown */
    StateGraphs *canonical_graphs, *merged_graphs;
    int core_rows, core_width; /* of the largest core that is merged */
    int column_width;          /* of the widest lookaheads of a merged item, or of their title */
    size_t merge_step;         /* 0 before the first merge; one past the last is the summary */
} BuildView;

void build_measure(BuildView *view, const Printer *printer);
/* Whether every list in a pane of that width shares left sides, so that none changes its form as it
 * grows. Among short names only a list that must does so. */
bool build_lists_share(const BuildView *view, int width);
void build_draw(BuildView *view, Frame *frame, bool presenting);

/* The panes, each in an area of the frame's body. */
void build_draw_source(BuildView *view, Frame *frame, const BuildStep *step, Rect area);
const char *build_source_title(const Printer *printer, const BuildStep *step);
/* What the lists of the source and of the set have in common. */
ItemList build_item_list(const BuildView *view, const Frame *frame, ItemSet set, Canvas canvas);
/* For a page: the kernel and the closure, with nothing left out. */
const char *build_items_page(const Printer *printer, const Automaton *automaton, ItemSet set,
                             int width);
void build_draw_set(BuildView *view, Frame *frame, const BuildStep *step, Rect area);
void build_draw_rules(Frame *frame, const BuildStep *step, Rect area);
void build_draw_lookaheads(const BuildView *view, Frame *frame, const BuildStep *step, Rect area);
void build_draw_work_list(Frame *frame, const BuildStep *step, Rect area);
void build_draw_automaton(BuildView *view, Frame *frame, const BuildStep *step, GraphPlace place,
                          Rect area);
/* The closest zoom at which that pane holds the whole graph, or DETAIL_COUNT. */
StateDetail build_graph_detail(BuildView *view, Frame *frame, GraphPlace place, Rect area);

/* False, with a message, if an automaton that it needs cannot be built. */
bool merge_begin(App *app, BuildView *view);
/* Whether the step shows one merge, and not the beginning or the summary. */
bool merge_is_under_way(const BuildView *view);
bool merge_move(BuildView *view, Motion motion);
/* For a page: the two sides of the merge and the result, with nothing left out. */
const char *merge_page(const BuildView *view, const Printer *general, int width);
void merge_measure(BuildView *view, const Printer *printer);
/* The core of a merge, and its lookaheads before and after. */
void merge_draw_core(BuildView *view, Frame *frame, const Printer *printer, Merge merge, Rect area);
/* The rows for the largest core, with its title. */
int merge_core_rows(const BuildView *view, int width);
void merge_draw(BuildView *view, Frame *frame);
void merge_report(const BuildView *view, const Printer *printer, Report *report);
