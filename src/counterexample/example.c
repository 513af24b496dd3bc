#include "pebblr/counterexample/example.h"

/* A safe tree (costs.h) that is larger would hide the conflict, so the smallest is used. */
enum { MOST_SAFE_NODES = 200 };

static bool is_in_table(Arena *scratch, const Trace *trace, size_t step, Move move)
{
    SymbolId next[MAX_LOOKAHEAD] = {trace_ahead(trace, step, 0)};
    size_t count = 1, depth = (size_t)method_lookahead(automaton_method(trace->automaton));
    for (; count < depth && next[count - 1] != trace->grammar->end_marker; count++)
        next[count] = trace_ahead(trace, step, count);
    LookaheadId lookahead = automaton_find_lookahead(trace->automaton, (SymbolList){next, count});
    StateId state = trace_state(trace, trace_step(trace, step)->top);
    TableCell cell = table_cell(scratch, trace->automaton, state, lookahead);
    for (size_t i = 0; i < cell.count; i++)
        if (move == MOVE_SHIFT
                ? cell.actions[i].kind == ACTION_SHIFT
                : cell.actions[i].kind == ACTION_REDUCE && cell.actions[i].target == move)
            return true;
    return false;
}

/* Whether the table lacks a move that is made before step `end`. */
static bool is_overruled(Arena *arena, const Counterexample *example, size_t end)
{
    const Trace *trace = example->trace;
    Arena *scratch = arena_child(arena);
    bool overruled = false;
    for (size_t step = 0; trace->grammar->level_count && step < end; step++)
        overruled |= step != example->step &&
                     !is_in_table(scratch, trace, step, trace_move(trace, step + 1));
    arena_destroy(scratch);
    return overruled;
}

static void make_move(Trace *trace, Move move)
{
    size_t step = trace_last_step(trace);
    NodeId below = trace_step(trace, step)->top;
    if (move == MOVE_SHIFT) {
        trace_shift(trace, automaton_goto(trace->automaton, trace_state(trace, below),
                                          trace_ahead(trace, step, 0)));
        return;
    }
    const Rule *rule = &trace->grammar->rules[move];
    for (int i = 0; i < rule->length; i++)
        below = trace->entries.items[below].below;
    trace_reduce(trace, move,
                 automaton_goto(trace->automaton, trace_state(trace, below), rule->lhs));
}

/* A tree for each symbol, all in one forest. */
static Tree prefix_trees(Arena *arena, CostTable *costs, SymbolList symbols, bool safely)
{
    Tree trees = {0};
    int32_t position = 0;
    for (size_t i = 0; i < symbols.count; i++) {
        bool safe = safely && costs_safe_trees(costs)->of[symbols.ids[i]].nodes <= MOST_SAFE_NODES;
        shortest_tree(arena, safe ? costs_safe_trees(costs) : costs_smallest_trees(costs),
                      symbols.ids[i], &trees, &position);
    }
    return trees;
}

static Counterexample *follow_path(Arena *arena, CostTable *costs, const SearchPath *path,
                                   int parser, bool safely)
{
    const Automaton *automaton = costs_automaton(costs);
    const Grammar *grammar = automaton_grammar(automaton);
    Tree prefix = prefix_trees(arena, costs, path->prefix, safely);
    VEC(SymbolId) sentence = {0};
    for (size_t i = 0; i < prefix.nodes.count; i++)
        if (prefix.nodes.items[i].rule == NO_RULE)
            VEC_PUSH(arena, &sentence, prefix.nodes.items[i].symbol);
    for (size_t i = 0; i < path->tokens.count; i++)
        if (path->tokens.ids[i] != grammar->end_marker || grammar->end_marker_written)
            VEC_PUSH(arena, &sentence, path->tokens.ids[i]);
    const Input *input =
        input_from_terminals(arena, grammar, (SymbolList){sentence.items, sentence.count});

    /* Children are made before their parents, so the nodes are in the order of the moves. */
    Trace *trace = trace_create(arena, grammar, input, automaton);
    for (size_t i = 0; i < prefix.nodes.count; i++) {
        RuleId rule = prefix.nodes.items[i].rule;
        make_move(trace, rule == NO_RULE ? MOVE_SHIFT : rule);
    }
    for (size_t i = 0; i < path->moves[parser].count; i++)
        make_move(trace, path->moves[parser].items[i]);
    trace_finish(trace, ENDING_ACCEPT);

    Counterexample *example = NEW(arena, Counterexample);
    *example = (Counterexample){.trace = trace, .step = prefix.nodes.count};
    return example;
}

const Counterexample *counterexample_from_path(Arena *arena, CostTable *costs,
                                               const SearchPath *path, int parser)
{
    /* The smallest trees may use a reduction that precedence has discarded. */
    Counterexample *example = follow_path(arena, costs, path, parser, false);
    if (is_overruled(arena, example, example->step))
        example = follow_path(arena, costs, path, parser, true);
    example->overruled = is_overruled(arena, example, trace_last_step(example->trace));
    return example;
}

const Counterexample *counterexample_for_action(Arena *arena, CostTable *costs,
                                                const TableCell *cell, Action action, size_t steps)
{
    SearchGoal goal = {.state = cell->state,
                       .lookahead = automaton_lookahead(costs_automaton(costs), cell->lookahead),
                       .actions = &action,
                       .action_count = 1,
                       .max_steps = steps};
    Arena *scratch = arena_child(arena);
    ExampleSearch *search = search_start(scratch, costs, &goal);
    const Counterexample *example = NULL;
    if (search_run(search, &(size_t){SIZE_MAX}) == SEARCH_FOUND) {
        SearchPath path = search_path(scratch, search);
        example = counterexample_from_path(arena, costs, &path, 0);
    }
    arena_destroy(scratch);
    return example;
}

SymbolList counterexample_sentence(Arena *arena, const Counterexample *example)
{
    return tree_yield(arena, &example->trace->tree, example->trace->root);
}

SymbolList counterexample_prefix(Arena *arena, const Counterexample *example)
{
    NodeList stack = trace_stack(arena, example->trace, example->step, SIZE_MAX);
    SymbolId *symbols = NEW_ARRAY(arena, SymbolId, stack.count);
    for (size_t i = 0; i < stack.count; i++)
        symbols[i] = trace_symbol(example->trace, stack.ids[i]);
    return (SymbolList){symbols, stack.count};
}

bool counterexamples_unify(const Counterexample *a, const Counterexample *b)
{
    if (a->trace->input->count != b->trace->input->count)
        return false;
    for (size_t i = 0; i < a->trace->input->count; i++)
        if (a->trace->input->tokens[i].terminal != b->trace->input->tokens[i].terminal)
            return false;
    return !trace_same_moves(a->trace, b->trace);
}

size_t counterexample_position(const Counterexample *example)
{
    return trace_step(example->trace, example->step)->position;
}

NodeId counterexample_node(const Counterexample *example)
{
    const Trace *trace = example->trace;
    return trace_step(trace, MIN(example->step + 1, trace_last_step(trace)))->top;
}
