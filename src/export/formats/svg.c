/* Pictures as one SVG image, one under the other. They are kept until the size is known. */
#include "export/formats/writer.h"

#include <string.h>

/* A monospace glyph is 0.6 of its font's size wide. */
enum { FONT_SIZE = 15, CELL_WIDTH = 9, CELL_HEIGHT = 20, BASELINE = 15, MARGIN = 10 };
enum { PALETTE = 256, INK = 0x202020 };

static void write_begin(Report *report)
{
    report->state = NEW(report->arena, VectorPicture);
}

static void write_vector(Report *report, const VectorPicture *vector)
{
    VectorPicture *all = report->state;
    vector_include(report->arena, all, vector,
                   (VectorPoint){0, all->height > 0 ? all->height + 1 : 0});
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

static void put_text(Report *report, VectorPoint corner, int cells, const char *text, Style style)
{
    Arena *arena = report->scratch;
    Look look = look_of(style);
    double x = corner.x * CELL_WIDTH, y = corner.y * CELL_HEIGHT;
    int width = cells * CELL_WIDTH;
    if (look.background != DEFAULT_COLOUR)
        fprintf(
            report->out, "<rect x=\"%s\" y=\"%s\" width=\"%d\" height=\"%d\" fill=\"#%06x\"/>\n",
            decimal(arena, x), decimal(arena, y), width, CELL_HEIGHT, theme_rgb(look.background));
    fprintf(report->out, "<text x=\"%s\" y=\"%s\" fill=\"#%06x\"%s>",
            decimal(arena, x + width / 2.0), decimal(arena, y + BASELINE), ink_of(look),
            look.bold ? " font-weight=\"bold\"" : "");
    put_escaped(report->out, text);
    fputs("</text>\n", report->out);
}

/* Each stretch between spaces is placed by itself, since a font may lack a glyph and borrow it. */
static void put_word(Report *report, const Word *word)
{
    StyledReader reader = {.at = word->text, .ascii = report->options.ascii, .exact = true};
    Text run = {.arena = report->scratch};
    VectorPoint corner = word->corner;
    for (Style style; styled_next_run(&reader, &run, &style);) {
        for (const char *at = run.bytes; *at;) {
            const char *text = text_slice(report->scratch, at, MAX(strcspn(at, " "), 1));
            int cells = styled_width(text, false);
            if (*at != ' ')
                put_text(report, corner, cells, text, style);
            corner.x += cells;
            at += strlen(text);
        }
    }
}

static void put_stroke(Report *report, const Stroke *stroke)
{
    unsigned ink = ink_of(look_of((Style){.role = (uint8_t)stroke->role}));
    fputs("<path d=\"", report->out);
    for (size_t i = 0; i < stroke->points.count; i++)
        fprintf(report->out, "%c%s %s", i ? 'L' : 'M',
                decimal(report->scratch, stroke->points.items[i].x * CELL_WIDTH),
                decimal(report->scratch, stroke->points.items[i].y * CELL_HEIGHT));
    if (stroke->filled)
        fprintf(report->out, "Z\" fill=\"#%06x\"/>\n", ink);
    else
        fprintf(report->out, "\" fill=\"none\" stroke=\"#%06x\" stroke-width=\"%d\"/>\n", ink,
                stroke->heavy ? 2 : 1);
}

static void write_end(Report *report)
{
    const VectorPicture *all = report->state;
    int width = (int)(all->width * CELL_WIDTH) + 2 * MARGIN;
    int height = (int)(all->height * CELL_HEIGHT) + 2 * MARGIN;
    fprintf(report->out,
            "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n"
            "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"%d\" height=\"%d\" "
            "viewBox=\"0 0 %d %d\" font-family=\"'DejaVu Sans Mono', Menlo, monospace\" "
            "font-size=\"%d\" text-anchor=\"middle\" stroke-linecap=\"round\" "
            "stroke-linejoin=\"round\">\n"
            "<rect width=\"100%%\" height=\"100%%\" fill=\"white\"/>\n"
            "<g transform=\"translate(%d %d.5)\">\n",
            width, height, width, height, FONT_SIZE, MARGIN, MARGIN);
    for (size_t i = 0; i < all->strokes.count; i++)
        put_stroke(report, &all->strokes.items[i]);
    for (size_t i = 0; i < all->words.count; i++)
        put_word(report, &all->words.items[i]);
    fputs("</g>\n</svg>\n", report->out);
}

const FormatWriter svg_writer = {.begin = write_begin, .vector = write_vector, .end = write_end};
