/* The two recoveries that edit the input: one local edit, and the cheapest sequence of edits.
 *
 * The second is the search of Diekmann and Tratt, "Don't Panic! Better, Fewer, Syntax Errors for LR
 * Parsers" (2020), with a budget of moves in place of their half second. */
#include "pebblr/parse/lr/recovery.h"

#include <assert.h>

enum {
    PHRASE_HORIZON = 4,    /* tokens by which local edits are compared */
    REPAIR_HORIZON = 250,  /* and equally cheap repairs */
    REPAIR_BUDGET = 500000 /* moves tried out for one error */
};

typedef struct {
    SymbolId inserted; /* or NO_SYMBOL */
    bool skips;
    size_t distance; /* the tokens that can be shifted after it */
} LocalEdit;

static void try_local_edit(MoveDecider *decider, LocalEdit edit, LocalEdit *best)
{
    const Step *step = &VEC_LAST(&decider->trace->steps);
    size_t position = step->position + edit.skips;
    Stack stack = step->top;
    if (edit.inserted != NO_SYMBOL) {
        if (!recovery_may_insert(decider->grammar, edit.inserted))
            return;
        Advance advance =
            decider_advance(decider, stack, decider_ahead(decider, edit.inserted, position));
        if (!advance.shifted)
            return;
        stack = advance.stack;
    }
    edit.distance = decider_distance(decider, stack, position, PHRASE_HORIZON);
    if (edit.distance > best->distance)
        *best = edit;
}

bool plan_phrase_edit(MoveDecider *decider, TokenEdits *plan)
{
    bool may_skip = recovery_may_skip(decider->trace, VEC_LAST(&decider->trace->steps).position);
    /* If nothing lets the parser go on, deleting at least brings the end nearer. */
    LocalEdit best = {NO_SYMBOL, may_skip, 0};
    for (SymbolId terminal = 0; terminal < decider->grammar->terminal_count; terminal++)
        try_local_edit(decider, (LocalEdit){terminal, false, 0}, &best);
    for (SymbolId terminal = NO_SYMBOL; may_skip && terminal < decider->grammar->terminal_count;
         terminal++)
        try_local_edit(decider, (LocalEdit){terminal, true, 0}, &best);
    if (best.skips)
        VEC_PUSH(decider->arena, plan, EDIT_SKIP);
    if (best.inserted != NO_SYMBOL)
        VEC_PUSH(decider->arena, plan, best.inserted);
    return plan->count > 0;
}

/* Where some edits have brought the parser. */
typedef struct {
    Stack stack;
    uint32_t position;
    int32_t kept; /* tokens shifted since the last edit, or -1 just after a skip */
} RepairPlace;

typedef struct {
    RepairPlace place;
    int32_t from; /* the attempt that this one continues, or -1 */
    TokenEdit edit;
} RepairAttempt;

typedef struct {
    MoveDecider *decider;
    Arena *arena;
    Interner places; /* numbered as the attempts are */
    VEC(RepairAttempt) attempts;
    size_t effort_limit;
    int32_t best;      /* the successful attempt that gets furthest, or -1 */
    size_t best_reach; /* its position; SIZE_MAX for the horizon or the end */
} RepairSearch;

static void add_attempt(RepairSearch *search, RepairAttempt attempt)
{
    bool added = false;
    intern_add(search->arena, &search->places, &attempt.place, sizeof attempt.place, &added);
    if (added)
        VEC_PUSH(search->arena, &search->attempts, attempt);
    assert(search->attempts.count == search->places.keys.count);
}

/* Shifting costs nothing. An attempt succeeds with its third shift in a row, or by accepting. */
static void keep_token(RepairSearch *search, int32_t index)
{
    MoveDecider *decider = search->decider;
    RepairPlace place = search->attempts.items[index].place;
    size_t reach = SIZE_MAX;
    if (place.kept == SHIFTS_TO_RECOVER) {
        size_t distance = decider_distance(decider, place.stack, place.position, REPAIR_HORIZON);
        reach = distance == REPAIR_HORIZON ? SIZE_MAX : place.position + distance;
    } else {
        Advance advance = decider_advance(decider, place.stack,
                                          decider_ahead(decider, NO_SYMBOL, place.position));
        RepairPlace next = {advance.stack, place.position + 1, MAX(place.kept, 0) + 1};
        if (advance.shifted)
            add_attempt(search, (RepairAttempt){next, index, EDIT_KEEP});
        if (!advance.accepted)
            return;
    }
    if (search->best < 0 || reach > search->best_reach) {
        search->best = index;
        search->best_reach = reach;
    }
}

static void edit_token(RepairSearch *search, int32_t index)
{
    MoveDecider *decider = search->decider;
    RepairPlace place = search->attempts.items[index].place;
    if (recovery_may_skip(decider->trace, place.position))
        add_attempt(search,
                    (RepairAttempt){{place.stack, place.position + 1, -1}, index, EDIT_SKIP});
    /* Inserting after a skip gives what skipping after that insertion gives. */
    for (SymbolId terminal = 0; place.kept >= 0 && terminal < decider->grammar->terminal_count;
         terminal++) {
        if (!recovery_may_insert(decider->grammar, terminal))
            continue;
        Advance advance =
            decider_advance(decider, place.stack, decider_ahead(decider, terminal, place.position));
        if (advance.shifted)
            add_attempt(search,
                        (RepairAttempt){{advance.stack, place.position, 0}, index, terminal});
    }
}

static bool within_budget(const RepairSearch *search)
{
    return search->decider->effort < search->effort_limit;
}

/* The attempts from `first` on cost the same. Those that one more edit makes come after them. */
static void search_by_cost(RepairSearch *search)
{
    for (size_t first = 0; first < search->attempts.count && within_budget(search);) {
        for (size_t i = first; i < search->attempts.count && within_budget(search); i++)
            if (search->best_reach != SIZE_MAX)
                keep_token(search, (int32_t)i);
        if (search->best >= 0)
            return;
        size_t end = search->attempts.count;
        for (; first < end && within_budget(search); first++)
            edit_token(search, (int32_t)first);
    }
}

bool plan_cheapest_repair(MoveDecider *decider, TokenEdits *plan)
{
    const Step *step = &VEC_LAST(&decider->trace->steps);
    RepairSearch search = {.decider = decider, .arena = arena_child(decider->arena), .best = -1};
    search.effort_limit = decider->effort + REPAIR_BUDGET;
    add_attempt(&search, (RepairAttempt){{step->top, step->position, 0}, -1, EDIT_KEEP});
    search_by_cost(&search);

    TokenEdits backward = {0};
    for (int32_t i = search.best; i > 0; i = search.attempts.items[i].from)
        VEC_PUSH(search.arena, &backward, search.attempts.items[i].edit);
    while (backward.count > 0)
        VEC_PUSH(decider->arena, plan, VEC_POP(&backward));
    arena_destroy(search.arena);
    return plan->count > 0;
}
