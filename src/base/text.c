#include "pebblr/base/text.h"

#include <ctype.h>
#include <stdio.h>
#include <string.h>
#include <strings.h>

static char *make_room(Text *text, size_t length)
{
    size_t wanted = text->length + length + 1;
    if (!text->bytes || wanted > text->capacity)
        text->bytes = vec_grow(text->arena, text->bytes, &text->capacity, MAX(wanted, 32), 1);
    return text->bytes + text->length;
}

void text_add_bytes(Text *text, const char *bytes, size_t length)
{
    char *end = make_room(text, length);
    if (length > 0)
        memcpy(end, bytes, length);
    end[length] = '\0';
    text->length += length;
}

void text_add(Text *text, const char *string)
{
    text_add_bytes(text, string, strlen(string));
}

__attribute__((format(printf, 2, 0))) static void add_vformat(Text *text, const char *format,
                                                              va_list arguments)
{
    va_list again;
    va_copy(again, arguments);
    char *end = make_room(text, 0);
    size_t room = text->capacity - text->length;
    int length = vsnprintf(end, room, format, arguments);
    if (length >= 0 && (size_t)length >= room)
        length = vsnprintf(make_room(text, length), (size_t)length + 1, format, again);
    va_end(again);
    if (length < 0)
        arena_exhausted(text->arena);
    text->length += length;
}

void text_add_format(Text *text, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    add_vformat(text, format, arguments);
    va_end(arguments);
}

void text_add_separated(Text *text, const char *separator, const char *string)
{
    if (text->length > 0)
        text_add(text, separator);
    text_add(text, string);
}

const char *text_string(const Text *text)
{
    return text->bytes ? text->bytes : "";
}

char *text_copy(Arena *arena, const char *string)
{
    return arena_copy(arena, string, strlen(string) + 1, 1);
}

char *text_slice(Arena *arena, const char *start, size_t length)
{
    char *slice = NEW_ARRAY(arena, char, length + 1);
    return length ? memcpy(slice, start, length) : slice;
}

char *text_trimmed(Arena *arena, const char *string)
{
    static const char blanks[] = " \t\r\n";
    string += strspn(string, blanks);
    size_t length = strlen(string);
    while (length > 0 && strchr(blanks, string[length - 1]))
        length--;
    return text_slice(arena, string, length);
}

char *text_capitalized(Arena *arena, const char *string)
{
    char *copy = text_copy(arena, string);
    if (*copy >= 'a' && *copy <= 'z')
        *copy = (char)(*copy - 'a' + 'A');
    return copy;
}

char *text_vformat(Arena *arena, const char *format, va_list arguments)
{
    Text text = {.arena = arena};
    add_vformat(&text, format, arguments);
    return text.bytes;
}

char *text_format(Arena *arena, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    char *string = text_vformat(arena, format, arguments);
    va_end(arguments);
    return string;
}

const char *text_number(Arena *arena, size_t number)
{
    if (number < 1000)
        return text_format(arena, "%zu", number);
    return text_format(arena, "%s,%03zu", text_number(arena, number / 1000), number % 1000);
}

const char *text_count(Arena *arena, size_t count, const char *noun)
{
    return text_format(arena, "%s %s%s", text_number(arena, count), noun, count == 1 ? "" : "s");
}

const char *text_list(Arena *arena, const Strings *parts, const char *conjunction)
{
    Text list = {.arena = arena};
    for (size_t i = 0; i < parts->count; i++) {
        if (i > 0 && i + 1 == parts->count)
            text_add_format(&list, " %s ", conjunction);
        else if (i > 0)
            text_add(&list, ", ");
        text_add(&list, parts->items[i]);
    }
    return text_string(&list);
}

Strings text_lines(Arena *arena, const char *string)
{
    Strings lines = {0};
    while (*string) {
        size_t length = strcspn(string, "\n");
        VEC_PUSH(arena, &lines, text_slice(arena, string, length));
        string += length + (string[length] == '\n');
    }
    return lines;
}

Strings text_words(Arena *arena, const char *string)
{
    Strings words = {0};
    for (string += strspn(string, " "); *string; string += strspn(string, " ")) {
        size_t length = strcspn(string, " ");
        VEC_PUSH(arena, &words, text_slice(arena, string, length));
        string += length;
    }
    return words;
}

bool text_equal(const char *a, const char *b)
{
    return a == b || (a && b && strcmp(a, b) == 0);
}

bool text_starts_with(const char *string, const char *prefix)
{
    return strncmp(string, prefix, strlen(prefix)) == 0;
}

bool text_ends_with(const char *string, const char *suffix)
{
    size_t length = strlen(string);
    return length >= strlen(suffix) && strcmp(string + length - strlen(suffix), suffix) == 0;
}

bool text_contains(const char *string, const char *part)
{
    size_t length = strlen(part);
    for (; *string; string++)
        if (strncasecmp(string, part, length) == 0)
            return true;
    return length == 0;
}

bool text_to_size(const char *string, size_t *number)
{
    size_t value = 0;
    const char *at = string;
    for (; *at >= '0' && *at <= '9'; at++)
        if (__builtin_mul_overflow(value, 10, &value) ||
            __builtin_add_overflow(value, *at - '0', &value))
            return false;
    if (at == string || *at)
        return false;
    *number = value;
    return true;
}

bool text_to_ordinal(const char *string, size_t count, size_t *number)
{
    return text_to_size(string, number) && *number >= 1 && *number <= count;
}

enum { LONGEST_COMPARED = 64 };

static bool same_letter(char a, char b)
{
    return tolower((unsigned char)a) == tolower((unsigned char)b);
}

/* The fewest insertions, deletions, replacements and swaps of neighbours that turn a into b. */
static size_t edit_distance(const char *a, size_t a_length, const char *b, size_t b_length)
{
    size_t rows[3][LONGEST_COMPARED + 1] = {{0}};
    for (size_t i = 0; i <= a_length; i++) {
        size_t *row = rows[i % 3];
        const size_t *above = rows[(i + 2) % 3];
        const size_t *two_above = rows[(i + 1) % 3];
        for (size_t j = 0; j <= b_length; j++) {
            if (i == 0 || j == 0) {
                row[j] = i + j;
                continue;
            }
            size_t replaced = above[j - 1] + !same_letter(a[i - 1], b[j - 1]);
            row[j] = MIN(replaced, MIN(above[j], row[j - 1]) + 1);
            if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
                row[j] = MIN(row[j], two_above[j - 2] + 1);
        }
    }
    return rows[a_length % 3][b_length];
}

bool text_is_typo_of(const char *word, const char *other)
{
    enum { LETTERS_PER_TYPO = 8 };
    size_t length = strlen(word), other_length = strlen(other);
    return MAX(length, other_length) <= LONGEST_COMPARED &&
           edit_distance(word, length, other, other_length) <= 1 + length / LETTERS_PER_TYPO;
}

const char *text_nearest(const char *word, const char *const *candidates, size_t count)
{
    size_t length = strlen(word);
    size_t to_beat = (length + 1) / 3 + 1;
    const char *nearest = NULL;
    for (size_t i = 0; i < count && length <= LONGEST_COMPARED; i++) {
        size_t other = strnlen(candidates[i], LONGEST_COMPARED + 1);
        if (other > LONGEST_COMPARED || MAX(length, other) - MIN(length, other) >= to_beat)
            continue;
        size_t distance = edit_distance(word, length, candidates[i], other);
        if (distance < to_beat) {
            to_beat = distance;
            nearest = candidates[i];
        }
    }
    return nearest;
}
