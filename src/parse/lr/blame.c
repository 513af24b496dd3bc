/* Finds the choice at a conflict, or the precedence declaration, that is behind a syntax error.
 *
 * Whatever can be reached from a step can be reached from those before it. So the move to blame
 * is made at the last step from which the target can still be reached, and bisection finds that. A
 * move is named only after a search that begins with it has reached the target. */
#include "parse/lr/expected.h"
#include "pebblr/parse/lr/overruling.h"

/* For all the errors of a parse together. */
enum { SHARED_EFFORT = 2000000, EFFORT_AN_ERROR = 200 };

enum { SEARCHES_A_BLAME = 2 };

typedef VEC(size_t) StepNumbers;

/* Sets the target's step to the last of these from which it is reached. That is mostly a late one,
 * so the search goes back in growing strides before it bisects. */
static Finding find_last_step(MoveDecider *decider, const StepNumbers *steps, Target *target,
                              size_t *effort)
{
    size_t low = steps->count;
    size_t high = low;
    Finding finding = FOUND_NO;
    for (size_t stride = 1; finding == FOUND_NO && low > 0; stride *= 2) {
        high = low;
        low -= MIN(low, stride);
        target->step = steps->items[low];
        finding = reach_target(decider, *target, effort);
    }
    while (finding == FOUND_YES && high - low > 1) {
        size_t middle = low + (high - low) / 2;
        Target later = {steps->items[middle], NO_MOVE, target->position};
        if (reach_target(decider, later, effort) == FOUND_YES) {
            low = middle;
            *target = later;
        } else {
            high = middle;
        }
    }
    return finding;
}

/* Looks among the choices made from the step `from` on. */
static Blame find_choice(MoveDecider *decider, size_t from, size_t position, size_t *effort)
{
    const Trace *trace = decider->trace;
    Arena *scratch = arena_child(decider->arena);
    StepNumbers choices = {0};
    for (size_t step = from; step < trace_last_step(trace); step++)
        if (trace_step(trace, step + 1)->chosen)
            VEC_PUSH(scratch, &choices, step);
    Target target = {.first = NO_MOVE, .position = position};
    Finding finding = find_last_step(decider, &choices, &target, effort);
    arena_destroy(scratch);
    Blame blame = {.found = finding != FOUND_NO, .step = target.step, .better = NO_MOVE};
    if (finding != FOUND_YES)
        return blame;
    const Moves *moves = decider_moves(decider, trace_step(trace, target.step)->top,
                                       decider_ahead_at(decider, target.step));
    for (size_t i = 0; i < moves->count && blame.better == NO_MOVE; i++) {
        target.first = moves->items[i];
        if (target.first != trace_move(trace, target.step + 1) &&
            reach_target(decider, target, effort) == FOUND_YES)
            blame.better = target.first;
    }
    return blame;
}

Blame blame_choice(MoveDecider *decider, Reach best)
{
    /* Bisection searches the same input several times. */
    size_t effort = SEARCHES_A_BLAME * reach_effort(decider->trace->input);
    Blame blame =
        find_choice(decider, 0, best.sentence ? PAST_THE_END : best.position - 1, &effort);
    blame.accepts = blame.found && best.sentence;
    return blame;
}

/* Whether `after` comes right after the terminal `before` in any sentence. */
static bool can_be_neighbours(const Grammar *grammar, SymbolId before, SymbolId after)
{
    for (ItemId item = 0; item < grammar->item_count; item++) {
        if (item_next_symbol(grammar, item) != before)
            continue;
        SymbolList rest = item_rest(grammar, item + 1);
        size_t i = 0;
        while (i < rest.count && !bitset_has(&grammar->first[rest.ids[i]], after) &&
               grammar->symbols[rest.ids[i]].nullable)
            i++;
        const BitSet *next = i < rest.count
                                 ? &grammar->first[rest.ids[i]]
                                 : &grammar->follow[grammar->rules[item_rule(grammar, item)].lhs];
        if (bitset_has(next, after))
            return true;
    }
    return false;
}

/* The first step after all that recovery has done. From there on the parser reads the input. */
static size_t step_after_recovery(const Trace *trace, size_t step)
{
    while (trace_move(trace, step) != NO_MOVE && trace_step(trace, step - 1)->inserted == NO_SYMBOL)
        step--;
    return step;
}

/* Most errors are plain from two tokens, and need no search. */
static bool is_plainly_wrong(const Trace *trace, const ParseError *error, size_t from)
{
    if (error->position <= trace_step(trace, from)->position)
        return false;
    SymbolId before = input_terminal(trace->input, trace->grammar, error->position - 1);
    return !can_be_neighbours(trace->grammar, before, error->found);
}

/* Each error may spend a little more, so that a plain case is told however many came before. */
static size_t effort_left(const MoveDecider *decider)
{
    return MIN((size_t)SHARED_EFFORT, SHARED_EFFORT - decider->blame_effort + EFFORT_AN_ERROR);
}

void blame_choice_since_recovery(MoveDecider *decider, ParseError *error)
{
    const Trace *trace = decider->trace;
    size_t from = step_after_recovery(trace, error->step);
    size_t step = from;
    while (step < error->step && !trace_step(trace, step + 1)->chosen)
        step++;
    if (step == error->step || is_plainly_wrong(trace, error, from))
        return;
    size_t effort = effort_left(decider);
    Blame blame = find_choice(decider, from, error->position, &effort);
    decider->blame_effort = SHARED_EFFORT - effort;
    error->unverified = blame.found && blame.better == NO_MOVE;
    if (blame.found && !error->unverified) {
        error->blame = blame;
        bitset_remove(&error->expected, error->found);
    }
}

/* The steps at which a parse by the rules alone could go another way. */
static StepNumbers find_forks(Arena *arena, MoveDecider *decider, size_t from, size_t unbiased)
{
    const Trace *trace = decider->trace;
    Arena *scratch = arena_child(arena);
    StepNumbers forks = {0};
    for (size_t step = from; step <= trace_last_step(trace); step++) {
        bool overruled = overrulings_at(scratch, decider, step).count > 0;
        if (overruled)
            arena_reset(scratch);
        if (overruled || step == MAX(from, unbiased) ||
            (step < trace_last_step(trace) && trace_step(trace, step + 1)->chosen))
            VEC_PUSH(arena, &forks, step);
    }
    return forks;
}

static const Overruling *find_overruling(Arena *scratch, MoveDecider *decider, Target target,
                                         size_t *effort)
{
    Overrulings discarded = overrulings_at(scratch, decider, target.step);
    for (size_t i = 0; i < discarded.count; i++) {
        target.first = discarded.items[i].move;
        if (reach_target(decider_by_rules(decider), target, effort) == FOUND_YES)
            return arena_copy(decider->trace->arena, &discarded.items[i], 1, sizeof(Overruling));
    }
    return NULL;
}

void blame_declaration(MoveDecider *decider, ParseError *error, size_t unbiased)
{
    const Trace *trace = decider->trace;
    bool only_a_choice =
        error->blame.found && (error->blame.accepts || trace->recovery != RECOVER_NONE);
    if (trace->grammar->level_count == 0 || only_a_choice)
        return;
    size_t from = step_after_recovery(trace, error->step);
    if (is_plainly_wrong(trace, error, from))
        return;
    Arena *scratch = arena_child(decider->arena);
    StepNumbers forks = find_forks(scratch, decider, from, unbiased);
    size_t effort = effort_left(decider);
    Target target = {.first = NO_MOVE, .position = error->position};
    error->declared = find_last_step(decider_by_rules(decider), &forks, &target, &effort);
    if (error->declared == FOUND_YES)
        error->overruling = find_overruling(scratch, decider, target, &effort);
    if (error->declared == FOUND_YES && !error->overruling) {
        /* The method may get there too, by another choice or with a longer lookahead. */
        Finding by_method = reach_target(decider, target, &effort);
        if (by_method != FOUND_NO)
            error->declared =
                by_method == FOUND_YES && decider->reach == 1 ? FOUND_NO : FOUND_UNKNOWN;
    }
    decider->blame_effort = SHARED_EFFORT - effort;
    arena_destroy(scratch);
}
