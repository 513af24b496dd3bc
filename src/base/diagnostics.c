#include "pebblr/base/diagnostics.h"

#include "pebblr/base/styled.h"

#include <string.h>

enum { KEPT_OF_A_SEVERITY = 40, LONGEST_MESSAGE = 1000, EXCERPT_BEFORE = 50, EXCERPT_AFTER = 24 };

static size_t count_of_severity(const Diagnostics *diagnostics, Severity severity)
{
    size_t count = 0;
    for (size_t i = 0; i < diagnostics->list.count; i++)
        count += diagnostics->list.items[i].severity == severity;
    return count;
}

/* Messages quote users' text, which may be of any length and hold anything. */
static const char *presentable(Arena *arena, const char *message)
{
    if (strnlen(message, LONGEST_MESSAGE) < LONGEST_MESSAGE)
        return text_visible(arena, message);
    const char *end = message;
    while (end < message + LONGEST_MESSAGE / 2)
        text_next_code(&end);
    const char *tail = message + strlen(message) - LONGEST_MESSAGE / 4;
    while ((*tail & 0xc0) == 0x80)
        tail++;
    return text_visible(arena, text_format(arena, "%.*s…%s", (int)(end - message), message, tail));
}

void vdiagnose(Diagnostics *diagnostics, Severity severity, Place place, const char *format,
               va_list arguments)
{
    diagnostics->errors += severity == SEVERITY_ERROR;
    diagnostics->last_dropped = count_of_severity(diagnostics, severity) >= KEPT_OF_A_SEVERITY;
    if (diagnostics->last_dropped) {
        diagnostics->dropped++;
        return;
    }
    Arena *arena = diagnostics->arena;
    Diagnostic diagnostic = {.severity = severity,
                             .place = place,
                             .message = presentable(arena, text_vformat(arena, format, arguments)),
                             .opens_with_name = *format == '%' && !text_equal(format, "%s")};
    VEC_PUSH(arena, &diagnostics->list, diagnostic);
}

void diagnose(Diagnostics *diagnostics, Severity severity, Place place, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    vdiagnose(diagnostics, severity, place, format, arguments);
    va_end(arguments);
}

void diagnose_hint(Diagnostics *diagnostics, const char *format, ...)
{
    if (diagnostics->last_dropped || diagnostics->list.count == 0)
        return;
    Arena *arena = diagnostics->arena;
    va_list arguments;
    va_start(arguments, format);
    VEC_LAST(&diagnostics->list).hint = presentable(arena, text_vformat(arena, format, arguments));
    va_end(arguments);
}

const Diagnostic *diagnostics_first_error(const Diagnostics *diagnostics)
{
    for (size_t i = 0; i < diagnostics->list.count; i++)
        if (diagnostics->list.items[i].severity == SEVERITY_ERROR)
            return &diagnostics->list.items[i];
    return NULL;
}

Place place_at(const char *source, size_t offset)
{
    Place place = {1, 1};
    for (const char *at = source; at < source + offset && *at;) {
        if (text_next_code(&at) == '\n')
            place = (Place){place.line + 1, 1};
        else
            place.column++;
    }
    return place;
}

static const char *find_line(const char *source, int32_t line)
{
    for (; source && line > 1; line--) {
        source = strchr(source, '\n');
        source = source ? source + 1 : NULL;
    }
    return source;
}

/* Moves `count` code points on, but not past the end of the line. */
static const char *skip_codes(const char *at, int32_t count)
{
    for (; count > 0 && *at && *at != '\n'; count--)
        text_next_code(&at);
    return at;
}

static const char *visible_slice(Arena *arena, const char *start, const char *end)
{
    char *slice = text_slice(arena, start, (size_t)(end - start));
    for (char *tab = slice; (tab = strchr(tab, '\t'));)
        *tab = ' ';
    return text_visible(arena, slice);
}

/* The part of the line round the place, and a caret under it. */
static void add_excerpt(Text *text, const char *line, Place place, bool ascii)
{
    Arena *arena = text->arena;
    int32_t before = MIN(MAX(place.column - 1, 0), EXCERPT_BEFORE);
    const char *start = skip_codes(line, place.column - 1 - before);
    const char *caret = skip_codes(start, before);
    const char *end = skip_codes(caret, EXCERPT_AFTER + EXCERPT_BEFORE - before);
    const char *left =
        text_format(arena, "%s%s", start > line ? "..." : "", visible_slice(arena, start, caret));
    text_add_format(text, "\n    %s%s%s\n    %*s%s", left, visible_slice(arena, caret, end),
                    *end && *end != '\n' ? "..." : "", styled_width(left, ascii), "",
                    styled(arena, ROLE_GOOD, "^"));
}

const char *diagnostic_describe(Arena *arena, const Diagnostics *diagnostics,
                                const Diagnostic *diagnostic)
{
    static const char *const labels[] = {"note:", "warning:", "error:"};
    static const Role roles[] = {ROLE_STATE, ROLE_WARNING, ROLE_BAD};
    Place place = diagnostic->place;
    Text text = {.arena = arena};
    text_add(&text, diagnostics->file ? text_visible(arena, diagnostics->file) : "pebblr");
    if (place.line > 0)
        text_add_format(&text, ":%d:%d", place.line, MAX(place.column, 1));
    text_add_format(&text, ": %s %s",
                    styled(arena, roles[diagnostic->severity], labels[diagnostic->severity]),
                    diagnostic->message);
    const char *line = place.line > 0 ? find_line(diagnostics->source, place.line) : NULL;
    if (line)
        add_excerpt(&text, line, place, diagnostics->ascii);
    if (diagnostic->hint)
        text_add_format(&text, "\n  %s %s", styled(arena, ROLE_STATE, "hint:"), diagnostic->hint);
    return text_string(&text);
}

static void add_sentence(Text *text, const char *clause)
{
    text_add_separated(text, " ", clause);
    if (!text_ends_with(clause, ".") && !text_ends_with(clause, "?"))
        text_add(text, ".");
}

const char *diagnostic_sentence(Arena *arena, const Diagnostic *diagnostic)
{
    Text text = {.arena = arena};
    const char *message = diagnostic->message;
    add_sentence(&text, diagnostic->opens_with_name ? message : text_capitalized(arena, message));
    if (diagnostic->hint)
        add_sentence(&text, text_capitalized(arena, diagnostic->hint));
    return text_string(&text);
}
