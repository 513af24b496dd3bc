/* The numbers and bullets with which a page sets off its rules. */
#include "pebblr/read/text/passes.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

enum { LABEL_BYTES = 32 };

static const char digits[] = "0123456789";

static const char *skip_bullet(const char *at)
{
    const char *next = at;
    int32_t code = *at ? text_next_code(&next) : 0;
    bool shape = code >= 0x25a0 && code <= 0x27bf;
    bool font_private = code >= 0xf000 && code <= 0xf0ff;
    bool dot = code == 0xb7 || code == 0x2022 || code == 0x2023 || code == 0x2219;
    return shape || font_private || dot || (*at && strchr("-*+>", *at)) ? next : at;
}

static bool abbreviates_rule(const char *word, size_t length)
{
    return strncasecmp(word, "rule", length) == 0 || strncasecmp(word, "production", length) == 0;
}

bool is_label(LexemeSpan span)
{
    char joined[LABEL_BYTES] = {0};
    size_t length = 0;
    for (const Lexeme *at = span.begin; at < span.end; at++) {
        size_t more = strlen(at->text);
        if (at->kind > LEX_MARK || length + more >= sizeof joined)
            return false;
        memcpy(joined + length, at->text, more);
        length += more;
    }
    const char *at = skip_bullet(skip_bullet(joined));
    if (!*at)
        return true;
    at += *at == '(' || *at == '[';
    size_t letters = 0;
    while (isalpha((unsigned char)at[letters]))
        letters++;
    bool numbered = isdigit((unsigned char)at[letters]);
    bool roman = letters == strspn(at, "ivx") || letters == strspn(at, "IVX");
    bool lettered = letters > 0 && (roman || (letters == 1 && *at >= 'a'));
    const char *closers = at + letters + (numbered ? strspn(at + letters, "0123456789.,-") : 0);
    const char *end = closers + strspn(closers, ".):]");
    if (*end || !(numbered || lettered))
        return false;
    return strchr(".):]", end[-1]) || (numbered && abbreviates_rule(at, letters));
}

long label_number(LexemeSpan span)
{
    for (const Lexeme *at = span.begin; at < span.end; at++) {
        const char *number = strpbrk(at->text, digits);
        if (number)
            return is_label(span) ? MIN(strtol(number, NULL, 10), MAX_RULES) : NO_RULE_NUMBER;
    }
    return NO_RULE_NUMBER;
}

const Lexeme *closing_label(LexemeSpan line)
{
    if (!lexeme_is(line.end - 1, ")]"))
        return line.end;
    for (const Lexeme *at = line.end - 1; at > line.begin && line.end - at <= LONGEST_LABEL; at--)
        if (lexeme_is(at, "(["))
            return at->spaced && !at[1].spaced &&
                           label_number((LexemeSpan){at, line.end}) != NO_RULE_NUMBER
                       ? at
                       : line.end;
    return line.end;
}

bool has_closing_numbers(const TextReader *text)
{
    long previous = NO_RULE_NUMBER;
    size_t count = 0;
    for (const Statement *at = first_statement(text); at < statements_end(text); at++) {
        LexemeSpan body = statement_body(at);
        long number = NO_RULE_NUMBER;
        for (LexemeSpan line = {body.begin, body.begin}; line.end < body.end;
             line.begin = line.end) {
            line.end = line_end(line.begin, body.end);
            number = label_number((LexemeSpan){closing_label(line), line.end});
            if (number == NO_RULE_NUMBER)
                continue;
            if (count++ > 0 && number != previous + 1)
                return false;
            previous = number;
        }
        if (number == NO_RULE_NUMBER)
            return false;
    }
    return count > 1;
}

static int by_number(const void *a, const void *b)
{
    const Statement *first = a;
    const Statement *second = b;
    if (first->number != second->number)
        return first->number < second->number ? -1 : 1;
    return place_precedes(second->lhs.place, first->lhs.place) -
           place_precedes(first->lhs.place, second->lhs.place);
}

void order_columns(TextReader *text)
{
    const Statement *displaced = NULL;
    for (const Statement *at = first_statement(text); at < statements_end(text); at++) {
        if (at->number == NO_RULE_NUMBER)
            return;
        if (!displaced && at > first_statement(text) && at->number < at[-1].number &&
            !at[-1].lhs.starts_line)
            displaced = at - 1;
    }
    if (!displaced)
        return;
    reader_report(text->reader, SEVERITY_NOTE, displaced->lhs.place,
                  "to keep the order of the lines, leave out the numbers",
                  "the rules stand in columns, so they are taken in the order of their numbers");
    qsort(text->statements.items, text->statements.count, sizeof(Statement), by_number);
}
