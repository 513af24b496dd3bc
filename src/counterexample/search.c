#include "pebblr/counterexample/search.h"

#include "counterexample/search_private.h"

#include <assert.h>

/* A sentence that costs more is no use as an example. */
enum { MOST_COST = 60000 * TOKEN_COST };

/* The steps that an attempt to finish gets. It needs a limit because precedence can make a dead end
 * of a stack. */
enum { STEPS_TO_FINISH = 2000, STEPS_PER_COST = 16 };

enum { MOST_UNIT_REDUCTIONS = 16, TERMINALS_PER_STEP = 8 };

static size_t steps_taken(const ExampleSearch *search)
{
    return search->steps + search->suffixes.pushes;
}

/* Whether two parsers have come to the same stack, and have read the goal's lookahead. */
static bool have_merged(const ExampleSearch *search, const SearchConfig *config)
{
    return search->goal.action_count > 1 && search->goal.tokens_wanted == 0 &&
           config->stacks[1] == NO_SUFFIX && (size_t)config->read >= search->goal.lookahead.count;
}

static int32_t intern_new_set(ExampleSearch *search)
{
    return intern_add(search->arena, &search->terminal_sets, search->new_set.words,
                      search->new_set.word_count * sizeof(uint64_t), NULL);
}

static int32_t set_of_one(ExampleSearch *search, SymbolId terminal)
{
    for (uint32_t i = 0; i < search->new_set.word_count; i++)
        search->new_set.words[i] = 0;
    bitset_insert(search->arena, &search->new_set, terminal);
    return intern_new_set(search);
}

static BitSet set_numbered(const ExampleSearch *search, int32_t number)
{
    return (BitSet){(uint64_t *)search->terminal_sets.keys.items[number].bytes, 0,
                    search->new_set.word_count};
}

/* The allowed terminals on which the move is made, or NO_TERMINAL if there are none. */
static int32_t intersect(ExampleSearch *search, int32_t allowed, const MoveLookaheads *lookaheads)
{
    const BitSet *on = search->goal.ignore_precedence ? &lookaheads->without_precedence
                                                      : &lookaheads->with_precedence;
    const uint64_t *before = set_numbered(search, allowed).words;
    uint64_t kept = 0, lost = 0;
    for (uint32_t i = 0; i < search->new_set.word_count; i++) {
        kept |= search->new_set.words[i] = before[i] & on->words[i];
        lost |= before[i] & ~on->words[i];
    }
    return !kept ? NO_TERMINAL : !lost ? allowed : intern_new_set(search);
}

/* The goal's lookahead fixes the first tokens, and the later ones are free. */
static int32_t allowed_after(ExampleSearch *search, size_t read)
{
    SymbolList lookahead = search->goal.lookahead;
    return read < lookahead.count ? set_of_one(search, lookahead.ids[read]) : ANY_TERMINAL;
}

/* The h of A*. Both parsers must finish the same sentence, so the dearer of them counts. */
static Cost heuristic(const ExampleSearch *search, const SearchConfig *config)
{
    Cost most = 0;
    for (int parser = 0; parser < 2; parser++) {
        if (config->stacks[parser] < 0)
            continue;
        const StackSuffix *top = top_of(search, config->stacks[parser]);
        Cost cost = config->reducing != NO_RULE && parser == config->turn
                        ? costs_finish_by_rule(search->costs, &top->finish, config->reducing)
                        : top->finish.to_finish;
        /* Empty trees pile up without end at almost no cost, so each cycle is charged a token. */
        most = MAX(most, cost_sum(cost, (Cost)top->nullable_cycles * TOKEN_COST));
    }
    return most;
}

/* Among nodes of the same total, the one that is nearest its end goes first. */
static void enqueue(ExampleSearch *search, int32_t number, Cost ahead)
{
    const SearchNode *node = &search->nodes.items[number];
    heap_push(search->arena, node->config.attempt ? &search->finishing : &search->open,
              (uint64_t)(node->spent + ahead) << 32 | ahead, number);
}

/* Adds a child of `parent`, unless its configuration has been reached as cheaply before. */
static void add_node(ExampleSearch *search, int32_t parent, SearchConfig config, SearchEdge edge,
                     Cost cost)
{
    search->steps++;
    Cost spent = cost_sum(parent == NO_SEARCH_NODE ? 0 : search->nodes.items[parent].spent, cost);
    Cost ahead = heuristic(search, &config);
    if (search->goal.tokens_wanted == 0 && spent + ahead > MOST_COST) {
        search->incomplete = true;
        return;
    }
    int32_t node = (int32_t)search->nodes.count;
    bool added;
    int32_t known = intern_add(search->arena, &search->configs, &config, sizeof config, &added);
    if (added) {
        assert((size_t)known == search->best.count);
        VEC_PUSH(search->arena, &search->best, node);
    } else {
        SearchNode *earlier = &search->nodes.items[search->best.items[known]];
        if (earlier->done || earlier->predecessors_tried > 0 || earlier->spent <= spent)
            return;
        earlier->done = true;
        search->best.items[known] = node;
    }
    VEC_PUSH(search->arena, &search->nodes,
             (SearchNode){.config = config, .parent = parent, .edge = edge, .spent = spent});
    enqueue(search, node, ahead);
}

/* Tries one more of the states that can stand under the known part of the stacks. There may be a
 * thousand, so the node goes back into the queue at the price of the next one. */
static void extend_prefix(ExampleSearch *search, int32_t from)
{
    SearchNode *node = &search->nodes.items[from];
    SearchConfig config = node->config;
    StateId lowest = top_of(search, config.stacks[config.turn])->lowest;
    const PredecessorList *predecessors = costs_predecessors(search->costs, lowest);
    StateId state = predecessors->items[node->predecessors_tried++].state;
    node->done = node->predecessors_tried == predecessors->count;
    if (!node->done)
        enqueue(search, from,
                cost_sum(heuristic(search, &config),
                         predecessors->items[node->predecessors_tried].detour));

    SymbolId symbol = automaton_entry_symbol(search->automaton, lowest);
    if (!search->goal.ignore_precedence && costs_shift_is_discarded(search->costs, state, symbol))
        return;
    for (int parser = 0; parser < 2; parser++)
        if (config.stacks[parser] >= 0 && (parser == config.turn || !search->goal.separate_stacks))
            config.stacks[parser] =
                suffixes_extend(&search->suffixes, config.stacks[parser], state);
    add_node(search, from, config, (SearchEdge){EDGE_EXTEND_PREFIX, symbol},
             costs_of_symbol(search->costs, symbol));
}

static bool needs_more_stack(const ExampleSearch *search, const SearchConfig *config)
{
    return top_of(search, config->stacks[config->turn])->height <
           search->grammar->rules[config->reducing].length;
}

static void reduce(ExampleSearch *search, int32_t from, SearchConfig config, RuleId number)
{
    config.reducing = number;
    if (needs_more_stack(search, &config)) {
        add_node(search, from, config, (SearchEdge){EDGE_NO_MOVE, 0}, 0);
        return;
    }
    config.stacks[config.turn] =
        suffixes_reduce(&search->suffixes, config.stacks[config.turn], search->automaton, number);
    config.reducing = NO_RULE;
    add_node(search, from, config, (SearchEdge){EDGE_REDUCE, number}, NODE_COST);
}

static void shift(ExampleSearch *search, int32_t from, SearchConfig config, SymbolId terminal)
{
    for (int parser = 0; parser < 2; parser++) {
        SuffixId stack = config.stacks[parser];
        if (stack < 0)
            continue;
        StateId state = top_of(search, stack)->finish.state;
        config.stacks[parser] = suffixes_push(&search->suffixes, stack,
                                              automaton_goto(search->automaton, state, terminal));
    }
    if (config.stacks[0] == config.stacks[1])
        config.stacks[1] = NO_SUFFIX;
    config.turn = 0;
    config.read =
        (int16_t)(terminal == search->grammar->end_marker ? MAX_LOOKAHEAD
                                                          : MIN(config.read + 1, MAX_LOOKAHEAD));
    config.allowed =
        config.stacks[0] == STACK_ACCEPTED ? NO_TERMINAL : allowed_after(search, config.read);
    Cost cost = config.stacks[0] == STACK_ACCEPTED ? 0 : costs_of_symbol(search->costs, terminal);
    add_node(search, from, config, (SearchEdge){EDGE_SHIFT, terminal}, cost);
}

/* Whether the terminal is at once reduced to the same nonterminals as one that was shifted earlier
 * in this round. Of hundreds of keywords that all become an identifier, one is enough. */
static bool is_redundant_shift(ExampleSearch *search, const SearchConfig *config, SymbolId terminal)
{
    SymbolId becomes[2] = {NO_SYMBOL, NO_SYMBOL};
    for (int parser = 0; parser < 2 && config->stacks[parser] != NO_SUFFIX; parser++) {
        if (config->stacks[parser] == STACK_ACCEPTED || terminal == search->grammar->error_token)
            return false;
        StateId state = top_of(search, config->stacks[parser])->finish.state;
        becomes[parser] =
            costs_unit_reduction(search->costs, automaton_goto(search->automaton, state, terminal));
        if (becomes[parser] == NO_SYMBOL || terminal == search->grammar->end_marker)
            return false;
    }
    for (size_t i = 0; i < search->unit_reductions.count; i++)
        if (search->unit_reductions.items[i].from == becomes[0] &&
            search->unit_reductions.items[i].to == becomes[1])
            return true;
    if (search->unit_reductions.count < MOST_UNIT_REDUCTIONS)
        VEC_PUSH(search->arena, &search->unit_reductions, (Pair){becomes[0], becomes[1]});
    return false;
}

/* The parser whose turn it is reduces no further. Either the second takes its turn, beginning with
 * its action from the goal if it still owes that, or both shift each allowed terminal. */
static void end_turn(ExampleSearch *search, int32_t from, SearchConfig config)
{
    if (config.turn == 0 && config.stacks[1] != NO_SUFFIX) {
        int32_t pending_action = config.pending_action;
        config.turn = 1;
        config.pending_action = ACTION_TAKEN;
        if (pending_action == ACTION_TAKEN ||
            search->goal.actions[pending_action].kind != ACTION_SHIFT) {
            config.reducing = pending_action == ACTION_TAKEN
                                  ? NO_RULE
                                  : action_rule(search->goal.actions[pending_action]);
            add_node(search, from, config, (SearchEdge){EDGE_NO_MOVE, 0}, 0);
            return;
        }
    }
    BitSet allowed = set_numbered(search, config.allowed);
    search->unit_reductions.count = 0;
    search->steps += bitset_count(&allowed) / TERMINALS_PER_STEP;
    BITSET_EACH (terminal, &allowed)
        if (!is_redundant_shift(search, &config, terminal))
            shift(search, from, config, terminal);
}

/* Adds a child for each move that the parser whose turn it is can make. */
static void expand(ExampleSearch *search, int32_t node)
{
    SearchConfig config = search->nodes.items[node].config;
    if (!config.attempt && have_merged(search, &config)) {
        config.attempt = ++search->attempts;
        search->deadline = steps_taken(search) + STEPS_TO_FINISH +
                           (size_t)MIN(heuristic(search, &config), MOST_COST) * STEPS_PER_COST;
    }
    if (config.reducing != NO_RULE) {
        if (needs_more_stack(search, &config))
            extend_prefix(search, node);
        else
            reduce(search, node, config, config.reducing);
        return;
    }
    if (config.stacks[config.turn] == STACK_ACCEPTED) {
        config.allowed = set_of_one(search, search->grammar->end_marker);
        end_turn(search, node, config);
        return;
    }
    StateId state = top_of(search, config.stacks[config.turn])->finish.state;
    const StateMoves *moves = costs_moves(search->costs, state);
    SearchConfig next = config;
    next.allowed = intersect(search, config.allowed, &moves->shifts);
    if (next.allowed != NO_TERMINAL)
        end_turn(search, node, next);
    for (size_t i = 0; i < moves->reductions.count; i++) {
        next.allowed = intersect(search, config.allowed, &moves->reductions.items[i].on);
        if (next.allowed != NO_TERMINAL)
            reduce(search, node, next, moves->reductions.items[i].rule);
    }
}

/* Also remembers the node if it has read the most tokens so far. */
static bool is_goal(ExampleSearch *search, int32_t number)
{
    const SearchNode *node = &search->nodes.items[number];
    if (node->edge.kind != EDGE_SHIFT)
        return false;
    int most_read =
        search->longest == NO_SEARCH_NODE ? 0 : search->nodes.items[search->longest].config.read;
    if (node->config.read > most_read)
        search->longest = number;
    if (search->goal.tokens_wanted > 0)
        return (size_t)node->config.read >= search->goal.tokens_wanted;
    return node->config.stacks[0] == STACK_ACCEPTED;
}

SearchStatus search_run(ExampleSearch *search, size_t *steps)
{
    while (*steps > 0) {
        if (search->finishing.count > 0 && steps_taken(search) > search->deadline) {
            search->finishing.count = 0;
            search->incomplete = true;
        }
        bool finishing = search->finishing.count > 0;
        if (!finishing && search->open.count == 0)
            return search->incomplete ? SEARCH_GAVE_UP : SEARCH_EXHAUSTED;
        if (!finishing && steps_taken(search) > search->goal.max_steps)
            return SEARCH_GAVE_UP;
        int32_t node = heap_pop(finishing ? &search->finishing : &search->open).value;
        if (search->nodes.items[node].done)
            continue;
        search->nodes.items[node].done = true;
        if (is_goal(search, node)) {
            /* If the search is run on, it leaves out the other endings of this attempt. */
            search->found = node;
            search->finishing.count = 0;
            search->incomplete = true;
            return SEARCH_FOUND;
        }
        size_t before = steps_taken(search);
        expand(search, node);
        *steps -= MIN(steps_taken(search) - before, *steps);
    }
    return SEARCH_RUNNING;
}

/* One node for a single action, or one for each pair. Of a pair, the first parser takes the later
 * action, which is never a shift. A cell of very many actions gets only its first pairs. */
static void add_start_nodes(ExampleSearch *search, SuffixId stack, Cost cost)
{
    const SearchGoal *goal = &search->goal;
    SearchConfig config = {.stacks = {stack, NO_SUFFIX},
                           .allowed = allowed_after(search, 0),
                           .reducing = NO_RULE,
                           .pending_action = ACTION_TAKEN};
    if (goal->action_count == 1 && goal->actions[0].kind == ACTION_SHIFT) {
        VEC_PUSH(search->arena, &search->nodes,
                 (SearchNode){.config = config,
                              .parent = NO_SEARCH_NODE,
                              .edge = {EDGE_START, 0},
                              .spent = cost,
                              .done = true});
        end_turn(search, 0, config);
    } else if (goal->action_count == 1) {
        config.reducing = action_rule(goal->actions[0]);
        add_node(search, NO_SEARCH_NODE, config, (SearchEdge){EDGE_START, 0}, cost);
    }
    config.stacks[1] = stack;
    for (int32_t first = 1; (size_t)first < goal->action_count; first++) {
        config.reducing = action_rule(goal->actions[first]);
        for (config.pending_action = 0; config.pending_action < first; config.pending_action++)
            add_node(search, NO_SEARCH_NODE, config, (SearchEdge){EDGE_START, first}, cost);
        if (steps_taken(search) > goal->max_steps / 4) {
            search->incomplete |= (size_t)first + 1 < goal->action_count;
            break;
        }
    }
}

ExampleSearch *search_start(Arena *arena, CostTable *costs, const SearchGoal *goal)
{
    const Automaton *automaton = costs_automaton(costs);
    const Grammar *grammar = automaton_grammar(automaton);
    ExampleSearch *search = NEW(arena, ExampleSearch);
    *search = (ExampleSearch){
        .arena = arena,
        .costs = costs,
        .automaton = automaton,
        .grammar = grammar,
        .goal = *goal,
        .suffixes = {.arena = arena, .costs = costs},
        .new_set = bitset_with_room(arena, (size_t)grammar->terminal_count),
        .longest = NO_SEARCH_NODE,
    };
    for (SymbolId terminal = 0; terminal < grammar->terminal_count; terminal++)
        bitset_insert(arena, &search->new_set, terminal);
    intern_new_set(search); /* the first set, ANY_TERMINAL */

    StateId state = goal->prefix.count ? START_STATE : goal->state;
    SuffixId stack = suffixes_push(&search->suffixes, NO_SUFFIX, state);
    Cost cost = 0;
    for (size_t i = 0; i < goal->prefix.count; i++) {
        state = automaton_goto(automaton, state, goal->prefix.ids[i]);
        stack = suffixes_push(&search->suffixes, stack, state);
        cost = cost_sum(cost, costs_of_symbol(costs, goal->prefix.ids[i]));
    }
    add_start_nodes(search, stack, cost);
    return search;
}
