/* Reads a grammar in any notation that pebblr knows (docs/notation.md). */
#pragma once

#include "pebblr/base/file.h"
#include "pebblr/read/dialect.h"

enum { MAX_GRAMMAR_BYTES = 16 << 20 };

/* The report of a grammar reads back as that grammar. These words, a name and "and" mark where its
 * rules end, so they are a part of the notation, and must not be reworded. */
#define END_OF_RULES_MARK "The start symbol is"

typedef struct {
    const char *empty_word; /* one more spelling of ε, or NULL */
} ReadOptions;

/* Bytes in any supported encoding as UTF-8 with \n line ends. A guess is a note, and stray bytes
 * in UTF-8 are a warning. NULL after an error. */
const char *text_decode(Arena *arena, Bytes bytes, Diagnostics *diagnostics);

/* Reads decoded text, and makes it diagnostics->source. Each guess is a note. The grammar lives in
 * `arena`. NULL after an error. `options` may be NULL. */
const Grammar *grammar_read(Arena *arena, const char *text, const ReadOptions *options,
                            Diagnostics *diagnostics);

/* The grammar in the text notation; it reads back as the same grammar. */
const char *grammar_write(Arena *arena, const Grammar *grammar);

/* A symbol, or a name as in %prec, as grammar_write() spells it: in quotes where needed. */
const char *grammar_spell(Arena *arena, const Grammar *grammar, SymbolId symbol);
const char *grammar_spell_terminal(Arena *arena, const Grammar *grammar, const char *name);
/* The lines (%symbols, %start, %left …) that rules spelled so need above them to read back. */
Strings grammar_directives(Arena *arena, const Grammar *grammar);
/* By symbol: a nonterminal's rules as grammar_write() writes them, or NULL. */
const char **grammar_write_rules(Arena *arena, const Grammar *grammar);
/* Whether both have the same start symbol, tokens, precedence and rules. */
bool grammar_equal(Arena *arena, const Grammar *a, const Grammar *b);
