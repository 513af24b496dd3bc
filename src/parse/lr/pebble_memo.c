/* The decision of pebble.c, fast enough to make a parse linear in its input.
 *
 * pebble.c tries every rule, and has the automaton read the whole left part again for each. Here
 * each stack entry has its state, and the state's kernel tells which rules can succeed. After a
 * reduction to A, the next terminal t can be shifted in the end exactly when the state reached has
 * a kernel item B → u A • v such that
 *
 *     t is in First(v), or
 *     v is nullable, and t can be shifted in the end after the reduction to B.
 *
 * The first case is can_shift_after_nullables() there, and the second is one step of
 * leads_to_shift(). Every answer is remembered, so a run of n reductions is searched once, and not
 * again before each of them. */
#include "pebblr/parse/lr/pebble_memo.h"

#include "parse/lr/answer_table.h"

/* An item B → u A • v whose v is nullable. */
typedef struct {
    SymbolId lhs;
    int below; /* the length of u */
} ReducibleItem;

/* What the rule above needs to know of a kernel. */
typedef struct {
    bool known;
    BitSet first; /* First(v) of all its items */
    VEC(ReducibleItem) reducible;
    ItemSet kernel;
} StateSummary;

/* "Can t be shifted in the end, with the memo's state on top of `below`?" */
typedef struct {
    Stack below;
    MemoId memo;
    uint32_t items_tried; /* of the state's reducible ones */
    uint32_t first_open;  /* the memo's place in Pebble.open */
} ShiftQuestion;

struct Pebble {
    Arena *arena;
    const Stacks *stacks;
    const Grammar *grammar;
    const Automaton *automaton;
    StateSummary *summaries; /* by state */
    AnswerTable answers;
    VEC(ShiftQuestion) path; /* of the depth-first search: each was asked by the one before it */
    MemoIds open;            /* those with ANSWER_OPEN */
    Interner situations;
    VEC(int32_t) situation;
};

static bool can_follow(Pebble *pebble, Stack stack, ItemId item, SymbolId next);
static bool ask(Pebble *pebble, Stack below, SymbolId symbol, SymbolId next);
static void give_up_question(Pebble *pebble);
static void close_questions(Pebble *pebble, size_t first_open, ShiftAnswer answer);
static const StateSummary *summary_of(Pebble *pebble, StateId state);

/* A rule that is not complete in the state leaves a part that the automaton does not accept. */
void pebble_survivors(Pebble *pebble, Stack stack, SymbolId next, Arena *arena, Moves *moves)
{
    moves->count = 0;
    if (stack_is_goal(pebble->stacks, stack, next))
        VEC_PUSH(arena, moves, MOVE_ACCEPT);
    StateId state = stack_top(pebble->stacks, stack).state;
    if (state == NO_STATE)
        return;
    if (automaton_goto(pebble->automaton, state, next) != NO_STATE)
        VEC_PUSH(arena, moves, MOVE_SHIFT);
    RuleList rules = automaton_complete_rules(pebble->automaton, state);
    for (size_t i = 0; i < rules.count; i++)
        if (rules.ids[i] != ADDED_RULE &&
            pebble_reduction_survives(pebble, stack, rules.ids[i], next))
            VEC_PUSH(arena, moves, rules.ids[i]);
}

bool pebble_reduction_survives(Pebble *pebble, Stack stack, RuleId rule, SymbolId next)
{
    return can_follow(pebble, stack, item_at_end(pebble->grammar, rule), next);
}

/* Whether `next` can be shifted in the end, once the item's rule has been reduced. */
static bool can_follow(Pebble *pebble, Stack stack, ItemId item, SymbolId next)
{
    const Grammar *grammar = pebble->grammar;
    bool found = ask(pebble, stack_pop(pebble->stacks, stack, item_dot(grammar, item)),
                     grammar->rules[item_rule(grammar, item)].lhs, next);
    while (!found && pebble->path.count > 0) {
        ShiftQuestion *question = &VEC_LAST(&pebble->path);
        StateId state = answer_table_memo(&pebble->answers, question->memo)->state;
        const StateSummary *summary = &pebble->summaries[state];
        if (question->items_tried == summary->reducible.count) {
            give_up_question(pebble);
            continue;
        }
        ReducibleItem tried = summary->reducible.items[question->items_tried++];
        Stack below = stack_pop(pebble->stacks, question->below, tried.below);
        found = ask(pebble, below, tried.lhs, next);
    }
    /* After a success the questions on the path have the answer yes, and the others none. */
    close_questions(pebble, 0, ANSWER_UNKNOWN);
    while (pebble->path.count > 0)
        answer_table_memo(&pebble->answers, VEC_POP(&pebble->path).memo)->answer = ANSWER_YES;
    return found;
}

/* True if the answer for `symbol` on top of `below` is known to be yes. If it is not known at all,
 * the question joins the path. */
static bool ask(Pebble *pebble, Stack below, SymbolId symbol, SymbolId next)
{
    const Grammar *grammar = pebble->grammar;
    if (below == NO_NODE && symbol == grammar->start && next == grammar->end_marker)
        return true;
    if (!bitset_has(&grammar->follow[symbol], next))
        return false;
    StateId state = stack_goto(pebble->stacks, below, symbol);
    if (state == NO_STATE)
        return false;
    if (bitset_has(&summary_of(pebble, state)->first, next))
        return true;

    MemoId id = answer_table_find(&pebble->answers, below, state, next);
    Memo *memo = answer_table_memo(&pebble->answers, id);
    if (memo->answer != ANSWER_UNKNOWN)
        return memo->answer == ANSWER_YES;
    memo->answer = ANSWER_OPEN;
    VEC_PUSH(
        pebble->arena, &pebble->path,
        (ShiftQuestion){.below = below, .memo = id, .first_open = (uint32_t)pebble->open.count});
    VEC_PUSH(pebble->arena, &pebble->open, id);
    return false;
}

/* The stack never grows in the search, so a cycle of questions stays on one stack entry. A failure
 * is therefore final once the search has left that entry. Until then it may depend on a question
 * that is still open. */
static void give_up_question(Pebble *pebble)
{
    ShiftQuestion failed = VEC_POP(&pebble->path);
    if (pebble->path.count == 0 || VEC_LAST(&pebble->path).below != failed.below)
        close_questions(pebble, failed.first_open, ANSWER_NO);
}

static void close_questions(Pebble *pebble, size_t first_open, ShiftAnswer answer)
{
    while (pebble->open.count > first_open)
        answer_table_memo(&pebble->answers, VEC_POP(&pebble->open))->answer = answer;
}

static const StateSummary *summary_of(Pebble *pebble, StateId state)
{
    StateSummary *summary = &pebble->summaries[state];
    if (summary->known)
        return summary;
    const Grammar *grammar = pebble->grammar;
    summary->kernel = automaton_kernel(pebble->arena, pebble->automaton, state);
    for (size_t i = 0; i < summary->kernel.count; i++) {
        ItemId item = summary->kernel.items[i];
        if (grammar_add_first(pebble->arena, grammar, item_rest(grammar, item), &summary->first))
            VEC_PUSH(pebble->arena, &summary->reducible,
                     (ReducibleItem){.lhs = grammar->rules[item_rule(grammar, item)].lhs,
                                     .below = item_dot(grammar, item) - 1});
    }
    summary->known = true;
    return summary;
}

uint32_t pebble_situation(Pebble *pebble, Stack stack, SymbolId next)
{
    StateId state = stack_top(pebble->stacks, stack).state;
    const ItemSet *kernel = &summary_of(pebble, state)->kernel;
    pebble->situation.count = 0;
    VEC_PUSH(pebble->arena, &pebble->situation, state);
    for (size_t i = 0; i < kernel->count; i++)
        if (can_follow(pebble, stack, kernel->items[i], next))
            VEC_PUSH(pebble->arena, &pebble->situation, kernel->items[i]);
    return (uint32_t)intern_add(pebble->arena, &pebble->situations, pebble->situation.items,
                                pebble->situation.count * sizeof(int32_t), NULL);
}

Pebble *pebble_create(Arena *arena, const Stacks *stacks)
{
    const Automaton *automaton = stacks->trace->automaton;
    Pebble *pebble = NEW(arena, Pebble);
    *pebble = (Pebble){
        .arena = arena,
        .stacks = stacks,
        .grammar = stacks->trace->grammar,
        .automaton = automaton,
        .summaries = NEW_ARRAY(arena, StateSummary, automaton_state_count(automaton)),
        .answers = answer_table_create(arena),
    };
    return pebble;
}

void pebble_forget_trials(Pebble *pebble)
{
    answer_table_forget_trials(&pebble->answers);
}
