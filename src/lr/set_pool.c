#include "lr/set_pool.h"

#include <assert.h>
#include <string.h>

SetPool *pool_create(Arena *arena)
{
    SetPool *pool = NEW(arena, SetPool);
    pool->arena = arena;
    pool_add(pool, &(BitSet){0});
    return pool;
}

/* Without empty words at either end, so that equal sets have equal keys. */
static BitSet trimmed(BitSet set)
{
    while (set.word_count > 0 && set.words[set.word_count - 1] == 0)
        set.word_count--;
    while (set.word_count > 0 && set.words[0] == 0)
        set = (BitSet){set.words + 1, set.first_word + 1, set.word_count - 1};
    return set.word_count > 0 ? set : (BitSet){0};
}

/* A set's key is the number of its first word and then its words. The stored set points into the
 * key, so the words are kept once. Room is made first, so that running out of memory cannot leave a
 * key without its set. */
SetId pool_add(SetPool *pool, const BitSet *set)
{
    BitSet window = trimmed(*set);
    size_t length = window.word_count + 1;
    VEC_RESERVE(pool->arena, &pool->key, length);
    pool->key.items[0] = window.first_word;
    if (window.word_count > 0)
        memcpy(pool->key.items + 1, window.words, window.word_count * sizeof(uint64_t));
    pool->words_read += length;

    bool added;
    VEC_RESERVE(pool->arena, &pool->sets, pool->sets.count + 1);
    SetId id = intern_add(pool->arena, &pool->contents, pool->key.items, length * sizeof(uint64_t),
                          &added);
    if (added) {
        window.words = (uint64_t *)pool->contents.keys.items[id].bytes + 1;
        VEC_PUSH(pool->arena, &pool->sets, window);
        assert(pool->sets.count == pool->contents.keys.count);
    }
    return id;
}

SetId pool_single(SetPool *pool, int32_t member)
{
    uint64_t word = (uint64_t)1 << (member % 64);
    return pool_add(pool, &(BitSet){&word, (uint32_t)member / 64, 1});
}

static SetId unite(SetPool *pool, SetId a, SetId b)
{
    BitSet left = pool_set(pool, a);
    BitSet right = pool_set(pool, b);
    pool->words_read += right.word_count;
    if (bitset_includes(&left, &right))
        return a;
    if (bitset_includes(&right, &left))
        return b;
    bitset_clear(&pool->spare);
    bitset_unite(pool->arena, &pool->spare, &left);
    bitset_unite(pool->arena, &pool->spare, &right);
    return pool_add(pool, &pool->spare);
}

SetId pool_union(SetPool *pool, SetId a, SetId b)
{
    SetId pair[2] = {MIN(a, b), MAX(a, b)};
    if (a == b || pair[0] == EMPTY_SET)
        return pair[1];
    int32_t known = intern_find(&pool->pairs, pair, sizeof pair);
    if (known >= 0)
        return pool->unions.items[known];

    SetId united = unite(pool, a, b);
    VEC_RESERVE(pool->arena, &pool->unions, pool->unions.count + 1);
    intern_add(pool->arena, &pool->pairs, pair, sizeof pair, NULL);
    VEC_PUSH(pool->arena, &pool->unions, united);
    assert(pool->unions.count == pool->pairs.keys.count);
    return united;
}
