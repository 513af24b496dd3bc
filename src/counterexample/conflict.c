#include "pebblr/counterexample/conflict.h"

#include "counterexample/conflict_private.h"

#include <assert.h>

/* In steps of the search, which takes a few million a second. */
enum { STEPS_FOR_ALL = 4000000, FEWEST_STEPS = 12000, MOST_STEPS = 600000, STEPS_PER_SLICE = 4000 };

/* How many overruled examples are passed over in the hope of a better one. */
enum { MOST_PASSED_OVER = 6 };

ConflictContext *conflict_context_create(Arena *arena, Analysis *analysis,
                                         const Automaton *automaton, Interrupt interrupt)
{
    /* The conflicts that LALR(1) does not have take no searching. */
    const Automaton *lalr = NULL;
    if (method_is_weaker(automaton_method(automaton), METHOD_LALR1))
        lalr = analysis_automaton(analysis, METHOD_LALR1, &(Diagnostics){.arena = arena});
    ConflictCount count = table_conflict_count(lalr ? lalr : automaton);
    size_t share = STEPS_FOR_ALL / (conflict_total(count) + 1);
    ConflictContext *context = NEW(arena, ConflictContext);
    *context = (ConflictContext){
        .arena = arena,
        .automaton = automaton,
        .others = other_methods_create(arena, analysis, automaton, interrupt),
        .steps = MIN(MAX(share, FEWEST_STEPS), MOST_STEPS),
    };
    return context;
}

SearchGoal task_goal(const ConflictTask *task)
{
    return (SearchGoal){
        .state = task->conflict.cell.state,
        .lookahead = task->conflict.lookahead,
        .actions = task->needed.items,
        .action_count = task->needed.count,
        .max_steps = task->context->steps,
    };
}

void task_start_search(ConflictTask *task, SearchGoal goal)
{
    ConflictContext *context = task->context;
    if (!context->costs)
        context->costs = costs_create(context->arena, context->automaton);
    task->search = search_start(task->search_arena, context->costs, &goal);
    task->passed_over = 0;
}

const Counterexample *task_found_example(const ConflictTask *task, int parser)
{
    SearchPath path = search_path(task->search_arena, task->search);
    return counterexample_from_path(task->arena, task->context->costs, &path, parser);
}

void task_set_pair(ConflictTask *task, const size_t *actions, const Counterexample *const *examples)
{
    for (int parser = 0; parser < 2; parser++) {
        assert(actions[parser] < task->needed_at.count);
        size_t at = task->needed_at.items[actions[parser]];
        /* The first parser takes the later action. */
        task->conflict.pair[1 - parser] = at;
        if (examples)
            task->conflict.actions[at].example = examples[parser];
    }
}

/* The cheap questions come first. Most stages do nothing once there is a verdict. */
static const ConflictStage *const STAGES[] = {
    &example_stage,   &elsewhere_stage,    &lookahead_sets_stage,
    &ambiguity_stage, &canonical_stage,    &same_sentence_stage,
    &overruled_stage, &common_start_stage, &same_sentence_stage,
};

static void run_search(ConflictTask *task, size_t *steps)
{
    SearchStatus status = search_run(task->search, steps);
    if (status == SEARCH_RUNNING ||
        (STAGES[task->stage]->conclude(task, status) && ++task->passed_over < MOST_PASSED_OVER))
        return;
    task->search = NULL;
    arena_reset(task->search_arena);
    task->round++;
}

bool task_advance_own_cell(ConflictTask *task)
{
    size_t steps = STEPS_PER_SLICE;
    task->put_off = false;
    while (steps > 0 && !task->conflict.finished && !task->put_off) {
        if (task->search) {
            run_search(task, &steps);
        } else if (STAGES[task->stage]->begin(task)) {
            task->round += !task->search && !task->put_off;
        } else {
            task->round = 0;
            task->conflict.finished = ++task->stage == COUNT_OF(STAGES);
        }
    }
    return !task->conflict.finished;
}

bool conflict_task_advance(ConflictTask *task)
{
    return task->context->names ? task_advance_with_repeats(task) : task_advance_own_cell(task);
}

ConflictTask *conflict_task_create(Arena *arena, ConflictContext *context, const TableCell *cell)
{
    ConflictTask *task = NEW(arena, ConflictTask);
    *task = (ConflictTask){.arena = arena,
                           .search_arena = arena_child(arena),
                           .context = context,
                           .grammar = automaton_grammar(context->automaton)};
    Conflict *conflict = &task->conflict;
    *conflict = (Conflict){
        .automaton = context->automaton,
        .cell = *cell,
        .lookahead = automaton_lookahead(context->automaton, cell->lookahead),
        .actions = NEW_ARRAY(arena, ConflictAction, cell->count),
        .pair = {0, 1},
        .fixed_by = NO_METHOD,
        .unchecked = NO_METHOD,
    };
    for (size_t i = 0; i < cell->count; i++) {
        Action action = cell->actions[i];
        bool needed = other_methods_needs(context->others, cell->state, cell->lookahead, action);
        conflict->actions[i] = (ConflictAction){.action = action, .needed = needed};
        if (needed) {
            VEC_PUSH(arena, &task->needed, action);
            VEC_PUSH(arena, &task->needed_at, i);
        }
    }
    assert(task->needed.count == task->needed_at.count);
    if (task->needed.count > 1)
        task_set_pair(task, (size_t[]){1, 0}, NULL);
    else if (task->needed.count == 1)
        conflict->pair[1] = MAX(task->needed_at.items[0], 1);
    task->gravest = conflict;
    task->for_all = *conflict;
    return task;
}

const Conflict *conflict_task_result(const ConflictTask *task)
{
    return task->context->names ? &task->for_all : &task->conflict;
}

const Conflict *conflict_explain(Arena *arena, ConflictContext *context, const TableCell *cell)
{
    ConflictTask *task = conflict_task_create(arena, context, cell);
    while (conflict_task_advance(task))
        continue;
    return conflict_task_result(task);
}
