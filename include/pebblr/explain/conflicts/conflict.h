/* Puts a conflict into words. The printer must be that of the conflict's own method, or give names
 * to the states of its table. The strings live in its arena. */
#pragma once

#include "pebblr/counterexample/conflict.h"
#include "pebblr/explain/printer.h"

/* "ambiguous", as JSON and CSV have it. */
const char *conflict_verdict_name(ConflictVerdict verdict);

/* "shift or reduce?" */
const char *say_conflict_question(const Conflict *conflict);
/* "Ambiguous: a + a + a has two trees.", in about `width` columns if a shorter form helps. */
const char *say_conflict_verdict(const Printer *printer, const Conflict *conflict, int width);
/* "E + E • + a $": where the parser stands, with as much of the input as the examples share. Two
 * places that do not fit one line get a line each.
 * Here and below, … stands for the symbols that `width` columns have no room for. */
const char *say_conflict_place(const Printer *printer, const Conflict *conflict, int width);
/* The last symbols of a prefix. */
const char *say_prefix_within(const Printer *printer, SymbolList prefix, int width);
/* What lies behind the verdict, in a sentence or two. A rule or a prefix of more than `quoted`
 * columns is only pointed at: "this rule". */
const char *say_conflict_cause(const Printer *printer, const Conflict *conflict, int quoted);

enum { QUOTE_ALL = INT16_MAX };

/* "shift", and the item that calls for it in its example: "E → E • + E". */
const char *say_conflict_action(const Printer *printer, const Conflict *conflict, size_t index);
const char *say_conflict_item(const Printer *printer, const Conflict *conflict, size_t index,
                              int width);
/* For where the item does not follow: several reductions are told apart by their rules' numbers. */
const char *say_conflict_action_apart(const Printer *printer, const Conflict *conflict,
                                      size_t index);
/* As say_item(), but S' → S • is "S • #" under a method that adds no start rule. */
const char *say_conflicting_item(const Printer *printer, ItemId item);
/* What sets the action's example apart, "groups to the left"; or NULL. */
const char *say_example_remark(const Printer *printer, const Conflict *conflict, size_t index);
/* Why the action has no example. With `shows_elsewhere` it leads up to the one of another state. */
const char *say_missing_example(const Printer *printer, const Conflict *conflict, size_t index,
                                bool shows_elsewhere);
/* "a + a + a". Past `most` tokens, … stands for those in the middle. */
const char *say_sentence(const Printer *printer, SymbolList sentence, size_t most);
/* "a + a • + a". Past `most` tokens on a side, … stands for the rest. */
const char *say_counterexample(const Printer *printer, const Counterexample *example, size_t most);
