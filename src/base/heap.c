#include "pebblr/base/heap.h"

#include <assert.h>

static bool precedes(HeapEntry a, HeapEntry b)
{
    return a.key != b.key ? a.key < b.key : a.value < b.value;
}

void heap_push(Arena *arena, Heap *heap, uint64_t key, int32_t value)
{
    HeapEntry entry = {key, value};
    VEC_PUSH(arena, heap, entry);
    size_t hole = heap->count - 1;
    while (hole > 0 && precedes(entry, heap->items[(hole - 1) / 2])) {
        heap->items[hole] = heap->items[(hole - 1) / 2];
        hole = (hole - 1) / 2;
    }
    heap->items[hole] = entry;
}

HeapEntry heap_pop(Heap *heap)
{
    assert(heap->count > 0);
    HeapEntry least = heap->items[0];
    HeapEntry entry = VEC_POP(heap);
    size_t hole = 0;
    for (size_t child = 1; child < heap->count; child = 2 * hole + 1) {
        if (child + 1 < heap->count && precedes(heap->items[child + 1], heap->items[child]))
            child++;
        if (!precedes(heap->items[child], entry))
            break;
        heap->items[hole] = heap->items[child];
        hole = child;
    }
    heap->items[hole] = entry;
    return least;
}
