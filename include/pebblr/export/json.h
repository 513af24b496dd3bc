/* Writes one JSON object a field, and a long list a row, at a time, so that memory stays flat.
 * Values are jansson's. The stream takes over the reference, and reads NULL as lack of memory. */
#pragma once

#include "pebblr/automaton/automaton.h"

#include <jansson.h>
#include <stdio.h>

typedef struct {
    Arena *arena;
    FILE *out;
    bool has_field, has_row, row_is_line;
} JsonStream;

JsonStream stream_open(Arena *arena, FILE *out);
void stream_close(JsonStream *stream);
void stream_field(JsonStream *stream, const char *name, json_t *value);

/* A field whose value is a list, filled with stream_row(). */
void stream_begin_list(JsonStream *stream, const char *name);
void stream_row(JsonStream *stream, json_t *value);
/* A row made of pieces that jansson has encoded before, for lists of millions. */
void stream_encoded_row(JsonStream *stream, const char *json, size_t length, bool is_line);
void stream_end_list(JsonStream *stream);

json_t *symbol_to_json(const Grammar *grammar, SymbolId symbol);
json_t *symbols_to_json(const Grammar *grammar, SymbolList symbols);
json_t *set_to_json(const Grammar *grammar, const BitSet *symbols);
json_t *rules_to_json(RuleList rules);
/* A lookahead's terminals joined with spaces. */
const char *lookahead_key(Arena *arena, const Automaton *automaton, LookaheadId lookahead);
