#include "pebblr/base/bitset.h"

#include <string.h>

enum { WORD_BITS = 64 };

static uint32_t end_word(const BitSet *set)
{
    return set->first_word + set->word_count;
}

/* A word by its place in the whole set; those outside the window are 0. */
static uint64_t word_at(const BitSet *set, uint32_t index)
{
    uint32_t offset = index - set->first_word;
    return offset < set->word_count ? set->words[offset] : 0;
}

static bool covers(const BitSet *set, uint32_t first, uint32_t end)
{
    return first >= set->first_word && end <= end_word(set);
}

/* Widens the window to take in the words from `first` up to `end`. A window that grows again at
 * least doubles, so that inserting in order takes linear time. */
static void widen(Arena *arena, BitSet *set, uint32_t first, uint32_t end)
{
    uint32_t old_count = set->word_count;
    if (old_count > 0) {
        uint32_t slack = old_count - 1;
        first = first < set->first_word ? first - MIN(first, slack) : set->first_word;
        end = end > end_word(set) ? MAX(end, end_word(set) + slack) : end_word(set);
    }
    uint64_t *words = NEW_ARRAY(arena, uint64_t, end - first);
    if (old_count > 0)
        memcpy(words + (set->first_word - first), set->words, old_count * sizeof *words);
    *set = (BitSet){words, first, end - first};
}

/* The same set, in a window with no empty word at either end. */
static BitSet trimmed(const BitSet *set)
{
    BitSet part = *set;
    while (part.word_count > 0 && part.words[part.word_count - 1] == 0)
        part.word_count--;
    while (part.word_count > 0 && part.words[0] == 0)
        part = (BitSet){part.words + 1, part.first_word + 1, part.word_count - 1};
    return part;
}

BitSet bitset_with_room(Arena *arena, size_t size)
{
    uint32_t count = (uint32_t)((size + WORD_BITS - 1) / WORD_BITS);
    return (BitSet){NEW_ARRAY(arena, uint64_t, count), 0, count};
}

BitSet bitset_copy(Arena *arena, const BitSet *set)
{
    BitSet copy = trimmed(set);
    if (copy.word_count == 0)
        return (BitSet){0};
    copy.words = arena_copy(arena, copy.words, copy.word_count, sizeof *copy.words);
    return copy;
}

bool bitset_insert(Arena *arena, BitSet *set, int32_t member)
{
    if (bitset_has(set, member))
        return false;
    uint32_t word = (uint32_t)member / WORD_BITS;
    if (!covers(set, word, word + 1))
        widen(arena, set, word, word + 1);
    set->words[word - set->first_word] |= (uint64_t)1 << (member % WORD_BITS);
    return true;
}

bool bitset_unite(Arena *arena, BitSet *set, const BitSet *other)
{
    BitSet added = covers(set, other->first_word, end_word(other)) ? *other : trimmed(other);
    if (added.word_count == 0)
        return false;
    if (!covers(set, added.first_word, end_word(&added)))
        widen(arena, set, added.first_word, end_word(&added));
    uint64_t *words = set->words + (added.first_word - set->first_word);
    uint64_t fresh = 0;
    for (uint32_t i = 0; i < added.word_count; i++) {
        fresh |= added.words[i] & ~words[i];
        words[i] |= added.words[i];
    }
    return fresh != 0;
}

void bitset_remove(BitSet *set, int32_t member)
{
    if (bitset_has(set, member))
        set->words[member / WORD_BITS - set->first_word] ^= (uint64_t)1 << (member % WORD_BITS);
}

void bitset_clear(BitSet *set)
{
    if (set->word_count > 0)
        memset(set->words, 0, set->word_count * sizeof *set->words);
}

void bitset_intersect(BitSet *set, const BitSet *other)
{
    for (uint32_t i = 0; i < set->word_count; i++)
        set->words[i] &= word_at(other, set->first_word + i);
}

void bitset_subtract(BitSet *set, const BitSet *other)
{
    uint32_t end = MIN(end_word(set), end_word(other));
    for (uint32_t i = MAX(set->first_word, other->first_word); i < end; i++)
        set->words[i - set->first_word] &= ~word_at(other, i);
}

bool bitset_is_empty(const BitSet *set)
{
    return trimmed(set).word_count == 0;
}

bool bitset_meets(const BitSet *set, const BitSet *other)
{
    uint32_t end = MIN(end_word(set), end_word(other));
    for (uint32_t i = MAX(set->first_word, other->first_word); i < end; i++)
        if (word_at(set, i) & word_at(other, i))
            return true;
    return false;
}

bool bitset_includes(const BitSet *set, const BitSet *other)
{
    for (uint32_t i = 0; i < other->word_count; i++)
        if (other->words[i] & ~word_at(set, other->first_word + i))
            return false;
    return true;
}

bool bitset_equal(const BitSet *set, const BitSet *other)
{
    return bitset_includes(set, other) && bitset_includes(other, set);
}

size_t bitset_count(const BitSet *set)
{
    size_t count = 0;
    for (uint32_t i = 0; i < set->word_count; i++)
        count += (size_t)__builtin_popcountll(set->words[i]);
    return count;
}

int32_t bitset_next(const BitSet *set, int32_t from)
{
    uint32_t first = (uint32_t)from / WORD_BITS;
    for (uint32_t i = MAX(first, set->first_word); i < end_word(set); i++) {
        uint64_t word = set->words[i - set->first_word];
        if (i == first)
            word &= ~(uint64_t)0 << (from % WORD_BITS);
        if (word)
            return (int32_t)(i * WORD_BITS) + __builtin_ctzll(word);
    }
    return -1;
}
