/* Sets of lookaheads, each stored once and known by a number. textbook.c keeps a set on every item,
 * but a hundred thousand states share a few thousand sets. Two sets are equal exactly if their
 * numbers are, and a set never changes, so each union is worked out only once. All of it lives in
 * the pool's arena. */
#pragma once

#include "pebblr/base/bitset.h"
#include "pebblr/base/intern.h"

typedef int32_t SetId;

enum { EMPTY_SET = 0 };

typedef struct {
    Arena *arena;
    Interner contents;
    VEC(BitSet) sets;  /* beside the contents */
    Interner pairs;    /* that have been united */
    VEC(SetId) unions; /* beside the pairs */
    VEC(uint64_t) key; /* working space */
    BitSet spare;      /* likewise */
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
