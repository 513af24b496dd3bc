#include "pebblr/explain/trials.h"

/* A sentence that costs more is no use as an example. */
enum { MOST_COST = 60000 * TOKEN_COST };

/* What an attempt to finish may take, unless precedence has made a dead end of it. */
enum { STEPS_TO_FINISH = 2000, STEPS_PER_COST = 16 };

enum { MOST_RENAMINGS = 16, TERMINALS_PER_STEP = 8 };

static size_t steps_taken(const Twins *twins)
{
    return twins->offers + twins->tops.pushes;
}

static bool have_merged(const Twins *twins, const Position *at)
{
    return twins->quest.action_count > 1 && twins->quest.depth == 0 && at->stacks[1] == NO_TOP &&
           (size_t)at->read >= twins->quest.lookahead.count;
}

static int32_t number_meeting(Twins *twins)
{
    return intern_add(twins->arena, &twins->sets, twins->meeting.words,
                      twins->meeting.word_count * sizeof(uint64_t), NULL);
}

static int32_t only(Twins *twins, SymbolId terminal)
{
    for (uint32_t i = 0; i < twins->meeting.word_count; i++)
        twins->meeting.words[i] = 0;
    bitset_insert(twins->arena, &twins->meeting, terminal);
    return number_meeting(twins);
}

static BitSet set_numbered(const Twins *twins, int32_t number)
{
    return (BitSet){(uint64_t *)twins->sets.keys.items[number].bytes, 0, twins->meeting.word_count};
}

/* The allowed terminals on which the move is made, or -1 if there are none. */
static int32_t narrowed(Twins *twins, int32_t allowed, const Triggers *triggers)
{
    const BitSet *on = twins->quest.ignore_precedence ? &triggers->ignoring : &triggers->obeying;
    const uint64_t *before = set_numbered(twins, allowed).words;
    uint64_t kept = 0, lost = 0;
    for (uint32_t i = 0; i < twins->meeting.word_count; i++) {
        kept |= twins->meeting.words[i] = before[i] & on->words[i];
        lost |= before[i] & ~on->words[i];
    }
    return !kept ? -1 : !lost ? allowed : number_meeting(twins);
}

static int32_t allowed_after(Twins *twins, size_t read)
{
    SymbolList lookahead = twins->quest.lookahead;
    return read < lookahead.count ? only(twins, lookahead.ids[read]) : ANY_TERMINAL;
}

static Cost cost_ahead(const Twins *twins, const Position *at)
{
    Cost most = 0;
    for (int parser = 0; parser < 2; parser++) {
        if (at->stacks[parser] < 0)
            continue;
        const StackTop *top = top_of(twins, at->stacks[parser]);
        Cost cost = at->reducing != NO_RULE && parser == at->turn
                        ? atlas_cost_by_rule(twins->atlas, &top->outlook, at->reducing)
                        : top->outlook.to_finish;
        /* Empty trees pile up without end at almost no cost, so a lap is charged as a token. */
        most = MAX(most, cost_sum(cost, (Cost)top->empty_laps * TOKEN_COST));
    }
    return most;
}

static void enqueue(Twins *twins, int32_t number, Cost ahead)
{
    const Trial *trial = &twins->trials.items[number];
    heap_push(twins->arena, trial->at.attempt ? &twins->finishing : &twins->open,
              (uint64_t)(trial->spent + ahead) << 32 | ahead, number);
}

static void offer(Twins *twins, int32_t parent, Position at, Deed deed, Cost cost)
{
    twins->offers++;
    Cost spent = cost_sum(parent == NO_TRIAL ? 0 : twins->trials.items[parent].spent, cost);
    Cost ahead = cost_ahead(twins, &at);
    if (twins->quest.depth == 0 && spent + ahead > MOST_COST) {
        twins->incomplete = true;
        return;
    }
    int32_t trial = (int32_t)twins->trials.count;
    bool added;
    int32_t position = intern_add(twins->arena, &twins->positions, &at, sizeof at, &added);
    if (added) {
        VEC_PUSH(twins->arena, &twins->best, trial);
    } else {
        Trial *rival = &twins->trials.items[twins->best.items[position]];
        if (rival->done || rival->approaches_tried > 0 || rival->spent <= spent)
            return;
        rival->done = true;
        twins->best.items[position] = trial;
    }
    VEC_PUSH(twins->arena, &twins->trials, (Trial){at, parent, deed, spent});
    enqueue(twins, trial, ahead);
}

/* Tries one more of the states that can stand under the known part of the stacks. There may be a
 * thousand, so the trial goes back into the queue with the others. */
static void underlay(Twins *twins, int32_t from)
{
    Trial *trial = &twins->trials.items[from];
    Position at = trial->at;
    StateId lowest = top_of(twins, at.stacks[at.turn])->lowest;
    const Approaches *approaches = atlas_approaches(twins->atlas, lowest);
    StateId state = approaches->items[trial->approaches_tried++].state;
    trial->done = trial->approaches_tried == approaches->count;
    if (!trial->done)
        enqueue(
            twins, from,
            cost_sum(cost_ahead(twins, &at), approaches->items[trial->approaches_tried].detour));

    SymbolId symbol = automaton_entry_symbol(twins->automaton, lowest);
    if (!twins->quest.ignore_precedence && grammar_is_terminal(twins->grammar, symbol) &&
        grammar_may_settle(twins->grammar, twins->grammar->symbols[symbol].precedence) &&
        !bitset_has(&atlas_moves(twins->atlas, state)->shifts.obeying, symbol))
        return;
    for (int parser = 0; parser < 2; parser++)
        if (at.stacks[parser] >= 0 && (parser == at.turn || !twins->quest.apart))
            at.stacks[parser] = tops_underlay(&twins->tops, at.stacks[parser], state);
    offer(twins, from, at, (Deed){DID_UNDERLAY, symbol}, atlas_symbol_cost(twins->atlas, symbol));
}

static bool lacks_stack(const Twins *twins, const Position *at)
{
    return top_of(twins, at->stacks[at->turn])->height < twins->grammar->rules[at->reducing].length;
}

static void reduce(Twins *twins, int32_t from, Position at, RuleId number)
{
    at.reducing = number;
    if (lacks_stack(twins, &at)) {
        offer(twins, from, at, (Deed){DID_PASS, 0}, 0);
        return;
    }
    at.stacks[at.turn] = tops_reduce(&twins->tops, at.stacks[at.turn], twins->automaton, number);
    at.reducing = NO_RULE;
    offer(twins, from, at, (Deed){DID_REDUCE, number}, NODE_COST);
}

static void shift(Twins *twins, int32_t from, Position at, SymbolId terminal)
{
    for (int parser = 0; parser < 2; parser++) {
        TopId stack = at.stacks[parser];
        if (stack < 0)
            continue;
        StateId state = top_of(twins, stack)->outlook.state;
        at.stacks[parser] =
            tops_push(&twins->tops, stack, automaton_goto(twins->automaton, state, terminal));
    }
    if (at.stacks[0] == at.stacks[1])
        at.stacks[1] = NO_TOP;
    at.turn = 0;
    at.read =
        (int16_t)(terminal == twins->grammar->end_marker ? DEEPEST_LOOKAHEAD
                                                         : MIN(at.read + 1, DEEPEST_LOOKAHEAD));
    at.allowed = at.stacks[0] == STACK_ACCEPTED ? NO_TERMINAL : allowed_after(twins, at.read);
    Cost cost = at.stacks[0] == STACK_ACCEPTED ? 0 : atlas_symbol_cost(twins->atlas, terminal);
    offer(twins, from, at, (Deed){DID_SHIFT, terminal}, cost);
}

/* Of hundreds of keywords that all become the same nonterminal at once, one is enough. */
static bool is_like_another(Twins *twins, const Position *at, SymbolId terminal)
{
    SymbolId becomes[2] = {NO_SYMBOL, NO_SYMBOL};
    for (int parser = 0; parser < 2 && at->stacks[parser] != NO_TOP; parser++) {
        if (at->stacks[parser] == STACK_ACCEPTED || terminal == twins->grammar->error_token)
            return false;
        StateId state = top_of(twins, at->stacks[parser])->outlook.state;
        becomes[parser] =
            atlas_renames_to(twins->atlas, automaton_goto(twins->automaton, state, terminal));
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
static void end_turn(Twins *twins, int32_t from, Position at)
{
    if (at.turn == 0 && at.stacks[1] != NO_TOP) {
        int32_t opening = at.opening;
        at.turn = 1;
        at.opening = OPENED;
        if (opening == OPENED || twins->quest.actions[opening].kind != ACTION_SHIFT) {
            at.reducing = opening == OPENED ? NO_RULE : action_rule(twins->quest.actions[opening]);
            offer(twins, from, at, (Deed){DID_PASS, 0}, 0);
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

static void expand(Twins *twins, int32_t trial)
{
    Position at = twins->trials.items[trial].at;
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
    StateId state = top_of(twins, at.stacks[at.turn])->outlook.state;
    const StateMoves *moves = atlas_moves(twins->atlas, state);
    Position next = at;
    next.allowed = narrowed(twins, at.allowed, &moves->shifts);
    if (next.allowed >= 0)
        end_turn(twins, trial, next);
    for (size_t i = 0; i < moves->reductions.count; i++) {
        next.allowed = narrowed(twins, at.allowed, &moves->reductions.items[i].on);
        if (next.allowed >= 0)
            reduce(twins, trial, next, moves->reductions.items[i].rule);
    }
}

static bool is_goal(Twins *twins, int32_t number)
{
    const Trial *trial = &twins->trials.items[number];
    if (trial->deed.kind != DID_SHIFT)
        return false;
    int deepest = twins->deepest == NO_TRIAL ? 0 : twins->trials.items[twins->deepest].at.read;
    if (trial->at.read > deepest)
        twins->deepest = number;
    if (twins->quest.depth > 0)
        return (size_t)trial->at.read >= twins->quest.depth;
    return trial->at.stacks[0] == STACK_ACCEPTED;
}

SearchStatus twins_run(Twins *twins, size_t *steps)
{
    while (*steps > 0) {
        if (twins->finishing.count > 0 && steps_taken(twins) > twins->deadline) {
            twins->finishing.count = 0;
            twins->incomplete = true;
        }
        bool finishing = twins->finishing.count > 0;
        if (!finishing && twins->open.count == 0)
            return twins->incomplete ? SEARCH_GAVE_UP : SEARCH_EXHAUSTED;
        if (!finishing && steps_taken(twins) > twins->quest.max_steps)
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

static void seed(Twins *twins, TopId stack, Cost cost)
{
    const Quest *quest = &twins->quest;
    Position at = {{stack, NO_TOP}, allowed_after(twins, 0), NO_RULE, OPENED};
    if (quest->action_count == 1 && quest->actions[0].kind == ACTION_SHIFT) {
        VEC_PUSH(twins->arena, &twins->trials,
                 (Trial){at, NO_TRIAL, {DID_START, 0}, cost, .done = true});
        end_turn(twins, 0, at);
    } else if (quest->action_count == 1) {
        at.reducing = action_rule(quest->actions[0]);
        offer(twins, NO_TRIAL, at, (Deed){DID_START, 0}, cost);
    }
    at.stacks[1] = stack;
    for (int32_t first = 1; (size_t)first < quest->action_count; first++) {
        at.reducing = action_rule(quest->actions[first]);
        for (at.opening = 0; at.opening < first; at.opening++)
            offer(twins, NO_TRIAL, at, (Deed){DID_START, first}, cost);
        if (steps_taken(twins) > quest->max_steps / 4) {
            twins->incomplete |= (size_t)first + 1 < quest->action_count;
            break;
        }
    }
}

Twins *twins_start(Arena *arena, Atlas *atlas, const Quest *quest)
{
    const Automaton *automaton = atlas_automaton(atlas);
    const Grammar *grammar = automaton_grammar(automaton);
    Twins *twins = NEW(arena, Twins);
    *twins = (Twins){
        .arena = arena,
        .atlas = atlas,
        .automaton = automaton,
        .grammar = grammar,
        .quest = *quest,
        .tops = {.arena = arena, .atlas = atlas},
        .meeting = bitset_with_room(arena, (size_t)grammar->terminal_count),
        .deepest = NO_TRIAL,
    };
    for (SymbolId terminal = 0; terminal < grammar->terminal_count; terminal++)
        bitset_insert(arena, &twins->meeting, terminal);
    number_meeting(twins);

    StateId state = quest->prefix.count ? START_STATE : quest->state;
    TopId stack = tops_push(&twins->tops, NO_TOP, state);
    Cost cost = 0;
    for (size_t i = 0; i < quest->prefix.count; i++) {
        state = automaton_goto(automaton, state, quest->prefix.ids[i]);
        stack = tops_push(&twins->tops, stack, state);
        cost = cost_sum(cost, atlas_symbol_cost(atlas, quest->prefix.ids[i]));
    }
    seed(twins, stack, cost);
    return twins;
}
