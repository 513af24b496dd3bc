#include "pebblr/counterexample/cure/cure.h"

#include "counterexample/cure/stack_runs.h"
#include "pebblr/counterexample/cure/operators.h"
#include "pebblr/counterexample/other_methods.h"
#include "pebblr/lr/resolved_cells.h"

#include <stdlib.h>

/* In steps of the search for a lost sentence, which takes some ten million a second. */
enum { STEPS_FOR_ALL = 400000, FEWEST_STEPS = 20000, MOST_STEPS = 60000, QUICK_STEPS = 3000 };
enum { EXAMPLE_STEPS = 200000, MOST_REGROUPINGS_TRIED = 6 };

struct Advisor {
    Arena *arena;
    GrammarText source;
    const Automaton *automaton;
    Budget budget, watched; /* the second asks the first, and notes a refusal */
    bool stopped;
    LossSearcher searcher; /* its atlases are made when first needed */
    CellList conflicts, settled;
    bool knows_settled;
    size_t tried;
};

/* One way of declaring, and what its table does. */
typedef struct {
    Arena *arena;
    Declared declared;
    const Automaton *automaton;
    Cure cure;
    size_t strays; /* the flipped cells that are not the cause's */
} Candidate;

static bool ask_budget(void *context, const char *doing, size_t done)
{
    Advisor *advisor = context;
    advisor->stopped |= !budget_allows(&advisor->budget, doing, done);
    return !advisor->stopped;
}

Advisor *advisor_create(Arena *arena, const GrammarText *source, const Automaton *automaton,
                        const Causes *causes, const Budget *budget)
{
    Advisor *advisor = NEW(arena, Advisor);
    size_t share = STEPS_FOR_ALL / MAX(causes->count, 1);
    *advisor = (Advisor){
        .arena = arena,
        .source = *source,
        .automaton = automaton,
        .conflicts = causes->conflicts,
        .budget = *budget,
        .watched = {.max_states = budget->max_states, .keep_going = ask_budget, .context = advisor},
        .searcher = {.steps = MIN(MAX(share, FEWEST_STEPS), MOST_STEPS),
                     .budget = &advisor->watched},
    };
    return advisor;
}

void advisor_be_quick(Advisor *advisor)
{
    advisor->searcher.steps = QUICK_STEPS;
    advisor->searcher.too_many_sentences = true;
}

static LossSearcher *searcher_of(Advisor *advisor)
{
    if (!advisor->searcher.examples) {
        advisor->searcher.examples = costs_create(advisor->arena, advisor->automaton);
        advisor->searcher.lengths = costs_counting_tokens(advisor->arena, advisor->automaton);
    }
    return &advisor->searcher;
}

bool advisor_find_loss(Arena *arena, Advisor *advisor, const Cause *cause, Loss *loss)
{
    advisor->stopped = false;
    LossQuery query = {.kind = LOST_BY_DEFAULT, .cells = cause->cells};
    if (!loss_find(arena, searcher_of(advisor), &query, loss) || loss->found ||
        loss->safe_up_to > 0)
        return !advisor->stopped;
    /* Empty rules gave the parsers too many choices. With choices in these cells alone there are
     * far fewer, and a sentence that they save is this cause's too. */
    query.kind = LOST_DESPITE_CURE;
    query.cured = advisor->automaton;
    bool finished = loss_find(arena, searcher_of(advisor), &query, loss);
    loss->safe_up_to = 0;
    return finished;
}

const Counterexample *advisor_example(Arena *arena, Advisor *advisor, const Cause *cause)
{
    const TableCell *cell = &cause->cells.items[0];
    return counterexample_for_action(arena, searcher_of(advisor)->examples, cell, cell->actions[0],
                                     EXAMPLE_STEPS);
}

/* By state of the table in use: the states of the cured one that the same prefixes lead to. */
static Adjacency counterparts(Arena *arena, const Automaton *ours, const Automaton *cured)
{
    size_t count = automaton_state_count(ours);
    Relation pairs = {0};
    if (method_info(automaton_method(ours))->states == STATES_SPLIT)
        pairs = states_paired(arena, ours, cured);
    else
        for (StateId state = 0; (size_t)state < count; state++)
            VEC_PUSH(arena, &pairs, (Pair){state, state});
    return relation_index(arena, &pairs, count);
}

typedef struct {
    bool flips, conflicts;
} Outcome;

static Outcome compare_cell(const Automaton *ours, const Automaton *cured, const Adjacency *states,
                            const TableCell *cell)
{
    Action before = cell->count ? cell->actions[0] : (Action){ACTION_ERROR, 0};
    LookaheadId column =
        automaton_find_lookahead(cured, automaton_lookahead(ours, cell->lookahead));
    Outcome outcome = {0};
    for (uint32_t at = states->starts[cell->state]; at < states->starts[cell->state + 1]; at++) {
        size_t count;
        Action after = table_decide(cured, states->targets[at], column, &count);
        /* A state that IELR has split off may never see this lookahead. */
        outcome.flips |=
            !actions_alike(before, after) && table_is_wanted(cured, states->targets[at], column);
        outcome.conflicts |= count > 1;
    }
    return outcome;
}

static int compare_places(const void *left, const void *right)
{
    const TableCell *a = left, *b = right;
    return a->state != b->state ? a->state - b->state : a->lookahead - b->lookahead;
}

/* Only a cell that several actions want can flip. */
static void find_flipped(Advisor *advisor, const Cause *cause, const Adjacency *states,
                         Candidate *candidate)
{
    if (!advisor->knows_settled)
        advisor->settled = resolved_cells(advisor->arena, advisor->automaton);
    advisor->knows_settled = true;
    CellList lists[] = {advisor->conflicts, advisor->settled};
    CellSet own = cell_set(candidate->arena, cause->cells);
    VEC(TableCell) flipped = {0};
    for (size_t list = 0; list < COUNT_OF(lists); list++) {
        for (size_t i = 0; i < lists[list].count; i++) {
            const TableCell *cell = &lists[list].items[i];
            Outcome outcome = compare_cell(advisor->automaton, candidate->automaton, states, cell);
            candidate->cure.cells_left += outcome.conflicts;
            if (!outcome.flips)
                continue;
            VEC_PUSH(candidate->arena, &flipped, *cell);
            candidate->strays += !cell_set_has(&own, cell->state, cell->lookahead);
        }
    }
    if (flipped.count > 1)
        qsort(flipped.items, flipped.count, sizeof(TableCell), compare_places);
    candidate->cure.flipped = (CellList){flipped.items, flipped.count};
}

/* False unless the table settles every cell of the cause, and has fewer conflicts in all. */
static bool judge(Advisor *advisor, const Cause *cause, Candidate *candidate)
{
    const Automaton *ours = advisor->automaton, *cured = candidate->automaton;
    if (conflict_total(table_conflict_count(cured)) >= conflict_total(table_conflict_count(ours)))
        return false;
    Adjacency states = counterparts(candidate->arena, ours, cured);
    bool *reduces = NEW_ARRAY(candidate->arena, bool, cause->cells.count);
    for (size_t i = 0; i < cause->cells.count; i++) {
        Outcome outcome = compare_cell(ours, cured, &states, &cause->cells.items[i]);
        if (outcome.conflicts)
            return false;
        reduces[i] = outcome.flips;
        candidate->cure.reducing_cells += outcome.flips;
    }
    candidate->cure.reduces = reduces;
    find_flipped(advisor, cause, &states, candidate);
    return true;
}

/* The candidate has an arena of its own, inside `scratch`, or none if the plan is no cure. */
static Candidate try_plan(Arena *scratch, Advisor *advisor, const Cause *cause,
                          const Declarations *plan)
{
    Candidate candidate = {.arena = arena_child(scratch)};
    if (ask_budget(advisor, "cures tried", ++advisor->tried) &&
        declarations_write(candidate.arena, &advisor->source, plan, &candidate.declared))
        candidate.automaton = automaton_build(candidate.arena, candidate.declared.result.grammar,
                                              automaton_method(advisor->automaton),
                                              &advisor->watched, &(Diagnostics){.arena = scratch});
    if (candidate.automaton && judge(advisor, cause, &candidate))
        return candidate;
    arena_destroy(candidate.arena);
    return (Candidate){0};
}

/* Of the ways to let one side win, the one that flips the fewest other cells. */
static Candidate best_way(Arena *scratch, Advisor *advisor, const Cause *cause,
                          const Rivals *rivals, Resolution winner)
{
    size_t reducing = winner == RESOLVED_REDUCE ? cause->cells.count : 0;
    Candidate best = {0};
    for (int way = 0; way < DECLARATION_WAYS && (!best.arena || best.strays > 0); way++) {
        Declarations plan = declarations_for_winner(scratch, rivals, winner, way);
        Candidate next = try_plan(scratch, advisor, cause, &plan);
        bool better = next.arena && next.cure.reducing_cells == reducing &&
                      (!best.arena || next.strays < best.strays);
        Arena *dropped = better ? best.arena : next.arena;
        if (dropped)
            arena_destroy(dropped);
        if (better)
            best = next;
    }
    return best;
}

static SymbolList find_regrouped(Arena *arena, Advisor *advisor, const Candidate *candidate)
{
    Arena *scratch = candidate->arena;
    CellList flipped = candidate->cure.flipped;
    for (size_t i = 0; i < MIN(flipped.count, MOST_REGROUPINGS_TRIED); i++) {
        const TableCell *cell = &flipped.items[i];
        const Counterexample *witness =
            cell->count ? counterexample_for_action(scratch, searcher_of(advisor)->examples, cell,
                                                    cell->actions[0], QUICK_EXAMPLE_STEPS)
                        : NULL;
        if (!witness)
            continue;
        SymbolList sentence = counterexample_sentence(arena, witness);
        const Trace *before = sentence_parse(scratch, advisor->automaton, sentence);
        const Trace *after = sentence_parse(scratch, candidate->automaton, sentence);
        if (before && after && !trace_same_moves(before, after))
            return sentence;
    }
    return (SymbolList){0};
}

/* A cure that lets the default win loses nothing new, but ends the warnings about what was lost. */
static void find_losses(Arena *arena, Advisor *advisor, const Advice *advice, Candidate *candidate)
{
    Cure *cure = &candidate->cure;
    LossQuery query = {.kind = LOST_BY_CURE, .cells = cure->flipped, .cured = candidate->automaton};
    cure->lost.safe_up_to = SIZE_MAX;
    if (cure->flipped.count > 0)
        loss_find(arena, searcher_of(advisor), &query, &cure->lost);
    if (!advice->lost.found)
        return;
    query.kind = LOST_DESPITE_CURE;
    query.cells = advice->cause->cells;
    if (!sentence_parse(candidate->arena, candidate->automaton, advice->lost.sentence))
        cure->still_lost = advice->lost;
    else if (!cure->lost.found)
        loss_find(arena, searcher_of(advisor), &query, &cure->still_lost);
}

/* Completes the candidate's cure, and moves it to `arena`. */
static void add_cure(Arena *arena, Advisor *advisor, Advice *advice, Candidate *candidate)
{
    if (!candidate->arena || advisor->stopped)
        return;
    find_losses(arena, advisor, advice, candidate);
    Cure cure = candidate->cure;
    cure.regrouped = find_regrouped(arena, advisor, candidate);
    cure.text = text_copy(arena, candidate->declared.result.text);
    cure.renotated = candidate->declared.renotated;
    for (size_t i = 0; i < candidate->declared.changes.count; i++) {
        TextChange change = candidate->declared.changes.items[i];
        change.text = text_copy(arena, change.text);
        VEC_PUSH(arena, &cure.changes, change);
    }
    cure.reduces = arena_copy(arena, cure.reduces, advice->cause->cells.count, sizeof(bool));
    if (cure.flipped.count > 0)
        cure.flipped.items =
            arena_copy(arena, cure.flipped.items, cure.flipped.count, sizeof(TableCell));
    arena_destroy(candidate->arena);

    /* Those that do no harm come first, and else the order stays. */
    size_t at = advice->cures.count;
    VEC_PUSH(arena, &advice->cures, cure);
    for (; at > 0 && cure_is_harmless(&cure) && !cure_is_harmless(&advice->cures.items[at - 1]);
         at--)
        advice->cures.items[at] = advice->cures.items[at - 1];
    advice->cures.items[at] = cure;
}

static void add_cures(Arena *arena, Advisor *advisor, Advice *advice)
{
    const Cause *cause = advice->cause;
    Arena *scratch = arena_child(arena);
    Rivals rivals = {.grammar = advisor->source.grammar,
                     .rules = cause->reduced,
                     .terminals = cells_terminals(scratch, advisor->automaton, cause->cells)};
    Declarations plan;
    Candidate usual = {0};
    if (declarations_as_usual(scratch, &rivals, &plan))
        usual = try_plan(scratch, advisor, cause, &plan);
    usual.cure.as_usual = true;
    add_cure(arena, advisor, advice, &usual);

    Resolution first = operator_usual_winner(rivals.grammar, cause->reduced.ids[0],
                                             bitset_next(&rivals.terminals, 0));
    Resolution winners[] = {first, first == RESOLVED_SHIFT ? RESOLVED_REDUCE : RESOLVED_SHIFT};
    for (size_t i = 0; i < COUNT_OF(winners); i++) {
        bool reduces = winners[i] == RESOLVED_REDUCE;
        /* Several reductions would stay in conflict with one another. */
        if (reduces && cause->reduced.count > 1)
            continue;
        /* The usual order may be this very cure. For the shift that holds if nothing else flips. */
        if (usual.arena && (reduces ? usual.cure.reducing_cells == cause->cells.count
                                    : usual.cure.flipped.count == 0))
            continue;
        Candidate best = best_way(scratch, advisor, cause, &rivals, winners[i]);
        add_cure(arena, advisor, advice, &best);
    }
    arena_destroy(scratch);
}

const Advice *advise(Arena *arena, Advisor *advisor, const Cause *cause)
{
    Advice *advice = NEW(arena, Advice);
    advice->cause = cause;
    if (advisor_find_loss(arena, advisor, cause, &advice->lost) &&
        cause->by_default == ACTION_SHIFT)
        add_cures(arena, advisor, advice);
    return advisor->stopped ? NULL : advice;
}
