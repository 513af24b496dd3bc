/* The keeper is the parser that is to accept, and the loser the one that is not. The keeper has one
 * stack, since one way to accept is enough. The loser has a set, since all of its ways must fail.
 *
 * To blame a default, the two are one parser until they part in a cell: the loser by the default,
 * the keeper by another action. From there both may choose freely. A sentence that only the keeper
 * then accepts was lost in that cell and in no later one, so it has exactly one cause. */
#include "pebblr/counterexample/cure/lost_sentence.h"

#include "counterexample/cure/stack_runs.h"
#include "pebblr/base/heap.h"
#include "pebblr/parse/lr/driver.h"
#include "pebblr/parse/lr/loop.h"

/* What trying all sentences of up to SURE_LENGTH tokens may take, in a course's grammar. */
enum { SURE_LENGTH = 5, SURE_STEPS = 500000 };
enum { LONGEST_SENTENCE = 2000, LONGEST_CHAIN = 4000, STEPS_PER_CHECK = 4000 };
enum { STEPS_PER_SEED_TOKEN = 20 };
enum { TOGETHER = -1, NO_SEED = -1, NO_VISIT = -1 };

typedef struct {
    SuffixId keeper;
    int32_t discarded;  /* the number of that set of stacks, or TOGETHER */
    LookaheadId window; /* of the last shift, if it shows tokens that are still to come */
    int32_t seed_at;    /* the next token that a seed prescribes, or NO_SEED */
} Configuration;

typedef struct {
    Configuration at;
    int32_t parent;
    SymbolId token; /* shifted on the way here, or NO_SYMBOL */
    uint32_t length;
    bool ended; /* it has been tried as a whole sentence, and waits to be made longer */
} Visit;

typedef struct {
    Arena *arena;
    LossSearcher *searcher;
    const LossQuery *query;
    const Automaton *automaton;
    CellSet cells;
    StackRuns keeper, loser;
    CellList *rows; /* by state, once asked for */
    Interner loser_sets;
    LoopWatch watch;

    SymbolList seeds; /* empty while all sentences are tried */
    Interner reached;
    VEC(int32_t) shortest; /* by configuration: its best visit */
    VEC(Visit) visits;
    Heap open;
    size_t other_steps, checked_at;
    bool too_long, stopped;
} Search;

const Trace *sentence_parse(Arena *arena, const Automaton *automaton, SymbolList sentence)
{
    const Input *input = input_from_terminals(arena, automaton_grammar(automaton), sentence);
    const Trace *trace = lr_parse(arena, automaton, input, NULL);
    return trace->result == RESULT_ACCEPTED ? trace : NULL;
}

static size_t steps_taken(const Search *search)
{
    return search->keeper.steps + search->loser.steps + search->other_steps;
}

static const StackSuffix *keeper_top(const Search *search, SuffixId stack)
{
    return &search->keeper.tops->list.items[stack];
}

static void offer(Search *search, Visit visit)
{
    uint32_t ahead = visit.at.keeper == STACK_ACCEPTED
                         ? 0
                         : keeper_top(search, visit.at.keeper)->finish.to_finish / TOKEN_COST;
    if (visit.length + ahead > LONGEST_SENTENCE) {
        search->too_long = true;
        return;
    }
    int32_t number = (int32_t)search->visits.count;
    search->other_steps++;
    /* Each end is a sentence of its own, and the first may fail its check. */
    if (visit.at.keeper != STACK_ACCEPTED) {
        bool added;
        int32_t known =
            intern_add(search->arena, &search->reached, &visit.at, sizeof visit.at, &added);
        if (added)
            VEC_PUSH(search->arena, &search->shortest, number);
        else if (search->visits.items[search->shortest.items[known]].length <= visit.length)
            return;
        search->shortest.items[known] = number;
    }
    VEC_PUSH(search->arena, &search->visits, visit);
    uint64_t length = visit.at.seed_at == NO_SEED ? visit.length + ahead : 0;
    heap_push(search->arena, &search->open, length << 32 | ahead, number);
}

/* The visit that follows a round in a column, with the stacks still to be filled in. */
static Visit visit_after(const Search *search, int32_t parent, LookaheadId column, SuffixId keeper)
{
    Visit visit = search->visits.items[parent];
    SymbolList window = automaton_lookahead(search->automaton, column);
    visit.parent = parent;
    visit.ended = false;
    visit.token = keeper == STACK_ACCEPTED ? NO_SYMBOL : window.ids[0];
    visit.length += keeper != STACK_ACCEPTED;
    visit.at.keeper = keeper;
    visit.at.window = window.count > 1 ? column : NO_LOOKAHEAD;
    if (visit.at.seed_at != NO_SEED && search->seeds.ids[++visit.at.seed_at] == NO_SYMBOL)
        visit.at.seed_at = NO_SEED;
    return visit;
}

/* Past its seed, a pair that is together is left to the other seeds. */
static bool may_go_together(const Search *search, const Visit *visit)
{
    return visit->at.keeper != STACK_ACCEPTED &&
           (search->seeds.count == 0 || visit->at.seed_at != NO_SEED);
}

static bool losers_have(const Search *search, SuffixId stack)
{
    if (stack != STACK_ACCEPTED && search->loser.tops != search->keeper.tops)
        return false;
    for (size_t i = 0; i < search->loser.arrived.count; i++)
        if (search->loser.arrived.items[i] == stack)
            return true;
    return false;
}

static int32_t number_losers(Search *search, const SuffixId *stacks, size_t count)
{
    const SuffixId none = NO_SUFFIX;
    return intern_add(search->arena, &search->loser_sets, count ? stacks : &none,
                      count * sizeof *stacks, NULL);
}

/* Finishes the round that both parsers have begun, and offers what comes of it. */
static void finish_round(Search *search, int32_t parent, LookaheadId column)
{
    runs_finish(&search->keeper);
    if (search->keeper.arrived.count == 0)
        return;
    runs_finish(&search->loser);
    int32_t discarded =
        number_losers(search, search->loser.arrived.items, search->loser.arrived.count);
    for (size_t i = 0; i < search->keeper.arrived.count; i++) {
        Visit visit = visit_after(search, parent, column, search->keeper.arrived.items[i]);
        visit.at.discarded = discarded;
        /* A loser that has the keeper's stack and may choose freely can do all that it does. */
        if (!losers_have(search, visit.at.keeper) ||
            (!search->loser.all_free && may_go_together(search, &visit)))
            offer(search, visit);
    }
}

static void begin_round(Search *search, LookaheadId column)
{
    runs_begin(&search->keeper, column);
    SymbolList window = automaton_lookahead(search->automaton, column);
    runs_begin(&search->loser, automaton_find_lookahead(search->loser.automaton, window));
}

static void go_on_apart(Search *search, int32_t from, LookaheadId column)
{
    Configuration at = search->visits.items[from].at;
    begin_round(search, column);
    runs_add(&search->keeper, at.keeper);
    InternKey discarded = search->loser_sets.keys.items[at.discarded];
    for (size_t i = 0; i < discarded.size / sizeof(SuffixId); i++)
        runs_add(&search->loser, ((const SuffixId *)discarded.bytes)[i]);
    finish_round(search, from, column);
}

static void part(Search *search, int32_t from, SuffixId stack, TableCell cell)
{
    begin_round(search, cell.lookahead);
    runs_act(&search->loser, stack, cell.actions[0]);
    for (size_t i = 1; i < cell.count; i++)
        runs_act(&search->keeper, stack, cell.actions[i]);
    finish_round(search, from, cell.lookahead);
}

/* Follows Yacc's defaults up to the next shift, and parts wherever that passes one of the cells. */
static void go_on_together(Search *search, int32_t from, LookaheadId column)
{
    SuffixId stack = search->visits.items[from].at.keeper;
    loop_watch_reset(&search->watch);
    for (size_t step = 0; step < LONGEST_CHAIN; step++) {
        const StackSuffix *top = keeper_top(search, stack);
        StateId state = top->finish.state;
        if (step > 0 &&
            loop_watch_closes(&search->watch, (uint32_t)state, (uint32_t)top->height + 1, step))
            return;
        size_t count;
        Action action = table_decide(search->automaton, state, column, &count);
        if (count == 0)
            return;
        if (count > 1 && cell_set_has(&search->cells, state, column))
            part(search, from, stack, runs_conflict(&search->keeper, state, column));
        stack = runs_after(&search->keeper, stack, action);
        if (action.kind == ACTION_SHIFT || stack == STACK_ACCEPTED) {
            Visit visit = visit_after(search, from, column, stack);
            if (may_go_together(search, &visit))
                offer(search, visit);
            return;
        }
    }
    search->keeper.cut_short = true;
}

/* Whether the column shows the tokens that the last one did, and those that the seed prescribes. */
static bool may_come_next(const Search *search, Configuration at, LookaheadId column)
{
    SymbolList next = automaton_lookahead(search->automaton, column);
    SymbolList seen = at.window == NO_LOOKAHEAD ? (SymbolList){0}
                                                : automaton_lookahead(search->automaton, at.window);
    for (size_t i = 0; i < next.count && i + 1 < seen.count; i++)
        if (next.ids[i] != seen.ids[i + 1])
            return false;
    const SymbolId *seed = at.seed_at == NO_SEED ? NULL : search->seeds.ids + at.seed_at;
    for (size_t i = 0; seed && i < next.count && seed[i] != NO_SYMBOL; i++)
        if (next.ids[i] != seed[i])
            return false;
    return true;
}

/* Most of the visits that can end are never made longer, so at first only their end is tried. */
static void expand(Search *search, int32_t from, bool can_end)
{
    enum { COLUMNS_PER_STEP = 16 };
    Visit visit = search->visits.items[from];
    bool only_end = can_end && !visit.ended && visit.at.seed_at == NO_SEED;
    if (only_end) {
        search->visits.items[from].ended = true;
        heap_push(search->arena, &search->open, (uint64_t)(visit.length + 1) << 32 | 1, from);
    }
    StateId state = keeper_top(search, visit.at.keeper)->finish.state;
    CellList *row = &search->rows[state];
    if (!row->items)
        *row = table_row(search->arena, search->automaton, state);
    search->other_steps += row->count / COLUMNS_PER_STEP;
    SymbolId end_marker = automaton_grammar(search->automaton)->end_marker;
    for (size_t i = 0; i < row->count; i++) {
        LookaheadId column = row->items[i].lookahead;
        bool ends = automaton_lookahead(search->automaton, column).ids[0] == end_marker;
        if (row->items[i].count == 0 || (ends ? visit.ended : only_end) ||
            !may_come_next(search, visit.at, column))
            continue;
        if (visit.at.discarded == TOGETHER)
            go_on_together(search, from, column);
        else
            go_on_apart(search, from, column);
    }
}

/* A run that was cut short makes the loser look worse than it is, so the real parser decides. */
static bool confirm(Search *search, int32_t last, Loss *loss)
{
    size_t length = search->visits.items[last].length;
    SymbolId *tokens = NEW_ARRAY(search->arena, SymbolId, length);
    for (int32_t at = last; at != NO_VISIT; at = search->visits.items[at].parent)
        if (search->visits.items[at].token != NO_SYMBOL)
            tokens[search->visits.items[at].length - 1] = search->visits.items[at].token;
    Arena *scratch = arena_child(search->arena);
    const Trace *trace =
        sentence_parse(scratch, search->loser.automaton, (SymbolList){tokens, length});
    search->other_steps += trace ? trace->steps.count : 0;
    arena_destroy(scratch);
    loss->found = !trace;
    loss->sentence = (SymbolList){tokens, loss->found ? length : 0};
    return loss->found;
}

static bool may_go_on(Search *search)
{
    size_t steps = steps_taken(search);
    if (steps - search->checked_at > STEPS_PER_CHECK) {
        search->checked_at = steps;
        search->stopped = !budget_allows(search->searcher->budget, "moves tried", steps);
    }
    return !search->stopped;
}

/* Takes up to so many steps, on sentences of up to `longest` tokens. Returns the length below which
 * everything that was offered has been tried. */
static size_t trace(Search *search, size_t steps, size_t longest, Loss *loss)
{
    size_t end = steps_taken(search) + steps;
    while (search->open.count > 0) {
        size_t length = (size_t)(search->open.items[0].key >> 32);
        if (length > longest || steps_taken(search) > end || !may_go_on(search))
            return length;
        HeapEntry next = heap_pop(&search->open);
        if (search->visits.items[next.value].at.keeper != STACK_ACCEPTED)
            expand(search, next.value, (uint32_t)next.key == 0);
        else if (confirm(search, next.value, loss))
            return length;
    }
    return search->too_long ? LONGEST_SENTENCE : SIZE_MAX;
}

/* Where the loser is stuck already, any ending will do. */
static void finish_what_is_lost(Search *search, Loss *loss)
{
    Heap all = search->open;
    int32_t stuck = number_losers(search, NULL, 0);
    search->open = (Heap){0};
    for (size_t i = 0; i < all.count; i++)
        if (search->visits.items[all.items[i].value].at.discarded == stuck)
            heap_push(search->arena, &search->open, all.items[i].key, all.items[i].value);
    trace(search, search->searcher->steps, SIZE_MAX, loss);
}

static void start_at(Search *search, int32_t seed_at)
{
    SuffixId loser = suffixes_push(search->loser.tops, NO_SUFFIX, START_STATE);
    Configuration at = {.keeper = suffixes_push(search->keeper.tops, NO_SUFFIX, START_STATE),
                        .discarded =
                            search->query->cured ? number_losers(search, &loser, 1) : TOGETHER,
                        .window = NO_LOOKAHEAD,
                        .seed_at = seed_at};
    offer(search, (Visit){.at = at, .parent = NO_VISIT, .token = NO_SYMBOL});
}

static void start_from_seeds(Search *search)
{
    search->seeds = loss_seeds(search->arena, search->searcher, search->query);
    search->open.count = search->shortest.count = 0;
    search->reached = (Interner){0};
    for (size_t at = 0; at < search->seeds.count; at++)
        if (at == 0 || search->seeds.ids[at - 1] == NO_SYMBOL)
            start_at(search, (int32_t)at);
}

static StackSuffixes *tops_for(Arena *arena, CostTable *costs)
{
    StackSuffixes *tops = NEW(arena, StackSuffixes);
    *tops = (StackSuffixes){.arena = arena, .costs = costs};
    return tops;
}

static Search *search_create(Arena *arena, LossSearcher *searcher, const LossQuery *query)
{
    const Automaton *automaton = costs_automaton(searcher->lengths), *cured = query->cured;
    StackSuffixes *tops = tops_for(arena, searcher->lengths);
    /* Only IELR's states depend on precedence. */
    bool same_states = !cured || method_info(automaton_method(cured))->states != STATES_SPLIT;
    Search *search = NEW(arena, Search);
    *search = (Search){
        .arena = arena,
        .searcher = searcher,
        .query = query,
        .automaton = automaton,
        .cells = cell_set(arena, query->cells),
        .keeper = {.tops = tops,
                   .automaton = automaton,
                   .all_free = !cured,
                   .free_cells = query->kind == LOST_DESPITE_CURE ? &search->cells : NULL},
        .loser = {.tops = same_states ? tops : tops_for(arena, costs_counting_tokens(arena, cured)),
                  .automaton = cured ? cured : automaton,
                  .all_free = !cured},
        .watch = {.arena = arena},
        .rows = NEW_ARRAY(arena, CellList, automaton_state_count(automaton)),
    };
    return search;
}

static size_t try_by_length(Search *search, Loss *loss)
{
    LossSearcher *searcher = search->searcher;
    start_at(search, NO_SEED);
    if (!searcher->too_many_sentences) {
        size_t length = trace(search, SURE_STEPS, SURE_LENGTH, loss);
        if (loss->found || search->stopped)
            return length;
        searcher->too_many_sentences = length <= SURE_LENGTH && !search->keeper.cut_short;
    }
    size_t half = searcher->steps / 2;
    return trace(search, half - MIN(half, steps_taken(search)), SIZE_MAX, loss);
}

bool loss_find(Arena *arena, LossSearcher *searcher, const LossQuery *query, Loss *loss)
{
    Search *search = search_create(arena_child(arena), searcher, query);
    *loss = (Loss){0};
    size_t open_length = try_by_length(search, loss);
    if (!search->keeper.cut_short)
        loss->safe_up_to = open_length == SIZE_MAX ? SIZE_MAX : MAX(open_length, 1) - 1;
    if (!loss->found && open_length != SIZE_MAX && !search->stopped) {
        start_from_seeds(search);
        trace(search, search->seeds.count * STEPS_PER_SEED_TOKEN, 0, loss);
        if (!loss->found)
            trace(search, searcher->steps / 2, SIZE_MAX, loss);
        if (!loss->found)
            finish_what_is_lost(search, loss);
    }
    loss->sentence.ids =
        loss->found ? arena_copy(arena, loss->sentence.ids, loss->sentence.count, sizeof(SymbolId))
                    : NULL;
    bool finished = !search->stopped;
    arena_destroy(search->arena);
    return finished;
}
