/* Rewrites a %token pattern in the terms of regcomp(). */
#pragma once

#include "pebblr/base/text.h"

/* Stands for text that is out of sight. No pattern matches across one in an input. */
#define UNSEEN '\x01'

/* Every character of the expression may also match UNSEEN. To learn whether the text beyond a
 * window could matter, append `weight` UNSEENs to the window and see if the match reaches them. */
typedef struct {
    const char *expression; /* anchored at the start */
    size_t weight;          /* its characters, with the repetitions written out */
    const char *problem;    /* NULL if there is none */
    const char *doubt;      /* why its writer may have meant something else, or NULL */
} PosixPattern;

PosixPattern pattern_translate(Arena *arena, const char *source);
