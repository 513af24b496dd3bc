/* Every kind of set is the least solution of inclusions such as "First(A) includes First(X)", which
 * the rules give. As on paper, we go through the inclusions round after round until none adds
 * anything. grammar/sets.c finds the same sets faster, but in an order that explains nothing. */
#include "pebblr/explain/grammar/set_steps.h"

#include "pebblr/parse/ll1/table.h"
#include "pebblr/parse/precedence/relations.h"

_Static_assert((int)SET_LEADING == SIDE_LEADING && (int)SET_TRAILING == SIDE_TRAILING,
               "the two kinds index the sets of a precedence table");

enum { MOST_STEPS = 500000, MOST_INCLUSIONS = 2000000 };

typedef struct {
    Arena *arena, *scratch;
    const Grammar *grammar;
    SetSteps *steps;
    VEC(SetStep) inclusions; /* of one kind; each is the step that it may cause, less the members */
} SetSolver;

static SetSolver begin(Arena *arena, const Grammar *grammar, SetKind first, SetKind last)
{
    SetSteps *steps = NEW(arena, SetSteps);
    *steps = (SetSteps){.grammar = grammar, .first_kind = first, .last_kind = last};
    return (SetSolver){
        .arena = arena, .scratch = arena_child(arena), .grammar = grammar, .steps = steps};
}

static const SetSteps *finish(SetSolver *solver)
{
    SetSteps *steps = solver->steps;
    Relation owns = {0};
    for (size_t i = 0; i < steps->list.count; i++)
        VEC_PUSH(solver->scratch, &owns, (Pair){steps->list.items[i].owner, (int32_t)i});
    steps->of_owner = relation_index(
        solver->arena, &owns, MAX(solver->grammar->symbol_count, solver->grammar->rule_count));
    arena_destroy(solver->scratch);
    return steps;
}

/* The set of the rule's left side includes that of the symbol at `at`. */
static SetStep from_symbol(const Grammar *grammar, SetKind kind, RuleId rule, int at)
{
    return (SetStep){.kind = kind,
                     .owner = grammar->rules[rule].lhs,
                     .source_kind = kind,
                     .source = at == NO_POSITION ? NO_SYMBOL : grammar->rules[rule].rhs[at],
                     .rule = rule,
                     .owner_at = NO_POSITION,
                     .source_at = at};
}

/* What can come at `at` in the rule: First of the symbol there, or at the end Follow of the left
 * side. */
static SetStep from_what_comes(const Grammar *grammar, SetKind kind, int32_t owner, RuleId rule,
                               int at)
{
    bool at_end = at == grammar->rules[rule].length;
    SetStep step =
        from_symbol(grammar, at_end ? SET_FOLLOW : SET_FIRST, rule, at_end ? NO_POSITION : at);
    if (at_end)
        step.source = step.owner;
    step.kind = kind;
    step.owner = owner;
    return step;
}

/* Records the step, which adds to `set` what it lacks of `members`. */
static void take_step(SetSolver *solver, SetStep step, BitSet *set, const BitSet *members)
{
    step.added = bitset_copy(solver->arena, members);
    bitset_subtract(&step.added, set);
    bitset_unite(solver->scratch, set, &step.added);
    VEC_PUSH(solver->arena, &solver->steps->list, step);
}

/* Takes the next member of `due` after `*at`, or else the first in a new round. A round passes
 * over what cannot have changed, or a long chain of rules would take quadratic time. */
static bool take_next(BitSet *due, int32_t *at, int *round)
{
    *at = bitset_next(due, *at + 1);
    if (*at < 0) {
        *at = bitset_next(due, 0);
        ++*round;
    }
    if (*at >= 0)
        bitset_remove(due, *at);
    return *at >= 0;
}

static bool source_grows(const Grammar *grammar, const SetStep *step)
{
    return step->source_kind == step->kind && grammar_is_nonterminal(grammar, step->source);
}

static const BitSet *finished_source(const Grammar *grammar, const SetStep *step)
{
    bool follows = step->source_kind == SET_FOLLOW;
    return &(follows ? grammar->follow : grammar->first)[step->source];
}

/* Makes all the inclusions hold, and uses them up. False if that takes `most_steps` in all. */
static bool solve(SetSolver *solver, size_t most_steps)
{
    const Grammar *grammar = solver->grammar;
    const SetStep *inclusions = solver->inclusions.items;
    if (!inclusions)
        return true;
    BitSet *sets = NEW_ARRAY(solver->scratch, BitSet, grammar->symbol_count);
    BitSet due = bitset_with_room(solver->scratch, solver->inclusions.count);
    Relation feeds = {0}; /* from a symbol to the inclusions that are due when its set grows */
    for (int32_t i = 0; i < (int32_t)solver->inclusions.count; i++) {
        bitset_insert(solver->scratch, &due, i);
        if (source_grows(grammar, &inclusions[i]))
            VEC_PUSH(solver->scratch, &feeds, (Pair){inclusions[i].source, i});
    }
    solver->inclusions.count = 0;
    Adjacency fed = relation_index(solver->scratch, &feeds, grammar->symbol_count);
    int round = 1;
    for (int32_t at = -1; solver->steps->list.count < most_steps && take_next(&due, &at, &round);) {
        SetStep step = inclusions[at];
        const BitSet *members =
            source_grows(grammar, &step) ? &sets[step.source] : finished_source(grammar, &step);
        if (bitset_includes(&sets[step.owner], members))
            continue;
        step.round = round;
        take_step(solver, step, &sets[step.owner], members);
        for (uint32_t i = fed.starts[step.owner]; i < fed.starts[step.owner + 1]; i++)
            bitset_insert(solver->scratch, &due, fed.targets[i]);
    }
    return solver->steps->list.count < most_steps;
}

/* A is nullable if it has a rule whose symbols all are. `missing` counts those not yet known to be,
 * so a rule is due when its count reaches 0. */
static void find_nullable(SetSolver *solver)
{
    const Grammar *grammar = solver->grammar;
    int *missing = NEW_ARRAY(solver->scratch, int, grammar->rule_count);
    bool *known = NEW_ARRAY(solver->scratch, bool, grammar->symbol_count);
    BitSet due = bitset_with_room(solver->scratch, grammar->rule_count);
    Relation stands_in = {0};
    for (RuleId number = 1; number < grammar->rule_count; number++) {
        const Rule *rule = &grammar->rules[number];
        missing[number] = rule->length;
        for (int i = 0; rule->useful && i < rule->length; i++)
            VEC_PUSH(solver->scratch, &stands_in, (Pair){rule->rhs[i], number});
        if (rule->useful && rule->length == 0)
            bitset_insert(solver->scratch, &due, number);
    }
    Adjacency uses = relation_index(solver->scratch, &stands_in, grammar->symbol_count);
    int round = 1;
    for (RuleId rule = NO_RULE; take_next(&due, &rule, &round);) {
        SetStep step = from_symbol(grammar, SET_NULLABLE, rule, NO_POSITION);
        if (known[step.owner])
            continue;
        known[step.owner] = true;
        step.round = round;
        VEC_PUSH(solver->arena, &solver->steps->list, step);
        for (uint32_t i = uses.starts[step.owner]; i < uses.starts[step.owner + 1]; i++)
            if (--missing[uses.targets[i]] == 0)
                bitset_insert(solver->scratch, &due, uses.targets[i]);
    }
}

static void include(SetSolver *solver, SetStep inclusion)
{
    VEC_PUSH(solver->scratch, &solver->inclusions, inclusion);
}

/* For A → u X v with u nullable, First(A) includes First(X). */
static void include_first(SetSolver *solver, RuleId rule)
{
    const Grammar *grammar = solver->grammar;
    int last = MIN(rule_nullable_prefix(grammar, rule), grammar->rules[rule].length - 1);
    for (int at = 0; at <= last; at++)
        include(solver, from_symbol(grammar, SET_FIRST, rule, at));
}

/* For A → u B v X w with v nullable, Follow(B) includes First(X); for A → u B v, Follow(A). */
static void include_follow(SetSolver *solver, RuleId number)
{
    const Grammar *grammar = solver->grammar;
    const Rule *rule = &grammar->rules[number];
    for (int at = 0; at < rule->length && solver->inclusions.count < MOST_INCLUSIONS; at++) {
        bool reaches = grammar_is_nonterminal(grammar, rule->rhs[at]);
        for (int next = at + 1; reaches; next++) {
            SetStep inclusion = from_what_comes(grammar, SET_FOLLOW, rule->rhs[at], number, next);
            inclusion.owner_at = at;
            include(solver, inclusion);
            reaches = next < rule->length && grammar->symbols[rule->rhs[next]].nullable;
        }
    }
}

static bool solve_rules(SetSolver *solver, void (*include_rule)(SetSolver *solver, RuleId rule))
{
    for (RuleId rule = 1; rule < solver->grammar->rule_count; rule++)
        if (solver->grammar->rules[rule].useful)
            include_rule(solver, rule);
    return solver->inclusions.count < MOST_INCLUSIONS && solve(solver, MOST_STEPS);
}

const SetSteps *set_steps_first_follow(Arena *arena, const Grammar *grammar)
{
    SetSolver solver = begin(arena_child(arena), grammar, SET_NULLABLE, SET_FOLLOW);
    find_nullable(&solver);
    bool fits = solve_rules(&solver, include_first);
    if (!grammar->end_marker_written)
        include(&solver, (SetStep){.kind = SET_FOLLOW,
                                   .owner = grammar->start,
                                   .source_kind = SET_FIRST,
                                   .source = grammar->end_marker,
                                   .rule = NO_RULE,
                                   .owner_at = NO_POSITION,
                                   .source_at = NO_POSITION});
    if (fits && solve_rules(&solver, include_follow))
        return finish(&solver);
    arena_destroy(solver.arena);
    return NULL;
}

/* For A → a v and A → B a v, Leading(A) holds a; for A → B v, it includes Leading(B). Trailing is
 * the mirror image. The terminals come first, and then each B after the sets that it includes, so
 * that most sets are passed on only once. */
static void include_side(SetSolver *solver, SetKind kind)
{
    const Grammar *grammar = solver->grammar;
    Relation includes = {0};
    Relation edge_of = {0};
    for (RuleId id = 1; id < grammar->rule_count; id++) {
        const Rule *rule = &grammar->rules[id];
        if (!rule->useful)
            continue;
        int terminal_at = side_terminal(grammar, id, (SetEnd)kind);
        if (terminal_at >= 0)
            include(solver, from_symbol(grammar, kind, id, terminal_at));
        SymbolId edge = rule->rhs[side_edge(grammar, id, (SetEnd)kind)];
        if (grammar_is_nonterminal(grammar, edge)) {
            VEC_PUSH(solver->scratch, &includes, (Pair){rule->lhs, edge});
            VEC_PUSH(solver->scratch, &edge_of, (Pair){edge, id});
        }
    }
    Adjacency users = relation_index(solver->scratch, &edge_of, grammar->symbol_count);
    Adjacency included = relation_index(solver->scratch, &includes, grammar->symbol_count);
    const SymbolId *order = relation_components(solver->scratch, &included).order;
    for (SymbolId n = 0; n < grammar->symbol_count; n++) {
        for (uint32_t i = users.starts[order[n]]; i < users.starts[order[n] + 1]; i++) {
            RuleId id = users.targets[i];
            include(solver, from_symbol(grammar, kind, id, side_edge(grammar, id, (SetEnd)kind)));
        }
    }
}

const SetSteps *set_steps_leading_trailing(Arena *arena, const Grammar *grammar)
{
    SetSolver solver = begin(arena, grammar, SET_LEADING, SET_TRAILING);
    for (SetKind kind = SET_LEADING; kind <= SET_TRAILING; kind++) {
        include_side(&solver, kind);
        solve(&solver, SIZE_MAX);
    }
    return finish(&solver);
}

/* Predict(A → v) is First(v), and Follow(A) too if v is nullable. Those sets are finished, so one
 * round is enough. */
const SetSteps *set_steps_predict(Arena *arena, const Grammar *grammar)
{
    SetSolver solver = begin(arena, grammar, SET_PREDICT, SET_PREDICT);
    for (RuleId rule = 1; rule < grammar->rule_count; rule++) {
        int last = grammar->rules[rule].useful ? rule_nullable_prefix(grammar, rule) : -1;
        BitSet set = {0};
        for (int at = 0; at <= last; at++) {
            SetStep step = from_what_comes(grammar, SET_PREDICT, rule, rule, at);
            step.round = 1;
            take_step(&solver, step, &set, finished_source(grammar, &step));
        }
    }
    return finish(&solver);
}

const SetStep *set_steps_latest(const SetSteps *steps, size_t taken)
{
    return taken >= 1 && taken <= steps->list.count ? &steps->list.items[taken - 1] : NULL;
}

BitSet set_steps_members(Arena *arena, const SetSteps *steps, size_t taken, SetKind kind,
                         int32_t owner)
{
    const Adjacency *own = &steps->of_owner;
    BitSet members = {0};
    for (uint32_t i = own->starts[owner]; i < own->starts[owner + 1]; i++) {
        const SetStep *step = &steps->list.items[own->targets[i]];
        if ((size_t)own->targets[i] < taken && step->kind == kind)
            bitset_unite(arena, &members, &step->added);
    }
    return members;
}

size_t set_steps_search(const SetSteps *steps, SetKind kind, int32_t owner, SymbolId terminal)
{
    const Adjacency *own = &steps->of_owner;
    size_t from = owner == NO_SYMBOL ? 0 : own->starts[owner];
    size_t to = owner == NO_SYMBOL ? steps->list.count : own->starts[owner + 1];
    for (size_t i = from; i < to; i++) {
        size_t place = owner == NO_SYMBOL ? i : (size_t)own->targets[i];
        const SetStep *step = &steps->list.items[place];
        if (step->kind == kind && (terminal == NO_SYMBOL || bitset_has(&step->added, terminal)))
            return place;
    }
    return steps->list.count;
}
