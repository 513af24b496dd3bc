#include "pebblr/explain/conflict.h"

/* In steps of the search, which takes a few million a second. */
enum {
    STEPS_FOR_ALL = 4000000,
    FEWEST_STEPS = 12000,
    MOST_STEPS = 600000,
    EXAMPLE_STEPS = 400000,
    STEPS_PER_SLICE = 4000
};

/* How many overruled examples are passed over in the hope of a better one. */
enum { PATIENCE = 6 };

struct Explainer {
    Arena *arena;
    const Automaton *automaton;
    Atlas *atlas; /* made when first needed */
    Stronger *stronger;
    size_t steps; /* for each search with twins */
};

struct Inquiry {
    Arena *arena, *search_arena;
    Explainer *explainer;
    const Grammar *grammar;
    Conflict conflict;
    VEC(Action) needed;
    VEC(size_t) needed_at; /* beside them, their places in the cell */

    size_t stage, round;
    Twins *search; /* the one under way, or NULL */
    int passed_over;
    bool stays;    /* the conflict is known to be in the LR(k) table that is being asked about */
    bool put_off;  /* the round must be begun again */
    size_t depth;  /* the most tokens that twins have read */
    Trail deepest; /* and how */
    const Witness *overruled_pair[2];
    size_t overruled_at[2];
};

const char *conflict_verdict_name(ConflictVerdict verdict)
{
    static const char *const NAMES[] = {"unknown", "ambiguous", "method"};
    return NAMES[verdict];
}

Explainer *explainer_create(Arena *arena, Analysis *analysis, const Automaton *automaton,
                            Hurry hurry)
{
    /* The conflicts that LALR(1) does not have take no searching. */
    const Automaton *lalr = NULL;
    if (automaton_method(automaton) == METHOD_LR0 || automaton_method(automaton) == METHOD_SLR1)
        lalr = analysis_automaton(analysis, METHOD_LALR1, &(Diagnostics){.arena = arena});
    ConflictCount count = table_conflict_count(lalr ? lalr : automaton);
    size_t share = STEPS_FOR_ALL / (count.shift_reduce + count.reduce_reduce + 1);
    Explainer *explainer = NEW(arena, Explainer);
    *explainer = (Explainer){
        .arena = arena,
        .automaton = automaton,
        .stronger = stronger_create(arena, analysis, automaton, hurry),
        .steps = MIN(MAX(share, FEWEST_STEPS), MOST_STEPS),
    };
    return explainer;
}

static Quest quest_at_cell(const Inquiry *inquiry)
{
    return (Quest){
        .state = inquiry->conflict.cell.state,
        .lookahead = inquiry->conflict.lookahead,
        .actions = inquiry->needed.items,
        .action_count = inquiry->needed.count,
        .max_steps = inquiry->explainer->steps,
    };
}

static Quest quest_alone(const Inquiry *inquiry, const Contender *contender)
{
    Quest quest = quest_at_cell(inquiry);
    quest.actions = &contender->action;
    quest.action_count = 1;
    quest.max_steps = EXAMPLE_STEPS;
    return quest;
}

static void launch(Inquiry *inquiry, Quest quest)
{
    Explainer *explainer = inquiry->explainer;
    if (!explainer->atlas)
        explainer->atlas = atlas_create(explainer->arena, explainer->automaton);
    inquiry->search = twins_start(inquiry->search_arena, explainer->atlas, &quest);
    inquiry->passed_over = 0;
}

static const Witness *witness_found(const Inquiry *inquiry, int parser)
{
    Trail trail = twins_trail(inquiry->search_arena, inquiry->search);
    return witness_from_trail(inquiry->arena, inquiry->explainer->atlas, &trail, parser);
}

static bool is_undecided(const Inquiry *inquiry)
{
    return inquiry->conflict.verdict == VERDICT_UNKNOWN;
}

static void blame_method(Inquiry *inquiry, Method cure)
{
    inquiry->conflict.verdict = VERDICT_METHOD;
    inquiry->conflict.fixed_by = cure;
}

/* Each stage has rounds. Its `begin` may launch a search, and returns false when no round is left.
 * Its `conclude` gets the outcome, and returns whether that search should go on. */

/* Two rounds an action: the second disregards precedence, if the first found nothing. */
static bool begin_example(Inquiry *inquiry)
{
    if (inquiry->round / 2 == inquiry->conflict.cell.count)
        return false;
    const Contender *contender = &inquiry->conflict.contenders[inquiry->round / 2];
    Quest quest = quest_alone(inquiry, contender);
    quest.ignore_precedence = inquiry->round % 2;
    if (!quest.ignore_precedence && inquiry->grammar->level_count > 0)
        quest.max_steps = inquiry->explainer->steps;
    if (contender->needed && !contender->example &&
        (!quest.ignore_precedence || inquiry->grammar->level_count > 0))
        launch(inquiry, quest);
    return true;
}

static bool conclude_example(Inquiry *inquiry, SearchStatus status)
{
    if (status != SEARCH_FOUND)
        return false;
    Contender *contender = &inquiry->conflict.contenders[inquiry->round / 2];
    const Witness *witness = witness_found(inquiry, 0);
    if (!contender->example || !witness->overruled)
        contender->example = witness;
    return witness->overruled && inquiry->round % 2 == 0;
}

static bool begin_elsewhere(Inquiry *inquiry)
{
    const Conflict *conflict = &inquiry->conflict;
    if (inquiry->round == conflict->cell.count)
        return false;
    const Contender *contender = &conflict->contenders[inquiry->round];
    if (contender->needed || contender->action.kind != ACTION_REDUCE ||
        method_family(automaton_method(conflict->automaton)) != FAMILY_SLR)
        return true;
    Quest quest = quest_alone(inquiry, contender);
    StateId end = (StateId)automaton_state_count(conflict->automaton);
    for (quest.state = 0; quest.state < end && !inquiry->search; quest.state++) {
        if (table_reduce_set(conflict->automaton, quest.state, contender->action.target).words &&
            stronger_needs(inquiry->explainer->stronger, quest.state, conflict->cell.lookahead,
                           contender->action)) {
            quest.ignore_precedence = true;
            launch(inquiry, quest);
        }
    }
    return true;
}

static bool conclude_elsewhere(Inquiry *inquiry, SearchStatus status)
{
    if (status == SEARCH_FOUND)
        inquiry->conflict.contenders[inquiry->round].elsewhere = witness_found(inquiry, 0);
    return false;
}

/* SLR(1) and LALR(1) have the same states, so their tables answer at once. */
static bool begin_same_states(Inquiry *inquiry)
{
    Method own = automaton_method(inquiry->conflict.automaton);
    Method other = inquiry->round == 0 ? METHOD_SLR1 : METHOD_LALR1;
    if (inquiry->round == 2 || !is_undecided(inquiry))
        return false;
    if ((own == METHOD_LR0 || (method_family(own) == FAMILY_SLR && other == METHOD_LALR1)) &&
        stronger_compare(inquiry->explainer->stronger, other, &inquiry->conflict.cell) ==
            CONFLICT_GONE)
        blame_method(inquiry, other);
    return true;
}

static void note_depth(Inquiry *inquiry)
{
    Trail trail;
    size_t depth = twins_deepest(inquiry->arena, inquiry->search, &trail);
    if (depth > inquiry->depth) {
        inquiry->depth = depth;
        inquiry->deepest = trail;
    }
}

/* Puts examples for two of the needed actions first. */
static void set_pair(Inquiry *inquiry, const size_t *actions, const Witness *const *examples)
{
    for (int parser = 0; parser < 2; parser++) {
        size_t at = inquiry->needed_at.items[actions[parser]];
        inquiry->conflict.pair[1 - parser] = at;
        if (examples)
            inquiry->conflict.contenders[at].example = examples[parser];
    }
}

/* If the search for a stack gets lost among the many that there are, the stacks of the pair's own
 * examples are tried. */
static bool begin_ambiguity(Inquiry *inquiry)
{
    const Conflict *conflict = &inquiry->conflict;
    if (inquiry->round > 2 || !is_undecided(inquiry) || inquiry->needed.count < 2 ||
        conflict->ambiguity_excluded)
        return false;
    Quest quest = quest_at_cell(inquiry);
    if (inquiry->round > 0) {
        const Witness *example = conflict->contenders[conflict->pair[inquiry->round - 1]].example;
        if (!example)
            return true;
        quest.prefix = witness_prefix(inquiry->search_arena, example);
        quest.max_steps /= 2;
    }
    launch(inquiry, quest);
    return true;
}

static bool conclude_ambiguity(Inquiry *inquiry, SearchStatus status)
{
    note_depth(inquiry);
    inquiry->conflict.ambiguity_excluded = status == SEARCH_EXHAUSTED && inquiry->round == 0;
    if (status != SEARCH_FOUND)
        return false;
    Trail trail = twins_trail(inquiry->search_arena, inquiry->search);
    const Witness *both[] = {witness_found(inquiry, 0), witness_found(inquiry, 1)};
    if (!both[0]->overruled && !both[1]->overruled) {
        set_pair(inquiry, trail.actions, both);
        inquiry->conflict.verdict = VERDICT_AMBIGUOUS;
        return false;
    }
    for (int parser = 0; parser < 2 && inquiry->passed_over == 0; parser++) {
        inquiry->overruled_pair[parser] = both[parser];
        inquiry->overruled_at[parser] = trail.actions[parser];
    }
    return true;
}

/* The rounds for each k. Each is needed only if the one before could not tell. */
enum { ASK_TWINS, ASK_TWINS_APART, ASK_TABLE, WAYS_TO_ASK };

static Method canonical_of_round(const Inquiry *inquiry)
{
    static const Method CANONICAL[] = {METHOD_LR1, METHOD_LR2, METHOD_LR3};
    return CANONICAL[inquiry->round / WAYS_TO_ASK];
}

static void ask_table(Inquiry *inquiry)
{
    Method method = canonical_of_round(inquiry);
    Comparison answer =
        stronger_compare(inquiry->explainer->stronger, method, &inquiry->conflict.cell);
    inquiry->put_off = answer == TABLE_PUT_OFF;
    if (answer == CONFLICT_GONE)
        blame_method(inquiry, method);
    if (answer == TABLE_TOO_LARGE && inquiry->conflict.unchecked == NO_METHOD)
        inquiry->conflict.unchecked = method;
}

/* LR(k) has the conflict just if twins can read k tokens, which spares building its table. That
 * does not hold where the cell has lost an action to precedence, which may be back in a split
 * state, or holds one that only a shorter lookahead would need. */
static bool twins_can_tell(const Inquiry *inquiry, size_t depth)
{
    const Conflict *conflict = &inquiry->conflict;
    return conflict->cell.loser_count == 0 && inquiry->needed.count > 1 &&
           (inquiry->needed.count == conflict->cell.count || depth >= conflict->lookahead.count);
}

static bool begin_lookahead(Inquiry *inquiry)
{
    size_t depth = inquiry->round / WAYS_TO_ASK + 1, way = inquiry->round % WAYS_TO_ASK;
    if (depth > DEEPEST_LOOKAHEAD || !is_undecided(inquiry))
        return false;
    if (way == ASK_TWINS)
        inquiry->stays = inquiry->depth >= depth;
    Quest quest = quest_at_cell(inquiry);
    quest.depth = depth;
    quest.lookahead.count = MIN(quest.lookahead.count, depth);
    quest.ignore_precedence = true;
    quest.apart = way == ASK_TWINS_APART;
    if (!inquiry->stays && way == ASK_TABLE)
        ask_table(inquiry);
    else if (!inquiry->stays && twins_can_tell(inquiry, depth))
        launch(inquiry, quest);
    return true;
}

static bool conclude_lookahead(Inquiry *inquiry, SearchStatus status)
{
    if (status == SEARCH_EXHAUSTED)
        blame_method(inquiry, canonical_of_round(inquiry));
    if (inquiry->round % WAYS_TO_ASK == ASK_TWINS_APART)
        return false;
    if (inquiry->round / WAYS_TO_ASK + 1 >= inquiry->conflict.lookahead.count)
        note_depth(inquiry);
    inquiry->stays = status == SEARCH_FOUND;
    return false;
}

/* With no better verdict in sight, two trees count even if precedence rules one out. */
static bool begin_overruled(Inquiry *inquiry)
{
    if (inquiry->round > 0 || !is_undecided(inquiry) || inquiry->grammar->level_count == 0)
        return false;
    Quest quest = quest_at_cell(inquiry);
    quest.ignore_precedence = true;
    if (inquiry->overruled_pair[0]) {
        set_pair(inquiry, inquiry->overruled_at, inquiry->overruled_pair);
        inquiry->conflict.verdict = VERDICT_AMBIGUOUS;
    } else if (quest.action_count > 1) {
        launch(inquiry, quest);
    }
    return true;
}

static bool conclude_overruled(Inquiry *inquiry, SearchStatus status)
{
    inquiry->conflict.ambiguity_excluded = status == SEARCH_EXHAUSTED;
    if (status == SEARCH_FOUND) {
        Trail trail = twins_trail(inquiry->search_arena, inquiry->search);
        const Witness *both[] = {witness_found(inquiry, 0), witness_found(inquiry, 1)};
        set_pair(inquiry, trail.actions, both);
        inquiry->conflict.verdict = VERDICT_AMBIGUOUS;
    }
    return false;
}

/* Two sentences that begin alike for as long as possible show best why lookahead fails. */
static bool begin_alike(Inquiry *inquiry)
{
    Conflict *conflict = &inquiry->conflict;
    const Trail *trail = &inquiry->deepest;
    if (inquiry->round == 2 || conflict->verdict == VERDICT_AMBIGUOUS ||
        inquiry->depth < conflict->lookahead.count)
        return false;
    set_pair(inquiry, trail->actions, NULL);
    conflict->shared = trail->tokens;
    Quest quest = quest_alone(inquiry, &conflict->contenders[conflict->pair[inquiry->round]]);
    quest.prefix = trail->prefix;
    quest.lookahead = trail->tokens;
    quest.max_steps = inquiry->explainer->steps;
    launch(inquiry, quest);
    return true;
}

static bool conclude_alike(Inquiry *inquiry, SearchStatus status)
{
    const Witness *witness = status == SEARCH_FOUND ? witness_found(inquiry, 0) : NULL;
    if (witness && !witness->overruled)
        inquiry->conflict.contenders[inquiry->conflict.pair[inquiry->round]].example = witness;
    return false;
}

/* Examples that were found one by one may happen to be two trees of one sentence. */
static bool begin_coincidence(Inquiry *inquiry)
{
    Conflict *conflict = &inquiry->conflict;
    size_t second = inquiry->round + 1;
    if (second == conflict->cell.count || !is_undecided(inquiry))
        return false;
    for (size_t first = 0; first < second && is_undecided(inquiry); first++) {
        const Witness *a = conflict->contenders[first].example;
        const Witness *b = conflict->contenders[second].example;
        if (a && b && witnesses_are_twins(a, b)) {
            conflict->verdict = VERDICT_AMBIGUOUS;
            conflict->pair[0] = first;
            conflict->pair[1] = second;
        }
    }
    return true;
}

static const struct {
    bool (*begin)(Inquiry *inquiry);
    bool (*conclude)(Inquiry *inquiry, SearchStatus status);
} STAGES[] = {
    {begin_example, conclude_example},
    {begin_elsewhere, conclude_elsewhere},
    {begin_same_states, NULL},
    {begin_ambiguity, conclude_ambiguity},
    {begin_lookahead, conclude_lookahead},
    {begin_coincidence, NULL},
    {begin_overruled, conclude_overruled},
    {begin_alike, conclude_alike},
    {begin_coincidence, NULL},
};

static void run_search(Inquiry *inquiry, size_t *steps)
{
    SearchStatus status = twins_run(inquiry->search, steps);
    if (status == SEARCH_RUNNING ||
        (STAGES[inquiry->stage].conclude(inquiry, status) && ++inquiry->passed_over < PATIENCE))
        return;
    inquiry->search = NULL;
    arena_reset(inquiry->search_arena);
    inquiry->round++;
}

bool inquiry_advance(Inquiry *inquiry)
{
    size_t steps = STEPS_PER_SLICE;
    inquiry->put_off = false;
    while (steps > 0 && !inquiry->conflict.finished && !inquiry->put_off) {
        if (inquiry->search) {
            run_search(inquiry, &steps);
        } else if (STAGES[inquiry->stage].begin(inquiry)) {
            inquiry->round += !inquiry->search && !inquiry->put_off;
        } else {
            inquiry->round = 0;
            inquiry->conflict.finished = ++inquiry->stage == COUNT_OF(STAGES);
        }
    }
    return !inquiry->conflict.finished;
}

Inquiry *inquiry_open(Arena *arena, Explainer *explainer, const TableCell *cell)
{
    Inquiry *inquiry = NEW(arena, Inquiry);
    *inquiry =
        (Inquiry){arena, arena_child(arena), explainer, automaton_grammar(explainer->automaton)};
    Conflict *conflict = &inquiry->conflict;
    *conflict = (Conflict){
        .automaton = explainer->automaton,
        .cell = *cell,
        .lookahead = automaton_lookahead(explainer->automaton, cell->lookahead),
        .contenders = NEW_ARRAY(arena, Contender, cell->count),
        .pair = {0, 1},
        .fixed_by = NO_METHOD,
        .unchecked = NO_METHOD,
    };
    for (size_t i = 0; i < cell->count; i++) {
        Action action = cell->actions[i];
        bool needed = stronger_needs(explainer->stronger, cell->state, cell->lookahead, action);
        conflict->contenders[i] = (Contender){action, needed};
        if (needed) {
            VEC_PUSH(arena, &inquiry->needed, action);
            VEC_PUSH(arena, &inquiry->needed_at, i);
        }
    }
    if (inquiry->needed.count > 1)
        set_pair(inquiry, (size_t[]){1, 0}, NULL);
    else if (inquiry->needed.count == 1)
        conflict->pair[1] = MAX(inquiry->needed_at.items[0], 1);
    return inquiry;
}

const Conflict *inquiry_conflict(const Inquiry *inquiry)
{
    return &inquiry->conflict;
}

const Conflict *conflict_explain(Arena *arena, Explainer *explainer, const TableCell *cell)
{
    Inquiry *inquiry = inquiry_open(arena, explainer, cell);
    while (inquiry_advance(inquiry))
        continue;
    return &inquiry->conflict;
}
