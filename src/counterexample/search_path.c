/* Reads a prefix, tokens and moves off the way from a search's start to one of its trials. */
#include "counterexample/search_private.h"

static void record_move(Arena *arena, SearchPath *trail, const SearchPosition *before,
                        SearchEdge edge)
{
    bool accepting =
        edge.kind == EDGE_SHIFT ? before->stacks[0] == STACK_ACCEPTED : edge.what == ADDED_RULE;
    for (int parser = 0; parser < 2 && !accepting; parser++)
        if (edge.kind == EDGE_SHIFT || before->stacks[1] == NO_SUFFIX || before->turn == parser)
            VEC_PUSH(arena, &trail->moves[parser],
                     edge.kind == EDGE_SHIFT ? MOVE_SHIFT : edge.what);
}

static SearchPath trail_to(Arena *arena, const UnifyingSearch *twins, int32_t last)
{
    const SearchNode *trials = twins->trials.items;
    VEC(SymbolId) prefix = {0}, tokens = {0};
    SuffixId stack = trials[last].at.stacks[0];
    StateId lowest = stack == STACK_ACCEPTED ? START_STATE : top_of(twins, stack)->lowest;
    SymbolList outer = twins->goal.prefix.count
                           ? twins->goal.prefix
                           : costs_cheapest_prefix(arena, twins->costs, lowest);
    for (size_t i = 0; i < outer.count; i++)
        VEC_PUSH(arena, &prefix, outer.ids[i]);

    VEC(int32_t) path = {0};
    for (; trials[last].parent != NO_SEARCH_NODE; last = trials[last].parent) {
        VEC_PUSH(arena, &path, last);
        if (trials[last].edge.kind == EDGE_EXTEND_PREFIX)
            VEC_PUSH(arena, &prefix, trials[last].edge.what);
    }
    SearchPath trail = {.actions = {trials[last].edge.what, MAX(trials[last].at.opening, 0)}};
    while (path.count > 0) {
        const SearchNode *trial = &trials[VEC_POP(&path)];
        const SearchPosition *before = &trials[trial->parent].at;
        if (trial->edge.kind == EDGE_SHIFT || trial->edge.kind == EDGE_REDUCE)
            record_move(arena, &trail, before, trial->edge);
        if (trial->edge.kind == EDGE_SHIFT &&
            (before->stacks[0] != STACK_ACCEPTED || !twins->grammar->end_marker_written))
            VEC_PUSH(arena, &tokens, trial->edge.what);
    }
    trail.prefix = (SymbolList){prefix.items, prefix.count};
    trail.tokens = (SymbolList){tokens.items, tokens.count};
    return trail;
}

SearchPath search_path(Arena *arena, const UnifyingSearch *twins)
{
    return trail_to(arena, twins, twins->found);
}

size_t search_deepest(Arena *arena, const UnifyingSearch *twins, SearchPath *trail)
{
    if (twins->deepest == NO_SEARCH_NODE)
        return 0;
    *trail = trail_to(arena, twins, twins->deepest);
    return (size_t)twins->trials.items[twins->deepest].at.read;
}
