/* Lists sentences by length with a best-first search over the rules.
 *
 * A yield is a string of terminals that a symbol derives, or the part of an item before its dot.
 * Each symbol and item keeps its distinct yields, shortest first. None needs more of them than
 * sentences are wanted, so the search ends. Yields are taken in the order of the shortest
 * sentence that could hold them. A yield only points to its two halves and is compared by a
 * fingerprint, so joining two costs the same at any length. */
#include "pebblr/language/sentences.h"

#include "pebblr/base/heap.h"

#include <stdlib.h>

enum { SAMPLE_TOKENS = 4000, SAMPLE_STEPS = 400000, MOST_STEPS = 30000000, MOST_YIELDS = 4000000 };

typedef int32_t YieldId;

enum { EMPTY_YIELD = 0, NO_YIELD = -1 };

/* The fingerprint is a polynomial in the terminals, modulo each of these primes. */
static const uint64_t PRIMES[] = {4294967291U, 4294967279U, 4294967231U};
static const uint32_t BASES[] = {2654435761U, 2246822519U, 3266489917U};

typedef struct {
    uint32_t length, sums[COUNT_OF(PRIMES)];
} Fingerprint;

typedef struct {
    Fingerprint fingerprint;
    uint32_t powers[COUNT_OF(PRIMES)]; /* each base to the power of the length */
    YieldId left, right;               /* a single terminal has NO_YIELD and its SymbolId */
} Yield;

/* Joins one yield of an item to each yield of the symbol after its dot, in turn. */
typedef struct {
    ItemId item;
    YieldId left;
    uint32_t next;
} JoinCursor;

typedef struct {
    VEC(YieldId) yields;
    VEC(int32_t) idle; /* the cursors that wait for one more */
    uint64_t around;   /* the fewest other tokens in a sentence that has this symbol */
} SymbolYields;

typedef struct {
    Arena *arena;
    const Grammar *grammar;
    size_t wanted;
    SymbolYields *of_symbol; /* by symbol */
    uint64_t *after;         /* by item: the fewest tokens that its rest derives */
    size_t *yield_count;     /* by item */
    VEC(Yield) yields;
    VEC(JoinCursor) cursors;
    Interner seen;
    Heap queue;
    uint32_t pushes;
} SentenceSearch;

static void measure_rests(SentenceSearch *search, const Shortest *shortest)
{
    const Grammar *grammar = search->grammar;
    search->after = NEW_ARRAY(search->arena, uint64_t, grammar->item_count);
    for (ItemId item = grammar->item_count; item-- > 0;) {
        SymbolId next = item_next_symbol(grammar, item);
        if (next != NO_SYMBOL)
            search->after[item] = search->after[item + 1] + shortest->of[next].tokens;
    }
}

/* Finds `around` for each symbol by Dijkstra's algorithm, from the start symbol down. */
static void measure_surroundings(SentenceSearch *search, const Shortest *shortest)
{
    const Grammar *grammar = search->grammar;
    bool *known = NEW_ARRAY(search->arena, bool, grammar->symbol_count);
    Heap queue = {0};
    heap_push(search->arena, &queue, 0, grammar->start);
    while (queue.count > 0) {
        HeapEntry nearest = heap_pop(&queue);
        if (known[nearest.value])
            continue;
        known[nearest.value] = true;
        search->of_symbol[nearest.value].around = nearest.key;
        RuleList rules = grammar_rules_of(grammar, nearest.value);
        for (size_t r = 0; r < rules.count; r++) {
            SymbolList rhs = grammar_rhs(grammar, rules.ids[r]);
            uint64_t whole = nearest.key + search->after[item_at_start(grammar, rules.ids[r])];
            for (size_t i = 0; i < rhs.count; i++)
                if (grammar_is_nonterminal(grammar, rhs.ids[i]) && !known[rhs.ids[i]])
                    heap_push(search->arena, &queue, whole - shortest->of[rhs.ids[i]].tokens,
                              rhs.ids[i]);
        }
    }
}

static void add_terminal(SentenceSearch *search, SymbolId terminal)
{
    Yield yield = {.fingerprint.length = 1, .left = NO_YIELD, .right = terminal};
    for (size_t i = 0; i < COUNT_OF(PRIMES); i++) {
        yield.fingerprint.sums[i] = (uint32_t)terminal + 1;
        yield.powers[i] = BASES[i];
    }
    VEC_PUSH(search->arena, &search->of_symbol[terminal].yields, (YieldId)search->yields.count);
    VEC_PUSH(search->arena, &search->yields, yield);
}

static Yield joined(const SentenceSearch *search, YieldId left, YieldId right)
{
    const Yield *a = &search->yields.items[left], *b = &search->yields.items[right];
    if (left == EMPTY_YIELD || right == EMPTY_YIELD)
        return left == EMPTY_YIELD ? *b : *a;
    Yield both = {.left = left, .right = right};
    both.fingerprint.length = MIN(a->fingerprint.length + b->fingerprint.length, SIZE_UNTOLD);
    for (size_t i = 0; i < COUNT_OF(PRIMES); i++) {
        uint64_t sum = (uint64_t)a->fingerprint.sums[i] * b->powers[i] + b->fingerprint.sums[i];
        both.fingerprint.sums[i] = (uint32_t)(sum % PRIMES[i]);
        both.powers[i] = (uint32_t)((uint64_t)a->powers[i] * b->powers[i] % PRIMES[i]);
    }
    return both;
}

/* Queues the cursor's next join under the length of the shortest sentence that could hold it. */
static void schedule(SentenceSearch *search, int32_t number)
{
    const Grammar *grammar = search->grammar;
    JoinCursor cursor = search->cursors.items[number];
    SymbolYields *found = &search->of_symbol[item_next_symbol(grammar, cursor.item)];
    if (cursor.next == found->yields.count) {
        VEC_PUSH(search->arena, &found->idle, number);
        return;
    }
    uint64_t length =
        search->of_symbol[grammar->rules[item_rule(grammar, cursor.item)].lhs].around +
        search->yields.items[cursor.left].fingerprint.length +
        search->yields.items[found->yields.items[cursor.next]].fingerprint.length +
        search->after[cursor.item + 1];
    /* Among equals the newest goes first, which carries a yield straight up to a sentence. */
    heap_push(search->arena, &search->queue,
              MIN(length, SIZE_UNTOLD) << 32 | (uint32_t)~search->pushes++, number);
}

/* Whether the yield is new at `holder`, which is an item or, below zero, a symbol. */
static bool is_new(SentenceSearch *search, int32_t holder, Fingerprint fingerprint)
{
    struct {
        int32_t holder;
        Fingerprint fingerprint;
    } key = {holder, fingerprint};
    bool added;
    intern_add(search->arena, &search->seen, &key, sizeof key, &added);
    return added;
}

static YieldId keep(SentenceSearch *search, Yield yield)
{
    if (yield.fingerprint.length == 0)
        return EMPTY_YIELD;
    VEC_PUSH(search->arena, &search->yields, yield);
    return (YieldId)search->yields.count - 1;
}

static void add_to_symbol(SentenceSearch *search, SymbolId symbol, Yield yield)
{
    SymbolYields *found = &search->of_symbol[symbol];
    if (found->yields.count == search->wanted || !is_new(search, ~symbol, yield.fingerprint))
        return;
    VEC_PUSH(search->arena, &found->yields, keep(search, yield));
    while (found->idle.count > 0)
        schedule(search, VEC_POP(&found->idle));
}

static void add_to_item(SentenceSearch *search, ItemId item, Yield yield)
{
    const Grammar *grammar = search->grammar;
    if (item_next_symbol(grammar, item) == NO_SYMBOL) {
        add_to_symbol(search, grammar->rules[item_rule(grammar, item)].lhs, yield);
        return;
    }
    if (search->yield_count[item] == search->wanted || !is_new(search, item, yield.fingerprint))
        return;
    search->yield_count[item]++;
    VEC_PUSH(search->arena, &search->cursors, (JoinCursor){item, keep(search, yield), 0});
    schedule(search, (int32_t)search->cursors.count - 1);
}

static void advance(SentenceSearch *search, int32_t number)
{
    JoinCursor cursor = search->cursors.items[number];
    const SymbolYields *found = &search->of_symbol[item_next_symbol(search->grammar, cursor.item)];
    Yield yield = joined(search, cursor.left, found->yields.items[cursor.next]);
    search->cursors.items[number].next++;
    schedule(search, number);
    add_to_item(search, cursor.item + 1, yield);
}

static SentenceSearch begin(Arena *scratch, const Grammar *grammar, size_t wanted, bool shun_error)
{
    SentenceSearch search = {.arena = scratch, .grammar = grammar, .wanted = wanted};
    Shortest shortest = shortest_find(scratch, grammar, shun_error);
    if (shortest.of[grammar->start].errors > 0) {
        shun_error = false;
        shortest = shortest_find(scratch, grammar, false);
    }
    search.of_symbol = NEW_ARRAY(scratch, SymbolYields, grammar->symbol_count);
    search.yield_count = NEW_ARRAY(scratch, size_t, grammar->item_count);
    measure_rests(&search, &shortest);
    measure_surroundings(&search, &shortest);

    VEC_PUSH(scratch, &search.yields, (Yield){0});
    for (SymbolId terminal = 0; terminal < grammar->terminal_count; terminal++)
        if (!shun_error || terminal != grammar->error_token)
            add_terminal(&search, terminal);
    for (RuleId rule = grammar->rule_count - 1; rule > ADDED_RULE; rule--)
        if (grammar->rules[rule].useful)
            add_to_item(&search, item_at_start(grammar, rule), (Yield){0});
    return search;
}

static SymbolList terminals_of(Arena *arena, const SentenceSearch *search, YieldId whole)
{
    size_t length = search->yields.items[whole].fingerprint.length;
    SymbolId *terminals = NEW_ARRAY(arena, SymbolId, length);
    /* The end of the array is the stack of yields still to be written. Each stands for at least one
     * terminal, so the stack never reaches the terminals at the front. */
    size_t written = 0, waiting = length;
    if (length > 0)
        terminals[--waiting] = whole;
    while (written < length) {
        const Yield *yield = &search->yields.items[terminals[waiting++]];
        if (yield->left == NO_YIELD) {
            terminals[written++] = yield->right;
        } else {
            terminals[--waiting] = yield->right;
            terminals[--waiting] = yield->left;
        }
    }
    return (SymbolList){terminals, length};
}

static int compare_sentences(const void *left, const void *right)
{
    const SymbolList *a = left, *b = right;
    if (a->count != b->count)
        return a->count < b->count ? -1 : 1;
    for (size_t i = 0; i < a->count; i++)
        if (a->ids[i] != b->ids[i])
            return a->ids[i] < b->ids[i] ? -1 : 1;
    return 0;
}

static Sentences collect(Arena *arena, SentenceSearch *search, size_t max_tokens, size_t max_steps)
{
    const SymbolYields *found = &search->of_symbol[search->grammar->start];
    VEC(SymbolList) list = {0};
    Sentences result = {.end = SENTENCES_ENOUGH};
    for (size_t steps = 0; list.count < search->wanted && result.end == SENTENCES_ENOUGH; steps++) {
        if (list.count < found->yields.count) {
            YieldId sentence = found->yields.items[list.count];
            result.next_length = search->yields.items[sentence].fingerprint.length;
            if (result.next_length > max_tokens) {
                result.end = SENTENCES_TOO_LONG;
                break;
            }
            max_tokens -= result.next_length;
            VEC_PUSH(arena, &list, terminals_of(arena, search, sentence));
        } else if (search->queue.count == 0) {
            result.end = SENTENCES_ALL;
        } else if (steps > max_steps || search->yields.count > MOST_YIELDS) {
            result.next_length = search->queue.items[0].key >> 32;
            result.end = result.next_length > max_tokens ? SENTENCES_TOO_LONG : SENTENCES_TOO_HARD;
        } else {
            advance(search, heap_pop(&search->queue).value);
        }
    }
    if (list.count > 1)
        qsort(list.items, list.count, sizeof *list.items, compare_sentences);
    result.items = list.items;
    result.count = list.count;
    return result;
}

Sentences sentences_shortest(Arena *arena, const Grammar *grammar, size_t count, size_t max_tokens)
{
    Arena *scratch = arena_child(arena);
    SentenceSearch search = begin(scratch, grammar, count, false);
    Sentences sentences = collect(arena, &search, MIN(max_tokens, SIZE_UNTOLD - 1), MOST_STEPS);
    arena_destroy(scratch);
    return sentences;
}

Sentences sentences_samples(Arena *arena, const Grammar *grammar, size_t count)
{
    Arena *scratch = arena_child(arena);
    SentenceSearch search = begin(scratch, grammar, count, true);
    Sentences sentences = collect(arena, &search, SAMPLE_TOKENS, SAMPLE_STEPS);
    arena_destroy(scratch);
    return sentences;
}
