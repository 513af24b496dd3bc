/* action_row() in textbook.c fills every cell from the items. Here no table is stored: a state has
 * its transitions and, for each complete rule, the set of lookaheads on which it is reduced. Those
 * are the same conditions, so a cell is read off them when it is asked for. Conflicts are found by
 * intersecting whole sets, without a look at the other cells. */
#include "pebblr/lr/table.h"

#include "lr/first_k.h"
#include "pebblr/lr/resolve.h"

#include <stdlib.h>

enum { SCRATCH_BYTES = 1 << 16 };

typedef VEC(TableCell) Cells;

static bool reduces_on(const Automaton *automaton, StateId state, int index, LookaheadId lookahead)
{
    return pool_has(automaton->pool, automaton->states.items[state].reduce_on[index], lookahead);
}

/* S' → S • accepts, which counts as a shift. Its rule comes first; this is the next one's index. */
static int first_reduction(const Core *core)
{
    return core_accepts(core) ? 1 : 0;
}

static bool has_several_reductions(const Automaton *automaton, StateId state, LookaheadId lookahead)
{
    const Core *core = state_core(automaton, state);
    int count = 0;
    for (int r = first_reduction(core); r < core->rule_count; r++)
        count += reduces_on(automaton, state, r, lookahead);
    return count > 1;
}

/* With the cell's shift or accept, if it has one, and no reduction yet. */
static CellResolver open_resolver(const Automaton *automaton, StateId state, LookaheadId lookahead)
{
    CellResolver resolver = {.grammar = automaton->grammar,
                             .terminal = automaton_lookahead(automaton, lookahead).ids[0]};
    if (automaton->grammar->info.cup_prec)
        resolver.several = has_several_reductions(automaton, state, lookahead);
    SetId shift_on = automaton->states.items[state].shift_on;
    if (first_reduction(state_core(automaton, state)) &&
        reduces_on(automaton, state, 0, lookahead)) {
        resolver.shift = (Action){ACTION_ACCEPT, 0};
    } else if (!automaton->first_k || pool_has(automaton->pool, shift_on, lookahead)) {
        StateId target = automaton_goto(automaton, state, resolver.terminal);
        if (target != NO_STATE)
            resolver.shift = (Action){ACTION_SHIFT, target};
    }
    return resolver;
}

static CellResolver resolve_cell(const Automaton *automaton, StateId state, LookaheadId lookahead)
{
    const Core *core = state_core(automaton, state);
    CellResolver resolver = open_resolver(automaton, state, lookahead);
    for (int r = first_reduction(core); r < core->rule_count; r++) {
        if (reduces_on(automaton, state, r, lookahead))
            resolver_enter(&resolver, core->rules[r]);
    }
    return resolver;
}

Action table_decide(const Automaton *automaton, StateId state, LookaheadId lookahead, size_t *count)
{
    CellResolver resolver = {0};
    if (lookahead != NO_LOOKAHEAD)
        resolver = resolve_cell(automaton, state, lookahead);
    if (count)
        *count = resolver_action_count(&resolver);
    return resolver_winner(&resolver);
}

bool table_cell_is_used(const Automaton *automaton, StateId state, LookaheadId lookahead)
{
    CellResolver resolver = resolve_cell(automaton, state, lookahead);
    return resolver.forbidden || resolver_action_count(&resolver) > 0;
}

/* Resolves the cell once to learn whether the shift stays, and again to list the reductions. */
TableCell table_cell(Arena *arena, const Automaton *automaton, StateId state, LookaheadId lookahead)
{
    if (lookahead == NO_LOOKAHEAD)
        return (TableCell){.state = state, .lookahead = lookahead};
    const Core *core = state_core(automaton, state);
    CellResolver resolver = open_resolver(automaton, state, lookahead);
    Action shift = resolver.shift;
    VEC(Action) actions = {0};
    VEC(DiscardedAction) discarded = {0};
    RuleId nonassoc_rule = NO_RULE;
    if (resolve_cell(automaton, state, lookahead).shift.kind != ACTION_ERROR)
        VEC_PUSH(arena, &actions, shift);
    for (int r = first_reduction(core); r < core->rule_count; r++) {
        if (!reduces_on(automaton, state, r, lookahead))
            continue;
        Action reduce = {ACTION_REDUCE, core->rules[r]};
        Resolution resolution = resolver_enter(&resolver, reduce.target);
        if (resolution == RESOLVED_REDUCE || resolution == RESOLVED_ERROR)
            VEC_PUSH(arena, &discarded, (DiscardedAction){shift, reduce.target, resolution});
        if (resolution == RESOLVED_SHIFT || resolution == RESOLVED_ERROR)
            VEC_PUSH(arena, &discarded, (DiscardedAction){reduce, reduce.target, resolution});
        else
            VEC_PUSH(arena, &actions, reduce);
        if (resolution == RESOLVED_ERROR)
            nonassoc_rule = reduce.target;
    }
    if (resolver.forbidden) {
        for (size_t i = 0; i < actions.count; i++)
            VEC_PUSH(arena, &discarded,
                     (DiscardedAction){actions.items[i], nonassoc_rule, RESOLVED_ERROR});
        actions.count = 0;
    }
    return (TableCell){.state = state,
                       .lookahead = lookahead,
                       .actions = actions.items,
                       .count = actions.count,
                       .discarded = discarded.items,
                       .discarded_count = discarded.count};
}

BitSet table_reduce_set(const Automaton *automaton, StateId state, RuleId rule)
{
    const Core *core = state_core(automaton, state);
    for (int r = 0; r < core->rule_count; r++) {
        if (core->rules[r] == rule)
            return pool_set(automaton->pool, automaton->states.items[state].reduce_on[r]);
    }
    return (BitSet){0};
}

static void add_shifts(Arena *arena, const Automaton *automaton, StateId state, BitSet *set)
{
    const Core *core = state_core(automaton, state);
    if (automaton->first_k) {
        BitSet strings = pool_set(automaton->pool, automaton->states.items[state].shift_on);
        bitset_unite(arena, set, &strings);
        return;
    }
    for (int t = 0; t < core->shift_count; t++)
        bitset_insert(arena, set, automaton->cores->entry[core->targets[t]]);
}

static void add_used_columns(Arena *arena, const Automaton *automaton, StateId state, BitSet *set)
{
    add_shifts(arena, automaton, state, set);
    for (int r = 0; r < state_core(automaton, state)->rule_count; r++) {
        BitSet reduce_on = pool_set(automaton->pool, automaton->states.items[state].reduce_on[r]);
        bitset_unite(arena, set, &reduce_on);
    }
}

static bool may_have_conflict(const Core *core)
{
    return core->rule_count + (core->shift_count > 0) > 1;
}

BitSet conflicts_before_precedence(Arena *arena, const Automaton *automaton, StateId state)
{
    const Core *core = state_core(automaton, state);
    BitSet used = {0};
    BitSet conflicts = {0};
    if (!may_have_conflict(core))
        return conflicts;
    add_shifts(arena, automaton, state, &used);
    for (int r = 0; r < core->rule_count; r++) {
        BitSet reduce_on = pool_set(automaton->pool, automaton->states.items[state].reduce_on[r]);
        if (bitset_meets(&used, &reduce_on)) {
            BitSet both = bitset_copy(arena, &reduce_on);
            bitset_intersect(&both, &used);
            bitset_unite(arena, &conflicts, &both);
        }
        if (r + 1 < core->rule_count)
            bitset_unite(arena, &used, &reduce_on);
    }
    return conflicts;
}

typedef struct {
    SymbolList terminals;
    LookaheadId id;
} SortableLookahead;

static int compare_lookaheads(const void *left, const void *right)
{
    SymbolList a = ((const SortableLookahead *)left)->terminals;
    SymbolList b = ((const SortableLookahead *)right)->terminals;
    for (size_t i = 0; i < a.count && i < b.count; i++) {
        if (a.ids[i] != b.ids[i])
            return a.ids[i] - b.ids[i];
    }
    return (int)a.count - (int)b.count;
}

/* Terminals stand in the grammar's order, and longer lookaheads as in a dictionary. */
static LookaheadList in_column_order(Arena *arena, const Automaton *automaton, const BitSet *set)
{
    LookaheadId *ids = NEW_ARRAY(arena, LookaheadId, bitset_count(set));
    size_t count = 0;
    BITSET_EACH (id, set)
        ids[count++] = id;
    if (automaton->first_k) {
        SortableLookahead *sortable = NEW_ARRAY(arena, SortableLookahead, count);
        for (size_t i = 0; i < count; i++)
            sortable[i] = (SortableLookahead){automaton_lookahead(automaton, ids[i]), ids[i]};
        qsort(sortable, count, sizeof *sortable, compare_lookaheads);
        for (size_t i = 0; i < count; i++)
            ids[i] = sortable[i].id;
    }
    return (LookaheadList){ids, count};
}

LookaheadList table_columns(Arena *arena, const Automaton *automaton)
{
    LookaheadList *columns = &automaton->derived->columns;
    if (columns->ids)
        return *columns;
    BitSet used = {0};
    if (automaton->first_k) {
        for (StateId state = 0; (size_t)state < automaton->states.count; state++)
            add_used_columns(arena, automaton, state, &used);
    } else {
        for (SymbolId terminal = 0; terminal < automaton->grammar->terminal_count; terminal++) {
            if (automaton->grammar->symbols[terminal].useful)
                bitset_insert(arena, &used, terminal);
        }
    }
    *columns = in_column_order(automaton->arena, automaton, &used);
    return *columns;
}

CellList table_row(Arena *arena, const Automaton *automaton, StateId state)
{
    BitSet used = {0};
    add_used_columns(arena, automaton, state, &used);
    LookaheadList columns = in_column_order(arena, automaton, &used);
    TableCell *cells = NEW_ARRAY(arena, TableCell, columns.count);
    for (size_t i = 0; i < columns.count; i++)
        cells[i] = table_cell(arena, automaton, state, columns.ids[i]);
    return (CellList){cells, columns.count};
}

static void add_conflicts(Arena *arena, const Automaton *automaton, StateId state, size_t most,
                          Cells *cells)
{
    BitSet conflicts = conflicts_before_precedence(arena, automaton, state);
    LookaheadList columns = in_column_order(arena, automaton, &conflicts);
    for (size_t i = 0; i < columns.count && cells->count < most; i++) {
        TableCell cell = table_cell(arena, automaton, state, columns.ids[i]);
        if (cell.count > 1)
            VEC_PUSH(arena, cells, cell);
    }
}

CellList table_row_conflicts(Arena *arena, const Automaton *automaton, StateId state)
{
    Cells cells = {0};
    add_conflicts(arena, automaton, state, SIZE_MAX, &cells);
    return (CellList){cells.items, cells.count};
}

/* Precedence has a say only against a shift, so the other cells are counted by whole sets: each
 * reduction but one in a cell is a conflict. Returns whether some cell keeps several actions. */
static bool count_in_state(Arena *arena, const Automaton *automaton, StateId state,
                           ConflictCount *count)
{
    const Core *core = state_core(automaton, state);
    const SetId *reduce_on = automaton->states.items[state].reduce_on;
    BitSet conflicts = conflicts_before_precedence(arena, automaton, state);
    bool found = false;
    BITSET_EACH (lookahead, &conflicts) {
        if (open_resolver(automaton, state, lookahead).shift.kind == ACTION_ERROR)
            continue;
        CellResolver resolver = resolve_cell(automaton, state, lookahead);
        count->shift_reduce += resolver.reductions > 0 && resolver.shift.kind != ACTION_ERROR;
        count->reduce_reduce += MAX(resolver.reductions, 1) - 1;
        found |= resolver_action_count(&resolver) > 1;
        bitset_remove(&conflicts, lookahead);
    }
    if (bitset_is_empty(&conflicts))
        return found;
    BitSet shared = {0};
    for (int r = 0; r < core->rule_count; r++) {
        BitSet set = pool_set(automaton->pool, reduce_on[r]);
        bitset_unite(arena, &shared, &conflicts);
        bitset_intersect(&shared, &set);
        count->reduce_reduce += bitset_count(&shared);
    }
    count->reduce_reduce -= bitset_count(&conflicts);
    return true;
}

static const Derived *count_conflicts(const Automaton *automaton)
{
    Derived *derived = automaton->derived;
    if (derived->conflicts_counted)
        return derived;
    ConflictCount count = {0};
    Arena *scratch = arena_child(automaton->arena);
    for (StateId state = 0; (size_t)state < automaton->states.count; state++) {
        if (!may_have_conflict(state_core(automaton, state)))
            continue;
        if (count_in_state(scratch, automaton, state, &count))
            bitset_insert(automaton->arena, &derived->conflicted_states, state);
        if (arena_bytes(scratch) > SCRATCH_BYTES)
            arena_reset(scratch);
    }
    arena_destroy(scratch);
    derived->conflicts = count;
    derived->conflicts_counted = true;
    return derived;
}

ConflictCount table_conflict_count(const Automaton *automaton)
{
    return count_conflicts(automaton)->conflicts;
}

ConflictCount table_state_conflict_count(Arena *arena, const Automaton *automaton, StateId state)
{
    ConflictCount count = {0};
    count_in_state(arena, automaton, state, &count);
    return count;
}

bool table_state_has_conflict(const Automaton *automaton, StateId state)
{
    return bitset_has(&count_conflicts(automaton)->conflicted_states, state);
}

CellList table_first_conflicts(Arena *arena, const Automaton *automaton, size_t most)
{
    Cells cells = {0};
    BITSET_EACH (state, &count_conflicts(automaton)->conflicted_states) {
        if (cells.count == most)
            break;
        add_conflicts(arena, automaton, state, most, &cells);
    }
    return (CellList){cells.items, cells.count};
}

CellList table_conflicts(Arena *arena, const Automaton *automaton)
{
    return table_first_conflicts(arena, automaton, SIZE_MAX);
}
