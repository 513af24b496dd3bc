/* A relation on 0 … n - 1, and sets that flow along it. A zeroed Relation is empty. */
#pragma once

#include "pebblr/base/bitset.h"
#include "pebblr/base/vec.h"

typedef struct {
    int32_t from, to;
} Pair;

typedef VEC(Pair) Relation;

/* The relation by source: x is related to targets[starts[x]] … targets[starts[x + 1] - 1], in the
 * order in which the pairs were added. */
typedef struct {
    size_t count;
    uint32_t *starts;
    int32_t *targets;
} Adjacency;

Adjacency relation_index(Arena *arena, const Relation *relation, size_t count);

/* Numbers the strongly connected components so that no pair leads to a higher number. `order`
 * lists the elements by rising component. */
typedef struct {
    int32_t *component_of, *order;
} Components;

Components relation_components(Arena *arena, const Adjacency *related);

/* Enlarges each sets[x] to include sets[y] for all y that x reaches, in linear time: the
 * "digraph" algorithm of DeRemer and Pennello (1982). The sets grow in `arena`. */
void relation_propagate(Arena *arena, const Relation *relation, BitSet *sets, size_t count);
