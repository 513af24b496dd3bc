/* Read this file first. It follows chapter 4 of the Dragon book (Aho, Lam, Sethi and Ullman,
 * "Compilers"), and each definition stands above its function.
 *
 * A, B and S are nonterminals, a and b terminals, X is any symbol, and u, v and w are strings of
 * symbols. The pebble method says "pebble" for the dot, CLOS for closure and SHIFT for the kernel
 * of goto. */
#include "pebblr/lr/textbook.h"

static StateId find_or_add(Arena *arena, const Grammar *grammar, Collection *collection,
                           ItemSet set);

/* closure(I), for LR(0) items, is the smallest set that holds I and obeys this rule:
 *
 *     if A → u • B v is in the set and B → w is a rule, then B → • w is in the set.
 *
 * The items of B all join at once, so it is enough to note which nonterminals have been added. */
void closure_complete(Arena *arena, const Grammar *grammar, Items *set, BitSet *added)
{
    /* The kernel of the start state consists of such items already. */
    if (set->count > 0 && item_dot(grammar, set->items[0]) == 0)
        bitset_insert(arena, added, item_lhs(grammar, set->items[0]));

    for (size_t i = 0; i < set->count; i++) {
        SymbolId next = item_next_symbol(grammar, set->items[i]);
        if (!grammar_is_nonterminal(grammar, next) || bitset_has(added, next))
            continue;
        bitset_insert(arena, added, next);
        RuleList rules = grammar_rules_of(grammar, next);
        for (size_t r = 0; r < rules.count; r++)
            VEC_PUSH(arena, set, item_at_start(grammar, rules.ids[r]));
    }
    bitset_clear(added);
}

ItemSet lr0_closure(Arena *arena, const Grammar *grammar, const ItemSet *set)
{
    Items items = {0};
    for (size_t i = 0; i < set->kernel_count; i++)
        VEC_PUSH(arena, &items, set->items[i]);
    closure_complete(arena, grammar, &items, &(BitSet){0});
    return (ItemSet){.items = items.items, .count = items.count, .kernel_count = set->kernel_count};
}

/* closure(I), for LR(1) items, is the smallest set that holds I and obeys this rule:
 *
 *     if [A → u • B v, a] is in the set, B → w is a rule and b is in First(v a),
 *     then [B → • w, b] is in the set.
 *
 * Without their lookaheads these are the items of the LR(0) closure. So start from those, and apply
 * the rule until it adds nothing. */
ItemSet lr1_closure(Arena *arena, const Grammar *grammar, const ItemSet *set)
{
    ItemSet closed = lr0_closure(arena, grammar, set);
    closed.lookaheads = NEW_ARRAY(arena, BitSet, closed.count);
    for (size_t i = 0; i < set->kernel_count; i++)
        closed.lookaheads[i] = bitset_copy(arena, &set->lookaheads[i]);

    for (bool grew = true; grew;) {
        grew = false;
        for (size_t i = 0; i < closed.count; i++) {
            SymbolId next = item_next_symbol(grammar, closed.items[i]);
            if (!grammar_is_nonterminal(grammar, next))
                continue;
            /* First(v a) is First(v), and also a if v is nullable. */
            BitSet first = {0};
            if (grammar_add_first(arena, grammar, item_rest(grammar, closed.items[i] + 1), &first))
                bitset_unite(arena, &first, &closed.lookaheads[i]);
            RuleList rules = grammar_rules_of(grammar, next);
            for (size_t r = 0; r < rules.count; r++) {
                int at = itemset_find(&closed, item_at_start(grammar, rules.ids[r]));
                grew |= bitset_unite(arena, &closed.lookaheads[at], &first);
            }
        }
    }
    return closed;
}

static ItemSet closure(Arena *arena, const Grammar *grammar, const ItemSet *set)
{
    return set->lookaheads ? lr1_closure(arena, grammar, set) : lr0_closure(arena, grammar, set);
}

/* The kernel of goto(I, X) has A → u X • v for each item A → u • X v of I. An LR(1) item keeps its
 * lookaheads. */
ItemSet goto_kernel(Arena *arena, const Grammar *grammar, const ItemSet *set, SymbolId symbol)
{
    Items items = {0};
    VEC(BitSet) lookaheads = {0};
    for (size_t i = 0; i < set->count; i++) {
        if (item_next_symbol(grammar, set->items[i]) != symbol)
            continue;
        VEC_PUSH(arena, &items, set->items[i] + 1);
        if (set->lookaheads)
            VEC_PUSH(arena, &lookaheads, set->lookaheads[i]);
    }
    return (ItemSet){.items = items.items,
                     .lookaheads = lookaheads.items,
                     .count = items.count,
                     .kernel_count = items.count};
}

/* goto(I, X) is the closure of that kernel. */
ItemSet itemset_goto(Arena *arena, const Grammar *grammar, const ItemSet *set, SymbolId symbol)
{
    ItemSet kernel = goto_kernel(arena, grammar, set, symbol);
    return closure(arena, grammar, &kernel);
}

/* The canonical collection is the smallest family of item sets such that
 *
 *     the closure of the start items is in it, and
 *     if I is in it and goto(I, X) is not empty, then goto(I, X) is in it.
 *
 * Its sets are the states of the automaton, numbered as they are found, and goto gives the
 * transitions. */
static Collection canonical_collection(Arena *arena, const Grammar *grammar, const ItemSet *start)
{
    Collection collection = {0};
    find_or_add(arena, grammar, &collection, closure(arena, grammar, start));
    for (size_t state = 0; state < collection.count; state++) {
        CollectedSet from = collection.items[state];
        SymbolList symbols = itemset_next_symbols(arena, grammar, &from.set);
        for (size_t i = 0; i < symbols.count; i++) {
            ItemSet target = itemset_goto(arena, grammar, &from.set, symbols.ids[i]);
            from.go_to[symbols.ids[i]] = find_or_add(arena, grammar, &collection, target);
        }
    }
    return collection;
}

/* The start item is S' → • S. Where no such rule is added, as in the pebble method, the start items
 * are S → • w for each rule of the start symbol. */
ItemSet itemset_start(Arena *arena, const Grammar *grammar, Method method)
{
    static const RuleId added_rule = ADDED_RULE;
    RuleList rules = grammar_gets_start_rule(grammar, method)
                         ? (RuleList){.ids = &added_rule, .count = 1}
                         : grammar_rules_of(grammar, grammar->start);
    ItemId *items = NEW_ARRAY(arena, ItemId, rules.count);
    for (size_t r = 0; r < rules.count; r++)
        items[r] = item_at_start(grammar, rules.ids[r]);
    return (ItemSet){.items = items, .count = rules.count, .kernel_count = rules.count};
}

/* The LR(0) collection grows from S' → • S. */
Collection lr0_collection(Arena *arena, const Grammar *grammar, Method method)
{
    ItemSet start = itemset_start(arena, grammar, method);
    return canonical_collection(arena, grammar, &start);
}

/* The LR(1) collection grows from [S' → • S, $]. */
Collection lr1_collection(Arena *arena, const Grammar *grammar)
{
    ItemSet start = itemset_start(arena, grammar, METHOD_LR1);
    start.lookaheads = NEW_ARRAY(arena, BitSet, start.count);
    for (size_t i = 0; i < start.count; i++)
        bitset_insert(arena, &start.lookaheads[i], grammar->end_marker);
    return canonical_collection(arena, grammar, &start);
}

/* The core of an LR(1) set is its items without their lookaheads. */
static ItemSet core_of(ItemSet set)
{
    set.lookaheads = NULL;
    return set;
}

/* The LALR(1) collection is the LR(1) collection with all the sets of one core replaced by their
 * union. The core of goto(I, X) depends only on the core of I, so the sets that are merged agree
 * on the union to which X leads. */
Collection lalr_collection(Arena *arena, const Grammar *grammar)
{
    Collection lr1 = lr1_collection(arena, grammar);
    Collection lalr = {0};
    StateId *merged_into = NEW_ARRAY(arena, StateId, lr1.count);
    for (size_t state = 0; state < lr1.count; state++)
        merged_into[state] = find_or_add(arena, grammar, &lalr, core_of(lr1.items[state].set));
    for (size_t state = 0; state < lalr.count; state++)
        lalr.items[state].set.lookaheads = NEW_ARRAY(arena, BitSet, lalr.items[state].set.count);

    for (size_t state = 0; state < lr1.count; state++) {
        const CollectedSet *part = &lr1.items[state];
        CollectedSet *merged = &lalr.items[merged_into[state]];
        for (size_t i = 0; i < part->set.count; i++) {
            int at = itemset_find(&merged->set, part->set.items[i]);
            bitset_unite(arena, &merged->set.lookaheads[at], &part->set.lookaheads[i]);
        }
        for (SymbolId symbol = 0; symbol < grammar->symbol_count; symbol++)
            if (part->go_to[symbol] != NO_STATE)
                merged->go_to[symbol] = merged_into[part->go_to[symbol]];
    }
    return lalr;
}

/* A complete item A → w • calls for its reduction
 *
 *     in LR(0)              on every terminal,
 *     in SLR(1)             on the terminals of Follow(A),
 *     in LALR(1) and LR(1)  on its lookaheads.
 *
 * In all of them a start item counts only at the end of the input. */
static bool reduces_on(const Grammar *grammar, Method method, const ItemSet *set, size_t i,
                       SymbolId terminal)
{
    SymbolId lhs = item_lhs(grammar, set->items[i]);
    if (lhs == goal_symbol(grammar))
        return terminal == grammar->end_marker;
    switch (method_info(method)->reduces) {
    case REDUCE_ALWAYS:
        return grammar->symbols[terminal].useful;
    case REDUCE_ON_FOLLOW:
        return bitset_has(&grammar->follow[lhs], terminal);
    default:
        return bitset_has(&set->lookaheads[i], terminal);
    }
}

/* In the row of a state I, the cell of a terminal a holds
 *
 *     "shift J"         if goto(I, a) = J,
 *     "reduce A → w"    if A → w • is in I and calls for its reduction on a,
 *     "accept"          in place of reducing S' → S.
 *
 * An empty cell is a syntax error. The goto part of the table is goto(I, A) itself. */
ActionCell *action_row(Arena *arena, const Grammar *grammar, Method method,
                       const CollectedSet *state)
{
    const ItemSet *set = &state->set;
    ActionCell *row = NEW_ARRAY(arena, ActionCell, grammar->terminal_count);
    for (SymbolId terminal = 0; terminal < grammar->terminal_count; terminal++) {
        if (state->go_to[terminal] != NO_STATE)
            VEC_PUSH(arena, &row[terminal],
                     (Action){.kind = ACTION_SHIFT, .target = state->go_to[terminal]});
        for (size_t i = 0; i < set->count; i++) {
            RuleId rule = item_rule(grammar, set->items[i]);
            ActionKind kind = rule == ADDED_RULE ? ACTION_ACCEPT : ACTION_REDUCE;
            if (set->items[i] == item_at_end(grammar, rule) &&
                reduces_on(grammar, method, set, i, terminal))
                VEC_PUSH(arena, &row[terminal], (Action){.kind = kind, .target = rule});
        }
    }
    return row;
}

/* What remains is the bookkeeping of sets that are stored as lists. */

int itemset_find(const ItemSet *set, ItemId item)
{
    for (size_t i = 0; i < set->count; i++)
        if (set->items[i] == item)
            return (int)i;
    return -1;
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
    return (SymbolList){.ids = symbols.items, .count = symbols.count};
}

bool itemsets_equal(const ItemSet *a, const ItemSet *b)
{
    if (a->count != b->count)
        return false;
    for (size_t i = 0; i < a->count; i++) {
        int at = itemset_find(b, a->items[i]);
        if (at < 0 || (a->lookaheads && !bitset_equal(&a->lookaheads[i], &b->lookaheads[at])))
            return false;
    }
    return true;
}

/* The number of the set in the collection. A new set gets the next one, and no transitions yet. */
static StateId find_or_add(Arena *arena, const Grammar *grammar, Collection *collection,
                           ItemSet set)
{
    for (size_t state = 0; state < collection->count; state++)
        if (itemsets_equal(&collection->items[state].set, &set))
            return (StateId)state;
    StateId *go_to = NEW_ARRAY(arena, StateId, grammar->symbol_count);
    for (SymbolId symbol = 0; symbol < grammar->symbol_count; symbol++)
        go_to[symbol] = NO_STATE;
    VEC_PUSH(arena, collection, (CollectedSet){.set = set, .go_to = go_to});
    return (StateId)collection->count - 1;
}
