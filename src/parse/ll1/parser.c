#include "pebblr/parse/ll1/parser.h"

#include <assert.h>

/* The details of its traces. */
typedef struct {
    const PredictTable *table;
    Interner visited;    /* the cells of the table that the parse has needed */
    VEC(RuleList) cells; /* beside them */
} Predictor;

SymbolId ll1_top(const Trace *trace, size_t step)
{
    NodeId top = trace_step(trace, step)->top;
    return top == NO_NODE ? NO_SYMBOL : trace_symbol(trace, top);
}

RuleList ll1_cell(const Trace *trace, size_t step)
{
    Predictor *predictor = trace->details;
    SymbolId key[] = {ll1_top(trace, step), trace_ahead(trace, step, 0)};
    if (!grammar_is_nonterminal(trace->grammar, key[0]))
        return (RuleList){0};
    bool added;
    int32_t cell = intern_add(trace->arena, &predictor->visited, key, sizeof key, &added);
    if (added)
        VEC_PUSH(trace->arena, &predictor->cells,
                 predict_cell(trace->arena, predictor->table, key[0], key[1]));
    assert((size_t)cell < predictor->cells.count);
    return predictor->cells.items[cell];
}

static size_t node_limit(const Trace *trace)
{
    return tree_node_limit(VEC_LAST(&trace->steps).position);
}

static Ending make_moves(Trace *trace, Choices choices)
{
    for (size_t used = 0; trace->tree.nodes.count <= node_limit(trace);) {
        size_t step = trace_last_step(trace);
        SymbolId top = ll1_top(trace, step);
        if (top == NO_SYMBOL)
            return trace_step(trace, step)->position == trace->input->count ? ENDING_ACCEPT
                                                                            : ENDING_ERROR;
        if (top == trace_ahead(trace, step, 0)) {
            trace_match(trace);
            continue;
        }
        RuleList cell = ll1_cell(trace, step);
        if (cell.count == 0)
            return ENDING_ERROR;
        if (cell.count > 1 && used == choices.count)
            return ENDING_CONFLICT;
        size_t pick = cell.count > 1 ? choices.items[used++] : 0;
        trace_expand(trace, cell.ids[MIN(pick, cell.count - 1)]);
        VEC_LAST(&trace->steps).chosen = cell.count > 1;
    }
    return ENDING_LIMIT;
}

/* What could have come is First of the stack just after the last match. Since then the table may
 * have applied empty rules, on a terminal that follows their left sides only elsewhere. */
static void add_error(Trace *trace)
{
    const Grammar *grammar = trace->grammar;
    ParseError *error = trace_add_error(trace);
    NodeId node = trace_step(trace, trace_step_at(trace, error->position))->top;
    for (; node != NO_NODE; node = trace->entries.items[node].below) {
        SymbolId symbol = trace_symbol(trace, node);
        bitset_unite(trace->arena, &error->expected, &grammar->first[symbol]);
        if (!grammar->symbols[symbol].nullable)
            return;
    }
    bitset_insert(trace->arena, &error->expected, grammar->end_marker);
}

static const Trace *parse(Arena *arena, const ParseRequest *request, Diagnostics *diagnostics)
{
    const Grammar *grammar = analysis_grammar(request->analysis);
    Predictor *predictor = NEW(arena, Predictor);
    predictor->table = predict_build(arena, grammar);
    Trace *trace = trace_create(arena, grammar, request->input, NULL);
    trace->method = request->method;
    trace->details = predictor;
    trace_predict_start(trace);
    Ending ending = make_moves(trace, request->choices);
    if (ending == ENDING_LIMIT) {
        diagnose(diagnostics, SEVERITY_ERROR, NOWHERE, "the tree grows past the limit of %s",
                 text_count(arena, node_limit(trace), "node"));
        return NULL;
    }
    if (ending == ENDING_ERROR)
        add_error(trace);
    trace_finish(trace, ending);
    trace_evaluate(trace);
    return trace;
}

const ParserOps ll1_parser = {.parse = parse};
