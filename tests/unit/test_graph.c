/* Layouts of graphs, judged by what their pictures show. */
#include "support/fixtures.h"
#include "support/graph_reader.h"

#include "pebblr/draw/panes/item_nfa.h"
#include "pebblr/draw/panes/state_graph.h"

#include <string.h>

static const char expr[] = "E -> E + T | T\nT -> T * F | F\nF -> ( E ) | id";

static const Automaton *build(const Printer *printer)
{
    Diagnostics diagnostics = {.arena = printer->arena};
    return automaton_build(printer->arena, printer->grammar, printer->method, &DEFAULT_BUDGET,
                           &diagnostics);
}

static const GraphLayout *fitted(Arena *arena, const char *grammar, Method method, StateDetail zoom,
                                 int width, int height)
{
    Printer printer = {arena, fixture_grammar(arena, grammar), method};
    return graph_fit(arena, state_graph(&printer, build(&printer), zoom), width, height, false);
}

static size_t count_stubs(const GraphLayout *layout)
{
    size_t stubs = 0;
    for (size_t e = 0; e < layout->graph.edges.count; e++)
        stubs += layout->routes[e].stub;
    return stubs;
}

/* The Dragon book's figure 4.31. */
static const char dragon_edges[] =
    "0 ( 4, 0 E 1, 0 F 3, 0 T 2, 0 id 5, 1 + 6, 2 * 7, 4 ( 4, 4 E 8, 4 F 3, 4 T 2, 4 id 5, "
    "6 ( 4, 6 F 3, 6 T 9, 6 id 5, 7 ( 4, 7 F 10, 7 id 5, 8 ) 11, 8 + 6, 9 * 7";

static void anbn_fits_a_small_screen_with_its_items(void **state)
{
    const GraphLayout *layout =
        fitted(*state, "S -> a S b | ε", METHOD_PEBBLE, DETAIL_ITEMS, 80, 13);
    assert_non_null(layout);
    assert_string_equal(read_edges(*state, layout), "q1 a q2, q2 S q3, q2 a q2, q3 b q4");
    assert_int_equal(count_stubs(layout), 0);
}

static void expr_fits_a_large_screen_with_its_items_and_all_lines(void **state)
{
    const GraphLayout *layout = fitted(*state, expr, METHOD_SLR1, DETAIL_ITEMS, 200, 47);
    assert_non_null(layout);
    assert_string_equal(read_edges(*state, layout), dragon_edges);
    assert_int_equal(count_stubs(layout), 0);
}

static void expr_fits_a_small_screen_zoomed_out(void **state)
{
    assert_null(fitted(*state, expr, METHOD_SLR1, DETAIL_ITEMS, 80, 13));
    const GraphLayout *layout = fitted(*state, expr, METHOD_SLR1, DETAIL_NUMBERS, 80, 13);
    assert_non_null(layout);
    assert_string_equal(read_edges(*state, layout), dragon_edges);
}

static void a_chain_too_long_for_the_room_is_folded_into_the_last_column(void **state)
{
    const GraphLayout *layout = fitted(*state, "S -> a b c d", METHOD_PEBBLE, DETAIL_ITEMS, 80, 20);
    assert_non_null(layout);
    assert_true(layout->folded > 0);
    assert_string_equal(read_edges(*state, layout), "q1 a q2, q2 b q3, q3 c q4, q4 d q5");
    assert_int_equal(count_stubs(layout), 0);
}

static void the_nfa_joins_items_by_symbols_and_to_rules_by_epsilon(void **state)
{
    Printer printer = {*state, fixture_grammar(*state, "S -> a S b | ε"), METHOD_PEBBLE};
    const GraphLayout *layout = graph_lay_out(*state, item_nfa(&printer).graph, 80, false);
    assert_string_equal(read_edges(*state, layout), "1 a 2, 2 S 3, 2 ε 1, 2 ε 5, 3 b 4");
}

static void check_random_layout(Arena *arena, Random *random, Graph graph, size_t *lines)
{
    int width = 40 + (int)random_below(random, 180);
    int height = 8 + (int)random_below(random, 60);
    const GraphLayout *layout = graph_fit(arena, graph, width, height, false);
    if (layout)
        assert_true(layout->width <= width && layout->height <= height);
    else
        layout = graph_lay_out(arena, graph, width, false);
    read_edges(arena, layout);
    for (size_t e = 0; e < graph.edges.count; e++) {
        const GraphEdge *edge = &graph.edges.items[e];
        *lines += !edge->branch && edge->from != edge->to && !layout->routes[e].stub;
    }
}

static void every_edge_of_a_random_graph_reads_back(void **state)
{
    static const Method methods[] = {METHOD_PEBBLE, METHOD_LR0, METHOD_LALR1, METHOD_LR1};
    Random random = {4};
    size_t routed_lines = 0;
    for (int round = 0; round < 200; round++) {
        Arena *arena = arena_child(*state);
        Printer printer = {arena, fixture_random_grammar(arena, &random, false),
                           methods[round % 4]};
        const Automaton *automaton = build(&printer);
        if (automaton_state_count(automaton) <= 40)
            check_random_layout(arena, &random,
                                state_graph(&printer, automaton, round % DETAIL_COUNT),
                                &routed_lines);
        if (round % 5 == 0)
            check_random_layout(arena, &random, item_nfa(&printer).graph, &routed_lines);
        arena_destroy(arena);
    }
    assert_true(routed_lines > 100);
}

static void every_edge_of_a_wrapped_graph_reads_back_within_the_width(void **state)
{
    Random random = {5};
    size_t in_columns = 0;
    for (int round = 0; round < 200; round++) {
        Arena *arena = arena_child(*state);
        Printer printer = {arena, fixture_random_grammar(arena, &random, false),
                           round % 2 ? METHOD_PEBBLE : METHOD_LR0};
        Graph graph = round % 5 ? state_graph(&printer, build(&printer), round % DETAIL_COUNT)
                                : item_nfa(&printer).graph;
        int width = 36 + (int)random_below(&random, 130);
        const GraphLayout *layout =
            graph_wrap(arena, graph, width, 4 + (int)random_below(&random, 20), false);
        read_edges(arena, layout);
        assert_true(layout->width <= width);
        in_columns += layout->columns > 1;
        arena_destroy(arena);
    }
    assert_true(in_columns > 10);
}

static const char *drawn(Arena *arena, const GraphLayout *layout, const GraphMarks *marks)
{
    Canvas canvas = canvas_create(arena, layout->width, layout->height, false);
    graph_draw(canvas, layout, marks);
    Text text = {.arena = arena};
    for (int y = 0; y < canvas.height; y++)
        text_add_format(&text, "%s\n", styled_plain(arena, canvas_row(canvas, y), false));
    return text_string(&text);
}

static void a_growing_graph_hides_what_is_not_found_yet(void **state)
{
    const GraphLayout *layout =
        fitted(*state, "S -> a S b | ε", METHOD_PEBBLE, DETAIL_NUMBERS, 80, 13);
    const char *picture =
        drawn(*state, layout, &(GraphMarks){.hidden_nodes = 2, .hidden_edges = 3});
    assert_non_null(strstr(picture, "q2"));
    assert_non_null(strstr(picture, " a "));
    assert_null(strstr(picture, "q3"));
    assert_null(strstr(picture, " S "));
    assert_null(strstr(picture, "▼"));
}

static void the_edge_of_a_window_cuts_no_label(void **state)
{
    const GraphLayout *layout =
        fitted(*state, "S -> procedure identifier", METHOD_PEBBLE, DETAIL_NUMBERS, 80, 13);
    size_t whole = 0;
    for (int x = 0; x < layout->width; x++) {
        Canvas canvas = canvas_create(*state, 16, layout->height, false);
        graph_draw(canvas_scrolled(canvas, x, 0), layout, &(GraphMarks){0});
        const char *row = styled_plain(*state, canvas_row(canvas, 1), false);
        const char *word = strpbrk(row, "cdefinoprtu");
        if (word)
            assert_true(text_starts_with(word, "procedure") ||
                        text_starts_with(word, "identifier"));
        whole += word != NULL;
    }
    assert_true(whole > 0);
}

static void a_layout_is_the_same_every_time(void **state)
{
    const GraphLayout *first = fitted(*state, expr, METHOD_LALR1, DETAIL_KERNELS, 160, 44);
    const GraphLayout *second = fitted(*state, expr, METHOD_LALR1, DETAIL_KERNELS, 160, 44);
    assert_string_equal(drawn(*state, first, &(GraphMarks){0}),
                        drawn(*state, second, &(GraphMarks){0}));
}

static void states_that_reduce_accept_or_conflict_are_marked(void **state)
{
    Printer printer = {*state, fixture_grammar(*state, "E -> E + E | a"), METHOD_LALR1};
    StateConflicts conflicts = state_conflicts(*state, build(&printer));
    static const char *const notes[] = {NULL, "accept", "reduce", NULL, "conflict"};
    for (StateId s = 0; s < (StateId)COUNT_OF(notes); s++) {
        const char *note = state_node(&printer, &conflicts, s, DETAIL_NUMBERS).note;
        assert_string_equal(note ? note : "", notes[s] ? notes[s] : "");
    }
}

static const char *pebble_conflicts(Arena *arena, const char *grammar)
{
    Printer printer = {arena, fixture_grammar(arena, grammar), METHOD_PEBBLE};
    Graph graph = state_graph(&printer, build(&printer), DETAIL_NUMBERS);
    Text names = {.arena = arena};
    for (size_t n = 0; n < graph.nodes.count; n++)
        if (graph.nodes.items[n].role == ROLE_BAD)
            text_add_separated(&names, " ", graph.nodes.items[n].name);
    return styled_plain(arena, text_string(&names), false);
}

/* After one a and before another, nothing tells whether this is the middle. */
static void the_pebble_method_has_a_conflict_only_where_two_options_survive(void **state)
{
    assert_string_equal(pebble_conflicts(*state, "S -> a S a | ε"), "q2");
    assert_string_equal(pebble_conflicts(*state, "S -> a S b | ε"), "");
    assert_string_equal(pebble_conflicts(*state, "S -> L = R | R\nL -> * R | id\nR -> L"), "");
}

static size_t count_reached(Arena *arena, const GraphLayout *layout)
{
    BitSet reached = {0};
    bitset_insert(arena, &reached, 0);
    for (size_t round = 0; round < layout->graph.nodes.count; round++)
        BITSET_EACH (node, &reached)
            for (Direction way = LINE_NORTH; way <= LINE_WEST; way <<= 1)
                if (graph_neighbour(layout, node, way) != NO_BOX)
                    bitset_insert(arena, &reached, graph_neighbour(layout, node, way));
    return bitset_count(&reached);
}

static void arrow_keys_reach_every_box(void **state)
{
    const GraphLayout *layout = fitted(*state, expr, METHOD_SLR1, DETAIL_ITEMS, 200, 47);
    assert_int_equal(count_reached(*state, layout), 12);
    Printer printer = {*state, fixture_grammar(*state, expr), METHOD_LR1};
    Graph graph = state_graph(&printer, build(&printer), DETAIL_NUMBERS);
    for (int width = 30; width <= 160; width += 10)
        assert_int_equal(count_reached(*state, graph_wrap(*state, graph, width, 4, false)), 22);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        ARENA_TEST(anbn_fits_a_small_screen_with_its_items),
        ARENA_TEST(expr_fits_a_large_screen_with_its_items_and_all_lines),
        ARENA_TEST(expr_fits_a_small_screen_zoomed_out),
        ARENA_TEST(a_chain_too_long_for_the_room_is_folded_into_the_last_column),
        ARENA_TEST(the_nfa_joins_items_by_symbols_and_to_rules_by_epsilon),
        ARENA_TEST(every_edge_of_a_random_graph_reads_back),
        ARENA_TEST(every_edge_of_a_wrapped_graph_reads_back_within_the_width),
        ARENA_TEST(the_edge_of_a_window_cuts_no_label),
        ARENA_TEST(a_growing_graph_hides_what_is_not_found_yet),
        ARENA_TEST(a_layout_is_the_same_every_time),
        ARENA_TEST(states_that_reduce_accept_or_conflict_are_marked),
        ARENA_TEST(the_pebble_method_has_a_conflict_only_where_two_options_survive),
        ARENA_TEST(arrow_keys_reach_every_box),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
