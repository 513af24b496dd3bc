/* Memory that is freed all at once.
 *
 * Arenas form a tree: destroying one destroys its children. Allocation never returns NULL. When
 * memory runs out it unwinds to the innermost arena_try() of the tree, so a scratch arena that is
 * left behind is freed with its parent. */
#pragma once

#include <stdbool.h>
#include <stddef.h>

#define PRINTF_LIKE(at) __attribute__((format(printf, at, (at) + 1)))
#define COUNT_OF(array) (sizeof(array) / sizeof((array)[0]))
#define MIN(a, b) ((a) < (b) ? (a) : (b))
#define MAX(a, b) ((a) > (b) ? (a) : (b))

typedef struct Arena Arena;

/* The root of a new tree, or NULL if there is no memory for it. */
Arena *arena_create(void);
Arena *arena_child(Arena *parent);
/* Makes the arena a child of another of the same tree, which must not lie under it. This cannot
 * fail, so work can be done in a short-lived arena and kept only once it is complete. */
void arena_move(Arena *arena, Arena *parent);
void arena_destroy(Arena *arena);
/* Frees what the arena and its children hold, and keeps the arena. */
void arena_reset(Arena *arena);

/* Runs work(context). False if an arena of this tree ran out of memory meanwhile. */
bool arena_try(Arena *arena, void (*work)(void *context), void *context);
/* Unwinds as if an allocation had failed; for the failures of other libraries' allocators. */
_Noreturn void arena_exhausted(Arena *arena);

/* Zeroed room for `count` elements. */
void *arena_alloc(Arena *arena, size_t count, size_t size) __attribute__((returns_nonnull));
void *arena_copy(Arena *arena, const void *from, size_t count, size_t size)
    __attribute__((returns_nonnull));
/* Enlarges an allocation, which may move. The new part is not zeroed. */
void *arena_grow(Arena *arena, void *memory, size_t old_bytes, size_t new_bytes)
    __attribute__((returns_nonnull));
/* Bytes held by the arena and its children. */
size_t arena_bytes(const Arena *arena);

#define NEW(arena, Type) ((Type *)arena_alloc(arena, 1, sizeof(Type)))
#define NEW_ARRAY(arena, Type, count) ((Type *)arena_alloc(arena, count, sizeof(Type)))
