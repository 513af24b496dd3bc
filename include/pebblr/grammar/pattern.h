/* The patterns of %token NAME /regex/: POSIX extended regular expressions, with \d, \w, \s, \n and
 * \t as in other scanners. A dot matches anything but a line end. */
#pragma once

#include "pebblr/base/text.h"

/* What is wrong with a pattern, safe to show, or NULL. */
const char *pattern_problem(Arena *arena, const char *source);

/* Holds memory of the C library until pattern_destroy(). */
typedef struct Pattern Pattern;

/* NULL if the pattern has a problem. */
Pattern *pattern_create(Arena *arena, const char *source);
void pattern_destroy(Pattern *pattern);

/* The length of the longest match at the start of `text`, or 0. Looks little further than a match
 * could reach, and adds the bytes that it looked at to `*work`. */
size_t pattern_match(Pattern *pattern, const char *text, size_t length, size_t *work);
