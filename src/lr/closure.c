/* lr1_closure() passes over all items until no lookahead is new, and keeps a set for each item.
 * This saves both the passes and the copies.
 *
 * The rule of the closure treats all items B → • w alike, so one set serves the nonterminal B. An
 * item A → u • B v gives that set First(v). If v is nullable it also gives its own lookaheads,
 * which for a closure item are the set of A. The smallest sets that obey this are the unions along
 * the relation "B inherits from A", and one search of that relation finds them. */
#include "lr/closure.h"

#include "pebblr/base/relation.h"

/* The nonterminals of one closure, numbered from 0, and the lookaheads of each. */
typedef struct {
    Interner numbers;
    int32_t *number_of_lhs; /* beside the items */
    BitSet *lookaheads;     /* by number */
    Relation inherits;
} Nonterminals;

static int32_t number_of(Arena *scratch, Nonterminals *nonterminals, SymbolId symbol)
{
    return intern_add(scratch, &nonterminals->numbers, &symbol, sizeof symbol, NULL);
}

/* Gives each nonterminal what the items give it directly, and notes from whom it inherits. */
static Nonterminals read_items(Arena *arena, Arena *scratch, const Grammar *grammar,
                               const ItemSet *set)
{
    Nonterminals found = {.number_of_lhs = NEW_ARRAY(scratch, int32_t, set->count),
                          .lookaheads = NEW_ARRAY(scratch, BitSet, 2 * set->count)};
    for (size_t i = 0; i < set->count; i++) {
        ItemId item = set->items[i];
        SymbolId lhs = item_lhs(grammar, item);
        bool same_lhs = i > 0 && lhs == item_lhs(grammar, set->items[i - 1]);
        found.number_of_lhs[i] =
            same_lhs ? found.number_of_lhs[i - 1] : number_of(scratch, &found, lhs);

        SymbolId next = item_next_symbol(grammar, item);
        if (!grammar_is_nonterminal(grammar, next))
            continue;
        int32_t number = number_of(scratch, &found, next);
        BitSet *lookaheads = &found.lookaheads[number];
        if (!grammar_add_first(arena, grammar, item_rest(grammar, item + 1), lookaheads))
            continue;
        if (i < set->kernel_count)
            bitset_unite(arena, lookaheads, &set->lookaheads[i]);
        else
            VEC_PUSH(scratch, &found.inherits,
                     (Pair){.from = number, .to = found.number_of_lhs[i]});
    }
    return found;
}

/* Kernel items gain nothing. Only the start state's have the dot at the start, and under a method
 * with lookaheads their left side stands in no rule. */
ItemSet itemset_closure(Arena *arena, const Grammar *grammar, const ItemSet *set)
{
    ItemSet closed = lr0_closure(arena, grammar, set);
    if (!set->lookaheads)
        return closed;
    closed.lookaheads = NEW_ARRAY(arena, BitSet, closed.count);
    for (size_t i = 0; i < set->kernel_count; i++)
        closed.lookaheads[i] = bitset_copy(arena, &set->lookaheads[i]);

    Arena *scratch = arena_child(arena);
    Nonterminals found = read_items(arena, scratch, grammar, &closed);
    relation_propagate(arena, &found.inherits, found.lookaheads, found.numbers.keys.count);
    for (size_t i = closed.kernel_count; i < closed.count; i++)
        closed.lookaheads[i] = found.lookaheads[found.number_of_lhs[i]];
    arena_destroy(scratch);
    return closed;
}
