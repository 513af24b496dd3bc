/* Writes one JSON object a field, and a long list a row, at a time, so that memory stays flat.
 * Values are jansson's. The writer takes over the reference, and reads NULL as lack of memory. */
#pragma once

#include "pebblr/lr/automaton.h"

#include <jansson.h>
#include <stdio.h>

typedef struct {
    Arena *arena;
    FILE *out;
    bool has_field, has_row, row_is_line;
} JsonWriter;

JsonWriter json_write_open(Arena *arena, FILE *out);
void json_write_close(JsonWriter *writer);
void json_write_field(JsonWriter *writer, const char *name, json_t *value);

/* A field whose value is a list, filled with json_write_row(). */
void json_write_begin_list(JsonWriter *writer, const char *name);
void json_write_row(JsonWriter *writer, json_t *value);
/* A row made of pieces that jansson has encoded before, for lists of millions. */
void json_write_encoded_row(JsonWriter *writer, const char *json, size_t length, bool is_line);
void json_write_end_list(JsonWriter *writer);

json_t *symbol_to_json(const Grammar *grammar, SymbolId symbol);
json_t *symbols_to_json(const Grammar *grammar, SymbolList symbols);
json_t *set_to_json(const Grammar *grammar, const BitSet *symbols);
json_t *rules_to_json(RuleList rules);
/* A lookahead's terminals joined with spaces. */
const char *lookahead_key(Arena *arena, const Automaton *automaton, LookaheadId lookahead);
