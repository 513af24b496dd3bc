/* Takes a canvas apart into words and strokes, so that lines need no font with box glyphs. */
#include "export/formats/vector.h"

enum { N = LINE_NORTH, E = LINE_EAST, S = LINE_SOUTH, W = LINE_WEST, HEAVY = 16 };

static const struct {
    const char *glyphs;
    unsigned lines;
} shapes[] = {
    {"─┄┈╌", E | W},
    {"│┆┊╎", N | S},
    {"┌╭", E | S},
    {"┐╮", S | W},
    {"└╰", N | E},
    {"┘╯", N | W},
    {"├┠╟", N | E | S},
    {"┤┨╢", N | S | W},
    {"┬┯╤", E | S | W},
    {"┴┷╧", N | E | W},
    {"┼╂┿╪╫", N | E | S | W},
    {"━═", E | W | HEAVY},
    {"┃║", N | S | HEAVY},
    {"┏╔", E | S | HEAVY},
    {"┓╗", S | W | HEAVY},
    {"┗╚", N | E | HEAVY},
    {"┛╝", N | W | HEAVY},
};

static unsigned lines_of(const Cell *cell)
{
    const char *at = cell->text;
    int32_t code = text_next_code(&at);
    for (size_t i = 0; code > 0x7f && i < COUNT_OF(shapes); i++)
        for (const char *glyph = shapes[i].glyphs; *glyph;)
            if (text_next_code(&glyph) == code)
                return shapes[i].lines;
    return cell->lines;
}

/* Lengthens the stroke that ends where this one starts, if there is one like it. */
static void add_stroke(Arena *arena, VectorPicture *vector, Stroke look, const VectorPoint *ends,
                       size_t *last)
{
    Stroke *before = *last ? &vector->strokes.items[*last - 1] : NULL;
    VectorPoint *end = before ? &VEC_LAST(&before->points) : NULL;
    if (before && end->x == ends[0].x && end->y == ends[0].y && before->heavy == look.heavy &&
        before->role == look.role) {
        *end = ends[1];
        return;
    }
    vector_stroke(arena, vector, look, ends, 2);
    *last = vector->strokes.count;
}

static void add_strokes(Arena *arena, VectorPicture *vector, const Cell *cell, int x, int y,
                        size_t *last_in_row, size_t *last_in_column)
{
    unsigned lines = lines_of(cell);
    Stroke look = {.role = cell->style.role, .heavy = lines & HEAVY};
    VectorPoint across[] = {{x + (lines & W ? 0 : 0.5), y + 0.5},
                            {x + (lines & E ? 1 : 0.5), y + 0.5}};
    VectorPoint down[] = {{x + 0.5, y + (lines & N ? 0 : 0.5)},
                          {x + 0.5, y + (lines & S ? 1 : 0.5)}};
    if (lines & (E | W))
        add_stroke(arena, vector, look, across, last_in_row);
    if (lines & (N | S))
        add_stroke(arena, vector, look, down, last_in_column);
}

/* Only ASCII joins into words: a font may give any other character a width of its own. */
static int add_word(Arena *arena, VectorPicture *vector, const Cell *row, int x, int y)
{
    Text text = {.arena = arena};
    text_add(&text, row[x].text);
    int end = x + 1;
    while (end < vector->width &&
           (row[end].continued || (!row[x].text[1] && row[end].text[0] && !row[end].text[1] &&
                                   !row[end].lines && style_equal(row[x].style, row[end].style))))
        text_add(&text, row[end++].text);
    VEC_PUSH(arena, &vector->words,
             (Word){{x, y}, end - x, styled_as(arena, row[x].style, text_string(&text))});
    return end;
}

VectorPicture vector_of_canvas(Arena *arena, Canvas picture)
{
    Rect seen = canvas_visible(picture);
    VectorPicture vector = {.width = seen.width, .height = seen.height, .typewritten = true};
    size_t *last_in_column = NEW_ARRAY(arena, size_t, seen.width);
    for (int y = 0; y < seen.height; y++) {
        const Cell *row = canvas_cell(picture, seen.x, seen.y + y);
        size_t last_in_row = 0;
        for (int x = 0; x < seen.width;) {
            if (row[x].text[0] && !lines_of(&row[x])) {
                x = add_word(arena, &vector, row, x, y);
                continue;
            }
            add_strokes(arena, &vector, &row[x], x, y, &last_in_row, &last_in_column[x]);
            x++;
        }
    }
    return vector;
}
