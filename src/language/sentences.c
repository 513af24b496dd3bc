/* Lists sentences by length with a best-first search over the rules.
 *
 * Every symbol, and every item, keeps the distinct phrases that it derives (for an item: that the
 * part before its dot derives), shortest first. None needs more of them than sentences are wanted,
 * so the search ends. Phrases are taken in the order of the shortest sentence that could hold
 * them. They are ropes with a fingerprint, so joining two costs the same at any length. */
#include "pebblr/language/sentences.h"

#include "pebblr/base/heap.h"

#include <stdlib.h>

enum { SAMPLE_TOKENS = 4000, SAMPLE_STEPS = 400000, MOST_STEPS = 30000000, MOST_PHRASES = 4000000 };

typedef int32_t PhraseId;

enum { EMPTY_PHRASE = 0, NO_PHRASE = -1 };

/* The fingerprint is a polynomial in the terminals, modulo each of these primes. */
static const uint64_t PRIMES[] = {4294967291U, 4294967279U, 4294967231U};
static const uint32_t BASES[] = {2654435761U, 2246822519U, 3266489917U};

typedef struct {
    uint32_t length, sums[COUNT_OF(PRIMES)];
} Fingerprint;

typedef struct {
    Fingerprint print;
    uint32_t powers[COUNT_OF(PRIMES)];
    PhraseId left, right; /* a single terminal has NO_PHRASE and its SymbolId */
} Phrase;

/* Joins one phrase of an item to each phrase of the symbol after its dot, in turn. */
typedef struct {
    ItemId item;
    PhraseId left;
    uint32_t next;
} Cursor;

typedef struct {
    VEC(PhraseId) phrases;
    VEC(int32_t) idle; /* the cursors that have used them all */
    uint64_t around;   /* the fewest other tokens in a sentence that has this symbol */
} Stock;

typedef struct {
    Arena *arena;
    const Grammar *grammar;
    size_t wanted;
    Stock *stocks;        /* by symbol */
    uint64_t *after;      /* by item: the fewest tokens that its rest derives */
    size_t *phrase_count; /* by item */
    VEC(Phrase) phrases;
    VEC(Cursor) cursors;
    Interner seen;
    Heap queue;
    uint32_t pushes;
} Search;

static void measure_rests(Search *search, const Shortest *shortest)
{
    const Grammar *grammar = search->grammar;
    search->after = NEW_ARRAY(search->arena, uint64_t, grammar->item_count);
    for (ItemId item = grammar->item_count; item-- > 0;) {
        SymbolId next = item_next_symbol(grammar, item);
        if (next != NO_SYMBOL)
            search->after[item] = search->after[item + 1] + shortest->of[next].tokens;
    }
}

static void measure_surroundings(Search *search, const Shortest *shortest)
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
        search->stocks[nearest.value].around = nearest.key;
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

static void stock_terminal(Search *search, SymbolId terminal)
{
    Phrase phrase = {.print.length = 1, .left = NO_PHRASE, .right = terminal};
    for (size_t i = 0; i < COUNT_OF(PRIMES); i++) {
        phrase.print.sums[i] = (uint32_t)terminal + 1;
        phrase.powers[i] = BASES[i];
    }
    VEC_PUSH(search->arena, &search->stocks[terminal].phrases, (PhraseId)search->phrases.count);
    VEC_PUSH(search->arena, &search->phrases, phrase);
}

static Phrase joined(const Search *search, PhraseId left, PhraseId right)
{
    const Phrase *a = &search->phrases.items[left], *b = &search->phrases.items[right];
    if (left == EMPTY_PHRASE || right == EMPTY_PHRASE)
        return left == EMPTY_PHRASE ? *b : *a;
    Phrase both = {.left = left, .right = right};
    both.print.length = MIN(a->print.length + b->print.length, SIZE_UNTOLD);
    for (size_t i = 0; i < COUNT_OF(PRIMES); i++) {
        uint64_t sum = (uint64_t)a->print.sums[i] * b->powers[i] + b->print.sums[i];
        both.print.sums[i] = (uint32_t)(sum % PRIMES[i]);
        both.powers[i] = (uint32_t)((uint64_t)a->powers[i] * b->powers[i] % PRIMES[i]);
    }
    return both;
}

static void schedule(Search *search, int32_t number)
{
    const Grammar *grammar = search->grammar;
    Cursor cursor = search->cursors.items[number];
    Stock *stock = &search->stocks[item_next_symbol(grammar, cursor.item)];
    if (cursor.next == stock->phrases.count) {
        VEC_PUSH(search->arena, &stock->idle, number);
        return;
    }
    uint64_t length = search->stocks[grammar->rules[item_rule(grammar, cursor.item)].lhs].around +
                      search->phrases.items[cursor.left].print.length +
                      search->phrases.items[stock->phrases.items[cursor.next]].print.length +
                      search->after[cursor.item + 1];
    /* Among equals the newest goes first, which carries a phrase straight up to a sentence. */
    heap_push(search->arena, &search->queue,
              MIN(length, SIZE_UNTOLD) << 32 | (uint32_t)~search->pushes++, number);
}

/* Whether the phrase is new at `holder`, which is an item or, below zero, a symbol. */
static bool is_new(Search *search, int32_t holder, Fingerprint print)
{
    struct {
        int32_t holder;
        Fingerprint print;
    } key = {holder, print};
    bool added;
    intern_add(search->arena, &search->seen, &key, sizeof key, &added);
    return added;
}

static PhraseId keep(Search *search, Phrase phrase)
{
    if (phrase.print.length == 0)
        return EMPTY_PHRASE;
    VEC_PUSH(search->arena, &search->phrases, phrase);
    return (PhraseId)search->phrases.count - 1;
}

static void add_to_symbol(Search *search, SymbolId symbol, Phrase phrase)
{
    Stock *stock = &search->stocks[symbol];
    if (stock->phrases.count == search->wanted || !is_new(search, ~symbol, phrase.print))
        return;
    VEC_PUSH(search->arena, &stock->phrases, keep(search, phrase));
    while (stock->idle.count > 0)
        schedule(search, VEC_POP(&stock->idle));
}

static void add_to_item(Search *search, ItemId item, Phrase phrase)
{
    const Grammar *grammar = search->grammar;
    if (item_next_symbol(grammar, item) == NO_SYMBOL) {
        add_to_symbol(search, grammar->rules[item_rule(grammar, item)].lhs, phrase);
        return;
    }
    if (search->phrase_count[item] == search->wanted || !is_new(search, item, phrase.print))
        return;
    search->phrase_count[item]++;
    VEC_PUSH(search->arena, &search->cursors, (Cursor){item, keep(search, phrase), 0});
    schedule(search, (int32_t)search->cursors.count - 1);
}

static void advance(Search *search, int32_t number)
{
    Cursor cursor = search->cursors.items[number];
    const Stock *stock = &search->stocks[item_next_symbol(search->grammar, cursor.item)];
    Phrase phrase = joined(search, cursor.left, stock->phrases.items[cursor.next]);
    search->cursors.items[number].next++;
    schedule(search, number);
    add_to_item(search, cursor.item + 1, phrase);
}

static Search begin(Arena *scratch, const Grammar *grammar, size_t wanted, bool shun_error)
{
    Search search = {.arena = scratch, .grammar = grammar, .wanted = wanted};
    Shortest shortest = shortest_find(scratch, grammar, shun_error);
    if (shortest.of[grammar->start].errors > 0) {
        shun_error = false;
        shortest = shortest_find(scratch, grammar, false);
    }
    search.stocks = NEW_ARRAY(scratch, Stock, grammar->symbol_count);
    search.phrase_count = NEW_ARRAY(scratch, size_t, grammar->item_count);
    measure_rests(&search, &shortest);
    measure_surroundings(&search, &shortest);

    VEC_PUSH(scratch, &search.phrases, (Phrase){0});
    for (SymbolId terminal = 0; terminal < grammar->terminal_count; terminal++)
        if (!shun_error || terminal != grammar->error_token)
            stock_terminal(&search, terminal);
    for (RuleId rule = grammar->rule_count - 1; rule > ADDED_RULE; rule--)
        if (grammar->rules[rule].useful)
            add_to_item(&search, item_at_start(grammar, rule), (Phrase){0});
    return search;
}

static SymbolList spell(Arena *arena, const Search *search, PhraseId whole)
{
    size_t length = search->phrases.items[whole].print.length;
    SymbolId *terminals = NEW_ARRAY(arena, SymbolId, length);
    /* Each waiting phrase stands for a terminal or more, so it fits behind those written. */
    size_t written = 0, waiting = length;
    if (length > 0)
        terminals[--waiting] = whole;
    while (written < length) {
        const Phrase *phrase = &search->phrases.items[terminals[waiting++]];
        if (phrase->left == NO_PHRASE) {
            terminals[written++] = phrase->right;
        } else {
            terminals[--waiting] = phrase->right;
            terminals[--waiting] = phrase->left;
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

static Sentences collect(Arena *arena, Search *search, size_t max_tokens, size_t max_steps)
{
    const Stock *found = &search->stocks[search->grammar->start];
    VEC(SymbolList) list = {0};
    Sentences result = {.end = SENTENCES_ENOUGH};
    for (size_t steps = 0; list.count < search->wanted && result.end == SENTENCES_ENOUGH; steps++) {
        if (list.count < found->phrases.count) {
            PhraseId sentence = found->phrases.items[list.count];
            result.next_length = search->phrases.items[sentence].print.length;
            if (result.next_length > max_tokens) {
                result.end = SENTENCES_TOO_LONG;
                break;
            }
            max_tokens -= result.next_length;
            VEC_PUSH(arena, &list, spell(arena, search, sentence));
        } else if (search->queue.count == 0) {
            result.end = SENTENCES_ALL;
        } else if (steps > max_steps || search->phrases.count > MOST_PHRASES) {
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
    Search search = begin(scratch, grammar, count, false);
    Sentences sentences = collect(arena, &search, MIN(max_tokens, SIZE_UNTOLD - 1), MOST_STEPS);
    arena_destroy(scratch);
    return sentences;
}

Sentences sentences_samples(Arena *arena, const Grammar *grammar, size_t count)
{
    Arena *scratch = arena_child(arena);
    Search search = begin(scratch, grammar, count, true);
    Sentences sentences = collect(arena, &search, SAMPLE_TOKENS, SAMPLE_STEPS);
    arena_destroy(scratch);
    return sentences;
}
