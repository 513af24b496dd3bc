/* Earley's parser (1970), for any grammar. Precedence declarations play no part.
 *
 * Set i of the chart holds the item A → u • v with origin j if an A may begin after j tokens and u
 * derives the tokens from there to i. All origins of one item share a bit set, so that one
 * operation completes 64 of them. The items whose origin is i itself are not stored: they follow
 * from the nonterminals predicted there. The chart lives in the arena that it was built in. */
#pragma once

#include "pebblr/base/budget.h"
#include "pebblr/lexer/input.h"
#include "pebblr/parse/cycles.h"

enum { MAX_EARLEY_TOKENS = 5000 };

/* Entries are sorted by group. An item's group is the symbol after its dot, or NO_SYMBOL. The
 * origins of all complete items of A are united once more, under completed_group(A). */
typedef struct {
    int32_t group;
    ItemId item; /* NO_ITEM for such a union */
    BitSet origins;
    BitSet endless; /* the origins from which it has infinitely many trees */
} ChartEntry;

typedef struct {
    const ChartEntry *items;
    size_t count;
} ChartEntries;

typedef struct {
    ChartEntries entries;
    BitSet predicted; /* the nonterminals whose rules begin here */
} ChartSet;

typedef struct {
    const Grammar *grammar;
    const Input *input;
    Cycles cycles;
    int *nullable_prefix; /* by rule: how many of its first symbols are nullable */

    /* Up to the end of the input, or to the first token that no sentence allows. */
    ChartSet *sets;
    size_t set_count;
    bool accepted;
    bool endless; /* the input has infinitely many trees */
} Chart;

/* NULL, with an error, past a limit or when the budget says stop. */
const Chart *earley_parse(Arena *arena, const Grammar *grammar, const Input *input,
                          const Budget *budget, Diagnostics *diagnostics);

static inline int32_t completed_group(const Grammar *grammar, SymbolId nonterminal)
{
    return grammar->symbol_count + nonterminal;
}

ChartEntries chart_group(const Chart *chart, size_t set, int32_t group);
/* Whether the set holds the item with that origin, stored or not. */
bool chart_has(const Chart *chart, size_t set, ItemId item, size_t origin);
/* The terminals, and the end marker, that could come after `set` tokens. */
BitSet chart_expected(Arena *arena, const Chart *chart, size_t set);
