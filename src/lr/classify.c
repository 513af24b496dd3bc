#include "pebblr/lr/classify.h"

#include "lr/automaton_private.h"

enum {
    TEXTBOOK_STATES = 100, /* up to this size, a "no" names a cell of the canonical table */
    SEARCH_CHECKS = 800,   /* the budget is asked about every millisecond */
};

static ClassAnswer judge(Arena *arena, const Automaton *automaton)
{
    if (!automaton)
        return (ClassAnswer){CLASS_UNKNOWN, NULL, NO_STATE, NO_LOOKAHEAD};
    ClassAnswer answer = {CLASS_IN, automaton, NO_STATE, NO_LOOKAHEAD};
    Arena *scratch = arena_child(arena);
    CellList first = table_first_conflicts(scratch, automaton, 1);
    if (first.count > 0)
        answer =
            (ClassAnswer){CLASS_OUT, automaton, first.items[0].state, first.items[0].lookahead};
    arena_destroy(scratch);
    return answer;
}

ClassAnswer classify_method(Analysis *analysis, Method method, Diagnostics *diagnostics)
{
    Arena *arena = diagnostics->arena;
    Analysis *plain = analysis_without_precedence(analysis);
    if (method != METHOD_LR1)
        return judge(arena, analysis_automaton(plain, method, diagnostics));

    /* IELR(1) has a conflict exactly if canonical LR(1) has one. */
    ClassAnswer answer = judge(arena, analysis_automaton(plain, METHOD_LALR1, diagnostics));
    if (answer.membership == CLASS_OUT)
        answer = judge(arena, analysis_automaton(plain, METHOD_IELR1, diagnostics));
    if (answer.membership == CLASS_OUT &&
        automaton_state_count(answer.automaton) <= TEXTBOOK_STATES) {
        Diagnostics ignored = {.arena = arena};
        const Automaton *canonical = analysis_automaton(plain, METHOD_LR1, &ignored);
        if (canonical)
            return judge(arena, canonical);
    }
    return answer;
}

/* The user's budget, and a fixed amount of work besides. Checks are counted instead of seconds, so
 * that the answer is the same on every machine. */
typedef struct {
    const Budget *outer;
    size_t checks_left;
} Allowance;

static bool allowance_remains(void *context, const char *doing, size_t done)
{
    Allowance *allowance = context;
    if (allowance->checks_left == 0)
        return false;
    allowance->checks_left--;
    return budget_allows(allowance->outer, doing, done);
}

static Membership try_method(Arena *arena, const Automaton *lalr, Method method,
                             Allowance *allowance)
{
    Budget budget = {.max_states = allowance->outer->max_states,
                     .keep_going = allowance_remains,
                     .context = allowance};
    Construction construction = {.grammar = lalr->grammar,
                                 .method = method,
                                 .budget = &budget,
                                 .cores = lalr->cores,
                                 .until_conflict = true};
    Arena *scratch = arena_child(arena);
    automaton_construct(scratch, &construction);
    const Automaton *automaton = construction.automaton;
    Membership membership = automaton ? CLASS_IN : CLASS_UNKNOWN;
    for (size_t state = automaton ? automaton->states.count : 0; state-- > 0;) {
        BitSet conflicts = conflicts_before_precedence(scratch, automaton, (StateId)state);
        if (!bitset_is_empty(&conflicts)) {
            membership = CLASS_OUT;
            break;
        }
    }
    arena_destroy(scratch);
    return membership;
}

/* LALR(k) can prove a "yes" with few states; only canonical LR(k) can prove a "no". */
static Membership try_k(Arena *arena, const Automaton *lalr, int k, const Budget *budget)
{
    Allowance allowance = {budget, SEARCH_CHECKS / 2};
    Membership canonical = try_method(arena, lalr, method_lr(k), &allowance);
    if (canonical != CLASS_UNKNOWN)
        return canonical;
    allowance.checks_left = SEARCH_CHECKS / 2;
    Membership merged = try_method(arena, lalr, method_lalr(k), &allowance);
    return merged == CLASS_IN ? CLASS_IN : CLASS_UNKNOWN;
}

SmallestK classify_smallest_k(Arena *arena, Analysis *analysis)
{
    Diagnostics ignored = {.arena = arena};
    Analysis *plain = analysis_without_precedence(analysis);
    for (int k = 0; k <= LARGEST_K; k++) {
        Membership membership;
        if (k <= 1)
            membership = classify_method(plain, k ? METHOD_LR1 : METHOD_LR0, &ignored).membership;
        else
            membership =
                try_k(arena, analysis_built(plain, METHOD_LALR1), k, analysis_budget(plain));
        if (membership != CLASS_OUT)
            return (SmallestK){membership == CLASS_IN ? k : NO_K, k - 1};
    }
    return (SmallestK){NO_K, LARGEST_K};
}
