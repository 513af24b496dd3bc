/* A sheet of different practice questions on one grammar. It lives in the printer's arena. */
#pragma once

#include "pebblr/teach/practice/question.h"

enum { USUAL_WORKSHEET_QUESTIONS = 9, MAX_WORKSHEET_QUESTIONS = 200 };

typedef struct {
    uint64_t seed;
    VEC(const Question *) questions; /* by topic */
} Worksheet;

/* Takes the topics in turn until it has `count` questions, or the grammar offers no more. False,
 * with an error, if an automaton cannot be built. */
bool worksheet_make(const Printer *printer, Analysis *analysis, size_t count, Worksheet *sheet,
                    Diagnostics *diagnostics);
