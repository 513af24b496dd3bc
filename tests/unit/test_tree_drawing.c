#include "../support/parsing.h"

#include "pebblr/draw/panes/parse/trace.h"

#include <string.h>

static const char *rows_of(Canvas canvas)
{
    Text text = {.arena = canvas.arena};
    for (int y = 0; y < canvas.height; y++)
        text_add_format(&text, "%s\n", styled_plain(canvas.arena, canvas_row(canvas, y), false));
    return text_string(&text);
}

static const char *picture_of(const Trace *trace, TreeDrawing drawing, int width, int height)
{
    Printer printer = {trace->arena, trace->grammar, METHOD_PEBBLE};
    drawing.tree = &trace->tree;
    drawing.roots = (NodeList){&trace->root, 1};
    return rows_of(tree_picture(&printer, &drawing, width, height));
}

static void a_parent_stands_over_its_middle_child(void **state)
{
    const Trace *trace = parsing_run(*state, "S -> a S b | ε", METHOD_PEBBLE, "a a b b", NULL);
    assert_string_equal(picture_of(trace, (TreeDrawing){0}, 80, 24), "        S\n"
                                                                     "┌───────┼───────┐\n"
                                                                     "│       S       │\n"
                                                                     "│   ┌───┼───┐   │\n"
                                                                     "│   │   S   │   │\n"
                                                                     "│   │   │   │   │\n"
                                                                     "a   a   ε   b   b\n");
}

static void a_tree_is_drawn_tighter_before_anything_is_folded(void **state)
{
    const Trace *trace = parsing_run(*state, "S -> a S b | ε", METHOD_PEBBLE, "a a b b", NULL);
    assert_string_equal(picture_of(trace, (TreeDrawing){0}, 9, 4), "┌───S───┐\n"
                                                                   "│ ┌─S─┐ │\n"
                                                                   "│ │ S │ │\n"
                                                                   "a a ε b b\n");
}

static NodeLook fold_and_mark(const void *context, NodeId node)
{
    const Trace *trace = context;
    const Node *shown = &trace->tree.nodes.items[node];
    return (NodeLook){.folded = shown->rule == 1 && node != trace->root,
                      .pebble_after = shown->token == 0};
}

static void a_folded_node_shows_its_leaves_under_a_triangle(void **state)
{
    const Trace *trace = parsing_run(*state, "S -> a S b | ε", METHOD_PEBBLE, "a a b b", NULL);
    assert_string_equal(
        picture_of(trace, (TreeDrawing){.look = fold_and_mark, .context = trace}, 80, 24),
        "         S\n"
        "┌────────┼────┐\n"
        "│        S    │\n"
        "│        △    │\n"
        "a   •   a b   b\n");
}

typedef struct {
    size_t *looks;
} Counter;

static NodeLook count_look(const void *context, NodeId node)
{
    (void)node;
    ++*((const Counter *)context)->looks;
    return (NodeLook){0};
}

static void only_the_nodes_in_sight_are_visited(void **state)
{
    enum { LENGTH = 100000 };
    const Grammar *grammar = fixture_grammar(*state, "S -> S a | a");
    SymbolList tokens = {NEW_ARRAY(*state, SymbolId, LENGTH), LENGTH};
    const Trace *trace = lr_parse(*state, parsing_automaton(*state, grammar, METHOD_LR0),
                                  input_from_terminals(*state, grammar, tokens), NULL);
    size_t looks = 0;
    TreeDrawing drawing = {.look = count_look, .context = &(Counter){&looks}};
    assert_non_null(strstr(picture_of(trace, drawing, 40, 12), "△"));
    assert_true(looks < LENGTH / 20);

    drawing.has_focus = true;
    drawing.focus = 1;
    const char *picture = picture_of(trace, drawing, 40, 12);
    assert_non_null(strstr(picture, "┆"));
    assert_null(strstr(picture, "△"));
}

static void a_label_that_is_too_long_ends_in_an_ellipsis(void **state)
{
    const Trace *trace = parsing_run(*state, "S -> first a_very_long_name_of_a_token",
                                     METHOD_PEBBLE, "first a_very_long_name_of_a_token", NULL);
    Printer printer = {trace->arena, trace->grammar, METHOD_PEBBLE};
    Canvas canvas = canvas_create(trace->arena, 20, 1, false);
    TreeDrawing drawing = forest_drawing(&printer, &(TraceCursor){.trace = trace, .step = 2}, 2);
    tree_draw(canvas, &printer, &drawing);
    const char *row = rows_of(canvas);
    assert_non_null(strstr(row, "a_very_long"));
    assert_non_null(strstr(strstr(row, "a_very_long"), "…"));
}

static void any_forest_fits_any_room_and_keeps_its_leaves_in_order(void **state)
{
    Random random = {7};
    size_t complete = 0;
    for (int i = 0; i < 600; i++) {
        Arena *arena = arena_child(*state);
        const Grammar *grammar = fixture_random_grammar(arena, &random, false);
        const Trace *trace = lr_parse(arena, parsing_automaton(arena, grammar, METHOD_LALR1),
                                      parsing_damaged_sentence(arena, grammar, &random, 0), NULL);
        Printer printer = {arena, grammar, METHOD_LALR1};
        TraceCursor cursor = {.trace = trace, .step = random_below(&random, trace->steps.count)};
        TreeDrawing drawing = forest_drawing(&printer, &cursor, SIZE_MAX);
        drawing.hanging = i % 2;
        int width = 8 + (int)random_below(&random, 50);
        int height = 1 + (int)random_below(&random, 14);
        Canvas canvas = tree_picture(&printer, &drawing, width, height);
        assert_true(canvas.width <= width && canvas.height <= height);
        if (tree_measure(&printer, &drawing, width, height).complete) {
            size_t position = 0;
            for (const char *at = styled_plain(arena, canvas_row(canvas, canvas.height - 1), false);
                 *at; at++)
                if (*at >= 'a' && *at <= 'z')
                    assert_int_equal(
                        *at, grammar_name(grammar, trace->input->tokens[position++].terminal)[0]);
            assert_int_equal(position, trace_step(trace, cursor.step)->position);
            complete++;
        }
        arena_destroy(arena);
    }
    assert_in_range(complete, 100, 590);
}

static NodeLook mark_focus(const void *context, NodeId node)
{
    return (NodeLook){.label = node == *(const NodeId *)context ? "@" : NULL};
}

static void the_focus_is_in_sight_however_small_the_room(void **state)
{
    Random random = {11};
    for (int i = 0; i < 600; i++) {
        Arena *arena = arena_child(*state);
        const Grammar *grammar = fixture_grammar(arena, "S -> a S b S c S d | e S S | f");
        const Trace *trace = lr_parse(arena, parsing_automaton(arena, grammar, METHOD_LALR1),
                                      parsing_damaged_sentence(arena, grammar, &random, 0), NULL);
        NodeId focus = (NodeId)random_below(&random, trace->tree.nodes.count);
        TreeDrawing drawing = {
            .look = mark_focus, .context = &focus, .has_focus = true, .focus = focus};
        int width = 6 + (int)random_below(&random, 30);
        int height = 2 + (int)random_below(&random, 10);
        assert_non_null(strchr(picture_of(trace, drawing, width, height), '@'));
        arena_destroy(arena);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        ARENA_TEST(a_parent_stands_over_its_middle_child),
        ARENA_TEST(a_tree_is_drawn_tighter_before_anything_is_folded),
        ARENA_TEST(a_folded_node_shows_its_leaves_under_a_triangle),
        ARENA_TEST(the_focus_is_in_sight_however_small_the_room),
        ARENA_TEST(only_the_nodes_in_sight_are_visited),
        ARENA_TEST(a_label_that_is_too_long_ends_in_an_ellipsis),
        ARENA_TEST(any_forest_fits_any_room_and_keeps_its_leaves_in_order),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
