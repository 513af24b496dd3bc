#include "pebblr/counterexample/costs.h"

#include "pebblr/base/heap.h"
#include "pebblr/lr/resolved_cells.h"

#include <stdlib.h>

/* Examples avoid the error token and discarded shifts, but these may be the only way. */
enum { ERROR_TOKEN_COST = 12 * TOKEN_COST, DISCARDED_SHIFT_COST = 50 * TOKEN_COST };

typedef struct {
    const ItemId *items; /* sorted */
    size_t count;
} SortedKernel;

/* B is a left corner of A if A ⇒* B w along the left edge of a tree. The cost is that of the nodes
 * on this edge, and of w. */
typedef struct {
    SymbolId symbol;
    Cost cost;
} LeftCorner;

typedef VEC(LeftCorner) LeftCornerList;

/* The first four are filled in when they are first asked for. */
typedef struct {
    const StateMoves *moves;
    SortedKernel kernel;
    FinishCost finish;
    PredecessorList predecessors;
    Cost distance;  /* the cost of the cheapest prefix */
    StateId parent; /* the state before this one on that prefix */
} StateCosts;

struct CostTable {
    Arena *arena, *scratch;
    const Automaton *automaton;
    const Grammar *grammar;
    Shortest shortest, safe;
    Cost node_cost;
    Cost *rest_cost;         /* by item: the cost of what stands after the dot */
    LeftCornerList *corners; /* by nonterminal, each sorted by symbol */
    StateCosts *states;      /* by state */
};

const Automaton *costs_automaton(const CostTable *costs)
{
    return costs->automaton;
}

const Shortest *costs_smallest_trees(const CostTable *costs)
{
    return &costs->shortest;
}

const Shortest *costs_safe_trees(CostTable *costs)
{
    if (!costs->safe.of) {
        CellList cells = resolved_cells(costs->scratch, costs->automaton);
        BitSet discarded = {0};
        for (const TableCell *cell = cells.items; cell < cells.items + cells.count; cell++)
            for (size_t i = 0; i < cell->discarded_count; i++)
                if (cell->discarded[i].action.kind == ACTION_REDUCE)
                    bitset_insert(costs->arena, &discarded, cell->discarded[i].action.target);
        arena_reset(costs->scratch);
        costs->safe = shortest_shunning(costs->arena, costs->grammar, &discarded);
    }
    return &costs->safe;
}

Cost costs_of_symbol(const CostTable *costs, SymbolId symbol)
{
    const Smallest *size = &costs->shortest.of[symbol];
    uint64_t cost = (uint64_t)size->tokens * TOKEN_COST + (uint64_t)size->nodes * costs->node_cost +
                    (uint64_t)size->errors * ERROR_TOKEN_COST;
    return (Cost)MIN(cost, COST_INFINITE);
}

static MoveLookaheads no_lookaheads(const CostTable *costs)
{
    size_t room = (size_t)costs->grammar->terminal_count;
    return (MoveLookaheads){bitset_with_room(costs->arena, room),
                            bitset_with_room(costs->arena, room)};
}

static MoveLookaheads *lookaheads_of(const CostTable *costs, StateMoves *moves, Action action)
{
    if (action.kind == ACTION_SHIFT)
        return &moves->shifts;
    RuleId rule = action_rule(action);
    for (size_t i = 0; i < moves->reductions.count; i++)
        if (moves->reductions.items[i].rule == rule)
            return &moves->reductions.items[i].on;
    VEC_PUSH(costs->arena, &moves->reductions, (StateReduction){rule, no_lookaheads(costs)});
    return &VEC_LAST(&moves->reductions).on;
}

static void note_cell(const CostTable *costs, StateMoves *moves, const TableCell *cell)
{
    SymbolId next = automaton_lookahead(costs->automaton, cell->lookahead).ids[0];
    for (size_t i = 0; i < cell->count + cell->discarded_count; i++) {
        Action action = cell_action_or_discarded(cell, i);
        MoveLookaheads *lookaheads = lookaheads_of(costs, moves, action);
        bitset_insert(costs->arena, &lookaheads->without_precedence, next);
        if (i < cell->count)
            bitset_insert(costs->arena, &lookaheads->with_precedence, next);
    }
}

const StateMoves *costs_moves(CostTable *costs, StateId state)
{
    StateCosts *known = &costs->states[state];
    if (!known->moves) {
        StateMoves *moves = NEW(costs->arena, StateMoves);
        moves->shifts = no_lookaheads(costs);
        CellList row = table_row(costs->scratch, costs->automaton, state);
        for (size_t i = 0; i < row.count; i++)
            note_cell(costs, moves, &row.items[i]);
        arena_reset(costs->scratch);
        known->moves = moves;
    }
    return known->moves;
}

bool costs_shift_is_discarded(CostTable *costs, StateId state, SymbolId symbol)
{
    return grammar_is_terminal(costs->grammar, symbol) &&
           grammar_may_resolve(costs->grammar, costs->grammar->symbols[symbol].precedence) &&
           !bitset_has(&costs_moves(costs, state)->shifts.with_precedence, symbol);
}

static Cost transition_cost(CostTable *costs, StateId from, SymbolId symbol)
{
    return cost_sum(costs_of_symbol(costs, symbol),
                    costs_shift_is_discarded(costs, from, symbol) ? DISCARDED_SHIFT_COST : 0);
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
                costs->states[to].parent = from;
                costs->states[to].distance = (Cost)MIN(cost, COST_INFINITE);
                heap_push(arena, &queue, cost, to);
            }
        }
    }
    arena_destroy(arena);
}

SymbolList costs_cheapest_prefix(Arena *arena, const CostTable *costs, StateId state)
{
    size_t length = 0;
    for (StateId at = state; at != START_STATE; at = costs->states[at].parent)
        length++;
    SymbolId *symbols = NEW_ARRAY(arena, SymbolId, length);
    for (size_t i = length; i-- > 0; state = costs->states[state].parent)
        symbols[i] = automaton_entry_symbol(costs->automaton, state);
    return (SymbolList){symbols, length};
}

/* Compares items, or corners by their symbols. */
static int compare_ids(const void *left, const void *right)
{
    return *(const int32_t *)left - *(const int32_t *)right;
}

static SortedKernel kernel_of(CostTable *costs, StateId state)
{
    SortedKernel *kernel = &costs->states[state].kernel;
    if (!kernel->items) {
        ItemSet set = automaton_kernel(costs->scratch, costs->automaton, state);
        ItemId *items = arena_copy(costs->arena, set.items, set.kernel_count, sizeof *items);
        qsort(items, set.kernel_count, sizeof *items, compare_ids);
        *kernel = (SortedKernel){items, set.kernel_count};
        arena_reset(costs->scratch);
    }
    return *kernel;
}

SymbolId costs_unit_reduction(CostTable *costs, StateId state)
{
    SortedKernel kernel = kernel_of(costs, state);
    const Rule *rule = &costs->grammar->rules[item_rule(costs->grammar, kernel.items[0])];
    return kernel.count == 1 && rule->length == 1 ? rule->lhs : NO_SYMBOL;
}

/* Dijkstra's algorithm over the nonterminals, from each to the first symbols of its rules. */
static void find_corners(CostTable *costs, SymbolId top)
{
    const Grammar *grammar = costs->grammar;
    LeftCornerList *corners = &costs->corners[top];
    BitSet known = {0};
    Heap queue = {0};
    heap_push(costs->scratch, &queue, costs->node_cost, top);
    while (queue.count > 0) {
        HeapEntry nearest = heap_pop(&queue);
        if (!bitset_insert(costs->scratch, &known, nearest.value))
            continue;
        Cost cost = (Cost)nearest.key;
        VEC_PUSH(costs->arena, corners, (LeftCorner){nearest.value, cost});
        RuleList rules = grammar_rules_of(grammar, nearest.value);
        for (size_t i = 0; i < rules.count; i++) {
            ItemId item = item_at_start(grammar, rules.ids[i]);
            SymbolId first = item_next_symbol(grammar, item);
            if (grammar_is_nonterminal(grammar, first))
                heap_push(costs->scratch, &queue,
                          cost_sum(cost + costs->node_cost, costs->rest_cost[item + 1]), first);
        }
    }
    qsort(corners->items, corners->count, sizeof(LeftCorner), compare_ids);
    arena_reset(costs->scratch);
}

/* The least cost outside a nonterminal that begins on top of the stack. It must be a left corner of
 * the symbol after the dot of some kernel item. */
static Cost outside_cost(CostTable *costs, const FinishCost *finish, SymbolId nonterminal)
{
    SortedKernel kernel = kernel_of(costs, finish->state);
    Cost least = COST_INFINITE;
    for (size_t i = 0; i < kernel.count; i++) {
        SymbolId next = item_next_symbol(costs->grammar, kernel.items[i]);
        if (!grammar_is_nonterminal(costs->grammar, next))
            continue;
        Cost beyond = cost_sum(finish->outside[i], costs->rest_cost[kernel.items[i] + 1]);
        if (beyond >= least)
            continue;
        const LeftCornerList *corners = &costs->corners[next];
        if (corners->count == 0)
            find_corners(costs, next);
        const LeftCorner *corner =
            bsearch(&nonterminal, corners->items, corners->count, sizeof *corner, compare_ids);
        if (corner)
            least = MIN(least, cost_sum(beyond, corner->cost));
    }
    return least;
}

static FinishCost finish_cost(CostTable *costs, StateId state, const Cost *outside)
{
    SortedKernel kernel = kernel_of(costs, state);
    FinishCost finish = {.state = state, .outside = outside, .to_finish = COST_INFINITE};
    for (size_t i = 0; i < kernel.count; i++)
        finish.to_finish =
            MIN(finish.to_finish, cost_sum(outside[i], costs->rest_cost[kernel.items[i]]));
    return finish;
}

/* Each kernel item of `state` has had its dot moved over one symbol. Before that it was a kernel
 * item of the state below, whose cost it keeps, or the first item of a rule that begins there. */
static Cost *outside_costs_after(Arena *arena, CostTable *costs, const FinishCost *below,
                                 StateId state)
{
    SortedKernel kernel = kernel_of(costs, state), older = kernel_of(costs, below->state);
    Cost *outside = NEW_ARRAY(arena, Cost, kernel.count);
    LeftCorner begun = {NO_SYMBOL, 0};
    for (size_t i = 0, old = 0; i < kernel.count; i++) {
        ItemId before = kernel.items[i] - 1;
        while (old < older.count && older.items[old] < before)
            old++;
        if (old < older.count && older.items[old] == before) {
            outside[i] = below->outside[old];
            continue;
        }
        SymbolId lhs = costs->grammar->rules[item_rule(costs->grammar, before)].lhs;
        if (lhs != begun.symbol)
            begun = (LeftCorner){lhs, outside_cost(costs, below, lhs)};
        outside[i] = begun.cost;
    }
    return outside;
}

FinishCost costs_finish_after(Arena *arena, CostTable *costs, const FinishCost *below,
                              StateId state)
{
    return finish_cost(costs, state, outside_costs_after(arena, costs, below, state));
}

FinishCost costs_finish(CostTable *costs, StateId state)
{
    VEC(StateId) unknown = {0};
    for (StateId at = state; !costs->states[at].finish.outside; at = costs->states[at].parent)
        VEC_PUSH(costs->arena, &unknown, at);
    while (unknown.count > 0) {
        StateId at = VEC_POP(&unknown), parent = costs->states[at].parent;
        Cost *outside = outside_costs_after(costs->arena, costs, &costs->states[parent].finish, at);
        Cost passed = transition_cost(costs, parent, automaton_entry_symbol(costs->automaton, at));
        for (size_t i = 0; i < costs->states[at].kernel.count; i++)
            outside[i] = cost_sum(outside[i], passed);
        costs->states[at].finish = finish_cost(costs, at, outside);
    }
    return costs->states[state].finish;
}

Cost costs_finish_by_rule(CostTable *costs, const FinishCost *finish, RuleId rule)
{
    SortedKernel kernel = kernel_of(costs, finish->state);
    ItemId item = item_at_end(costs->grammar, rule);
    const ItemId *found = bsearch(&item, kernel.items, kernel.count, sizeof item, compare_ids);
    return found ? finish->outside[found - kernel.items] : finish->to_finish;
}

static int compare_predecessors(const void *left, const void *right)
{
    const Predecessor *a = left, *b = right;
    return a->detour != b->detour ? (a->detour < b->detour ? -1 : 1) : a->state - b->state;
}

const PredecessorList *costs_predecessors(CostTable *costs, StateId state)
{
    StateCosts *known = &costs->states[state];
    if (known->predecessors.count > 0)
        return &known->predecessors;
    Cost entry = costs_of_symbol(costs, automaton_entry_symbol(costs->automaton, state));
    StateList before = automaton_predecessors(costs->automaton, state);
    for (size_t i = 0; i < before.count; i++) {
        Cost cost = cost_sum(costs->states[before.ids[i]].distance, entry);
        VEC_PUSH(costs->arena, &known->predecessors,
                 (Predecessor){before.ids[i], cost - MIN(cost, known->distance)});
    }
    qsort(known->predecessors.items, before.count, sizeof(Predecessor), compare_predecessors);
    return &known->predecessors;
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
        .corners = NEW_ARRAY(arena, LeftCornerList, grammar->symbol_count),
        .states = NEW_ARRAY(arena, StateCosts, automaton_state_count(automaton)),
    };
    for (ItemId item = grammar->item_count; item-- > 0;) {
        SymbolId next = item_next_symbol(grammar, item);
        if (next != NO_SYMBOL)
            costs->rest_cost[item] =
                cost_sum(costs_of_symbol(costs, next), costs->rest_cost[item + 1]);
    }
    find_cheapest_prefixes(costs);
    const Cost *nothing = NEW_ARRAY(arena, Cost, kernel_of(costs, START_STATE).count);
    costs->states[START_STATE].finish = finish_cost(costs, START_STATE, nothing);
    return costs;
}

CostTable *costs_create(Arena *arena, const Automaton *automaton)
{
    return create(arena, automaton, false);
}

CostTable *costs_create_in_tokens(Arena *arena, const Automaton *automaton)
{
    return create(arena, automaton, true);
}
