#include "pebblr/base/vec.h"

#include <stdint.h>

enum { FIRST_CAPACITY = 4 };

void *vec_grow(Arena *arena, void *items, size_t *capacity, size_t wanted, size_t size)
{
    size_t larger = MAX(MAX(wanted, *capacity * 2), FIRST_CAPACITY);
    if (larger > SIZE_MAX / size)
        arena_exhausted(arena);
    items = arena_grow(arena, items, *capacity * size, larger * size);
    *capacity = larger;
    return items;
}
