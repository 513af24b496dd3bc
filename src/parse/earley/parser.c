/* Empty rules are handled as Aycock and Horspool (2002) do: the dot moves over a symbol that can
 * vanish as soon as it stands before it, so completing never looks into the set being made. */
#include "pebblr/parse/earley/parser.h"

#include "pebblr/base/relation.h"

#include <stdlib.h>

#define MAX_CHART_BYTES ((size_t)1 << 30)
#define MAX_CHART_WORK ((uint64_t)6000000000)

/* What handling one entry costs, beside the words of its bit set. */
enum { WORK_PER_ENTRY = 8 };

typedef struct {
    SymbolId symbol;
    int32_t origin;
    bool endless;
} Phrase;

typedef struct {
    Arena *scratch; /* of the set being made */
    Chart *chart;
    const Grammar *grammar;
    Adjacency starters;  /* by symbol: the items that wait for it with only ε before the dot */
    Adjacency calls;     /* by nonterminal: those that predicting it predicts too */
    bool *endless_start; /* by such an item: its ε has infinitely many trees */
    uint64_t work;

    VEC(ChartEntry) entries;
    uint32_t *place; /* by item, then by symbol: 1 + where its entry is, or 0 */
    VEC(Phrase) found;
} Builder;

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
        return item_dot(grammar, item) <= chart->solid_at[rule] &&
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

static void index_rule_starts(Arena *arena, Builder *builder)
{
    const Grammar *grammar = builder->grammar;
    Relation starters = {0}, calls = {0};
    for (RuleId rule = ADDED_RULE + 1; rule < grammar->rule_count; rule++) {
        bool endless = false;
        for (int dot = 0; grammar->rules[rule].useful && dot < grammar->rules[rule].length; dot++) {
            SymbolId next = grammar->rules[rule].rhs[dot];
            ItemId item = item_at_start(grammar, rule) + dot;
            VEC_PUSH(arena, &starters, (Pair){next, item});
            builder->endless_start[item] = endless;
            if (grammar_is_nonterminal(grammar, next))
                VEC_PUSH(arena, &calls, (Pair){grammar->rules[rule].lhs, next});
            if (!grammar->symbols[next].nullable)
                break;
            endless |= bitset_has(&builder->chart->cycles.endless_empty, next);
            builder->chart->solid_at[rule]++;
        }
    }
    builder->starters = relation_index(arena, &starters, grammar->symbol_count);
    builder->calls = relation_index(arena, &calls, grammar->symbol_count);
}

static uint32_t *place_of(const Builder *builder, int32_t group, ItemId item)
{
    const Grammar *grammar = builder->grammar;
    return &builder->place[item != NO_ITEM ? item
                                           : grammar->item_count + group - grammar->symbol_count];
}

static ChartEntry *entry_for(Builder *builder, int32_t group, ItemId item)
{
    uint32_t *place = place_of(builder, group, item);
    if (*place == 0) {
        VEC_PUSH(builder->scratch, &builder->entries, (ChartEntry){.group = group, .item = item});
        *place = (uint32_t)builder->entries.count;
    }
    return &builder->entries.items[*place - 1];
}

static void note_phrases(Builder *builder, SymbolId symbol, const BitSet *origins, bool endless)
{
    ChartEntry *entry = entry_for(builder, completed_group(builder->grammar, symbol), NO_ITEM);
    BitSet *known = endless ? &entry->endless : &entry->origins;
    if (bitset_includes(known, origins))
        return;
    BITSET_EACH (origin, origins) {
        builder->work++;
        if (!bitset_has(known, origin))
            VEC_PUSH(builder->scratch, &builder->found, (Phrase){symbol, origin, endless});
    }
    bitset_unite(builder->scratch, known, origins);
    bitset_unite(builder->scratch, &entry->origins, origins);
}

/* Adds the item, and those that moving its dot over ε leads to. */
static void add_item(Builder *builder, ItemId item, const BitSet *origins, bool endless)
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
            note_phrases(builder, lhs, origins, endless || bitset_has(&cycles->cyclic, lhs));
        }
        if (!grew || next == NO_SYMBOL || !grammar->symbols[next].nullable)
            return;
        endless |= bitset_has(&cycles->endless_empty, next);
    }
}

/* Scan and complete alike: the dot moves on in every item that waited for the phrase. */
static void advance_over(Builder *builder, Phrase phrase)
{
    const Grammar *grammar = builder->grammar;
    ChartEntries waiting = chart_group(builder->chart, phrase.origin, phrase.symbol);
    for (size_t i = 0; i < waiting.count; i++) {
        const ChartEntry *entry = &waiting.items[i];
        add_item(builder, entry->item + 1, &entry->origins, phrase.endless);
        if (!phrase.endless && entry->endless.word_count > 0)
            add_item(builder, entry->item + 1, &entry->endless, true);
    }

    uint64_t bit = (uint64_t)1 << phrase.origin % 64;
    BitSet origin = {&bit, (uint32_t)phrase.origin / 64, 1};
    const BitSet *predicted = &builder->chart->sets[phrase.origin].predicted;
    const Adjacency *starters = &builder->starters;
    for (uint32_t at = starters->starts[phrase.symbol]; at < starters->starts[phrase.symbol + 1];
         at++, builder->work++) {
        ItemId item = starters->targets[at];
        if (bitset_has(predicted, grammar->rules[item_rule(grammar, item)].lhs))
            add_item(builder, item + 1, &origin, phrase.endless || builder->endless_start[item]);
    }
}

static BitSet predict(Builder *builder, bool at_start)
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
        const Adjacency *calls = &builder->calls;
        for (uint32_t at = calls->starts[symbol]; at < calls->starts[symbol + 1]; at++)
            VEC_PUSH(builder->scratch, &wanted, calls->targets[at]);
    }
    return predicted;
}

static int compare_entries(const void *left, const void *right)
{
    const ChartEntry *a = left, *b = right;
    return a->group != b->group ? a->group - b->group : a->item - b->item;
}

static void close_set(Arena *arena, Builder *builder)
{
    Chart *chart = builder->chart;
    BitSet predicted = predict(builder, chart->set_count == 0);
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

static bool may_go_on(Arena *arena, const Builder *builder, const Budget *budget,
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

static bool fill_chart(Arena *arena, Builder *builder, const Budget *budget,
                       Diagnostics *diagnostics)
{
    Chart *chart = builder->chart;
    close_set(arena, builder);
    for (size_t position = 0; position < chart->input->count; position++) {
        if (!may_go_on(arena, builder, budget, diagnostics))
            return false;
        SymbolId token = chart->input->tokens[position].terminal;
        advance_over(builder, (Phrase){token, (int32_t)position, false});
        if (builder->entries.count == 0)
            return true;
        while (builder->found.count > 0)
            advance_over(builder, VEC_POP(&builder->found));
        close_set(arena, builder);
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
        .solid_at = NEW_ARRAY(own, int, grammar->rule_count),
        .sets = NEW_ARRAY(own, ChartSet, input->count + 1),
    };
    Builder builder = {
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
