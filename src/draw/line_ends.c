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

const char *words_round(Arena *arena, const char *line, ColumnRange kept, Share share, int width,
                        bool ascii)
{
    int total = styled_width(line, ascii);
    if (total <= width)
        return line;
    int mark = styled_width("… ", ascii);
    /* What is further away is left out in any case, and would only be read again and again. */
    int reach = MAX(width, 0) + 2 * mark;
    const char *before = styled_columns(
        arena, line, (ColumnRange){.from = MAX(kept.from - reach, 0), .to = kept.from}, ascii);
    const char *after = styled_columns(
        arena, line, (ColumnRange){.from = kept.to, .to = MIN(kept.to + reach, total)}, ascii);
    int least_before = MIN(kept.from, mark), least_after = MIN(total - kept.to, mark);
    int spare = MAX(width - (kept.to - kept.from), least_before + least_after);
    int room = MIN(MAX(spare * share / SHARE(1, 1), least_after), spare - least_before);
    room = styled_width(first_words(arena, after, room, ascii), ascii);
    before = last_words(arena, before, spare - room, ascii);
    after = first_words(arena, after, spare - styled_width(before, ascii), ascii);
    return text_format(arena, "%s%s%s", before, styled_columns(arena, line, kept, ascii), after);
}
