/* UTF-8 strings in an arena: building, measuring, and making them safe to show. */
#pragma once

#include "pebblr/base/vec.h"

#include <stdarg.h>
#include <stdint.h>

typedef VEC(const char *) Strings;

/* A string under construction: Text text = {.arena = arena}. */
typedef struct {
    Arena *arena;
    char *bytes;
    size_t length, capacity;
} Text;

void text_add(Text *text, const char *string);
void text_add_bytes(Text *text, const char *bytes, size_t length);
void text_add_code(Text *text, int32_t code);
void text_add_format(Text *text, const char *format, ...) PRINTF_LIKE(2);
/* Adds `separator` first unless the text is empty. */
void text_add_separated(Text *text, const char *separator, const char *string);
const char *text_string(const Text *text) __attribute__((returns_nonnull));

char *text_copy(Arena *arena, const char *string);
char *text_slice(Arena *arena, const char *start, size_t length);
char *text_trimmed(Arena *arena, const char *string);
/* For the start of a sentence. Only an ASCII letter is changed. */
char *text_capitalized(Arena *arena, const char *string);
char *text_format(Arena *arena, const char *format, ...) PRINTF_LIKE(2);
char *text_vformat(Arena *arena, const char *format, va_list arguments)
    __attribute__((format(printf, 2, 0)));
/* "1 state", "6,450 states". */
const char *text_count(Arena *arena, size_t count, const char *noun);
/* "6,450" */
const char *text_number(Arena *arena, size_t number);
/* "a", "a or b", "a, b or c" for the conjunction "or". */
const char *text_list(Arena *arena, const Strings *parts, const char *conjunction);
Strings text_lines(Arena *arena, const char *string);
/* The parts between spaces. */
Strings text_words(Arena *arena, const char *string);

bool text_equal(const char *a, const char *b);
bool text_starts_with(const char *string, const char *prefix);
bool text_ends_with(const char *string, const char *suffix);
/* Whether `part` occurs in `string`, ignoring the case of ASCII letters. */
bool text_contains(const char *string, const char *part);
/* Reads a whole decimal number with nothing round it. */
bool text_to_size(const char *string, size_t *number);
/* The same, if it lies between 1 and `count`. */
bool text_to_ordinal(const char *string, size_t count, size_t *number);
/* Whether one wrong, missing, extra or swapped letter in eight makes the difference. */
bool text_is_typo_of(const char *word, const char *other);
/* The candidate that `word` is most likely a typo of, or NULL. */
const char *text_nearest(const char *word, const char *const *candidates, size_t count);

/* Reads one code point and moves past it. A malformed byte reads as U+FFFD; the NUL as 0. */
int32_t text_next_code(const char **at);
/* Terminal columns: 0 for a combining mark, 2 for a wide character. */
int text_code_width(int32_t code);
/* Users' text with control characters, direction overrides and malformed bytes spelled as escapes
 * (\n, \x1b, \u202e). Whatever comes from outside goes through this before it is shown. */
const char *text_visible(Arena *arena, const char *string);
