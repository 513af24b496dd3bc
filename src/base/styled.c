#include "pebblr/base/styled.h"

#include "pebblr/base/glyph.h"

#include <string.h>

/* A span is an opening byte, a byte that holds the role or emphasis, its text, and CLOSE. */
enum { OPEN_ROLE = 1, OPEN_EMPHASIS = 2, CLOSE = 3, VALUE_BASE = '@' };

_Static_assert(VALUE_BASE + ROLE_KEY == 'P', "KEY_ON must spell ROLE_KEY");

static const char *span(Arena *arena, char opening, int value, const char *string)
{
    size_t length = strlen(string);
    char *bytes = NEW_ARRAY(arena, char, length + 4);
    bytes[0] = opening;
    bytes[1] = (char)(VALUE_BASE + value);
    memcpy(bytes + 2, string, length + 1);
    bytes[length + 2] = CLOSE;
    return bytes;
}

const char *styled(Arena *arena, Role role, const char *string)
{
    return span(arena, OPEN_ROLE, role, string);
}

const char *emphasized(Arena *arena, Emphasis emphasis, const char *string)
{
    return span(arena, OPEN_EMPHASIS, emphasis, string);
}

const char *styled_as(Arena *arena, Style style, const char *string)
{
    if (style.role != ROLE_PLAIN)
        string = styled(arena, style.role, string);
    return style.emphasis ? emphasized(arena, style.emphasis, string) : string;
}

static void open_span(StyledReader *reader, int32_t opening)
{
    int value = *reader->at - VALUE_BASE;
    if (value < 0 || value >= ROLE_COUNT)
        return;
    reader->at++;
    if (reader->depth++ >= STYLED_DEPTH)
        return;
    reader->outer[reader->depth - 1] = reader->style;
    if (opening == OPEN_EMPHASIS)
        reader->style.emphasis |= (uint8_t)(value % EMPHASIS_COMBINATIONS);
    else if (reader->style.role == ROLE_PLAIN)
        reader->style.role = (uint8_t)value;
}

static void close_span(StyledReader *reader)
{
    if (reader->depth > 0 && --reader->depth < STYLED_DEPTH)
        reader->style = reader->outer[reader->depth];
}

int32_t styled_next(StyledReader *reader)
{
    reader->hangs = false;
    while (!reader->spelling || !*reader->spelling) {
        /* Most text is plain ASCII, and measuring it is much of a picture's work. */
        if (*reader->at >= ' ' && *reader->at < 0x7f) {
            reader->spacing = SPACE_FREE;
            return *reader->at++;
        }
        int32_t code = text_next_code(&reader->at);
        reader->spacing = code == *TIE ? SPACE_TIED : code == *GLUE ? SPACE_GLUED : SPACE_FREE;
        if (code == OPEN_ROLE || code == OPEN_EMPHASIS)
            open_span(reader, code);
        else if (code == CLOSE)
            close_span(reader);
        else if (code == *HANG)
            reader->hangs = true;
        else if (reader->spacing != SPACE_FREE || code == '\t')
            return ' ';
        else if ((code > 0 && code < ' ' && code != '\n') || (code >= 0x7f && code < 0xa0))
            return '?';
        else if (reader->ascii && glyph_in_ascii(code))
            reader->spelling = glyph_in_ascii(code);
        else if (!reader->exact && glyph_in_common_fonts(code))
            reader->spelling = glyph_in_common_fonts(code);
        else
            return code;
    }
    return text_next_code(&reader->spelling);
}

bool styled_next_run(StyledReader *reader, Text *run, Style *style)
{
    run->length = 0;
    for (;;) {
        StyledReader before = *reader;
        int32_t code = styled_next(reader);
        if (!code || (run->length > 0 && !style_equal(*style, reader->style))) {
            *reader = before;
            return run->length > 0;
        }
        *style = reader->style;
        text_add_code(run, code);
    }
}

int styled_width(const char *string, bool ascii)
{
    StyledReader reader = {.at = string, .ascii = ascii};
    int width = 0;
    for (int32_t code; (code = styled_next(&reader));)
        width += text_code_width(code);
    return width;
}

int styled_column_of(const char *string, Role role, bool ascii)
{
    StyledReader reader = {.at = string, .ascii = ascii};
    int column = 0;
    for (int32_t code; (code = styled_next(&reader)); column += text_code_width(code))
        if (reader.style.role == role)
            return column;
    return -1;
}

const char *styled_plain(Arena *arena, const char *string, bool ascii)
{
    StyledReader reader = {.at = string, .ascii = ascii, .exact = true};
    Text plain = {.arena = arena};
    for (int32_t code; (code = styled_next(&reader));)
        text_add_code(&plain, code);
    return text_string(&plain);
}
