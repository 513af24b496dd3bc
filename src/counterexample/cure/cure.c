#include "pebblr/counterexample/cure/cure.h"

#include "counterexample/cure/multi_parser.h"
#include "pebblr/counterexample/cure/operators.h"
#include "pebblr/counterexample/other_methods.h"
#include "pebblr/lr/resolved_cells.h"

#include <stdlib.h>

/* In steps of the search for a lost sentence, which takes some ten million a second. */
enum { STEPS_FOR_ALL = 400000, FEWEST_STEPS = 20000, MOST_STEPS = 60000, QUICK_STEPS = 3000 };
enum { EXAMPLE_STEPS = 200000, MOST_REGROUPINGS_TRIED = 6 };

struct CureFinder {
    Arena *arena;
    GrammarText source;
    const Automaton *automaton;
    Budget budget, watched; /* the second asks the first, and notes a refusal */
    bool stopped;
    LossSearcher searcher; /* its cost tables are made when first needed */
    Causes causes;
    CellList resolved; /* the cells that precedence has settled, found when first needed */
    bool knows_resolved;
    size_t tried; /* plans, to show progress */
};

/* One plan, and what its table does. */
typedef struct {
    Arena *arena;
    Declared declared;
    const Automaton *automaton;
    Cure cure;
    CellList flipped;   /* the cure's, with repeats */
    size_t other_flips; /* the flipped cells that are not the cause's */
} CureCandidate;

static bool ask_budget(void *context, const char *doing, size_t done)
{
    CureFinder *finder = context;
    finder->stopped |= !budget_allows(&finder->budget, doing, done);
    return !finder->stopped;
}

CureFinder *cure_finder_create(Arena *arena, const Automaton *automaton, const char *text,
                               ReadOptions options, const Budget *budget)
{
    CureFinder *finder = NEW(arena, CureFinder);
    Causes causes = causes_find(arena, automaton, NULL);
    size_t share = STEPS_FOR_ALL / MAX(causes.count, 1);
    *finder = (CureFinder){
        .arena = arena,
        .source = {.grammar = automaton_grammar(automaton), .text = text, .options = options},
        .automaton = automaton,
        .causes = causes,
        .budget = *budget,
        .watched = {.max_states = budget->max_states, .keep_going = ask_budget, .context = finder},
        .searcher = {.steps = MIN(MAX(share, FEWEST_STEPS), MOST_STEPS),
                     .budget = &finder->watched},
    };
    return finder;
}

void cure_finder_name_states(CureFinder *finder, const StateId *names)
{
    if (names)
        finder->causes = causes_find(finder->arena, finder->automaton, names);
}

const Causes *cure_finder_causes(const CureFinder *finder)
{
    return &finder->causes;
}

void cure_finder_be_quick(CureFinder *finder)
{
    finder->searcher.steps = QUICK_STEPS;
    finder->searcher.too_many_sentences = true;
}

static LossSearcher *searcher_of(CureFinder *finder)
{
    if (!finder->searcher.examples) {
        finder->searcher.examples = costs_create(finder->arena, finder->automaton);
        finder->searcher.lengths = costs_create_in_tokens(finder->arena, finder->automaton);
    }
    return &finder->searcher;
}

bool cure_finder_loss(Arena *arena, CureFinder *finder, const Cause *cause, Loss *loss)
{
    finder->stopped = false;
    LossQuery query = {.kind = LOST_BY_DEFAULT, .cells = cause->with_repeats};
    if (!loss_find(arena, searcher_of(finder), &query, loss) || loss->found || loss->safe_up_to > 0)
        return !finder->stopped;
    /* Nothing was learnt, because empty rules gave the parsers too many choices. With choices in
     * the cause's cells alone there are far fewer, and a sentence that those save is its loss too.
     */
    query.kind = LOST_DESPITE_CURE;
    query.cured = finder->automaton;
    bool finished = loss_find(arena, searcher_of(finder), &query, loss);
    loss->safe_up_to = 0;
    return finished;
}

const Counterexample *cure_finder_example(Arena *arena, CureFinder *finder, const Cause *cause)
{
    const TableCell *cell = &cause->cells.items[0];
    return counterexample_for_action(arena, searcher_of(finder)->examples, cell, cell->actions[0],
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
} CellChange;

static CellChange compare_cell(const Automaton *ours, const Automaton *cured,
                               const Adjacency *states, const TableCell *cell)
{
    Action before = cell->count ? cell->actions[0] : (Action){ACTION_ERROR, 0};
    LookaheadId column =
        automaton_find_lookahead(cured, automaton_lookahead(ours, cell->lookahead));
    CellChange change = {0};
    for (uint32_t at = states->starts[cell->state]; at < states->starts[cell->state + 1]; at++) {
        size_t count;
        Action after = table_decide(cured, states->targets[at], column, &count);
        /* A state that IELR has split off may never see this lookahead. */
        change.flips |=
            !actions_alike(before, after) && table_cell_is_used(cured, states->targets[at], column);
        change.conflicts |= count > 1;
    }
    return change;
}

static int compare_places(const void *left, const void *right)
{
    const TableCell *a = left, *b = right;
    return a->state != b->state ? a->state - b->state : a->lookahead - b->lookahead;
}

/* Only a cell that has several actions before precedence can flip. */
static void find_flipped(CureFinder *finder, const Cause *cause, const Adjacency *states,
                         CureCandidate *candidate)
{
    if (!finder->knows_resolved)
        finder->resolved = resolved_cells(finder->arena, finder->automaton);
    finder->knows_resolved = true;
    CellList lists[] = {finder->causes.with_repeats, finder->resolved};
    CellSet own = cell_set(candidate->arena, cause->with_repeats);
    VEC(TableCell) flipped = {0}, left = {0};
    for (size_t list = 0; list < COUNT_OF(lists); list++) {
        for (size_t i = 0; i < lists[list].count; i++) {
            const TableCell *cell = &lists[list].items[i];
            CellChange change = compare_cell(finder->automaton, candidate->automaton, states, cell);
            if (change.conflicts)
                VEC_PUSH(candidate->arena, &left, *cell);
            if (!change.flips)
                continue;
            VEC_PUSH(candidate->arena, &flipped, *cell);
            candidate->other_flips += !cell_set_has(&own, cell->state, cell->lookahead);
        }
    }
    if (flipped.count > 1)
        qsort(flipped.items, flipped.count, sizeof(TableCell), compare_places);
    const StateId *names = finder->causes.names;
    candidate->flipped = (CellList){flipped.items, flipped.count};
    candidate->cure.flipped = cells_without_repeats(candidate->arena, candidate->flipped, names);
    candidate->cure.cells_left =
        cells_without_repeats(candidate->arena, (CellList){left.items, left.count}, names).count;
}

/* False unless the table settles every cell of the cause, and has fewer conflicts in all. */
static bool is_cure(CureFinder *finder, const Cause *cause, CureCandidate *candidate)
{
    const Automaton *ours = finder->automaton, *cured = candidate->automaton;
    if (conflict_total(table_conflict_count(cured)) >= conflict_total(table_conflict_count(ours)))
        return false;
    Adjacency states = counterparts(candidate->arena, ours, cured);
    bool *reduces = NEW_ARRAY(candidate->arena, bool, cause->cells.count);
    for (size_t i = 0; i < cause->cells.count; i++) {
        CellChange change = compare_cell(ours, cured, &states, &cause->cells.items[i]);
        if (change.conflicts)
            return false;
        reduces[i] = change.flips;
        candidate->cure.reducing_cells += change.flips;
    }
    candidate->cure.reduces = reduces;
    find_flipped(finder, cause, &states, candidate);
    return true;
}

/* The candidate has an arena of its own, inside `scratch`, or none if the plan is no cure. */
static CureCandidate try_plan(Arena *scratch, CureFinder *finder, const Cause *cause,
                              const Declarations *plan)
{
    CureCandidate candidate = {.arena = arena_child(scratch)};
    if (ask_budget(finder, "cures tried", ++finder->tried) &&
        declarations_write(candidate.arena, &finder->source, plan, &candidate.declared))
        candidate.automaton = automaton_build(candidate.arena, candidate.declared.result.grammar,
                                              automaton_method(finder->automaton), &finder->watched,
                                              &(Diagnostics){.arena = scratch});
    if (candidate.automaton && is_cure(finder, cause, &candidate))
        return candidate;
    arena_destroy(candidate.arena);
    return (CureCandidate){0};
}

/* Of the ways to let one side win, the one that flips the fewest cells of other causes. */
static CureCandidate best_way(Arena *scratch, CureFinder *finder, const Cause *cause,
                              const ConflictSides *sides, Resolution winner)
{
    size_t reducing = winner == RESOLVED_REDUCE ? cause->cells.count : 0;
    CureCandidate best = {0};
    for (int way = 0; way < DECLARATION_WAYS && (!best.arena || best.other_flips > 0); way++) {
        Declarations plan = declarations_for_winner(scratch, sides, winner, way);
        CureCandidate next = try_plan(scratch, finder, cause, &plan);
        bool better = next.arena && next.cure.reducing_cells == reducing &&
                      (!best.arena || next.other_flips < best.other_flips);
        Arena *dropped = better ? best.arena : next.arena;
        if (dropped)
            arena_destroy(dropped);
        if (better)
            best = next;
    }
    return best;
}

/* A sentence that the cure gives another tree, or an empty list. */
static SymbolList find_regrouped(Arena *arena, CureFinder *finder, const CureCandidate *candidate)
{
    Arena *scratch = candidate->arena;
    CellList flipped = candidate->cure.flipped;
    for (size_t i = 0; i < MIN(flipped.count, MOST_REGROUPINGS_TRIED); i++) {
        const TableCell *cell = &flipped.items[i];
        const Counterexample *example =
            cell->count ? counterexample_for_action(scratch, searcher_of(finder)->examples, cell,
                                                    cell->actions[0], QUICK_EXAMPLE_STEPS)
                        : NULL;
        if (!example)
            continue;
        SymbolList sentence = counterexample_sentence(arena, example);
        const Trace *before = sentence_parse(scratch, finder->automaton, sentence);
        const Trace *after = sentence_parse(scratch, candidate->automaton, sentence);
        if (before && after && !trace_same_moves(before, after))
            return sentence;
    }
    return (SymbolList){0};
}

/* A cure that lets the default win loses nothing new. But it silences the warning about a sentence
 * that the default loses, so that is reported too. */
static void find_losses(Arena *arena, CureFinder *finder, const Advice *advice,
                        CureCandidate *candidate)
{
    Cure *cure = &candidate->cure;
    LossQuery query = {
        .kind = LOST_BY_CURE, .cells = candidate->flipped, .cured = candidate->automaton};
    cure->lost.safe_up_to = SIZE_MAX;
    if (cure->flipped.count > 0)
        loss_find(arena, searcher_of(finder), &query, &cure->lost);
    if (!advice->lost.found)
        return;
    query.kind = LOST_DESPITE_CURE;
    query.cells = advice->cause->with_repeats;
    if (!sentence_parse(candidate->arena, candidate->automaton, advice->lost.sentence))
        cure->still_lost = advice->lost;
    else if (!cure->lost.found)
        loss_find(arena, searcher_of(finder), &query, &cure->still_lost);
}

/* Completes the candidate's cure, and moves it to `arena`. */
static void add_cure(Arena *arena, CureFinder *finder, Advice *advice, CureCandidate *candidate)
{
    if (!candidate->arena || finder->stopped)
        return;
    find_losses(arena, finder, advice, candidate);
    Cure cure = candidate->cure;
    cure.regrouped = find_regrouped(arena, finder, candidate);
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

static void add_cures(Arena *arena, CureFinder *finder, Advice *advice)
{
    const Cause *cause = advice->cause;
    Arena *scratch = arena_child(arena);
    ConflictSides sides = {.grammar = finder->source.grammar,
                           .rules = cause->reduced,
                           .terminals = cells_terminals(scratch, finder->automaton, cause->cells)};
    Declarations plan;
    CureCandidate usual = {0};
    if (declarations_as_usual(scratch, &sides, &plan))
        usual = try_plan(scratch, finder, cause, &plan);
    usual.cure.as_usual = true;
    add_cure(arena, finder, advice, &usual);

    Resolution first = operator_usual_winner(sides.grammar, cause->reduced.ids[0],
                                             bitset_next(&sides.terminals, 0));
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
        CureCandidate best = best_way(scratch, finder, cause, &sides, winners[i]);
        add_cure(arena, finder, advice, &best);
    }
    arena_destroy(scratch);
}

const Advice *cure_finder_advice(Arena *arena, CureFinder *finder, const Cause *cause)
{
    Advice *advice = NEW(arena, Advice);
    advice->cause = cause;
    if (cure_finder_loss(arena, finder, cause, &advice->lost) && cause->by_default == ACTION_SHIFT)
        add_cures(arena, finder, advice);
    return finder->stopped ? NULL : advice;
}
