/* All the stacks that the choices of a parse allow, kept as Tomita's graph-structured stack.
 *
 * Following each choice on a stack of its own takes exponential time. But stacks that have the same
 * state on top at the same token act alike until that entry is popped. So they share one vertex,
 * whose edges lead to all that may stand below it. The paths of the graph are then just the stacks
 * that the separate parsers would have. The recorded stack that the search starts from is the first
 * path.
 *
 * A reduction pops one edge at a time. It also waits at the vertices made for the current token,
 * since those may gain edges yet. */
#include "parse/lr/expected.h"

enum { BASIC_EFFORT = 2000000, EFFORT_A_TOKEN = 12 };

/* A recorded stack, or StackGraph.base + the index of a vertex. */
typedef int32_t VertexId;

/* It has got down to the vertex `at`, and has so many entries left to pop. */
typedef struct {
    VertexId at;
    SymbolId lhs;
    int32_t to_pop;
} PendingReduction;

typedef struct {
    StateId state;
    uint32_t round;          /* in which it was made */
    uint32_t edges, waiting; /* two lists: the latest ListNode of each, counted from 1; or 0 */
} StackVertex;

typedef struct {
    int32_t value; /* a VertexId, or the number of a PendingReduction */
    uint32_t earlier;
} ListNode;

typedef VEC(VertexId) VertexIds;

typedef struct {
    MoveDecider *decider;
    Arena *arena, *round_arena;
    VertexId base;
    VEC(StackVertex) vertices;
    VEC(ListNode) list_nodes;
    VertexId *by_state; /* the latest vertex of each state, or 0 */
    size_t effort;
    Move first; /* the only move that the recorded stack may make, or NO_MOVE */
    /* A cell is read by its whole lookahead if that ends before this position. The first terminal
     * alone finds the place of an error, but may offer a move that the true cell has lost. */
    size_t exact_until;
    VertexIds tops;
    size_t position;

    /* One round tries one terminal. */
    uint32_t round;
    SymbolId next;
    Interner reductions; /* each PendingReduction once; also the work list */
    VertexIds shifted;
    bool accepted;
} StackGraph;

static StackVertex *vertex(const StackGraph *graph, VertexId id)
{
    return &graph->vertices.items[id - graph->base];
}

static StateId state_of(const StackGraph *graph, VertexId id)
{
    return id < graph->base ? trace_state(graph->decider->trace, id) : vertex(graph, id)->state;
}

static void add_to_list(StackGraph *graph, uint32_t *list, int32_t value)
{
    VEC_PUSH(graph->arena, &graph->list_nodes, (ListNode){value, *list});
    *list = (uint32_t)graph->list_nodes.count;
}

static void add_reduction(StackGraph *graph, PendingReduction reduction)
{
    graph->effort -= graph->effort > 0;
    intern_add(graph->round_arena, &graph->reductions, &reduction, sizeof reduction, NULL);
}

static PendingReduction reduction_at(const StackGraph *graph, size_t index)
{
    return *(const PendingReduction *)graph->reductions.keys.items[index].bytes;
}

/* Puts this round's vertex for `state` on `below`. Returns whether that vertex is new. */
static bool connect(StackGraph *graph, StateId state, VertexId below)
{
    VertexId id = graph->by_state[state];
    bool fresh = id < graph->base || vertex(graph, id)->round != graph->round;
    if (fresh) {
        id = graph->by_state[state] = graph->base + (VertexId)graph->vertices.count;
        VEC_PUSH(graph->arena, &graph->vertices, (StackVertex){state, graph->round, 0, 0});
    }
    add_to_list(graph, &vertex(graph, id)->edges, below);
    for (uint32_t i = vertex(graph, id)->waiting; i != 0;
         i = graph->list_nodes.items[i - 1].earlier) {
        PendingReduction waiting =
            reduction_at(graph, (size_t)graph->list_nodes.items[i - 1].value);
        add_reduction(graph, (PendingReduction){below, waiting.lhs, waiting.to_pop - 1});
    }
    return fresh;
}

static Moves moves_in(StackGraph *graph, StateId state)
{
    MoveDecider *decider = graph->decider;
    if (decider->reach == 1 || graph->position + decider->reach > graph->exact_until)
        return decider_possible_moves(decider, state, graph->next);
    Ahead ahead = decider_ahead(decider, NO_SYMBOL, graph->position);
    TableCell cell =
        table_cell(graph->round_arena, decider->automaton, state, decider_column(decider, ahead));
    Moves moves = {0};
    for (size_t i = 0; i < cell.count; i++)
        VEC_PUSH(graph->round_arena, &moves, move_of_action(cell.actions[i]));
    return moves;
}

static bool may_make(const StackGraph *graph, VertexId id, Move move)
{
    return id >= graph->base || graph->first == NO_MOVE || graph->first == move;
}

static void make_moves(StackGraph *graph, VertexId id)
{
    MoveDecider *decider = graph->decider;
    StateId state = state_of(graph, id);
    graph->accepted |= id < graph->base && may_make(graph, id, MOVE_ACCEPT) &&
                       stack_is_goal(&decider->stacks, id, graph->next);
    if (state == NO_STATE)
        return;
    Moves moves = moves_in(graph, state);
    for (size_t i = 0; i < moves.count; i++) {
        if (!may_make(graph, id, moves.items[i]))
            continue;
        if (moves.items[i] == MOVE_SHIFT) {
            StateId target = automaton_goto(decider->automaton, state, graph->next);
            if (connect(graph, target, id))
                VEC_PUSH(graph->arena, &graph->shifted, graph->by_state[target]);
        } else if (moves.items[i] != MOVE_ACCEPT) {
            const Rule *rule = &decider->grammar->rules[moves.items[i]];
            add_reduction(graph, (PendingReduction){id, rule->lhs, rule->length});
        }
    }
}

static void finish_reduction(StackGraph *graph, PendingReduction reduction)
{
    const Grammar *grammar = graph->decider->grammar;
    graph->accepted |= reduction.at == NO_NODE && reduction.lhs == grammar->start &&
                       graph->next == grammar->end_marker;
    StateId target =
        automaton_goto(graph->decider->automaton, state_of(graph, reduction.at), reduction.lhs);
    if (target != NO_STATE && connect(graph, target, reduction.at))
        make_moves(graph, graph->by_state[target]);
}

static void pop_one(StackGraph *graph, size_t index)
{
    PendingReduction popped = reduction_at(graph, index);
    VertexId at = popped.at;
    popped.to_pop--;
    if (at < graph->base) {
        popped.at = graph->decider->trace->entries.items[at].below;
        add_reduction(graph, popped);
        return;
    }
    if (vertex(graph, at)->round == graph->round)
        add_to_list(graph, &vertex(graph, at)->waiting, (int32_t)index);
    for (uint32_t i = vertex(graph, at)->edges; i != 0;
         i = graph->list_nodes.items[i - 1].earlier) {
        popped.at = graph->list_nodes.items[i - 1].value;
        add_reduction(graph, popped);
    }
}

static void begin_round(StackGraph *graph, SymbolId next)
{
    arena_reset(graph->round_arena);
    graph->reductions = (Interner){0};
    graph->round++;
    graph->next = next;
    graph->shifted.count = 0;
    graph->accepted = false;
}

static void carry_out_reductions(StackGraph *graph)
{
    for (size_t i = 0; i < graph->reductions.keys.count && graph->effort > 0; i++) {
        if (reduction_at(graph, i).to_pop == 0)
            finish_reduction(graph, reduction_at(graph, i));
        else
            pop_one(graph, i);
    }
}

/* Whether some stack can shift `next`, or accept on it. */
static bool try_terminal(StackGraph *graph, SymbolId next)
{
    begin_round(graph, next);
    for (size_t i = 0; i < graph->tops.count; i++)
        make_moves(graph, graph->tops.items[i]);
    carry_out_reductions(graph);
    return graph->accepted || graph->shifted.count > 0;
}

/* Reads tokens until it is past the target's, has accepted, is stuck or has no effort left. */
static StackGraph search(MoveDecider *decider, Target target, size_t exact_until, size_t effort)
{
    const Trace *trace = decider->trace;
    Arena *arena = arena_child(decider->arena);
    StackGraph graph = {.decider = decider,
                        .arena = arena,
                        .round_arena = arena_child(arena),
                        .effort = effort,
                        .first = target.first,
                        .exact_until = exact_until};
    graph.base = (VertexId)trace->entries.count + 1;
    graph.by_state = NEW_ARRAY(arena, VertexId, automaton_state_count(decider->automaton));
    graph.position = trace_step(trace, target.step)->position;
    VEC_PUSH(arena, &graph.tops, trace_step(trace, target.step)->top);
    while (graph.effort > 0 && graph.position <= target.position &&
           try_terminal(&graph, input_terminal(trace->input, trace->grammar, graph.position)) &&
           !graph.accepted) {
        VertexIds spare = graph.tops;
        graph.tops = graph.shifted;
        graph.shifted = spare;
        graph.position++;
    }
    return graph;
}

Reach reach_from(MoveDecider *decider, size_t step, size_t *effort)
{
    const Trace *trace = decider->trace;
    StackGraph graph = search(decider, (Target){step, NO_MOVE, PAST_THE_END}, 0, *effort);
    Reach reach = {.sentence = graph.accepted, .position = graph.position};
    for (SymbolId next = 0; !reach.sentence && next < trace->grammar->terminal_count; next++)
        if (try_terminal(&graph, next))
            bitset_insert(trace->arena, &reach.expected, next);
    reach.known = reach.sentence || graph.effort > 0;
    *effort = graph.effort;
    arena_destroy(graph.arena);
    return reach;
}

Finding reach_target(MoveDecider *decider, Target target, size_t *effort)
{
    const Trace *trace = decider->trace;
    bool is_end =
        input_terminal(trace->input, trace->grammar, target.position) == trace->grammar->end_marker;
    StackGraph graph =
        search(decider, target, is_end ? PAST_THE_END : target.position + 1, *effort);
    *effort = graph.effort;
    arena_destroy(graph.arena);
    if (graph.accepted || graph.position > target.position)
        return FOUND_YES;
    return graph.effort > 0 ? FOUND_NO : FOUND_UNKNOWN;
}

/* Without a table a decider offers each reduction that Follow allows, and any automaton will do. */
MoveDecider *decider_by_rules(MoveDecider *decider)
{
    if (!decider->by_rules) {
        MoveDecider *plain = decider->by_rules = decider_create(decider->arena, decider->trace);
        plain->grammar = grammar_without_precedence(decider->arena, decider->grammar);
        plain->by_table = false;
        plain->reach = 1;
    }
    return decider->by_rules;
}

size_t reach_effort(const Input *input)
{
    return BASIC_EFFORT + EFFORT_A_TOKEN * input->count;
}
