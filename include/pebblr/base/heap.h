/* A priority queue of numbers. A zeroed Heap is empty. */
#pragma once

#include "pebblr/base/vec.h"

#include <stdint.h>

typedef struct {
    uint64_t key;
    int32_t value;
} HeapEntry;

typedef VEC(HeapEntry) Heap;

void heap_push(Arena *arena, Heap *heap, uint64_t key, int32_t value);
/* Takes out the entry with the least key; among equals, the one with the least value. */
HeapEntry heap_pop(Heap *heap);
