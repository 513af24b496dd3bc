/* The patterns of %token NAME /regex/: POSIX extended regular expressions, with the escapes of
 * other scanners, also between brackets. docs/notation.md lists the differences. */
#pragma once

#include "pebblr/base/text.h"

/* What is wrong with a pattern, safe to show, or NULL. */
const char *pattern_problem(Arena *arena, const char *source);
/* Why a pattern without a problem may not be read as it is meant, or NULL. */
const char *pattern_doubt(Arena *arena, const char *source);

/* Holds memory of the C library until pattern_destroy(). */
typedef struct Pattern Pattern;

/* NULL if the pattern has a problem. */
Pattern *pattern_create(Arena *arena, const char *source);
void pattern_destroy(Pattern *pattern);

/* The length of the longest match at the start of `text`, or 0. Looks little further than a match
 * could reach, and adds the bytes that it looked at to `*work`. */
size_t pattern_match(Pattern *pattern, const char *text, size_t length, size_t *work);
