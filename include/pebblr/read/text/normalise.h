/* Normalising: a text without look-alike characters and markup, that still knows where each of its
 * bytes came from. */
#pragma once

#include "pebblr/base/text.h"

/* From here on the two texts run in step. */
typedef struct {
    size_t plain, source;
} Anchor;

typedef struct {
    const char *source;
    Text text;
    VEC(Anchor) anchors;
    const char *at; /* the first byte of the source not yet rewritten */
} PlainText;

PlainText plain_begin(Arena *arena, const char *source);
/* Moves on by `length` bytes of the source, and writes `replacement` for them. */
void plain_replace(PlainText *plain, size_t length, const char *replacement);
/* Moves on by one character with its accents, and writes its plain form. */
void plain_take_character(PlainText *plain);

/* The byte of the source that gave this byte of the plain text. */
const char *plain_origin(const PlainText *plain, const char *at);

/* Where markup was first met in the source, or NULL. */
typedef struct {
    const char *latex, *markdown, *unknown_command;
} Markup;

/* Rewrites the whole source, without its LaTeX, Markdown and HTML. */
Markup plain_take_marked_up(PlainText *plain);
