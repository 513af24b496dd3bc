/* Two trees of one sentence part at some conflict of the LALR(1) table. Every conflict gets a short
 * search, then a longer one, so that an easy ambiguity never waits behind a hard case. */
#include "pebblr/explain/ambiguity.h"

enum { FIRST_STEPS = 2000, GROWTH = 6, STEPS_IN_ALL = 2000000 };

static SearchStatus search_cell(Arena *arena, Atlas *atlas, const TableCell *cell, size_t steps,
                                size_t *left, Ambiguity *ambiguity)
{
    Quest quest = {
        .state = cell->state,
        .lookahead = {&cell->lookahead, 1},
        .actions = cell->actions,
        .action_count = cell->count,
        .max_steps = steps,
    };
    Arena *scratch = arena_child(arena);
    Twins *twins = twins_start(scratch, atlas, &quest);
    size_t unused = SIZE_MAX;
    SearchStatus status = twins_run(twins, &unused);
    *left -= MIN(SIZE_MAX - unused + 1, *left);
    if (status == SEARCH_FOUND) {
        Trail trail = twins_trail(scratch, twins);
        for (int parser = 0; parser < 2; parser++)
            ambiguity->trees[1 - parser] = witness_from_trail(arena, atlas, &trail, parser);
        ambiguity->state = cell->state;
        ambiguity->terminal = cell->lookahead;
    }
    arena_destroy(scratch);
    return status;
}

Ambiguity ambiguity_find(Arena *arena, Analysis *analysis)
{
    Ambiguity ambiguity = {.state = NO_STATE, .terminal = NO_SYMBOL};
    Arena *scratch = arena_child(arena);
    Diagnostics unheard = {.arena = scratch};
    const Automaton *automaton =
        analysis_automaton(analysis_without_precedence(analysis), METHOD_LALR1, &unheard);
    CellList cells = automaton ? table_conflicts(scratch, automaton) : (CellList){0};
    Atlas *atlas = cells.count ? atlas_create(scratch, automaton) : NULL;
    bool *exhausted = NEW_ARRAY(scratch, bool, cells.count);

    size_t left = STEPS_IN_ALL;
    for (size_t steps = FIRST_STEPS; steps <= left; steps *= GROWTH) {
        for (size_t i = 0; i < cells.count && steps <= left; i++) {
            if (exhausted[i])
                continue;
            SearchStatus status =
                search_cell(arena, atlas, &cells.items[i], steps, &left, &ambiguity);
            exhausted[i] = status == SEARCH_EXHAUSTED;
            if (status == SEARCH_FOUND)
                left = 0;
        }
    }
    arena_destroy(scratch);
    return ambiguity;
}

bool ambiguity_proved(Arena *arena, Analysis *analysis)
{
    Arena *scratch = arena_child(arena);
    bool proved = ambiguity_find(scratch, analysis).trees[0] != NULL;
    arena_destroy(scratch);
    return proved;
}
