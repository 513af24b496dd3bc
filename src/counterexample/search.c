#include "counterexample/search_private.h"

/* A sentence that costs more is no use as an example. */
enum { MOST_COST = 60000 * TOKEN_COST };

/* What an attempt to finish may take, unless precedence has made a dead end of it. */
enum { STEPS_TO_FINISH = 2000, STEPS_PER_COST = 16 };

enum { MOST_RENAMINGS = 16, TERMINALS_PER_STEP = 8 };

static size_t steps_taken(const UnifyingSearch *twins)
{
    return twins->offers + twins->tops.pushes;
}

static bool have_merged(const UnifyingSearch *twins, const SearchPosition *at)
{
    return twins->goal.action_count > 1 && twins->goal.depth == 0 && at->stacks[1] == NO_SUFFIX &&
           (size_t)at->read >= twins->goal.lookahead.count;
}

static int32_t number_meeting(UnifyingSearch *twins)
{
    return intern_add(twins->arena, &twins->sets, twins->meeting.words,
                      twins->meeting.word_count * sizeof(uint64_t), NULL);
}

static int32_t only(UnifyingSearch *twins, SymbolId terminal)
{
    for (uint32_t i = 0; i < twins->meeting.word_count; i++)
        twins->meeting.words[i] = 0;
    bitset_insert(twins->arena, &twins->meeting, terminal);
    return number_meeting(twins);
}

static BitSet set_numbered(const UnifyingSearch *twins, int32_t number)
{
    return (BitSet){(uint64_t *)twins->sets.keys.items[number].bytes, 0, twins->meeting.word_count};
}

/* The allowed terminals on which the move is made, or -1 if there are none. */
static int32_t narrowed(UnifyingSearch *twins, int32_t allowed, const Triggers *triggers)
{
    const BitSet *on = twins->goal.ignore_precedence ? &triggers->ignoring : &triggers->obeying;
    const uint64_t *before = set_numbered(twins, allowed).words;
    uint64_t kept = 0, lost = 0;
    for (uint32_t i = 0; i < twins->meeting.word_count; i++) {
        kept |= twins->meeting.words[i] = before[i] & on->words[i];
        lost |= before[i] & ~on->words[i];
    }
    return !kept ? -1 : !lost ? allowed : number_meeting(twins);
}

static int32_t allowed_after(UnifyingSearch *twins, size_t read)
{
    SymbolList lookahead = twins->goal.lookahead;
    return read < lookahead.count ? only(twins, lookahead.ids[read]) : ANY_TERMINAL;
}

static Cost cost_ahead(const UnifyingSearch *twins, const SearchPosition *at)
{
    Cost most = 0;
    for (int parser = 0; parser < 2; parser++) {
        if (at->stacks[parser] < 0)
            continue;
        const StackSuffix *top = top_of(twins, at->stacks[parser]);
        Cost cost = at->reducing != NO_RULE && parser == at->turn
                        ? costs_finish_by_rule(twins->costs, &top->finish, at->reducing)
                        : top->finish.to_finish;
        /* Empty trees pile up without end at almost no cost, so a lap is charged as a token. */
        most = MAX(most, cost_sum(cost, (Cost)top->empty_laps * TOKEN_COST));
    }
    return most;
}

static void enqueue(UnifyingSearch *twins, int32_t number, Cost ahead)
{
    const SearchNode *trial = &twins->trials.items[number];
    heap_push(twins->arena, trial->at.attempt ? &twins->finishing : &twins->open,
              (uint64_t)(trial->spent + ahead) << 32 | ahead, number);
}

static void offer(UnifyingSearch *twins, int32_t parent, SearchPosition at, SearchEdge edge,
                  Cost cost)
{
    twins->offers++;
    Cost spent = cost_sum(parent == NO_SEARCH_NODE ? 0 : twins->trials.items[parent].spent, cost);
    Cost ahead = cost_ahead(twins, &at);
    if (twins->goal.depth == 0 && spent + ahead > MOST_COST) {
        twins->incomplete = true;
        return;
    }
    int32_t trial = (int32_t)twins->trials.count;
    bool added;
    int32_t position = intern_add(twins->arena, &twins->positions, &at, sizeof at, &added);
    if (added) {
        VEC_PUSH(twins->arena, &twins->best, trial);
    } else {
        SearchNode *rival = &twins->trials.items[twins->best.items[position]];
        if (rival->done || rival->approaches_tried > 0 || rival->spent <= spent)
            return;
        rival->done = true;
        twins->best.items[position] = trial;
    }
    VEC_PUSH(twins->arena, &twins->trials, (SearchNode){at, parent, edge, spent});
    enqueue(twins, trial, ahead);
}

/* Tries one more of the states that can stand under the known part of the stacks. There may be a
 * thousand, so the trial goes back into the queue with the others. */
static void underlay(UnifyingSearch *twins, int32_t from)
{
    SearchNode *trial = &twins->trials.items[from];
    SearchPosition at = trial->at;
    StateId lowest = top_of(twins, at.stacks[at.turn])->lowest;
    const Approaches *approaches = costs_approaches(twins->costs, lowest);
    StateId state = approaches->items[trial->approaches_tried++].state;
    trial->done = trial->approaches_tried == approaches->count;
    if (!trial->done)
        enqueue(
            twins, from,
            cost_sum(cost_ahead(twins, &at), approaches->items[trial->approaches_tried].detour));

    SymbolId symbol = automaton_entry_symbol(twins->automaton, lowest);
    if (!twins->goal.ignore_precedence && grammar_is_terminal(twins->grammar, symbol) &&
        grammar_may_resolve(twins->grammar, twins->grammar->symbols[symbol].precedence) &&
        !bitset_has(&costs_moves(twins->costs, state)->shifts.obeying, symbol))
        return;
    for (int parser = 0; parser < 2; parser++)
        if (at.stacks[parser] >= 0 && (parser == at.turn || !twins->goal.apart))
            at.stacks[parser] = suffixes_extend(&twins->tops, at.stacks[parser], state);
    offer(twins, from, at, (SearchEdge){EDGE_EXTEND_PREFIX, symbol},
          costs_of_symbol(twins->costs, symbol));
}

static bool lacks_stack(const UnifyingSearch *twins, const SearchPosition *at)
{
    return top_of(twins, at->stacks[at->turn])->height < twins->grammar->rules[at->reducing].length;
}

static void reduce(UnifyingSearch *twins, int32_t from, SearchPosition at, RuleId number)
{
    at.reducing = number;
    if (lacks_stack(twins, &at)) {
        offer(twins, from, at, (SearchEdge){EDGE_PASS, 0}, 0);
        return;
    }
    at.stacks[at.turn] =
        suffixes_reduce(&twins->tops, at.stacks[at.turn], twins->automaton, number);
    at.reducing = NO_RULE;
    offer(twins, from, at, (SearchEdge){EDGE_REDUCE, number}, NODE_COST);
}

static void shift(UnifyingSearch *twins, int32_t from, SearchPosition at, SymbolId terminal)
{
    for (int parser = 0; parser < 2; parser++) {
        SuffixId stack = at.stacks[parser];
        if (stack < 0)
            continue;
        StateId state = top_of(twins, stack)->finish.state;
        at.stacks[parser] =
            suffixes_push(&twins->tops, stack, automaton_goto(twins->automaton, state, terminal));
    }
    if (at.stacks[0] == at.stacks[1])
        at.stacks[1] = NO_SUFFIX;
    at.turn = 0;
    at.read = (int16_t)(terminal == twins->grammar->end_marker ? MAX_LOOKAHEAD
                                                               : MIN(at.read + 1, MAX_LOOKAHEAD));
    at.allowed = at.stacks[0] == STACK_ACCEPTED ? NO_TERMINAL : allowed_after(twins, at.read);
    Cost cost = at.stacks[0] == STACK_ACCEPTED ? 0 : costs_of_symbol(twins->costs, terminal);
    offer(twins, from, at, (SearchEdge){EDGE_SHIFT, terminal}, cost);
}

/* Of hundreds of keywords that all become the same nonterminal at once, one is enough. */
static bool is_like_another(UnifyingSearch *twins, const SearchPosition *at, SymbolId terminal)
{
    SymbolId becomes[2] = {NO_SYMBOL, NO_SYMBOL};
    for (int parser = 0; parser < 2 && at->stacks[parser] != NO_SUFFIX; parser++) {
        if (at->stacks[parser] == STACK_ACCEPTED || terminal == twins->grammar->error_token)
            return false;
        StateId state = top_of(twins, at->stacks[parser])->finish.state;
        becomes[parser] =
            costs_renames_to(twins->costs, automaton_goto(twins->automaton, state, terminal));
        if (becomes[parser] == NO_SYMBOL || terminal == twins->grammar->end_marker)
            return false;
    }
    for (size_t i = 0; i < twins->renamings.count; i++)
        if (twins->renamings.items[i].from == becomes[0] &&
            twins->renamings.items[i].to == becomes[1])
            return true;
    if (twins->renamings.count < MOST_RENAMINGS)
        VEC_PUSH(twins->arena, &twins->renamings, (Pair){becomes[0], becomes[1]});
    return false;
}

/* The parser whose turn it is reduces no further, and is ready for the allowed terminals. */
static void end_turn(UnifyingSearch *twins, int32_t from, SearchPosition at)
{
    if (at.turn == 0 && at.stacks[1] != NO_SUFFIX) {
        int32_t opening = at.opening;
        at.turn = 1;
        at.opening = OPENED;
        if (opening == OPENED || twins->goal.actions[opening].kind != ACTION_SHIFT) {
            at.reducing = opening == OPENED ? NO_RULE : action_rule(twins->goal.actions[opening]);
            offer(twins, from, at, (SearchEdge){EDGE_PASS, 0}, 0);
            return;
        }
    }
    BitSet allowed = set_numbered(twins, at.allowed);
    twins->renamings.count = 0;
    twins->offers += bitset_count(&allowed) / TERMINALS_PER_STEP;
    BITSET_EACH (terminal, &allowed)
        if (!is_like_another(twins, &at, terminal))
            shift(twins, from, at, terminal);
}

static void expand(UnifyingSearch *twins, int32_t trial)
{
    SearchPosition at = twins->trials.items[trial].at;
    if (!at.attempt && have_merged(twins, &at)) {
        at.attempt = ++twins->attempts;
        twins->deadline = steps_taken(twins) + STEPS_TO_FINISH +
                          (size_t)MIN(cost_ahead(twins, &at), MOST_COST) * STEPS_PER_COST;
    }
    if (at.reducing != NO_RULE) {
        if (lacks_stack(twins, &at))
            underlay(twins, trial);
        else
            reduce(twins, trial, at, at.reducing);
        return;
    }
    if (at.stacks[at.turn] == STACK_ACCEPTED) {
        at.allowed = only(twins, twins->grammar->end_marker);
        end_turn(twins, trial, at);
        return;
    }
    StateId state = top_of(twins, at.stacks[at.turn])->finish.state;
    const StateMoves *moves = costs_moves(twins->costs, state);
    SearchPosition next = at;
    next.allowed = narrowed(twins, at.allowed, &moves->shifts);
    if (next.allowed >= 0)
        end_turn(twins, trial, next);
    for (size_t i = 0; i < moves->reductions.count; i++) {
        next.allowed = narrowed(twins, at.allowed, &moves->reductions.items[i].on);
        if (next.allowed >= 0)
            reduce(twins, trial, next, moves->reductions.items[i].rule);
    }
}

static bool is_goal(UnifyingSearch *twins, int32_t number)
{
    const SearchNode *trial = &twins->trials.items[number];
    if (trial->edge.kind != EDGE_SHIFT)
        return false;
    int deepest =
        twins->deepest == NO_SEARCH_NODE ? 0 : twins->trials.items[twins->deepest].at.read;
    if (trial->at.read > deepest)
        twins->deepest = number;
    if (twins->goal.depth > 0)
        return (size_t)trial->at.read >= twins->goal.depth;
    return trial->at.stacks[0] == STACK_ACCEPTED;
}

SearchStatus search_run(UnifyingSearch *twins, size_t *steps)
{
    while (*steps > 0) {
        if (twins->finishing.count > 0 && steps_taken(twins) > twins->deadline) {
            twins->finishing.count = 0;
            twins->incomplete = true;
        }
        bool finishing = twins->finishing.count > 0;
        if (!finishing && twins->open.count == 0)
            return twins->incomplete ? SEARCH_GAVE_UP : SEARCH_EXHAUSTED;
        if (!finishing && steps_taken(twins) > twins->goal.max_steps)
            return SEARCH_GAVE_UP;
        int32_t trial = heap_pop(finishing ? &twins->finishing : &twins->open).value;
        if (twins->trials.items[trial].done)
            continue;
        twins->trials.items[trial].done = true;
        if (is_goal(twins, trial)) {
            twins->found = trial;
            twins->finishing.count = 0;
            twins->incomplete = true;
            return SEARCH_FOUND;
        }
        size_t before = steps_taken(twins);
        expand(twins, trial);
        *steps -= MIN(steps_taken(twins) - before, *steps);
    }
    return SEARCH_RUNNING;
}

static void seed(UnifyingSearch *twins, SuffixId stack, Cost cost)
{
    const SearchGoal *goal = &twins->goal;
    SearchPosition at = {{stack, NO_SUFFIX}, allowed_after(twins, 0), NO_RULE, OPENED};
    if (goal->action_count == 1 && goal->actions[0].kind == ACTION_SHIFT) {
        VEC_PUSH(twins->arena, &twins->trials,
                 (SearchNode){at, NO_SEARCH_NODE, {EDGE_START, 0}, cost, .done = true});
        end_turn(twins, 0, at);
    } else if (goal->action_count == 1) {
        at.reducing = action_rule(goal->actions[0]);
        offer(twins, NO_SEARCH_NODE, at, (SearchEdge){EDGE_START, 0}, cost);
    }
    at.stacks[1] = stack;
    for (int32_t first = 1; (size_t)first < goal->action_count; first++) {
        at.reducing = action_rule(goal->actions[first]);
        for (at.opening = 0; at.opening < first; at.opening++)
            offer(twins, NO_SEARCH_NODE, at, (SearchEdge){EDGE_START, first}, cost);
        if (steps_taken(twins) > goal->max_steps / 4) {
            twins->incomplete |= (size_t)first + 1 < goal->action_count;
            break;
        }
    }
}

UnifyingSearch *search_start(Arena *arena, CostTable *costs, const SearchGoal *goal)
{
    const Automaton *automaton = costs_automaton(costs);
    const Grammar *grammar = automaton_grammar(automaton);
    UnifyingSearch *twins = NEW(arena, UnifyingSearch);
    *twins = (UnifyingSearch){
        .arena = arena,
        .costs = costs,
        .automaton = automaton,
        .grammar = grammar,
        .goal = *goal,
        .tops = {.arena = arena, .costs = costs},
        .meeting = bitset_with_room(arena, (size_t)grammar->terminal_count),
        .deepest = NO_SEARCH_NODE,
    };
    for (SymbolId terminal = 0; terminal < grammar->terminal_count; terminal++)
        bitset_insert(arena, &twins->meeting, terminal);
    number_meeting(twins);

    StateId state = goal->prefix.count ? START_STATE : goal->state;
    SuffixId stack = suffixes_push(&twins->tops, NO_SUFFIX, state);
    Cost cost = 0;
    for (size_t i = 0; i < goal->prefix.count; i++) {
        state = automaton_goto(automaton, state, goal->prefix.ids[i]);
        stack = suffixes_push(&twins->tops, stack, state);
        cost = cost_sum(cost, costs_of_symbol(costs, goal->prefix.ids[i]));
    }
    seed(twins, stack, cost);
    return twins;
}
