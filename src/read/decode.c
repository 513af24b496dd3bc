/* The first pass of every reader: from bytes to UTF-8 with \n line ends. */
#include "pebblr/read/read.h"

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

/* What speaks for and against reading bytes as UTF-8. */
typedef struct {
    size_t bad_bytes, first_bad_byte; /* the bytes that are part of no character */
    size_t characters;                /* beyond ASCII */
    bool has_telling_character;
} Utf8Evidence;

/* The bytes of the UTF-8 character at the offset, or 0 if none starts there. */
static size_t character_at(Bytes bytes, size_t at, int32_t *code)
{
    utf8proc_ssize_t length = utf8proc_iterate((const uint8_t *)bytes.bytes + at,
                                               (utf8proc_ssize_t)(bytes.size - at), code);
    return length < 0 ? 0 : (size_t)length;
}

/* Windows-1252 can pass for UTF-8 by chance, as ß“ and é…» do. It hardly ever gives a Latin, Greek
 * or Cyrillic letter, an arrow or another sign. */
static bool is_sign_of_utf8(int32_t code)
{
    return (code >= 0xa0 && code < 0x180) || (code >= 0x370 && code < 0x500) ||
           (code >= 0x2000 && code < 0x2c00) || code >= 0xe000;
}

static Utf8Evidence survey_utf8(Bytes bytes)
{
    Utf8Evidence survey = {0};
    for (size_t at = 0; at < bytes.size;) {
        uint64_t word;
        if (at + sizeof word <= bytes.size) {
            memcpy(&word, bytes.bytes + at, sizeof word);
            if (!(word & 0x8080808080808080U)) {
                at += sizeof word;
                continue;
            }
        }
        int32_t code;
        size_t length = character_at(bytes, at, &code);
        if (length == 0 && survey.bad_bytes++ == 0)
            survey.first_bad_byte = at;
        survey.characters += length > 1;
        survey.has_telling_character |= length > 1 && is_sign_of_utf8(code);
        at += MAX(length, (size_t)1);
    }
    return survey;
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

/* False if it stopped early; `converted` then holds what came before the bad byte. */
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

/* Each stray byte becomes what it is in Windows-1252, or the replacement character. */
static Bytes with_bad_bytes_converted(Arena *arena, Bytes bytes)
{
    Bytes meanings[0x100] = {0};
    Text text = {.arena = arena};
    for (size_t at = 0; at < bytes.size;) {
        int32_t code;
        size_t length = character_at(bytes, at, &code);
        Bytes piece = {bytes.bytes + at, MAX(length, (size_t)1)};
        at += piece.size;
        if (length == 0) {
            Bytes *meaning = &meanings[(uint8_t)*piece.bytes];
            if (!meaning->bytes && !convert(arena, "WINDOWS-1252", piece, meaning))
                *meaning = (Bytes){"\uFFFD", strlen("\uFFFD")};
            piece = *meaning;
        }
        text_add_bytes(&text, piece.bytes, piece.size);
    }
    return (Bytes){text_string(&text), text.length};
}

static void mend_bad_bytes(Arena *arena, Bytes *bytes, Utf8Evidence survey,
                           Diagnostics *diagnostics)
{
    Bytes stray = {bytes->bytes + survey.first_bad_byte, 1};
    Place place = end_of(arena, (Bytes){bytes->bytes, survey.first_bad_byte});
    const char *others = survey.bad_bytes > 1 ? text_format(arena, " (the first of %s)",
                                                            text_number(arena, survey.bad_bytes))
                                              : "";
    diagnose(diagnostics, SEVERITY_WARNING, place,
             "line %d of this UTF-8 file has a byte that is not UTF-8%s; it is read as %s",
             place.line, others, with_bad_bytes_converted(arena, stray).bytes);
    diagnose_hint(diagnostics, "type that character again, and save the file as UTF-8");
    *bytes = with_bad_bytes_converted(arena, *bytes);
    diagnostics->source = with_plain_line_ends(arena, *bytes);
}

/* UTF-8, perhaps with stray bytes, or else Windows-1252. If it is neither, `bytes` is cut to what
 * comes before the first bad byte. */
static bool from_eight_bits(Arena *arena, Bytes *bytes, bool marked, Diagnostics *diagnostics)
{
    Utf8Evidence survey = survey_utf8(*bytes);
    if (survey.bad_bytes == 0 || memchr(bytes->bytes, 0, bytes->size))
        return true;
    if (marked || survey.has_telling_character || survey.characters > survey.bad_bytes) {
        mend_bad_bytes(arena, bytes, survey, diagnostics);
        return true;
    }
    if (!convert(arena, "WINDOWS-1252", *bytes, bytes))
        return false;
    diagnose(diagnostics, SEVERITY_NOTE, NOWHERE,
             "the file is not UTF-8, so it is read as Windows-1252");
    diagnose_hint(diagnostics, "if letters look wrong, save it as UTF-8");
    return true;
}

static bool to_utf8(Arena *arena, Bytes *bytes, Diagnostics *diagnostics)
{
    Encoding encoding = sniff(*bytes);
    *bytes = (Bytes){bytes->bytes + encoding.mark_size, bytes->size - encoding.mark_size};
    bool whole = text_equal(encoding.name, "UTF-8")
                     ? from_eight_bits(arena, bytes, encoding.mark_size > 0, diagnostics)
                     : convert(arena, encoding.name, *bytes, bytes);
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
