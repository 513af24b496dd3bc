#include "pebblr/base/intern.h"

#include <string.h>

/* A slot holds a key's number plus one, so that zeroed slots are free. */
enum { FREE_SLOT = 0, FIRST_SLOT_COUNT = 16 };

static uint64_t mix(uint64_t hash, uint64_t word)
{
    hash = (hash ^ word) * 0x9e3779b97f4a7c15U;
    return hash ^ hash >> 32;
}

uint32_t hash_bytes(const void *bytes, size_t size)
{
    const unsigned char *at = bytes;
    uint64_t hash = size;
    uint64_t word;
    for (; size >= sizeof word; size -= sizeof word, at += sizeof word) {
        memcpy(&word, at, sizeof word);
        hash = mix(hash, word);
    }
    for (word = 0; size > 0; size--)
        word = word << 8 | *at++;
    return (uint32_t)mix(mix(hash, word), 0);
}

/* The slot that holds the key, or the free one where it belongs. Linear probing ends, since the
 * table is never more than half full. */
static int32_t *probe(const Interner *table, const void *key, size_t size, uint32_t hash)
{
    size_t mask = table->slot_count - 1;
    for (size_t i = hash & mask;; i = (i + 1) & mask) {
        if (table->slots[i] == FREE_SLOT)
            return &table->slots[i];
        const InternKey *held = &table->keys.items[table->slots[i] - 1];
        if (held->hash == hash && held->size == size &&
            (size == 0 || memcmp(held->bytes, key, size) == 0))
            return &table->slots[i];
    }
}

static void enlarge(Arena *arena, Interner *table)
{
    size_t count = MAX(table->slot_count * 2, FIRST_SLOT_COUNT);
    int32_t *slots =
        arena_grow(arena, table->slots, table->slot_count * sizeof *slots, count * sizeof *slots);
    memset(slots, FREE_SLOT, count * sizeof *slots);
    for (size_t key = 0; key < table->keys.count; key++) {
        size_t i = table->keys.items[key].hash & (count - 1);
        while (slots[i] != FREE_SLOT)
            i = (i + 1) & (count - 1);
        slots[i] = (int32_t)key + 1;
    }
    table->slots = slots;
    table->slot_count = count;
}

int32_t intern_add(Arena *arena, Interner *table, const void *key, size_t size, bool *added)
{
    if (table->keys.count * 2 >= table->slot_count)
        enlarge(arena, table);
    uint32_t hash = hash_bytes(key, size);
    int32_t *slot = probe(table, key, size, hash);
    if (added)
        *added = *slot == FREE_SLOT;
    if (*slot == FREE_SLOT) {
        char *copy = NEW_ARRAY(arena, char, size + 1);
        if (size > 0)
            memcpy(copy, key, size);
        VEC_PUSH(arena, &table->keys, (InternKey){copy, (uint32_t)size, hash});
        *slot = (int32_t)table->keys.count;
    }
    return *slot - 1;
}

int32_t intern_find(const Interner *table, const void *key, size_t size)
{
    return table->slot_count ? *probe(table, key, size, hash_bytes(key, size)) - 1 : -1;
}
