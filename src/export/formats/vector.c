#include "export/formats/vector.h"

void vector_centred(Arena *arena, VectorPicture *vector, VectorPoint top, const char *text,
                    bool ascii)
{
    int width = styled_width(text, ascii);
    VEC_PUSH(arena, &vector->words, (Word){{top.x - width / 2.0, top.y}, width, text});
    vector->height = MAX(vector->height, top.y + 1);
}

void vector_stroke(Arena *arena, VectorPicture *vector, Stroke look, const VectorPoint *points,
                   size_t count)
{
    Stroke stroke = {.role = look.role, .heavy = look.heavy, .filled = look.filled};
    for (size_t i = 0; i < count; i++)
        VEC_PUSH(arena, &stroke.points, points[i]);
    VEC_PUSH(arena, &vector->strokes, stroke);
}

static VectorPoint moved(VectorPoint point, VectorPoint by)
{
    return (VectorPoint){point.x + by.x, point.y + by.y};
}

void vector_include(Arena *arena, VectorPicture *vector, const VectorPicture *part,
                    VectorPoint corner)
{
    for (size_t i = 0; i < part->words.count; i++) {
        Word word = part->words.items[i];
        word.corner = moved(word.corner, corner);
        word.text = text_copy(arena, word.text);
        VEC_PUSH(arena, &vector->words, word);
    }
    for (size_t i = 0; i < part->strokes.count; i++) {
        const Stroke *stroke = &part->strokes.items[i];
        vector_stroke(arena, vector, *stroke, stroke->points.items, stroke->points.count);
        VectorPoint *points = VEC_LAST(&vector->strokes).points.items;
        for (size_t s = 0; s < stroke->points.count; s++)
            points[s] = moved(points[s], corner);
    }
    vector->width = MAX(vector->width, corner.x + part->width);
    vector->height = MAX(vector->height, corner.y + part->height);
}
