/* The notations that grammars are read from, with one row of facts for each. Code asks the row what
 * a notation has, and so serves a new one without knowing its name. The rows are static. */
#pragma once

#include "pebblr/grammar/grammar.h"

typedef struct Reader Reader;

typedef struct {
    Dialect dialect;
    const char *tool;        /* "Yacc"; NULL for pebblr's own notation */
    const char *suffixes[3]; /* of its files, with the dot; a reader goes by the text alone */
    bool (*recognises)(const Reader *reader);
    void (*read)(Reader *reader);

    bool own;             /* pebblr's notation, whose actions it runs and whose lines it rewrites */
    bool has_code;        /* a parser generator's file, with a program's code round the rules */
    bool machine_written; /* nobody edits it by hand, so the editor shows pebblr's notation */
    bool edited_in_place; /* a cure is written into the file itself, which keeps its code */
    bool cup_precedence;  /* precedence is declared, and works, as in CUP */
    bool yacc_actions;    /* actions use $$ and $1, and $$ = $1 is the default */
    bool built_by_bison;  /* so LALR(1) is its method, and notes say where Bison differs */
    bool own_recovery;    /* its tool follows error rules in another way than Yacc */
} DialectInfo;

/* The row of the notation that a grammar was read from. */
const DialectInfo *grammar_dialect(const Grammar *grammar);
/* The notation that a file's suffix promises, else pebblr's own. */
const DialectInfo *dialect_of_suffix(const char *path);
/* The rows in the order in which they are tried on a text. NULL past the last. */
const DialectInfo *dialect_row(size_t index);
/* "Yacc's format", or "pebblr's own notation". */
const char *dialect_title(Arena *arena, const DialectInfo *dialect);
