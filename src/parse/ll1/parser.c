#include "pebblr/parse/ll1/parser.h"

typedef struct {
    Arena *arena;
    PredictiveParse *parse;
    Choices choices;
    size_t picks_used;
    Interner visited;    /* the cells of the table that were needed */
    VEC(RuleList) cells; /* beside them */
} Predictor;

static NodeId add_goal(Predictor *predictor, SymbolId symbol, NodeId below, uint32_t depth)
{
    PredictiveParse *parse = predictor->parse;
    VEC_PUSH(predictor->arena, &parse->goals, (Goal){below, depth, UINT32_MAX});
    return tree_add_leaf(predictor->arena, &parse->tree, symbol, NO_TOKEN);
}

static RuleList cell_at(Predictor *predictor, SymbolId nonterminal, SymbolId terminal)
{
    SymbolId key[] = {nonterminal, terminal};
    bool added;
    int32_t cell = intern_add(predictor->arena, &predictor->visited, key, sizeof key, &added);
    if (added)
        VEC_PUSH(predictor->arena, &predictor->cells,
                 predict_cell(predictor->arena, predictor->parse->table, nonterminal, terminal));
    return predictor->cells.items[cell];
}

/* Puts the right side in the node's place, last symbol first, and returns the new top. */
static NodeId expand(Predictor *predictor, NodeId node, RuleId rule)
{
    PredictiveParse *parse = predictor->parse;
    Tree *tree = &parse->tree;
    SymbolList rhs = grammar_rhs(parse->table->grammar, rule);
    size_t first = tree->children.count;
    VEC_RESERVE(predictor->arena, &tree->children, first + rhs.count);
    tree->children.count += rhs.count;
    NodeId top = parse->goals.items[node].below;
    uint32_t depth = parse->goals.items[node].depth;
    for (size_t i = rhs.count; i-- > 0; depth++)
        top = tree->children.items[first + i] = add_goal(predictor, rhs.ids[i], top, depth);
    Node *parent = &tree->nodes.items[node];
    *parent = (Node){parent->symbol, rule, NO_TOKEN, (uint32_t)first, (uint32_t)rhs.count};
    return top;
}

/* Adds a step, or else sets the result and returns false. */
static bool advance(Predictor *predictor)
{
    PredictiveParse *parse = predictor->parse;
    const Grammar *grammar = parse->table->grammar;
    Prediction now = VEC_LAST(&parse->steps);
    SymbolId next = input_terminal(parse->input, grammar, now.position);
    parse->result = RESULT_REJECTED;
    if (now.top == NO_NODE) {
        if (now.position == parse->input->count)
            parse->result = RESULT_ACCEPTED;
        return false;
    }
    SymbolId symbol = parse->tree.nodes.items[now.top].symbol;
    Prediction then = {parse->goals.items[now.top].below, now.position};
    if (grammar_is_terminal(grammar, symbol)) {
        if (symbol != next)
            return false;
        parse->tree.nodes.items[now.top].token = (int32_t)then.position++;
    } else {
        RuleList cell = cell_at(predictor, symbol, next);
        if (cell.count > 1 && predictor->picks_used == predictor->choices.count)
            parse->result = RESULT_CONFLICT;
        if (cell.count == 0 || parse->result == RESULT_CONFLICT)
            return false;
        size_t pick = cell.count > 1 ? predictor->choices.items[predictor->picks_used++] : 0;
        then.top = expand(predictor, now.top, cell.ids[MIN(pick, cell.count - 1)]);
    }
    parse->goals.items[now.top].done_in = (uint32_t)parse->steps.count;
    VEC_PUSH(predictor->arena, &parse->steps, then);
    return true;
}

/* What could have come is First of the stack just after the last match: the table may have made
 * nonterminals vanish since, on a terminal that follows them only elsewhere. */
static void describe_error(Arena *arena, PredictiveParse *parse)
{
    const Grammar *grammar = parse->table->grammar;
    ParseError *error = &parse->error;
    error->step = parse->steps.count - 1;
    error->position = VEC_LAST(&parse->steps).position;
    error->found = input_terminal(parse->input, grammar, error->position);
    size_t step = error->step;
    while (step > 0 && parse->steps.items[step - 1].position == error->position)
        step--;
    NodeId node = parse->steps.items[step].top;
    for (; node != NO_NODE; node = parse->goals.items[node].below) {
        SymbolId symbol = parse->tree.nodes.items[node].symbol;
        bitset_unite(arena, &error->expected, &grammar->first[symbol]);
        if (!grammar->symbols[symbol].nullable)
            return;
    }
    bitset_insert(arena, &error->expected, grammar->end_marker);
}

const PredictiveParse *predictive_parse(Arena *arena, const PredictTable *table, const Input *input,
                                        Choices choices, Diagnostics *diagnostics)
{
    PredictiveParse *parse = NEW(arena, PredictiveParse);
    *parse = (PredictiveParse){.table = table, .input = input};
    Predictor predictor = {arena, parse, choices};
    NodeId root = add_goal(&predictor, table->grammar->start, NO_NODE, 1);
    VEC_PUSH(arena, &parse->steps, (Prediction){root, 0});
    while (advance(&predictor)) {
        size_t limit = tree_node_limit(VEC_LAST(&parse->steps).position);
        if (parse->tree.nodes.count > limit) {
            diagnose(diagnostics, SEVERITY_ERROR, NOWHERE, "the tree grows past the limit of %s",
                     text_count(arena, limit, "node"));
            return NULL;
        }
    }
    if (parse->result == RESULT_REJECTED)
        describe_error(arena, parse);
    return parse;
}

RuleList predictive_derivation(Arena *arena, const PredictiveParse *parse, size_t step)
{
    VEC(RuleId) rules = {0};
    for (size_t i = 0; i < step; i++) {
        RuleId rule = parse->tree.nodes.items[parse->steps.items[i].top].rule;
        if (rule != NO_RULE)
            VEC_PUSH(arena, &rules, rule);
    }
    return (RuleList){rules.items, rules.count};
}
