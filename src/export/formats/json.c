#include "pebblr/export/formats/json.h"

#include <string.h>

enum { DUMP_FLAGS = JSON_ENCODE_ANY | JSON_REAL_PRECISION(15), USUAL_ROW_BYTES = 4096 };
enum { DELETE = 0x7f, C1_LEAD = 0xc2, LAST_C1 = 0x9f }; /* in UTF-8 */

JsonWriter json_write_open(Arena *arena, FILE *out)
{
    fputc('{', out);
    return (JsonWriter){.arena = arena, .out = out};
}

void json_write_close(JsonWriter *writer)
{
    fputs("\n}\n", writer->out);
}

/* JSON allows DEL and the C1 controls as they are, so jansson leaves them; but a terminal would
 * obey them. They occur only in strings. The bytes hold whole characters. */
static void put_encoded(FILE *out, const char *json, size_t length)
{
    const unsigned char *bytes = (const unsigned char *)json;
    size_t written = 0;
    bool plain = !memchr(json, DELETE, length) && !memchr(json, C1_LEAD, length);
    for (size_t i = 0; !plain && i < length; i++) {
        bool is_c1 = bytes[i] == C1_LEAD && i + 1 < length && bytes[i + 1] <= LAST_C1;
        if (!is_c1 && bytes[i] != DELETE)
            continue;
        fwrite(json + written, 1, i - written, out);
        i += is_c1;
        fprintf(out, "\\u%04X", bytes[i]);
        written = i + 1;
    }
    fwrite(json + written, 1, length - written, out);
}

static int put_piece(const char *json, size_t length, void *out)
{
    put_encoded(out, json, length);
    return 0;
}

/* Through a buffer where the value fits, which saves a call of fwrite() for every token. */
static void put_value(JsonWriter *writer, json_t *value)
{
    char buffer[USUAL_ROW_BYTES];
    size_t size = value ? json_dumpb(value, buffer, sizeof buffer, DUMP_FLAGS) : 0;
    bool dumped = size > 0;
    if (size > sizeof buffer)
        dumped = json_dump_callback(value, put_piece, writer->out, DUMP_FLAGS) == 0;
    else if (dumped)
        put_encoded(writer->out, buffer, size);
    json_decref(value);
    if (!dumped)
        arena_exhausted(writer->arena);
}

static void put_name(JsonWriter *writer, const char *name)
{
    fputs(writer->has_field ? ",\n  " : "\n  ", writer->out);
    put_value(writer, json_string(name));
    fputs(": ", writer->out);
    writer->has_field = true;
}

void json_write_field(JsonWriter *writer, const char *name, json_t *value)
{
    put_name(writer, name);
    put_value(writer, value);
}

void json_write_begin_list(JsonWriter *writer, const char *name)
{
    put_name(writer, name);
    fputc('[', writer->out);
    writer->has_row = false;
}

static void begin_row(JsonWriter *writer, bool is_line)
{
    writer->row_is_line = is_line;
    if (writer->has_row)
        fputs(writer->row_is_line ? "," : ", ", writer->out);
    if (writer->row_is_line)
        fputs("\n    ", writer->out);
    writer->has_row = true;
}

void json_write_row(JsonWriter *writer, json_t *value)
{
    begin_row(writer, json_is_object(value) || json_is_array(value));
    put_value(writer, value);
}

void json_write_encoded_row(JsonWriter *writer, const char *json, size_t length, bool is_line)
{
    begin_row(writer, is_line);
    put_encoded(writer->out, json, length);
}

void json_write_end_list(JsonWriter *writer)
{
    fputs(writer->has_row && writer->row_is_line ? "\n  ]" : "]", writer->out);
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
