/* Sets of small non-negative numbers, such as symbols.
 *
 * A zeroed BitSet is empty. It stores only the window of words between its smallest and largest
 * member, so 50,000 one-element sets cost 50,000 words. The words live in the arena that grew
 * them; assigning a BitSet shares its words, bitset_copy() does not. */
#pragma once

#include "pebblr/base/arena.h"

#include <stdint.h>

typedef struct {
    uint64_t *words;
    uint32_t first_word, word_count;
} BitSet;

/* An empty set that holds 0 … size - 1 without growing. */
BitSet bitset_with_room(Arena *arena, size_t size);
BitSet bitset_copy(Arena *arena, const BitSet *set);

static inline bool bitset_has(const BitSet *set, int32_t member)
{
    uint32_t word = ((uint32_t)member >> 6) - set->first_word;
    return word < set->word_count && (set->words[word] >> (member & 63) & 1);
}

/* Both return whether the set changed. */
bool bitset_insert(Arena *arena, BitSet *set, int32_t member);
bool bitset_unite(Arena *arena, BitSet *set, const BitSet *other);

void bitset_remove(BitSet *set, int32_t member);
void bitset_clear(BitSet *set);
void bitset_intersect(BitSet *set, const BitSet *other);
void bitset_subtract(BitSet *set, const BitSet *other);

bool bitset_is_empty(const BitSet *set);
bool bitset_meets(const BitSet *set, const BitSet *other);
bool bitset_includes(const BitSet *set, const BitSet *other);
bool bitset_equal(const BitSet *set, const BitSet *other);
size_t bitset_count(const BitSet *set);

/* The smallest member that is at least `from`, or -1. */
int32_t bitset_next(const BitSet *set, int32_t from);

#define BITSET_EACH(member, set)                                                                   \
    for (int32_t member = bitset_next(set, 0); (member) >= 0;                                      \
         (member) = bitset_next(set, (member) + 1))
