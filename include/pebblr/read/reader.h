/* What the readers of all notations share, and the reader of each. A reader fills a draft, which
 * lives in the Reader's arena. */
#pragma once

#include "pebblr/grammar/draft.h"
#include "pebblr/read/dialect.h"
#include "pebblr/read/read.h"

struct Reader {
    Arena *arena; /* scratch: it lasts until the draft is assembled */
    const char *source;
    const ReadOptions *options;
    Diagnostics *diagnostics;
    size_t errors_before;
    Draft draft;
    bool stopped; /* by a limit, or by too many errors */

    /* The byte last located. */
    const char *located;
    Place place;
};

/* The place of a byte of the source. Cheap as long as the bytes are asked for in order. */
Place reader_place(Reader *reader, const char *at);

static inline bool place_precedes(Place a, Place b)
{
    return a.line < b.line || (a.line == b.line && a.column < b.column);
}

/* The hint may be NULL. */
void reader_report(Reader *reader, Severity severity, Place place, const char *hint,
                   const char *format, ...) PRINTF_LIKE(5);
void reader_vreport(Reader *reader, Severity severity, Place place, const char *hint,
                    const char *format, va_list arguments) __attribute__((format(printf, 5, 0)));
bool reader_failed(const Reader *reader);
/* Users' text for a message: safe to show, and cut short if it is long. */
const char *reader_shown(Reader *reader, const char *text);

/* Both stop the reader when the count passes its limit. */
bool reader_allows_rules(Reader *reader, size_t count, Place place);
bool reader_allows_length(Reader *reader, size_t length, Place place);
/* Adds the rule with a copy of its right side, within the limits. */
void reader_add_rule(Reader *reader, DraftRule rule);
/* Warns of each symbol of the draft that has no rule and is not `declared`, and adds it there. */
void reader_warn_of_undeclared(Reader *reader, Interner *declared, const char *hint);

/* Adds the character that the escape at `at` (\n, \x41, \101, \u2192, \') stands for, and returns
 * what follows it. NULL if there is no such escape. */
const char *reader_unescape(Text *text, const char *at);
/* The first line from `at` on that starts with `word` after any spaces, at that word; or NULL. */
const char *reader_line_starting(const char *at, const char *word);

/* The functions of the rows in dialect.c. */
bool is_yacc(const Reader *reader);
bool is_cup(const Reader *reader);
bool is_maphoon(const Reader *reader);
bool is_jflap(const Reader *reader);

void read_text(Reader *reader);
void read_yacc(Reader *reader);
void read_cup(Reader *reader);
void read_maphoon(Reader *reader);
void read_jflap(Reader *reader);
