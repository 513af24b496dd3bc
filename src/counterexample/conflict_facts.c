/* What can be read off a conflict and its examples without another search. */
#include "pebblr/counterexample/conflict.h"

#include "pebblr/counterexample/cure/cause.h"
#include "pebblr/counterexample/cure/operators.h"

/* Both actions are needed, and yet a method with no more lookahead has no conflict. */
bool conflict_is_from_merging(const Conflict *conflict)
{
    int own = MAX(method_lookahead(automaton_method(conflict->automaton)), 1);
    return conflict->verdict == VERDICT_METHOD && conflict_pair(conflict, 0)->needed &&
           conflict_pair(conflict, 1)->needed && method_lookahead(conflict->fixed_by) <= own;
}

size_t conflict_usual_winner(const Conflict *conflict)
{
    const ConflictAction *reduction = conflict_pair(conflict, 1);
    bool reduces =
        conflict_pair(conflict, 0)->action.kind == ACTION_SHIFT && reduction->needed &&
        conflict->verdict != VERDICT_METHOD &&
        operator_usual_winner(automaton_grammar(conflict->automaton), reduction->action.target,
                              conflict->lookahead.ids[0]) == RESOLVED_REDUCE;
    return conflict->pair[reduces];
}

SymbolList conflict_prefix(Arena *arena, const Conflict *conflict, int which)
{
    const Counterexample *example = conflict_pair(conflict, which)->example;
    return example ? counterexample_prefix(arena, example)
                   : automaton_shortest_prefix(arena, conflict->automaton, conflict->cell.state);
}

SymbolList conflict_common_input(Arena *arena, const Conflict *conflict)
{
    if (conflict->verdict != VERDICT_AMBIGUOUS)
        return conflict->shared.count ? conflict->shared : conflict->lookahead;
    const Counterexample *example = conflict_pair(conflict, 0)->example;
    VEC(SymbolId) rest = {0};
    do
        VEC_PUSH(arena, &rest, trace_ahead(example->trace, example->step, rest.count));
    while (VEC_LAST(&rest) != example->trace->grammar->end_marker);
    return (SymbolList){rest.items, rest.count};
}

ItemSet conflict_action_items(Arena *arena, const Conflict *conflict, size_t index)
{
    return action_items(arena, conflict->automaton, conflict->actions[index].action);
}

/* Only a shift can have several items. Its example's is the rule of the shifted leaf's parent. */
ItemId conflict_example_item(Arena *arena, const Conflict *conflict, size_t index)
{
    const Counterexample *example = conflict->actions[index].example;
    if (example && conflict->actions[index].action.kind == ACTION_SHIFT) {
        const Tree *tree = &example->trace->tree;
        NodeId leaf = counterexample_node(example);
        for (NodeId node = leaf + 1; (size_t)node < tree->nodes.count; node++) {
            NodeList children = tree_children(tree, node);
            for (size_t i = 0; i < children.count; i++)
                if (children.ids[i] == leaf)
                    return item_at_start(example->trace->grammar, tree->nodes.items[node].rule) +
                           (ItemId)i;
        }
    }
    return conflict_action_items(arena, conflict, index).items[0];
}
