#include "pebblr/counterexample/cure/cause.h"

#include "pebblr/base/relation.h"
#include "pebblr/counterexample/costs.h"

#include <stdlib.h>

/* Where a shift leads is no part of a cause. */
static int32_t action_key(Action action)
{
    return action.kind == ACTION_SHIFT ? NO_RULE : action_rule(action);
}

/* Numbers the cell by its actions. */
static int32_t number_cause(Arena *scratch, Interner *known, const TableCell *cell)
{
    int32_t *key = NEW_ARRAY(scratch, int32_t, cell->count);
    for (size_t i = 0; i < cell->count; i++)
        key[i] = action_key(cell->actions[i]);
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
                   .places = places,
                   .with_repeats = {cells, count}};
}

typedef struct {
    StateId name;
    LookaheadId lookahead;
    int32_t index;
} NamedCell;

static int compare_named(const void *left, const void *right)
{
    const NamedCell *a = left, *b = right;
    if (a->name != b->name)
        return a->name - b->name;
    return a->lookahead != b->lookahead ? a->lookahead - b->lookahead : a->index - b->index;
}

static bool is_first_of_its_kind(Arena *scratch, Interner *seen, const TableCell *cell,
                                 StateId name)
{
    VEC(int32_t) key = {0};
    VEC_PUSH(scratch, &key, name);
    VEC_PUSH(scratch, &key, cell->lookahead);
    VEC_PUSH(scratch, &key, (int32_t)cell->count);
    for (size_t i = 0; i < cell->count + cell->discarded_count; i++)
        VEC_PUSH(scratch, &key, action_key(cell_action_or_discarded(cell, i)));
    size_t before = seen->keys.count;
    intern_add(scratch, seen, key.items, key.count * sizeof(int32_t), NULL);
    return seen->keys.count > before;
}

CellList cells_without_repeats(Arena *arena, CellList cells, const StateId *names)
{
    if (!names || cells.count == 0)
        return cells;
    Arena *scratch = arena_child(arena);
    Interner seen = {0};
    VEC(NamedCell) kept = {0};
    for (size_t i = 0; i < cells.count; i++) {
        const TableCell *cell = &cells.items[i];
        NamedCell named = {
            .name = names[cell->state], .lookahead = cell->lookahead, .index = (int32_t)i};
        if (is_first_of_its_kind(scratch, &seen, cell, named.name))
            VEC_PUSH(scratch, &kept, named);
    }
    if (kept.count > 1)
        qsort(kept.items, kept.count, sizeof(NamedCell), compare_named);
    TableCell *items = NEW_ARRAY(arena, TableCell, kept.count);
    for (size_t i = 0; i < kept.count; i++)
        items[i] = cells.items[kept.items[i].index];
    arena_destroy(scratch);
    return (CellList){items, kept.count};
}

typedef VEC(TableCell) CellVector;

/* A cell that repeats another has its actions, and so its cause. */
static void add_repeats(Arena *arena, const Causes *all, Cause *causes, Interner *known,
                        Arena *scratch)
{
    CellVector *lists = NEW_ARRAY(scratch, CellVector, all->count);
    for (size_t i = 0; i < all->with_repeats.count; i++) {
        const TableCell *cell = &all->with_repeats.items[i];
        CellVector *list = &lists[number_cause(scratch, known, cell)];
        VEC_PUSH(arena, list, *cell);
    }
    for (size_t i = 0; i < all->count; i++)
        causes[i].with_repeats = (CellList){lists[i].items, lists[i].count};
}

Causes causes_find(Arena *arena, const Automaton *automaton, const StateId *names)
{
    CellList with_repeats = table_conflicts(arena, automaton);
    CellList conflicts = cells_without_repeats(arena, with_repeats, names);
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
    Causes all = {.automaton = automaton,
                  .items = causes,
                  .count = count,
                  .conflicts = conflicts,
                  .cause_of = cause_of,
                  .names = names,
                  .with_repeats = with_repeats};
    if (names)
        add_repeats(arena, &all, causes, &known, scratch);
    arena_destroy(scratch);
    return all;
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
