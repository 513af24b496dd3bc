/* The shortest sentences of a grammar, and the shortest yield and tree of each symbol.
 * Results live in the arena given. An end marker that the grammar writes is part of a sentence. */
#pragma once

#include "pebblr/parse/tree.h"

/* Sizes are capped at this, since a shortest sentence can be exponentially long. */
enum { SIZE_UNTOLD = (1 << 28) - 1 };

/* The smallest tree of a symbol: fewest tokens, then fewest inner nodes. */
typedef struct {
    uint32_t errors; /* its uses of a shunned error token or rule; these count first */
    uint32_t tokens, nodes;
    RuleId rule; /* at its root; NO_RULE for a terminal or a useless symbol */
} Smallest;

typedef struct {
    const Grammar *grammar;
    Smallest *of; /* by symbol */
    BitSet shunned_rules;
} Shortest;

/* With `shun_error` a longer yield is preferred to one that holds Yacc's error token. */
Shortest shortest_find(Arena *arena, const Grammar *grammar, bool shun_error);
/* The same, and it shuns these rules as well. */
Shortest shortest_shunning(Arena *arena, const Grammar *grammar, const BitSet *rules);

/* Adds the tree and returns its root. Tokens are numbered from `*position` on, which moves. It
 * takes time in proportion to the tree's size, which can be huge: check that first. */
NodeId shortest_tree(Arena *arena, const Shortest *shortest, SymbolId symbol, Tree *tree,
                     int32_t *position);

typedef enum {
    SENTENCES_ENOUGH,   /* as many as were asked for */
    SENTENCES_ALL,      /* the language has no others */
    SENTENCES_TOO_LONG, /* the next would pass the limit on tokens */
    SENTENCES_TOO_HARD  /* the search passed its limit on work */
} SentencesEnd;

typedef struct {
    SymbolList *items;
    size_t count;
    SentencesEnd end;
    size_t next_length; /* with SENTENCES_TOO_LONG; at most SIZE_UNTOLD */
} Sentences;

/* Up to `count` sentences, shortest first and without repeats, of `max_tokens` tokens in all. */
Sentences sentences_shortest(Arena *arena, const Grammar *grammar, size_t count, size_t max_tokens);

/* The same, to offer as inputs: found without a noticeable wait, of a few thousand tokens at most,
 * and without the error token unless every sentence has it. There may be none. */
Sentences sentences_samples(Arena *arena, const Grammar *grammar, size_t count);
