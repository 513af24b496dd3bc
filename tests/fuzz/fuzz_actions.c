/* The bytes are the action of L → L + num, which is worked out over a chain of such nodes, once as
 * pebblr's own and once as Yacc's. */
#include "pebblr/grammar/draft.h"
#include "pebblr/parse/attributes/evaluate.h"

#include <stdlib.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

static const Grammar *grammar_with(Arena *arena, const char *action, Dialect dialect)
{
    static const char *const names[] = {"L", "+", "num"};
    Draft draft = {.info = {dialect}};
    DraftRule chain = {{"L"}, .action = action, .action_place = {1, 1}};
    DraftRule start = {{"L"}};
    for (size_t i = 0; i < COUNT_OF(names); i++)
        VEC_PUSH(arena, &chain.rhs, (Mention){names[i]});
    VEC_PUSH(arena, &start.rhs, (Mention){"num"});
    VEC_PUSH(arena, &draft.rules, chain);
    VEC_PUSH(arena, &draft.rules, start);
    return grammar_assemble(arena, &draft, &(Diagnostics){.arena = arena});
}

static void work_out(Arena *arena, const Grammar *grammar)
{
    Diagnostics diagnostics = {.arena = arena};
    if (actions_check(grammar, &diagnostics) != (diagnostics.errors == 0))
        abort();
    const Input *input =
        input_scan(arena, grammar, "7+0+2.5+1+9223372036854775807+1+1+1+1", NULL, &diagnostics);
    Tree tree = {0};
    NodeId root = tree_add_leaf(arena, &tree, input->tokens[0].terminal, 0);
    root = tree_add_node(arena, &tree, grammar->start, 2, (NodeList){&root, 1});
    for (int32_t at = 1; (size_t)at < input->count; at += 2) {
        NodeId children[] = {root, tree_add_leaf(arena, &tree, input->tokens[at].terminal, at),
                             tree_add_leaf(arena, &tree, input->tokens[at + 1].terminal, at + 1)};
        root = tree_add_node(arena, &tree, grammar->start, 1, (NodeList){children, 3});
    }
    const Values *values = values_compute(arena, grammar, input, &tree);
    for (NodeId node = 0; node <= root; node++) {
        values_label(arena, values, node);
        values_sum(arena, values, node);
    }
    value_string(arena, values_of(values, root));
    values_check(values, &diagnostics);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    Arena *arena = arena_create();
    const char *action = text_slice(arena, (const char *)data, size);
    work_out(arena, grammar_with(arena, action, DIALECT_TEXT));
    work_out(arena, grammar_with(arena, action, DIALECT_YACC));
    arena_destroy(arena);
    return 0;
}
