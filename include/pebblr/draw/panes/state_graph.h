/* The prefix automaton as a graph: node n is state n, and the edges come in the order in which the
 * construction finds them. */
#pragma once

#include "pebblr/draw/graph/graph.h"
#include "pebblr/explain/lr/state_conflicts.h"
#include "pebblr/explain/printer.h"

/* What a state's box shows, from the most to the least. */
typedef enum { DETAIL_ITEMS, DETAIL_KERNELS, DETAIL_NUMBERS, DETAIL_COUNT } StateDetail;

typedef enum { MARK_REDUCES, MARK_ACCEPTS, MARK_CONFLICT, STATE_MARK_COUNT } StateMarkKind;

/* What stands after a state's name. */
typedef struct {
    Role role;
    const char *glyph;
    const char *note;    /* one word, for the border of its box */
    const char *meaning; /* for a legend */
} StateMark;

StateMark state_mark(StateMarkKind kind, bool ascii);

/* The kernel, and with DETAIL_ITEMS the closure too. */
ItemSet state_items_at(Arena *arena, const Automaton *automaton, StateId state, StateDetail detail);

/* The graph's strings live in the printer's arena. */
Graph state_graph(const Printer *printer, const Automaton *automaton, StateDetail detail);
GraphNode state_node(const Printer *printer, const StateConflicts *conflicts, StateId state,
                     StateDetail detail);

/* Whether the automaton is small enough to show whole on a screen that pans. */
bool state_graph_is_showable(const Automaton *automaton);

/* The room that a layout was made for. It also serves rooms that are a row or two lower or higher,
 * so that a graph does not jump when a long sentence takes those rows. */
typedef struct {
    int width, height;
} GraphRoom;

/* Makes `room` the canvas's size unless it serves that size already. True if it changed. */
bool graph_room_update(GraphRoom *room, Canvas canvas);

/* Keeps the layouts of one automaton from one frame to the next, in a child of `arena`. */
typedef struct StateGraphs StateGraphs;

StateGraphs *state_graphs_create(Arena *arena, const Automaton *automaton);
/* For a low pane: even a small graph then wraps if it does not fit. Call it before any layout. */
void state_graphs_always_wrap(StateGraphs *graphs);
/* For the size of `room`: whole if it can be, else as graph_for_window() makes it. It stays valid
 * until another size is asked for. */
const GraphLayout *state_graphs_layout(StateGraphs *graphs, const Printer *printer, Canvas room,
                                       StateDetail detail);
/* The layout last given for that detail, with an item of one state lit. In the printer's arena. */
const GraphLayout *state_graphs_light_item(const StateGraphs *graphs, const Printer *printer,
                                           StateDetail detail, StateId state, ItemId item);
/* The most detail at which the whole graph fits `room`, or DETAIL_COUNT if there is none. */
StateDetail state_graphs_fitting_detail(StateGraphs *graphs, const Printer *printer, Canvas room);

/* Fills the canvas with a showable automaton, in as much detail as fits, with `focus` in sight. */
void state_graphs_show(StateGraphs *graphs, const Printer *printer, Canvas canvas,
                       const GraphMarks *marks, StateId focus);

/* Lights the states of a path and the edges between them, and selects its last state. */
GraphMarks state_graph_path_marks(Arena *arena, const Graph *graph, StateList path);
/* state_graphs_show() with those marks. */
void state_graphs_show_path(StateGraphs *graphs, const Printer *printer, Canvas canvas,
                            StateList path);
