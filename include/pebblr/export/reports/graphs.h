/* The prefix automaton and the NFA of items as pictures, and as nodes and edges for DOT.
 *
 * Both return false, with an error and nothing written, for a graph too large to be a picture. DOT
 * takes any size. */
#pragma once

#include "pebblr/draw/panes/state_graph.h"
#include "pebblr/export/formats/report.h"

bool report_state_graph(Report *report, const Printer *printer, const Automaton *automaton,
                        StateDetail zoom, Diagnostics *diagnostics);
bool report_item_nfa(Report *report, const Printer *printer, Diagnostics *diagnostics);
