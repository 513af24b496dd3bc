/* The tokens of a parser generator's file. Yacc, CUP and Maphoon share C's comments and strings,
 * and all hold code that a reader must step over. */
#pragma once

#include "pebblr/read/reader.h"

#include <string.h>

typedef enum {
    CODE_END,
    CODE_NAME,
    CODE_NUMBER,
    CODE_CHARACTER, /* 'x' */
    CODE_STRING,
    CODE_DIRECTIVE, /* %token */
    CODE_SECTION,   /* %% */
    CODE_BLOCK,     /* { … }, or CUP's {: … :} */
    CODE_PROLOGUE,  /* %{ … %} */
    CODE_TAG,       /* <type> */
    CODE_ARROW,     /* ::= or => */
    CODE_MARK,      /* any other character */
} CodeKind;

typedef struct {
    CodeKind kind;
    const char *begin, *end;
} CodeToken;

/* CodeScanner scanner = {.reader = reader, .at = reader->source}, then code_advance(). */
typedef struct {
    Reader *reader;
    const char *at;
    CodeToken token;
    bool has_arrows;       /* ::= and => are tokens */
    bool has_colon_blocks; /* code may stand in {: … :} */
    bool has_skip;         /* what stands between %skip and %endskip is left out */
    bool is_go;            /* its code has raw strings in backticks */
} CodeScanner;

/* Moves to the next token, and returns the one that it leaves. */
CodeToken code_advance(CodeScanner *scanner);
/* The first byte from here on that is no space or comment. */
const char *code_peek(const char *from);
/* The same, and past %skip … %endskip where the notation has them. */
const char *code_next(const CodeScanner *scanner, const char *from);
/* Whether a block of code has the name, outside its comments and strings. */
bool code_mentions(const CodeScanner *scanner, CodeToken block, const char *name);
/* The source with the curly quotes, dashes and odd spaces of a slide made plain, outside its
 * literals. Every character keeps its line and column. */
const char *code_without_lookalikes(Arena *arena, const char *source);

static inline bool code_is(CodeToken token, const char *spelling)
{
    size_t length = (size_t)(token.end - token.begin);
    return *token.begin == *spelling && length == strlen(spelling) &&
           memcmp(token.begin, spelling, length) == 0;
}

/* Moves past the token if it is spelled so. */
bool code_accept(CodeScanner *scanner, const char *spelling);

const char *code_text(const CodeScanner *scanner, CodeToken token);
Mention code_mention(const CodeScanner *scanner, CodeToken token);
/* Moves past a name and its label, as in expr:left, and returns the name. */
Mention code_take_labelled(CodeScanner *scanner);
/* Reports that the token is not what was `wanted`. */
void code_refuse(CodeScanner *scanner, const char *wanted, const char *hint);
