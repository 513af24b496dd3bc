/* After a reduction to A, the next token t can be shifted in the end exactly when the state reached
 * has a kernel item B → u A • v such that
 *
 *   - t is in First(v), or
 *   - v can vanish, and t can be shifted in the end after the reduction to B.
 *
 * This is a search over pairs of a stack entry and a nonterminal. Empty rules push nothing in it,
 * so it is finite even where real reductions would go on for ever. */
#include "pebblr/parse/lr/pebble_memo.h"

#include "pebblr/lr/resolve.h"

enum { LONGEST_LIST = 16 };

/* An item B → u A • v whose v can vanish. */
typedef struct {
    SymbolId lhs;
    int below; /* the length of u */
} Exit;

typedef struct {
    bool known;
    BitSet reads; /* First(v) over the kernel */
    VEC(Exit) exits;
    ItemSet kernel;
} StateSummary;

typedef enum { ANSWER_UNKNOWN, ANSWER_OPEN, ANSWER_YES, ANSWER_NO } Answer;

/* What is remembered about one state on one stack entry with one next token. */
typedef struct {
    StateId state;
    SymbolId next;
    uint32_t earlier; /* the entry's previous memo; memo 0 stands for none */
    Answer answer;
} Memo;

typedef struct {
    Stack below;
    uint32_t memo;
    uint32_t exits_tried;
    uint32_t first_open; /* its place in Pebble.open */
} Question;

typedef VEC(uint32_t) MemoIds;

struct Pebble {
    Arena *arena;
    const Stacks *stacks;
    const Grammar *grammar;
    const Automaton *automaton;
    StateSummary *outlooks; /* by state */
    VEC(Memo) memos;
    MemoIds recorded, trials; /* by stack: its latest memo */
    Interner crowded;         /* the keys of memos for which their entry's list has no room */
    MemoIds crowded_memos;
    VEC(Question) path;
    MemoIds open;
    Interner situations;
    VEC(int32_t) situation;
};

Pebble *pebble_create(Arena *arena, const Stacks *stacks)
{
    Pebble *pebble = NEW(arena, Pebble);
    pebble->arena = arena;
    pebble->stacks = stacks;
    pebble->grammar = stacks->trace->grammar;
    pebble->automaton = stacks->trace->automaton;
    pebble->outlooks = NEW_ARRAY(arena, StateSummary, automaton_state_count(pebble->automaton));
    VEC_PUSH(arena, &pebble->memos, (Memo){0});
    return pebble;
}

void pebble_forget_trials(Pebble *pebble)
{
    pebble->trials.count = 0;
}

static const StateSummary *outlook_of(Pebble *pebble, StateId state)
{
    StateSummary *outlook = &pebble->outlooks[state];
    if (outlook->known)
        return outlook;
    const Grammar *grammar = pebble->grammar;
    outlook->kernel = automaton_kernel(pebble->arena, pebble->automaton, state);
    for (size_t i = 0; i < outlook->kernel.count; i++) {
        ItemId item = outlook->kernel.items[i];
        Exit exit = {grammar->rules[item_rule(grammar, item)].lhs, item_dot(grammar, item) - 1};
        if (grammar_add_first(pebble->arena, grammar, item_rest(grammar, item), &outlook->reads))
            VEC_PUSH(pebble->arena, &outlook->exits, exit);
    }
    outlook->known = true;
    return outlook;
}

static uint32_t new_memo(Pebble *pebble, StateId state, SymbolId next, uint32_t earlier)
{
    VEC_PUSH(pebble->arena, &pebble->memos, (Memo){state, next, earlier, ANSWER_UNKNOWN});
    return (uint32_t)pebble->memos.count - 1;
}

/* A chain of unit rules puts many states on one entry. The head of its full list names it here. */
static uint32_t crowded_memo(Pebble *pebble, uint32_t head, StateId state, SymbolId next)
{
    int32_t key[] = {(int32_t)head, state, next};
    bool added;
    int32_t index = intern_add(pebble->arena, &pebble->crowded, key, sizeof key, &added);
    VEC_RESERVE(pebble->arena, &pebble->crowded_memos, (size_t)index + 1);
    if (added)
        VEC_PUSH(pebble->arena, &pebble->crowded_memos, new_memo(pebble, state, next, 0));
    return pebble->crowded_memos.items[index];
}

static uint32_t memo_for(Pebble *pebble, Stack below, StateId state, SymbolId next)
{
    MemoIds *latest = stack_is_trial(below) ? &pebble->trials : &pebble->recorded;
    size_t index = stack_is_trial(below) ? stack_trial_index(below) : (size_t)(below - NO_NODE);
    while (latest->count <= index)
        VEC_PUSH(pebble->arena, latest, 0);
    uint32_t head = latest->items[index];
    size_t length = 0;
    for (uint32_t id = head; id != 0; id = pebble->memos.items[id].earlier, length++)
        if (pebble->memos.items[id].state == state && pebble->memos.items[id].next == next)
            return id;
    if (length == LONGEST_LIST)
        return crowded_memo(pebble, head, state, next);
    return latest->items[index] = new_memo(pebble, state, next, head);
}

/* True if the answer for `symbol` on `below` is known to be yes. If it is not known at all, the
 * question joins the path. */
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
    if (bitset_has(&outlook_of(pebble, state)->reads, next))
        return true;
    uint32_t memo = memo_for(pebble, below, state, next);
    if (pebble->memos.items[memo].answer == ANSWER_UNKNOWN) {
        pebble->memos.items[memo].answer = ANSWER_OPEN;
        VEC_PUSH(pebble->arena, &pebble->path,
                 (Question){below, memo, 0, (uint32_t)pebble->open.count});
        VEC_PUSH(pebble->arena, &pebble->open, memo);
    }
    return pebble->memos.items[memo].answer == ANSWER_YES;
}

static void close_questions(Pebble *pebble, size_t first_open, Answer answer)
{
    while (pebble->open.count > first_open)
        pebble->memos.items[VEC_POP(&pebble->open)].answer = answer;
}

/* A search goes in circles only on one stack entry. So a failure is final once the search has
 * left that entry; until then it may hang on a question that is still open. */
static void give_up_question(Pebble *pebble)
{
    Question failed = VEC_POP(&pebble->path);
    if (pebble->path.count == 0 || VEC_LAST(&pebble->path).below != failed.below)
        close_questions(pebble, failed.first_open, ANSWER_NO);
}

/* Whether `next` can be shifted in the end, once the item's rule has been reduced. */
static bool can_follow(Pebble *pebble, Stack stack, ItemId item, SymbolId next)
{
    const Grammar *grammar = pebble->grammar;
    bool found = ask(pebble, stack_pop(pebble->stacks, stack, item_dot(grammar, item)),
                     grammar->rules[item_rule(grammar, item)].lhs, next);
    while (!found && pebble->path.count > 0) {
        Question *question = &VEC_LAST(&pebble->path);
        const StateSummary *outlook = &pebble->outlooks[pebble->memos.items[question->memo].state];
        if (question->exits_tried == outlook->exits.count) {
            give_up_question(pebble);
            continue;
        }
        Exit exit = outlook->exits.items[question->exits_tried++];
        found = ask(pebble, stack_pop(pebble->stacks, question->below, exit.below), exit.lhs, next);
    }
    close_questions(pebble, 0, ANSWER_UNKNOWN);
    while (pebble->path.count > 0)
        pebble->memos.items[VEC_POP(&pebble->path).memo].answer = ANSWER_YES;
    return found;
}

bool pebble_reduction_survives(Pebble *pebble, Stack stack, RuleId rule, SymbolId next)
{
    return can_follow(pebble, stack, item_at_end(pebble->grammar, rule), next);
}

uint32_t pebble_situation(Pebble *pebble, Stack stack, SymbolId next)
{
    StateId state = stack_top(pebble->stacks, stack).state;
    const ItemSet *kernel = &outlook_of(pebble, state)->kernel;
    pebble->situation.count = 0;
    VEC_PUSH(pebble->arena, &pebble->situation, state);
    for (size_t i = 0; i < kernel->count; i++)
        if (can_follow(pebble, stack, kernel->items[i], next))
            VEC_PUSH(pebble->arena, &pebble->situation, kernel->items[i]);
    return (uint32_t)intern_add(pebble->arena, &pebble->situations, pebble->situation.items,
                                pebble->situation.count * sizeof(int32_t), NULL);
}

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

RuleId moves_settle(const Grammar *grammar, SymbolId next, Moves *moves)
{
    if (moves->count < 2 || moves->items[0] != MOVE_SHIFT)
        return NO_RULE;
    CellResolver resolver = {.grammar = grammar,
                             .terminal = next,
                             .shift = {.kind = ACTION_SHIFT},
                             .several = moves->count > 2};
    RuleId winner = NO_RULE;
    size_t kept = 1;
    for (size_t i = 1; i < moves->count; i++) {
        RuleId rule = moves->items[i];
        Resolution settled = resolver_enter(&resolver, rule);
        if (settled == RESOLVED_ERROR) {
            moves->count = 0;
            return rule;
        }
        if (settled == RESOLVED_REDUCE)
            winner = rule;
        if (settled != RESOLVED_SHIFT)
            moves->items[kept++] = rule;
    }
    size_t dropped = winner != NO_RULE;
    moves->count = kept - dropped;
    for (size_t i = 0; i < moves->count; i++)
        moves->items[i] = moves->items[i + dropped];
    return winner;
}
