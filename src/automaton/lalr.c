/* LALR(1) lookaheads by the relations of DeRemer and Pennello, "Efficient Computation of LALR(1)
 * Look-Ahead Sets" (1982). A "goto" is a transition (p, A) on a nonterminal, and Follow(p, A) is
 * the set of terminals that can come next after it has been taken. */
#include "pebblr/automaton/layout.h"

typedef struct {
    Automaton *automaton;
    const Grammar *grammar;
    Arena *scratch;
    Meter *meter;
    /* Gotos are numbered state by state. One more, `start_goto`, stands for the goal symbol in the
     * start state, which the end marker follows. */
    int32_t *first_goto, start_goto;
    BitSet *follow;      /* by goto */
    BitSet **lookaheads; /* by state and kernel position */
} Lalr;

static size_t state_count(const Lalr *lalr)
{
    return lalr->automaton->states.count;
}

static SymbolId symbol_of(const Lalr *lalr, const Core *core, int transition)
{
    return lalr->automaton->cores->entry[core->targets[transition]];
}

static int32_t goto_number(const Lalr *lalr, StateId state, SymbolId nonterminal)
{
    const Core *core = state_core(lalr->automaton, state);
    int transition = core_transition(lalr->automaton->cores, core, nonterminal);
    return lalr->first_goto[state] + transition - core->shift_count;
}

static void number_gotos(Lalr *lalr)
{
    lalr->first_goto = NEW_ARRAY(lalr->scratch, int32_t, state_count(lalr));
    for (size_t state = 0; state < state_count(lalr); state++) {
        const Core *core = state_core(lalr->automaton, (StateId)state);
        lalr->first_goto[state] = lalr->start_goto;
        lalr->start_goto += core->target_count - core->shift_count;
    }
}

/* Read(p, A) holds the terminals that the goto's target shifts, at once or after nonterminals that
 * vanish (the "reads" relation). That depends on the target's core alone, so it is kept by core. */
static BitSet *read_sets(Lalr *lalr, Arena *arena)
{
    const Cores *cores = lalr->automaton->cores;
    BitSet *read = NEW_ARRAY(arena, BitSet, cores->count);
    Relation reads = {0};
    for (size_t id = 0; id < cores->count; id++) {
        const Core *core = &cores->items[id];
        if (!grammar_is_nonterminal(lalr->grammar, cores->entry[id]))
            continue;
        for (int t = 0; t < core->target_count; t++) {
            SymbolId symbol = symbol_of(lalr, core, t);
            if (t < core->shift_count)
                bitset_insert(arena, &read[id], symbol);
            else if (lalr->grammar->symbols[symbol].nullable)
                VEC_PUSH(arena, &reads, (Pair){(int32_t)id, core->targets[t]});
        }
    }
    relation_propagate(arena, &reads, read, cores->count);
    return read;
}

/* By nonterminal, the rules that end in a nonterminal: only these add to "includes". */
static Adjacency open_ended_rules(const Grammar *grammar, Arena *arena)
{
    Relation rules = {0};
    for (RuleId id = 0; id < grammar->rule_count; id++) {
        const Rule *rule = &grammar->rules[id];
        if (rule->useful && rule->length > 0 &&
            grammar_is_nonterminal(grammar, rule->rhs[rule->length - 1]))
            VEC_PUSH(arena, &rules, (Pair){rule->lhs, id});
    }
    return relation_index(arena, &rules, (size_t)grammar->symbol_count);
}

/* (q, B) includes (p, A) if A → u B w is a rule, u leads from p to q, and w can vanish. */
static void add_includes(Lalr *lalr, Arena *arena, Relation *includes, int32_t from_goto,
                         StateId state, const Rule *rule)
{
    int tail = rule->length - 1;
    while (tail > 0 && lalr->grammar->symbols[rule->rhs[tail]].nullable)
        tail--;
    for (int i = 0; i < rule->length; i++) {
        SymbolId symbol = rule->rhs[i];
        if (i >= tail && grammar_is_nonterminal(lalr->grammar, symbol))
            VEC_PUSH(arena, includes, (Pair){goto_number(lalr, state, symbol), from_goto});
        if (i + 1 < rule->length)
            state = automaton_goto(lalr->automaton, state, symbol);
    }
    meter_spend(lalr->meter, (size_t)rule->length);
}

/* Follow(p, A) is Read(p, A) and the Follow of every goto that (p, A) includes. */
static void compute_follow(Lalr *lalr)
{
    const Grammar *grammar = lalr->grammar;
    Arena *arena = arena_child(lalr->scratch);
    size_t count = (size_t)lalr->start_goto + 1;
    const BitSet *read = read_sets(lalr, arena);
    Adjacency rules = open_ended_rules(grammar, arena);
    BitSet *follow = lalr->follow = NEW_ARRAY(lalr->scratch, BitSet, count);
    Relation includes = {0};
    for (StateId state = 0; (size_t)state < state_count(lalr) && !lalr->meter->halt; state++) {
        const Core *core = state_core(lalr->automaton, state);
        for (int t = core->shift_count; t < core->target_count; t++) {
            int32_t number = lalr->first_goto[state] + t - core->shift_count;
            SymbolId lhs = symbol_of(lalr, core, t);
            follow[number] = bitset_copy(lalr->scratch, &read[core->targets[t]]);
            for (uint32_t r = rules.starts[lhs]; r < rules.starts[lhs + 1]; r++)
                add_includes(lalr, arena, &includes, number, state,
                             &grammar->rules[rules.targets[r]]);
        }
    }
    bitset_insert(lalr->scratch, &follow[lalr->start_goto], grammar->end_marker);
    if (!grammar->end_marker_written)
        add_includes(lalr, arena, &includes, lalr->start_goto, START_STATE,
                     &grammar->rules[ADDED_RULE]);
    if (!lalr->meter->halt)
        relation_propagate(lalr->scratch, &includes, follow, count);
    arena_destroy(arena);
}

/* Adds a Follow set to a kernel item, and to the same rule's items in the states after it. What an
 * item has, those after it have too, so the walk ends where nothing is new. */
static void hand_on(Lalr *lalr, StateId state, ItemId item, const BitSet *follow)
{
    for (;; item++) {
        int position = core_position(state_core(lalr->automaton, state), item);
        SymbolId next = item_next_symbol(lalr->grammar, item);
        if (!bitset_unite(lalr->scratch, &lalr->lookaheads[state][position], follow) ||
            next == NO_SYMBOL)
            return;
        state = automaton_goto(lalr->automaton, state, next);
    }
}

/* By nonterminal, the first symbol of each rule that has one. */
static Adjacency opening_symbols(const Grammar *grammar, Arena *arena)
{
    Relation openers = {0};
    for (RuleId id = 0; id < grammar->rule_count; id++) {
        const Rule *rule = &grammar->rules[id];
        if (rule->useful && rule->length > 0)
            VEC_PUSH(arena, &openers, (Pair){rule->lhs, rule->rhs[0]});
    }
    return relation_index(arena, &openers, (size_t)grammar->symbol_count);
}

/* Gotos on A whose states lead to the same places on the first symbols of A's rules have the same
 * way ahead of them. A route is A and then those places, and gathers the Follow of all its gotos.
 */
typedef struct {
    Interner keys;
    VEC(BitSet) follow;
} Routes;

static Routes gather_routes(Lalr *lalr)
{
    const Grammar *grammar = lalr->grammar;
    Adjacency openers = opening_symbols(grammar, lalr->scratch);
    StateId *target_on = NEW_ARRAY(lalr->scratch, StateId, grammar->symbol_count);
    int32_t *key = NEW_ARRAY(lalr->scratch, int32_t, grammar->rule_count + 1);
    Routes routes = {0};
    for (StateId state = 0; (size_t)state < state_count(lalr) && !lalr->meter->halt; state++) {
        const Core *core = state_core(lalr->automaton, state);
        const StateId *targets = lalr->automaton->states.items[state].targets;
        const SymbolId *entry = lalr->automaton->cores->entry;
        for (int t = core->target_count; t-- > 0;)
            target_on[entry[core->targets[t]]] = targets[t];
        for (int t = core->shift_count; t < core->target_count; t++) {
            SymbolId lhs = key[0] = symbol_of(lalr, core, t);
            const SymbolId *first = &openers.targets[openers.starts[lhs]];
            size_t count = openers.starts[lhs + 1] - openers.starts[lhs];
            for (size_t r = 0; r < count; r++)
                key[1 + r] = target_on[first[r]];
            bool added;
            int32_t route =
                intern_add(lalr->scratch, &routes.keys, key, (1 + count) * sizeof *key, &added);
            if (added)
                VEC_PUSH(lalr->scratch, &routes.follow, (BitSet){0});
            bitset_unite(lalr->scratch, &routes.follow.items[route],
                         &lalr->follow[lalr->first_goto[state] + t - core->shift_count]);
            meter_spend(lalr->meter, count);
        }
    }
    return routes;
}

/* The "lookback" relation, run forwards and never stored: an item A → u • w in state q has
 * Follow(p, A) among its lookaheads if u leads from p to q. */
static void look_back(Lalr *lalr)
{
    const Grammar *grammar = lalr->grammar;
    RuleList goals = grammar_rules_of(grammar, goal_symbol(grammar));
    for (size_t r = 0; r < goals.count; r++)
        hand_on(lalr, START_STATE, item_at_start(grammar, goals.ids[r]),
                &lalr->follow[lalr->start_goto]);

    Routes routes = gather_routes(lalr);
    for (size_t route = 0; route < routes.follow.count && !lalr->meter->halt; route++) {
        const int32_t *key = routes.keys.keys.items[route].bytes;
        RuleList rules = grammar_rules_of(grammar, *key++);
        for (size_t r = 0; r < rules.count; r++) {
            ItemId item = item_at_start(grammar, rules.ids[r]);
            if (item_next_symbol(grammar, item) != NO_SYMBOL)
                hand_on(lalr, *key++, item + 1, &routes.follow.items[route]);
        }
        meter_spend(lalr->meter, rules.count * (1 + routes.follow.items[route].word_count));
    }
}

static void store_lookaheads(Lalr *lalr, StateId state)
{
    Automaton *automaton = lalr->automaton;
    const Core *core = state_core(automaton, state);
    SetId *kernel = NEW_ARRAY(automaton->arena, SetId, core->kernel_count + core->rule_count);
    SetId *reduce_on = kernel + core->kernel_count;
    for (int i = 0; i < core->kernel_count; i++)
        kernel[i] = pool_add(automaton->pool, &lalr->lookaheads[state][i]);
    for (int r = 0; r < core->rule_count; r++) {
        const Rule *rule = &lalr->grammar->rules[core->rules[r]];
        if (rule->length == 0)
            reduce_on[r] =
                pool_add(automaton->pool, &lalr->follow[goto_number(lalr, state, rule->lhs)]);
        else
            reduce_on[r] = kernel[core_position(core, rule->first_item + rule->length)];
    }
    automaton->states.items[state].lookaheads = kernel;
    automaton->states.items[state].reduce_on = reduce_on;
}

void lalr_add_lookaheads(Automaton *automaton, Meter *meter)
{
    Arena *scratch = arena_child(automaton->arena);
    Lalr lalr = {automaton, automaton->grammar, scratch, meter};
    number_gotos(&lalr);
    compute_follow(&lalr);

    lalr.lookaheads = NEW_ARRAY(scratch, BitSet *, state_count(&lalr));
    for (StateId state = 0; (size_t)state < state_count(&lalr); state++)
        lalr.lookaheads[state] =
            NEW_ARRAY(scratch, BitSet, state_core(automaton, state)->kernel_count);
    look_back(&lalr);
    for (StateId state = 0; (size_t)state < state_count(&lalr) && meter_spend(meter, 1); state++)
        store_lookaheads(&lalr, state);
    arena_destroy(scratch);
}
