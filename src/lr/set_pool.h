/* Sets of lookaheads, each stored once and known by a number. A hundred thousand states share a few
 * thousand sets, and two sets are equal exactly if their numbers are. */
#pragma once

#include "pebblr/base/bitset.h"
#include "pebblr/base/intern.h"

typedef int32_t SetId;

enum { EMPTY_SET = 0 };

typedef struct {
    Arena *arena;
    Interner contents;
    VEC(BitSet) sets;
    Interner pairs; /* that have been united */
    VEC(SetId) unions;
    VEC(uint64_t) key;
    BitSet spare;
    size_t words_read; /* a measure of the work done, for its owner to reset */
} SetPool;

SetPool *pool_create(Arena *arena);
SetId pool_add(SetPool *pool, const BitSet *set);
SetId pool_single(SetPool *pool, int32_t member);
SetId pool_union(SetPool *pool, SetId a, SetId b);

/* The words belong to the pool, and must not be changed. */
static inline BitSet pool_set(const SetPool *pool, SetId id)
{
    return pool->sets.items[id];
}

static inline bool pool_has(const SetPool *pool, SetId id, int32_t member)
{
    return bitset_has(&pool->sets.items[id], member);
}
