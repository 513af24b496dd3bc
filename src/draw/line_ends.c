#include "draw/line_ends.h"

const char *first_words(Arena *arena, const char *line, int width, bool ascii)
{
    if (styled_width(line, ascii) <= width)
        return line;
    int room = width - styled_width("…", ascii);
    if (room < 0)
        return "";
    /* What is kept ends with the space that parts it from the mark. */
    ColumnRange word = styled_word_at(arena, line, room - 1, ascii);
    ColumnRange kept = {.to = word.to > word.from ? word.from : room};
    return text_format(arena, "%s%s", styled_columns(arena, line, kept, ascii),
                       styled(arena, ROLE_FAINT, "…"));
}

const char *last_words(Arena *arena, const char *line, int width, bool ascii)
{
    int total = styled_width(line, ascii);
    if (total <= width)
        return line;
    int room = width - styled_width("…", ascii);
    if (room < 0)
        return "";
    /* What is kept begins with the space that parts it from the mark. */
    ColumnRange kept = {.from = styled_word_at(arena, line, total - room, ascii).to, .to = total};
    return text_format(arena, "%s%s", styled(arena, ROLE_FAINT, "…"),
                       styled_columns(arena, line, kept, ascii));
}
