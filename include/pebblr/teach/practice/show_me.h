/* "Show me": what an answer is about, for the visualizer to go to. It points into the question or
 * the grade that it came from. */
#pragma once

#include "pebblr/parse/trace.h"
#include "pebblr/teach/grading/mistake.h"

/* The comments name the fields of ShowMe that each uses. */
typedef enum {
    SUBJECT_NONE,
    SUBJECT_FIRST,  /* how `symbol` gets into the First set of `nonterminal` */
    SUBJECT_FOLLOW, /* likewise */
    SUBJECT_ITEMS,  /* how the state of `task` is made, and `item` gets into it */
    SUBJECT_ARROWS, /* those that leave the state of `task` */
    SUBJECT_ROW,    /* of the state of `task`, in the column of `symbol` */
    SUBJECT_PREFIX, /* the path that `prefix` takes through the automaton */
    SUBJECT_STEP,   /* `step` of `trace` */
    SUBJECT_CLASS   /* why the method `judged` has a conflict or none */
} Subject;

typedef struct {
    Subject subject;
    Method method; /* in whose terms it is shown */
    SymbolId nonterminal;
    SymbolId symbol; /* NO_SYMBOL for the whole set or row */
    ItemTask task;
    ItemId item; /* NO_ITEM for the whole state */
    SymbolList prefix;
    const Trace *trace;
    size_t step;
    Method judged;
} ShowMe;
