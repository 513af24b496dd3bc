/* The words of a student's answer, in any of their usual spellings.
 *
 * Each scan_…() function looks at the text at `at`, and returns where the word ends, or NULL if
 * it does not stand there. An AnswerScanner lives in its printer's arena. */
#pragma once

#include "pebblr/explain/printer.h"

typedef struct {
    Printer printer;
    Interner spellings;
    VEC(SymbolId) symbols; /* beside the spellings */
    size_t longest;
} AnswerScanner;

AnswerScanner answer_scanner_create(const Printer *printer);

/* The text with look-alike characters and LaTeX's escapes in their plain forms, and with no control
 * character but tabs and line ends. Answers pass through this first. */
const char *answer_normalise(Arena *arena, const char *text);

/* Past spaces and tabs. */
const char *skip_blanks(const char *at);
bool is_word_byte(char byte);
/* The word at `at` in quotes, safe to show. */
const char *answer_quote_word(Arena *arena, const char *at);

const char *scan_symbol(const AnswerScanner *scanner, const char *at, SymbolId symbol);
/* The longest symbol that stands there. */
const char *scan_any_symbol(const AnswerScanner *scanner, const char *at, SymbolId *symbol);
const char *scan_empty(const AnswerScanner *scanner, const char *at);
const char *scan_pebble(const char *at);
/* ":=", ":" and "=" count only if `weak`. */
const char *scan_arrow(const char *at, bool weak);
bool has_clear_arrow(const char *text);
/* The first of the NULL-terminated words that stands there, in any case. One that ends in a letter
 * must not be followed by another. */
const char *scan_word(const char *at, const char *const *words);
const char *scan_number(const char *at, int32_t *number);
/* A state's number, bare or as in I4, q4, I_{4}, I₄ or "state 4". */
const char *scan_state(const char *at, int32_t *number);

/* The symbols in order, with or without spaces. An ε among them is passed over. */
const char *scan_symbols(const AnswerScanner *scanner, const char *at, SymbolList symbols);
/* A nonterminal and an arrow. Any unknown name is taken for the added start symbol. */
const char *scan_head(const AnswerScanner *scanner, const char *at, bool weak, SymbolId *lhs);
/* The longest rule of the grammar that stands there. */
const char *scan_rule(const AnswerScanner *scanner, const char *at, RuleId *rule);

#define WORDS(...) ((const char *const[]){__VA_ARGS__, NULL})
