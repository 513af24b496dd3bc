/* LALR(1) lookaheads by the relations of DeRemer and Pennello, "Efficient Computation of LALR(1)
 * Look-Ahead Sets" (1982).
 *
 * lalr_collection() in textbook.c builds all LR(1) states only to merge them, and there can be
 * hundreds of times as many. This works on the LR(0) automaton. A "goto" is a transition (p, A) on
 * a nonterminal, and Follow(p, A) is the set of terminals that can come next after it has been
 * taken. That is the union of the lookaheads of A → • w over all LR(1) states with the core p, and
 * moving the dot keeps lookaheads. So in the merged state q an item A → u • w has Follow(p, A) for
 * each p from which u leads to q.
 *
 * The paper's relations "includes" and "lookback" walk each rule of A from p. Many gotos on A take
 * the same first step for every rule, and so all later ones too. Such gotos share a "route", which
 * is walked once and whose Follow set is the union of theirs. */
#include "lr/automaton_private.h"

/* Most items get all their lookaheads from one route, whose set they then borrow. */
typedef struct {
    BitSet set;
    bool is_own;
} ItemLookaheads;

typedef struct {
    Automaton *automaton;
    const Grammar *grammar;
    Arena *scratch;
    LimitCheck *limits;
    /* Gotos are numbered state by state, and the routes after them. */
    int32_t *first_goto, goto_count;
    Interner routes; /* A, then the target of the first symbol of each of its rules that has one */
    Relation includes;
    BitSet *follow;              /* by goto or route */
    ItemLookaheads **lookaheads; /* by state and kernel position */
    /* The set last pooled, which the next item may have borrowed too. */
    const uint64_t *last_words;
    SetId last_pooled;
} Lalr;

/* The condition of a loop over the states, which also ends if the work is stopped. */
static bool may_visit(const Lalr *lalr, StateId state)
{
    return (size_t)state < lalr->automaton->states.count && !lalr->limits->stop;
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
    lalr->first_goto = NEW_ARRAY(lalr->scratch, int32_t, lalr->automaton->states.count);
    for (StateId state = 0; may_visit(lalr, state); state++) {
        const Core *core = state_core(lalr->automaton, state);
        lalr->first_goto[state] = lalr->goto_count;
        lalr->goto_count += core->target_count - core->shift_count;
    }
}

/* The first place in a rule after which all symbols are nullable. */
static int nullable_tail(const Grammar *grammar, const Rule *rule)
{
    int tail = rule->length - 1;
    while (tail > 0 && grammar->symbols[rule->rhs[tail]].nullable)
        tail--;
    return tail;
}

/* By nonterminal A, the X of its rules A → X w; or only where X is a nonterminal and w is
 * nullable. */
static Adjacency first_symbols(Arena *arena, const Grammar *grammar, bool only_if_last)
{
    Relation firsts = {0};
    for (RuleId id = 0; id < grammar->rule_count; id++) {
        const Rule *rule = &grammar->rules[id];
        if (!rule->useful || rule->length == 0)
            continue;
        if (!only_if_last ||
            (grammar_is_nonterminal(grammar, rule->rhs[0]) && nullable_tail(grammar, rule) == 0))
            VEC_PUSH(arena, &firsts, (Pair){rule->lhs, rule->rhs[0]});
    }
    return relation_index(arena, &firsts, (size_t)grammar->symbol_count);
}

/* Gives each goto its route. Also, (p, B) includes (p, A) if A → B w is a rule and w is
 * nullable. */
static void find_routes(Lalr *lalr)
{
    const Grammar *grammar = lalr->grammar;
    Arena *scratch = lalr->scratch;
    Adjacency firsts = first_symbols(scratch, grammar, false);
    Adjacency lasts = first_symbols(scratch, grammar, true);
    StateId *target_on = NEW_ARRAY(scratch, StateId, grammar->symbol_count);
    int32_t *goto_on = NEW_ARRAY(scratch, int32_t, grammar->symbol_count);
    int32_t *key = NEW_ARRAY(scratch, int32_t, grammar->rule_count + 1);
    for (StateId state = 0; may_visit(lalr, state); state++) {
        Core core = *state_core(lalr->automaton, state);
        const StateId *targets = lalr->automaton->states.items[state].targets;
        for (int t = 0; t < core.target_count; t++)
            target_on[symbol_of(lalr, &core, t)] = targets[t];
        for (int t = core.shift_count; t < core.target_count; t++)
            goto_on[symbol_of(lalr, &core, t)] = lalr->first_goto[state] + t - core.shift_count;

        for (int t = core.shift_count; t < core.target_count; t++) {
            SymbolId lhs = symbol_of(lalr, &core, t);
            size_t length = 0;
            key[length++] = lhs;
            for (uint32_t i = firsts.starts[lhs]; i < firsts.starts[lhs + 1]; i++)
                key[length++] = target_on[firsts.targets[i]];
            int32_t route = intern_add(scratch, &lalr->routes, key, length * sizeof *key, NULL);
            VEC_PUSH(scratch, &lalr->includes, (Pair){lalr->goto_count + route, goto_on[lhs]});
            for (uint32_t i = lasts.starts[lhs]; i < lasts.starts[lhs + 1]; i++)
                VEC_PUSH(scratch, &lalr->includes, (Pair){goto_on[lasts.targets[i]], goto_on[lhs]});
            limits_spend(lalr->limits, length);
        }
    }
}

/* Calls `walk` for each route and each rule on it, with the state after the rule's first symbol. */
static void walk_routes(Lalr *lalr,
                        void (*walk)(Lalr *lalr, int32_t route, const Rule *rule, StateId state))
{
    for (size_t route = 0; route < lalr->routes.keys.count && !lalr->limits->stop; route++) {
        const int32_t *key = lalr->routes.keys.items[route].bytes;
        RuleList rules = grammar_rules_of(lalr->grammar, *key++);
        size_t effort = 0;
        for (size_t r = 0; r < rules.count; r++) {
            const Rule *rule = &lalr->grammar->rules[rules.ids[r]];
            if (rule->length > 0)
                walk(lalr, lalr->goto_count + (int32_t)route, rule, *key++);
            effort += (size_t)rule->length;
        }
        limits_spend(lalr->limits, effort);
    }
}

/* (q, B) includes (p, A) if A → u B w is a rule, u leads from p to q, and w is nullable. */
static void add_includes(Lalr *lalr, int32_t route, const Rule *rule, StateId state)
{
    if (rule->length == 1 || grammar_is_terminal(lalr->grammar, rule->rhs[rule->length - 1]))
        return;
    int tail = nullable_tail(lalr->grammar, rule);
    for (int i = 1; i < rule->length; i++) {
        if (i > 1)
            state = automaton_goto(lalr->automaton, state, rule->rhs[i - 1]);
        if (i >= tail && grammar_is_nonterminal(lalr->grammar, rule->rhs[i]))
            VEC_PUSH(lalr->scratch, &lalr->includes,
                     (Pair){goto_number(lalr, state, rule->rhs[i]), route});
    }
}

/* Read(p, A) holds the terminals that the goto's target shifts, at once or after nullable
 * nonterminals (the "reads" relation). That depends on the target's core alone, so it is kept by
 * core. Accepting counts as shifting the end marker. */
static BitSet *read_sets(Lalr *lalr, Arena *arena)
{
    const Cores *cores = lalr->automaton->cores;
    BitSet *read = NEW_ARRAY(arena, BitSet, cores->count);
    Relation reads = {0};
    for (size_t id = 0; id < cores->count; id++) {
        const Core *core = &cores->items[id];
        if (!grammar_is_nonterminal(lalr->grammar, cores->entry[id]))
            continue;
        if (core_accepts(core))
            bitset_insert(arena, &read[id], lalr->grammar->end_marker);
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

/* Follow(p, A) is Read(p, A) and the Follow of all that (p, A) includes. */
static void compute_follow(Lalr *lalr)
{
    Arena *arena = arena_child(lalr->scratch);
    const BitSet *read = read_sets(lalr, arena);
    size_t count = (size_t)lalr->goto_count + lalr->routes.keys.count;
    BitSet *follow = lalr->follow = NEW_ARRAY(lalr->scratch, BitSet, count);
    for (StateId state = 0; may_visit(lalr, state); state++) {
        const Core *core = state_core(lalr->automaton, state);
        for (int t = core->shift_count; t < core->target_count; t++) {
            *follow++ = bitset_copy(lalr->scratch, &read[core->targets[t]]);
            limits_spend(lalr->limits, read[core->targets[t]].word_count);
        }
    }
    arena_destroy(arena);
    if (!lalr->limits->stop)
        relation_propagate(lalr->scratch, &lalr->includes, lalr->follow, count);
}

/* Returns whether any lookahead was new. */
static bool enlarge(Lalr *lalr, ItemLookaheads *lookaheads, const BitSet *added)
{
    if (!lookaheads->set.words) {
        lookaheads->set = *added;
        return true;
    }
    if (!lookaheads->is_own) {
        if (bitset_includes(&lookaheads->set, added))
            return false;
        *lookaheads = (ItemLookaheads){bitset_copy(lalr->scratch, &lookaheads->set), true};
    }
    return bitset_unite(lalr->scratch, &lookaheads->set, added);
}

/* Adds lookaheads to a kernel item, and to the same rule's items in the states after it. What an
 * item has, those after it have too, so the walk ends where nothing is new. */
static void propagate(Lalr *lalr, StateId state, ItemId item, const BitSet *set)
{
    for (;; item++) {
        int position = core_position(state_core(lalr->automaton, state), item);
        SymbolId next = item_next_symbol(lalr->grammar, item);
        if (!enlarge(lalr, &lalr->lookaheads[state][position], set) || next == NO_SYMBOL)
            return;
        state = automaton_goto(lalr->automaton, state, next);
    }
}

/* "Lookback", run forwards and never stored: an item A → u • w in state q has Follow(p, A) among
 * its lookaheads if u leads from p to q. */
static void look_back(Lalr *lalr, int32_t route, const Rule *rule, StateId state)
{
    propagate(lalr, state, rule->first_item + 1, &lalr->follow[route]);
}

static void compute_lookaheads(Lalr *lalr)
{
    const Automaton *automaton = lalr->automaton;
    lalr->lookaheads = NEW_ARRAY(lalr->scratch, ItemLookaheads *, automaton->states.count);
    for (StateId state = 0; (size_t)state < automaton->states.count; state++)
        lalr->lookaheads[state] =
            NEW_ARRAY(lalr->scratch, ItemLookaheads, state_core(automaton, state)->kernel_count);

    BitSet end = {0};
    const Core *start = state_core(automaton, START_STATE);
    bitset_insert(lalr->scratch, &end, lalr->grammar->end_marker);
    for (int i = 0; i < start->kernel_count; i++)
        propagate(lalr, START_STATE, start->kernel[i], &end);
    walk_routes(lalr, look_back);
}

static SetId pooled(Lalr *lalr, const BitSet *set)
{
    if (set->words != lalr->last_words) {
        lalr->last_words = set->words;
        lalr->last_pooled = pool_add(lalr->automaton->pool, set);
        limits_spend(lalr->limits, set->word_count);
    }
    return lalr->last_pooled;
}

/* An empty rule has no kernel item. Its lookaheads are Follow of the goto on its left side. */
static void store_lookaheads(Lalr *lalr, StateId state)
{
    Automaton *automaton = lalr->automaton;
    const Core *core = state_core(automaton, state);
    SetId *kernel = NEW_ARRAY(automaton->arena, SetId, core->kernel_count + core->rule_count);
    SetId *reduce_on = kernel + core->kernel_count;
    for (int i = 0; i < core->kernel_count; i++)
        kernel[i] = pooled(lalr, &lalr->lookaheads[state][i].set);
    for (int r = 0; r < core->rule_count; r++) {
        const Rule *rule = &lalr->grammar->rules[core->rules[r]];
        if (rule->length == 0)
            reduce_on[r] = pooled(lalr, &lalr->follow[goto_number(lalr, state, rule->lhs)]);
        else
            reduce_on[r] = kernel[core_position(core, rule->first_item + rule->length)];
    }
    automaton->states.items[state].lookaheads = kernel;
    automaton->states.items[state].reduce_on = reduce_on;
    limits_spend(lalr->limits, (size_t)core->kernel_count);
}

void lalr_add_lookaheads(Automaton *automaton, LimitCheck *limits)
{
    Lalr lalr = {.automaton = automaton,
                 .grammar = automaton->grammar,
                 .scratch = arena_child(automaton->arena),
                 .limits = limits};
    number_gotos(&lalr);
    find_routes(&lalr);
    walk_routes(&lalr, add_includes);
    compute_follow(&lalr);
    compute_lookaheads(&lalr);
    for (StateId state = 0; may_visit(&lalr, state); state++)
        store_lookaheads(&lalr, state);
    arena_destroy(lalr.scratch);
}
