#include "counterexample/conflict_private.h"

/* In steps of the search, which takes a few million a second. */
enum { STEPS_FOR_ALL = 4000000, FEWEST_STEPS = 12000, MOST_STEPS = 600000, STEPS_PER_SLICE = 4000 };

/* How many overruled examples are passed over in the hope of a better one. */
enum { PATIENCE = 6 };

const char *conflict_verdict_name(ConflictVerdict verdict)
{
    static const char *const NAMES[] = {"unknown", "ambiguous", "method"};
    return NAMES[verdict];
}

ConflictContext *conflict_context_create(Arena *arena, Analysis *analysis,
                                         const Automaton *automaton, Interrupt interrupt)
{
    /* The conflicts that LALR(1) does not have take no searching. */
    const Automaton *lalr = NULL;
    if (automaton_method(automaton) == METHOD_LR0 || automaton_method(automaton) == METHOD_SLR1)
        lalr = analysis_automaton(analysis, METHOD_LALR1, &(Diagnostics){.arena = arena});
    ConflictCount count = table_conflict_count(lalr ? lalr : automaton);
    size_t share = STEPS_FOR_ALL / (conflict_total(count) + 1);
    ConflictContext *explainer = NEW(arena, ConflictContext);
    *explainer = (ConflictContext){
        .arena = arena,
        .automaton = automaton,
        .stronger = other_methods_create(arena, analysis, automaton, interrupt),
        .steps = MIN(MAX(share, FEWEST_STEPS), MOST_STEPS),
    };
    return explainer;
}

SearchGoal conflict_analysis_goal(const ConflictAnalysis *inquiry)
{
    return (SearchGoal){
        .state = inquiry->conflict.cell.state,
        .lookahead = inquiry->conflict.lookahead,
        .actions = inquiry->needed.items,
        .action_count = inquiry->needed.count,
        .max_steps = inquiry->explainer->steps,
    };
}

void conflict_analysis_launch(ConflictAnalysis *inquiry, SearchGoal goal)
{
    ConflictContext *explainer = inquiry->explainer;
    if (!explainer->costs)
        explainer->costs = costs_create(explainer->arena, explainer->automaton);
    inquiry->search = search_start(inquiry->search_arena, explainer->costs, &goal);
    inquiry->passed_over = 0;
}

const Counterexample *conflict_analysis_example(const ConflictAnalysis *inquiry, int parser)
{
    SearchPath trail = search_path(inquiry->search_arena, inquiry->search);
    return counterexample_from_path(inquiry->arena, inquiry->explainer->costs, &trail, parser);
}

void conflict_analysis_set_pair(ConflictAnalysis *inquiry, const size_t *actions,
                                const Counterexample *const *examples)
{
    for (int parser = 0; parser < 2; parser++) {
        size_t at = inquiry->needed_at.items[actions[parser]];
        inquiry->conflict.pair[1 - parser] = at;
        if (examples)
            inquiry->conflict.actions[at].example = examples[parser];
    }
}

static const Stage *const STAGES[] = {
    &example_stage,     &elsewhere_stage, &same_states_stage, &ambiguity_stage,   &lookahead_stage,
    &coincidence_stage, &overruled_stage, &alike_stage,       &coincidence_stage,
};

static void run_search(ConflictAnalysis *inquiry, size_t *steps)
{
    SearchStatus status = search_run(inquiry->search, steps);
    if (status == SEARCH_RUNNING ||
        (STAGES[inquiry->stage]->conclude(inquiry, status) && ++inquiry->passed_over < PATIENCE))
        return;
    inquiry->search = NULL;
    arena_reset(inquiry->search_arena);
    inquiry->round++;
}

bool conflict_analysis_advance(ConflictAnalysis *inquiry)
{
    size_t steps = STEPS_PER_SLICE;
    inquiry->put_off = false;
    while (steps > 0 && !inquiry->conflict.finished && !inquiry->put_off) {
        if (inquiry->search) {
            run_search(inquiry, &steps);
        } else if (STAGES[inquiry->stage]->begin(inquiry)) {
            inquiry->round += !inquiry->search && !inquiry->put_off;
        } else {
            inquiry->round = 0;
            inquiry->conflict.finished = ++inquiry->stage == COUNT_OF(STAGES);
        }
    }
    return !inquiry->conflict.finished;
}

ConflictAnalysis *conflict_analysis_open(Arena *arena, ConflictContext *explainer,
                                         const TableCell *cell)
{
    ConflictAnalysis *inquiry = NEW(arena, ConflictAnalysis);
    *inquiry = (ConflictAnalysis){arena, arena_child(arena), explainer,
                                  automaton_grammar(explainer->automaton)};
    Conflict *conflict = &inquiry->conflict;
    *conflict = (Conflict){
        .automaton = explainer->automaton,
        .cell = *cell,
        .lookahead = automaton_lookahead(explainer->automaton, cell->lookahead),
        .actions = NEW_ARRAY(arena, ConflictAction, cell->count),
        .pair = {0, 1},
        .fixed_by = NO_METHOD,
        .unchecked = NO_METHOD,
    };
    for (size_t i = 0; i < cell->count; i++) {
        Action action = cell->actions[i];
        bool needed =
            other_methods_needs(explainer->stronger, cell->state, cell->lookahead, action);
        conflict->actions[i] = (ConflictAction){action, needed};
        if (needed) {
            VEC_PUSH(arena, &inquiry->needed, action);
            VEC_PUSH(arena, &inquiry->needed_at, i);
        }
    }
    if (inquiry->needed.count > 1)
        conflict_analysis_set_pair(inquiry, (size_t[]){1, 0}, NULL);
    else if (inquiry->needed.count == 1)
        conflict->pair[1] = MAX(inquiry->needed_at.items[0], 1);
    return inquiry;
}

const Conflict *conflict_analysis_conflict(const ConflictAnalysis *inquiry)
{
    return &inquiry->conflict;
}

const Conflict *conflict_explain(Arena *arena, ConflictContext *explainer, const TableCell *cell)
{
    ConflictAnalysis *inquiry = conflict_analysis_open(arena, explainer, cell);
    while (conflict_analysis_advance(inquiry))
        continue;
    return &inquiry->conflict;
}
