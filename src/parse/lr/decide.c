#include "pebblr/parse/lr/decide.h"

#include "pebblr/lr/resolve.h"

#include <assert.h>

MoveDecider *decider_create(Arena *arena, const Trace *trace)
{
    Method method = automaton_method(trace->automaton);
    size_t states = automaton_state_count(trace->automaton);
    MoveDecider *decider = NEW(arena, MoveDecider);
    decider->arena = arena;
    decider->trace = trace;
    decider->grammar = trace->grammar;
    decider->automaton = trace->automaton;
    decider->by_table = method_has_lr_table(method);
    decider->reach = (size_t)MAX(1, method_lookahead(method));
    decider->stacks = (Stacks){.trace = trace, .arena = arena_child(arena)};
    decider->pebble = pebble_create(arena, &decider->stacks);
    decider->watch = (LoopWatch){.arena = arena};
    decider->rows = decider->reach > 1 ? NEW_ARRAY(arena, CellList, states) : NULL;
    return decider;
}

void decider_forget_trials(MoveDecider *decider)
{
    arena_reset(decider->stacks.arena);
    decider->stacks.trials = (Interner){0};
    pebble_forget_trials(decider->pebble);
}

bool moves_include(const Moves *moves, Move move)
{
    for (size_t i = 0; i < moves->count; i++)
        if (moves->items[i] == move)
            return true;
    return false;
}

Move move_of_action(Action action)
{
    switch (action.kind) {
    case ACTION_SHIFT:
        return MOVE_SHIFT;
    case ACTION_ACCEPT:
        return MOVE_ACCEPT;
    case ACTION_REDUCE:
        return action.target;
    default:
        return NO_MOVE;
    }
}

RuleId moves_resolve(const Grammar *grammar, SymbolId next, Moves *moves)
{
    if (moves->count < 2 || moves->items[0] != MOVE_SHIFT)
        return NO_RULE;
    CellResolver resolver = {.grammar = grammar,
                             .terminal = next,
                             .shift = {.kind = ACTION_SHIFT},
                             .several = moves->count > 2};
    RuleId winner = NO_RULE;
    size_t kept = 1;
    for (size_t i = 1; i < moves->count; i++) {
        RuleId rule = moves->items[i];
        Resolution resolution = resolver_enter(&resolver, rule);
        if (resolution == RESOLVED_ERROR) {
            moves->count = 0;
            return rule;
        }
        if (resolution == RESOLVED_REDUCE)
            winner = rule;
        if (resolution != RESOLVED_SHIFT)
            moves->items[kept++] = rule;
    }
    size_t dropped = winner != NO_RULE;
    moves->count = kept - dropped;
    for (size_t i = 0; i < moves->count; i++)
        moves->items[i] = moves->items[i + dropped];
    return winner;
}

Ahead decider_ahead(const MoveDecider *decider, SymbolId inserted, size_t position)
{
    const Grammar *grammar = decider->grammar;
    Ahead ahead = {.terminals = {inserted}, .count = inserted != NO_SYMBOL};
    while (ahead.count < decider->reach) {
        SymbolId terminal = input_terminal(decider->trace->input, grammar, position++);
        ahead.terminals[ahead.count++] = terminal;
        if (terminal == grammar->end_marker)
            break;
    }
    return ahead;
}

Ahead decider_ahead_at(const MoveDecider *decider, size_t step)
{
    const Step *at = trace_step(decider->trace, step);
    return decider_ahead(decider, at->inserted, at->position);
}

LookaheadId decider_column(const MoveDecider *decider, Ahead ahead)
{
    if (decider->reach == 1)
        return ahead.terminals[0];
    return automaton_find_lookahead(decider->automaton, (SymbolList){ahead.terminals, ahead.count});
}

static CellList row_of(MoveDecider *decider, StateId state)
{
    if (!decider->rows[state].items)
        decider->rows[state] = table_row(decider->arena, decider->automaton, state);
    return decider->rows[state];
}

/* How many terminals a column has in common with what comes next, from the left. */
static size_t agreement(const MoveDecider *decider, LookaheadId lookahead, Ahead ahead)
{
    SymbolList terminals = automaton_lookahead(decider->automaton, lookahead);
    size_t same = 0;
    while (same < MIN(terminals.count, ahead.count) && terminals.ids[same] == ahead.terminals[same])
        same++;
    return same;
}

/* The column that the parser reads, or NO_LOOKAHEAD. */
static LookaheadId column_in_use(MoveDecider *decider, StateId state, Ahead ahead)
{
    LookaheadId column = decider_column(decider, ahead);
    if (decider->reach == 1 || decider->trace->recovery == RECOVER_NONE)
        return column;
    if (column != NO_LOOKAHEAD &&
        table_decide(decider->automaton, state, column, NULL).kind != ACTION_ERROR)
        return column;
    CellList row = row_of(decider, state);
    size_t longest = 0;
    for (size_t i = 0; i < row.count; i++) {
        size_t same = row.items[i].count ? agreement(decider, row.items[i].lookahead, ahead) : 0;
        if (same > longest) {
            longest = same;
            column = row.items[i].lookahead;
        }
    }
    return column;
}

static void add_cell(MoveDecider *decider, const TableCell *cell, Moves *moves)
{
    for (size_t i = 0; i < cell->count; i++)
        if (!moves_include(moves, move_of_action(cell->actions[i])))
            VEC_PUSH(decider->arena, moves, move_of_action(cell->actions[i]));
}

static void add_column(MoveDecider *decider, StateId state, LookaheadId column, Moves *moves)
{
    if (column == NO_LOOKAHEAD)
        return;
    Arena *scratch = arena_child(decider->arena);
    TableCell cell = table_cell(scratch, decider->automaton, state, column);
    add_cell(decider, &cell, moves);
    arena_destroy(scratch);
}

const Moves *decider_moves(MoveDecider *decider, Stack stack, Ahead ahead)
{
    Moves *moves = &decider->moves;
    StateId state = stack_top(&decider->stacks, stack).state;
    /* A start rule with a written end marker leads off the automaton, and accepts. */
    if (!decider->by_table || state == NO_STATE) {
        pebble_survivors(decider->pebble, stack, ahead.terminals[0], decider->arena, moves);
        moves_resolve(decider->grammar, ahead.terminals[0], moves);
    } else {
        moves->count = 0;
        add_column(decider, state, column_in_use(decider, state, ahead), moves);
    }
    return moves;
}

Decision decider_decide(MoveDecider *decider, Stack stack, Ahead ahead)
{
    StateId state = stack_top(&decider->stacks, stack).state;
    if (!decider->by_table || state == NO_STATE) {
        const Moves *moves = decider_moves(decider, stack, ahead);
        return (Decision){moves->count ? moves->items[0] : NO_MOVE, moves->count};
    }
    Decision decision = {NO_MOVE, 0};
    LookaheadId column = column_in_use(decider, state, ahead);
    if (column != NO_LOOKAHEAD)
        decision.move =
            move_of_action(table_decide(decider->automaton, state, column, &decision.count));
    return decision;
}

/* Without a stack to search, the pebble method knows as much as SLR(1). */
static void add_moves_by_follow(MoveDecider *decider, StateId state, SymbolId next, Moves *moves)
{
    const Grammar *grammar = decider->grammar;
    if (automaton_goto(decider->automaton, state, next) != NO_STATE)
        VEC_PUSH(decider->arena, moves, MOVE_SHIFT);
    RuleList rules = automaton_complete_rules(decider->automaton, state);
    for (size_t i = 0; i < rules.count; i++) {
        SymbolId lhs = grammar->rules[rules.ids[i]].lhs;
        if (bitset_has(&grammar->follow[lhs], next) ||
            (lhs == grammar->start && next == grammar->end_marker))
            VEC_PUSH(decider->arena, moves, rules.ids[i]);
    }
    moves_resolve(grammar, next, moves);
}

Moves decider_possible_moves(MoveDecider *decider, StateId state, SymbolId next)
{
    int32_t key[] = {state, next};
    int32_t known = intern_find(&decider->cells, key, sizeof key);
    if (known >= 0)
        return decider->cell_moves.items[known];
    Moves moves = {0};
    if (!decider->by_table) {
        add_moves_by_follow(decider, state, next, &moves);
    } else if (decider->reach == 1) {
        add_column(decider, state, next, &moves);
    } else {
        CellList row = row_of(decider, state);
        for (size_t i = 0; i < row.count; i++)
            if (agreement(decider, row.items[i].lookahead, (Ahead){{next}, 1}) > 0)
                add_cell(decider, &row.items[i], &moves);
    }
    /* Room comes first, so that running out of memory cannot leave a key without its moves. */
    VEC_RESERVE(decider->arena, &decider->cell_moves, decider->cell_moves.count + 1);
    intern_add(decider->arena, &decider->cells, key, sizeof key, NULL);
    VEC_PUSH(decider->arena, &decider->cell_moves, moves);
    assert(decider->cell_moves.count == decider->cells.keys.count);
    return moves;
}

bool decider_loops(MoveDecider *decider, LoopWatch *watch, Stack stack, SymbolId next, size_t time)
{
    StackTop top = stack_top(&decider->stacks, stack);
    if (top.state == NO_STATE)
        return false;
    uint32_t situation =
        decider->by_table ? (uint32_t)top.state : pebble_situation(decider->pebble, stack, next);
    return loop_watch_closes(watch, situation, top.depth, time);
}

Advance decider_advance(MoveDecider *decider, Stack stack, Ahead ahead)
{
    Advance advance = {0};
    loop_watch_reset(&decider->watch);
    for (;;) {
        decider->effort++;
        Decision decision = decider_decide(decider, stack, ahead);
        advance.met_conflict |= decision.count > 1;
        if (decision.move < 0) {
            advance.shifted = decision.move == MOVE_SHIFT;
            advance.accepted = decision.move == MOVE_ACCEPT;
            advance.stack =
                advance.shifted ? stack_push(&decider->stacks, stack, ahead.terminals[0]) : stack;
            return advance;
        }
        stack = stack_reduce(&decider->stacks, stack, decision.move);
        if (decider_loops(decider, &decider->watch, stack, ahead.terminals[0], 0))
            return advance;
    }
}

size_t decider_distance(MoveDecider *decider, Stack stack, size_t position, size_t most)
{
    for (size_t distance = 0; distance < most; distance++) {
        Advance advance =
            decider_advance(decider, stack, decider_ahead(decider, NO_SYMBOL, position + distance));
        if (!advance.shifted)
            return advance.accepted ? most : distance;
        stack = advance.stack;
    }
    return most;
}
