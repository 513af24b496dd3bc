#include "pebblr/read/dialect.h"

#include "pebblr/read/reader.h"

#include <assert.h>

static bool is_anything(const Reader *reader)
{
    (void)reader;
    return true;
}

/* The first row that recognises a text reads it, so the surer signs come first. */
static const DialectInfo dialects[] = {
    {.dialect = DIALECT_JFLAP,
     .tool = "JFLAP",
     .suffixes = {".jff"},
     .recognises = is_jflap,
     .read = read_jflap,
     .machine_written = true},
    {.dialect = DIALECT_YACC,
     .tool = "Yacc",
     .suffixes = {".y", ".yy", ".ypp"},
     .recognises = is_yacc,
     .read = read_yacc,
     .has_code = true,
     .edited_in_place = true,
     .yacc_actions = true,
     .built_by_bison = true},
    {.dialect = DIALECT_MAPHOON,
     .tool = "Maphoon",
     .recognises = is_maphoon,
     .read = read_maphoon,
     .has_code = true,
     .own_recovery = true},
    {.dialect = DIALECT_CUP,
     .tool = "CUP",
     .suffixes = {".cup"},
     .recognises = is_cup,
     .read = read_cup,
     .has_code = true,
     .edited_in_place = true,
     .cup_precedence = true,
     .own_recovery = true},
    {.dialect = DIALECT_TEXT, .recognises = is_anything, .read = read_text, .own = true},
};

static const DialectInfo *const own_notation = &dialects[COUNT_OF(dialects) - 1];

const DialectInfo *grammar_dialect(const Grammar *grammar)
{
    const DialectInfo *row = own_notation;
    while (row > dialects && row->dialect != grammar->info.dialect)
        row--;
    assert(row->dialect == grammar->info.dialect);
    return row;
}

const DialectInfo *dialect_of_suffix(const char *path)
{
    for (const DialectInfo *row = dialects; row < own_notation; row++)
        for (size_t i = 0; i < COUNT_OF(row->suffixes) && row->suffixes[i]; i++)
            if (text_ends_with(path, row->suffixes[i]))
                return row;
    return own_notation;
}

const DialectInfo *dialect_row(size_t index)
{
    return index < COUNT_OF(dialects) ? &dialects[index] : NULL;
}

const char *dialect_title(Arena *arena, const DialectInfo *dialect)
{
    return dialect->own ? "pebblr's own notation"
                        : text_format(arena, "%s's format", dialect->tool);
}
