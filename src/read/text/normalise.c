#include "pebblr/read/text/normalise.h"

#include "pebblr/grammar/lookalike.h"
#include "pebblr/grammar/notation.h"

#include <ctype.h>
#include <string.h>
#include <utf8proc.h>

enum { LONGEST_CLUSTER = 8, CLUSTER_ROOM = 64, CIRCLED_ONE = 0x2460, CIRCLED_TWENTY = 0x2473 };

/* What typesetting leaves in a pasted grammar, beyond the look-alikes of its symbols. The codes
 * from U+F000 on are what a PDF or a slide gives for the Symbol and Wingdings fonts. Sorted. */
static const struct {
    int32_t first, last;
    const char *normal;
} remnants[] = {
    {0x000b, 0x000c, "\n"},  {0x001a, 0x001a, ""},    {0x0085, 0x0085, "\n"},
    {0x00a6, 0x00a6, "|"},   {0x01c0, 0x01c0, "|"},   {0x02c6, 0x02c6, "^"},
    {0x03f5, 0x03f5, "ε"},   {0x2014, 0x2015, "-"},   {0x201a, 0x201b, "'"},
    {0x201e, 0x201f, "\""},  {0x2028, 0x2029, "\n"},  {0x202a, 0x202e, ""},
    {0x2033, 0x2033, "''"},  {0x2034, 0x2034, "'''"}, {0x2039, 0x2039, "⟨"},
    {0x203a, 0x203a, "⟩"},   {0x2066, 0x2069, ""},    {0x2237, 0x2237, "::"},
    {0x2254, 0x2254, ":="},  {0x2329, 0x2329, "⟨"},   {0x232a, 0x232a, "⟩"},
    {0x23ae, 0x23ae, "|"},   {0x23d0, 0x23d0, "|"},   {0x2502, 0x2503, "|"},
    {0x2758, 0x2758, "|"},   {0x2794, 0x2794, "→"},   {0x2799, 0x2799, "→"},
    {0x279c, 0x279e, "→"},   {0x2a74, 0x2a74, "::="}, {0x2b62, 0x2b62, "→"},
    {0x3002, 0x3002, "."},   {0x3008, 0x3008, "⟨"},   {0x3009, 0x3009, "⟩"},
    {0xf020, 0xf020, " "},   {0xf02a, 0xf02a, "*"},   {0xf02b, 0xf02b, "+"},
    {0xf02d, 0xf02d, "-"},   {0xf065, 0xf065, "ε"},   {0xf06c, 0xf06c, "λ"},
    {0xf07c, 0xf07c, "|"},   {0xf0a2, 0xf0a2, "'"},   {0xf0ae, 0xf0ae, "→"},
    {0xf0b7, 0xf0b7, "•"},   {0xf0bd, 0xf0bd, "|"},   {0xf0ce, 0xf0ce, "∈"},
    {0xf0de, 0xf0de, "⇒"},   {0xf0e0, 0xf0e0, "→"},   {0xf0e8, 0xf0e8, "→"},
    {0xfb00, 0xfb00, "ff"},  {0xfb01, 0xfb01, "fi"},  {0xfb02, 0xfb02, "fl"},
    {0xfb03, 0xfb03, "ffi"}, {0xfb04, 0xfb04, "ffl"}, {0x1f852, 0x1f852, "→"},
    {0x1f862, 0x1f862, "→"}, {0x1f86a, 0x1f86a, "→"}, {0x1f87a, 0x1f87a, "→"},
};

static const char *remnant(int32_t code)
{
    for (size_t i = 0; i < COUNT_OF(remnants) && remnants[i].first <= code; i++)
        if (code <= remnants[i].last)
            return remnants[i].normal;
    return NULL;
}

/* Whether the character joins the one before: an accent, or a vowel or final of decomposed Hangul.
 */
static bool joins_previous(int32_t code)
{
    if (code < 0x300)
        return false;
    utf8proc_category_t category = utf8proc_category(code);
    return category == UTF8PROC_CATEGORY_MN || category == UTF8PROC_CATEGORY_MC ||
           (code >= 0x1160 && code <= 0x11ff);
}

static void drop_anchor(NormalText *normal)
{
    Anchor here = {normal->text.length, (size_t)(normal->at - normal->source)};
    Anchor *last = &VEC_LAST(&normal->anchors);
    if (here.normal == last->normal)
        *last = here;
    else if (here.normal - last->normal != here.source - last->source)
        VEC_PUSH(normal->text.arena, &normal->anchors, here);
}

NormalText normal_begin(Arena *arena, const char *source)
{
    NormalText normal = {.source = source, .text = {.arena = arena}, .at = source};
    VEC_PUSH(arena, &normal.anchors, (Anchor){0, 0});
    return normal;
}

void normal_replace(NormalText *normal, size_t length, const char *replacement)
{
    text_add(&normal->text, replacement);
    normal->at += length;
    drop_anchor(normal);
}

/* Takes a character whose plain form is `base` and that ends at `end`, with the accents after it.
 */
static void take_composed(NormalText *normal, int32_t base, const char *end)
{
    const utf8proc_option_t options = UTF8PROC_STABLE | UTF8PROC_COMPOSE;
    uint8_t cluster[LONGEST_CLUSTER * sizeof(int32_t)];
    utf8proc_ssize_t length = utf8proc_encode_char(base, cluster);
    const char *next = end;
    for (int count = 1; count < LONGEST_CLUSTER && *next; count++, end = next) {
        int32_t code = text_next_code(&next);
        if (!joins_previous(code))
            break;
        length += utf8proc_encode_char(code, cluster + length);
    }
    int32_t codes[CLUSTER_ROOM];
    utf8proc_ssize_t count = utf8proc_decompose(cluster, length, codes, CLUSTER_ROOM, options);
    count =
        count > 0 && count <= CLUSTER_ROOM ? utf8proc_normalize_utf32(codes, count, options) : 0;
    for (utf8proc_ssize_t i = 0; i < count; i++)
        text_add_code(&normal->text, codes[i]);
    normal_replace(normal, (size_t)(end - normal->at), "");
}

/* A PDF gives E′ as "E ′". */
static bool parts_letter_from_prime(const NormalText *normal, const char *next)
{
    const Text *before = &normal->text;
    return text_starts_with(next, "′") && before->length > 0 &&
           isalpha((unsigned char)before->bytes[before->length - 1]) &&
           (!next[strlen("′")] || strchr(" \n|", next[strlen("′")]));
}

/* The length of an escape code for colour, as saved terminal output has them; else 0. */
static size_t colour_code_length(const char *at)
{
    size_t length = text_starts_with(at, "\033[") ? 2 + strspn(at + 2, "0123456789;") : 0;
    return length && at[length] == 'm' ? length + 1 : 0;
}

void normal_take_character(NormalText *normal)
{
    unsigned char first = (unsigned char)normal->at[0];
    if ((first >= ' ' || first == '\n') && !((first | normal->at[1]) & 0x80)) {
        text_add_bytes(&normal->text, normal->at++, 1);
        return;
    }
    if (colour_code_length(normal->at)) {
        normal_replace(normal, colour_code_length(normal->at), "");
        return;
    }
    const char *end = normal->at;
    int32_t code = lookalike_plain(text_next_code(&end));
    bool before_prime = code == ' ' && parts_letter_from_prime(normal, end);
    const char *replacement = code && !before_prime ? remnant(code) : "";
    if (code >= CIRCLED_ONE && code <= CIRCLED_TWENTY)
        replacement = text_format(normal->text.arena, "(%d)", code - CIRCLED_ONE + 1);
    if (replacement)
        normal_replace(normal, (size_t)(end - normal->at), replacement);
    else
        take_composed(normal, code, end);
}

const char *normal_origin(const NormalText *normal, const char *at)
{
    const Anchor *anchors = normal->anchors.items;
    size_t offset = (size_t)(at - text_string(&normal->text));
    size_t low = 0;
    size_t high = normal->anchors.count;
    while (high - low > 1) {
        size_t middle = (low + high) / 2;
        if (anchors[middle].normal <= offset)
            low = middle;
        else
            high = middle;
    }
    size_t origin = anchors[low].source + offset - anchors[low].normal;
    return normal->source +
           (high < normal->anchors.count ? MIN(origin, anchors[high].source) : origin);
}

const char *notation_normalise(Arena *arena, const char *text)
{
    NormalText normal = normal_begin(arena, text);
    while (*normal.at)
        normal_take_character(&normal);
    return text_string(&normal.text);
}
