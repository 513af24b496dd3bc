#include "pebblr/parse/cycles.h"

#include "pebblr/base/relation.h"
#include "pebblr/grammar/sets.h"

/* A is cyclic if it derives alone a symbol of its own strongly connected component. The
 * components come in such an order that all other symbols that A derives alone are done before
 * it. */
Cycles cycles_find(Arena *arena, const Grammar *grammar)
{
    Arena *scratch = arena_child(arena);
    Relation relation = grammar_derives_alone(scratch, grammar);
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
