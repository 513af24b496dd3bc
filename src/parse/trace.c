#include "pebblr/parse/trace.h"

#include <assert.h>
#include <string.h>

NodeId trace_rule_node(const Trace *trace, size_t step)
{
    const Step *made = trace_step(trace, step);
    if (made->kind == STEP_EXPAND)
        return trace_step(trace, step - 1)->top;
    return made->kind == STEP_REDUCE ? made->top : NO_NODE;
}

Move trace_move(const Trace *trace, size_t step)
{
    NodeId node = trace_rule_node(trace, step);
    if (node != NO_NODE)
        return trace->tree.nodes.items[node].rule;
    StepKind kind = trace_step(trace, step)->kind;
    return kind == STEP_SHIFT || kind == STEP_MATCH ? MOVE_SHIFT : NO_MOVE;
}

Move trace_next_move(const Trace *trace, size_t step)
{
    return step < trace_last_step(trace) ? trace_move(trace, step + 1) : NO_MOVE;
}

RuleId trace_next_rule(const Trace *trace, size_t step)
{
    Move move = trace_next_move(trace, step);
    return move < 0 ? NO_RULE : move;
}

bool trace_reads(const Trace *trace, size_t step)
{
    return step < trace_last_step(trace) &&
           trace_step(trace, step + 1)->position > trace_step(trace, step)->position;
}

size_t trace_step_at(const Trace *trace, size_t position)
{
    size_t step = 0;
    while (step < trace_last_step(trace) && trace_step(trace, step)->position < position)
        step++;
    return step;
}

Moves trace_moves(Arena *arena, const Trace *trace, size_t step)
{
    Moves moves = {0};
    for (size_t i = 1; i <= step; i++)
        if (trace_move(trace, i) != NO_MOVE)
            VEC_PUSH(arena, &moves, trace_move(trace, i));
    return moves;
}

bool trace_same_moves(const Trace *a, const Trace *b)
{
    bool same = trace_last_step(a) == trace_last_step(b);
    for (size_t step = 1; same && step <= trace_last_step(a); step++)
        same = trace_move(a, step) == trace_move(b, step);
    return same;
}

size_t trace_choice_count(const Trace *trace)
{
    size_t count = trace->accept_chosen;
    for (size_t step = 1; step < trace->steps.count; step++)
        count += trace_step(trace, step)->chosen;
    return count;
}

SymbolId trace_ahead(const Trace *trace, size_t step, size_t ahead)
{
    const Step *at = trace_step(trace, step);
    if (at->inserted != NO_SYMBOL && ahead-- == 0)
        return at->inserted;
    return input_terminal(trace->input, trace->grammar, at->position + ahead);
}

NodeList trace_stack(Arena *arena, const Trace *trace, size_t step, size_t most)
{
    NodeId node = trace_step(trace, step)->top;
    size_t count = MIN(most, trace_depth(trace, node));
    NodeId *ids = NEW_ARRAY(arena, NodeId, count);
    for (size_t i = count; i-- > 0; node = trace->entries.items[node].below)
        ids[i] = node;
    return (NodeList){ids, count};
}

NodeList trace_forest(Arena *arena, const Trace *trace, size_t step, size_t most)
{
    NodeId newest = trace_step(trace, step)->newest;
    size_t count = 0;
    for (NodeId node = newest; node != NO_NODE && count < most; count++)
        node = trace->entries.items[node].left;
    NodeId *ids = NEW_ARRAY(arena, NodeId, count);
    for (size_t i = count; i-- > 0; newest = trace->entries.items[newest].left)
        ids[i] = newest;
    return (NodeList){ids, count};
}

bool trace_is_dropped(const Trace *trace, size_t step, NodeId node)
{
    if ((size_t)node >= trace->dropped_in.count)
        return false;
    return trace->dropped_in.items[node] != 0 && trace->dropped_in.items[node] <= step;
}

const ParseError *trace_error_at(const Trace *trace, size_t step)
{
    size_t low = 0;
    size_t high = trace->errors.count;
    while (low < high) {
        size_t middle = low + (high - low) / 2;
        if (trace->errors.items[middle].step == step)
            return &trace->errors.items[middle];
        if (trace->errors.items[middle].step < step)
            low = middle + 1;
        else
            high = middle;
    }
    return NULL;
}

bool trace_rule_fits(const Trace *trace, NodeId top, RuleId rule)
{
    SymbolList rhs = grammar_rhs(trace->grammar, rule);
    for (size_t i = rhs.count; i-- > 0; top = trace->entries.items[top].below)
        if (top == NO_NODE || trace_symbol(trace, top) != rhs.ids[i])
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

Trace *trace_create(Arena *arena, const Grammar *grammar, const Input *input,
                    const Automaton *automaton)
{
    Trace *trace = NEW(arena, Trace);
    *trace = (Trace){.arena = arena, .grammar = grammar, .input = input, .automaton = automaton};
    trace->method = automaton ? automaton_method(automaton) : NO_METHOD;
    trace->root = NO_NODE;
    VEC_PUSH(arena, &trace->steps,
             (Step){.kind = STEP_START, .inserted = NO_SYMBOL, .top = NO_NODE, .newest = NO_NODE});
    return trace;
}

/* Adds a copy of the last configuration, for a move to change. */
static Step *begin_step(Trace *trace, StepKind kind)
{
    VEC_PUSH(trace->arena, &trace->steps, VEC_LAST(&trace->steps));
    Step *step = &VEC_LAST(&trace->steps);
    step->kind = (uint8_t)kind;
    step->chosen = step->by_default = false;
    return step;
}

/* Makes the node just added the top of the stack and the rightmost root. */
static void push(Trace *trace, Step *step, NodeId node, StateId state)
{
    assert((size_t)node == trace->entries.count);
    uint32_t depth = (uint32_t)trace_depth(trace, step->top) + 1;
    VEC_PUSH(
        trace->arena, &trace->entries,
        (StackEntry){.below = step->top, .left = step->newest, .state = state, .depth = depth});
    step->top = step->newest = node;
}

/* Takes the roots right of `left` out of the forest, and makes them the children of a new node. */
static NodeId adopt(Trace *trace, Step *step, NodeId left, SymbolId symbol, RuleId rule)
{
    Tree *tree = &trace->tree;
    size_t first = tree->children.count;
    for (NodeId root = step->newest; root != left; root = trace->entries.items[root].left)
        VEC_PUSH(trace->arena, &tree->children, root);
    size_t count = tree->children.count - first;
    for (size_t i = 0; i < count / 2; i++) {
        NodeId *children = tree->children.items + first;
        NodeId swapped = children[i];
        children[i] = children[count - 1 - i];
        children[count - 1 - i] = swapped;
    }
    step->newest = left;
    VEC_PUSH(trace->arena, &tree->nodes,
             (Node){.symbol = symbol,
                    .rule = rule,
                    .token = NO_TOKEN,
                    .first_child = (uint32_t)first,
                    .child_count = (uint32_t)count});
    return (NodeId)tree->nodes.count - 1;
}

static void push_next_token(Trace *trace, Step *step, StateId state)
{
    SymbolId terminal = step->inserted;
    int32_t token = NO_TOKEN;
    if (terminal == NO_SYMBOL) {
        terminal = input_terminal(trace->input, trace->grammar, step->position);
        token = (int32_t)step->position++;
    }
    step->inserted = NO_SYMBOL;
    push(trace, step, tree_add_leaf(trace->arena, &trace->tree, terminal, token), state);
}

static void drop_top(Trace *trace, Step *step)
{
    while (trace->dropped_in.count <= (size_t)step->top)
        VEC_PUSH(trace->arena, &trace->dropped_in, 0);
    trace->dropped_in.items[step->top] = (uint32_t)trace_last_step(trace);
    step->top = trace->entries.items[step->top].below;
}

void trace_shift(Trace *trace, StateId state)
{
    push_next_token(trace, begin_step(trace, STEP_SHIFT), state);
}

void trace_reduce(Trace *trace, RuleId rule, StateId state)
{
    Step *step = begin_step(trace, STEP_REDUCE);
    NodeId left = step->newest;
    for (int i = 0; i < trace->grammar->rules[rule].length; i++) {
        left = trace->entries.items[step->top].left;
        step->top = trace->entries.items[step->top].below;
    }
    push(trace, step, adopt(trace, step, left, trace->grammar->rules[rule].lhs, rule), state);
}

void trace_pop(Trace *trace)
{
    drop_top(trace, begin_step(trace, STEP_POP));
}

void trace_skip(Trace *trace)
{
    Step *step = begin_step(trace, STEP_SKIP);
    push_next_token(trace, step, NO_STATE);
    drop_top(trace, step);
}

void trace_insert(Trace *trace, SymbolId terminal)
{
    Step *step = begin_step(trace, STEP_INSERT);
    assert(step->inserted == NO_SYMBOL);
    step->inserted = terminal;
}

void trace_assume(Trace *trace, SymbolId symbol, StateId state)
{
    Step *step = begin_step(trace, STEP_ASSUME);
    push(trace, step, adopt(trace, step, step->top, symbol, NO_RULE), state);
}

void trace_predict_start(Trace *trace)
{
    assert(trace->steps.count == 1 && trace->tree.nodes.count == 0);
    NodeId root = tree_add_leaf(trace->arena, &trace->tree, trace->grammar->start, NO_TOKEN);
    push(trace, trace->steps.items, root, NO_STATE);
}

/* The right side is pushed last symbol first, so that its first symbol is on top. */
void trace_expand(Trace *trace, RuleId rule)
{
    Step *step = begin_step(trace, STEP_EXPAND);
    Tree *tree = &trace->tree;
    SymbolList rhs = grammar_rhs(trace->grammar, rule);
    size_t first = tree->children.count;
    Node *parent = &tree->nodes.items[step->top];
    parent->rule = rule;
    parent->first_child = (uint32_t)first;
    parent->child_count = (uint32_t)rhs.count;
    drop_top(trace, step);
    VEC_RESERVE(trace->arena, &tree->children, first + rhs.count);
    tree->children.count += rhs.count;
    for (size_t i = rhs.count; i-- > 0;) {
        push(trace, step, tree_add_leaf(trace->arena, tree, rhs.ids[i], NO_TOKEN), NO_STATE);
        tree->children.items[first + i] = step->top;
    }
}

void trace_match(Trace *trace)
{
    Step *step = begin_step(trace, STEP_MATCH);
    trace->tree.nodes.items[step->top].token = (int32_t)step->position++;
    drop_top(trace, step);
}

ParseError *trace_add_error(Trace *trace)
{
    size_t step = trace_last_step(trace);
    ParseError error = {.step = step, .position = trace_step(trace, step)->position};
    error.found = trace_ahead(trace, step, 0);
    VEC_PUSH(trace->arena, &trace->errors, error);
    return &VEC_LAST(&trace->errors);
}

void trace_finish(Trace *trace, Ending ending)
{
    trace->ending = ending;
    const Step *whole = trace_step(trace, trace_is_top_down(trace) ? 0 : trace_last_step(trace));
    trace->root = ending == ENDING_ACCEPT ? whole->top : NO_NODE;
    if (trace->errors.count > 0 || ending == ENDING_ERROR || ending == ENDING_DEAD_END)
        trace->result = RESULT_REJECTED;
    else
        trace->result = ending == ENDING_ACCEPT ? RESULT_ACCEPTED : RESULT_CONFLICT;
}

void trace_evaluate(Trace *trace)
{
    trace->values = values_compute(trace->arena, trace->grammar, trace->input, &trace->tree);
}
