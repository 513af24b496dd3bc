/* Parses an input by any method. Each kind of parser has one row of operations, which stands in
 * that parser's own folder. A trace lives in the arena given, and refers to the input and to the
 * analysis. */
#pragma once

#include "pebblr/lr/automaton_cache.h"
#include "pebblr/parse/trace.h"

/* What a user picked at the conflicts of a parse, in the order met: the index of a move each. */
typedef VEC(size_t) Choices;

typedef struct {
    Analysis *analysis;
    Method method;
    const Input *input;

    /* For a method with an automaton; see ParseOptions. */
    Moves script;
    Recovery recovery;
    /* For operator precedence and LL(1), which stop at the first conflict that has none. */
    Choices choices;
} ParseRequest;

/* NULL, with an error, past a limit, when stopped, or if the method does not take the grammar. */
const Trace *trace_parse(Arena *arena, const ParseRequest *request, Diagnostics *diagnostics);
/* False, with an error, if the method needs a grammar of another form. */
bool parser_takes_grammar(Arena *arena, Method method, const Grammar *grammar,
                          Diagnostics *diagnostics);

typedef struct {
    const Trace *(*parse)(Arena *arena, const ParseRequest *request, Diagnostics *diagnostics);
    /* NULL if it takes every grammar. */
    bool (*takes_grammar)(Arena *arena, const Grammar *grammar, Diagnostics *diagnostics);
} ParserOps;

extern const ParserOps lr_parser, precedence_parser, ll1_parser, earley_parser;
