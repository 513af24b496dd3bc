/* A whole parse that passes through a cell of the table, made from what a search found. It lives in
 * the arena given.
 *
 * Two of them for different actions of the cell are a unifying counterexample if they have the same
 * sentence, and else a nonunifying one. */
#pragma once

#include "pebblr/counterexample/search.h"

typedef struct {
    const Trace *trace;
    size_t step;    /* the configuration at which the cell is used */
    bool overruled; /* some other move of it is one that a precedence declaration forbids */
} Counterexample;

/* Gives each symbol of the path's prefix a small tree, and then makes the moves of that parser. */
const Counterexample *counterexample_from_path(Arena *arena, CostTable *costs,
                                               const SearchPath *path, int parser);

enum { QUICK_EXAMPLE_STEPS = 10000 };

/* A short parse that takes this action in the cell, or NULL. */
const Counterexample *counterexample_for_action(Arena *arena, CostTable *costs,
                                                const TableCell *cell, Action action, size_t steps);

SymbolList counterexample_sentence(Arena *arena, const Counterexample *example);
/* The symbols on the stack when the cell is used. */
SymbolList counterexample_prefix(Arena *arena, const Counterexample *example);
/* Whether they are two different trees of one sentence. */
bool counterexamples_unify(const Counterexample *a, const Counterexample *b);
/* The tokens read before the cell is used. */
size_t counterexample_position(const Counterexample *example);
/* The node that the cell's reduction makes, or the leaf that it shifts; the root if it accepts. */
NodeId counterexample_node(const Counterexample *example);
