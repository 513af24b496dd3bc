/* The input of a parse, and the scanner that makes it from what a person types. */
#pragma once

#include "pebblr/grammar/grammar.h"

enum { MAX_TOKENS = 10000000 };

typedef struct {
    SymbolId terminal;
    uint32_t offset, length; /* its text, in bytes of Input.text */
} Token;

/* An end marker that the grammar writes is the last token, typed or not. An added one is no
 * token. */
typedef struct {
    const char *text;
    const Token *tokens;
    size_t count;
} Input;

/* Past the last token every position holds the end marker. */
static inline SymbolId input_terminal(const Input *input, const Grammar *grammar, size_t position)
{
    return position < input->count ? input->tokens[position].terminal : grammar->end_marker;
}

/* Splits `text` into terminals, and makes it diagnostics->source. `end_marker`, which may be NULL,
 * is one more spelling of the optional final marker. NULL after an error. */
const Input *input_scan(Arena *arena, const Grammar *grammar, const char *text,
                        const char *end_marker, Diagnostics *diagnostics);

/* The input that consists of these terminals. */
const Input *input_from_terminals(Arena *arena, const Grammar *grammar, SymbolList terminals);

/* What was typed for a token, safe to show. */
const char *input_token_text(Arena *arena, const Input *input, size_t position);

/* Splits `text` into terminals and nonterminals, as for a prefix or a sentential form. False
 * after an error. */
bool symbols_scan(Arena *arena, const Grammar *grammar, const char *text, SymbolList *symbols,
                  Diagnostics *diagnostics);
