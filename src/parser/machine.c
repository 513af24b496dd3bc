#include "pebblr/parser/machine.h"

Machine *machine_create(Arena *arena, const Run *run)
{
    Method method = automaton_method(run->automaton);
    size_t states = automaton_state_count(run->automaton);
    Machine *machine = NEW(arena, Machine);
    machine->arena = arena;
    machine->run = run;
    machine->grammar = run->grammar;
    machine->automaton = run->automaton;
    machine->by_table = method_has_lr_table(method);
    machine->reach = (size_t)MAX(1, method_lookahead(method));
    machine->stacks = (Stacks){.run = run, .arena = arena_child(arena)};
    machine->pebble = pebble_create(arena, &machine->stacks);
    machine->watch = (LoopWatch){.arena = arena};
    machine->rows = machine->reach > 1 ? NEW_ARRAY(arena, CellList, states) : NULL;
    return machine;
}

void machine_forget_trials(Machine *machine)
{
    arena_reset(machine->stacks.arena);
    machine->stacks.trials = (Interner){0};
    pebble_forget_trials(machine->pebble);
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

Ahead machine_ahead(const Machine *machine, SymbolId inserted, size_t position)
{
    const Grammar *grammar = machine->grammar;
    Ahead ahead = {.terminals = {inserted}, .count = inserted != NO_SYMBOL};
    while (ahead.count < machine->reach) {
        SymbolId terminal = input_terminal(machine->run->input, grammar, position++);
        ahead.terminals[ahead.count++] = terminal;
        if (terminal == grammar->end_marker)
            break;
    }
    return ahead;
}

Ahead machine_ahead_at(const Machine *machine, size_t step)
{
    const Step *at = run_step(machine->run, step);
    return machine_ahead(machine, at->inserted, at->position);
}

LookaheadId machine_column(const Machine *machine, Ahead ahead)
{
    if (machine->reach == 1)
        return ahead.terminals[0];
    return automaton_find_lookahead(machine->automaton, (SymbolList){ahead.terminals, ahead.count});
}

static CellList row_of(Machine *machine, StateId state)
{
    if (!machine->rows[state].items)
        machine->rows[state] = table_row(machine->arena, machine->automaton, state);
    return machine->rows[state];
}

static size_t agreement(const Machine *machine, LookaheadId lookahead, Ahead ahead)
{
    SymbolList terminals = automaton_lookahead(machine->automaton, lookahead);
    size_t same = 0;
    while (same < MIN(terminals.count, ahead.count) && terminals.ids[same] == ahead.terminals[same])
        same++;
    return same;
}

/* The column that the parser reads, or NO_LOOKAHEAD. */
static LookaheadId column_in_use(Machine *machine, StateId state, Ahead ahead)
{
    LookaheadId column = machine_column(machine, ahead);
    if (machine->reach == 1 || machine->run->recovery == RECOVER_NONE)
        return column;
    if (column != NO_LOOKAHEAD &&
        table_decide(machine->automaton, state, column, NULL).kind != ACTION_ERROR)
        return column;
    CellList row = row_of(machine, state);
    size_t longest = 0;
    for (size_t i = 0; i < row.count; i++) {
        size_t same = row.items[i].count ? agreement(machine, row.items[i].lookahead, ahead) : 0;
        if (same > longest) {
            longest = same;
            column = row.items[i].lookahead;
        }
    }
    return column;
}

static void add_cell(Machine *machine, const TableCell *cell, Moves *moves)
{
    for (size_t i = 0; i < cell->count; i++)
        if (!moves_include(moves, move_of_action(cell->actions[i])))
            VEC_PUSH(machine->arena, moves, move_of_action(cell->actions[i]));
}

static void add_column(Machine *machine, StateId state, LookaheadId column, Moves *moves)
{
    if (column == NO_LOOKAHEAD)
        return;
    Arena *scratch = arena_child(machine->arena);
    TableCell cell = table_cell(scratch, machine->automaton, state, column);
    add_cell(machine, &cell, moves);
    arena_destroy(scratch);
}

const Moves *machine_moves(Machine *machine, Stack stack, Ahead ahead)
{
    Moves *moves = &machine->moves;
    StateId state = stack_top(&machine->stacks, stack).state;
    /* A start rule with a written end marker leads off the automaton, and accepts. */
    if (!machine->by_table || state == NO_STATE) {
        pebble_survivors(machine->pebble, stack, ahead.terminals[0], machine->arena, moves);
        moves_settle(machine->grammar, ahead.terminals[0], moves);
    } else {
        moves->count = 0;
        add_column(machine, state, column_in_use(machine, state, ahead), moves);
    }
    return moves;
}

Decision machine_decide(Machine *machine, Stack stack, Ahead ahead)
{
    StateId state = stack_top(&machine->stacks, stack).state;
    if (!machine->by_table || state == NO_STATE) {
        const Moves *moves = machine_moves(machine, stack, ahead);
        return (Decision){moves->count ? moves->items[0] : NO_MOVE, moves->count};
    }
    Decision decision = {NO_MOVE, 0};
    LookaheadId column = column_in_use(machine, state, ahead);
    if (column != NO_LOOKAHEAD)
        decision.move =
            move_of_action(table_decide(machine->automaton, state, column, &decision.count));
    return decision;
}

/* Without a stack to search, the pebble method knows as much as SLR(1). */
static void add_moves_by_follow(Machine *machine, StateId state, SymbolId next, Moves *moves)
{
    const Grammar *grammar = machine->grammar;
    if (automaton_goto(machine->automaton, state, next) != NO_STATE)
        VEC_PUSH(machine->arena, moves, MOVE_SHIFT);
    RuleList rules = automaton_complete_rules(machine->automaton, state);
    for (size_t i = 0; i < rules.count; i++) {
        SymbolId lhs = grammar->rules[rules.ids[i]].lhs;
        if (bitset_has(&grammar->follow[lhs], next) ||
            (lhs == grammar->start && next == grammar->end_marker))
            VEC_PUSH(machine->arena, moves, rules.ids[i]);
    }
    moves_settle(grammar, next, moves);
}

Moves machine_possible_moves(Machine *machine, StateId state, SymbolId next)
{
    int32_t key[] = {state, next};
    bool added = false;
    int32_t index = intern_add(machine->arena, &machine->cells, key, sizeof key, &added);
    if (!added)
        return machine->cell_moves.items[index];
    Moves moves = {0};
    if (!machine->by_table) {
        add_moves_by_follow(machine, state, next, &moves);
    } else if (machine->reach == 1) {
        add_column(machine, state, next, &moves);
    } else {
        CellList row = row_of(machine, state);
        for (size_t i = 0; i < row.count; i++)
            if (agreement(machine, row.items[i].lookahead, (Ahead){{next}, 1}) > 0)
                add_cell(machine, &row.items[i], &moves);
    }
    VEC_PUSH(machine->arena, &machine->cell_moves, moves);
    return moves;
}

bool machine_loops(Machine *machine, LoopWatch *watch, Stack stack, SymbolId next, size_t time)
{
    StackTop top = stack_top(&machine->stacks, stack);
    if (top.state == NO_STATE)
        return false;
    uint32_t situation =
        machine->by_table ? (uint32_t)top.state : pebble_situation(machine->pebble, stack, next);
    return loop_watch_closes(watch, situation, top.depth, time);
}

Advance machine_advance(Machine *machine, Stack stack, Ahead ahead)
{
    Advance advance = {0};
    loop_watch_reset(&machine->watch);
    for (;;) {
        machine->effort++;
        Decision decision = machine_decide(machine, stack, ahead);
        advance.met_conflict |= decision.count > 1;
        if (decision.move < 0) {
            advance.shifted = decision.move == MOVE_SHIFT;
            advance.accepted = decision.move == MOVE_ACCEPT;
            advance.stack =
                advance.shifted ? stack_push(&machine->stacks, stack, ahead.terminals[0]) : stack;
            return advance;
        }
        stack = stack_reduce(&machine->stacks, stack, decision.move);
        if (machine_loops(machine, &machine->watch, stack, ahead.terminals[0], 0))
            return advance;
    }
}

size_t machine_distance(Machine *machine, Stack stack, size_t position, size_t most)
{
    for (size_t distance = 0; distance < most; distance++) {
        Advance advance =
            machine_advance(machine, stack, machine_ahead(machine, NO_SYMBOL, position + distance));
        if (!advance.shifted)
            return advance.accepted ? most : distance;
        stack = advance.stack;
    }
    return most;
}
