/* Finds the columns that spaces make in lines, for fonts in which spaces line nothing up. */
#include "export/formats/writer.h"

#include <string.h>

/* By column of the screen, what stands there: NULL for a space, "" for a wide character's rest. */
typedef Strings ScreenRow;

static ScreenRow row_of(Arena *arena, const char *line, bool ascii)
{
    ScreenRow row = {0};
    StyledReader reader = {.at = line, .ascii = ascii, .exact = true};
    Text run = {.arena = arena};
    for (Style style; styled_next_run(&reader, &run, &style);) {
        for (const char *at = run.bytes; *at;) {
            const char *start = at;
            int32_t code = text_next_code(&at);
            for (const char *next = at; *next && text_code_width(text_next_code(&next)) == 0;)
                at = next;
            const char *text = styled_as(arena, style, text_slice(arena, start, at - start));
            VEC_PUSH(arena, &row, code == ' ' ? NULL : text);
            if (text_code_width(code) == 2)
                VEC_PUSH(arena, &row, "");
        }
    }
    return row;
}

bool line_is_rule(const char *line)
{
    StyledReader reader = {.at = line};
    int32_t code = styled_next(&reader);
    while (code == ' ')
        code = styled_next(&reader);
    return code == (int32_t)U'┄' && reader.style.role == ROLE_BORDER;
}

static bool is_space(const ScreenRow *row, size_t column)
{
    return column >= row->count || !row->items[column];
}

/* A column starts where some line has text after two spaces, and no line has a word that crosses.
 */
static bool starts_column(const ScreenRow *rows, size_t count, size_t column)
{
    bool starts = false;
    for (const ScreenRow *row = rows; row < rows + count; row++) {
        if (!is_space(row, column - 1))
            return false;
        starts = starts || (!is_space(row, column) && is_space(row, column - 2));
    }
    return starts;
}

static const char *cell_of(Arena *arena, const ScreenRow *row, size_t from, size_t to)
{
    Text cell = {.arena = arena};
    for (size_t column = from; column < MIN(to, row->count); column++) {
        if (is_space(row, column))
            continue;
        bool spaced = column > 0 && is_space(row, column - 1);
        text_add_separated(&cell, spaced ? " " : "", row->items[column]);
    }
    return text_string(&cell);
}

Strings columns_of(Arena *arena, const char *const *lines, size_t count, bool ascii)
{
    ScreenRow *rows = NEW_ARRAY(arena, ScreenRow, count);
    size_t width = 0;
    for (size_t i = 0; i < count; i++) {
        rows[i] = row_of(arena, line_is_rule(lines[i]) ? "" : lines[i], ascii);
        width = MAX(width, rows[i].count);
    }
    VEC(size_t) starts = {0};
    VEC_PUSH(arena, &starts, 0);
    bool begun = false;
    for (size_t column = 0; column < width; column++) {
        if (begun && column >= 2 && starts_column(rows, count, column))
            VEC_PUSH(arena, &starts, column);
        for (size_t i = 0; i < count; i++)
            begun = begun || !is_space(&rows[i], column);
    }
    VEC_PUSH(arena, &starts, width);
    Strings cells = {0};
    for (size_t i = 0; i < count; i++)
        for (size_t c = 0; c + 1 < starts.count; c++)
            VEC_PUSH(arena, &cells, cell_of(arena, &rows[i], starts.items[c], starts.items[c + 1]));
    return cells;
}
