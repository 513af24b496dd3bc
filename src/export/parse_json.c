#include "pebblr/export/parse.h"

#include "pebblr/explain/recovery.h"
#include "pebblr/parser/lr.h"

void stream_tokens(JsonStream *stream, const Grammar *grammar, const Input *input)
{
    stream_begin_list(stream, "tokens");
    for (size_t i = 0; i < input->count; i++)
        stream_row(stream, symbol_to_json(grammar, input->tokens[i].terminal));
    stream_end_list(stream);
}

static json_t *error_to_json(const Grammar *grammar, const ParseError *error)
{
    json_t *object = json_pack("{sIsoso}", "position", (json_int_t)error->position, "found",
                               symbol_to_json(grammar, error->found), "expected",
                               set_to_json(grammar, &error->expected));
    if (error->blamed_step != 0)
        json_object_set_new(object, "blamed_step", json_integer((json_int_t)error->blamed_step));
    return object;
}

void stream_errors(JsonStream *stream, const Grammar *grammar, const ParseErrors *errors)
{
    stream_begin_list(stream, "errors");
    for (size_t i = 0; i < errors->count; i++)
        stream_row(stream, error_to_json(grammar, &errors->items[i]));
    stream_end_list(stream);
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

static json_t *node_to_json(Arena *arena, const Grammar *grammar, const Input *input,
                            const Tree *tree, NodeId id)
{
    const Node *node = &tree->nodes.items[id];
    json_t *object = json_object();
    json_t *children = json_array();
    json_object_set_new_nocheck(object, "symbol", symbol_to_json(grammar, node->symbol));
    if (node->rule != NO_RULE)
        json_object_set_new_nocheck(object, "rule", json_integer(node->rule));
    if (node->token != NO_TOKEN) {
        const char *text = input_token_text(arena, input, (size_t)node->token);
        json_object_set_new_nocheck(object, "token", json_integer(node->token));
        if (*text && !text_equal(text, grammar_name(grammar, node->symbol)))
            json_object_set_new_nocheck(object, "text", json_string(text));
    }
    NodeList list = tree_children(tree, id);
    for (size_t i = 0; i < list.count; i++)
        if (json_array_append_new(children, json_integer(list.ids[i])) != 0)
            arena_exhausted(arena);
    if (json_object_set_new_nocheck(object, "children", children) != 0)
        arena_exhausted(arena);
    return object;
}

void stream_tree(JsonStream *stream, const Grammar *grammar, const Input *input, const Tree *tree,
                 NodeId root, const Values *values)
{
    enum { NODES_BETWEEN_RESETS = 1024 };
    Arena *scratch = arena_child(stream->arena);
    if (root != NO_NODE && values_of(values, root).kind != VALUE_NONE)
        stream_field(stream, "value", value_to_json(scratch, values_of(values, root)));
    stream_field(stream, "root", root == NO_NODE ? json_null() : json_integer(root));
    stream_begin_list(stream, "tree");
    for (NodeId node = 0; (size_t)node < tree->nodes.count && !ferror(stream->out); node++) {
        if (node % NODES_BETWEEN_RESETS == 0)
            arena_reset(scratch);
        json_t *object = node_to_json(scratch, grammar, input, tree, node);
        /* The texts of all nodes together can be quadratic in the input, so they are left out. */
        Value value = values_of(values, node);
        if (value.kind == VALUE_WHOLE || value.kind == VALUE_REAL)
            json_object_set_new_nocheck(object, "value", value_to_json(scratch, value));
        stream_row(stream, object);
    }
    stream_end_list(stream);
    arena_destroy(scratch);
}

static void stream_moves(JsonStream *stream, const Run *run)
{
    const char **names = NEW_ARRAY(stream->arena, const char *, run->grammar->rule_count + 1);
    stream_begin_list(stream, "moves");
    for (size_t step = 1; step < run->steps.count; step++) {
        Move move = run_move(run, step);
        if (move == NO_MOVE)
            continue;
        const char **name = &names[move - MOVE_SHIFT];
        *name = *name ? *name : move_name(stream->arena, move);
        stream_row(stream, json_string(*name));
    }
    stream_end_list(stream);
}

static void stream_recovery_steps(JsonStream *stream, const Run *run)
{
    static const char *const kinds[] = {
        [STEP_POP] = "pop", [STEP_SKIP] = "skip", [STEP_INSERT] = "insert", [STEP_ASSUME] = "push"};
    stream_begin_list(stream, "recovery");
    for (size_t i = 1; i < run->steps.count; i++) {
        if (run_move(run, i) != NO_MOVE)
            continue;
        const Step *step = run_step(run, i);
        stream_row(stream,
                   json_pack("{sIsssosI}", "step", (json_int_t)i, "action", kinds[step->kind],
                             "symbol", symbol_to_json(run->grammar, recovery_subject(run, i)),
                             "position", (json_int_t)step[-1].position));
    }
    stream_end_list(stream);
}

void stream_run(JsonStream *stream, const Run *run, const Values *values)
{
    stream_field(stream, "result", json_string(result_name(run->result)));
    stream_tokens(stream, run->grammar, run->input);
    stream_moves(stream, run);
    stream_errors(stream, run->grammar, &run->errors);
    stream_field(stream, "choices", json_integer((json_int_t)run_choice_count(run)));
    if (run->ending == ENDING_LOOP) {
        json_t *rules = json_array();
        for (size_t step = run->loop_start + 1; step < run->steps.count; step++)
            json_array_append_new(rules, json_integer(run_move(run, step)));
        stream_field(stream, "loop", rules);
    }
    if (run->recovery != RECOVER_NONE)
        stream_recovery_steps(stream, run);
    stream_tree(stream, run->grammar, run->input, &run->tree, run->root, values);
}

void stream_recoveries(JsonStream *stream, const Automaton *automaton, const Input *input)
{
    stream_begin_list(stream, "recoveries");
    for (Recovery recovery = RECOVER_PANIC; recovery < RECOVERY_COUNT; recovery++) {
        Arena *scratch = arena_child(stream->arena);
        const Run *run = lr_parse(scratch, automaton, input, &(ParseOptions){.recovery = recovery});
        RecoveryCount count = recovery_count(run);
        json_t *errors = json_array();
        for (size_t i = 0; i < run->errors.count; i++)
            json_array_append_new(errors, error_to_json(run->grammar, &run->errors.items[i]));
        stream_row(stream, json_pack("{sssbsIsIsIso}", "name", recovery_name(recovery),
                                     "reaches_end", run->ending == ENDING_ACCEPT, "popped",
                                     (json_int_t)count.popped, "skipped", (json_int_t)count.skipped,
                                     "inserted", (json_int_t)count.inserted, "errors", errors));
        arena_destroy(scratch);
    }
    stream_end_list(stream);
}
