/* The smallest tree of every symbol, by Knuth's generalisation of Dijkstra's algorithm (1977). */
#include "pebblr/language/sentences.h"

#include "pebblr/base/heap.h"
#include "pebblr/base/relation.h"

enum { MOST_ERRORS = 255 };

static Smallest size_by_rule(const Shortest *shortest, RuleId rule)
{
    Smallest sum = {.errors = bitset_has(&shortest->shunned_rules, rule), .nodes = 1, .rule = rule};
    SymbolList rhs = grammar_rhs(shortest->grammar, rule);
    for (size_t i = 0; i < rhs.count; i++) {
        const Smallest *part = &shortest->of[rhs.ids[i]];
        sum.errors = MIN(sum.errors + part->errors, MOST_ERRORS);
        sum.tokens = MIN(sum.tokens + part->tokens, SIZE_UNTOLD);
        sum.nodes = MIN(sum.nodes + part->nodes, SIZE_UNTOLD);
    }
    return sum;
}

static void offer_rule(Arena *arena, Heap *ready, const Shortest *shortest, RuleId rule)
{
    Smallest size = size_by_rule(shortest, rule);
    uint64_t key = (uint64_t)size.errors << 56 | (uint64_t)size.tokens << 28 | size.nodes;
    heap_push(arena, ready, key, rule);
}

/* A rule is ready once all its nonterminals are known; the smallest ready rule is the best for its
 * left side. */
static void settle_nonterminals(Arena *scratch, Shortest *shortest)
{
    const Grammar *grammar = shortest->grammar;
    int *unknown = NEW_ARRAY(scratch, int, grammar->rule_count);
    Relation stands_in = {0};
    Heap ready = {0};
    for (RuleId rule = 0; rule < grammar->rule_count; rule++) {
        if (!grammar->rules[rule].useful)
            continue;
        SymbolList rhs = grammar_rhs(grammar, rule);
        for (size_t i = 0; i < rhs.count; i++) {
            if (grammar_is_nonterminal(grammar, rhs.ids[i])) {
                VEC_PUSH(scratch, &stands_in, (Pair){rhs.ids[i], rule});
                unknown[rule]++;
            }
        }
        if (unknown[rule] == 0)
            offer_rule(scratch, &ready, shortest, rule);
    }

    Adjacency uses = relation_index(scratch, &stands_in, grammar->symbol_count);
    while (ready.count > 0) {
        RuleId rule = heap_pop(&ready).value;
        SymbolId lhs = grammar->rules[rule].lhs;
        if (shortest->of[lhs].rule != NO_RULE)
            continue;
        shortest->of[lhs] = size_by_rule(shortest, rule);
        for (uint32_t use = uses.starts[lhs]; use < uses.starts[lhs + 1]; use++)
            if (--unknown[uses.targets[use]] == 0)
                offer_rule(scratch, &ready, shortest, uses.targets[use]);
    }
}

static Shortest find(Arena *arena, const Grammar *grammar, bool shun_error, BitSet shunned_rules)
{
    Shortest shortest = {grammar, NEW_ARRAY(arena, Smallest, grammar->symbol_count), shunned_rules};
    for (SymbolId symbol = 0; symbol < grammar->symbol_count; symbol++)
        shortest.of[symbol] = (Smallest){
            .errors = shun_error && symbol == grammar->error_token,
            .tokens = grammar_is_terminal(grammar, symbol) ? 1 : SIZE_UNTOLD,
            .rule = NO_RULE,
        };
    Arena *scratch = arena_child(arena);
    settle_nonterminals(scratch, &shortest);
    arena_destroy(scratch);
    return shortest;
}

Shortest shortest_find(Arena *arena, const Grammar *grammar, bool shun_error)
{
    return find(arena, grammar, shun_error, (BitSet){0});
}

Shortest shortest_shunning(Arena *arena, const Grammar *grammar, const BitSet *rules)
{
    return find(arena, grammar, true, *rules);
}

typedef struct {
    SymbolId symbol;
    size_t children_made;
} OpenNode;

NodeId shortest_tree(Arena *arena, const Shortest *shortest, SymbolId symbol, Tree *tree,
                     int32_t *position)
{
    VEC(OpenNode) open = {0};
    VEC(NodeId) made = {0};
    VEC_RESERVE(arena, &made, 1);
    VEC_PUSH(arena, &open, (OpenNode){symbol, 0});
    while (open.count > 0) {
        OpenNode *node = &VEC_LAST(&open);
        RuleId rule = shortest->of[node->symbol].rule;
        if (rule == NO_RULE) {
            VEC_PUSH(arena, &made, tree_add_leaf(arena, tree, node->symbol, (*position)++));
            open.count--;
            continue;
        }
        SymbolList rhs = grammar_rhs(shortest->grammar, rule);
        if (node->children_made < rhs.count) {
            SymbolId child = rhs.ids[node->children_made++];
            VEC_PUSH(arena, &open, (OpenNode){child, 0});
            continue;
        }
        made.count -= rhs.count;
        NodeList children = {made.items + made.count, rhs.count};
        NodeId parent = tree_add_node(arena, tree, node->symbol, rule, children);
        VEC_PUSH(arena, &made, parent);
        open.count--;
    }
    return VEC_LAST(&made);
}
