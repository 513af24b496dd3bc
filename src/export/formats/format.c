#include "pebblr/export/formats/format.h"

#include <string.h>
#include <strings.h>

/* Each is defined in the file of its name. */
extern const FormatWriter text_writer, markdown_writer, latex_writer, csv_writer, dot_writer,
    svg_writer;

static const FormatInfo formats[FORMAT_COUNT] = {
    [FORMAT_TEXT] = {.name = "text",
                     .suffixes = {"txt"},
                     .writer = &text_writer,
                     .sentences = true,
                     .terminal = true,
                     .monospace = true},
    [FORMAT_JSON] = {.name = "json", .suffixes = {"json"}},
    [FORMAT_MARKDOWN] = {.name = "markdown",
                         .suffixes = {"md"},
                         .writer = &markdown_writer,
                         .sentences = true,
                         .monospace = true},
    [FORMAT_LATEX] = {.name = "latex",
                      .suffixes = {"tex"},
                      .writer = &latex_writer,
                      .sentences = true,
                      .typeset = true},
    [FORMAT_BEAMER] = {.name = "beamer",
                       .suffixes = {"beamer.tex"},
                       .writer = &latex_writer,
                       .sentences = true,
                       .typeset = true,
                       .slides = true},
    [FORMAT_CSV] = {.name = "csv", .suffixes = {"csv"}, .writer = &csv_writer, .tables_only = true},
    [FORMAT_DOT] = {.name = "dot",
                    .suffixes = {"dot", "gv"},
                    .writer = &dot_writer,
                    .pictures_only = true,
                    .diagrams = true},
    [FORMAT_SVG] = {.name = "svg",
                    .suffixes = {"svg"},
                    .writer = &svg_writer,
                    .pictures_only = true},
};

const FormatInfo *format_info(Format format)
{
    return &formats[format];
}

static bool goes_by(const FormatInfo *info, const char *name)
{
    for (size_t i = 0; i < COUNT_OF(info->suffixes); i++)
        if (info->suffixes[i] && strcasecmp(name, info->suffixes[i]) == 0)
            return true;
    return strcasecmp(name, info->name) == 0;
}

Format format_named(const char *name)
{
    Format format = 0;
    while (format < FORMAT_COUNT && !goes_by(&formats[format], name))
        format++;
    return format;
}

/* The longest suffix is tried first, so that .beamer.tex wins over .tex. */
Format format_of_path(const char *path)
{
    Format format = NO_FORMAT;
    for (const char *at = path; format == NO_FORMAT && (at = strchr(at, '.'));)
        format = format_named(++at);
    return format;
}

Format format_as_slides(Format format)
{
    for (Format other = 0; other < FORMAT_COUNT; other++)
        if (other != format && formats[other].slides &&
            formats[other].writer == formats[format].writer)
            return other;
    return NO_FORMAT;
}

Strings format_names(Arena *arena)
{
    Strings names = {0};
    for (Format format = 0; format < FORMAT_COUNT; format++)
        VEC_PUSH(arena, &names, formats[format].name);
    return names;
}

Strings format_report_suffixes(Arena *arena)
{
    Strings suffixes = {0};
    for (const FormatInfo *info = formats; info < formats + FORMAT_COUNT; info++)
        if (info->writer && !info->slides)
            VEC_PUSH(arena, &suffixes, text_format(arena, ".%s", info->suffixes[0]));
    return suffixes;
}
