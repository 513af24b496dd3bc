/* The trees of an input, shared in Earley's chart: counts them without listing them, and takes
 * any one out. The forest lives in the arena that it was made in. */
#pragma once

#include "pebblr/parse/earley/parser.h"
#include "pebblr/parse/trace.h"

#define MAX_EXACT_TREES ((uint64_t)1 << 53)

enum { ENDLESS_TREES_OFFERED = 100, MAX_TREE_NODES = 2000000 };

/* "Many" is more than MAX_EXACT_TREES. */
typedef enum { TREES_COUNTED, TREES_MANY, TREES_INFINITE } TreeCountKind;

typedef struct {
    TreeCountKind kind;
    /* How many can be taken out: all of them if they are counted. */
    uint64_t count;
} TreeCount;

typedef struct Forest Forest;

/* NULL, with an error, past the limit on work or when the budget says stop. */
Forest *forest_create(Arena *arena, const Chart *chart, const Budget *budget,
                      Diagnostics *diagnostics);

TreeCount forest_count(const Forest *forest);

/* The tree of that index, as the trace of shifts and reductions that builds it. Of infinitely many,
 * those that go round a cycle least come first. NULL if it has more than MAX_TREE_NODES. */
Trace *forest_tree(Arena *arena, Forest *forest, uint64_t index);
