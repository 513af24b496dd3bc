/* Finds the grammar that a user names, and the settings of their course. */
#pragma once

#include "pebblr/base/file.h"
#include "pebblr/explain/printer.h"

typedef enum { SOURCE_FILE, SOURCE_STDIN, SOURCE_EXAMPLE, SOURCE_RULES } SourceKind;

typedef struct {
    SourceKind kind;
    const char *name;           /* for titles and messages; safe to show */
    const char *path;           /* of a SOURCE_FILE */
    const char *text;           /* decoded */
    const char *encoding_guess; /* sentences that say what decoding had to guess, or NULL */
} Source;

/* `argument` is a file, "-", an example's name, or the rules themselves. Sets diagnostics->file.
 * False after an error. */
bool source_load(Arena *arena, const char *argument, Source *source, Diagnostics *diagnostics);
/* Makes the bytes the source's text. False after an error. */
bool source_decode(Arena *arena, Bytes bytes, Source *source, Diagnostics *diagnostics);

/* The file's %method; else `configured`; else LALR(1) for a Yacc file; else `usual`. */
Method source_method(const Grammar *grammar, Method configured, Method usual);
