/* A whole parse that passes through a cell of the table. It lives in the arena given. */
#pragma once

#include "pebblr/explain/twins.h"

typedef struct {
    const Run *run;
    size_t step;    /* the configuration at which the cell is used */
    bool overruled; /* some other move of it is one that a precedence declaration forbids */
} Witness;

/* Gives each symbol of the prefix a small tree, and goes on as the trail's parser did. */
const Witness *witness_from_trail(Arena *arena, Atlas *atlas, const Trail *trail, int parser);

enum { QUICK_EXAMPLE_STEPS = 10000 };

/* A short parse that takes this action in the cell, or NULL. */
const Witness *witness_for_action(Arena *arena, Atlas *atlas, const TableCell *cell, Action action,
                                  size_t steps);

SymbolList witness_sentence(Arena *arena, const Witness *witness);
/* The symbols on the stack when the cell is used. */
SymbolList witness_prefix(Arena *arena, const Witness *witness);
/* Whether they are two different trees of one sentence. */
bool witnesses_are_twins(const Witness *a, const Witness *b);
/* The tokens read before the cell is used. */
size_t witness_position(const Witness *witness);
/* The node that the cell's reduction makes, or the leaf that it shifts; the root if it accepts. */
NodeId witness_node(const Witness *witness);
