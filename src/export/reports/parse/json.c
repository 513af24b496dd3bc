#include "pebblr/export/reports/parse/parse.h"

#include "pebblr/explain/parse/recovery.h"
#include "pebblr/parse/lr/driver.h"
#include "pebblr/parse/lr/overruling.h"

#include <string.h>

/* Lists here run to millions of rows, so jansson encodes each string once and the rows reuse it. */
static const char *encoded(Arena *arena, json_t *value)
{
    size_t flags = JSON_ENCODE_ANY | JSON_REAL_PRECISION(15);
    size_t size = value ? json_dumpb(value, NULL, 0, flags) : 0;
    if (size == 0)
        arena_exhausted(arena);
    char *text = NEW_ARRAY(arena, char, size + 1);
    json_dumpb(value, text, size, flags);
    json_decref(value);
    return text;
}

static const char **encoded_symbols(Arena *arena, const Grammar *grammar)
{
    const char **names = NEW_ARRAY(arena, const char *, grammar->symbol_count);
    for (SymbolId symbol = 0; symbol < grammar->symbol_count; symbol++)
        names[symbol] = encoded(arena, symbol_to_json(grammar, symbol));
    return names;
}

static void json_write_word(JsonWriter *stream, const char *json)
{
    json_write_encoded_row(stream, json, strlen(json), false);
}

static void json_write_tokens(JsonWriter *stream, const Grammar *grammar, const Input *input)
{
    const char **names = encoded_symbols(stream->arena, grammar);
    json_write_begin_list(stream, "tokens");
    for (size_t i = 0; i < input->count; i++)
        json_write_word(stream, names[input->tokens[i].terminal]);
    json_write_end_list(stream);
}

/* The declaration that decides between the rule and the terminal. */
static json_t *declaration_to_json(Arena *arena, const Grammar *grammar, const Overruling *cause)
{
    const PrecedenceLevel *level =
        &grammar->levels[deciding_level(grammar, cause->rule, cause->terminal) - 1];
    Text text = {.arena = arena};
    text_add(&text, associativity_directive(level->associativity));
    for (size_t i = 0; i < level->names.count; i++)
        text_add_separated(&text, " ", level->names.items[i]);
    return json_pack("{sssisiso}", "text", text_string(&text), "line", level->place.line, "rule",
                     cause->rule, "terminal", symbol_to_json(grammar, cause->terminal));
}

/* Writes errors in the order of the input, reading its text only once. */
typedef struct {
    Arena *arena;
    const Grammar *grammar;
    const Input *input;
    size_t offset;
    Place place; /* of the offset */
} ErrorWriter;

/* The end of the input is right after the last token that was typed. */
static size_t token_offset(const Input *input, size_t position)
{
    size_t typed = input->count - (input->count > 0 && input->tokens[input->count - 1].length == 0);
    if (position < typed)
        return input->tokens[position].offset;
    return typed == 0 ? 0
                      : (size_t)input->tokens[typed - 1].offset + input->tokens[typed - 1].length;
}

static Place token_place(ErrorWriter *writer, size_t position)
{
    size_t offset = token_offset(writer->input, position);
    if (writer->offset == 0 || offset < writer->offset) {
        writer->offset = 0;
        writer->place = (Place){1, 1};
    }
    Place ahead = place_at(writer->input->text + writer->offset, offset - writer->offset);
    writer->place.column = ahead.column + (ahead.line == 1 ? writer->place.column - 1 : 0);
    writer->place.line += ahead.line - 1;
    writer->offset = offset;
    return writer->place;
}

static json_t *error_to_json(ErrorWriter *writer, const ParseError *error)
{
    const Grammar *grammar = writer->grammar;
    Place place = token_place(writer, error->position);
    json_t *object =
        json_pack("{sIsisisososo}", "position", (json_int_t)error->position, "line", place.line,
                  "column", place.column, "found", symbol_to_json(grammar, error->found),
                  "expected", set_to_json(grammar, &error->expected), "declared",
                  error->declared == FOUND_UNKNOWN ? json_null()
                                                   : json_boolean(error->declared == FOUND_YES));
    if (error->overruling)
        json_object_set_new(object, "declaration",
                            declaration_to_json(writer->arena, grammar, error->overruling));
    if (error->blame.found && error->blame.better != NO_MOVE) {
        json_object_set_new(object, "blamed_step", json_integer((json_int_t)error->blame.step));
        json_object_set_new(object, "better_move",
                            json_string(move_name(writer->arena, error->blame.better)));
    }
    if (error->blame.accepts)
        json_object_set_new(object, "acceptable", json_true());
    return object;
}

static void json_write_errors(JsonWriter *stream, const Grammar *grammar, const Input *input,
                              const ParseErrors *errors)
{
    ErrorWriter writer = {.arena = stream->arena, .grammar = grammar, .input = input};
    json_write_begin_list(stream, "errors");
    for (size_t i = 0; i < errors->count; i++)
        json_write_row(stream, error_to_json(&writer, &errors->items[i]));
    json_write_end_list(stream);
}

static json_t *value_to_json(Arena *arena, Value value)
{
    if (value.kind == VALUE_WHOLE)
        return json_integer(value.whole);
    if (value.kind == VALUE_REAL)
        return json_real(value.real);
    const char *text = value_string(arena, value);
    json_t *string = json_string(text);
    return string ? string : json_string(text_visible(arena, text));
}

typedef struct {
    const Trace *trace;
    const char **names; /* encoded, by symbol */
} NodeWriter;

static void add_node(Text *row, const NodeWriter *nodes, NodeId id)
{
    Arena *arena = row->arena;
    const Node *node = &nodes->trace->tree.nodes.items[id];
    text_add(row, "{\"symbol\": ");
    text_add(row, nodes->names[node->symbol]);
    if (node->rule != NO_RULE)
        text_add_format(row, ", \"rule\": %d", node->rule);
    if (node->token != NO_TOKEN) {
        const char *text = input_token_text(arena, nodes->trace->input, (size_t)node->token);
        text_add_format(row, ", \"token\": %d", node->token);
        if (*text && !text_equal(text, grammar_name(nodes->trace->grammar, node->symbol)))
            text_add_format(row, ", \"text\": %s", encoded(arena, json_string(text)));
    }
    /* The texts of all nodes together can be quadratic in the input, so they are left out. */
    Value value = values_of(nodes->trace->values, id);
    if (value.kind == VALUE_WHOLE || value.kind == VALUE_REAL)
        text_add_format(row, ", \"value\": %s", encoded(arena, value_to_json(arena, value)));
    text_add(row, ", \"children\": [");
    NodeList children = tree_children(&nodes->trace->tree, id);
    for (size_t i = 0; i < children.count; i++)
        text_add_format(row, "%s%d", i > 0 ? ", " : "", children.ids[i]);
    text_add(row, "]}");
}

static void json_write_tree(JsonWriter *stream, const Trace *trace)
{
    enum { NODES_BETWEEN_RESETS = 256 };
    NodeWriter nodes = {.trace = trace, .names = encoded_symbols(stream->arena, trace->grammar)};
    NodeId root = trace->root;
    Arena *scratch = arena_child(stream->arena);
    if (values_of(trace->values, root).kind != VALUE_NONE)
        json_write_field(stream, "value", value_to_json(scratch, values_of(trace->values, root)));
    json_write_field(stream, "root", root == NO_NODE ? json_null() : json_integer(root));
    json_write_begin_list(stream, "tree");
    Text row = {0};
    for (NodeId node = 0; (size_t)node < trace->tree.nodes.count && !ferror(stream->out); node++) {
        if (node % NODES_BETWEEN_RESETS == 0) {
            arena_reset(scratch);
            row = (Text){.arena = scratch};
        }
        row.length = 0;
        add_node(&row, &nodes, node);
        json_write_encoded_row(stream, row.bytes, row.length, true);
    }
    json_write_end_list(stream);
    arena_destroy(scratch);
}

static void json_write_moves(JsonWriter *stream, const Trace *trace)
{
    const char **names = NEW_ARRAY(stream->arena, const char *, trace->grammar->rule_count + 1);
    json_write_begin_list(stream, "moves");
    for (size_t step = 1; step < trace->steps.count; step++) {
        Move move = trace_move(trace, step);
        if (move == NO_MOVE)
            continue;
        const char **name = &names[move - MOVE_SHIFT];
        if (!*name)
            *name = encoded(stream->arena, json_string(move_name(stream->arena, move)));
        json_write_word(stream, *name);
    }
    json_write_end_list(stream);
}

static void json_write_recovery_steps(JsonWriter *stream, const Trace *trace)
{
    static const char *const kinds[] = {
        [STEP_POP] = "pop", [STEP_SKIP] = "skip", [STEP_INSERT] = "insert", [STEP_ASSUME] = "push"};
    json_write_begin_list(stream, "recovery");
    for (size_t i = 1; i < trace->steps.count; i++) {
        if (trace_move(trace, i) != NO_MOVE)
            continue;
        const Step *step = trace_step(trace, i);
        json_write_row(stream, json_pack("{sIsssosI}", "step", (json_int_t)i, "action",
                                         kinds[step->kind], "symbol",
                                         symbol_to_json(trace->grammar, recovery_subject(trace, i)),
                                         "position", (json_int_t)step[-1].position));
    }
    json_write_end_list(stream);
}

static void json_write_rulings(JsonWriter *stream, const Trace *trace)
{
    Arena *scratch = arena_child(stream->arena);
    Rulings rulings = decider_rulings(decider_create(scratch, trace));
    json_write_begin_list(stream, "settled");
    for (size_t i = 0; i < rulings.count; i++) {
        const Overruling *first = &rulings.items[i].first;
        json_write_row(stream,
                       json_pack("{sIsIssssso}", "step", (json_int_t)first->step, "count",
                                 (json_int_t)rulings.items[i].count, "move",
                                 move_name(scratch, trace_move(trace, first->step + 1)),
                                 "overruled", move_name(scratch, first->move), "declaration",
                                 declaration_to_json(scratch, trace->grammar, first)));
    }
    json_write_end_list(stream);
    arena_destroy(scratch);
}

static void json_write_derivation(JsonWriter *stream, const Trace *trace)
{
    json_write_begin_list(stream, "derivation");
    for (size_t step = 0; step < trace_last_step(trace); step++)
        if (trace_next_rule(trace, step) != NO_RULE)
            json_write_row(stream, json_integer(trace_next_rule(trace, step)));
    json_write_end_list(stream);
}

static void json_write_review(JsonWriter *stream, const Trace *trace)
{
    const TraceReview *review = trace->review;
    if (review->failure)
        json_write_field(stream, "failure", json_string(review->failure));
    json_write_field(stream, "misjudged", json_boolean(review->misjudged));
    json_write_field(stream, "wrong_tree", json_boolean(trace_tree_is_wrong(trace)));
    json_write_begin_list(stream, "misfits");
    for (size_t i = 0; i < review->misfits.count; i++)
        json_write_row(stream, json_integer(review->misfits.ids[i]));
    json_write_end_list(stream);
}

void json_write_trace(JsonWriter *stream, const Trace *trace)
{
    json_write_field(stream, "result", json_string(result_name(trace->result)));
    json_write_tokens(stream, trace->grammar, trace->input);
    (trace_is_top_down(trace) ? json_write_derivation : json_write_moves)(stream, trace);
    json_write_errors(stream, trace->grammar, trace->input, &trace->errors);
    if (!trace_is_top_down(trace))
        json_write_field(stream, "choices", json_integer((json_int_t)trace_choice_count(trace)));
    if (trace->automaton)
        json_write_rulings(stream, trace);
    if (trace->ending == ENDING_LOOP) {
        json_t *rules = json_array();
        for (size_t step = trace->loop_start + 1; step < trace->steps.count; step++)
            json_array_append_new(rules, json_integer(trace_move(trace, step)));
        json_write_field(stream, "loop", rules);
    }
    if (trace->recovery != RECOVER_NONE)
        json_write_recovery_steps(stream, trace);
    json_write_tree(stream, trace);
    if (trace->review)
        json_write_review(stream, trace);
}

void json_write_without_trace(JsonWriter *stream, const Grammar *grammar, const Input *input,
                              ParseError *error)
{
    json_write_field(stream, "result",
                     json_string(result_name(error ? RESULT_REJECTED : RESULT_ACCEPTED)));
    json_write_tokens(stream, grammar, input);
    json_write_field(stream, "moves", json_array());
    json_write_errors(stream, grammar, input,
                      &(ParseErrors){.items = error, .count = error != NULL});
    json_write_tree(stream, trace_create(stream->arena, grammar, input, NULL));
}

void json_write_recoveries(JsonWriter *stream, const Automaton *automaton, const Input *input)
{
    json_write_begin_list(stream, "recoveries");
    for (Recovery recovery = RECOVER_PANIC; recovery < RECOVERY_COUNT; recovery++) {
        Arena *scratch = arena_child(stream->arena);
        const Trace *trace =
            lr_parse(scratch, automaton, input, &(ParseOptions){.recovery = recovery});
        RecoveryCount count = recovery_count(trace);
        json_t *errors = json_array();
        ErrorWriter writer = {.arena = scratch, .grammar = trace->grammar, .input = input};
        for (size_t i = 0; i < trace->errors.count; i++)
            json_array_append_new(errors, error_to_json(&writer, &trace->errors.items[i]));
        json_write_row(stream,
                       json_pack("{sssbsIsIsIso}", "name", recovery_name(recovery), "reaches_end",
                                 trace->ending == ENDING_ACCEPT, "popped", (json_int_t)count.popped,
                                 "skipped", (json_int_t)count.skipped, "inserted",
                                 (json_int_t)count.inserted, "errors", errors));
        arena_destroy(scratch);
    }
    json_write_end_list(stream);
}
