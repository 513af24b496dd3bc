/* What the parts of scan_lexemes() share. */
#pragma once

#include "pebblr/grammar/notation.h"
#include "pebblr/read/text/passes.h"

/* The next occurrence of a comment's closer. It is remembered, so that many openers with no closer
 * cost one search. */
typedef struct {
    const char *spelling, *next;
    bool searched;
} Closer;

typedef struct {
    TextReader *text;
    const char *start, *at;
    bool spaced, starts_line;
    bool in_directive, in_token_directive, line_has_arrow;
    bool angle_names;   /* some left side is an <angle name> */
    bool padded_angles; /* some is written < name > */
    Interner angle_heads;
    Closer c_closer, pascal_closer;
    size_t least_rules;
    size_t stretch; /* how many lexemes have come since the last one that could end a rule */
    size_t open_brackets;
    Place stretch_place;
} Scanner;

static inline bool is_gap(char byte)
{
    return byte == ' ' || byte == '\t' || byte == '\n' || byte == '\0';
}

static inline bool starts_name(const char *at)
{
    return *at && notation_is_name_code(text_next_code(&at));
}

/* A lexeme with this text, at the place where the scanner stands. */
Lexeme scanner_lexeme(Scanner *scanner, LexemeKind kind, const char *bytes, size_t length);
/* Adds the lexeme, and moves the scanner to `end`. */
void scanner_emit_as(Scanner *scanner, LexemeKind kind, const char *end, const char *bytes,
                     size_t length);
/* The same, with the text that the source has for `from` … `to`. */
void scanner_emit_verbatim(Scanner *scanner, LexemeKind kind, const char *from, const char *to,
                           const char *end);
/* An error after which nothing can be read. */
void scanner_fail(Scanner *scanner, const char *hint, const char *message);

/* On the command line a semicolon parts directives from each other and from the rules. */
bool ends_directive(const char *at);

/* Notes which <angle names> are left sides. */
void find_angle_heads(Scanner *scanner);
bool starts_angle_name(const Scanner *scanner, const char *at);

/* Each takes its kind of thing if one starts here, and returns whether it did. */
bool scan_comment(Scanner *scanner);
bool scan_action(Scanner *scanner);
bool scan_quoted(Scanner *scanner);
bool scan_angle_name(Scanner *scanner);
bool scan_pattern(Scanner *scanner);
