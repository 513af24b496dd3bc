#include "pebblr/base/glyph.h"

#include "pebblr/base/arena.h"

static const struct {
    int32_t code;
    const char *ascii;
} glyphs[] = {
    {U'•', "."},      {U'→', "->"},    {U'ε', "eps"},  {U'⊢', "|-"},    {U'⇒', "=>"},
    {U'⇐', "<="},     {U'←', "<-"},    {U'↑', "^"},    {U'↓', "v"},     {U'↔', "<->"},
    {U'↺', "@"},      {U'↻', "@"},     {U'↳', ">"},    {U'↩', "<"},     {U'↵', "<"},
    {U'▶', ">"},      {U'◀', "<"},     {U'▲', "^"},    {U'▼', "v"},     {U'▸', ">"},
    {U'◂', "<"},      {U'▴', "^"},     {U'▾', "v"},    {U'△', "^"},     {U'✓', "+"},
    {U'✗', "x"},      {U'⋖', "<."},    {U'≐', "=."},   {U'⋗', ".>"},    {U'∅', "{}"},
    {U'…', "..."},    {U'·', "-"},     {U'–', "-"},    {U'—', "--"},    {U'−', "-"},
    {U'×', "x"},      {U'≠', "!="},    {U'≤', "<="},   {U'≥', ">="},    {U'∈', "in"},
    {U'∉', "not in"}, {U'∪', "U"},     {U'⊆', "<="},   {U'∞', "inf"},   {U'′', "'"},
    {U'‘', "'"},      {U'’', "'"},     {U'“', "\""},   {U'”', "\""},    {U'‹', "<"},
    {U'›', ">"},      {U'⟨', "<"},     {U'⟩', ">"},    {U'●', "*"},     {U'○', "o"},
    {U'◆', "r"},      {U'◇', "o"},     {U'■', "#"},    {U'□', "_"},     {U'█', "#"},
    {U'░', "."},      {U'▏', "|"},     {U'▔', "-"},    {U'▁', "_"},     {U'⚠', "!"},
    {U'⁺', "+"},      {U'α', "alpha"}, {U'β', "beta"}, {U'γ', "gamma"}, {U'λ', "lambda"},
    {U'ⁿ', "^n"},     {U'─', "-"},     {U'━', "="},    {U'═', "="},     {U'┄', "."},
    {U'┈', "."},      {U'╌', "-"},     {U'│', "|"},    {U'┃', "#"},     {U'║', "#"},
    {U'┆', ":"},      {U'┊', ":"},     {U'╎', ":"},    {U'╱', "/"},     {U'╲', "\\"},
    {U'⋮', ":"},
};

enum { FIRST_BOX_DRAWING = 0x2500, LAST_BOX_DRAWING = 0x257f };

const char *glyph_in_ascii(int32_t code)
{
    if (code < 0x80)
        return NULL;
    for (size_t i = 0; i < COUNT_OF(glyphs); i++)
        if (glyphs[i].code == code)
            return glyphs[i].ascii;
    /* The other line-drawing characters are corners and joints. */
    return code >= FIRST_BOX_DRAWING && code <= LAST_BOX_DRAWING ? "+" : NULL;
}

const char *glyph_in_common_fonts(int32_t code)
{
    return code == U'⋖' ? "<·" : code == U'⋗' ? "·>" : NULL;
}
