/* Pictures for the formats that draw true lines: words, and strokes between them.
 *
 * Units are the cells of a canvas, so a cell's centre is at +0.5. A sketch lives in the arena that
 * it was made in. */
#pragma once

#include "pebblr/draw/graph.h"
#include "pebblr/draw/tree.h"
#include "pebblr/export/report.h"

typedef struct {
    double x, y;
} Spot;

typedef struct {
    Spot corner;      /* top left */
    int width;        /* in cells; a font of varying widths may take a little more */
    const char *text; /* styled */
    bool flush_left;  /* else it is centred in its width */
} Word;

typedef struct {
    VEC(Spot) spots;
    Role role;
    bool heavy, filled;
} Stroke;

struct Sketch {
    double width, height;
    VEC(Word) words;
    VEC(Stroke) strokes;
    bool typewritten; /* its words line up only in a monospace font */
    bool captioned;   /* text will share a slide with it */
};

/* A canvas taken apart, so that its lines need no font with box glyphs. */
Sketch sketch_of_canvas(Arena *arena, Canvas picture);
/* Rounded boxes and arrows, where the layout has them. */
Sketch sketch_of_graph(Arena *arena, const GraphLayout *layout, bool ascii);
/* With slanted branches. What exceeds so many cells is folded, as on the screen. */
Sketch sketch_of_tree(const Voice *voice, const TreeDrawing *drawing, int width, int height);

/* Adds a word whose middle is at `top.x`. */
void sketch_centred(Arena *arena, Sketch *sketch, Spot top, const char *text, bool ascii);
void sketch_stroke(Arena *arena, Sketch *sketch, Stroke look, const Spot *spots, size_t count);
/* Adds all of `part`, with its top left at `corner`, and grows to hold it. */
void sketch_include(Arena *arena, Sketch *sketch, const Sketch *part, Spot corner);
