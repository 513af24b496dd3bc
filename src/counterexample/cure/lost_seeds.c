/* Finds prefixes that lead into given cells, for the search for a lost sentence to start from. */
#include "pebblr/counterexample/cure/lost_sentence.h"

enum { MOST_ACTIONS = 4, MOST_CONTEXTS = 64, LARGEST_TREE = 2000 };
/* A search of more steps gets more seeds. */
enum { STEPS_PER_CELL = 800, STEPS_PER_TOKEN = 3 };

typedef struct {
    Arena *arena, *scratch;
    CostTable *costs;
    const Automaton *automaton;
    VEC(SymbolId) tokens;
} Seeder;

static void add_tokens(Seeder *seeder, SymbolList tokens)
{
    for (size_t i = 0; i < tokens.count; i++)
        VEC_PUSH(seeder->arena, &seeder->tokens, tokens.ids[i]);
}

static void end_seed(Seeder *seeder, const TableCell *cell)
{
    add_tokens(seeder, automaton_lookahead(seeder->automaton, cell->lookahead));
    VEC_PUSH(seeder->arena, &seeder->tokens, NO_SYMBOL);
}

static void seed_by_example(Seeder *seeder, const TableCell *cell, Action action)
{
    const Counterexample *example = counterexample_for_action(seeder->scratch, seeder->costs, cell,
                                                              action, QUICK_EXAMPLE_STEPS);
    if (!example)
        return;
    SymbolList sentence = counterexample_sentence(seeder->scratch, example);
    add_tokens(seeder, (SymbolList){sentence.ids, counterexample_position(example)});
    end_seed(seeder, cell);
}

static void add_yields(Seeder *seeder, SymbolList symbols)
{
    const Shortest *shortest = costs_smallest_trees(seeder->costs);
    for (size_t i = 0; i < symbols.count; i++) {
        const Smallest *size = &shortest->of[symbols.ids[i]];
        if (size->tokens + size->nodes > LARGEST_TREE)
            return;
        Tree tree = {0};
        NodeId root =
            shortest_tree(seeder->scratch, shortest, symbols.ids[i], &tree, &(int32_t){0});
        add_tokens(seeder, tree_yield(seeder->scratch, &tree, root));
    }
}

/* A stack: the cheapest prefix of a state, and then the symbols of `top`. */
typedef struct {
    StateId state;
    SymbolList top;
} StackContext;

typedef VEC(StackContext) StackContexts;

static SymbolList stack_of(Seeder *seeder, StackContext context)
{
    SymbolList below = costs_cheapest_prefix(seeder->scratch, seeder->costs, context.state);
    SymbolId *symbols = NEW_ARRAY(seeder->scratch, SymbolId, below.count + context.top.count);
    for (size_t i = 0; i < below.count + context.top.count; i++)
        symbols[i] = i < below.count ? below.ids[i] : context.top.ids[i - below.count];
    return (SymbolList){symbols, below.count + context.top.count};
}

/* Adds the stacks that differ from this one by a detour through another predecessor, at some state
 * of its cheapest prefix. Those nearest the top come first. */
static void add_detours(Seeder *seeder, StackContext context, SymbolList stack,
                        StackContexts *contexts)
{
    size_t depth = stack.count - context.top.count;
    StateId *states = NEW_ARRAY(seeder->scratch, StateId, depth + 1);
    for (size_t i = 0; i < depth; i++)
        states[i + 1] = automaton_goto(seeder->automaton, states[i], stack.ids[i]);
    for (; depth > 0; depth--) {
        const PredecessorList *predecessors = costs_predecessors(seeder->costs, states[depth]);
        SymbolList top = {stack.ids + depth - 1, stack.count - depth + 1};
        for (size_t i = 0; i < predecessors->count && contexts->count < MOST_CONTEXTS; i++)
            if (predecessors->items[i].state != states[depth - 1])
                VEC_PUSH(seeder->scratch, contexts,
                         (StackContext){predecessors->items[i].state, top});
    }
}

/* What a reduction leads to depends on what lies under it: `a < let x in b < c` may be lost where
 * `let x in b < c` is not. */
static void seed_by_contexts(Seeder *seeder, const TableCell *cell, size_t most_tokens)
{
    StackContexts contexts = {0};
    VEC_PUSH(seeder->scratch, &contexts, (StackContext){.state = cell->state});
    for (size_t i = 0; i < contexts.count && seeder->tokens.count < most_tokens; i++) {
        SymbolList stack = stack_of(seeder, contexts.items[i]);
        add_yields(seeder, stack);
        end_seed(seeder, cell);
        add_detours(seeder, contexts.items[i], stack, &contexts);
    }
}

/* An example is needed for each action that the accepting parser may take: any but Yacc's choice
 * for LOST_BY_DEFAULT, just that one for LOST_BY_CURE, and else any. */
static void seed_cell(Seeder *seeder, const TableCell *cell, LossKind kind, size_t most_tokens)
{
    size_t first = kind == LOST_BY_DEFAULT, end = kind == LOST_BY_CURE ? 1 : MOST_ACTIONS;
    for (size_t i = first; i < MIN(cell->count, end); i++)
        seed_by_example(seeder, cell, cell->actions[i]);
    seed_by_contexts(seeder, cell, most_tokens);
    arena_reset(seeder->scratch);
}

SymbolList loss_seeds(Arena *arena, const LossSearcher *searcher, const LossQuery *query)
{
    CostTable *costs = searcher->examples;
    size_t tokens = searcher->steps / STEPS_PER_TOKEN;
    Seeder seeder = {.arena = arena,
                     .scratch = arena_child(arena),
                     .costs = costs,
                     .automaton = costs_automaton(costs)};
    size_t count = MIN(query->cells.count, searcher->steps / STEPS_PER_CELL);
    for (size_t i = 0; i < count; i++)
        seed_cell(&seeder, &query->cells.items[i * query->cells.count / count], query->kind,
                  (i + 1) * tokens / count);
    arena_destroy(seeder.scratch);
    return (SymbolList){seeder.tokens.items, seeder.tokens.count};
}
