/* The accepter is the parser that is to accept the sentence, and the rejecter the one that is not.
 * A node of the search holds one stack of the accepter, since one way to accept is enough, and a
 * set of the rejecter's, since all of its ways must fail.
 *
 * For LOST_BY_DEFAULT the two are together, as one parser, until they diverge in one of the query's
 * cells: the rejecter by Yacc's default, the accepter by another action. From there on both try
 * every action. A sentence that only the accepter then accepts was lost in that cell and in no
 * later one, so it is blamed on exactly one cause. */
#include "pebblr/counterexample/cure/lost_sentence.h"

#include "counterexample/cure/multi_parser.h"
#include "pebblr/base/heap.h"
#include "pebblr/parse/lr/driver.h"
#include "pebblr/parse/lr/loop.h"

#include <assert.h>

/* What trying all sentences of up to SURE_LENGTH tokens may take, in a course's grammar. */
enum { SURE_LENGTH = 5, SURE_STEPS = 500000 };
enum { LONGEST_SENTENCE = 2000, LONGEST_CHAIN = 4000, STEPS_PER_CHECK = 4000 };
enum { STEPS_PER_SEED_TOKEN = 20 };
enum { TOGETHER = -1, NO_SEED = -1, NO_PARENT = -1 };

typedef struct {
    SuffixId accepter;
    int32_t rejecter_set; /* the number of its set of stacks, or TOGETHER */
    LookaheadId window;   /* with k > 1, the last shift's lookahead: it fixes the next tokens */
    int32_t seed_at;      /* the next token that a seed prescribes, or NO_SEED */
} LossConfig;

_Static_assert(sizeof(LossConfig) == 4 * sizeof(int32_t), "configurations are compared as bytes");

typedef struct {
    LossConfig config;
    int32_t parent;
    SymbolId token;  /* shifted on the way here, or NO_SYMBOL */
    uint32_t length; /* in tokens: the g of A* */
    bool ended;      /* it has been tried as a whole sentence, and waits to be made longer */
} LossNode;

typedef struct {
    Arena *arena;
    LossSearcher *searcher;
    const LossQuery *query;
    const Automaton *automaton;
    CellSet cells;
    MultiParser accepter, rejecter;
    CellList *rows;      /* by state, once asked for */
    Interner stack_sets; /* the rejecter's, as sorted arrays */
    LoopWatch watch;     /* for reductions by default that go round in a circle */

    SymbolList seeds; /* empty while all sentences are tried */
    Interner configs;
    VEC(int32_t) best; /* beside the configurations: the node with the fewest tokens */
    VEC(LossNode) nodes;
    Heap open;
    size_t other_steps, checked_at;
    bool too_long, stopped;
} LossSearch;

const Trace *sentence_parse(Arena *arena, const Automaton *automaton, SymbolList sentence)
{
    const Input *input = input_from_terminals(arena, automaton_grammar(automaton), sentence);
    const Trace *trace = lr_parse(arena, automaton, input, NULL);
    return trace->result == RESULT_ACCEPTED ? trace : NULL;
}

static size_t steps_taken(const LossSearch *search)
{
    return search->accepter.steps + search->rejecter.steps + search->other_steps;
}

static const StackSuffix *accepter_top(const LossSearch *search, SuffixId stack)
{
    return suffix_at(search->accepter.suffixes, stack);
}

/* Adds the node, unless its configuration has been reached with as few tokens. A node that is still
 * following a seed goes before all others. */
static void add_node(LossSearch *search, LossNode node)
{
    uint32_t ahead =
        node.config.accepter == STACK_ACCEPTED
            ? 0
            : accepter_top(search, node.config.accepter)->finish.to_finish / TOKEN_COST;
    if (node.length + ahead > LONGEST_SENTENCE) {
        search->too_long = true;
        return;
    }
    int32_t number = (int32_t)search->nodes.count;
    search->other_steps++;
    /* Each end is a sentence of its own, and the first may fail its check. */
    if (node.config.accepter != STACK_ACCEPTED) {
        bool added;
        int32_t known =
            intern_add(search->arena, &search->configs, &node.config, sizeof node.config, &added);
        if (added)
            VEC_PUSH(search->arena, &search->best, number);
        else if (search->nodes.items[search->best.items[known]].length <= node.length)
            return;
        assert(search->best.count == search->configs.keys.count);
        search->best.items[known] = number;
    }
    VEC_PUSH(search->arena, &search->nodes, node);
    uint64_t length = node.config.seed_at == NO_SEED ? node.length + ahead : 0;
    heap_push(search->arena, &search->open, length << 32 | ahead, number);
}

/* The node that follows a round in a column. The rejecter's stacks are still to be filled in. */
static LossNode node_after(const LossSearch *search, int32_t parent, LookaheadId column,
                           SuffixId accepter)
{
    LossNode node = search->nodes.items[parent];
    SymbolList window = automaton_lookahead(search->automaton, column);
    node.parent = parent;
    node.ended = false;
    node.token = accepter == STACK_ACCEPTED ? NO_SYMBOL : window.ids[0];
    node.length += accepter != STACK_ACCEPTED;
    node.config.accepter = accepter;
    node.config.window = window.count > 1 ? column : NO_LOOKAHEAD;
    if (node.config.seed_at != NO_SEED && search->seeds.ids[++node.config.seed_at] == NO_SYMBOL)
        node.config.seed_at = NO_SEED;
    return node;
}

/* Parsers that are still together at the end of their seed are dropped: it has not led them into
 * the cells, and the other seeds may. */
static bool may_go_together(const LossSearch *search, const LossNode *node)
{
    return node->config.accepter != STACK_ACCEPTED &&
           (search->seeds.count == 0 || node->config.seed_at != NO_SEED);
}

static bool rejecter_has(const LossSearch *search, SuffixId stack)
{
    if (stack != STACK_ACCEPTED && search->rejecter.suffixes != search->accepter.suffixes)
        return false;
    for (size_t i = 0; i < search->rejecter.arrived.count; i++)
        if (search->rejecter.arrived.items[i] == stack)
            return true;
    return false;
}

static int32_t intern_stacks(LossSearch *search, const SuffixId *stacks, size_t count)
{
    const SuffixId none = NO_SUFFIX;
    return intern_add(search->arena, &search->stack_sets, count ? stacks : &none,
                      count * sizeof *stacks, NULL);
}

/* Finishes the round that both parsers have begun, and adds a node for each stack of the
 * accepter. */
static void finish_round(LossSearch *search, int32_t parent, LookaheadId column)
{
    multi_finish(&search->accepter);
    if (search->accepter.arrived.count == 0)
        return;
    multi_finish(&search->rejecter);
    int32_t rejecter_set =
        intern_stacks(search, search->rejecter.arrived.items, search->rejecter.arrived.count);
    for (size_t i = 0; i < search->accepter.arrived.count; i++) {
        LossNode node = node_after(search, parent, column, search->accepter.arrived.items[i]);
        node.config.rejecter_set = rejecter_set;
        /* A rejecter that has this stack and tries every action accepts all that follows too. */
        if (!rejecter_has(search, node.config.accepter) ||
            (!search->rejecter.tries_all && may_go_together(search, &node)))
            add_node(search, node);
    }
}

static void begin_round(LossSearch *search, LookaheadId column)
{
    multi_begin(&search->accepter, column);
    SymbolList window = automaton_lookahead(search->automaton, column);
    multi_begin(&search->rejecter, automaton_find_lookahead(search->rejecter.automaton, window));
}

static void go_on_apart(LossSearch *search, int32_t from, LookaheadId column)
{
    LossConfig config = search->nodes.items[from].config;
    begin_round(search, column);
    multi_add(&search->accepter, config.accepter);
    InternKey stacks = search->stack_sets.keys.items[config.rejecter_set];
    for (size_t i = 0; i < stacks.size / sizeof(SuffixId); i++)
        multi_add(&search->rejecter, ((const SuffixId *)stacks.bytes)[i]);
    finish_round(search, from, column);
}

static void diverge(LossSearch *search, int32_t from, SuffixId stack, TableCell cell)
{
    begin_round(search, cell.lookahead);
    multi_add_after(&search->rejecter, stack, cell.actions[0]);
    for (size_t i = 1; i < cell.count; i++)
        multi_add_after(&search->accepter, stack, cell.actions[i]);
    finish_round(search, from, cell.lookahead);
}

/* Follows Yacc's defaults up to the next shift, and diverges wherever that passes one of the
 * cells. */
static void go_on_together(LossSearch *search, int32_t from, LookaheadId column)
{
    SuffixId stack = search->nodes.items[from].config.accepter;
    loop_watch_reset(&search->watch);
    for (size_t step = 0; step < LONGEST_CHAIN; step++) {
        const StackSuffix *top = accepter_top(search, stack);
        StateId state = top->finish.state;
        if (step > 0 &&
            loop_watch_closes(&search->watch, (uint32_t)state, (uint32_t)top->height + 1, step))
            return;
        size_t count;
        Action action = table_decide(search->automaton, state, column, &count);
        if (count == 0)
            return;
        if (count > 1 && cell_set_has(&search->cells, state, column))
            diverge(search, from, stack, multi_conflict(&search->accepter, state, column));
        stack = multi_step(&search->accepter, stack, action);
        if (action.kind == ACTION_SHIFT || stack == STACK_ACCEPTED) {
            LossNode node = node_after(search, from, column, stack);
            if (may_go_together(search, &node))
                add_node(search, node);
            return;
        }
    }
    search->accepter.cut_short = true;
}

/* Whether the column's lookahead agrees with the tokens that the last lookahead showed, and with
 * those that the seed prescribes. */
static bool may_come_next(const LossSearch *search, LossConfig config, LookaheadId column)
{
    SymbolList next = automaton_lookahead(search->automaton, column);
    SymbolList seen = config.window == NO_LOOKAHEAD
                          ? (SymbolList){0}
                          : automaton_lookahead(search->automaton, config.window);
    for (size_t i = 0; i < next.count && i + 1 < seen.count; i++)
        if (next.ids[i] != seen.ids[i + 1])
            return false;
    const SymbolId *seed = config.seed_at == NO_SEED ? NULL : search->seeds.ids + config.seed_at;
    for (size_t i = 0; seed && i < next.count && seed[i] != NO_SYMBOL; i++)
        if (next.ids[i] != seed[i])
            return false;
    return true;
}

/* Runs a round on each lookahead that may come next. Most nodes at which the sentence can end are
 * never made longer, so at first only the end marker is tried, and the node is queued again. */
static void expand(LossSearch *search, int32_t from, bool can_end)
{
    enum { COLUMNS_PER_STEP = 16 };
    LossNode node = search->nodes.items[from];
    bool only_end = can_end && !node.ended && node.config.seed_at == NO_SEED;
    if (only_end) {
        search->nodes.items[from].ended = true;
        heap_push(search->arena, &search->open, (uint64_t)(node.length + 1) << 32 | 1, from);
    }
    StateId state = accepter_top(search, node.config.accepter)->finish.state;
    CellList *row = &search->rows[state];
    if (!row->items)
        *row = table_row(search->arena, search->automaton, state);
    search->other_steps += row->count / COLUMNS_PER_STEP;
    SymbolId end_marker = automaton_grammar(search->automaton)->end_marker;
    for (size_t i = 0; i < row->count; i++) {
        LookaheadId column = row->items[i].lookahead;
        bool ends = automaton_lookahead(search->automaton, column).ids[0] == end_marker;
        if (row->items[i].count == 0 || (ends ? node.ended : only_end) ||
            !may_come_next(search, node.config, column))
            continue;
        if (node.config.rejecter_set == TOGETHER)
            go_on_together(search, from, column);
        else
            go_on_apart(search, from, column);
    }
}

/* A round that was cut short may have dropped a way for the rejecter to accept, so the real parser
 * checks the sentence. */
static bool confirm(LossSearch *search, int32_t last, Loss *loss)
{
    size_t length = search->nodes.items[last].length;
    SymbolId *tokens = NEW_ARRAY(search->arena, SymbolId, length);
    const LossNode *nodes = search->nodes.items;
    for (int32_t at = last; at != NO_PARENT; at = nodes[at].parent)
        if (nodes[at].token != NO_SYMBOL)
            tokens[nodes[at].length - 1] = nodes[at].token;
    Arena *scratch = arena_child(search->arena);
    const Trace *trace =
        sentence_parse(scratch, search->rejecter.automaton, (SymbolList){tokens, length});
    search->other_steps += trace ? trace->steps.count : 0;
    arena_destroy(scratch);
    loss->found = !trace;
    loss->sentence = (SymbolList){tokens, loss->found ? length : 0};
    return loss->found;
}

static bool may_go_on(LossSearch *search)
{
    size_t steps = steps_taken(search);
    if (steps - search->checked_at > STEPS_PER_CHECK) {
        search->checked_at = steps;
        search->stopped = !budget_allows(search->searcher->budget, "moves tried", steps);
    }
    return !search->stopped;
}

/* Takes up to so many steps, on sentences of up to `longest` tokens. Returns the length below which
 * every node has been tried. */
static size_t run_search(LossSearch *search, size_t steps, size_t longest, Loss *loss)
{
    size_t end = steps_taken(search) + steps;
    while (search->open.count > 0) {
        size_t length = (size_t)(search->open.items[0].key >> 32);
        if (length > longest || steps_taken(search) > end || !may_go_on(search))
            return length;
        HeapEntry next = heap_pop(&search->open);
        if (search->nodes.items[next.value].config.accepter != STACK_ACCEPTED)
            expand(search, next.value, (uint32_t)next.key == 0);
        else if (confirm(search, next.value, loss))
            return length;
    }
    return search->too_long ? LONGEST_SENTENCE : SIZE_MAX;
}

/* The last resort: goes on only from nodes at which the rejecter has failed already, since any
 * ending will do there. */
static void finish_rejected(LossSearch *search, Loss *loss)
{
    Heap all = search->open;
    int32_t stuck = intern_stacks(search, NULL, 0);
    search->open = (Heap){0};
    for (size_t i = 0; i < all.count; i++)
        if (search->nodes.items[all.items[i].value].config.rejecter_set == stuck)
            heap_push(search->arena, &search->open, all.items[i].key, all.items[i].value);
    run_search(search, search->searcher->steps, SIZE_MAX, loss);
}

static void start_at(LossSearch *search, int32_t seed_at)
{
    SuffixId rejecter = suffixes_push(search->rejecter.suffixes, NO_SUFFIX, START_STATE);
    LossConfig config = {
        .accepter = suffixes_push(search->accepter.suffixes, NO_SUFFIX, START_STATE),
        .rejecter_set = search->query->cured ? intern_stacks(search, &rejecter, 1) : TOGETHER,
        .window = NO_LOOKAHEAD,
        .seed_at = seed_at};
    add_node(search, (LossNode){.config = config, .parent = NO_PARENT, .token = NO_SYMBOL});
}

static void start_from_seeds(LossSearch *search)
{
    search->seeds = loss_seeds(search->arena, search->searcher, search->query);
    search->open.count = search->best.count = 0;
    search->configs = (Interner){0};
    for (size_t i = 0; i < search->seeds.count; i++)
        if (i == 0 || search->seeds.ids[i - 1] == NO_SYMBOL)
            start_at(search, (int32_t)i);
}

static StackSuffixes *suffixes_create(Arena *arena, CostTable *costs)
{
    StackSuffixes *suffixes = NEW(arena, StackSuffixes);
    *suffixes = (StackSuffixes){.arena = arena, .costs = costs};
    return suffixes;
}

static LossSearch *loss_search_create(Arena *arena, LossSearcher *searcher, const LossQuery *query)
{
    const Automaton *automaton = costs_automaton(searcher->lengths), *cured = query->cured;
    StackSuffixes *suffixes = suffixes_create(arena, searcher->lengths);
    /* Only IELR's states depend on precedence. */
    bool same_states = !cured || method_info(automaton_method(cured))->states != STATES_SPLIT;
    LossSearch *search = NEW(arena, LossSearch);
    *search = (LossSearch){
        .arena = arena,
        .searcher = searcher,
        .query = query,
        .automaton = automaton,
        .cells = cell_set(arena, query->cells),
        .accepter = {.suffixes = suffixes,
                     .automaton = automaton,
                     .tries_all = !cured,
                     .tries_all_in = query->kind == LOST_DESPITE_CURE ? &search->cells : NULL},
        .rejecter = {.suffixes = same_states
                                     ? suffixes
                                     : suffixes_create(arena, costs_create_in_tokens(arena, cured)),
                     .automaton = cured ? cured : automaton,
                     .tries_all = !cured},
        .watch = {.arena = arena},
        .rows = NEW_ARRAY(arena, CellList, automaton_state_count(automaton)),
    };
    return search;
}

/* Tries all sentences, shortest first. Returns the first length that is not fully tried. */
static size_t try_by_length(LossSearch *search, Loss *loss)
{
    LossSearcher *searcher = search->searcher;
    start_at(search, NO_SEED);
    if (!searcher->too_many_sentences) {
        size_t length = run_search(search, SURE_STEPS, SURE_LENGTH, loss);
        if (loss->found || search->stopped)
            return length;
        searcher->too_many_sentences = length <= SURE_LENGTH && !search->accepter.cut_short;
    }
    size_t half = searcher->steps / 2;
    return run_search(search, half - MIN(half, steps_taken(search)), SIZE_MAX, loss);
}

bool loss_find(Arena *arena, LossSearcher *searcher, const LossQuery *query, Loss *loss)
{
    LossSearch *search = loss_search_create(arena_child(arena), searcher, query);
    *loss = (Loss){0};
    size_t open_length = try_by_length(search, loss);
    if (!search->accepter.cut_short)
        loss->safe_up_to = open_length == SIZE_MAX ? SIZE_MAX : MAX(open_length, 1) - 1;
    if (!loss->found && open_length != SIZE_MAX && !search->stopped) {
        start_from_seeds(search);
        run_search(search, search->seeds.count * STEPS_PER_SEED_TOKEN, 0, loss);
        if (!loss->found)
            run_search(search, searcher->steps / 2, SIZE_MAX, loss);
        if (!loss->found)
            finish_rejected(search, loss);
    }
    loss->sentence.ids =
        loss->found ? arena_copy(arena, loss->sentence.ids, loss->sentence.count, sizeof(SymbolId))
                    : NULL;
    bool finished = !search->stopped;
    arena_destroy(search->arena);
    return finished;
}
