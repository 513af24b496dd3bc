#include "pebblr/counterexample/cure/cause.h"

#include "pebblr/base/relation.h"
#include "pebblr/counterexample/costs.h"

/* Numbers the cell by its actions. Where a shift leads is no part of the cause. */
static int32_t number_cause(Arena *scratch, Interner *known, const TableCell *cell)
{
    int32_t *key = NEW_ARRAY(scratch, int32_t, cell->count);
    for (size_t i = 0; i < cell->count; i++)
        key[i] = cell->actions[i].kind == ACTION_SHIFT ? NO_RULE : action_rule(cell->actions[i]);
    return intern_add(scratch, known, key, cell->count * sizeof *key, NULL);
}

static Cause gather(Arena *arena, CellList conflicts, const int32_t *members, size_t count)
{
    TableCell *cells = NEW_ARRAY(arena, TableCell, count);
    size_t *places = NEW_ARRAY(arena, size_t, count);
    for (size_t i = 0; i < count; i++) {
        places[i] = (size_t)members[i];
        cells[i] = conflicts.items[places[i]];
    }
    VEC(RuleId) reduced = {0};
    for (size_t i = 0; i < cells[0].count; i++)
        if (cells[0].actions[i].kind == ACTION_REDUCE)
            VEC_PUSH(arena, &reduced, cells[0].actions[i].target);
    return (Cause){.by_default = cells[0].actions[0].kind,
                   .reduced = {reduced.items, reduced.count},
                   .cells = {cells, count},
                   .places = places};
}

Causes causes_find(Arena *arena, const Automaton *automaton)
{
    CellList conflicts = table_conflicts(arena, automaton);
    size_t *cause_of = NEW_ARRAY(arena, size_t, conflicts.count);
    Arena *scratch = arena_child(arena);
    Interner known = {0};
    Relation membership = {0};
    for (size_t i = 0; i < conflicts.count; i++) {
        cause_of[i] = (size_t)number_cause(scratch, &known, &conflicts.items[i]);
        VEC_PUSH(scratch, &membership, (Pair){(int32_t)cause_of[i], (int32_t)i});
    }
    size_t count = known.keys.count;
    Adjacency members = relation_index(scratch, &membership, count);
    Cause *causes = NEW_ARRAY(arena, Cause, count);
    for (size_t i = 0; i < count; i++)
        causes[i] = gather(arena, conflicts, members.targets + members.starts[i],
                           members.starts[i + 1] - members.starts[i]);
    arena_destroy(scratch);
    return (Causes){.automaton = automaton,
                    .items = causes,
                    .count = count,
                    .conflicts = conflicts,
                    .cause_of = cause_of};
}

/* The items that shift are the kernel of the shift's target, with the dot moved back. */
ItemSet action_items(Arena *arena, const Automaton *automaton, Action action)
{
    if (action.kind != ACTION_SHIFT) {
        ItemId item = item_at_end(automaton_grammar(automaton), action_rule(action));
        return (ItemSet){arena_copy(arena, &item, 1, sizeof item), NULL, 1, 1};
    }
    ItemSet moved = automaton_kernel(arena, automaton, action.target);
    ItemId *items = NEW_ARRAY(arena, ItemId, moved.count);
    for (size_t i = 0; i < moved.count; i++)
        items[i] = moved.items[i] - 1;
    return (ItemSet){items, NULL, moved.count, moved.count};
}

BitSet cause_rules(Arena *arena, const Automaton *automaton, const Cause *cause)
{
    BitSet rules = {0};
    for (size_t i = 0; i < cause->reduced.count; i++)
        bitset_insert(arena, &rules, cause->reduced.ids[i]);
    for (size_t i = 0; i < cause->cells.count && cause->by_default == ACTION_SHIFT; i++) {
        ItemSet items = action_items(arena, automaton, cause->cells.items[i].actions[0]);
        for (size_t n = 0; n < items.count; n++)
            bitset_insert(arena, &rules, item_rule(automaton_grammar(automaton), items.items[n]));
    }
    return rules;
}

BitSet cells_terminals(Arena *arena, const Automaton *automaton, CellList cells)
{
    BitSet terminals = {0};
    for (size_t i = 0; i < cells.count; i++)
        bitset_insert(arena, &terminals,
                      automaton_lookahead(automaton, cells.items[i].lookahead).ids[0]);
    return terminals;
}
