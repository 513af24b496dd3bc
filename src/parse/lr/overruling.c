#include "pebblr/parse/lr/overruling.h"

#include <assert.h>

/* A quick test that spares most steps the work. */
static bool precedence_may_decide(const MoveDecider *decider, StateId state, SymbolId next)
{
    if (decider->grammar->level_count == 0 || state == NO_STATE)
        return false;
    RuleList rules = automaton_complete_rules(decider->automaton, state);
    for (size_t i = 0; i < rules.count; i++)
        if (grammar_resolve(decider->grammar, rules.ids[i], next) != RESOLVED_NOT)
            return automaton_goto(decider->automaton, state, next) != NO_STATE;
    return false;
}

static Overrulings overruled_in_cell(Arena *arena, MoveDecider *decider, Overruling at)
{
    Stack stack = trace_step(decider->trace, at.step)->top;
    TableCell cell = table_cell(arena, decider->automaton, trace_state(decider->trace, stack),
                                decider_column(decider, decider_ahead_at(decider, at.step)));
    Overrulings discarded = {0};
    for (size_t i = 0; i < cell.discarded_count; i++) {
        at.move = move_of_action(cell.discarded[i].action);
        at.rule = cell.discarded[i].rule;
        if (at.move < 0 || pebble_reduction_survives(decider->pebble, stack, at.move, at.terminal))
            VEC_PUSH(arena, &discarded, at);
    }
    return discarded;
}

static Overrulings overruled_survivors(Arena *arena, MoveDecider *decider, Overruling at)
{
    Moves survivors = {0};
    pebble_survivors(decider->pebble, trace_step(decider->trace, at.step)->top, at.terminal, arena,
                     &survivors);
    Moves kept = survivors;
    kept.items = arena_copy(arena, survivors.items, survivors.count, sizeof(Move));
    RuleId winner = moves_resolve(decider->grammar, at.terminal, &kept);
    Overrulings discarded = {0};
    for (size_t i = 0; i < survivors.count; i++) {
        at.move = survivors.items[i];
        if (moves_include(&kept, at.move))
            continue;
        bool by_itself =
            at.move >= 0 && (winner == NO_RULE || grammar_resolve(decider->grammar, at.move,
                                                                  at.terminal) == RESOLVED_SHIFT);
        at.rule = by_itself ? at.move : winner;
        VEC_PUSH(arena, &discarded, at);
    }
    return discarded;
}

Overrulings overrulings_at(Arena *arena, MoveDecider *decider, size_t step)
{
    const Trace *trace = decider->trace;
    Overruling at = {.step = step, .terminal = trace_ahead(trace, step, 0)};
    if (!precedence_may_decide(decider, trace_state(trace, trace_step(trace, step)->top),
                               at.terminal))
        return (Overrulings){0};
    return (decider->by_table ? overruled_in_cell : overruled_survivors)(arena, decider, at);
}

static Rulings find_rulings(MoveDecider *decider)
{
    const Trace *trace = decider->trace;
    Arena *scratch = arena_child(decider->arena);
    VEC(Ruling) rulings = {0};
    Interner pairs = {0};
    size_t end = trace->wrong_step ? trace->wrong_step - 1 : trace_last_step(trace);
    for (size_t step = 0; step < end; step++) {
        Overrulings discarded = overrulings_at(scratch, decider, step);
        if (discarded.count == 0)
            continue;
        Overruling first = discarded.items[0];
        arena_reset(scratch);
        if (trace_move(trace, step + 1) == NO_MOVE || trace_step(trace, step + 1)->by_default)
            continue;
        int32_t pair[] = {first.rule, first.terminal};
        bool added;
        int32_t index = intern_add(decider->arena, &pairs, pair, sizeof pair, &added);
        VEC_RESERVE(decider->arena, &rulings, (size_t)index + 1);
        if (added)
            VEC_PUSH(decider->arena, &rulings, (Ruling){.first = first});
        assert(rulings.count == pairs.keys.count);
        rulings.items[index].count++;
    }
    arena_destroy(scratch);
    return (Rulings){rulings.items, rulings.count};
}

Rulings decider_rulings(MoveDecider *decider)
{
    if (!decider->rulings) {
        Rulings rulings = decider->grammar->level_count > 0 ? find_rulings(decider) : (Rulings){0};
        decider->rulings = arena_copy(decider->arena, &rulings, 1, sizeof rulings);
    }
    return *decider->rulings;
}
