/* What the files of warn_of_typos() share. */
#pragma once

#include "pebblr/read/text/passes.h"

enum { LONGEST_COMPARED = 64 };

typedef struct {
    TextReader *text;
    Strings left_sides;
    size_t comparisons;
    bool capitalised; /* the nonterminals are written like Expr */
    bool quoted;      /* some terminal is in quotes */
    bool warned_of_brackets;
} TypoChecker;

/* The complaint follows the lexeme's text. */
void typo_warn(TypoChecker *checker, const Lexeme *at, const char *hint, const char *complaint);
void typo_check_mark(TypoChecker *checker, const Statement *statement, const Lexeme *at);
void warn_of_item_set(TypoChecker *checker);
