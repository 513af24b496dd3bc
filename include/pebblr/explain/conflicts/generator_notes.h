/* Where the generator that a file was written for would count or recover otherwise than pebblr.
 * Each function adds to the diagnostics only what applies to this table or parse. */
#pragma once

#include "pebblr/parse/trace.h"

/* A note on states that precedence cuts off, and a warning for each rule whose own %expect is
 * wrong. The automaton has an LR table. */
void note_counting_differences(const Automaton *automaton, Diagnostics *diagnostics);

/* Notes on default reductions, on yyerrok without an end, and on other tools' recovery. */
void note_recovery_differences(const Trace *trace, Diagnostics *diagnostics);
