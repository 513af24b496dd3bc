#include "pebblr/lr/closure.h"

#include "pebblr/base/relation.h"

static bool is_at_start(const Grammar *grammar, ItemId item)
{
    return item_dot(grammar, item) == 0;
}

static SymbolId lhs_of(const Grammar *grammar, ItemId item)
{
    return grammar->rules[item_rule(grammar, item)].lhs;
}

/* A start state's kernel holds items S → • w, which the closure must not list a second time. */
static void drop_repeats(Arena *arena, const Grammar *grammar, Items *set, size_t kernel_count)
{
    BitSet listed = {0};
    for (size_t i = 0; i < kernel_count; i++) {
        if (is_at_start(grammar, set->items[i]))
            bitset_insert(arena, &listed, set->items[i]);
    }
    if (bitset_is_empty(&listed))
        return;
    size_t kept = kernel_count;
    for (size_t i = kernel_count; i < set->count; i++) {
        if (!bitset_has(&listed, set->items[i]))
            set->items[kept++] = set->items[i];
    }
    set->count = kept;
}

/* CLOS(I): while an item has the pebble before a nonterminal B, add B → • v for each rule of B. */
void closure_complete(Arena *arena, const Grammar *grammar, Items *set, BitSet *expanded)
{
    size_t kernel_count = set->count;
    for (size_t i = 0; i < set->count; i++) {
        SymbolId next = item_next_symbol(grammar, set->items[i]);
        if (!grammar_is_nonterminal(grammar, next) || !bitset_insert(arena, expanded, next))
            continue;
        RuleList rules = grammar_rules_of(grammar, next);
        for (size_t r = 0; r < rules.count; r++)
            VEC_PUSH(arena, set, item_at_start(grammar, rules.ids[r]));
    }
    bitset_clear(expanded);
    drop_repeats(arena, grammar, set, kernel_count);
}

/* An item A → u • B w with lookaheads L gives the items of B the lookaheads First(w), and L as
 * well if w can vanish. All closure items of one nonterminal thus share one set. */
static void add_lookaheads(Arena *arena, const Grammar *grammar, ItemSet *set)
{
    Arena *scratch = arena_child(arena);
    Interner numbers = {0};
    int32_t *node_of = NEW_ARRAY(scratch, int32_t, set->count);
    BitSet *shared = NEW_ARRAY(scratch, BitSet, 2 * set->count);
    Relation inherits = {0};
    for (size_t i = 0; i < set->count; i++) {
        ItemId item = set->items[i];
        SymbolId lhs = lhs_of(grammar, item);
        SymbolId next = item_next_symbol(grammar, item);
        bool same_lhs = i > 0 && lhs == lhs_of(grammar, set->items[i - 1]);
        node_of[i] =
            same_lhs ? node_of[i - 1] : intern_add(scratch, &numbers, &lhs, sizeof lhs, NULL);
        if (!grammar_is_nonterminal(grammar, next))
            continue;
        int32_t node = intern_add(scratch, &numbers, &next, sizeof next, NULL);
        if (!grammar_add_first(arena, grammar, item_rest(grammar, item + 1), &shared[node]))
            continue;
        if (i < set->kernel_count)
            bitset_unite(arena, &shared[node], &set->lookaheads[i]);
        if (is_at_start(grammar, item))
            VEC_PUSH(scratch, &inherits, (Pair){node, node_of[i]});
    }
    relation_propagate(arena, &inherits, shared, numbers.keys.count);
    for (size_t i = 0; i < set->count; i++) {
        if (i >= set->kernel_count)
            set->lookaheads[i] = shared[node_of[i]];
        else if (is_at_start(grammar, set->items[i]))
            bitset_unite(arena, &set->lookaheads[i], &shared[node_of[i]]);
    }
    arena_destroy(scratch);
}

ItemSet itemset_closure(Arena *arena, const Grammar *grammar, const ItemSet *set)
{
    Items items = {0};
    BitSet expanded = {0};
    for (size_t i = 0; i < set->kernel_count; i++)
        VEC_PUSH(arena, &items, set->items[i]);
    closure_complete(arena, grammar, &items, &expanded);

    ItemSet closed = {items.items, NULL, items.count, set->kernel_count};
    if (set->lookaheads) {
        closed.lookaheads = NEW_ARRAY(arena, BitSet, closed.count);
        for (size_t i = 0; i < set->kernel_count; i++)
            closed.lookaheads[i] = bitset_copy(arena, &set->lookaheads[i]);
        add_lookaheads(arena, grammar, &closed);
    }
    return closed;
}

/* SHIFT(I, X): the items of I that have the pebble before X, with the pebble moved over it. */
ItemSet itemset_goto(Arena *arena, const Grammar *grammar, const ItemSet *set, SymbolId symbol)
{
    Items items = {0};
    VEC(BitSet) lookaheads = {0};
    for (size_t i = 0; i < set->count; i++) {
        if (symbol == NO_SYMBOL || item_next_symbol(grammar, set->items[i]) != symbol)
            continue;
        VEC_PUSH(arena, &items, set->items[i] + 1);
        if (set->lookaheads)
            VEC_PUSH(arena, &lookaheads, set->lookaheads[i]);
    }
    return (ItemSet){items.items, lookaheads.items, items.count, items.count};
}

ItemSet itemset_start(Arena *arena, const Grammar *grammar, Method method)
{
    static const RuleId added = ADDED_RULE;
    RuleList rules = {&added, 1};
    if (!grammar_gets_start_rule(grammar, method))
        rules = grammar_rules_of(grammar, grammar->start);
    ItemSet set = {NEW_ARRAY(arena, ItemId, rules.count), NULL, rules.count, rules.count};
    for (size_t r = 0; r < rules.count; r++)
        set.items[r] = item_at_start(grammar, rules.ids[r]);
    return set;
}

SymbolList itemset_next_symbols(Arena *arena, const Grammar *grammar, const ItemSet *set)
{
    VEC(SymbolId) symbols = {0};
    BitSet seen = {0};
    for (size_t i = 0; i < set->count; i++) {
        SymbolId next = item_next_symbol(grammar, set->items[i]);
        if (next != NO_SYMBOL && bitset_insert(arena, &seen, next))
            VEC_PUSH(arena, &symbols, next);
    }
    return (SymbolList){symbols.items, symbols.count};
}

int itemset_find(const ItemSet *set, ItemId item)
{
    for (size_t i = 0; i < set->count; i++) {
        if (set->items[i] == item)
            return (int)i;
    }
    return -1;
}
