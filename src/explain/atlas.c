#include "pebblr/explain/atlas.h"

#include "pebblr/base/heap.h"
#include "pebblr/explain/settled.h"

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
    Outlook outlook;
    Approaches approaches;
    Cost distance;  /* of the cheapest prefix */
    StateId parent; /* on it */
} Region;

struct Atlas {
    Arena *arena, *scratch;
    const Automaton *automaton;
    const Grammar *grammar;
    Shortest shortest, safest;
    Cost node_cost;
    Cost *rest_cost;  /* by item */
    Corners *corners; /* by nonterminal, each sorted by symbol */
    Region *regions;  /* by state */
};

const Automaton *atlas_automaton(const Atlas *atlas)
{
    return atlas->automaton;
}

const Shortest *atlas_shortest(const Atlas *atlas)
{
    return &atlas->shortest;
}

const Shortest *atlas_safest(Atlas *atlas)
{
    if (!atlas->safest.of) {
        CellList cells = settled_cells(atlas->scratch, atlas->automaton);
        BitSet losing = {0};
        for (const TableCell *cell = cells.items; cell < cells.items + cells.count; cell++)
            for (size_t i = 0; i < cell->loser_count; i++)
                if (cell->losers[i].action.kind == ACTION_REDUCE)
                    bitset_insert(atlas->arena, &losing, cell->losers[i].action.target);
        arena_reset(atlas->scratch);
        atlas->safest = shortest_shunning(atlas->arena, atlas->grammar, &losing);
    }
    return &atlas->safest;
}

Cost atlas_symbol_cost(const Atlas *atlas, SymbolId symbol)
{
    const Smallest *size = &atlas->shortest.of[symbol];
    uint64_t cost = (uint64_t)size->tokens * TOKEN_COST + (uint64_t)size->nodes * atlas->node_cost +
                    (uint64_t)size->errors * ERROR_TOKEN_COST;
    return (Cost)MIN(cost, COST_UNTOLD);
}

static Triggers no_triggers(const Atlas *atlas)
{
    size_t room = (size_t)atlas->grammar->terminal_count;
    return (Triggers){bitset_with_room(atlas->arena, room), bitset_with_room(atlas->arena, room)};
}

static Triggers *triggers_of(const Atlas *atlas, StateMoves *moves, Action action)
{
    if (action.kind == ACTION_SHIFT)
        return &moves->shifts;
    RuleId rule = action_rule(action);
    for (size_t i = 0; i < moves->reductions.count; i++)
        if (moves->reductions.items[i].rule == rule)
            return &moves->reductions.items[i].on;
    VEC_PUSH(atlas->arena, &moves->reductions, (Reduction){rule, no_triggers(atlas)});
    return &VEC_LAST(&moves->reductions).on;
}

static void note_cell(const Atlas *atlas, StateMoves *moves, const TableCell *cell)
{
    SymbolId next = automaton_lookahead(atlas->automaton, cell->lookahead).ids[0];
    for (size_t i = 0; i < cell->count + cell->loser_count; i++) {
        Action action = i < cell->count ? cell->actions[i] : cell->losers[i - cell->count].action;
        Triggers *triggers = triggers_of(atlas, moves, action);
        bitset_insert(atlas->arena, &triggers->ignoring, next);
        if (i < cell->count)
            bitset_insert(atlas->arena, &triggers->obeying, next);
    }
}

const StateMoves *atlas_moves(Atlas *atlas, StateId state)
{
    Region *region = &atlas->regions[state];
    if (!region->moves) {
        StateMoves *moves = NEW(atlas->arena, StateMoves);
        moves->shifts = no_triggers(atlas);
        CellList row = table_row(atlas->scratch, atlas->automaton, state);
        for (size_t i = 0; i < row.count; i++)
            note_cell(atlas, moves, &row.items[i]);
        arena_reset(atlas->scratch);
        region->moves = moves;
    }
    return region->moves;
}

static Cost transition_cost(Atlas *atlas, StateId from, SymbolId symbol)
{
    bool lost = grammar_is_terminal(atlas->grammar, symbol) &&
                grammar_may_settle(atlas->grammar, atlas->grammar->symbols[symbol].precedence) &&
                !bitset_has(&atlas_moves(atlas, from)->shifts.obeying, symbol);
    return cost_sum(atlas_symbol_cost(atlas, symbol), lost ? LOST_SHIFT_COST : 0);
}

/* Dijkstra's algorithm over the states. */
static void find_cheapest_prefixes(Atlas *atlas)
{
    Arena *arena = arena_child(atlas->arena);
    size_t count = automaton_state_count(atlas->automaton);
    uint64_t *best = NEW_ARRAY(arena, uint64_t, count);
    Cost *entry_cost = NEW_ARRAY(arena, Cost, count);
    for (StateId state = START_STATE + 1; (size_t)state < count; state++) {
        best[state] = UINT64_MAX;
        entry_cost[state] =
            atlas_symbol_cost(atlas, automaton_entry_symbol(atlas->automaton, state));
    }
    Heap queue = {0};
    heap_push(arena, &queue, 0, START_STATE);
    while (queue.count > 0) {
        HeapEntry nearest = heap_pop(&queue);
        StateId from = nearest.value;
        if (nearest.key > best[from])
            continue;
        StateList successors = automaton_successors(atlas->automaton, from);
        for (size_t i = 0; i < successors.count; i++) {
            StateId to = successors.ids[i];
            if (best[from] + entry_cost[to] >= best[to])
                continue;
            SymbolId symbol = automaton_entry_symbol(atlas->automaton, to);
            uint64_t cost = best[from] + transition_cost(atlas, from, symbol);
            if (cost < best[to]) {
                best[to] = cost;
                atlas->regions[to].parent = from;
                atlas->regions[to].distance = (Cost)MIN(cost, COST_UNTOLD);
                heap_push(arena, &queue, cost, to);
            }
        }
    }
    arena_destroy(arena);
}

SymbolList atlas_cheapest_prefix(Arena *arena, const Atlas *atlas, StateId state)
{
    size_t length = 0;
    for (StateId at = state; at != START_STATE; at = atlas->regions[at].parent)
        length++;
    SymbolId *symbols = NEW_ARRAY(arena, SymbolId, length);
    for (size_t i = length; i-- > 0; state = atlas->regions[state].parent)
        symbols[i] = automaton_entry_symbol(atlas->automaton, state);
    return (SymbolList){symbols, length};
}

/* Compares items, or corners by their symbols. */
static int compare_ids(const void *left, const void *right)
{
    return *(const int32_t *)left - *(const int32_t *)right;
}

static Kernel kernel_of(Atlas *atlas, StateId state)
{
    Kernel *kernel = &atlas->regions[state].kernel;
    if (!kernel->items) {
        ItemSet set = automaton_kernel(atlas->scratch, atlas->automaton, state);
        ItemId *items = arena_copy(atlas->arena, set.items, set.kernel_count, sizeof *items);
        qsort(items, set.kernel_count, sizeof *items, compare_ids);
        *kernel = (Kernel){items, set.kernel_count};
        arena_reset(atlas->scratch);
    }
    return *kernel;
}

SymbolId atlas_renames_to(Atlas *atlas, StateId state)
{
    Kernel kernel = kernel_of(atlas, state);
    const Rule *rule = &atlas->grammar->rules[item_rule(atlas->grammar, kernel.items[0])];
    return kernel.count == 1 && rule->length == 1 ? rule->lhs : NO_SYMBOL;
}

static void find_corners(Atlas *atlas, SymbolId top)
{
    const Grammar *grammar = atlas->grammar;
    Corners *corners = &atlas->corners[top];
    BitSet known = {0};
    Heap queue = {0};
    heap_push(atlas->scratch, &queue, atlas->node_cost, top);
    while (queue.count > 0) {
        HeapEntry nearest = heap_pop(&queue);
        if (!bitset_insert(atlas->scratch, &known, nearest.value))
            continue;
        Cost cost = (Cost)nearest.key;
        VEC_PUSH(atlas->arena, corners, (Corner){nearest.value, cost});
        RuleList rules = grammar_rules_of(grammar, nearest.value);
        for (size_t i = 0; i < rules.count; i++) {
            ItemId item = item_at_start(grammar, rules.ids[i]);
            SymbolId first = item_next_symbol(grammar, item);
            if (grammar_is_nonterminal(grammar, first))
                heap_push(atlas->scratch, &queue,
                          cost_sum(cost + atlas->node_cost, atlas->rest_cost[item + 1]), first);
        }
    }
    qsort(corners->items, corners->count, sizeof(Corner), compare_ids);
    arena_reset(atlas->scratch);
}

/* The cost round a nonterminal that begins on top of the stack. */
static Cost cost_around(Atlas *atlas, const Outlook *outlook, SymbolId nonterminal)
{
    Kernel kernel = kernel_of(atlas, outlook->state);
    Cost least = COST_UNTOLD;
    for (size_t i = 0; i < kernel.count; i++) {
        SymbolId next = item_next_symbol(atlas->grammar, kernel.items[i]);
        if (!grammar_is_nonterminal(atlas->grammar, next))
            continue;
        Cost outside = cost_sum(outlook->around[i], atlas->rest_cost[kernel.items[i] + 1]);
        if (outside >= least)
            continue;
        const Corners *corners = &atlas->corners[next];
        if (corners->count == 0)
            find_corners(atlas, next);
        const Corner *corner =
            bsearch(&nonterminal, corners->items, corners->count, sizeof *corner, compare_ids);
        if (corner)
            least = MIN(least, cost_sum(outside, corner->cost));
    }
    return least;
}

static Outlook outlook_from(Atlas *atlas, StateId state, const Cost *around)
{
    Kernel kernel = kernel_of(atlas, state);
    Outlook outlook = {state, around, COST_UNTOLD};
    for (size_t i = 0; i < kernel.count; i++)
        outlook.to_finish =
            MIN(outlook.to_finish, cost_sum(around[i], atlas->rest_cost[kernel.items[i]]));
    return outlook;
}

/* Each kernel item comes from one of the kernel below, or from a rule that begins there. */
static Cost *costs_after(Arena *arena, Atlas *atlas, const Outlook *below, StateId state)
{
    Kernel kernel = kernel_of(atlas, state), older = kernel_of(atlas, below->state);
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
        SymbolId lhs = atlas->grammar->rules[item_rule(atlas->grammar, before)].lhs;
        if (lhs != begun.symbol)
            begun = (Corner){lhs, cost_around(atlas, below, lhs)};
        around[i] = begun.cost;
    }
    return around;
}

Outlook atlas_outlook_after(Arena *arena, Atlas *atlas, const Outlook *below, StateId state)
{
    return outlook_from(atlas, state, costs_after(arena, atlas, below, state));
}

Outlook atlas_outlook(Atlas *atlas, StateId state)
{
    VEC(StateId) unknown = {0};
    for (StateId at = state; !atlas->regions[at].outlook.around; at = atlas->regions[at].parent)
        VEC_PUSH(atlas->arena, &unknown, at);
    while (unknown.count > 0) {
        StateId at = VEC_POP(&unknown), parent = atlas->regions[at].parent;
        Cost *around = costs_after(atlas->arena, atlas, &atlas->regions[parent].outlook, at);
        Cost passed = transition_cost(atlas, parent, automaton_entry_symbol(atlas->automaton, at));
        for (size_t i = 0; i < atlas->regions[at].kernel.count; i++)
            around[i] = cost_sum(around[i], passed);
        atlas->regions[at].outlook = outlook_from(atlas, at, around);
    }
    return atlas->regions[state].outlook;
}

Cost atlas_cost_by_rule(Atlas *atlas, const Outlook *outlook, RuleId rule)
{
    Kernel kernel = kernel_of(atlas, outlook->state);
    ItemId item = item_at_end(atlas->grammar, rule);
    const ItemId *found = bsearch(&item, kernel.items, kernel.count, sizeof item, compare_ids);
    return found ? outlook->around[found - kernel.items] : outlook->to_finish;
}

static int compare_approaches(const void *left, const void *right)
{
    const Approach *a = left, *b = right;
    return a->detour != b->detour ? (a->detour < b->detour ? -1 : 1) : a->state - b->state;
}

const Approaches *atlas_approaches(Atlas *atlas, StateId state)
{
    Region *region = &atlas->regions[state];
    if (region->approaches.count > 0)
        return &region->approaches;
    Cost entry = atlas_symbol_cost(atlas, automaton_entry_symbol(atlas->automaton, state));
    StateList before = automaton_predecessors(atlas->automaton, state);
    for (size_t i = 0; i < before.count; i++) {
        Cost cost = cost_sum(atlas->regions[before.ids[i]].distance, entry);
        VEC_PUSH(atlas->arena, &region->approaches,
                 (Approach){before.ids[i], cost - MIN(cost, region->distance)});
    }
    qsort(region->approaches.items, before.count, sizeof(Approach), compare_approaches);
    return &region->approaches;
}

static Atlas *create(Arena *arena, const Automaton *automaton, bool tokens_alone)
{
    const Grammar *grammar = automaton_grammar(automaton);
    Atlas *atlas = NEW(arena, Atlas);
    *atlas = (Atlas){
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
            atlas->rest_cost[item] =
                cost_sum(atlas_symbol_cost(atlas, next), atlas->rest_cost[item + 1]);
    }
    find_cheapest_prefixes(atlas);
    const Cost *nothing = NEW_ARRAY(arena, Cost, kernel_of(atlas, START_STATE).count);
    atlas->regions[START_STATE].outlook = outlook_from(atlas, START_STATE, nothing);
    return atlas;
}

Atlas *atlas_create(Arena *arena, const Automaton *automaton)
{
    return create(arena, automaton, false);
}

Atlas *atlas_counting_tokens(Arena *arena, const Automaton *automaton)
{
    return create(arena, automaton, true);
}
