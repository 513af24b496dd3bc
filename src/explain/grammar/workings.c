#include "pebblr/explain/grammar/workings.h"

#include "pebblr/base/relation.h"

const Addition *workings_addition(const Workings *workings, size_t step)
{
    return step >= 1 && step <= workings->additions.count ? &workings->additions.items[step - 1]
                                                          : NULL;
}

int32_t addition_owner(const Workings *workings, const Addition *addition)
{
    return addition->kind == SET_PREDICT ? addition->rule
                                         : workings->grammar->rules[addition->rule].lhs;
}

const Addition *workings_source(const Workings *workings, SetKind kind, int32_t owner,
                                SymbolId member)
{
    const Addition *addition = workings_addition(workings, workings->latest[kind][owner]);
    while (addition && !bitset_has(&addition->added, member))
        addition = workings_addition(workings, addition->earlier);
    return addition;
}

/* Adds to `set` what it lacks of `members`. That is a step if there is any, or if `always`. */
static bool add(Arena *arena, Workings *workings, Addition addition, BitSet *set,
                const BitSet *members, bool always)
{
    if (!always && bitset_includes(set, members))
        return false;
    addition.added = bitset_copy(arena, members);
    bitset_subtract(&addition.added, set);
    bitset_unite(arena, set, members);
    size_t *latest = &workings->latest[addition.kind][addition_owner(workings, &addition)];
    addition.earlier = *latest;
    VEC_PUSH(arena, &workings->additions, addition);
    *latest = workings->additions.count;
    return true;
}

/* Passes each set on to the rules that have its nonterminal at their edge, until none grows.
 * Sets that depend on no other go first, so that most are passed on only once. */
static void pass_on(Arena *arena, Workings *workings, SetEnd side, BitSet *sets)
{
    const Grammar *grammar = workings->grammar;
    Relation includes = {0};
    Relation edge_of = {0};
    for (RuleId id = 1; id < grammar->rule_count; id++) {
        const Rule *rule = &grammar->rules[id];
        SymbolId edge = rule->useful ? rule->rhs[side_edge(grammar, id, side)] : NO_SYMBOL;
        if (!grammar_is_nonterminal(grammar, edge))
            continue;
        VEC_PUSH(arena, &includes, (Pair){rule->lhs, edge});
        VEC_PUSH(arena, &edge_of, (Pair){edge, id});
    }
    size_t count = (size_t)grammar->symbol_count;
    Adjacency users = relation_index(arena, &edge_of, count);
    Adjacency included = relation_index(arena, &includes, count);
    VEC(SymbolId) queue = {relation_components(arena, &included).order, count, count};
    bool *passed = NEW_ARRAY(arena, bool, count);
    for (size_t next = 0; next < queue.count; next++) {
        SymbolId from = queue.items[next];
        passed[from] = true;
        for (uint32_t i = users.starts[from]; i < users.starts[from + 1]; i++) {
            RuleId rule = users.targets[i];
            SymbolId lhs = grammar->rules[rule].lhs;
            Addition addition = {(SetKind)side, rule, side_edge(grammar, rule, side)};
            if (add(arena, workings, addition, &sets[lhs], &sets[from], false) && passed[lhs]) {
                passed[lhs] = false;
                VEC_PUSH(arena, &queue, lhs);
            }
        }
    }
}

const Workings *workings_of_sides(Arena *arena, const Grammar *grammar)
{
    Workings *workings = NEW(arena, Workings);
    workings->grammar = grammar;
    for (SetEnd side = 0; side < SET_END_COUNT; side++) {
        workings->latest[side] = NEW_ARRAY(arena, size_t, (size_t)grammar->symbol_count);
        BitSet *sets = NEW_ARRAY(arena, BitSet, (size_t)grammar->symbol_count);
        for (RuleId id = 1; id < grammar->rule_count; id++) {
            const Rule *rule = &grammar->rules[id];
            int at = rule->useful ? side_terminal(grammar, id, side) : -1;
            if (at >= 0)
                add(arena, workings, (Addition){(SetKind)side, id, at}, &sets[rule->lhs],
                    &grammar->first[rule->rhs[at]], false);
        }
        pass_on(arena, workings, side, sets);
    }
    return workings;
}

const Workings *workings_of_predict(Arena *arena, const PredictTable *table)
{
    const Grammar *grammar = table->grammar;
    Workings *workings = NEW(arena, Workings);
    *workings = (Workings){grammar, table};
    workings->latest[SET_PREDICT] = NEW_ARRAY(arena, size_t, (size_t)grammar->rule_count);
    for (RuleId id = 1; id < grammar->rule_count; id++) {
        const Rule *rule = &grammar->rules[id];
        int last = rule->useful ? rule_nullable_prefix(grammar, id) : -1;
        BitSet set = {0};
        for (int at = 0; at <= last; at++)
            add(arena, workings, (Addition){SET_PREDICT, id, at}, &set,
                at < rule->length ? &grammar->first[rule->rhs[at]] : &grammar->follow[rule->lhs],
                true);
    }
    return workings;
}

const char *say_worked_set(const Printer *printer, SetKind kind, int32_t owner)
{
    if (kind == SET_PREDICT)
        return say(printer, "Predict(%d)", owner);
    return say(printer, "%s(%s)", kind == SET_LEADING ? "Leading" : "Trailing",
               say_symbol(printer, owner));
}

const char *say_set_so_far(const Printer *printer, const Workings *workings, SetKind kind,
                           int32_t owner, size_t step)
{
    BitSet members = {0};
    BitSet fresh = {0};
    for (size_t at = workings->latest[kind][owner]; at > 0;) {
        const Addition *addition = workings_addition(workings, at);
        if (at <= step)
            bitset_unite(printer->arena, &members, &addition->added);
        if (at == step)
            fresh = addition->added;
        at = addition->earlier;
    }
    Text text = {.arena = printer->arena};
    BITSET_EACH (member, &members) {
        const char *name = say_symbol(printer, member);
        text_add_separated(&text, " ", bitset_has(&fresh, member) ? say_lit(printer, name) : name);
    }
    return text_string(&text);
}

const char *say_non_operator_rule(const Printer *printer, RuleId rule)
{
    const char *verdict = say_as(printer, ROLE_BAD, "No operator grammar");
    int at = operator_spoiled_at(printer->grammar, rule);
    if (at < 0)
        return say(printer,
                   "%s: %s is empty, and the method finds a handle only by its terminals. "
                   ":transform" TIE "empty removes such rules.",
                   verdict, say_lit(printer, say_rule(printer, rule)));
    const SymbolId *rhs = printer->grammar->rules[rule].rhs;
    return say(printer,
               "%s: in %s the nonterminals %s and %s stand side by side, with no terminal between "
               "them to compare.",
               verdict, say_rule_lit(printer, rule, at, at + 1), say_symbol(printer, rhs[at]),
               say_symbol(printer, rhs[at + 1]));
}
