/* Puts a cause of conflicts and its cures into words. The printer must be that of the table, and
 * the strings live in its arena. */
#pragma once

#include "pebblr/counterexample/cure/cure.h"
#include "pebblr/explain/printer.h"

/* "89 cells, 6 causes" */
const char *say_causes_count(const Printer *printer, const Causes *causes);
/* "The LALR(1) table has conflicts in 4 cells, from 2 causes: 4 ambiguous." `counts` is by
 * ConflictVerdict. */
const char *say_verdict_counts(const Printer *printer, const Causes *causes, const size_t *counts);
/* "line 140", "lines 12 and 30": of the rules that are reduced. */
const char *say_cause_lines(const Printer *printer, const Cause *cause);
/* "reduce E → E + E, or shift + or *" */
const char *say_cause(const Printer *printer, const Automaton *automaton, const Cause *cause);
/* The same on several lines: one for each rule, and one for the rest. */
Strings say_cause_in_parts(const Printer *printer, const Automaton *automaton, const Cause *cause);
/* The same on one line, with whole symbols left out until it fits or only one is left. */
const char *say_cause_within(const Printer *printer, const Automaton *automaton, const Cause *cause,
                             int width);
/* "state 7 on + *; state 8 on +". Past `most` cells the others are counted. */
const char *say_cells(const Printer *printer, const Automaton *automaton, CellList cells,
                      size_t most);
/* "✗ By default Yacc shifts, and so rejects the sentence: a b" */
const char *say_default(const Printer *printer, const Cause *cause, const Loss *loss);
/* The same for a loss that was found, with these words for the sentence. */
const char *say_default_rejects(const Printer *printer, const Cause *cause, const char *sentence);
/* "✗ Yacc's default loses a b", for a loss that was found. */
const char *say_loss_briefly(const Printer *printer, const Loss *loss, int width);
/* Why the advice has no cure, or no harmless one. NULL if it has. */
const char *say_no_cure(const Printer *printer, const Advice *advice);

/* "The shift wins" */
const char *say_cure_name(const Advice *advice, const Cure *cure);
/* "9 cells settled, none flipped" */
const char *say_cure_effect(const Printer *printer, const Causes *causes, const Cure *cure);
/* "%left + before line 1": all of its changes, or just how many if they do not fit `width`. */
const char *say_changes(const Printer *printer, const Cure *cure, int width);
/* "loses the sentence: a b". NULL for a harmless cure. */
const char *say_cure_harm(const Printer *printer, const Cure *cure);

/* What a cure adds and does, a fact a line. They may be wider than `width`, which only tells
 * whether the places fit beside the changes. At most `most_cells` flipped cells are named. */
Strings say_cure_facts(const Printer *printer, const Automaton *automaton, const Cure *cure,
                       int width, size_t most_cells);

/* Adds the text as lines of at most `width` columns. Those after the first are indented more. */
void printer_add_wrapped(const Printer *printer, Strings *lines, int indent, int width,
                         const char *text);
