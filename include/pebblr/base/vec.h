/* Growable arrays in an arena. A zeroed one is empty. Growing may move the elements. */
#pragma once

#include "pebblr/base/arena.h"

#define VEC(Type)                                                                                  \
    struct {                                                                                       \
        Type *items; /* NOLINT(bugprone-macro-parentheses) */                                      \
        size_t count, capacity;                                                                    \
    }

void *vec_grow(Arena *arena, void *items, size_t *capacity, size_t wanted, size_t size)
    __attribute__((returns_nonnull));

#define VEC_RESERVE(arena, vec, wanted)                                                            \
    ((vec)->items && (wanted) <= (vec)->capacity                                                   \
         ? (void)0                                                                                 \
         : (void)((vec)->items = vec_grow(arena, (vec)->items, &(vec)->capacity, wanted,           \
                                          sizeof *(vec)->items)))

/* The value is worked out after growing and before counting, so it may read the same vector. */
#define VEC_PUSH(arena, vec, ...)                                                                  \
    (VEC_RESERVE(arena, vec, (vec)->count + 1), (vec)->items[(vec)->count] = (__VA_ARGS__),        \
     (void)(vec)->count++)

#define VEC_LAST(vec) ((vec)->items[(vec)->count - 1])
#define VEC_POP(vec) ((vec)->items[--(vec)->count])
