/* Pictures as one SVG image, one under the other. They are kept until the size is known. */
#include "pebblr/export/writer.h"

#include <string.h>

/* A monospace glyph is 0.6 of its font's size wide. */
enum { FONT_SIZE = 15, CELL_WIDTH = 9, CELL_HEIGHT = 20, BASELINE = 15, MARGIN = 10 };
enum { PALETTE = 256, INK = 0x202020 };

typedef VEC(Sketch) Sketches;

static void write_begin(Report *report)
{
    report->state = NEW(report->arena, Sketches);
}

static void write_picture(Report *report, Canvas picture)
{
    Sketches *sketches = report->state;
    VEC_PUSH(report->arena, sketches, sketch_of(report->arena, picture));
}

static Look look_of(Style style)
{
    /* On paper there is no cursor: what is selected is shown as lit. */
    if (style.emphasis & EMPHASIS_SELECTED)
        style.emphasis = EMPHASIS_LIT;
    return theme_look(THEME_LIGHT, style, PALETTE, false);
}

static unsigned ink_of(Look look)
{
    return look.foreground == DEFAULT_COLOUR ? INK : theme_rgb(look.foreground);
}

static void put_escaped(FILE *out, const char *text)
{
    for (; *text; text++) {
        if (strchr("<>&", *text))
            fprintf(out, "&#%d;", *text);
        else
            fputc(*text, out);
    }
}

static void put_word(FILE *out, const Word *word)
{
    Look look = look_of(word->style);
    int x = word->x * CELL_WIDTH;
    int y = word->y * CELL_HEIGHT;
    int width = word->width * CELL_WIDTH;
    if (look.background != DEFAULT_COLOUR)
        fprintf(out, "<rect x=\"%d\" y=\"%d\" width=\"%d\" height=\"%d\" fill=\"#%06x\"/>\n", x, y,
                width, CELL_HEIGHT, theme_rgb(look.background));
    fprintf(out, "<text x=\"%d\" y=\"%d\" fill=\"#%06x\"%s>", x + width / 2, y + BASELINE,
            ink_of(look), look.bold ? " font-weight=\"bold\"" : "");
    put_escaped(out, word->text);
    fputs("</text>\n", out);
}

static void put_stroke(FILE *out, const Stroke *stroke)
{
    Look look = look_of(stroke->style);
    fprintf(out, "<path d=\"M%ld %ldL%ld %ld\" stroke=\"#%06x\" stroke-width=\"%d\"/>\n",
            (long)(stroke->x1 * CELL_WIDTH), (long)(stroke->y1 * CELL_HEIGHT),
            (long)(stroke->x2 * CELL_WIDTH), (long)(stroke->y2 * CELL_HEIGHT), ink_of(look),
            stroke->heavy || look.bold ? 2 : 1);
}

static void write_end(Report *report)
{
    const Sketches *sketches = report->state;
    int width = 0;
    int height = MARGIN;
    for (size_t i = 0; i < sketches->count; i++) {
        width = MAX(width, sketches->items[i].width * CELL_WIDTH + 2 * MARGIN);
        height += sketches->items[i].height * CELL_HEIGHT + MARGIN;
    }
    fprintf(report->out,
            "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n"
            "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"%d\" height=\"%d\" "
            "viewBox=\"0 0 %d %d\" font-family=\"'DejaVu Sans Mono', Menlo, monospace\" "
            "font-size=\"%d\" text-anchor=\"middle\" stroke-linecap=\"square\">\n"
            "<rect width=\"100%%\" height=\"100%%\" fill=\"white\"/>\n",
            width, height, width, height, FONT_SIZE);
    int top = MARGIN;
    for (size_t i = 0; i < sketches->count; i++) {
        const Sketch *sketch = &sketches->items[i];
        fprintf(report->out, "<g transform=\"translate(%d.5 %d.5)\">\n", MARGIN, top);
        for (size_t s = 0; s < sketch->strokes.count; s++)
            put_stroke(report->out, &sketch->strokes.items[s]);
        for (size_t w = 0; w < sketch->words.count; w++)
            put_word(report->out, &sketch->words.items[w]);
        fputs("</g>\n", report->out);
        top += sketch->height * CELL_HEIGHT + MARGIN;
    }
    fputs("</svg>\n", report->out);
}

const Writer svg_writer = {.begin = write_begin, .picture = write_picture, .end = write_end};
