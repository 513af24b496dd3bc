/* The prefix automaton and the NFA of items as pictures, and as nodes and edges for DOT.
 *
 * Both return false, with an error and nothing written, for a graph too large to be a picture. DOT
 * takes any size. */
#pragma once

#include "pebblr/draw/state_graph.h"
#include "pebblr/export/report.h"

bool report_state_graph(Report *report, const Voice *voice, const Automaton *automaton, Zoom zoom,
                        Diagnostics *diagnostics);
bool report_item_nfa(Report *report, const Voice *voice, Diagnostics *diagnostics);
