/* All the classes that pebblr can place a grammar in, with precedence declarations ignored. */
#pragma once

#include "pebblr/explain/printer.h"
#include "pebblr/lr/classify.h"

enum { LR_CLASS_COUNT = 4 };

typedef struct {
    Method method; /* that the class is named after */
    ClassAnswer answer;
} LrClass;

typedef struct {
    LrClass lr[LR_CLASS_COUNT]; /* LR(0), SLR(1), LALR(1), LR(1) */
    SmallestK smallest;
    bool ll1, operator_precedence;
    Membership ambiguous; /* CLASS_IN needs two trees, and CLASS_OUT a proof */
} Classes;

/* False, with an error, if a limit leaves one of the four LR classes open. `method` is the one in
 * use. */
bool classes_find(Arena *arena, Analysis *analysis, Method method, Classes *classes,
                  Diagnostics *diagnostics);

/* The proof, as a clause. */
const char *say_why_unambiguous(Arena *arena, SmallestK smallest);
/* Each is a clause that says why not. */
const char *say_class_example(const Printer *printer, ClassAnswer answer);
/* The same, but under the pebble method in its terms, and with no number that would be taken for
 * one of its states. */
const char *say_class_example_in_view(const Printer *printer, ClassAnswer answer);
const char *say_why_not_ll1(const Printer *printer);
const char *say_why_not_operator_precedence(const Printer *printer);
