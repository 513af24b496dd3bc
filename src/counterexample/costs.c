#include "pebblr/counterexample/costs.h"

#include "pebblr/base/heap.h"
#include "pebblr/lr/resolved_cells.h"

#include <stdlib.h>

/* Both are avoided, but may be the only way. */
enum { ERROR_TOKEN_COST = 12 * TOKEN_COST, LOST_SHIFT_COST = 50 * TOKEN_COST };

typedef struct {
    const ItemId *items; /* sorted */
    size_t count;
} Kernel;

/* The cost of the nodes, and of what stands right of them, from A down its left edge to B. */
typedef struct {
    SymbolId symbol;
    Cost cost;
} Corner;

typedef VEC(Corner) Corners;

typedef struct {
    const StateMoves *moves;
    Kernel kernel;
    FinishCost finish;
    Approaches approaches;
    Cost distance;  /* of the cheapest prefix */
    StateId parent; /* on it */
} Region;

struct CostTable {
    Arena *arena, *scratch;
    const Automaton *automaton;
    const Grammar *grammar;
    Shortest shortest, safest;
    Cost node_cost;
    Cost *rest_cost;  /* by item */
    Corners *corners; /* by nonterminal, each sorted by symbol */
    Region *regions;  /* by state */
};

const Automaton *costs_automaton(const CostTable *costs)
{
    return costs->automaton;
}

const Shortest *costs_shortest(const CostTable *costs)
{
    return &costs->shortest;
}

const Shortest *costs_safest(CostTable *costs)
{
    if (!costs->safest.of) {
        CellList cells = resolved_cells(costs->scratch, costs->automaton);
        BitSet losing = {0};
        for (const TableCell *cell = cells.items; cell < cells.items + cells.count; cell++)
            for (size_t i = 0; i < cell->discarded_count; i++)
                if (cell->discarded[i].action.kind == ACTION_REDUCE)
                    bitset_insert(costs->arena, &losing, cell->discarded[i].action.target);
        arena_reset(costs->scratch);
        costs->safest = shortest_shunning(costs->arena, costs->grammar, &losing);
    }
    return &costs->safest;
}

Cost costs_of_symbol(const CostTable *costs, SymbolId symbol)
{
    const Smallest *size = &costs->shortest.of[symbol];
    uint64_t cost = (uint64_t)size->tokens * TOKEN_COST + (uint64_t)size->nodes * costs->node_cost +
                    (uint64_t)size->errors * ERROR_TOKEN_COST;
    return (Cost)MIN(cost, COST_UNTOLD);
}

static Triggers no_triggers(const CostTable *costs)
{
    size_t room = (size_t)costs->grammar->terminal_count;
    return (Triggers){bitset_with_room(costs->arena, room), bitset_with_room(costs->arena, room)};
}

static Triggers *triggers_of(const CostTable *costs, StateMoves *moves, Action action)
{
    if (action.kind == ACTION_SHIFT)
        return &moves->shifts;
    RuleId rule = action_rule(action);
    for (size_t i = 0; i < moves->reductions.count; i++)
        if (moves->reductions.items[i].rule == rule)
            return &moves->reductions.items[i].on;
    VEC_PUSH(costs->arena, &moves->reductions, (Reduction){rule, no_triggers(costs)});
    return &VEC_LAST(&moves->reductions).on;
}

static void note_cell(const CostTable *costs, StateMoves *moves, const TableCell *cell)
{
    SymbolId next = automaton_lookahead(costs->automaton, cell->lookahead).ids[0];
    for (size_t i = 0; i < cell->count + cell->discarded_count; i++) {
        Action action =
            i < cell->count ? cell->actions[i] : cell->discarded[i - cell->count].action;
        Triggers *triggers = triggers_of(costs, moves, action);
        bitset_insert(costs->arena, &triggers->ignoring, next);
        if (i < cell->count)
            bitset_insert(costs->arena, &triggers->obeying, next);
    }
}

const StateMoves *costs_moves(CostTable *costs, StateId state)
{
    Region *region = &costs->regions[state];
    if (!region->moves) {
        StateMoves *moves = NEW(costs->arena, StateMoves);
        moves->shifts = no_triggers(costs);
        CellList row = table_row(costs->scratch, costs->automaton, state);
        for (size_t i = 0; i < row.count; i++)
            note_cell(costs, moves, &row.items[i]);
        arena_reset(costs->scratch);
        region->moves = moves;
    }
    return region->moves;
}

static Cost transition_cost(CostTable *costs, StateId from, SymbolId symbol)
{
    bool lost = grammar_is_terminal(costs->grammar, symbol) &&
                grammar_may_resolve(costs->grammar, costs->grammar->symbols[symbol].precedence) &&
                !bitset_has(&costs_moves(costs, from)->shifts.obeying, symbol);
    return cost_sum(costs_of_symbol(costs, symbol), lost ? LOST_SHIFT_COST : 0);
}

/* Dijkstra's algorithm over the states. */
static void find_cheapest_prefixes(CostTable *costs)
{
    Arena *arena = arena_child(costs->arena);
    size_t count = automaton_state_count(costs->automaton);
    uint64_t *best = NEW_ARRAY(arena, uint64_t, count);
    Cost *entry_cost = NEW_ARRAY(arena, Cost, count);
    for (StateId state = START_STATE + 1; (size_t)state < count; state++) {
        best[state] = UINT64_MAX;
        entry_cost[state] = costs_of_symbol(costs, automaton_entry_symbol(costs->automaton, state));
    }
    Heap queue = {0};
    heap_push(arena, &queue, 0, START_STATE);
    while (queue.count > 0) {
        HeapEntry nearest = heap_pop(&queue);
        StateId from = nearest.value;
        if (nearest.key > best[from])
            continue;
        StateList successors = automaton_successors(costs->automaton, from);
        for (size_t i = 0; i < successors.count; i++) {
            StateId to = successors.ids[i];
            if (best[from] + entry_cost[to] >= best[to])
                continue;
            SymbolId symbol = automaton_entry_symbol(costs->automaton, to);
            uint64_t cost = best[from] + transition_cost(costs, from, symbol);
            if (cost < best[to]) {
                best[to] = cost;
                costs->regions[to].parent = from;
                costs->regions[to].distance = (Cost)MIN(cost, COST_UNTOLD);
                heap_push(arena, &queue, cost, to);
            }
        }
    }
    arena_destroy(arena);
}

SymbolList costs_cheapest_prefix(Arena *arena, const CostTable *costs, StateId state)
{
    size_t length = 0;
    for (StateId at = state; at != START_STATE; at = costs->regions[at].parent)
        length++;
    SymbolId *symbols = NEW_ARRAY(arena, SymbolId, length);
    for (size_t i = length; i-- > 0; state = costs->regions[state].parent)
        symbols[i] = automaton_entry_symbol(costs->automaton, state);
    return (SymbolList){symbols, length};
}

/* Compares items, or corners by their symbols. */
static int compare_ids(const void *left, const void *right)
{
    return *(const int32_t *)left - *(const int32_t *)right;
}

static Kernel kernel_of(CostTable *costs, StateId state)
{
    Kernel *kernel = &costs->regions[state].kernel;
    if (!kernel->items) {
        ItemSet set = automaton_kernel(costs->scratch, costs->automaton, state);
        ItemId *items = arena_copy(costs->arena, set.items, set.kernel_count, sizeof *items);
        qsort(items, set.kernel_count, sizeof *items, compare_ids);
        *kernel = (Kernel){items, set.kernel_count};
        arena_reset(costs->scratch);
    }
    return *kernel;
}

SymbolId costs_renames_to(CostTable *costs, StateId state)
{
    Kernel kernel = kernel_of(costs, state);
    const Rule *rule = &costs->grammar->rules[item_rule(costs->grammar, kernel.items[0])];
    return kernel.count == 1 && rule->length == 1 ? rule->lhs : NO_SYMBOL;
}

static void find_corners(CostTable *costs, SymbolId top)
{
    const Grammar *grammar = costs->grammar;
    Corners *corners = &costs->corners[top];
    BitSet known = {0};
    Heap queue = {0};
    heap_push(costs->scratch, &queue, costs->node_cost, top);
    while (queue.count > 0) {
        HeapEntry nearest = heap_pop(&queue);
        if (!bitset_insert(costs->scratch, &known, nearest.value))
            continue;
        Cost cost = (Cost)nearest.key;
        VEC_PUSH(costs->arena, corners, (Corner){nearest.value, cost});
        RuleList rules = grammar_rules_of(grammar, nearest.value);
        for (size_t i = 0; i < rules.count; i++) {
            ItemId item = item_at_start(grammar, rules.ids[i]);
            SymbolId first = item_next_symbol(grammar, item);
            if (grammar_is_nonterminal(grammar, first))
                heap_push(costs->scratch, &queue,
                          cost_sum(cost + costs->node_cost, costs->rest_cost[item + 1]), first);
        }
    }
    qsort(corners->items, corners->count, sizeof(Corner), compare_ids);
    arena_reset(costs->scratch);
}

/* The cost round a nonterminal that begins on top of the stack. */
static Cost cost_around(CostTable *costs, const FinishCost *finish, SymbolId nonterminal)
{
    Kernel kernel = kernel_of(costs, finish->state);
    Cost least = COST_UNTOLD;
    for (size_t i = 0; i < kernel.count; i++) {
        SymbolId next = item_next_symbol(costs->grammar, kernel.items[i]);
        if (!grammar_is_nonterminal(costs->grammar, next))
            continue;
        Cost outside = cost_sum(finish->around[i], costs->rest_cost[kernel.items[i] + 1]);
        if (outside >= least)
            continue;
        const Corners *corners = &costs->corners[next];
        if (corners->count == 0)
            find_corners(costs, next);
        const Corner *corner =
            bsearch(&nonterminal, corners->items, corners->count, sizeof *corner, compare_ids);
        if (corner)
            least = MIN(least, cost_sum(outside, corner->cost));
    }
    return least;
}

static FinishCost outlook_from(CostTable *costs, StateId state, const Cost *around)
{
    Kernel kernel = kernel_of(costs, state);
    FinishCost finish = {state, around, COST_UNTOLD};
    for (size_t i = 0; i < kernel.count; i++)
        finish.to_finish =
            MIN(finish.to_finish, cost_sum(around[i], costs->rest_cost[kernel.items[i]]));
    return finish;
}

/* Each kernel item comes from one of the kernel below, or from a rule that begins there. */
static Cost *costs_after(Arena *arena, CostTable *costs, const FinishCost *below, StateId state)
{
    Kernel kernel = kernel_of(costs, state), older = kernel_of(costs, below->state);
    Cost *around = NEW_ARRAY(arena, Cost, kernel.count);
    Corner begun = {NO_SYMBOL, 0};
    for (size_t i = 0, old = 0; i < kernel.count; i++) {
        ItemId before = kernel.items[i] - 1;
        while (old < older.count && older.items[old] < before)
            old++;
        if (old < older.count && older.items[old] == before) {
            around[i] = below->around[old];
            continue;
        }
        SymbolId lhs = costs->grammar->rules[item_rule(costs->grammar, before)].lhs;
        if (lhs != begun.symbol)
            begun = (Corner){lhs, cost_around(costs, below, lhs)};
        around[i] = begun.cost;
    }
    return around;
}

FinishCost costs_finish_after(Arena *arena, CostTable *costs, const FinishCost *below,
                              StateId state)
{
    return outlook_from(costs, state, costs_after(arena, costs, below, state));
}

FinishCost costs_finish(CostTable *costs, StateId state)
{
    VEC(StateId) unknown = {0};
    for (StateId at = state; !costs->regions[at].finish.around; at = costs->regions[at].parent)
        VEC_PUSH(costs->arena, &unknown, at);
    while (unknown.count > 0) {
        StateId at = VEC_POP(&unknown), parent = costs->regions[at].parent;
        Cost *around = costs_after(costs->arena, costs, &costs->regions[parent].finish, at);
        Cost passed = transition_cost(costs, parent, automaton_entry_symbol(costs->automaton, at));
        for (size_t i = 0; i < costs->regions[at].kernel.count; i++)
            around[i] = cost_sum(around[i], passed);
        costs->regions[at].finish = outlook_from(costs, at, around);
    }
    return costs->regions[state].finish;
}

Cost costs_finish_by_rule(CostTable *costs, const FinishCost *finish, RuleId rule)
{
    Kernel kernel = kernel_of(costs, finish->state);
    ItemId item = item_at_end(costs->grammar, rule);
    const ItemId *found = bsearch(&item, kernel.items, kernel.count, sizeof item, compare_ids);
    return found ? finish->around[found - kernel.items] : finish->to_finish;
}

static int compare_approaches(const void *left, const void *right)
{
    const Approach *a = left, *b = right;
    return a->detour != b->detour ? (a->detour < b->detour ? -1 : 1) : a->state - b->state;
}

const Approaches *costs_approaches(CostTable *costs, StateId state)
{
    Region *region = &costs->regions[state];
    if (region->approaches.count > 0)
        return &region->approaches;
    Cost entry = costs_of_symbol(costs, automaton_entry_symbol(costs->automaton, state));
    StateList before = automaton_predecessors(costs->automaton, state);
    for (size_t i = 0; i < before.count; i++) {
        Cost cost = cost_sum(costs->regions[before.ids[i]].distance, entry);
        VEC_PUSH(costs->arena, &region->approaches,
                 (Approach){before.ids[i], cost - MIN(cost, region->distance)});
    }
    qsort(region->approaches.items, before.count, sizeof(Approach), compare_approaches);
    return &region->approaches;
}

static CostTable *create(Arena *arena, const Automaton *automaton, bool tokens_alone)
{
    const Grammar *grammar = automaton_grammar(automaton);
    CostTable *costs = NEW(arena, CostTable);
    *costs = (CostTable){
        .arena = arena,
        .scratch = arena_child(arena),
        .automaton = automaton,
        .grammar = grammar,
        .shortest = shortest_find(arena, grammar, !tokens_alone),
        .node_cost = tokens_alone ? 0 : NODE_COST,
        .rest_cost = NEW_ARRAY(arena, Cost, grammar->item_count),
        .corners = NEW_ARRAY(arena, Corners, grammar->symbol_count),
        .regions = NEW_ARRAY(arena, Region, automaton_state_count(automaton)),
    };
    for (ItemId item = grammar->item_count; item-- > 0;) {
        SymbolId next = item_next_symbol(grammar, item);
        if (next != NO_SYMBOL)
            costs->rest_cost[item] =
                cost_sum(costs_of_symbol(costs, next), costs->rest_cost[item + 1]);
    }
    find_cheapest_prefixes(costs);
    const Cost *nothing = NEW_ARRAY(arena, Cost, kernel_of(costs, START_STATE).count);
    costs->regions[START_STATE].finish = outlook_from(costs, START_STATE, nothing);
    return costs;
}

CostTable *costs_create(Arena *arena, const Automaton *automaton)
{
    return create(arena, automaton, false);
}

CostTable *costs_counting_tokens(Arena *arena, const Automaton *automaton)
{
    return create(arena, automaton, true);
}
