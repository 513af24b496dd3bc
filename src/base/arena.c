#include "pebblr/base/arena.h"

#include <assert.h>
#include <setjmp.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

#if defined(__has_feature)
#if __has_feature(address_sanitizer)
#define SANITIZED
#endif
#endif

/* From this size on an allocation is a block of its own, which realloc can grow. Under
 * AddressSanitizer every allocation is, so that overruns are seen. */
#if defined(SANITIZED) || defined(__SANITIZE_ADDRESS__)
enum { OWN_BLOCK_BYTES = 1 };
#else
enum { OWN_BLOCK_BYTES = 2048 };
#endif

enum { FIRST_CHUNK_BYTES = 4096, LARGEST_CHUNK_BYTES = 1 << 16, ALIGNMENT = 8 };

/* Blocks and children are in lists whose `link` is the pointer that leads to the element, so that
 * one is taken out without a search. */
typedef struct ArenaBlock {
    struct ArenaBlock *next, **link;
    Arena *owner;
    size_t bytes;
} ArenaBlock;

struct Arena {
    Arena *root, *children, *next, **link;
    ArenaBlock *blocks;
    char *free_start; /* the unused end of the last chunk, the block that small allocations share */
    size_t free_bytes, chunk_bytes, held_bytes;
    jmp_buf *rescue; /* in the root: the innermost arena_try() */
};

Arena *arena_create(void)
{
    Arena *arena = calloc(1, sizeof *arena);
    if (arena)
        arena->root = arena;
    return arena;
}

static void link_child(Arena *arena, Arena *parent)
{
    arena->next = parent->children;
    arena->link = &parent->children;
    if (arena->next)
        arena->next->link = &arena->next;
    parent->children = arena;
}

static void unlink_child(const Arena *arena)
{
    if (arena->link)
        *arena->link = arena->next;
    if (arena->next)
        arena->next->link = arena->link;
}

Arena *arena_child(Arena *parent)
{
    Arena *arena = arena_create();
    if (!arena)
        arena_exhausted(parent);
    arena->root = parent->root;
    link_child(arena, parent);
    return arena;
}

void arena_move(Arena *arena, Arena *parent)
{
    assert(arena->root == parent->root && arena != arena->root);
    unlink_child(arena);
    link_child(arena, parent);
}

void arena_reset(Arena *arena)
{
    for (Arena *child = arena->children, *next; child; child = next) {
        next = child->next;
        arena_reset(child);
        free(child);
    }
    for (ArenaBlock *block = arena->blocks, *next; block; block = next) {
        next = block->next;
        free(block);
    }
    arena->children = NULL;
    arena->blocks = NULL;
    arena->free_bytes = arena->chunk_bytes = arena->held_bytes = 0;
}

void arena_destroy(Arena *arena)
{
    if (!arena)
        return;
    arena_reset(arena);
    unlink_child(arena);
    free(arena);
}

bool arena_try(Arena *arena, void (*work)(void *context), void *context)
{
    Arena *volatile root = arena->root;
    jmp_buf *volatile outer = root->rescue;
    jmp_buf rescue;
    if (setjmp(rescue)) {
        root->rescue = outer;
        return false;
    }
    root->rescue = &rescue;
    work(context);
    root->rescue = outer;
    return true;
}

_Noreturn void arena_exhausted(Arena *arena)
{
    if (!arena->root->rescue)
        abort();
    longjmp(*arena->root->rescue, 1);
}

static void *add_block(Arena *arena, size_t bytes, bool zeroed)
{
    ArenaBlock *block = zeroed ? calloc(1, sizeof *block + bytes) : malloc(sizeof *block + bytes);
    if (!block)
        arena_exhausted(arena);
    *block =
        (ArenaBlock){.next = arena->blocks, .link = &arena->blocks, .owner = arena, .bytes = bytes};
    if (block->next)
        block->next->link = &block->next;
    arena->blocks = block;
    arena->held_bytes += bytes;
    return block + 1;
}

static void *take(Arena *arena, size_t bytes, bool zeroed)
{
    bytes = MAX(bytes, 1);
    if (bytes >= OWN_BLOCK_BYTES)
        return add_block(arena, bytes, zeroed);
    bytes = (bytes + ALIGNMENT - 1) / ALIGNMENT * ALIGNMENT;
    if (bytes > arena->free_bytes) {
        size_t doubled = MAX(arena->chunk_bytes * 2, FIRST_CHUNK_BYTES);
        arena->chunk_bytes = MIN(doubled, LARGEST_CHUNK_BYTES);
        arena->free_start = add_block(arena, arena->chunk_bytes, false);
        arena->free_bytes = arena->chunk_bytes;
    }
    void *memory = arena->free_start;
    arena->free_start += bytes;
    arena->free_bytes -= bytes;
    return zeroed ? memset(memory, 0, bytes) : memory;
}

static size_t checked_bytes(Arena *arena, size_t count, size_t size)
{
    size_t bytes;
    if (__builtin_mul_overflow(count, size, &bytes) || bytes > PTRDIFF_MAX / 2)
        arena_exhausted(arena);
    return bytes;
}

void *arena_alloc(Arena *arena, size_t count, size_t size)
{
    return take(arena, checked_bytes(arena, count, size), true);
}

void *arena_copy(Arena *arena, const void *from, size_t count, size_t size)
{
    size_t bytes = checked_bytes(arena, count, size);
    void *memory = take(arena, bytes, false);
    return bytes ? memcpy(memory, from, bytes) : memory;
}

void *arena_grow(Arena *arena, void *memory, size_t old_bytes, size_t new_bytes)
{
    checked_bytes(arena, new_bytes, 1);
    if (old_bytes < OWN_BLOCK_BYTES) {
        void *larger = take(arena, new_bytes, false);
        return old_bytes ? memcpy(larger, memory, old_bytes) : larger;
    }
    ArenaBlock *block = realloc((ArenaBlock *)memory - 1, sizeof *block + new_bytes);
    if (!block)
        arena_exhausted(arena);
    *block->link = block;
    if (block->next)
        block->next->link = &block->next;
    block->owner->held_bytes += new_bytes - block->bytes;
    block->bytes = new_bytes;
    return block + 1;
}

size_t arena_bytes(const Arena *arena)
{
    size_t bytes = arena->held_bytes;
    for (const Arena *child = arena->children; child; child = child->next)
        bytes += arena_bytes(child);
    return bytes;
}
