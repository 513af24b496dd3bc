/* What can match at a place in an input: the spellings of a grammar's symbols, its %token patterns,
 * and names and numbers. input.c cuts a text into these. */
#pragma once

#include "pebblr/grammar/grammar.h"

typedef struct Lexicon Lexicon;

typedef struct {
    /* Nonterminals match too, and the end marker anywhere rather than only last. */
    bool all_symbols;
    bool spellings_only;    /* no patterns, names or numbers */
    const char *end_marker; /* one more spelling of it, or NULL */
} LexiconOptions;

typedef struct {
    SymbolId symbol;
    size_t length; /* 0 for no match */
} Match;

/* The text with look-alike characters made plain, but for those that the grammar itself uses. */
const char *lexicon_normalise(Arena *arena, const Grammar *grammar, const char *text);

/* For one text, which must outlive it. NULL after an error. */
Lexicon *lexicon_create(Arena *arena, const Grammar *grammar, const char *text,
                        LexiconOptions options, Diagnostics *diagnostics);
void lexicon_destroy(Lexicon *lexicon);

/* The longest match at `offset` that is shorter than `limit`. A spelling wins a tie. */
Match lexicon_match(Lexicon *lexicon, size_t offset, size_t limit);
/* The bytes looked at so far. */
size_t lexicon_work(const Lexicon *lexicon);

/* The terminals that names, whole numbers and numbers with a fraction stand for, or NO_SYMBOL. */
typedef struct {
    SymbolId name, whole, fraction, digit;
} TokenClasses;

TokenClasses lexicon_classes(const Grammar *grammar);

/* The bytes of the name that starts `text`, or 0. */
size_t lexicon_word_length(const char *text);

static inline bool is_blank(char byte)
{
    return byte == ' ' || (byte >= '\t' && byte <= '\r');
}
