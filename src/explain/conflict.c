#include "pebblr/explain/inquiry.h"

/* In steps of the search, which takes a few million a second. */
enum { STEPS_FOR_ALL = 4000000, FEWEST_STEPS = 12000, MOST_STEPS = 600000, STEPS_PER_SLICE = 4000 };

/* How many overruled examples are passed over in the hope of a better one. */
enum { PATIENCE = 6 };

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
    size_t share = STEPS_FOR_ALL / (conflict_total(count) + 1);
    Explainer *explainer = NEW(arena, Explainer);
    *explainer = (Explainer){
        .arena = arena,
        .automaton = automaton,
        .stronger = stronger_create(arena, analysis, automaton, hurry),
        .steps = MIN(MAX(share, FEWEST_STEPS), MOST_STEPS),
    };
    return explainer;
}

Quest inquiry_quest(const Inquiry *inquiry)
{
    return (Quest){
        .state = inquiry->conflict.cell.state,
        .lookahead = inquiry->conflict.lookahead,
        .actions = inquiry->needed.items,
        .action_count = inquiry->needed.count,
        .max_steps = inquiry->explainer->steps,
    };
}

void inquiry_launch(Inquiry *inquiry, Quest quest)
{
    Explainer *explainer = inquiry->explainer;
    if (!explainer->atlas)
        explainer->atlas = atlas_create(explainer->arena, explainer->automaton);
    inquiry->search = twins_start(inquiry->search_arena, explainer->atlas, &quest);
    inquiry->passed_over = 0;
}

const Witness *inquiry_witness(const Inquiry *inquiry, int parser)
{
    Trail trail = twins_trail(inquiry->search_arena, inquiry->search);
    return witness_from_trail(inquiry->arena, inquiry->explainer->atlas, &trail, parser);
}

void inquiry_set_pair(Inquiry *inquiry, const size_t *actions, const Witness *const *examples)
{
    for (int parser = 0; parser < 2; parser++) {
        size_t at = inquiry->needed_at.items[actions[parser]];
        inquiry->conflict.pair[1 - parser] = at;
        if (examples)
            inquiry->conflict.contenders[at].example = examples[parser];
    }
}

static const Stage *const STAGES[] = {
    &example_stage,     &elsewhere_stage, &same_states_stage, &ambiguity_stage,   &lookahead_stage,
    &coincidence_stage, &overruled_stage, &alike_stage,       &coincidence_stage,
};

static void run_search(Inquiry *inquiry, size_t *steps)
{
    SearchStatus status = twins_run(inquiry->search, steps);
    if (status == SEARCH_RUNNING ||
        (STAGES[inquiry->stage]->conclude(inquiry, status) && ++inquiry->passed_over < PATIENCE))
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
        } else if (STAGES[inquiry->stage]->begin(inquiry)) {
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
        inquiry_set_pair(inquiry, (size_t[]){1, 0}, NULL);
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
