/* What the files of warn_of_slips() share. */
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
} Checker;

/* The complaint follows the lexeme's text. */
void slip_warn(Checker *checker, const Lexeme *at, const char *hint, const char *complaint);
void slip_check_mark(Checker *checker, const Statement *statement, const Lexeme *at);
void warn_of_item_set(Checker *checker);
