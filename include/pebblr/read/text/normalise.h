/* Normalising: a text without look-alike characters and markup, that still knows where each of its
 * bytes came from. */
#pragma once

#include "pebblr/base/text.h"

/* A byte of the normalised text and the byte of the source that gave it. Up to the next anchor,
 * both texts advance byte for byte. */
typedef struct {
    size_t normal, source;
} Anchor;

typedef struct {
    const char *source;
    Text text;
    VEC(Anchor) anchors;
    const char *at; /* the first byte of the source not yet rewritten */
} NormalText;

NormalText normal_begin(Arena *arena, const char *source);
/* Moves on by `length` bytes of the source, and writes `replacement` for them. */
void normal_replace(NormalText *normal, size_t length, const char *replacement);
/* Moves on by one character with its accents, and writes its plain form. */
void normal_take_character(NormalText *normal);

/* The byte of the source that gave this byte of the normalised text. */
const char *normal_origin(const NormalText *normal, const char *at);

/* Where markup was first met in the source, or NULL. */
typedef struct {
    const char *latex, *markdown, *unknown_command;
} Markup;

/* Rewrites the whole source, without its LaTeX, Markdown and HTML. */
Markup normal_take_marked_up(NormalText *normal);
