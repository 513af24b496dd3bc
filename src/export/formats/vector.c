#include "export/formats/vector.h"

void vector_centred(Arena *arena, VectorPicture *sketch, VectorPoint top, const char *text,
                    bool ascii)
{
    int width = styled_width(text, ascii);
    VEC_PUSH(arena, &sketch->words, (Word){{top.x - width / 2.0, top.y}, width, text});
    sketch->height = MAX(sketch->height, top.y + 1);
}

void vector_stroke(Arena *arena, VectorPicture *sketch, Stroke look, const VectorPoint *spots,
                   size_t count)
{
    Stroke stroke = {.role = look.role, .heavy = look.heavy, .filled = look.filled};
    for (size_t i = 0; i < count; i++)
        VEC_PUSH(arena, &stroke.spots, spots[i]);
    VEC_PUSH(arena, &sketch->strokes, stroke);
}

static VectorPoint moved(VectorPoint spot, VectorPoint by)
{
    return (VectorPoint){spot.x + by.x, spot.y + by.y};
}

void vector_include(Arena *arena, VectorPicture *sketch, const VectorPicture *part,
                    VectorPoint corner)
{
    for (size_t i = 0; i < part->words.count; i++) {
        Word word = part->words.items[i];
        word.corner = moved(word.corner, corner);
        word.text = text_copy(arena, word.text);
        VEC_PUSH(arena, &sketch->words, word);
    }
    for (size_t i = 0; i < part->strokes.count; i++) {
        const Stroke *stroke = &part->strokes.items[i];
        vector_stroke(arena, sketch, *stroke, stroke->spots.items, stroke->spots.count);
        VectorPoint *spots = VEC_LAST(&sketch->strokes).spots.items;
        for (size_t s = 0; s < stroke->spots.count; s++)
            spots[s] = moved(spots[s], corner);
    }
    sketch->width = MAX(sketch->width, corner.x + part->width);
    sketch->height = MAX(sketch->height, corner.y + part->height);
}
