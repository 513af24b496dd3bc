/* Draws the input of a parse as the user wrote it, with the pebble in it.
 *
 *      3  for price in basket do
 *      4      total := total + price * 2 ● ;
 *      5  end
 *
 * The text is wrapped once for each width, and a picture then costs what is in sight. A SourceText
 * lives in the arena that it was made in. */
#pragma once

#include "pebblr/draw/panes/parse/trace.h"
#include "pebblr/explain/parse/source.h"

typedef struct SourceText SourceText;

SourceText *source_text_create(Arena *arena, const Printer *printer, const Trace *trace);
/* The least width at which no line is wrapped, and that at which no token is. */
int source_full_width(const SourceText *source);
int source_least_width(const SourceText *source);
int source_rows_at(SourceText *source, const Printer *printer, int width);

/* Both may be empty. */
typedef struct {
    TokenRange handle;
    TokenRange selected; /* is kept in sight in place of the pebble */
} SourceMarks;

/* A token that recovery has inserted stands in ⟨ ⟩, and what it has thrown away in [ ]. */
void draw_source(Canvas canvas, const Printer *printer, SourceText *source,
                 const TraceCursor *cursor, SourceMarks marks);
