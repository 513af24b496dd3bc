#include "pebblr/parser/overruling.h"

/* A quick test that spares most steps the work. */
static bool could_be_settled(const Machine *machine, StateId state, SymbolId next)
{
    if (machine->grammar->level_count == 0 || state == NO_STATE)
        return false;
    RuleList rules = automaton_complete_rules(machine->automaton, state);
    for (size_t i = 0; i < rules.count; i++)
        if (grammar_settle(machine->grammar, rules.ids[i], next) != SETTLED_NOT)
            return automaton_goto(machine->automaton, state, next) != NO_STATE;
    return false;
}

static Overrulings losers_of_cell(Arena *arena, Machine *machine, Overruling at)
{
    Stack stack = run_step(machine->run, at.step)->top;
    TableCell cell = table_cell(arena, machine->automaton, run_state(machine->run, stack),
                                machine_column(machine, machine_ahead_at(machine, at.step)));
    Overrulings losers = {0};
    for (size_t i = 0; i < cell.loser_count; i++) {
        at.move = move_of_action(cell.losers[i].action);
        at.rule = cell.losers[i].rule;
        if (at.move < 0 || pebble_reduction_survives(machine->pebble, stack, at.move, at.terminal))
            VEC_PUSH(arena, &losers, at);
    }
    return losers;
}

static Overrulings losers_of_survivors(Arena *arena, Machine *machine, Overruling at)
{
    Moves survivors = {0};
    pebble_survivors(machine->pebble, run_step(machine->run, at.step)->top, at.terminal, arena,
                     &survivors);
    Moves kept = survivors;
    kept.items = arena_copy(arena, survivors.items, survivors.count, sizeof(Move));
    RuleId winner = moves_settle(machine->grammar, at.terminal, &kept);
    Overrulings losers = {0};
    for (size_t i = 0; i < survivors.count; i++) {
        at.move = survivors.items[i];
        if (moves_include(&kept, at.move))
            continue;
        bool by_itself = at.move >= 0 &&
                         (winner == NO_RULE ||
                          grammar_settle(machine->grammar, at.move, at.terminal) == SETTLED_SHIFT);
        at.rule = by_itself ? at.move : winner;
        VEC_PUSH(arena, &losers, at);
    }
    return losers;
}

Overrulings overrulings_at(Arena *arena, Machine *machine, size_t step)
{
    const Run *run = machine->run;
    Overruling at = {.step = step, .terminal = run_ahead(run, step, 0)};
    if (!could_be_settled(machine, run_state(run, run_step(run, step)->top), at.terminal))
        return (Overrulings){0};
    return (machine->by_table ? losers_of_cell : losers_of_survivors)(arena, machine, at);
}

int deciding_level(const Grammar *grammar, RuleId rule, SymbolId terminal)
{
    return MAX(grammar->rules[rule].precedence, grammar->symbols[terminal].precedence);
}

static Rulings find_rulings(Machine *machine)
{
    const Run *run = machine->run;
    Arena *scratch = arena_child(machine->arena);
    VEC(Ruling) rulings = {0};
    Interner pairs = {0};
    size_t end = run->wrong_step ? run->wrong_step - 1 : run_last_step(run);
    for (size_t step = 0; step < end; step++) {
        Overrulings losers = overrulings_at(scratch, machine, step);
        if (losers.count == 0)
            continue;
        Overruling loser = losers.items[0];
        arena_reset(scratch);
        if (run_move(run, step + 1) == NO_MOVE || run_step(run, step + 1)->by_default)
            continue;
        int32_t pair[] = {loser.rule, loser.terminal};
        bool added;
        int32_t index = intern_add(machine->arena, &pairs, pair, sizeof pair, &added);
        VEC_RESERVE(machine->arena, &rulings, (size_t)index + 1);
        if (added)
            VEC_PUSH(machine->arena, &rulings, (Ruling){.first = loser});
        rulings.items[index].count++;
    }
    arena_destroy(scratch);
    return (Rulings){rulings.items, rulings.count};
}

Rulings machine_rulings(Machine *machine)
{
    if (!machine->rulings) {
        Rulings rulings = machine->grammar->level_count > 0 ? find_rulings(machine) : (Rulings){0};
        machine->rulings = arena_copy(machine->arena, &rulings, 1, sizeof rulings);
    }
    return *machine->rulings;
}
