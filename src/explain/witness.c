#include "pebblr/explain/witness.h"

enum { MOST_SAFE_NODES = 200 };

static bool is_in_table(Arena *scratch, const Run *run, size_t step, Move move)
{
    SymbolId next[DEEPEST_LOOKAHEAD] = {run_ahead(run, step, 0)};
    size_t count = 1, depth = (size_t)method_lookahead(automaton_method(run->automaton));
    for (; count < depth && next[count - 1] != run->grammar->end_marker; count++)
        next[count] = run_ahead(run, step, count);
    LookaheadId lookahead = automaton_find_lookahead(run->automaton, (SymbolList){next, count});
    StateId state = run_state(run, run_step(run, step)->top);
    TableCell cell = table_cell(scratch, run->automaton, state, lookahead);
    for (size_t i = 0; i < cell.count; i++)
        if (move == MOVE_SHIFT
                ? cell.actions[i].kind == ACTION_SHIFT
                : cell.actions[i].kind == ACTION_REDUCE && cell.actions[i].target == move)
            return true;
    return false;
}

/* Whether the table lacks a move that is made before step `end`. */
static bool is_overruled(Arena *arena, const Witness *witness, size_t end)
{
    const Run *run = witness->run;
    Arena *scratch = arena_child(arena);
    bool overruled = false;
    for (size_t step = 0; run->grammar->level_count && step < end; step++)
        overruled |=
            step != witness->step && !is_in_table(scratch, run, step, run_move(run, step + 1));
    arena_destroy(scratch);
    return overruled;
}

static void make_move(Run *run, Move move)
{
    size_t step = run_last_step(run);
    NodeId below = run_step(run, step)->top;
    if (move == MOVE_SHIFT) {
        run_shift(run,
                  automaton_goto(run->automaton, run_state(run, below), run_ahead(run, step, 0)));
        return;
    }
    const Rule *rule = &run->grammar->rules[move];
    for (int i = 0; i < rule->length; i++)
        below = run->entries.items[below].below;
    run_reduce(run, move, automaton_goto(run->automaton, run_state(run, below), rule->lhs));
}

static Tree plant_prefix(Arena *arena, Atlas *atlas, SymbolList symbols, bool safely)
{
    Tree trees = {0};
    int32_t position = 0;
    for (size_t i = 0; i < symbols.count; i++) {
        bool safe = safely && atlas_safest(atlas)->of[symbols.ids[i]].nodes <= MOST_SAFE_NODES;
        shortest_tree(arena, safe ? atlas_safest(atlas) : atlas_shortest(atlas), symbols.ids[i],
                      &trees, &position);
    }
    return trees;
}

static Witness *follow_trail(Arena *arena, Atlas *atlas, const Trail *trail, int parser,
                             bool safely)
{
    const Automaton *automaton = atlas_automaton(atlas);
    const Grammar *grammar = automaton_grammar(automaton);
    Tree prefix = plant_prefix(arena, atlas, trail->prefix, safely);
    VEC(SymbolId) sentence = {0};
    for (size_t i = 0; i < prefix.nodes.count; i++)
        if (prefix.nodes.items[i].rule == NO_RULE)
            VEC_PUSH(arena, &sentence, prefix.nodes.items[i].symbol);
    for (size_t i = 0; i < trail->tokens.count; i++)
        if (trail->tokens.ids[i] != grammar->end_marker || grammar->end_marker_written)
            VEC_PUSH(arena, &sentence, trail->tokens.ids[i]);
    const Input *input =
        input_from_terminals(arena, grammar, (SymbolList){sentence.items, sentence.count});

    /* Children are made before their parents, so the nodes are in the order of the moves. */
    Run *run = run_create(arena, grammar, input, automaton);
    for (size_t i = 0; i < prefix.nodes.count; i++) {
        RuleId rule = prefix.nodes.items[i].rule;
        make_move(run, rule == NO_RULE ? MOVE_SHIFT : rule);
    }
    for (size_t i = 0; i < trail->moves[parser].count; i++)
        make_move(run, trail->moves[parser].items[i]);
    run_finish(run, ENDING_ACCEPT);

    Witness *witness = NEW(arena, Witness);
    *witness = (Witness){.run = run, .step = prefix.nodes.count};
    return witness;
}

const Witness *witness_from_trail(Arena *arena, Atlas *atlas, const Trail *trail, int parser)
{
    Witness *witness = follow_trail(arena, atlas, trail, parser, false);
    if (is_overruled(arena, witness, witness->step))
        witness = follow_trail(arena, atlas, trail, parser, true);
    witness->overruled = is_overruled(arena, witness, run_last_step(witness->run));
    return witness;
}

const Witness *witness_for_action(Arena *arena, Atlas *atlas, const TableCell *cell, Action action,
                                  size_t steps)
{
    Quest quest = {.state = cell->state,
                   .lookahead = automaton_lookahead(atlas_automaton(atlas), cell->lookahead),
                   .actions = &action,
                   .action_count = 1,
                   .max_steps = steps};
    Arena *scratch = arena_child(arena);
    Twins *search = twins_start(scratch, atlas, &quest);
    const Witness *witness = NULL;
    if (twins_run(search, &(size_t){SIZE_MAX}) == SEARCH_FOUND) {
        Trail trail = twins_trail(scratch, search);
        witness = witness_from_trail(arena, atlas, &trail, 0);
    }
    arena_destroy(scratch);
    return witness;
}

SymbolList witness_sentence(Arena *arena, const Witness *witness)
{
    return tree_yield(arena, &witness->run->tree, witness->run->root);
}

SymbolList witness_prefix(Arena *arena, const Witness *witness)
{
    NodeList stack = run_stack(arena, witness->run, witness->step, SIZE_MAX);
    SymbolId *symbols = NEW_ARRAY(arena, SymbolId, stack.count);
    for (size_t i = 0; i < stack.count; i++)
        symbols[i] = run_symbol(witness->run, stack.ids[i]);
    return (SymbolList){symbols, stack.count};
}

bool witnesses_are_twins(const Witness *a, const Witness *b)
{
    if (a->run->input->count != b->run->input->count)
        return false;
    for (size_t i = 0; i < a->run->input->count; i++)
        if (a->run->input->tokens[i].terminal != b->run->input->tokens[i].terminal)
            return false;
    return !run_same_moves(a->run, b->run);
}

size_t witness_position(const Witness *witness)
{
    return run_step(witness->run, witness->step)->position;
}

NodeId witness_node(const Witness *witness)
{
    const Run *run = witness->run;
    return run_step(run, MIN(witness->step + 1, run_last_step(run)))->top;
}
