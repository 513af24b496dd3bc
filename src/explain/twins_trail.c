/* Reads a prefix, tokens and moves off the way from a search's start to one of its trials. */
#include "pebblr/explain/trials.h"

static void record_move(Arena *arena, Trail *trail, const Position *before, Deed deed)
{
    bool accepting =
        deed.kind == DID_SHIFT ? before->stacks[0] == STACK_ACCEPTED : deed.what == ADDED_RULE;
    for (int parser = 0; parser < 2 && !accepting; parser++)
        if (deed.kind == DID_SHIFT || before->stacks[1] == NO_TOP || before->turn == parser)
            VEC_PUSH(arena, &trail->moves[parser], deed.kind == DID_SHIFT ? MOVE_SHIFT : deed.what);
}

static Trail trail_to(Arena *arena, const Twins *twins, int32_t last)
{
    const Trial *trials = twins->trials.items;
    VEC(SymbolId) prefix = {0}, tokens = {0};
    TopId stack = trials[last].at.stacks[0];
    StateId lowest = stack == STACK_ACCEPTED ? START_STATE : top_of(twins, stack)->lowest;
    SymbolList outer = twins->quest.prefix.count
                           ? twins->quest.prefix
                           : atlas_cheapest_prefix(arena, twins->atlas, lowest);
    for (size_t i = 0; i < outer.count; i++)
        VEC_PUSH(arena, &prefix, outer.ids[i]);

    VEC(int32_t) path = {0};
    for (; trials[last].parent != NO_TRIAL; last = trials[last].parent) {
        VEC_PUSH(arena, &path, last);
        if (trials[last].deed.kind == DID_UNDERLAY)
            VEC_PUSH(arena, &prefix, trials[last].deed.what);
    }
    Trail trail = {.actions = {trials[last].deed.what, MAX(trials[last].at.opening, 0)}};
    while (path.count > 0) {
        const Trial *trial = &trials[VEC_POP(&path)];
        const Position *before = &trials[trial->parent].at;
        if (trial->deed.kind == DID_SHIFT || trial->deed.kind == DID_REDUCE)
            record_move(arena, &trail, before, trial->deed);
        if (trial->deed.kind == DID_SHIFT &&
            (before->stacks[0] != STACK_ACCEPTED || !twins->grammar->end_marker_written))
            VEC_PUSH(arena, &tokens, trial->deed.what);
    }
    trail.prefix = (SymbolList){prefix.items, prefix.count};
    trail.tokens = (SymbolList){tokens.items, tokens.count};
    return trail;
}

Trail twins_trail(Arena *arena, const Twins *twins)
{
    return trail_to(arena, twins, twins->found);
}

size_t twins_deepest(Arena *arena, const Twins *twins, Trail *trail)
{
    if (twins->deepest == NO_TRIAL)
        return 0;
    *trail = trail_to(arena, twins, twins->deepest);
    return (size_t)twins->trials.items[twins->deepest].at.read;
}
