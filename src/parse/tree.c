#include "pebblr/parse/tree.h"

NodeId tree_add_leaf(Arena *arena, Tree *tree, SymbolId symbol, int32_t token)
{
    VEC_PUSH(arena, &tree->nodes, (Node){.symbol = symbol, .rule = NO_RULE, .token = token});
    return (NodeId)tree->nodes.count - 1;
}

NodeId tree_add_node(Arena *arena, Tree *tree, SymbolId symbol, RuleId rule, NodeList children)
{
    Node node = {symbol, rule, NO_TOKEN, (uint32_t)tree->children.count, (uint32_t)children.count};
    for (size_t i = 0; i < children.count; i++)
        VEC_PUSH(arena, &tree->children, children.ids[i]);
    VEC_PUSH(arena, &tree->nodes, node);
    return (NodeId)tree->nodes.count - 1;
}

typedef VEC(int32_t) Numbers;

/* Walks the tree parents first, and gathers the leaves' symbols or else the other nodes' rules. */
static Numbers gather(Arena *arena, const Tree *tree, NodeId root, bool leftmost, bool leaves)
{
    Arena *scratch = arena_child(arena);
    Numbers found = {0};
    Numbers waiting = {0};
    VEC_PUSH(scratch, &waiting, root);
    while (waiting.count > 0) {
        NodeId id = VEC_POP(&waiting);
        const Node *node = &tree->nodes.items[id];
        NodeList children = tree_children(tree, id);
        if (leaves ? node->rule == NO_RULE && children.count == 0 : node->rule != NO_RULE)
            VEC_PUSH(arena, &found, leaves ? node->symbol : node->rule);
        for (size_t i = 0; i < children.count; i++)
            VEC_PUSH(scratch, &waiting, children.ids[leftmost ? children.count - 1 - i : i]);
    }
    arena_destroy(scratch);
    return found;
}

SymbolList tree_yield(Arena *arena, const Tree *tree, NodeId root)
{
    Numbers symbols = gather(arena, tree, root, true, true);
    return (SymbolList){symbols.items, symbols.count};
}

RuleList tree_rightmost_derivation(Arena *arena, const Tree *tree, NodeId root)
{
    Numbers rules = gather(arena, tree, root, false, false);
    return (RuleList){rules.items, rules.count};
}

RuleList tree_leftmost_derivation(Arena *arena, const Tree *tree, NodeId root)
{
    Numbers rules = gather(arena, tree, root, true, false);
    return (RuleList){rules.items, rules.count};
}
