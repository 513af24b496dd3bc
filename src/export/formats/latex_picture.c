/* A vector picture in LaTeX's picture environment, as pict2e extends it. The unit is 1em, and y
 * goes up. */
#include "export/formats/writer.h"

static const double ROW = 1.25, BASELINE = 0.72, LEAST_COLUMN = 0.55, TYPEWRITER_COLUMN = 0.525;
static const double SPARE_COLUMNS = 1.2; /* beside any word */
static const double WIDEST = 1400;       /* TeX knows no length over 16,383 points */

typedef struct {
    Report *report;
    double column, height;
} Scale;

/* All columns have one width: enough for the word that needs the most per cell. */
static double column_width(Report *report, const VectorPicture *vector)
{
    if (vector->typewritten)
        return TYPEWRITER_COLUMN;
    double column = LEAST_COLUMN;
    for (const Word *word = vector->words.items; word < vector->words.items + vector->words.count;
         word++) {
        double needed = latex_width(report->scratch, word->text, report->options.ascii);
        column = MAX(column, needed / (word->width + SPARE_COLUMNS));
    }
    return MIN(column, WIDEST / MAX(vector->width, 1));
}

static void put_point(const Scale *scale, VectorPoint point)
{
    Arena *arena = scale->report->scratch;
    fprintf(scale->report->out, "(%s,%s)", decimal(arena, point.x * scale->column),
            decimal(arena, (scale->height - point.y) * ROW));
}

static void put_stroke(const Scale *scale, const Stroke *stroke)
{
    FILE *out = scale->report->out;
    Look look = theme_look(THEME_LIGHT, (Style){.role = (uint8_t)stroke->role}, 256, false);
    fputc('{', out);
    if (look.foreground != DEFAULT_COLOUR)
        fprintf(out, "\\color[HTML]{%06X}", theme_rgb(look.foreground));
    fprintf(out, "%s\\%s", stroke->heavy ? "\\thicklines" : "",
            stroke->filled ? "polygon*" : "polyline");
    for (size_t i = 0; i < stroke->points.count; i++)
        put_point(scale, stroke->points.items[i]);
    fputs("}%\n", out);
}

static void put_word(const Scale *scale, const Word *word)
{
    Report *report = scale->report;
    double x = word->corner.x + (word->flush_left ? 0 : word->width / 2.0);
    fputs("\\put", report->out);
    put_point(scale, (VectorPoint){x, word->corner.y + BASELINE});
    fprintf(report->out, "{\\makebox[0pt]%s{%s}}\n", word->flush_left ? "[l]" : "",
            latex_text(report->scratch, word->text, report->options.ascii));
}

void latex_picture(Report *report, const VectorPicture *vector)
{
    Scale scale = {report, column_width(report, vector), MAX(vector->height, 1)};
    fprintf(report->out, "\\setlength{\\unitlength}{1em}%s\\begin{picture}",
            vector->typewritten ? "\\ttfamily" : "");
    put_point(&scale, (VectorPoint){MAX(vector->width, 1), 0});
    fputc('\n', report->out);
    for (size_t i = 0; i < vector->strokes.count; i++)
        put_stroke(&scale, &vector->strokes.items[i]);
    for (size_t i = 0; i < vector->words.count; i++)
        put_word(&scale, &vector->words.items[i]);
    fputs("\\end{picture}", report->out);
}
