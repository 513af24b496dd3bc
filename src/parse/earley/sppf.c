/* A shared packed parse forest (SPPF) has one node for each symbol or item and the tokens that
 * it covers, and under it one packed node for each way to derive them.
 *
 * This forest is never built. The chart tells which packed nodes a node has, and only the number
 * of trees of each node that was asked about is kept. Counting stops at a ceiling, so a node
 * with very many trees looks at few of its packed nodes.
 *
 * A cyclic grammar gives infinitely many trees. A lap is a cyclic nonterminal on a path of nodes
 * that all cover the same tokens; limiting the laps leaves finitely many trees. */
#include "pebblr/parse/earley/sppf.h"

#include <assert.h>

enum { PAGE_NODES = 16, MOST_PAGES = 3000000, MOST_STEPS = 300000000, STEPS_PER_REPORT = 1 << 14 };

/* The tokens from `from` to `to`, as a symbol or as the part of an item before its dot. */
typedef struct {
    int32_t what; /* an ItemId, or the complement of a SymbolId */
    int32_t from, to;
    int32_t laps; /* the cyclic nonterminals above it that cover the same tokens */
} SppfNode;

/* One way to derive a node. A nonterminal's has one part, a complete item. An item's has two: the
 * item before it and a symbol. */
typedef struct {
    SppfNode parts[2];
    int count;
} PackedNode;

/* The numbers of trees that make at most `most_laps` laps anywhere. */
typedef struct {
    int32_t most_laps;
    uint64_t ceiling;
    /* Nodes that differ only a little in `from` share a page of `by_node`. */
    Interner pages;
    VEC(uint64_t) by_node; /* one more than the number, so that 0 is unknown */
} CountTable;

typedef struct {
    const CountTable *counts;
    uint64_t index;
} TreeChoice;

struct Forest {
    Arena *arena;
    const Chart *chart;
    Budget budget;
    size_t steps;
    bool stopped;
    TreeCount count;
    CountTable *counts;
    uint64_t counted; /* the trees of the whole input, by `counts` */

    /* Of infinitely many trees: those met so far, and how far `counts` has been looked through. */
    VEC(TreeChoice) choices;
    Interner derivations;
    uint64_t looked_at;
};

static SppfNode whole_input(const Chart *chart)
{
    return (SppfNode){~chart->grammar->start, 0, (int32_t)chart->input->count, 0};
}

static bool is_leaf(const Grammar *grammar, SppfNode node)
{
    return node.what < 0 ? grammar_is_terminal(grammar, ~node.what)
                         : item_dot(grammar, node.what) == 0;
}

static SppfNode part_of(SppfNode whole, int32_t what, int32_t from, int32_t to)
{
    return (SppfNode){what, from, to, from == whole.from && to == whole.to ? whole.laps : 0};
}

/* A nonterminal has a packed node for each of its rules that is complete over these tokens. */
static bool next_rule(Forest *forest, const CountTable *counts, SppfNode node, int32_t *cursor,
                      PackedNode *packed)
{
    const Chart *chart = forest->chart;
    if (bitset_has(&chart->cycles.cyclic, ~node.what) && ++node.laps > counts->most_laps)
        return false;
    RuleList rules = grammar_rules_of(chart->grammar, ~node.what);
    while ((size_t)*cursor < rules.count) {
        node.what = item_at_end(chart->grammar, rules.ids[(*cursor)++]);
        forest->steps++;
        if (chart_has(chart, node.to, node.what, node.from)) {
            *packed = (PackedNode){{node}, 1};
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

/* A → u X • v has a packed node for each place where u can end and X begin. */
static bool next_split(Forest *forest, SppfNode node, int32_t *cursor, PackedNode *packed)
{
    const Chart *chart = forest->chart;
    ItemId before = node.what - 1;
    SymbolId last = item_next_symbol(chart->grammar, before);
    int32_t furthest = item_dot(chart->grammar, before) == 0 ? node.from : node.to;
    for (;; forest->steps++) {
        int32_t split = next_beginning(chart, last, MAX(*cursor, node.from), node.to);
        if (split < 0 || split > furthest)
            return false;
        *cursor = split + 1;
        if (chart_has(chart, split, before, node.from)) {
            packed->parts[0] = part_of(node, before, node.from, split);
            packed->parts[1] = part_of(node, ~last, split, node.to);
            packed->count = 2;
            return true;
        }
    }
}

/* Goes through the node's packed nodes. The cursor starts at 0. */
static bool next_packed(Forest *forest, const CountTable *counts, SppfNode node, int32_t *cursor,
                        PackedNode *packed)
{
    return node.what < 0 ? next_rule(forest, counts, node, cursor, packed)
                         : next_split(forest, node, cursor, packed);
}

static bool has_only_terminals_before(const Grammar *grammar, ItemId item)
{
    int dot = item_dot(grammar, item);
    while (dot > 0 && grammar_is_terminal(grammar, item_next_symbol(grammar, --item)))
        dot--;
    return dot == 0;
}

/* A smaller node with as many trees. A terminal matches in only one way, so those at either end
 * of an item are passed over, which spares most of the work. */
static SppfNode simplified(const Grammar *grammar, SppfNode node)
{
    while (node.what >= 0 && item_dot(grammar, node.what) > 0) {
        ItemId before = node.what - 1;
        SymbolId last = item_next_symbol(grammar, before);
        if (grammar_is_terminal(grammar, last))
            node = part_of(node, before, node.from, node.to - 1);
        else if (has_only_terminals_before(grammar, before))
            node = part_of(node, ~last, node.from + item_dot(grammar, before), node.to);
        else
            break;
    }
    return node;
}

static SppfNode page_of(SppfNode node)
{
    node.from /= PAGE_NODES;
    return node;
}

static void record(Arena *arena, CountTable *counts, SppfNode node, uint64_t trees)
{
    SppfNode key = page_of(node);
    bool added;
    size_t page = intern_add(arena, &counts->pages, &key, sizeof key, &added);
    VEC_RESERVE(arena, &counts->by_node, (page + 1) * PAGE_NODES);
    for (int i = 0; added && i < PAGE_NODES; i++)
        VEC_PUSH(arena, &counts->by_node, 0);
    assert(counts->by_node.count == counts->pages.keys.count * PAGE_NODES);
    counts->by_node.items[page * PAGE_NODES + node.from % PAGE_NODES] = trees + 1;
}

/* Fills in the trees of each part. False, with the node to count first, if one is unknown. */
static bool count_parts(const Forest *forest, const CountTable *counts, const PackedNode *packed,
                        uint64_t *trees, SppfNode *unknown)
{
    trees[0] = trees[1] = 1;
    for (int i = 0; i < packed->count; i++) {
        SppfNode node = *unknown = simplified(forest->chart->grammar, packed->parts[i]);
        if (is_leaf(forest->chart->grammar, node))
            continue;
        SppfNode key = page_of(node);
        int32_t page = intern_find(&counts->pages, &key, sizeof key);
        if (page < 0 || !counts->by_node.items)
            return false;
        trees[i] = counts->by_node.items[page * PAGE_NODES + node.from % PAGE_NODES];
        if (trees[i]-- == 0)
            return false;
    }
    return true;
}

static uint64_t product(const CountTable *counts, const uint64_t *trees)
{
    return trees[1] && trees[0] > counts->ceiling / trees[1] ? counts->ceiling
                                                             : trees[0] * trees[1];
}

typedef struct {
    SppfNode node;
    int32_t cursor;
    PackedNode packed; /* still to be added, if it has parts */
    uint64_t sum;
} OpenCount;

/* A node's trees are the sum over its packed nodes of the product of their parts' trees. The new
 * counts become the forest's. False past the limit on work. */
static bool count_trees(Forest *forest, int32_t most_laps, uint64_t ceiling)
{
    CountTable *counts = NEW(forest->arena, CountTable);
    *counts = (CountTable){.most_laps = most_laps, .ceiling = ceiling};
    VEC(OpenCount) open = {0};
    VEC_PUSH(forest->arena, &open, (OpenCount){.node = whole_input(forest->chart)});
    for (size_t round = 1; open.count > 0; round++) {
        if (round % STEPS_PER_REPORT == 0)
            forest->stopped = !budget_allows(&forest->budget, "spans counted", round);
        if (forest->stopped || ++forest->steps > MOST_STEPS ||
            counts->pages.keys.count > MOST_PAGES)
            return false;
        OpenCount *top = &VEC_LAST(&open);
        if (top->packed.count > 0) {
            uint64_t trees[2];
            SppfNode part;
            if (!count_parts(forest, counts, &top->packed, trees, &part)) {
                VEC_PUSH(forest->arena, &open, (OpenCount){.node = part});
                continue;
            }
            top->sum = MIN(top->sum + product(counts, trees), ceiling);
        }
        if (top->sum == ceiling ||
            !next_packed(forest, counts, top->node, &top->cursor, &top->packed)) {
            record(forest->arena, counts, top->node, top->sum);
            open.count--;
        }
    }
    forest->counts = counts;
    forest->counted = open.items[0].sum;
    forest->looked_at = 0;
    return true;
}

/* A node whose tree of this index is still to be made, or else a reduction. */
typedef struct {
    SppfNode node;
    uint64_t index;
    RuleId rule;
} TreeTask;

typedef VEC(TreeTask) TreeTasks;

/* The trees of a node are numbered one packed node after the other, and within each as pairs of
 * its parts' trees. */
static void plan_tree(Arena *arena, Forest *forest, const CountTable *counts, TreeTask task,
                      TreeTasks *tasks)
{
    PackedNode packed = {0};
    uint64_t trees[2] = {1, 1};
    for (int32_t cursor = 0; next_packed(forest, counts, task.node, &cursor, &packed);) {
        count_parts(forest, counts, &packed, trees, &(SppfNode){0});
        if (task.index < product(counts, trees))
            break;
        task.index -= product(counts, trees);
    }
    if (packed.count == 1) {
        RuleId rule = item_rule(forest->chart->grammar, packed.parts[0].what);
        VEC_PUSH(arena, tasks, (TreeTask){.rule = rule});
        VEC_PUSH(arena, tasks, (TreeTask){packed.parts[0], task.index, NO_RULE});
    } else {
        VEC_PUSH(arena, tasks, (TreeTask){packed.parts[1], task.index % trees[1], NO_RULE});
        VEC_PUSH(arena, tasks, (TreeTask){packed.parts[0], task.index / trees[1], NO_RULE});
    }
}

static Trace *make_tree(Arena *arena, Forest *forest, TreeChoice choice)
{
    const Chart *chart = forest->chart;
    size_t steps = forest->steps;
    Trace *trace = trace_create(arena, chart->grammar, chart->input, NULL);
    TreeTasks tasks = {0};
    VEC_PUSH(arena, &tasks, (TreeTask){whole_input(chart), choice.index, NO_RULE});
    while (tasks.count > 0 && trace->tree.nodes.count <= MAX_TREE_NODES) {
        TreeTask task = VEC_POP(&tasks);
        if (task.rule != NO_RULE)
            trace_reduce(trace, task.rule, NO_STATE);
        else if (!is_leaf(chart->grammar, task.node))
            plan_tree(arena, forest, choice.counts, task, &tasks);
        else if (task.node.what < 0)
            trace_shift(trace, NO_STATE);
    }
    forest->steps = steps;
    if (tasks.count > 0)
        return NULL;
    trace_finish(trace, ENDING_ACCEPT);
    return trace;
}

/* Counts again with a higher limit on laps, high enough for at least one tree. */
static bool allow_more_laps(Forest *forest)
{
    int32_t laps = forest->counts ? forest->counts->most_laps + 1 : 1;
    while (count_trees(forest, laps, ENDLESS_TREES_OFFERED)) {
        if (forest->counted > 0)
            return true;
        laps *= 2;
    }
    return false;
}

/* A higher limit on laps gives all the earlier trees again, so repeats are passed over. */
static bool choose_another(Forest *forest)
{
    for (bool added = false; !added;) {
        if (forest->looked_at == forest->counted && !allow_more_laps(forest))
            return false;
        TreeChoice choice = {forest->counts, forest->looked_at++};
        Arena *scratch = arena_child(forest->arena);
        const Trace *trace = make_tree(scratch, forest, choice);
        added = true;
        if (trace) {
            RuleList rules = tree_rightmost_derivation(scratch, &trace->tree, trace->root);
            intern_add(forest->arena, &forest->derivations, rules.ids,
                       rules.count * sizeof *rules.ids, &added);
        }
        if (added)
            VEC_PUSH(forest->arena, &forest->choices, choice);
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
        forest->count.kind = forest->counted > MAX_EXACT_TREES ? TREES_MANY : TREES_COUNTED;
        forest->count.count = MIN(forest->counted, MAX_EXACT_TREES);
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
        return make_tree(arena, forest, (TreeChoice){forest->counts, index});
    while (forest->choices.count <= index)
        if (!choose_another(forest))
            return NULL;
    return make_tree(arena, forest, forest->choices.items[index]);
}
