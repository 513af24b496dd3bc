/* The parts of the reader for Yacc and Bison files. */
#pragma once

#include "read/generator/tokens.h"

/* x, 'x' and "x" are three symbols, and a string may later turn out to be a token's alias. So
 * mentions hold a key, the kind of quote and then the text, until yacc_name_symbols(). */
typedef struct {
    const char *key;
    int32_t stands_for; /* the token whose alias it is, or itself */
    const char *alias, *name;
    bool is_token, is_end, has_rules, used;
    Place place; /* of its first mention */
} YaccSymbol;

typedef struct {
    Reader *reader;
    CodeScanner scanner;
    Interner keys;
    VEC(YaccSymbol) symbols;
    Text key;
    Mentions rhs;
    size_t midrule_count, unknown_directives;
    bool has_expect, has_expect_rr;      /* for the whole grammar */
    bool has_default_reduction, has_lac; /* %define lr.default-reduction, %define parse.lac full */
    bool excerpt;                        /* the declarations are missing */
} Yacc;

bool yacc_sees_symbol(const Yacc *yacc);
/* Whether the token is the name in "name:" or "name[alias]:". */
bool yacc_sees_rule(const Yacc *yacc);
/* Moves past the symbol at the token. */
Mention yacc_take_symbol(Yacc *yacc);
/* Valid until the next symbol is made. */
YaccSymbol *yacc_symbol(const Yacc *yacc, Mention mention);
/* The nonterminal that stands for an action in the middle of a rule: $@1, $@2, … */
Mention yacc_midrule_symbol(Yacc *yacc, Place place);
/* Gives every mention of the draft its final name, and checks what was declared. */
void yacc_name_symbols(Yacc *yacc);

/* Moves past the declaration at the token. */
void yacc_take_declaration(Yacc *yacc);
/* Moves past the number behind %expect or %expect-rr. */
size_t yacc_take_count(Yacc *yacc);
/* Fills in what follows from all the declarations and rules together. */
void yacc_complete_info(Yacc *yacc);
