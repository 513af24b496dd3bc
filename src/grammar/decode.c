/* The first pass of every reader: from bytes to UTF-8 with \n line ends. */
#include "pebblr/grammar/read.h"

#include <iconv.h>
#include <string.h>
#include <utf8proc.h>

enum { SNIFFED_BYTES = 4096, MOST_BYTES_PER_BYTE = 3 };

typedef struct {
    const char *name, *mark;
    size_t mark_size;
} Encoding;

static const Encoding marked_encodings[] = {
    {"UTF-32LE", "\xff\xfe\0\0", 4}, {"UTF-32BE", "\0\0\xfe\xff", 4}, {"UTF-8", "\xef\xbb\xbf", 3},
    {"UTF-16LE", "\xff\xfe", 2},     {"UTF-16BE", "\xfe\xff", 2},
};

/* The offset of the first byte that is not UTF-8, or the size. Counts the longer characters. */
static size_t valid_prefix(Bytes bytes, size_t *long_characters)
{
    size_t at = 0;
    while (at < bytes.size) {
        uint64_t word;
        if (at + sizeof word <= bytes.size) {
            memcpy(&word, bytes.bytes + at, sizeof word);
            if (!(word & 0x8080808080808080U)) {
                at += sizeof word;
                continue;
            }
        }
        int32_t code;
        utf8proc_ssize_t length = utf8proc_iterate((const uint8_t *)bytes.bytes + at,
                                                   (utf8proc_ssize_t)(bytes.size - at), &code);
        if (length < 0)
            break;
        *long_characters += length > 2;
        at += (size_t)length;
    }
    return at;
}

/* UTF-16 without a mark shows in the zero bytes of its ASCII characters, all on one side. */
static Encoding sniff(Bytes bytes)
{
    for (size_t i = 0; i < COUNT_OF(marked_encodings); i++) {
        Encoding encoding = marked_encodings[i];
        if (bytes.size >= encoding.mark_size &&
            memcmp(bytes.bytes, encoding.mark, encoding.mark_size) == 0)
            return encoding;
    }
    size_t zeros[2] = {0, 0};
    size_t size = MIN(bytes.size, SNIFFED_BYTES);
    for (size_t i = 0; i < size; i++)
        zeros[i % 2] += bytes.bytes[i] == 0;
    for (size_t side = 0; side < 2; side++)
        if (zeros[side] > size / 8 && zeros[side] > 4 * zeros[1 - side])
            return (Encoding){side ? "UTF-16LE" : "UTF-16BE", "", 0};
    return (Encoding){"UTF-8", "", 0};
}

/* False if it stopped early; `converted` then holds what came before the fault. */
static bool convert(Arena *arena, const char *encoding, Bytes bytes, Bytes *converted)
{
    size_t room = bytes.size * MOST_BYTES_PER_BYTE;
    char *start = arena_alloc(arena, room + 1, 1);
    char *out = start;
    char *in = (char *)bytes.bytes;
    iconv_t converter = iconv_open("UTF-8", encoding);
    bool whole = (intptr_t)converter != -1;
    if (whole) {
        whole = iconv(converter, &in, &bytes.size, &out, &room) != (size_t)-1;
        iconv_close(converter);
    }
    *converted = (Bytes){start, (size_t)(out - start)};
    return whole;
}

static char *with_plain_line_ends(Arena *arena, Bytes bytes)
{
    char *text = text_slice(arena, bytes.bytes, bytes.size);
    char *out = memchr(text, '\r', bytes.size);
    if (!out)
        return text;
    for (const char *in = out; *in; in++)
        if (*in != '\r')
            *out++ = *in;
        else if (in[1] != '\n')
            *out++ = '\n';
    *out = '\0';
    return text;
}

static Place end_of(Arena *arena, Bytes bytes)
{
    const char *text = with_plain_line_ends(arena, bytes);
    return place_at(text, strlen(text));
}

static bool to_utf8(Arena *arena, Bytes *bytes, Diagnostics *diagnostics)
{
    Encoding encoding = sniff(*bytes);
    *bytes = (Bytes){bytes->bytes + encoding.mark_size, bytes->size - encoding.mark_size};
    bool whole;
    if (text_equal(encoding.name, "UTF-8")) {
        size_t long_characters = 0;
        size_t valid = valid_prefix(*bytes, &long_characters);
        if (valid == bytes->size || memchr(bytes->bytes, 0, bytes->size))
            return true;
        /* A text that has shown itself to be UTF-8 is damaged, not in another encoding. */
        Bytes before = {bytes->bytes, valid};
        whole = !encoding.mark_size && !long_characters &&
                convert(arena, "WINDOWS-1252", *bytes, bytes);
        if (whole) {
            diagnose(diagnostics, SEVERITY_NOTE, NOWHERE,
                     "the file is not UTF-8, so it is read as Windows-1252");
            diagnose_hint(diagnostics, "if letters look wrong, save it as UTF-8");
        } else {
            *bytes = before;
        }
    } else {
        whole = convert(arena, encoding.name, *bytes, bytes);
    }
    if (!whole) {
        diagnose(diagnostics, SEVERITY_ERROR, end_of(arena, *bytes),
                 "the bytes here are not valid %s", encoding.name);
        diagnose_hint(diagnostics, "the file may be damaged or cut short; save it again as UTF-8");
    }
    return whole;
}

const char *text_decode(Arena *arena, Bytes bytes, Diagnostics *diagnostics)
{
    if (!to_utf8(arena, &bytes, diagnostics))
        return NULL;
    bool document =
        text_starts_with(bytes.bytes, "%PDF-") || text_starts_with(bytes.bytes, "{\\rtf");
    if (document || memchr(bytes.bytes, 0, bytes.size)) {
        diagnose(diagnostics, SEVERITY_ERROR, NOWHERE, "this is a binary file, not plain text");
        diagnose_hint(diagnostics, "from a PDF or Word file, copy the text into a plain text file");
        return NULL;
    }
    return with_plain_line_ends(arena, bytes);
}
