/* Numbers distinct byte strings 0, 1, 2, … in the order first seen: the one hash table.
 *
 * A zeroed Interner is empty. Keys are copied into the arena, aligned for any type and followed by
 * a NUL. To map keys to values, index a vector by their numbers. A struct key must have no padding.
 */
#pragma once

#include "pebblr/base/vec.h"

#include <stdint.h>

typedef struct {
    const void *bytes;
    uint32_t size, hash;
} InternKey;

typedef struct {
    VEC(InternKey) keys;
    int32_t *slots;
    size_t slot_count;
} Interner;

/* The key's number. `added`, which may be NULL, tells whether the key is new. */
int32_t intern_add(Arena *arena, Interner *table, const void *key, size_t size, bool *added);
/* The key's number, or -1. */
int32_t intern_find(const Interner *table, const void *key, size_t size);

uint32_t hash_bytes(const void *bytes, size_t size);
