#include "pebblr/read/reader.h"

#include <stdlib.h>
#include <string.h>
#include <utf8proc.h>

enum { MOST_ERRORS = 100, LONGEST_SHOWN = 40 };

Place reader_place(Reader *reader, const char *at)
{
    if (!reader->located || at < reader->located) {
        reader->located = reader->source;
        reader->place = (Place){1, 1};
    }
    const char *from = reader->located;
    for (const char *end; (end = memchr(from, '\n', (size_t)(at - from))); from = end + 1)
        reader->place = (Place){reader->place.line + 1, 1};
    for (; from < at; from++)
        reader->place.column += (*from & 0xc0) != 0x80;
    reader->located = at;
    return reader->place;
}

void reader_vreport(Reader *reader, Severity severity, Place place, const char *hint,
                    const char *format, va_list arguments)
{
    if (reader->stopped)
        return;
    vdiagnose(reader->diagnostics, severity, place, format, arguments);
    if (hint)
        diagnose_hint(reader->diagnostics, "%s", hint);
    reader->stopped = reader->diagnostics->errors - reader->errors_before >= MOST_ERRORS;
}

void reader_report(Reader *reader, Severity severity, Place place, const char *hint,
                   const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    reader_vreport(reader, severity, place, hint, format, arguments);
    va_end(arguments);
}

bool reader_failed(const Reader *reader)
{
    return reader->diagnostics->errors > reader->errors_before;
}

const char *reader_shown(Reader *reader, const char *text)
{
    const char *end = text;
    for (int count = 0; *end && count < LONGEST_SHOWN; count++)
        text_next_code(&end);
    const char *start = text_slice(reader->arena, text, (size_t)(end - text));
    return text_format(reader->arena, "%s%s", text_visible(reader->arena, start), *end ? "…" : "");
}

bool reader_allows_rules(Reader *reader, size_t count, Place place)
{
    if (count > MAX_RULES) {
        reader_report(reader, SEVERITY_ERROR, place, NULL,
                      "the grammar passes the limit of %s rules here",
                      text_number(reader->arena, MAX_RULES));
        reader->stopped = true;
    }
    return !reader->stopped;
}

bool reader_allows_length(Reader *reader, size_t length, Place place)
{
    if (length > MAX_RULE_LENGTH) {
        reader_report(reader, SEVERITY_ERROR, place, "move a part of it into a rule of its own",
                      "this rule passes the limit of %s symbols",
                      text_number(reader->arena, MAX_RULE_LENGTH));
        reader->stopped = true;
    }
    return !reader->stopped;
}

void reader_add_rule(Reader *reader, DraftRule rule)
{
    if (!reader_allows_rules(reader, reader->draft.rules.count + 1, rule.place) ||
        !reader_allows_length(reader, rule.rhs.count, rule.place))
        return;
    rule.rhs.items = arena_copy(reader->arena, rule.rhs.items, rule.rhs.count, sizeof(Mention));
    rule.rhs.capacity = rule.rhs.count;
    VEC_PUSH(reader->arena, &reader->draft.rules, rule);
}

static bool is_new(Reader *reader, Interner *names, const char *name)
{
    bool added;
    intern_add(reader->arena, names, name, strlen(name), &added);
    return added;
}

void reader_warn_of_undeclared(Reader *reader, Interner *declared, const char *hint)
{
    const Draft *draft = &reader->draft;
    is_new(reader, declared, "error");
    for (size_t i = 0; i < draft->rules.count; i++)
        is_new(reader, declared, draft->rules.items[i].lhs.name);
    for (size_t i = 0; i < draft->rules.count && !reader_failed(reader); i++) {
        Mentions rhs = draft->rules.items[i].rhs;
        for (size_t n = 0; n < rhs.count; n++)
            if (is_new(reader, declared, rhs.items[n].name))
                reader_report(reader, SEVERITY_WARNING, rhs.items[n].place, hint,
                              "%s has no rule, so it is read as a terminal",
                              reader_shown(reader, rhs.items[n].name));
    }
}

static const char *add_numbered_code(Text *text, const char *at, int base, size_t most_digits)
{
    const char *allowed = base == 8 ? "01234567" : "0123456789abcdefABCDEF";
    char digits[9] = {0};
    size_t count = 0;
    for (; count < most_digits && at[count] && strchr(allowed, at[count]); count++)
        digits[count] = at[count];
    unsigned long code = strtoul(digits, NULL, base);
    if (code == 0 || code > INT32_MAX || !utf8proc_codepoint_valid((int32_t)code))
        return NULL;
    text_add_code(text, (int32_t)code);
    return at + count;
}

const char *reader_unescape(Text *text, const char *at)
{
    static const char letters[] = "\\'\"?abfnrtv";
    static const char meanings[] = "\\'\"?\a\b\f\n\r\t\v";
    const char *letter = at[1] ? strchr(letters, at[1]) : NULL;
    if (letter) {
        text_add_bytes(text, &meanings[letter - letters], 1);
        return at + 2;
    }
    if (at[1] == 'x' || at[1] == 'u' || at[1] == 'U')
        return add_numbered_code(text, at + 2, 16, at[1] == 'x' ? 2 : at[1] == 'u' ? 4 : 8);
    return add_numbered_code(text, at + 1, 8, 3);
}

const char *reader_line_starting(const char *at, const char *word)
{
    size_t length = strlen(word);
    while (at) {
        while (*at == ' ' || *at == '\t' || *at == '\n')
            at++;
        if (*at == *word && strncmp(at, word, length) == 0)
            return at;
        at = strchr(at, '\n');
    }
    return NULL;
}
