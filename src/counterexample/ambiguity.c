/* Two trees of one sentence part at some conflict of the LALR(1) table. Every conflict gets a short
 * search, then a longer one, so that an easy ambiguity never waits behind a hard case. */
#include "pebblr/counterexample/ambiguity.h"

#include "pebblr/counterexample/conflict.h"

enum { FIRST_STEPS = 1500, GROWTH = 6, STEPS_IN_ALL = 1000000, STEPS_PER_CHECK = 2000 };

/* Neighbouring cells are much alike. If there are too many to try, a prime stride samples them. */
enum { STEPS_PER_PASS = STEPS_IN_ALL / 4, STRIDE = 1000003 };

typedef struct {
    CostTable *costs;
    const Budget *budget;
    size_t steps_left;
    Ambiguity found;
} Hunt;

static SearchStatus run_within_budget(Hunt *hunt, UnifyingSearch *twins)
{
    SearchStatus status = SEARCH_RUNNING;
    while (status == SEARCH_RUNNING && hunt->steps_left > 0) {
        size_t unused = STEPS_PER_CHECK;
        status = search_run(twins, &unused);
        hunt->steps_left -= MIN(STEPS_PER_CHECK - unused, hunt->steps_left);
        if (!budget_allows(hunt->budget, "parses tried", STEPS_IN_ALL - hunt->steps_left))
            hunt->steps_left = 0;
    }
    return status;
}

static SearchStatus search_cell(Arena *arena, Hunt *hunt, const TableCell *cell, size_t steps)
{
    SearchGoal goal = {
        .state = cell->state,
        .lookahead = {&cell->lookahead, 1},
        .actions = cell->actions,
        .action_count = cell->count,
        .max_steps = steps,
    };
    Arena *scratch = arena_child(arena);
    UnifyingSearch *twins = search_start(scratch, hunt->costs, &goal);
    SearchStatus status = run_within_budget(hunt, twins);
    if (status == SEARCH_FOUND) {
        SearchPath trail = search_path(scratch, twins);
        hunt->found = (Ambiguity){{counterexample_from_path(arena, hunt->costs, &trail, 1),
                                   counterexample_from_path(arena, hunt->costs, &trail, 0)},
                                  cell->state,
                                  cell->lookahead};
        hunt->steps_left = 0;
    }
    arena_destroy(scratch);
    return status;
}

Ambiguity ambiguity_find(Arena *arena, Analysis *analysis)
{
    Hunt hunt = {NULL, analysis_budget(analysis), STEPS_IN_ALL, {{NULL}, NO_STATE, NO_SYMBOL}};
    Arena *scratch = arena_child(arena);
    Diagnostics unheard = {.arena = scratch};
    const Automaton *automaton =
        analysis_automaton(analysis_without_precedence(analysis), METHOD_LALR1, &unheard);
    CellList cells = automaton ? table_conflicts(scratch, automaton) : (CellList){0};
    hunt.costs = cells.count ? costs_create(scratch, automaton) : NULL;
    bool *exhausted = NEW_ARRAY(scratch, bool, cells.count);
    size_t stride = cells.count * FIRST_STEPS > STEPS_PER_PASS ? STRIDE : 1, at = 0;
    for (size_t steps = FIRST_STEPS; steps <= STEPS_IN_ALL; steps *= GROWTH) {
        size_t reserve = hunt.steps_left - MIN(hunt.steps_left, STEPS_PER_PASS);
        for (size_t i = 0; i < cells.count && hunt.steps_left > reserve; i++) {
            if (!exhausted[at])
                exhausted[at] =
                    search_cell(arena, &hunt, &cells.items[at], steps) == SEARCH_EXHAUSTED;
            at = (at + stride) % cells.count;
        }
    }
    hunt.found.excluded = automaton != NULL;
    for (size_t i = 0; i < cells.count; i++)
        hunt.found.excluded &= exhausted[i];
    arena_destroy(scratch);
    return hunt.found;
}

typedef struct {
    const Budget *budget;
    size_t explained;
    bool stopped;
} Watch;

static bool must_stop(void *context)
{
    Watch *watch = context;
    watch->stopped |= !budget_allows(watch->budget, "conflicts explained", watch->explained);
    return watch->stopped;
}

static bool conflicts_prove_it(Arena *arena, Analysis *analysis, Method method)
{
    const Automaton *automaton =
        analysis_automaton(analysis, method, &(Diagnostics){.arena = arena});
    if (!automaton)
        return false;
    Watch watch = {.budget = analysis_budget(analysis)};
    ConflictContext *explainer =
        conflict_context_create(arena, analysis, automaton, (Interrupt){must_stop, &watch});
    CellList cells = table_conflicts(arena, automaton);
    Arena *brief = arena_child(arena);
    for (; watch.explained < cells.count && !must_stop(&watch); watch.explained++) {
        ConflictAnalysis *inquiry =
            conflict_analysis_open(brief, explainer, &cells.items[watch.explained]);
        const Conflict *conflict = conflict_analysis_conflict(inquiry);
        while (conflict_analysis_advance(inquiry) && conflict->verdict == VERDICT_UNKNOWN &&
               !must_stop(&watch))
            continue;
        if (conflict->verdict == VERDICT_AMBIGUOUS)
            return true;
        arena_reset(brief);
    }
    return false;
}

AmbiguityVerdict ambiguity_decide(Arena *arena, Analysis *analysis, Method method)
{
    const AmbiguityVerdict proved = {CLASS_IN, {NO_K, LARGEST_K}};
    Arena *scratch = arena_child(arena);
    Ambiguity found = ambiguity_find(scratch, analysis);
    AmbiguityVerdict verdict = proved;
    if (!found.trees[0]) {
        verdict.smallest = classify_smallest_k(scratch, analysis);
        verdict.ambiguous =
            found.excluded || verdict.smallest.k != NO_K ? CLASS_OUT : CLASS_UNKNOWN;
    }
    if (verdict.ambiguous == CLASS_UNKNOWN &&
        (conflicts_prove_it(scratch, analysis, METHOD_LALR1) ||
         (method != METHOD_LALR1 && method_has_lr_table(method) &&
          conflicts_prove_it(scratch, analysis, method))))
        verdict = proved;
    arena_destroy(scratch);
    return verdict;
}
