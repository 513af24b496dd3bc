/* Errors, warnings and notes about one source text. The library collects; callers show. */
#pragma once

#include "pebblr/base/text.h"

/* Both count from 1, the column in code points. Line 0 means the source as a whole. */
typedef struct {
    int32_t line, column;
} Place;

#define NOWHERE ((Place){0, 0})

typedef enum { SEVERITY_NOTE, SEVERITY_WARNING, SEVERITY_ERROR } Severity;

typedef struct {
    Severity severity;
    Place place;
    const char *message, *hint; /* safe to show; the hint may be NULL */
    bool opens_with_name;       /* so the first letter of the message must keep its case */
} Diagnostic;

/* Diagnostics diagnostics = {.arena = arena, .file = name}. */
typedef struct {
    Arena *arena;
    const char *file;   /* NULL if the messages concern no file */
    const char *source; /* the decoded text that places point into, or NULL */
    VEC(Diagnostic) list;
    size_t errors;
    size_t dropped; /* those past the first few dozen of a severity are only counted */
    bool last_dropped;
    bool ascii; /* they will be shown in ASCII, which moves the caret */
} Diagnostics;

/* A message is a clause in lower case. If its format opens with a conversion, that is taken for a
 * name, unless the format is "%s" alone and so passes on a whole message. */
void diagnose(Diagnostics *diagnostics, Severity severity, Place place, const char *format, ...)
    PRINTF_LIKE(4);
void vdiagnose(Diagnostics *diagnostics, Severity severity, Place place, const char *format,
               va_list arguments) __attribute__((format(printf, 4, 0)));
/* Says what to try, for the diagnostic just made. A hint does not open with a name. */
void diagnose_hint(Diagnostics *diagnostics, const char *format, ...) PRINTF_LIKE(2);

/* The first error, or NULL. */
const Diagnostic *diagnostics_first_error(const Diagnostics *diagnostics);
/* The place of a byte of `source`. Takes time in proportion to the offset. */
Place place_at(const char *source, size_t offset);

/* Styled lines: "file:line:column: error: message", the source line, a caret and the hint. */
const char *diagnostic_describe(Arena *arena, const Diagnostics *diagnostics,
                                const Diagnostic *diagnostic);
/* "Message. Hint." for a status line. */
const char *diagnostic_sentence(Arena *arena, const Diagnostic *diagnostic);
