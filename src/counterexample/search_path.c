/* Reads the prefix, the tokens and the moves off the edges from a search's start to a node. */
#include "counterexample/search_private.h"

static void record_move(Arena *arena, SearchPath *path, const SearchConfig *before, SearchEdge edge)
{
    bool accepting =
        edge.kind == EDGE_SHIFT ? before->stacks[0] == STACK_ACCEPTED : edge.label == ADDED_RULE;
    for (int parser = 0; parser < 2 && !accepting; parser++)
        if (edge.kind == EDGE_SHIFT || before->stacks[1] == NO_SUFFIX || before->turn == parser)
            VEC_PUSH(arena, &path->moves[parser],
                     edge.kind == EDGE_SHIFT ? MOVE_SHIFT : edge.label);
}

static SearchPath path_to(Arena *arena, const ExampleSearch *search, int32_t last)
{
    const SearchNode *nodes = search->nodes.items;
    VEC(SymbolId) prefix = {0}, tokens = {0};
    SuffixId stack = nodes[last].config.stacks[0];
    StateId lowest = stack == STACK_ACCEPTED ? START_STATE : top_of(search, stack)->lowest;
    SymbolList outer = search->goal.prefix.count
                           ? search->goal.prefix
                           : costs_cheapest_prefix(arena, search->costs, lowest);
    for (size_t i = 0; i < outer.count; i++)
        VEC_PUSH(arena, &prefix, outer.ids[i]);

    /* Going up from the node meets the uncovered symbols from the deepest to the topmost. */
    VEC(int32_t) visited = {0};
    for (; nodes[last].parent != NO_SEARCH_NODE; last = nodes[last].parent) {
        VEC_PUSH(arena, &visited, last);
        if (nodes[last].edge.kind == EDGE_EXTEND_PREFIX)
            VEC_PUSH(arena, &prefix, nodes[last].edge.label);
    }
    SearchPath path = {
        .actions = {nodes[last].edge.label, MAX(nodes[last].config.pending_action, 0)}};
    while (visited.count > 0) {
        const SearchNode *node = &nodes[VEC_POP(&visited)];
        const SearchConfig *before = &nodes[node->parent].config;
        if (node->edge.kind == EDGE_SHIFT || node->edge.kind == EDGE_REDUCE)
            record_move(arena, &path, before, node->edge);
        if (node->edge.kind == EDGE_SHIFT &&
            (before->stacks[0] != STACK_ACCEPTED || !search->grammar->end_marker_written))
            VEC_PUSH(arena, &tokens, node->edge.label);
    }
    path.prefix = (SymbolList){prefix.items, prefix.count};
    path.tokens = (SymbolList){tokens.items, tokens.count};
    return path;
}

SearchPath search_path(Arena *arena, const ExampleSearch *search)
{
    return path_to(arena, search, search->found);
}

size_t search_longest_path(Arena *arena, const ExampleSearch *search, SearchPath *path)
{
    if (search->longest == NO_SEARCH_NODE)
        return 0;
    *path = path_to(arena, search, search->longest);
    return (size_t)search->nodes.items[search->longest].config.read;
}
