#include "pebblr/parser/cycles.h"

#include "pebblr/base/relation.h"

/* Relates A to B if A → u B v, where u and v can vanish. */
static Relation relate_by_lone_symbols(Arena *arena, const Grammar *grammar)
{
    Relation becomes = {0};
    for (RuleId rule = 0; rule < grammar->rule_count; rule++) {
        if (!grammar->rules[rule].useful)
            continue;
        SymbolList rhs = grammar_rhs(grammar, rule);
        size_t solid = 0;
        for (size_t i = 0; i < rhs.count; i++)
            solid += !grammar->symbols[rhs.ids[i]].nullable;
        for (size_t i = 0; i < rhs.count; i++)
            if (solid == (grammar->symbols[rhs.ids[i]].nullable ? 0 : 1))
                VEC_PUSH(arena, &becomes, (Pair){grammar->rules[rule].lhs, rhs.ids[i]});
    }
    return becomes;
}

Cycles cycles_find(Arena *arena, const Grammar *grammar)
{
    Arena *scratch = arena_child(arena);
    Relation relation = relate_by_lone_symbols(scratch, grammar);
    Adjacency becomes = relation_index(scratch, &relation, grammar->symbol_count);
    Components components = relation_components(scratch, &becomes);

    Cycles cycles = {bitset_with_room(arena, grammar->symbol_count),
                     bitset_with_room(arena, grammar->symbol_count)};
    for (SymbolId i = 0; i < grammar->symbol_count; i++) {
        SymbolId symbol = components.order[i];
        for (uint32_t at = becomes.starts[symbol]; at < becomes.starts[symbol + 1]; at++) {
            SymbolId other = becomes.targets[at];
            bool returns = components.component_of[other] == components.component_of[symbol];
            if (returns)
                bitset_insert(arena, &cycles.cyclic, symbol);
            if (grammar->symbols[symbol].nullable &&
                (returns || bitset_has(&cycles.endless_empty, other)))
                bitset_insert(arena, &cycles.endless_empty, symbol);
        }
    }
    arena_destroy(scratch);
    return cycles;
}
