/* The forest is never built: the chart answers which ways a span has, and only the number of trees
 * of each span that was asked about is kept. Counting stops at a ceiling, so a span with very many
 * trees looks at few of its ways. */
#include "pebblr/parse/earley/sppf.h"

enum { PAGE_SPANS = 16, MOST_PAGES = 3000000, MOST_STEPS = 300000000, STEPS_PER_REPORT = 1 << 14 };

/* The tokens from `from` to `to`, as a symbol or as the part of an item before its dot. */
typedef struct {
    int32_t what; /* an ItemId, or the complement of a SymbolId */
    int32_t from, to;
    int32_t laps; /* the cyclic nonterminals above it that cover the same tokens */
} Span;

/* One way to derive a span. A nonterminal's has one part, a complete item. An item's has two: the
 * item before it and a symbol. */
typedef struct {
    Span parts[2];
    int count;
} Way;

/* The numbers of trees that make at most `most_laps` laps anywhere. */
typedef struct {
    int32_t most_laps;
    uint64_t ceiling;
    /* Spans that differ only a little in `from` share a page. */
    Interner pages;
    VEC(uint64_t) counts; /* one more than the number, so that 0 is unknown */
} Tally;

typedef struct {
    const Tally *tally;
    uint64_t index;
} Pick;

struct Forest {
    Arena *arena;
    const Chart *chart;
    Budget budget;
    size_t steps;
    bool stopped;
    TreeCount count;
    Tally *tally;
    uint64_t tallied; /* its trees */

    /* Of infinitely many trees: those met so far, and how far `tally` has been looked through. */
    VEC(Pick) choices;
    Interner derivations;
    uint64_t looked_at;
};

static Span whole_input(const Chart *chart)
{
    return (Span){~chart->grammar->start, 0, (int32_t)chart->input->count, 0};
}

static bool is_leaf(const Grammar *grammar, Span span)
{
    return span.what < 0 ? grammar_is_terminal(grammar, ~span.what)
                         : item_dot(grammar, span.what) == 0;
}

static Span part_of(Span whole, int32_t what, int32_t from, int32_t to)
{
    return (Span){what, from, to, from == whole.from && to == whole.to ? whole.laps : 0};
}

static bool next_rule(Forest *forest, const Tally *tally, Span span, int32_t *cursor, Way *way)
{
    const Chart *chart = forest->chart;
    if (bitset_has(&chart->cycles.cyclic, ~span.what) && ++span.laps > tally->most_laps)
        return false;
    RuleList rules = grammar_rules_of(chart->grammar, ~span.what);
    while ((size_t)*cursor < rules.count) {
        span.what = item_at_end(chart->grammar, rules.ids[(*cursor)++]);
        forest->steps++;
        if (chart_has(chart, span.to, span.what, span.from)) {
            *way = (Way){{span}, 1};
            return true;
        }
    }
    return false;
}

/* The first place from `least` on where a `symbol` begins that ends at `to`, or -1. */
static int32_t next_beginning(const Chart *chart, SymbolId symbol, int32_t least, int32_t to)
{
    const Grammar *grammar = chart->grammar;
    if (grammar_is_terminal(grammar, symbol))
        return least < to ? to - 1 : -1;
    ChartEntries completed = chart_group(chart, to, completed_group(grammar, symbol));
    int32_t origin = completed.count ? bitset_next(&completed.items->origins, least) : -1;
    return origin < 0 && least <= to && grammar->symbols[symbol].nullable ? to : origin;
}

static bool next_split(Forest *forest, Span span, int32_t *cursor, Way *way)
{
    const Chart *chart = forest->chart;
    ItemId before = span.what - 1;
    SymbolId last = item_next_symbol(chart->grammar, before);
    int32_t furthest = item_dot(chart->grammar, before) == 0 ? span.from : span.to;
    for (;; forest->steps++) {
        int32_t split = next_beginning(chart, last, MAX(*cursor, span.from), span.to);
        if (split < 0 || split > furthest)
            return false;
        *cursor = split + 1;
        if (chart_has(chart, split, before, span.from)) {
            way->parts[0] = part_of(span, before, span.from, split);
            way->parts[1] = part_of(span, ~last, split, span.to);
            way->count = 2;
            return true;
        }
    }
}

/* The cursor starts at 0. */
static bool next_way(Forest *forest, const Tally *tally, Span span, int32_t *cursor, Way *way)
{
    return span.what < 0 ? next_rule(forest, tally, span, cursor, way)
                         : next_split(forest, span, cursor, way);
}

static bool has_only_terminals_before(const Grammar *grammar, ItemId item)
{
    int dot = item_dot(grammar, item);
    while (dot > 0 && grammar_is_terminal(grammar, item_next_symbol(grammar, --item)))
        dot--;
    return dot == 0;
}

/* A span with as many trees. Terminals at either end leave an item only one way, and passing over
 * them spares most of the work. */
static Span simplified(const Grammar *grammar, Span span)
{
    while (span.what >= 0 && item_dot(grammar, span.what) > 0) {
        ItemId before = span.what - 1;
        SymbolId last = item_next_symbol(grammar, before);
        if (grammar_is_terminal(grammar, last))
            span = part_of(span, before, span.from, span.to - 1);
        else if (has_only_terminals_before(grammar, before))
            span = part_of(span, ~last, span.from + item_dot(grammar, before), span.to);
        else
            break;
    }
    return span;
}

static Span page_of(Span span)
{
    span.from /= PAGE_SPANS;
    return span;
}

static void record(Arena *arena, Tally *tally, Span span, uint64_t trees)
{
    Span key = page_of(span);
    bool added;
    size_t page = intern_add(arena, &tally->pages, &key, sizeof key, &added);
    VEC_RESERVE(arena, &tally->counts, (page + 1) * PAGE_SPANS);
    for (int i = 0; added && i < PAGE_SPANS; i++)
        VEC_PUSH(arena, &tally->counts, 0);
    tally->counts.items[page * PAGE_SPANS + span.from % PAGE_SPANS] = trees + 1;
}

/* Fills in the trees of each part. False, with the span to count first, if one is unknown. */
static bool count_parts(const Forest *forest, const Tally *tally, const Way *way, uint64_t *trees,
                        Span *unknown)
{
    trees[0] = trees[1] = 1;
    for (int i = 0; i < way->count; i++) {
        Span span = *unknown = simplified(forest->chart->grammar, way->parts[i]);
        if (is_leaf(forest->chart->grammar, span))
            continue;
        Span key = page_of(span);
        int32_t page = intern_find(&tally->pages, &key, sizeof key);
        if (page < 0 || !tally->counts.items)
            return false;
        trees[i] = tally->counts.items[page * PAGE_SPANS + span.from % PAGE_SPANS];
        if (trees[i]-- == 0)
            return false;
    }
    return true;
}

static uint64_t product(const Tally *tally, const uint64_t *trees)
{
    return trees[1] && trees[0] > tally->ceiling / trees[1] ? tally->ceiling : trees[0] * trees[1];
}

typedef struct {
    Span span;
    int32_t cursor;
    Way way; /* still to be added, if it has parts */
    uint64_t sum;
} Counting;

/* Makes a new tally the forest's. False past the limit on work. */
static bool count_trees(Forest *forest, int32_t most_laps, uint64_t ceiling)
{
    Tally *tally = NEW(forest->arena, Tally);
    *tally = (Tally){.most_laps = most_laps, .ceiling = ceiling};
    VEC(Counting) open = {0};
    VEC_PUSH(forest->arena, &open, (Counting){.span = whole_input(forest->chart)});
    for (size_t round = 1; open.count > 0; round++) {
        if (round % STEPS_PER_REPORT == 0)
            forest->stopped = !budget_allows(&forest->budget, "spans counted", round);
        if (forest->stopped || ++forest->steps > MOST_STEPS || tally->pages.keys.count > MOST_PAGES)
            return false;
        Counting *top = &VEC_LAST(&open);
        if (top->way.count > 0) {
            uint64_t trees[2];
            Span part;
            if (!count_parts(forest, tally, &top->way, trees, &part)) {
                VEC_PUSH(forest->arena, &open, (Counting){.span = part});
                continue;
            }
            top->sum = MIN(top->sum + product(tally, trees), ceiling);
        }
        if (top->sum == ceiling || !next_way(forest, tally, top->span, &top->cursor, &top->way)) {
            record(forest->arena, tally, top->span, top->sum);
            open.count--;
        }
    }
    forest->tally = tally;
    forest->tallied = open.items[0].sum;
    forest->looked_at = 0;
    return true;
}

/* A span whose tree of this index is still to be made, or else a reduction. */
typedef struct {
    Span span;
    uint64_t index;
    RuleId rule;
} Task;

typedef VEC(Task) Tasks;

/* The trees of a span are numbered way by way, and within a way as pairs of its parts' trees. */
static void plan_tree(Arena *arena, Forest *forest, const Tally *tally, Task task, Tasks *tasks)
{
    Way way = {0};
    uint64_t trees[2] = {1, 1};
    for (int32_t cursor = 0; next_way(forest, tally, task.span, &cursor, &way);) {
        count_parts(forest, tally, &way, trees, &(Span){0});
        if (task.index < product(tally, trees))
            break;
        task.index -= product(tally, trees);
    }
    if (way.count == 1) {
        RuleId rule = item_rule(forest->chart->grammar, way.parts[0].what);
        VEC_PUSH(arena, tasks, (Task){.rule = rule});
        VEC_PUSH(arena, tasks, (Task){way.parts[0], task.index, NO_RULE});
    } else {
        VEC_PUSH(arena, tasks, (Task){way.parts[1], task.index % trees[1], NO_RULE});
        VEC_PUSH(arena, tasks, (Task){way.parts[0], task.index / trees[1], NO_RULE});
    }
}

static Trace *make_tree(Arena *arena, Forest *forest, Pick pick)
{
    const Chart *chart = forest->chart;
    size_t steps = forest->steps;
    Trace *trace = trace_create(arena, chart->grammar, chart->input, NULL);
    Tasks tasks = {0};
    VEC_PUSH(arena, &tasks, (Task){whole_input(chart), pick.index, NO_RULE});
    while (tasks.count > 0 && trace->tree.nodes.count <= MAX_TREE_NODES) {
        Task task = VEC_POP(&tasks);
        if (task.rule != NO_RULE)
            trace_reduce(trace, task.rule, NO_STATE);
        else if (!is_leaf(chart->grammar, task.span))
            plan_tree(arena, forest, pick.tally, task, &tasks);
        else if (task.span.what < 0)
            trace_shift(trace, NO_STATE);
    }
    forest->steps = steps;
    if (tasks.count > 0)
        return NULL;
    trace_finish(trace, ENDING_ACCEPT);
    return trace;
}

/* Allows more laps, until there is a tree. */
static bool widen(Forest *forest)
{
    int32_t laps = forest->tally ? forest->tally->most_laps + 1 : 1;
    while (count_trees(forest, laps, ENDLESS_TREES_OFFERED)) {
        if (forest->tallied > 0)
            return true;
        laps *= 2;
    }
    return false;
}

/* Each wider tally has the trees of the one before among its own, so repeats are passed over. */
static bool pick_another(Forest *forest)
{
    for (bool added = false; !added;) {
        if (forest->looked_at == forest->tallied && !widen(forest))
            return false;
        Pick pick = {forest->tally, forest->looked_at++};
        Arena *scratch = arena_child(forest->arena);
        const Trace *trace = make_tree(scratch, forest, pick);
        added = true;
        if (trace) {
            RuleList rules = tree_rightmost_derivation(scratch, &trace->tree, trace->root);
            intern_add(forest->arena, &forest->derivations, rules.ids,
                       rules.count * sizeof *rules.ids, &added);
        }
        if (added)
            VEC_PUSH(forest->arena, &forest->choices, pick);
        arena_destroy(scratch);
    }
    return true;
}

Forest *forest_create(Arena *arena, const Chart *chart, const Budget *budget,
                      Diagnostics *diagnostics)
{
    Arena *own = arena_child(arena);
    Forest *forest = NEW(own, Forest);
    *forest = (Forest){.arena = own, .chart = chart, .budget = *budget};
    if (!chart->accepted)
        return forest;
    if (chart->endless) {
        forest->count = (TreeCount){TREES_INFINITE, ENDLESS_TREES_OFFERED};
        return forest;
    }
    if (count_trees(forest, 0, MAX_EXACT_TREES + 1)) {
        forest->count.kind = forest->tallied > MAX_EXACT_TREES ? TREES_MANY : TREES_COUNTED;
        forest->count.count = MIN(forest->tallied, MAX_EXACT_TREES);
        return forest;
    }
    diagnose(diagnostics, SEVERITY_ERROR, NOWHERE,
             "the input is a sentence, but counting its trees %s",
             forest->stopped ? "was stopped" : "passed the limit on work");
    diagnose_hint(diagnostics, "try a shorter input");
    arena_destroy(own);
    return NULL;
}

TreeCount forest_count(const Forest *forest)
{
    return forest->count;
}

Trace *forest_tree(Arena *arena, Forest *forest, uint64_t index)
{
    if (index >= forest->count.count)
        return NULL;
    if (forest->count.kind != TREES_INFINITE)
        return make_tree(arena, forest, (Pick){forest->tally, index});
    while (forest->choices.count <= index)
        if (!pick_another(forest))
            return NULL;
    return make_tree(arena, forest, forest->choices.items[index]);
}
