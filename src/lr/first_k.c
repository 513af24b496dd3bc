/* By definition First_k(X Y) is every string of First_k(X) followed by every string of First_k(Y),
 * cut to k terminals, and the sets grow from the rules until none changes. Three things are saved,
 * and none changes a set:
 *
 *   - A full string needs no partner, and for the others the partners are cut before they are
 *     joined. So no string is made only to be cut.
 *   - Sets have numbers, so each operation on them is done once and remembered.
 *   - Nonterminals are taken in the order of their dependencies, so only recursion is repeated. */
#include "lr/first_k.h"

#include <assert.h>

enum { STRING_EFFORT = 4 };

typedef enum { OPERATION_CUT, OPERATION_PICK, OPERATION_JOIN, OPERATION_CONCATENATE } SetOperator;

typedef struct {
    int32_t operation;   /* a SetOperator */
    int32_t left, right; /* two sets, or a set and a length */
} SetOperation;

typedef struct {
    SymbolId symbols[MAX_LOOKAHEAD];
    int32_t length;
} TerminalString;

/* The numbers of a string's first terminal, and of its first two. */
typedef struct {
    LookaheadId of_length[MAX_LOOKAHEAD];
} Beginnings;

struct FirstK {
    Arena *arena;
    const Grammar *grammar;
    int k;
    SetPool *pool;
    LimitCheck *limits; /* NULL once the automaton is built */
    Interner strings;
    VEC(Beginnings) beginnings; /* by string; 0, the empty word, until one is asked for */

    Interner operations;
    VEC(SetId) results; /* beside the operations */
    BitSet spare;
    SetId *of_symbol, *of_rest; /* First_k by symbol, and by item of what follows its dot */
    SetId *shared;              /* by nonterminal, within first_k_close() */
    bool *waiting;              /* likewise */
    VEC(SymbolId) queue;
};

/* Counts this effort and that of the pool, and returns whether the work may go on. */
static bool spend(FirstK *first_k, size_t effort)
{
    effort += first_k->pool->words_read / STRING_EFFORT;
    first_k->pool->words_read = 0;
    return !first_k->limits || limits_spend(first_k->limits, effort);
}

static const TerminalString *string_at(const FirstK *first_k, LookaheadId id)
{
    return first_k->strings.keys.items[id].bytes;
}

static LookaheadId add_string(FirstK *first_k, const TerminalString *string)
{
    bool added;
    VEC_RESERVE(first_k->arena, &first_k->beginnings, first_k->beginnings.count + 1);
    LookaheadId id = intern_add(first_k->arena, &first_k->strings, string, sizeof *string, &added);
    if (added) {
        VEC_PUSH(first_k->arena, &first_k->beginnings, (Beginnings){{0}});
        assert(first_k->beginnings.count == first_k->strings.keys.count);
    }
    return id;
}

/* The first `length` terminals of a string, fewer than k. */
static LookaheadId beginning_of(FirstK *first_k, LookaheadId id, int length)
{
    if (!first_k->beginnings.items[id].of_length[length]) {
        TerminalString string = *string_at(first_k, id);
        while (string.length > length)
            string.symbols[--string.length] = 0;
        LookaheadId beginning = add_string(first_k, &string);
        first_k->beginnings.items[id].of_length[length] = beginning;
    }
    return first_k->beginnings.items[id].of_length[length];
}

/* How many more terminals the string has room for. */
static int room_after(const FirstK *first_k, const TerminalString *string)
{
    bool ended =
        string->length > 0 && string->symbols[string->length - 1] == first_k->grammar->end_marker;
    return ended ? 0 : first_k->k - string->length;
}

static bool recall(const FirstK *first_k, SetOperation key, SetId *result)
{
    int32_t known = intern_find(&first_k->operations, &key, sizeof key);
    if (known >= 0)
        *result = first_k->results.items[known];
    return known >= 0;
}

static SetId remember(FirstK *first_k, SetOperation key, SetId result)
{
    VEC_RESERVE(first_k->arena, &first_k->results, first_k->results.count + 1);
    intern_add(first_k->arena, &first_k->operations, &key, sizeof key, NULL);
    VEC_PUSH(first_k->arena, &first_k->results, result);
    assert(first_k->results.count == first_k->operations.keys.count);
    return result;
}

/* OPERATION_CUT: the strings cut to `length`. OPERATION_PICK: those with that much room left. */
static SetId transform_set(FirstK *first_k, SetOperator operation, SetId id, int length)
{
    SetOperation key = {operation, id, length};
    SetId result;
    if (recall(first_k, key, &result))
        return result;
    BitSet set = pool_set(first_k->pool, id);
    size_t count = 0;
    bitset_clear(&first_k->spare);
    BITSET_EACH (member, &set) {
        count++;
        if (operation == OPERATION_CUT)
            bitset_insert(first_k->arena, &first_k->spare, beginning_of(first_k, member, length));
        else if (room_after(first_k, string_at(first_k, member)) == length)
            bitset_insert(first_k->arena, &first_k->spare, member);
    }
    spend(first_k, count);
    return remember(first_k, key, pool_add(first_k->pool, &first_k->spare));
}

static bool has_room_for(FirstK *first_k, size_t strings)
{
    LimitCheck *limits = first_k->limits;
    if (limits && !limits->stop &&
        MAX(strings, first_k->strings.keys.count) > MAX_LOOKAHEAD_STRINGS)
        limits->stop = STOP_STRINGS;
    return spend(first_k, 0);
}

/* Every head followed by every tail. The caller has seen to it that they fit. */
static SetId join(FirstK *first_k, SetId head_set, SetId tail_set)
{
    SetOperation key = {OPERATION_JOIN, head_set, tail_set};
    SetId result;
    if (recall(first_k, key, &result))
        return result;
    BitSet heads = pool_set(first_k->pool, head_set);
    BitSet tails = pool_set(first_k->pool, tail_set);
    size_t head_count = bitset_count(&heads);
    if (!has_room_for(first_k, head_count * bitset_count(&tails)))
        return EMPTY_SET;
    bitset_clear(&first_k->spare);
    BITSET_EACH (tail_id, &tails) {
        const TerminalString *tail = string_at(first_k, tail_id);
        BITSET_EACH (head_id, &heads) {
            TerminalString string = *string_at(first_k, head_id);
            for (int i = 0; i < tail->length; i++)
                string.symbols[string.length++] = tail->symbols[i];
            bitset_insert(first_k->arena, &first_k->spare, add_string(first_k, &string));
        }
        if (!spend(first_k, head_count * STRING_EFFORT))
            return EMPTY_SET;
    }
    return remember(first_k, key, pool_add(first_k->pool, &first_k->spare));
}

/* The first k terminals of each string of `left` followed by one of `right`. */
static SetId concatenate(FirstK *first_k, SetId left, SetId right)
{
    SetOperation key = {OPERATION_CONCATENATE, left, right};
    SetId result = EMPTY_SET;
    if (right == EMPTY_SET || !spend(first_k, STRING_EFFORT) || recall(first_k, key, &result))
        return result;
    for (int room = 0; room <= first_k->k; room++) {
        SetId part = transform_set(first_k, OPERATION_PICK, left, room);
        if (part != EMPTY_SET && room == first_k->k)
            part = right;
        else if (part != EMPTY_SET && room > 0)
            part = join(first_k, part, transform_set(first_k, OPERATION_CUT, right, room));
        result = pool_union(first_k->pool, result, part);
    }
    return remember(first_k, key, result);
}

static SetId single_string(FirstK *first_k, TerminalString string)
{
    return pool_single(first_k->pool, add_string(first_k, &string));
}

/* The nonterminals, each after those that stand in its rules, as far as recursion allows. */
static Components dependency_order(Arena *arena, const Grammar *grammar)
{
    Relation uses = {0};
    for (RuleId id = 0; id < grammar->rule_count; id++) {
        const Rule *rule = &grammar->rules[id];
        for (int i = 0; rule->useful && i < rule->length; i++)
            VEC_PUSH(arena, &uses, (Pair){rule->lhs, rule->rhs[i]});
    }
    Adjacency related = relation_index(arena, &uses, (size_t)grammar->symbol_count);
    return relation_components(arena, &related);
}

/* Returns whether First_k of the nonterminal grew. */
static bool update_first(FirstK *first_k, Arena *scratch, SymbolId lhs, SetId empty_word)
{
    const Grammar *grammar = first_k->grammar;
    RuleList rules = grammar_rules_of(grammar, lhs);
    BitSet all = {0};
    for (size_t r = 0; r < rules.count; r++) {
        ItemId item = item_at_end(grammar, rules.ids[r]);
        first_k->of_rest[item] = empty_word;
        for (; item > item_at_start(grammar, rules.ids[r]); item--) {
            SetId head = first_k->of_symbol[item_next_symbol(grammar, item - 1)];
            SetId rest = first_k->of_rest[item];
            first_k->of_rest[item - 1] =
                rest == empty_word ? head : concatenate(first_k, head, rest);
        }
        BitSet of_rule = pool_set(first_k->pool, first_k->of_rest[item]);
        bitset_unite(scratch, &all, &of_rule);
    }
    SetId before = first_k->of_symbol[lhs];
    first_k->of_symbol[lhs] = pool_add(first_k->pool, &all);
    arena_reset(scratch);
    return first_k->of_symbol[lhs] != before && spend(first_k, rules.count);
}

/* For symbols that depend on one another. The sweeps go back and forth, so that a new string
 * crosses a long cycle quickly in either direction. */
static void solve_component(FirstK *first_k, Arena *scratch, SymbolList symbols, SetId empty_word)
{
    bool grew = grammar_is_nonterminal(first_k->grammar, symbols.ids[0]);
    for (bool back = true; grew; back = !back) {
        grew = false;
        for (size_t i = 0; i < symbols.count; i++) {
            SymbolId lhs = symbols.ids[back ? symbols.count - 1 - i : i];
            grew |= update_first(first_k, scratch, lhs, empty_word);
        }
    }
}

static void compute_first(FirstK *first_k)
{
    const Grammar *grammar = first_k->grammar;
    Arena *arena = arena_child(first_k->arena);
    Arena *scratch = arena_child(arena);
    SetId empty_word = single_string(first_k, (TerminalString){.length = 0});
    for (SymbolId terminal = 0; terminal < grammar->terminal_count; terminal++)
        first_k->of_symbol[terminal] =
            single_string(first_k, (TerminalString){.symbols = {terminal}, .length = 1});

    Components components = dependency_order(arena, grammar);
    const int32_t *order = components.order;
    for (SymbolId from = 0, to = 0; from < grammar->symbol_count; from = to) {
        while (to < grammar->symbol_count &&
               components.component_of[order[to]] == components.component_of[order[from]])
            to++;
        SymbolList component = {.ids = order + from, .count = (size_t)(to - from)};
        solve_component(first_k, scratch, component, empty_word);
    }
    arena_destroy(arena);
}

FirstK *first_k_create(const Grammar *grammar, int k, SetPool *pool, LimitCheck *limits)
{
    Arena *arena = pool->arena;
    FirstK *first_k = NEW(arena, FirstK);
    *first_k = (FirstK){.arena = arena, .grammar = grammar, .k = k, .pool = pool, .limits = limits};
    first_k->of_symbol = NEW_ARRAY(arena, SetId, grammar->symbol_count);
    first_k->of_rest = NEW_ARRAY(arena, SetId, grammar->item_count);
    first_k->shared = NEW_ARRAY(arena, SetId, grammar->symbol_count);
    first_k->waiting = NEW_ARRAY(arena, bool, grammar->symbol_count);
    compute_first(first_k);
    return first_k;
}

void first_k_release_limits(FirstK *first_k)
{
    first_k->limits = NULL;
}

SymbolList first_k_string(const FirstK *first_k, LookaheadId id)
{
    const TerminalString *string = string_at(first_k, id);
    return (SymbolList){string->symbols, (size_t)string->length};
}

static TerminalString string_of(SymbolList terminals)
{
    TerminalString string = {0};
    for (size_t i = 0; i < terminals.count; i++)
        string.symbols[string.length++] = terminals.ids[i];
    return string;
}

LookaheadId first_k_find(const FirstK *first_k, SymbolList terminals)
{
    if (terminals.count == 0 || terminals.count > (size_t)first_k->k)
        return NO_LOOKAHEAD;
    TerminalString string = string_of(terminals);
    if (room_after(first_k, &string) > 0)
        return NO_LOOKAHEAD;
    return intern_find(&first_k->strings, &string, sizeof string);
}

SetId first_k_end(FirstK *first_k)
{
    return first_k->of_symbol[first_k->grammar->end_marker];
}

SetId first_k_of_symbol(const FirstK *first_k, SymbolId symbol)
{
    return first_k->of_symbol[symbol];
}

SetId first_k_after(FirstK *first_k, ItemId item, SetId lookaheads)
{
    if (item_next_symbol(first_k->grammar, item) == NO_SYMBOL)
        return lookaheads;
    return concatenate(first_k, first_k->of_rest[item], lookaheads);
}

bool first_k_derives(FirstK *first_k, ItemId item, SymbolList terminals, bool exactly)
{
    TerminalString string = string_of(terminals);
    SetId set = first_k->of_rest[item];
    if (!exactly && string.length < first_k->k)
        set = transform_set(first_k, OPERATION_CUT, set, string.length);
    return pool_has(first_k->pool, set, intern_find(&first_k->strings, &string, sizeof string));
}

/* An item A → u • B w with lookaheads L gives B the lookaheads First_k(w L). */
static void propagate_from_item(FirstK *first_k, SetId *sets, ItemId item, SetId lookaheads)
{
    SymbolId next = item_next_symbol(first_k->grammar, item);
    if (!grammar_is_nonterminal(first_k->grammar, next))
        return;
    SetId grown =
        pool_union(first_k->pool, sets[next], first_k_after(first_k, item + 1, lookaheads));
    if (grown != sets[next] && !first_k->waiting[next]) {
        VEC_PUSH(first_k->arena, &first_k->queue, next);
        first_k->waiting[next] = true;
    }
    sets[next] = grown;
}

/* Goes on until no set grows: from all items for Follow_k, the first of each rule for a closure. */
static void propagate(FirstK *first_k, SetId *sets, bool all_items)
{
    const Grammar *grammar = first_k->grammar;
    for (size_t i = 0; i < first_k->queue.count; i++) {
        SymbolId lhs = first_k->queue.items[i];
        RuleList rules = grammar_rules_of(grammar, lhs);
        first_k->waiting[lhs] = false;
        for (size_t r = 0; r < rules.count && spend(first_k, 1); r++) {
            ItemId item = item_at_start(grammar, rules.ids[r]);
            ItemId last = all_items ? item_at_end(grammar, rules.ids[r]) : item;
            for (; item <= last; item++)
                propagate_from_item(first_k, sets, item, sets[lhs]);
        }
    }
    first_k->queue.count = 0;
}

SetId *first_k_follow(Arena *arena, FirstK *first_k)
{
    const Grammar *grammar = first_k->grammar;
    SetId *follow = NEW_ARRAY(arena, SetId, grammar->symbol_count);
    follow[goal_symbol(grammar)] = first_k_end(first_k);
    VEC_PUSH(first_k->arena, &first_k->queue, goal_symbol(grammar));
    propagate(first_k, follow, true);
    return follow;
}

void first_k_close(FirstK *first_k, const ItemSet *set, SetId *lookaheads)
{
    const Grammar *grammar = first_k->grammar;
    for (size_t i = 0; i < set->count; i++)
        first_k->shared[item_lhs(grammar, set->items[i])] = EMPTY_SET;
    for (size_t i = 0; i < set->kernel_count; i++)
        propagate_from_item(first_k, first_k->shared, set->items[i], lookaheads[i]);
    propagate(first_k, first_k->shared, false);
    for (size_t i = set->kernel_count; i < set->count; i++)
        lookaheads[i] = first_k->shared[item_lhs(grammar, set->items[i])];
}
