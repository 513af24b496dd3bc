#include "pebblr/explain/earley/chart.h"

#include "pebblr/explain/parse/configuration.h"

enum { NO_ROW = -1, MOST_TOKENS_QUOTED = 7, WIDEST_QUOTE = 24, MOST_TERMINALS_NAMED = 6 };

typedef struct {
    Arena *arena, *scratch;
    const Chart *chart;
    const Grammar *grammar;
    int32_t set;
    ChartRows rows;
    BitSet *listed;    /* by item: the origins that have their row */
    BitSet *completed; /* by nonterminal: the origins that have been dealt with */
    BitSet predicted;
    VEC(ItemId) *starters; /* by symbol: the items A → u • X v that wait for it, with u nullable */
} SetFiller;

static SymbolId item_lhs(const Grammar *grammar, ItemId item)
{
    return grammar->rules[item_rule(grammar, item)].lhs;
}

static void add_row(SetFiller *filler, ChartRow row)
{
    if (bitset_insert(filler->scratch, &filler->listed[row.item], row.origin))
        VEC_PUSH(filler->arena, &filler->rows, row);
}

/* Adds [B → • w, i] for each rule of the symbol B, where i is this set. */
static void predict(SetFiller *filler, SymbolId symbol, EarleyMove move, int32_t cause)
{
    if (!bitset_insert(filler->scratch, &filler->predicted, symbol))
        return;
    RuleList rules = grammar_rules_of(filler->grammar, symbol);
    for (size_t i = 0; i < rules.count; i++)
        add_row(filler,
                (ChartRow){item_at_start(filler->grammar, rules.ids[i]), filler->set, move, cause});
}

static void index_starters(SetFiller *filler)
{
    const Grammar *grammar = filler->grammar;
    for (RuleId rule = ADDED_RULE + 1; rule < grammar->rule_count; rule++) {
        SymbolList rhs = grammar_rhs(grammar, rule);
        size_t reach = MIN((size_t)filler->chart->nullable_prefix[rule] + 1, rhs.count);
        for (size_t dot = 0; grammar->rules[rule].useful && dot < reach; dot++)
            VEC_PUSH(filler->scratch, &filler->starters[rhs.ids[dot]],
                     item_at_start(grammar, rule) + (ItemId)dot);
    }
}

/* Moves the dot in the items of set `from` that wait for `symbol`: first the older ones, then
 * those that were predicted there. */
static void advance_over(SetFiller *filler, SymbolId symbol, int32_t from, EarleyMove move,
                         int32_t cause)
{
    ChartEntries waiting = chart_group(filler->chart, from, symbol);
    for (size_t i = 0; i < waiting.count; i++) {
        const ChartEntry *entry = &waiting.items[i];
        if (bitset_includes(&filler->listed[entry->item + 1], &entry->origins))
            continue;
        BITSET_EACH (origin, &entry->origins)
            add_row(filler, (ChartRow){entry->item + 1, origin, move, cause});
    }
    for (size_t i = 0; i < filler->starters[symbol].count; i++) {
        ItemId item = filler->starters[symbol].items[i];
        if (chart_has(filler->chart, from, item, from))
            add_row(filler, (ChartRow){item + 1, from, move, cause});
    }
}

/* What an item of set i adds to that set:
 *   predict   [A → u • B v, j] adds [B → • w, i] for each rule of B,
 *             and [A → u B • v, j] if B is nullable;
 *   complete  [B → w •, k] adds [A → u B • v, j] for each [A → u • B v, j] of set k. */
static void process_row(SetFiller *filler, int32_t index)
{
    const Grammar *grammar = filler->grammar;
    ChartRow row = filler->rows.items[index];
    SymbolId next = item_next_symbol(grammar, row.item), lhs = item_lhs(grammar, row.item);
    if (grammar_is_nonterminal(grammar, next)) {
        predict(filler, next, EARLEY_PREDICT, index);
        if (grammar->symbols[next].nullable)
            add_row(filler, (ChartRow){row.item + 1, row.origin, EARLEY_NULLABLE, index});
    } else if (next == NO_SYMBOL && row.origin < filler->set &&
               bitset_insert(filler->scratch, &filler->completed[lhs], row.origin)) {
        advance_over(filler, lhs, row.origin, EARLEY_COMPLETE, index);
    }
}

/* Set 0 starts with the rules of the start symbol. Any other starts with a scan: it gets [A → u
 * a • v, j] for each [A → u • a v, j] of the set before, where a is the token between them. Then
 * each row is processed in turn, those that this adds too. */
ChartRows chart_rows(Arena *arena, const Chart *chart, size_t set)
{
    const Grammar *grammar = chart->grammar;
    SetFiller filler = {.arena = arena,
                        .scratch = arena_child(arena),
                        .chart = chart,
                        .grammar = grammar,
                        .set = (int32_t)set};
    filler.listed = NEW_ARRAY(filler.scratch, BitSet, grammar->item_count);
    filler.completed = NEW_ARRAY(filler.scratch, BitSet, grammar->symbol_count);
    filler.starters = arena_alloc(filler.scratch, grammar->symbol_count, sizeof *filler.starters);
    index_starters(&filler);
    if (set == 0)
        predict(&filler, grammar->start, EARLEY_START, NO_ROW);
    else
        advance_over(&filler, chart->input->tokens[set - 1].terminal, filler.set - 1, EARLEY_SCAN,
                     NO_ROW);
    for (size_t i = 0; i < filler.rows.count; i++)
        process_row(&filler, (int32_t)i);
    arena_destroy(filler.scratch);
    return filler.rows;
}

static size_t count_rows(const Chart *chart, size_t set)
{
    size_t count = 0;
    ChartEntries entries = chart->sets[set].entries;
    for (size_t i = 0; i < entries.count; i++)
        if (entries.items[i].item != NO_ITEM)
            count += bitset_count(&entries.items[i].origins);
    BITSET_EACH (nonterminal, &chart->sets[set].predicted) {
        RuleList rules = grammar_rules_of(chart->grammar, nonterminal);
        for (size_t i = 0; i < rules.count; i++)
            count += 1 + (size_t)chart->nullable_prefix[rules.ids[i]];
    }
    return count;
}

const size_t *chart_rows_before(Arena *arena, const Chart *chart)
{
    size_t *before = NEW_ARRAY(arena, size_t, chart->set_count + 1);
    for (size_t set = 0; set < chart->set_count; set++)
        before[set + 1] = before[set] + count_rows(chart, set);
    return before;
}

/* A binary search for the last set that begins at or before the row. */
size_t chart_set_of_row(const Chart *chart, const size_t *rows_before, size_t row)
{
    size_t set = 0;
    for (size_t span = chart->set_count; span > 1; span -= span / 2)
        set += rows_before[set + span / 2] <= row ? span / 2 : 0;
    return set;
}

int32_t chart_row_source(const ChartRows *rows, size_t set, size_t row)
{
    switch (rows->items[row].move) {
    case EARLEY_SCAN:
        return (int32_t)set - 1;
    case EARLEY_COMPLETE:
        return rows->items[rows->items[row].cause].origin;
    case EARLEY_NULLABLE:
        return (int32_t)set;
    default:
        return -1;
    }
}

const char *earley_move_name(EarleyMove move)
{
    static const char *const NAMES[] = {"start", "predict", "scan", "complete", "empty"};
    return NAMES[move];
}

const char *say_chart_item(const Printer *printer, ItemId item, int32_t origin)
{
    return say(printer, "%s," TIE "%s", say_item(printer, item),
               say_as(printer, ROLE_STATE, "%d", origin));
}

static const char *say_token_numbers(const Printer *printer, size_t from, size_t to)
{
    return to - from == 1 ? say(printer, "token %zu", to)
                          : say(printer, "tokens %zu to %zu", from + 1, to);
}

static const char *say_tokens(const Printer *printer, const Input *input, size_t from, size_t to)
{
    if (to - from > MOST_TOKENS_QUOTED)
        return say_token_numbers(printer, from, to);
    SymbolId terminals[MOST_TOKENS_QUOTED];
    for (size_t i = from; i < to; i++)
        terminals[i - from] = input->tokens[i].terminal;
    const char *names = say_symbols(printer, (SymbolList){terminals, to - from});
    return styled_width(names, false) <= WIDEST_QUOTE ? names
                                                      : say_token_numbers(printer, from, to);
}

const char *say_chart_reason(const Printer *printer, const Chart *chart, const ChartRows *rows,
                             size_t set, size_t row)
{
    const Grammar *grammar = chart->grammar;
    ChartRow made = rows->items[row];
    const char *lhs = say_symbol(printer, item_lhs(grammar, made.item));
    const char *rule = word_rule(grammar, item_lhs(grammar, made.item));
    if (made.move == EARLEY_START)
        return say(printer,
                   "The whole input must become %s, so set 0 starts with each %s for %s. The "
                   "number after an item is its origin: the set where its rule began.",
                   lhs, rule, lhs);
    if (made.move == EARLEY_PREDICT) {
        ChartRow cause = rows->items[made.cause];
        return say(printer,
                   "Predict: %s waits for %s, which may therefore begin here. Each %s for %s "
                   "joins the set, with origin %zu.",
                   say_lit(printer, say_chart_item(printer, cause.item, cause.origin)), lhs, rule,
                   lhs, set);
    }

    const char *passed = say_symbol(printer, item_next_symbol(grammar, made.item - 1));
    const char *waiting = say_lit(printer, say_chart_item(printer, made.item - 1, made.origin));
    int32_t source = chart_row_source(rows, set, row);
    if (made.move == EARLEY_SCAN)
        return say(printer,
                   "Scan: the next token is %s, and %s in set %d waits for it. The item moves to "
                   "set %zu, with its dot over the token.",
                   passed, waiting, source, set);
    if (made.move == EARLEY_NULLABLE)
        return say(printer,
                   "Empty: %s waits for %s, which can derive %s. So the dot may pass it at once, "
                   "without a token.",
                   waiting, passed, say_empty(printer));
    ChartRow cause = rows->items[made.cause];
    return say(printer,
               "Complete: %s has found %s in %s. It began in set %d, where %s waits for %s, so "
               "that dot moves on.",
               say_lit(printer, say_chart_item(printer, cause.item, cause.origin)), passed,
               say_tokens(printer, chart->input, source, set), source, waiting, passed);
}

const char *say_chart_reason_briefly(const Printer *printer, const Chart *chart,
                                     const ChartRows *rows, size_t set, size_t row)
{
    const Grammar *grammar = chart->grammar;
    ChartRow made = rows->items[row];
    const char *lhs = say_symbol(printer, item_lhs(grammar, made.item));
    const char *rule = word_rule(grammar, item_lhs(grammar, made.item));
    const char *lit = say_lit(printer, "the lit item");
    if (made.move == EARLEY_START)
        return say(printer,
                   "Set 0 starts with each %s for %s. The number after an item is its origin: the "
                   "set where its rule began.",
                   rule, lhs);
    if (made.move == EARLEY_PREDICT)
        return say(printer,
                   "Predict: %s waits for %s, which may therefore begin here. Each %s for it joins "
                   "the set, with origin %zu.",
                   lit, lhs, rule, set);
    const char *passed = say_symbol(printer, item_next_symbol(grammar, made.item - 1));
    int32_t source = chart_row_source(rows, set, row);
    if (made.move == EARLEY_SCAN)
        return say(printer,
                   "Scan: the next token is %s, and %s of set %d waits for it. It moves to set "
                   "%zu, with its dot over the token.",
                   passed, lit, source, set);
    if (made.move == EARLEY_NULLABLE)
        return say(printer,
                   "Empty: %s waits for %s, which can derive %s. So the dot may pass it at once, "
                   "without a token.",
                   lit, passed, say_empty(printer));
    return say(printer,
               "Complete: %s of set %zu has found %s in %s. The %s of set %d waited for that, so "
               "its dot moves on.",
               lit, set, passed, say_token_numbers(printer, (size_t)source, set),
               say_lit(printer, "one"), source);
}

/* "2 trees", "infinitely many trees". */
static const char *say_tree_count(const Printer *printer, TreeCount count)
{
    if (count.kind == TREES_COUNTED)
        return text_count(printer->arena, count.count, "tree");
    return count.kind == TREES_MANY ? "more than 2^53 trees" : "infinitely many trees";
}

static const char *say_rejection(const Printer *printer, const Chart *chart)
{
    size_t last = chart->set_count - 1;
    BitSet expected = chart_expected(printer->arena, chart, last);
    const char *choice = say_choice(printer, &expected, "or", MOST_TERMINALS_NAMED);
    const char *verdict = say_as(printer, ROLE_BAD, "✗ Rejected:");
    if (last == chart->input->count)
        return say(printer,
                   "%s the input ends too soon, as set %zu has no complete %s with origin 0. "
                   "Expected %s.",
                   verdict, last, say_symbol(printer, chart->grammar->start), choice);
    return say(printer, "%s no item of set %zu waits for token %zu, which is %s. Expected %s.",
               verdict, last, last + 1, say_symbol(printer, chart->input->tokens[last].terminal),
               choice);
}

const char *say_chart_rejection_briefly(const Printer *printer, const Chart *chart)
{
    size_t last = chart->set_count - 1;
    const char *verdict = say_as(printer, ROLE_BAD, "✗ Rejected:");
    if (last == chart->input->count)
        return say(printer,
                   "%s the input ends too soon, as set %zu has no complete start symbol with "
                   "origin 0.",
                   verdict, last);
    return say(printer, "%s no item of set %zu waits for token %zu, so there is no set %zu.",
               verdict, last, last + 1, last + 1);
}

const char *say_chart_outcome(const Printer *printer, const Chart *chart, const Forest *forest)
{
    if (!chart->accepted)
        return say_rejection(printer, chart);
    const char *reason =
        say(printer, "%s the last set has a complete %s with origin 0.",
            say_as(printer, ROLE_GOOD, "✓ Accepted:"), say_symbol(printer, chart->grammar->start));
    if (!forest)
        return say(printer, "%s Its trees could not be counted.", reason);
    TreeCount count = forest_count(forest);
    const char *conclusion = count.kind == TREES_INFINITE ? ", because a nonterminal derives itself"
                             : count.count > 1            ? ", so the grammar is ambiguous"
                                                          : "";
    return say(printer, "%s The input has %s%s.", reason, say_tree_count(printer, count),
               conclusion);
}
