/* Rewrites a %token pattern in the terms of regcomp(). */
#pragma once

#include "pebblr/base/text.h"

/* Stands for text that is out of sight. No pattern matches across one in an input. */
#define UNSEEN '\x01'

/* Every character of the expression may also match UNSEEN. So on a piece of text followed by
 * `weight` of those, a match that passes the piece's end says that more text could matter. */
typedef struct {
    const char *expression; /* anchored at the start */
    size_t weight;          /* its characters, with the repetitions written out */
    const char *problem;    /* NULL if there is none */
    const char *doubt;      /* why its writer may have meant something else, or NULL */
} Translation;

Translation pattern_translate(Arena *arena, const char *source);
