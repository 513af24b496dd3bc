#include "pebblr/parse/ll1/table.h"

/*     Predict(A → α) = First(α)               if α is not nullable
 *                      First(α) ∪ Follow(A)   if it is
 *
 * Two rules of A conflict on the terminals that are in both their sets. */
static void predict_rules_of(Arena *arena, Arena *scratch, PredictTable *table, SymbolId lhs)
{
    const Grammar *grammar = table->grammar;
    RuleList rules = grammar_rules_of(grammar, lhs);
    BitSet taken = {0};
    for (size_t i = 0; i < rules.count; i++) {
        BitSet *predict = &table->predict[rules.ids[i]];
        if (grammar_add_first(arena, grammar, grammar_rhs(grammar, rules.ids[i]), predict))
            bitset_unite(arena, predict, &grammar->follow[lhs]);
        if (bitset_meets(predict, &taken)) {
            BitSet shared = bitset_copy(scratch, predict);
            bitset_intersect(&shared, &taken);
            bitset_unite(arena, &table->conflicts[lhs], &shared);
        }
        bitset_unite(scratch, &taken, predict);
    }
    table->conflict_count += bitset_count(&table->conflicts[lhs]);
}

const PredictTable *predict_build(Arena *arena, const Grammar *grammar)
{
    PredictTable *table = NEW(arena, PredictTable);
    table->grammar = grammar;
    table->predict = NEW_ARRAY(arena, BitSet, (size_t)grammar->rule_count);
    table->conflicts = NEW_ARRAY(arena, BitSet, (size_t)grammar->symbol_count);
    Arena *scratch = arena_child(arena);
    for (SymbolId lhs = grammar->terminal_count; lhs < grammar->added_start; lhs++)
        predict_rules_of(arena, scratch, table, lhs);
    arena_destroy(scratch);
    return table;
}

/* M[A, a] holds each rule A → α for which a is in Predict(A → α). */
RuleList predict_cell(Arena *arena, const PredictTable *table, SymbolId nonterminal,
                      SymbolId terminal)
{
    RuleList rules = grammar_rules_of(table->grammar, nonterminal);
    VEC(RuleId) cell = {0};
    for (size_t i = 0; i < rules.count; i++)
        if (bitset_has(&table->predict[rules.ids[i]], terminal))
            VEC_PUSH(arena, &cell, rules.ids[i]);
    return (RuleList){cell.items, cell.count};
}

int rule_nullable_prefix(const Grammar *grammar, RuleId rule)
{
    const Rule *written = &grammar->rules[rule];
    int count = 0;
    while (count < written->length && grammar->symbols[written->rhs[count]].nullable)
        count++;
    return count;
}

/* A grammar is LL(1) if no cell holds two rules. */
bool grammar_is_ll1(Arena *arena, const Grammar *grammar)
{
    Arena *scratch = arena_child(arena);
    bool fits = predict_build(scratch, grammar)->conflict_count == 0;
    arena_destroy(scratch);
    return fits;
}
