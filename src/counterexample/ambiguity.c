/* The parses of two trees of one sentence first differ at some conflict of the LALR(1) table. Every
 * conflict gets a short search, then a longer one, and so on, so that an easy ambiguity never waits
 * behind a hard case. */
#include "pebblr/counterexample/ambiguity.h"

#include "pebblr/counterexample/conflict.h"

enum { FIRST_STEPS = 1500, GROWTH = 6, STEPS_IN_ALL = 1000000, STEPS_PER_CHECK = 2000 };

/* Neighbouring cells are much alike. If there are too many to try, a prime stride samples them. */
enum { STEPS_PER_PASS = STEPS_IN_ALL / 4, STRIDE = 1000003 };

/* What the searches at all the conflicts share. */
typedef struct {
    CostTable *costs;
    const Budget *budget;
    size_t steps_left;
    Ambiguity found;
} AmbiguitySearch;

static SearchStatus run_within_budget(AmbiguitySearch *all, ExampleSearch *search)
{
    SearchStatus status = SEARCH_RUNNING;
    while (status == SEARCH_RUNNING && all->steps_left > 0) {
        size_t unused = STEPS_PER_CHECK;
        status = search_run(search, &unused);
        all->steps_left -= MIN(STEPS_PER_CHECK - unused, all->steps_left);
        if (!budget_allows(all->budget, "parses tried", STEPS_IN_ALL - all->steps_left))
            all->steps_left = 0;
    }
    return status;
}

static SearchStatus search_cell(Arena *arena, AmbiguitySearch *all, const TableCell *cell,
                                size_t steps)
{
    SearchGoal goal = {
        .state = cell->state,
        .lookahead = {&cell->lookahead, 1},
        .actions = cell->actions,
        .action_count = cell->count,
        .max_steps = steps,
    };
    Arena *scratch = arena_child(arena);
    ExampleSearch *search = search_start(scratch, all->costs, &goal);
    SearchStatus status = run_within_budget(all, search);
    if (status == SEARCH_FOUND) {
        SearchPath path = search_path(scratch, search);
        all->found = (Ambiguity){.trees = {counterexample_from_path(arena, all->costs, &path, 1),
                                           counterexample_from_path(arena, all->costs, &path, 0)},
                                 .state = cell->state,
                                 .terminal = cell->lookahead};
        all->steps_left = 0;
    }
    arena_destroy(scratch);
    return status;
}

Ambiguity ambiguity_find(Arena *arena, Analysis *analysis)
{
    AmbiguitySearch all = {.budget = analysis_budget(analysis),
                           .steps_left = STEPS_IN_ALL,
                           .found = {.state = NO_STATE, .terminal = NO_SYMBOL}};
    Arena *scratch = arena_child(arena);
    Diagnostics ignored = {.arena = scratch};
    const Automaton *automaton =
        analysis_automaton(analysis_without_precedence(analysis), METHOD_LALR1, &ignored);
    CellList cells = automaton ? table_conflicts(scratch, automaton) : (CellList){0};
    all.costs = cells.count ? costs_create(scratch, automaton) : NULL;
    bool *exhausted = NEW_ARRAY(scratch, bool, cells.count);
    size_t stride = cells.count * FIRST_STEPS > STEPS_PER_PASS ? STRIDE : 1, at = 0;
    for (size_t steps = FIRST_STEPS; steps <= STEPS_IN_ALL; steps *= GROWTH) {
        size_t reserve = all.steps_left - MIN(all.steps_left, STEPS_PER_PASS);
        for (size_t i = 0; i < cells.count && all.steps_left > reserve; i++) {
            if (!exhausted[at])
                exhausted[at] =
                    search_cell(arena, &all, &cells.items[at], steps) == SEARCH_EXHAUSTED;
            at = (at + stride) % cells.count;
        }
    }
    all.found.excluded = automaton != NULL;
    for (size_t i = 0; i < cells.count; i++)
        all.found.excluded &= exhausted[i];
    arena_destroy(scratch);
    return all.found;
}

typedef struct {
    const Budget *budget;
    size_t explained;
    bool stopped;
} ExplainProgress;

static bool must_stop(void *context)
{
    ExplainProgress *progress = context;
    progress->stopped |=
        !budget_allows(progress->budget, "conflicts explained", progress->explained);
    return progress->stopped;
}

static bool some_conflict_is_ambiguous(Arena *arena, Analysis *analysis, Method method)
{
    const Automaton *automaton =
        analysis_automaton(analysis, method, &(Diagnostics){.arena = arena});
    if (!automaton)
        return false;
    ExplainProgress progress = {.budget = analysis_budget(analysis)};
    ConflictContext *context =
        conflict_context_create(arena, analysis, automaton, (Interrupt){must_stop, &progress});
    CellList cells = table_conflicts(arena, automaton);
    Arena *task_arena = arena_child(arena);
    for (; progress.explained < cells.count && !must_stop(&progress); progress.explained++) {
        ConflictTask *task =
            conflict_task_create(task_arena, context, &cells.items[progress.explained]);
        const Conflict *conflict = conflict_task_result(task);
        while (conflict_task_advance(task) && conflict->verdict == VERDICT_UNKNOWN &&
               !must_stop(&progress))
            continue;
        if (conflict->verdict == VERDICT_AMBIGUOUS)
            return true;
        arena_reset(task_arena);
    }
    return false;
}

AmbiguityVerdict ambiguity_decide(Arena *arena, Analysis *analysis, Method method)
{
    const AmbiguityVerdict proved = {.ambiguous = CLASS_IN, .smallest = {NO_K, LARGEST_K}};
    Arena *scratch = arena_child(arena);
    Ambiguity found = ambiguity_find(scratch, analysis);
    AmbiguityVerdict verdict = proved;
    if (!found.trees[0]) {
        verdict.smallest = classify_smallest_k(scratch, analysis);
        verdict.ambiguous =
            found.excluded || verdict.smallest.k != NO_K ? CLASS_OUT : CLASS_UNKNOWN;
    }
    if (verdict.ambiguous == CLASS_UNKNOWN &&
        (some_conflict_is_ambiguous(scratch, analysis, METHOD_LALR1) ||
         (method != METHOD_LALR1 && method_has_lr_table(method) &&
          some_conflict_is_ambiguous(scratch, analysis, method))))
        verdict = proved;
    arena_destroy(scratch);
    return verdict;
}
