/* Parse trees as flat arrays, so that nothing recurses on their depth.
 * A zeroed Tree is empty. One Tree may hold many roots, as it does in the middle of a parse. */
#pragma once

#include "pebblr/grammar/grammar.h"

typedef int32_t NodeId;

enum { NO_NODE = -1, NO_TOKEN = -1 };

typedef struct {
    const NodeId *ids;
    size_t count;
} NodeList;

typedef struct {
    SymbolId symbol;
    RuleId rule;   /* NO_RULE for a leaf: a terminal, or a nonterminal not yet expanded */
    int32_t token; /* a terminal's position in the input, or NO_TOKEN */
    uint32_t first_child, child_count; /* in Tree.children; a node of an empty rule has none */
} Node;

typedef struct {
    VEC(Node) nodes;
    VEC(NodeId) children;
} Tree;

NodeId tree_add_leaf(Arena *arena, Tree *tree, SymbolId symbol, int32_t token);
NodeId tree_add_node(Arena *arena, Tree *tree, SymbolId symbol, RuleId rule, NodeList children);

static inline NodeList tree_children(const Tree *tree, NodeId node)
{
    const Node *parent = &tree->nodes.items[node];
    if (parent->child_count == 0)
        return (NodeList){0};
    return (NodeList){tree->children.items + parent->first_child, parent->child_count};
}

/* The symbols of the leaves under `root`, left to right. */
SymbolList tree_yield(Arena *arena, const Tree *tree, NodeId root);
/* The rules of the derivations from `root`, in the order applied. */
RuleList tree_rightmost_derivation(Arena *arena, const Tree *tree, NodeId root);
RuleList tree_leftmost_derivation(Arena *arena, const Tree *tree, NodeId root);

/* Rules such as A → B B, B → C C, … make a vast tree out of no input at all. A parser stops when
 * it has made more nodes than this for the tokens that it has read. */
static inline size_t tree_node_limit(size_t tokens)
{
    enum { NODES_ALLOWED = 5000000, NODES_PER_TOKEN = 50 };
    return NODES_ALLOWED + NODES_PER_TOKEN * tokens;
}
