#include "pebblr/parser/run.h"

#include <assert.h>
#include <string.h>

Move run_move(const Run *run, size_t step)
{
    const Step *made = run_step(run, step);
    if (made->kind == STEP_REDUCE)
        return run->tree.nodes.items[made->top].rule;
    return made->kind == STEP_SHIFT ? MOVE_SHIFT : NO_MOVE;
}

Moves run_moves(Arena *arena, const Run *run, size_t step)
{
    Moves moves = {0};
    for (size_t i = 1; i <= step; i++)
        if (run_move(run, i) != NO_MOVE)
            VEC_PUSH(arena, &moves, run_move(run, i));
    return moves;
}

bool run_same_moves(const Run *a, const Run *b)
{
    bool same = run_last_step(a) == run_last_step(b);
    for (size_t step = 1; same && step <= run_last_step(a); step++)
        same = run_move(a, step) == run_move(b, step);
    return same;
}

size_t run_choice_count(const Run *run)
{
    size_t count = run->accept_chosen;
    for (size_t step = 1; step < run->steps.count; step++)
        count += run_step(run, step)->chosen;
    return count;
}

SymbolId run_ahead(const Run *run, size_t step, size_t ahead)
{
    const Step *at = run_step(run, step);
    if (at->inserted != NO_SYMBOL && ahead-- == 0)
        return at->inserted;
    return input_terminal(run->input, run->grammar, at->position + ahead);
}

NodeList run_stack(Arena *arena, const Run *run, size_t step, size_t most)
{
    NodeId node = run_step(run, step)->top;
    size_t count = MIN(most, run_depth(run, node));
    NodeId *ids = NEW_ARRAY(arena, NodeId, count);
    for (size_t i = count; i-- > 0; node = run->entries.items[node].below)
        ids[i] = node;
    return (NodeList){ids, count};
}

NodeList run_forest(Arena *arena, const Run *run, size_t step, size_t most)
{
    NodeId newest = run_step(run, step)->newest;
    size_t count = 0;
    for (NodeId node = newest; node != NO_NODE && count < most; count++)
        node = run->entries.items[node].left;
    NodeId *ids = NEW_ARRAY(arena, NodeId, count);
    for (size_t i = count; i-- > 0; newest = run->entries.items[newest].left)
        ids[i] = newest;
    return (NodeList){ids, count};
}

bool run_is_dropped(const Run *run, size_t step, NodeId node)
{
    if ((size_t)node >= run->dropped_in.count)
        return false;
    return run->dropped_in.items[node] != 0 && run->dropped_in.items[node] <= step;
}

const ParseError *run_error_at(const Run *run, size_t step)
{
    size_t low = 0;
    size_t high = run->errors.count;
    while (low < high) {
        size_t middle = low + (high - low) / 2;
        if (run->errors.items[middle].step == step)
            return &run->errors.items[middle];
        if (run->errors.items[middle].step < step)
            low = middle + 1;
        else
            high = middle;
    }
    return NULL;
}

bool run_rule_fits(const Run *run, NodeId top, RuleId rule)
{
    SymbolList rhs = grammar_rhs(run->grammar, rule);
    for (size_t i = rhs.count; i-- > 0; top = run->entries.items[top].below)
        if (top == NO_NODE || run_symbol(run, top) != rhs.ids[i])
            return false;
    return true;
}

const char *result_name(ParseResult result)
{
    static const char *const names[] = {"accepted", "rejected", "conflict"};
    return names[result];
}

const char *move_name(Arena *arena, Move move)
{
    if (move == MOVE_SHIFT)
        return "s";
    return move == MOVE_ACCEPT ? "acc" : text_format(arena, "r%d", move);
}

static Move move_named(const Grammar *grammar, const char *word)
{
    size_t number = 0;
    bool numbered = text_to_size(word + 1, &number);
    if (text_equal(word, "s") || text_equal(word, "shift") || (word[0] == 's' && numbered))
        return MOVE_SHIFT;
    if (text_equal(word, "acc") || text_equal(word, "accept"))
        return MOVE_ACCEPT;
    if (word[0] == 'r' && numbered && number > 0 && number < (size_t)grammar->rule_count)
        return (Move)number;
    return NO_MOVE;
}

const char *moves_read(Arena *arena, const Grammar *grammar, const char *text, Moves *moves)
{
    static const char separators[] = " ,\t\n";
    for (text += strspn(text, separators); *text; text += strspn(text, separators)) {
        size_t length = strcspn(text, separators);
        const char *word = text_slice(arena, text, length);
        Move move = move_named(grammar, word);
        if (move == NO_MOVE)
            return word;
        VEC_PUSH(arena, moves, move);
        text += length;
    }
    return NULL;
}

Run *run_create(Arena *arena, const Grammar *grammar, const Input *input,
                const Automaton *automaton)
{
    Run *run = NEW(arena, Run);
    *run = (Run){.arena = arena, .grammar = grammar, .input = input, .automaton = automaton};
    run->root = NO_NODE;
    VEC_PUSH(arena, &run->steps,
             (Step){.kind = STEP_START, .inserted = NO_SYMBOL, .top = NO_NODE, .newest = NO_NODE});
    return run;
}

/* Adds a copy of the last configuration, for a move to change. */
static Step *begin_step(Run *run, StepKind kind)
{
    VEC_PUSH(run->arena, &run->steps, VEC_LAST(&run->steps));
    Step *step = &VEC_LAST(&run->steps);
    step->kind = (uint8_t)kind;
    step->chosen = step->by_default = false;
    return step;
}

/* Makes the node just added the top of the stack and the rightmost root. */
static void push(Run *run, Step *step, NodeId node, StateId state)
{
    assert((size_t)node == run->entries.count);
    uint32_t depth = (uint32_t)run_depth(run, step->top) + 1;
    VEC_PUSH(run->arena, &run->entries, (StackEntry){step->top, step->newest, state, depth});
    step->top = step->newest = node;
}

/* Takes the roots right of `left` out of the forest, and makes them the children of a new node. */
static NodeId adopt(Run *run, Step *step, NodeId left, SymbolId symbol, RuleId rule)
{
    Tree *tree = &run->tree;
    size_t first = tree->children.count;
    for (NodeId root = step->newest; root != left; root = run->entries.items[root].left)
        VEC_PUSH(run->arena, &tree->children, root);
    size_t count = tree->children.count - first;
    for (size_t i = 0; i < count / 2; i++) {
        NodeId *children = tree->children.items + first;
        NodeId swapped = children[i];
        children[i] = children[count - 1 - i];
        children[count - 1 - i] = swapped;
    }
    step->newest = left;
    VEC_PUSH(run->arena, &tree->nodes,
             (Node){symbol, rule, NO_TOKEN, (uint32_t)first, (uint32_t)count});
    return (NodeId)tree->nodes.count - 1;
}

static void push_next_token(Run *run, Step *step, StateId state)
{
    SymbolId terminal = step->inserted;
    int32_t token = NO_TOKEN;
    if (terminal == NO_SYMBOL) {
        terminal = input_terminal(run->input, run->grammar, step->position);
        token = (int32_t)step->position++;
    }
    step->inserted = NO_SYMBOL;
    push(run, step, tree_add_leaf(run->arena, &run->tree, terminal, token), state);
}

static void drop_top(Run *run, Step *step)
{
    while (run->dropped_in.count <= (size_t)step->top)
        VEC_PUSH(run->arena, &run->dropped_in, 0);
    run->dropped_in.items[step->top] = (uint32_t)run_last_step(run);
    step->top = run->entries.items[step->top].below;
}

void run_shift(Run *run, StateId state)
{
    push_next_token(run, begin_step(run, STEP_SHIFT), state);
}

void run_reduce(Run *run, RuleId rule, StateId state)
{
    Step *step = begin_step(run, STEP_REDUCE);
    NodeId left = step->newest;
    for (int i = 0; i < run->grammar->rules[rule].length; i++) {
        left = run->entries.items[step->top].left;
        step->top = run->entries.items[step->top].below;
    }
    push(run, step, adopt(run, step, left, run->grammar->rules[rule].lhs, rule), state);
}

void run_pop(Run *run)
{
    drop_top(run, begin_step(run, STEP_POP));
}

void run_skip(Run *run)
{
    Step *step = begin_step(run, STEP_SKIP);
    push_next_token(run, step, NO_STATE);
    drop_top(run, step);
}

void run_insert(Run *run, SymbolId terminal)
{
    Step *step = begin_step(run, STEP_INSERT);
    assert(step->inserted == NO_SYMBOL);
    step->inserted = terminal;
}

void run_assume(Run *run, SymbolId symbol, StateId state)
{
    Step *step = begin_step(run, STEP_ASSUME);
    push(run, step, adopt(run, step, step->top, symbol, NO_RULE), state);
}

ParseError *run_add_error(Run *run)
{
    size_t step = run_last_step(run);
    ParseError error = {.step = step, .position = run_step(run, step)->position};
    error.found = run_ahead(run, step, 0);
    VEC_PUSH(run->arena, &run->errors, error);
    return &VEC_LAST(&run->errors);
}

void run_finish(Run *run, Ending ending)
{
    run->ending = ending;
    run->root = ending == ENDING_ACCEPT ? VEC_LAST(&run->steps).top : NO_NODE;
    if (run->errors.count > 0 || ending == ENDING_ERROR || ending == ENDING_DEAD_END)
        run->result = RESULT_REJECTED;
    else
        run->result = ending == ENDING_ACCEPT ? RESULT_ACCEPTED : RESULT_CONFLICT;
}
