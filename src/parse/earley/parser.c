/* Set 0 starts with the rules of the start symbol. Set i + 1 is made by scanning a token, then
 * completing and predicting until nothing more is added. The input is a sentence if the last set
 * has a complete rule of the start symbol with origin 0. Below, [A → u • v, j] is an item with
 * origin j.
 *
 * Empty rules are handled as Aycock and Horspool (2002) do: the dot moves over a nullable symbol
 * as soon as it stands before it. So completing never looks into the set being made, and
 * predicting can wait until the end.
 *
 * explain/earley/chart.c fills a set item by item, as a textbook does. */
#include "pebblr/parse/earley/parser.h"

#include "pebblr/base/relation.h"

#include <stdlib.h>

#define MAX_CHART_BYTES ((size_t)1 << 30)
#define MAX_CHART_WORK ((uint64_t)6000000000)

/* What handling one entry costs, beside the words of its bit set. */
enum { WORK_PER_ENTRY = 8 };

/* A symbol that derives the tokens from `origin` up to the set being made. */
typedef struct {
    SymbolId symbol;
    int32_t origin;
    bool endless; /* by infinitely many trees */
} FoundSymbol;

typedef struct {
    Arena *scratch; /* of the set being made */
    Chart *chart;
    const Grammar *grammar;
    Adjacency starters; /* by symbol: the items A → u • X v that wait for it, with u nullable */
    Adjacency left_corners; /* by nonterminal: those that predicting it predicts too */
    bool *endless_start;    /* by item of `starters`: u derives ε by infinitely many trees */
    uint64_t work;

    /* The set being made. */
    VEC(ChartEntry) entries;
    uint32_t *place;        /* by item, then by symbol: 1 + where its entry is, or 0 */
    VEC(FoundSymbol) found; /* still to be completed */
} ChartBuilder;

/* The first entry that is not before this group and item. */
static size_t lower_bound(ChartEntries entries, int32_t group, ItemId item)
{
    size_t low = 0, high = entries.count;
    while (low < high) {
        size_t middle = (low + high) / 2;
        const ChartEntry *entry = &entries.items[middle];
        if (entry->group < group || (entry->group == group && entry->item < item))
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

ChartEntries chart_group(const Chart *chart, size_t set, int32_t group)
{
    ChartEntries entries = chart->sets[set].entries;
    size_t first = lower_bound(entries, group, NO_ITEM), end = first;
    while (end < entries.count && entries.items[end].group == group)
        end++;
    return (ChartEntries){entries.items + first, end - first};
}

bool chart_has(const Chart *chart, size_t set, ItemId item, size_t origin)
{
    const Grammar *grammar = chart->grammar;
    if (origin == set) {
        RuleId rule = item_rule(grammar, item);
        return item_dot(grammar, item) <= chart->nullable_prefix[rule] &&
               bitset_has(&chart->sets[set].predicted, grammar->rules[rule].lhs);
    }
    ChartEntries entries = chart->sets[set].entries;
    size_t at = lower_bound(entries, item_next_symbol(grammar, item), item);
    return at < entries.count && entries.items[at].item == item &&
           bitset_has(&entries.items[at].origins, (int32_t)origin);
}

static bool is_sentence(const Chart *chart, size_t set, bool endlessly)
{
    const Grammar *grammar = chart->grammar;
    if (set == 0)
        return endlessly ? bitset_has(&chart->cycles.endless_empty, grammar->start)
                         : grammar->symbols[grammar->start].nullable;
    ChartEntries whole = chart_group(chart, set, completed_group(grammar, grammar->start));
    return whole.count && bitset_has(endlessly ? &whole.items->endless : &whole.items->origins, 0);
}

BitSet chart_expected(Arena *arena, const Chart *chart, size_t set)
{
    const Grammar *grammar = chart->grammar;
    ChartEntries entries = chart->sets[set].entries;
    BitSet expected = {0};
    for (size_t i = 0; i < entries.count; i++)
        if (grammar_is_terminal(grammar, entries.items[i].group))
            bitset_insert(arena, &expected, entries.items[i].group);
    BITSET_EACH (nonterminal, &chart->sets[set].predicted)
        bitset_unite(arena, &expected, &grammar->first[nonterminal]);
    if (is_sentence(chart, set, false))
        bitset_insert(arena, &expected, grammar->end_marker);
    return expected;
}

static void index_rule_starts(Arena *arena, ChartBuilder *builder)
{
    const Grammar *grammar = builder->grammar;
    Relation starters = {0}, left_corners = {0};
    for (RuleId rule = ADDED_RULE + 1; rule < grammar->rule_count; rule++) {
        bool endless = false;
        for (int dot = 0; grammar->rules[rule].useful && dot < grammar->rules[rule].length; dot++) {
            SymbolId next = grammar->rules[rule].rhs[dot];
            ItemId item = item_at_start(grammar, rule) + dot;
            VEC_PUSH(arena, &starters, (Pair){next, item});
            builder->endless_start[item] = endless;
            if (grammar_is_nonterminal(grammar, next))
                VEC_PUSH(arena, &left_corners, (Pair){grammar->rules[rule].lhs, next});
            if (!grammar->symbols[next].nullable)
                break;
            endless |= bitset_has(&builder->chart->cycles.endless_empty, next);
            builder->chart->nullable_prefix[rule]++;
        }
    }
    builder->starters = relation_index(arena, &starters, grammar->symbol_count);
    builder->left_corners = relation_index(arena, &left_corners, grammar->symbol_count);
}

static uint32_t *place_of(const ChartBuilder *builder, int32_t group, ItemId item)
{
    const Grammar *grammar = builder->grammar;
    return &builder->place[item != NO_ITEM ? item
                                           : grammar->item_count + group - grammar->symbol_count];
}

static ChartEntry *entry_for(ChartBuilder *builder, int32_t group, ItemId item)
{
    uint32_t *place = place_of(builder, group, item);
    if (*place == 0) {
        VEC_PUSH(builder->scratch, &builder->entries, (ChartEntry){.group = group, .item = item});
        *place = (uint32_t)builder->entries.count;
    }
    return &builder->entries.items[*place - 1];
}

/* Queues the nonterminal for complete(), once for each origin that is new. */
static void note_completed(ChartBuilder *builder, SymbolId symbol, const BitSet *origins,
                           bool endless)
{
    ChartEntry *entry = entry_for(builder, completed_group(builder->grammar, symbol), NO_ITEM);
    BitSet *known = endless ? &entry->endless : &entry->origins;
    if (bitset_includes(known, origins))
        return;
    BITSET_EACH (origin, origins) {
        builder->work++;
        if (!bitset_has(known, origin))
            VEC_PUSH(builder->scratch, &builder->found, (FoundSymbol){symbol, origin, endless});
    }
    bitset_unite(builder->scratch, known, origins);
    bitset_unite(builder->scratch, &entry->origins, origins);
}

/* Adds the item with these origins, and the items that moving its dot over nullable symbols
 * gives. */
static void add_item(ChartBuilder *builder, ItemId item, const BitSet *origins, bool endless)
{
    const Grammar *grammar = builder->grammar;
    const Cycles *cycles = &builder->chart->cycles;
    for (;; item++) {
        SymbolId next = item_next_symbol(grammar, item);
        ChartEntry *entry = entry_for(builder, next, item);
        builder->work += WORK_PER_ENTRY + origins->word_count;
        bool grew = bitset_unite(builder->scratch, &entry->origins, origins);
        if (endless)
            grew |= bitset_unite(builder->scratch, &entry->endless, origins);
        if (grew && next == NO_SYMBOL) {
            SymbolId lhs = grammar->rules[item_rule(grammar, item)].lhs;
            note_completed(builder, lhs, origins, endless || bitset_has(&cycles->cyclic, lhs));
        }
        if (!grew || next == NO_SYMBOL || !grammar->symbols[next].nullable)
            return;
        endless |= bitset_has(&cycles->endless_empty, next);
    }
}

/* Moves the dot in every item of the origin's set that waits for the symbol: first in the stored
 * items, then in those that were predicted there. */
static void advance_over(ChartBuilder *builder, FoundSymbol found)
{
    const Grammar *grammar = builder->grammar;
    ChartEntries waiting = chart_group(builder->chart, found.origin, found.symbol);
    for (size_t i = 0; i < waiting.count; i++) {
        const ChartEntry *entry = &waiting.items[i];
        add_item(builder, entry->item + 1, &entry->origins, found.endless);
        if (!found.endless && entry->endless.word_count > 0)
            add_item(builder, entry->item + 1, &entry->endless, true);
    }

    uint64_t bit = (uint64_t)1 << found.origin % 64;
    BitSet origin = {&bit, (uint32_t)found.origin / 64, 1};
    const BitSet *predicted = &builder->chart->sets[found.origin].predicted;
    const Adjacency *starters = &builder->starters;
    for (uint32_t at = starters->starts[found.symbol]; at < starters->starts[found.symbol + 1];
         at++, builder->work++) {
        ItemId item = starters->targets[at];
        if (bitset_has(predicted, grammar->rules[item_rule(grammar, item)].lhs))
            add_item(builder, item + 1, &origin, found.endless || builder->endless_start[item]);
    }
}

/* Scan: if set i holds [A → u • a v, j] and the next token is a, then set i + 1 holds
 * [A → u a • v, j]. */
static void scan(ChartBuilder *builder, size_t position)
{
    SymbolId token = builder->chart->input->tokens[position].terminal;
    advance_over(builder, (FoundSymbol){.symbol = token, .origin = (int32_t)position});
}

/* Complete: if set i holds [B → w •, k] and set k holds [A → u • B v, j], then set i holds
 * [A → u B • v, j]. */
static void complete(ChartBuilder *builder)
{
    while (builder->found.count > 0)
        advance_over(builder, VEC_POP(&builder->found));
}

/* Predict: if set i holds [A → u • B v, j], then it holds [B → • w, i] for each rule of B. Only
 * the set of these B is kept, since it tells which such items there are. */
static BitSet predict(ChartBuilder *builder, bool at_start)
{
    const Grammar *grammar = builder->grammar;
    BitSet predicted = {0};
    VEC(SymbolId) wanted = {0};
    if (at_start)
        VEC_PUSH(builder->scratch, &wanted, grammar->start);
    for (size_t i = 0; i < builder->entries.count; i++) {
        const ChartEntry *entry = &builder->entries.items[i];
        if (entry->item != NO_ITEM && grammar_is_nonterminal(grammar, entry->group))
            VEC_PUSH(builder->scratch, &wanted, entry->group);
    }
    while (wanted.count > 0) {
        SymbolId symbol = VEC_POP(&wanted);
        builder->work += WORK_PER_ENTRY;
        if (!bitset_insert(builder->scratch, &predicted, symbol))
            continue;
        const Adjacency *left_corners = &builder->left_corners;
        for (uint32_t at = left_corners->starts[symbol]; at < left_corners->starts[symbol + 1];
             at++)
            VEC_PUSH(builder->scratch, &wanted, left_corners->targets[at]);
    }
    return predicted;
}

static int compare_entries(const void *left, const void *right)
{
    const ChartEntry *a = left, *b = right;
    return a->group != b->group ? a->group - b->group : a->item - b->item;
}

/* Moves the finished set into the chart, and empties the builder for the next. */
static void store_set(Arena *arena, ChartBuilder *builder, BitSet predicted)
{
    Chart *chart = builder->chart;
    size_t count = builder->entries.count;
    ChartEntry *entries = arena_copy(arena, builder->entries.items, count, sizeof *entries);
    for (ChartEntry *entry = entries; entry < entries + count; entry++) {
        *place_of(builder, entry->group, entry->item) = 0;
        entry->origins = bitset_copy(arena, &entry->origins);
        if (entry->endless.word_count > 0)
            entry->endless = bitset_copy(arena, &entry->endless);
    }
    qsort(entries, count, sizeof *entries, compare_entries);
    chart->sets[chart->set_count++] = (ChartSet){{entries, count}, bitset_copy(arena, &predicted)};

    arena_reset(builder->scratch);
    builder->entries.items = NULL;
    builder->found.items = NULL;
    builder->entries.count = builder->entries.capacity = builder->found.capacity = 0;
}

static bool may_go_on(Arena *arena, const ChartBuilder *builder, const Budget *budget,
                      Diagnostics *diagnostics)
{
    size_t done = builder->chart->set_count - 1;
    if (!budget_allows(budget, "tokens parsed", done)) {
        diagnose(diagnostics, SEVERITY_ERROR, NOWHERE, "the parse was stopped");
        return false;
    }
    if (builder->work <= MAX_CHART_WORK && arena_bytes(arena) <= MAX_CHART_BYTES)
        return true;
    diagnose(diagnostics, SEVERITY_ERROR, NOWHERE, "Earley's chart passed its limit on %s after %s",
             builder->work > MAX_CHART_WORK ? "work" : "memory, 1 GiB,",
             text_count(diagnostics->arena, done, "token"));
    diagnose_hint(diagnostics, "try a shorter input, or an LR method");
    return false;
}

static bool fill_chart(Arena *arena, ChartBuilder *builder, const Budget *budget,
                       Diagnostics *diagnostics)
{
    Chart *chart = builder->chart;
    store_set(arena, builder, predict(builder, true));
    for (size_t position = 0; position < chart->input->count; position++) {
        if (!may_go_on(arena, builder, budget, diagnostics))
            return false;
        scan(builder, position);
        if (builder->entries.count == 0)
            return true;
        complete(builder);
        store_set(arena, builder, predict(builder, false));
    }
    chart->accepted = is_sentence(chart, chart->input->count, false);
    chart->endless = is_sentence(chart, chart->input->count, true);
    return true;
}

const Chart *earley_parse(Arena *arena, const Grammar *grammar, const Input *input,
                          const Budget *budget, Diagnostics *diagnostics)
{
    if (input->count > MAX_EARLEY_TOKENS) {
        diagnose(diagnostics, SEVERITY_ERROR, NOWHERE,
                 "the input has %s; the limit for Earley's method is %s",
                 text_count(diagnostics->arena, input->count, "token"),
                 text_number(diagnostics->arena, MAX_EARLEY_TOKENS));
        diagnose_hint(diagnostics, "an LR method, such as lalr1, takes %s tokens",
                      text_number(diagnostics->arena, MAX_TOKENS));
        return NULL;
    }
    Arena *own = arena_child(arena), *indexes = arena_child(arena);
    Chart *chart = NEW(own, Chart);
    *chart = (Chart){
        .grammar = grammar,
        .input = input,
        .cycles = cycles_find(own, grammar),
        .nullable_prefix = NEW_ARRAY(own, int, grammar->rule_count),
        .sets = NEW_ARRAY(own, ChartSet, input->count + 1),
    };
    ChartBuilder builder = {
        .scratch = arena_child(indexes),
        .chart = chart,
        .grammar = grammar,
        .endless_start = NEW_ARRAY(indexes, bool, grammar->item_count),
        .place = NEW_ARRAY(indexes, uint32_t, grammar->item_count + grammar->symbol_count),
    };
    index_rule_starts(indexes, &builder);
    bool filled = fill_chart(own, &builder, budget, diagnostics);
    arena_destroy(indexes);
    if (filled)
        return chart;
    arena_destroy(own);
    return NULL;
}
