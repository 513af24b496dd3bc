#include "pebblr/read/encode.h"

#include "pebblr/read/read.h"

#include <iconv.h>
#include <string.h>

#define BYTE_ORDER_MARK "\xef\xbb\xbf"

/* The lines of a file, as they are there and as they were read. */
typedef struct {
    Strings raw, decoded;
} OldLines;

static Bytes joined(Arena *arena, const Strings *lines, Bytes old)
{
    const char *line_end = strstr(old.bytes, "\r\n") ? "\r\n" : "\n";
    Text bytes = {.arena = arena};
    if (text_starts_with(old.bytes, BYTE_ORDER_MARK))
        text_add(&bytes, BYTE_ORDER_MARK);
    for (size_t i = 0; i < lines->count; i++) {
        text_add(&bytes, lines->items[i]);
        text_add(&bytes, line_end);
    }
    return (Bytes){text_string(&bytes), bytes.length};
}

Bytes text_encode_utf8(Arena *arena, const char *text, Bytes old)
{
    Strings lines = text_lines(arena, text);
    return joined(arena, &lines, old);
}

static Strings raw_lines(Arena *arena, const char *at)
{
    Strings lines = {0};
    at += text_starts_with(at, BYTE_ORDER_MARK) ? strlen(BYTE_ORDER_MARK) : 0;
    while (*at) {
        size_t length = strcspn(at, "\r\n");
        VEC_PUSH(arena, &lines, text_slice(arena, at, length));
        at += length;
        at += text_starts_with(at, "\r\n") ? 2 : *at != '\0';
    }
    return lines;
}

/* NULL if it has a character that this encoding lacks. */
static const char *in_windows_1252(Arena *arena, const char *line)
{
    size_t left = strlen(line);
    size_t room = left;
    char *start = arena_alloc(arena, room + 1, 1);
    char *in = (char *)line;
    char *out = start;
    iconv_t converter = iconv_open("WINDOWS-1252", "UTF-8");
    if ((intptr_t)converter == -1)
        return NULL;
    /* Some libraries replace a missing character by a similar one, and return how many they
     * replaced. */
    size_t inexact = iconv(converter, &in, &left, &out, &room);
    iconv_close(converter);
    return inexact == 0 ? start : NULL;
}

static bool is_windows_1252(Arena *arena, const OldLines *old)
{
    for (size_t i = 0; i < old->raw.count; i++)
        if (!text_equal(in_windows_1252(arena, old->decoded.items[i]), old->raw.items[i]))
            return false;
    return true;
}

static bool convert_lines(Arena *arena, Strings *lines, Diagnostics *diagnostics)
{
    for (size_t i = 0; i < lines->count; i++) {
        lines->items[i] = in_windows_1252(arena, lines->items[i]);
        if (!lines->items[i]) {
            diagnose(diagnostics, SEVERITY_ERROR, NOWHERE,
                     "the file was read as Windows-1252, which lacks a character of line %zu",
                     i + 1);
            return false;
        }
    }
    return true;
}

static bool restore_stray_bytes(Arena *arena, const OldLines *old, Strings *lines,
                                Diagnostics *diagnostics)
{
    /* Chains the lines of equal text: `first` by text, and `next` by line. Restoring a line takes
     * it off its chain. */
    Interner texts = {0};
    size_t *first = NEW_ARRAY(arena, size_t, lines->count);
    size_t *next = NEW_ARRAY(arena, size_t, lines->count + 1);
    for (size_t line = lines->count; line > 0; line--) {
        const char *text = lines->items[line - 1];
        int32_t number = intern_add(arena, &texts, text, strlen(text), NULL);
        next[line] = first[number];
        first[number] = line;
    }
    for (size_t i = 0; i < old->raw.count; i++) {
        const char *text = old->decoded.items[i];
        if (text_equal(text, old->raw.items[i]))
            continue;
        int32_t number = intern_find(&texts, text, strlen(text));
        if (number < 0 || !first[number]) {
            diagnose(diagnostics, SEVERITY_ERROR, NOWHERE,
                     "line %zu of the file has bytes that are not UTF-8, and has been changed here",
                     i + 1);
            return false;
        }
        lines->items[first[number] - 1] = old->raw.items[i];
        first[number] = next[first[number]];
    }
    return true;
}

static bool reads_back(Arena *arena, Bytes bytes, const char *text)
{
    const char *again = text_decode(arena, bytes, &(Diagnostics){.arena = arena});
    return text_equal(again, text_encode_utf8(arena, text, (Bytes){"", 0}).bytes);
}

bool text_encode(Arena *arena, const char *text, Bytes old, Bytes *bytes, Diagnostics *diagnostics)
{
    Diagnostics guesses = {.arena = arena};
    const char *old_text = text_decode(arena, old, &guesses);
    Strings lines = text_lines(arena, text);
    if (!old_text || guesses.list.count == 0) {
        *bytes = joined(arena, &lines, old);
        return true;
    }
    OldLines old_lines = {raw_lines(arena, old.bytes), text_lines(arena, old_text)};
    if (old_lines.raw.count == old_lines.decoded.count) {
        if (is_windows_1252(arena, &old_lines)
                ? !convert_lines(arena, &lines, diagnostics)
                : !restore_stray_bytes(arena, &old_lines, &lines, diagnostics))
            return false;
        *bytes = joined(arena, &lines, old);
        if (reads_back(arena, *bytes, text))
            return true;
    }
    diagnose(diagnostics, SEVERITY_ERROR, NOWHERE,
             "the file is not all UTF-8, and this text would read differently if saved like it");
    return false;
}
