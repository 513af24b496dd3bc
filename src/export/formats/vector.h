/* Pictures for the formats that draw true lines: words, and strokes between them.
 *
 * Units are the cells of a canvas, so a cell's centre is at +0.5. A picture lives in the arena that
 * it was made in. */
#pragma once

#include "pebblr/draw/graph/graph.h"
#include "pebblr/draw/tree.h"
#include "pebblr/export/formats/report.h"

typedef struct {
    double x, y;
} VectorPoint;

typedef struct {
    VectorPoint corner; /* top left */
    int width;          /* in cells; a font of varying widths may take a little more */
    const char *text;   /* styled */
    bool flush_left;    /* else it is centred in its width */
} Word;

typedef struct {
    VEC(VectorPoint) points;
    Role role;
    bool heavy, filled;
} Stroke;

struct VectorPicture {
    double width, height;
    VEC(Word) words;
    VEC(Stroke) strokes;
    bool typewritten; /* its words line up only in a monospace font */
    bool captioned;   /* text will share a slide with it */
};

/* A canvas taken apart, so that its lines need no font with box glyphs. */
VectorPicture vector_of_canvas(Arena *arena, Canvas picture);
/* Rounded boxes and arrows, where the layout has them. */
VectorPicture vector_of_graph(Arena *arena, const GraphLayout *layout, bool ascii);
/* With slanted branches. What exceeds so many cells is folded, as on the screen. */
VectorPicture vector_of_tree(const Printer *printer, const TreeDrawing *drawing, int width,
                             int height);

/* Adds a word whose middle is at `top.x`. */
void vector_centred(Arena *arena, VectorPicture *vector, VectorPoint top, const char *text,
                    bool ascii);
void vector_stroke(Arena *arena, VectorPicture *vector, Stroke look, const VectorPoint *points,
                   size_t count);
/* Adds all of `part`, with its top left at `corner`, and grows to hold it. */
void vector_include(Arena *arena, VectorPicture *vector, const VectorPicture *part,
                    VectorPoint corner);
