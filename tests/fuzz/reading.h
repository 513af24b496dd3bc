/* What the fuzz targets of the grammar readers share. */
#pragma once

#include "pebblr/lr/automaton_cache.h"
#include "pebblr/lr/table.h"
#include "pebblr/read/read.h"

#include <stdint.h>
#include <stdlib.h>
#include <string.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

static inline void fuzz_tables(Arena *arena, const Grammar *grammar, Diagnostics *diagnostics)
{
    static const Method methods[] = {METHOD_LALR1, METHOD_IELR1, METHOD_LR1};
    Analysis *analysis = analysis_create(arena, grammar, &(Budget){.max_states = 300});
    for (size_t i = 0; i < COUNT_OF(methods); i++) {
        const Automaton *automaton = analysis_automaton(analysis, methods[i], diagnostics);
        if (automaton)
            table_conflicts(arena, automaton);
    }
}

/* What is written must read back with the same rules. */
static inline void fuzz_writing(Arena *arena, const Grammar *grammar)
{
    Diagnostics diagnostics = {.arena = arena};
    const Grammar *again = grammar_read(arena, grammar_write(arena, grammar), NULL, &diagnostics);
    if (!again || again->item_count != grammar->item_count || again->start != grammar->start ||
        memcmp(again->item_symbol, grammar->item_symbol,
               (size_t)grammar->item_count * sizeof(SymbolId)) != 0)
        abort();
}

/* Reads `opening`, which selects a format, and then the bytes. Every refusal must say why. */
static inline int fuzz_reading(const char *opening, const uint8_t *data, size_t size)
{
    Arena *arena = arena_create();
    Diagnostics diagnostics = {.arena = arena};
    Text bytes = {.arena = arena};
    text_add(&bytes, opening);
    text_add_bytes(&bytes, (const char *)data, size);
    const char *text = text_decode(arena, (Bytes){text_string(&bytes), bytes.length}, &diagnostics);
    const Grammar *grammar = text ? grammar_read(arena, text, NULL, &diagnostics) : NULL;
    if (!grammar != (diagnostics.errors > 0))
        abort();
    for (size_t i = 0; i < diagnostics.list.count; i++)
        diagnostic_describe(arena, &diagnostics, &diagnostics.list.items[i]);
    if (grammar) {
        fuzz_writing(arena, grammar);
        fuzz_tables(arena, grammar, &diagnostics);
    }
    arena_destroy(arena);
    return 0;
}
