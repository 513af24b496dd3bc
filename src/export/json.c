#include "pebblr/export/json.h"

enum { DUMP_FLAGS = JSON_ENCODE_ANY | JSON_REAL_PRECISION(15), USUAL_ROW_BYTES = 4096 };

JsonStream stream_open(Arena *arena, FILE *out)
{
    fputc('{', out);
    return (JsonStream){.arena = arena, .out = out};
}

void stream_close(JsonStream *stream)
{
    fputs("\n}\n", stream->out);
}

/* Through a buffer where the value fits, which saves a call of fwrite() for every token. */
static void put_value(JsonStream *stream, json_t *value)
{
    char buffer[USUAL_ROW_BYTES];
    size_t size = value ? json_dumpb(value, buffer, sizeof buffer, DUMP_FLAGS) : 0;
    bool dumped = size > 0;
    if (size > sizeof buffer)
        dumped = json_dumpf(value, stream->out, DUMP_FLAGS) == 0 || ferror(stream->out);
    else if (dumped)
        fwrite(buffer, 1, size, stream->out);
    json_decref(value);
    if (!dumped)
        arena_exhausted(stream->arena);
}

static void put_name(JsonStream *stream, const char *name)
{
    fputs(stream->has_field ? ",\n  " : "\n  ", stream->out);
    put_value(stream, json_string(name));
    fputs(": ", stream->out);
    stream->has_field = true;
}

void stream_field(JsonStream *stream, const char *name, json_t *value)
{
    put_name(stream, name);
    put_value(stream, value);
}

void stream_begin_list(JsonStream *stream, const char *name)
{
    put_name(stream, name);
    fputc('[', stream->out);
    stream->has_row = false;
}

static void begin_row(JsonStream *stream, bool is_line)
{
    stream->row_is_line = is_line;
    if (stream->has_row)
        fputs(stream->row_is_line ? "," : ", ", stream->out);
    if (stream->row_is_line)
        fputs("\n    ", stream->out);
    stream->has_row = true;
}

void stream_row(JsonStream *stream, json_t *value)
{
    begin_row(stream, json_is_object(value) || json_is_array(value));
    put_value(stream, value);
}

void stream_encoded_row(JsonStream *stream, const char *json, size_t length, bool is_line)
{
    begin_row(stream, is_line);
    fwrite(json, 1, length, stream->out);
}

void stream_end_list(JsonStream *stream)
{
    fputs(stream->has_row && stream->row_is_line ? "\n  ]" : "]", stream->out);
}

json_t *symbol_to_json(const Grammar *grammar, SymbolId symbol)
{
    return json_string(grammar_name(grammar, symbol));
}

/* NULL if there is no memory for the list or for the value. */
static json_t *appended(json_t *list, json_t *value)
{
    if (json_array_append_new(list, value) == 0)
        return list;
    json_decref(list);
    return NULL;
}

json_t *symbols_to_json(const Grammar *grammar, SymbolList symbols)
{
    json_t *list = json_array();
    for (size_t i = 0; i < symbols.count; i++)
        list = appended(list, symbol_to_json(grammar, symbols.ids[i]));
    return list;
}

json_t *set_to_json(const Grammar *grammar, const BitSet *symbols)
{
    json_t *list = json_array();
    BITSET_EACH (symbol, symbols)
        list = appended(list, symbol_to_json(grammar, symbol));
    return list;
}

json_t *rules_to_json(RuleList rules)
{
    json_t *list = json_array();
    for (size_t i = 0; i < rules.count; i++)
        list = appended(list, json_integer(rules.ids[i]));
    return list;
}
