#include "../support/parsing.h"

#include "pebblr/draw/panes/parse/beats.h"
#include "pebblr/draw/panes/parse/source.h"
#include "pebblr/draw/panes/parse/stack.h"
#include "pebblr/parse/parser.h"

#include <string.h>

#define SUMS "sum -> sum + term | term\nterm -> ( sum ) | number"

static const Trace *sum_run(Arena *arena, const char *text)
{
    const Grammar *grammar = fixture_grammar(arena, SUMS);
    return lr_parse(arena, parsing_automaton(arena, grammar, METHOD_LALR1),
                    input_scan(arena, grammar, text, NULL, &(Diagnostics){.arena = arena}), NULL);
}

static Printer printer_of(const Trace *trace)
{
    return (Printer){.arena = trace->arena, .grammar = trace->grammar, .method = trace->method};
}

static const char *text_of(Canvas canvas)
{
    Text text = {.arena = canvas.arena};
    for (int y = 0; y < canvas.height; y++)
        text_add_format(&text, "%s\n", styled_plain(canvas.arena, canvas_row(canvas, y), false));
    return text_string(&text);
}

static const char *source_picture(TraceCursor cursor, int width, int height)
{
    Printer printer = printer_of(cursor.trace);
    Canvas canvas = canvas_create(printer.arena, width, height, false);
    draw_source(canvas, &printer, source_text_create(printer.arena, &printer, cursor.trace),
                &cursor, (SourceMarks){0});
    return text_of(canvas);
}

static const char *stack_picture(TraceCursor cursor, int height)
{
    Printer printer = printer_of(cursor.trace);
    StackColumns columns = stack_columns(&printer, cursor.trace);
    Canvas canvas = canvas_create(printer.arena, 60, height, false);
    draw_stack(canvas, &printer, &cursor, &columns);
    return text_of(canvas);
}

static void a_node_stands_for_the_tokens_that_are_its_leaves(void **state)
{
    Random random = {1};
    for (int round = 0; round < 200; round++) {
        const Grammar *grammar = fixture_random_grammar(*state, &random, false);
        SymbolList sentence = fixture_random_sentence(*state, grammar, &random, 12);
        ParseRequest request = {.analysis = analysis_create(*state, grammar, &(Budget){0}),
                                .method = round % 2 ? METHOD_LALR1 : METHOD_LL1,
                                .input = input_from_terminals(*state, grammar, sentence)};
        const Trace *trace = trace_parse(*state, &request, &(Diagnostics){.arena = *state});
        if (!trace || trace->result != RESULT_ACCEPTED)
            continue;
        for (NodeId node = 0; (size_t)node < trace->tree.nodes.count; node++) {
            SymbolList leaves = tree_yield(*state, &trace->tree, node);
            TokenRange tokens = node_tokens(trace, trace_last_step(trace), node);
            assert_int_equal(tokens.end - tokens.first, leaves.count);
            for (size_t i = 0; i < leaves.count; i++)
                assert_int_equal(request.input->tokens[tokens.first + i].terminal, leaves.ids[i]);
        }
    }
}

static void a_long_text_keeps_its_first_and_last_tokens_whole(void **state)
{
    const Trace *trace = sum_run(*state, "(number+\n number) + number");
    Printer printer = printer_of(trace);
    TokenRange all = {.end = trace->input->count};
    static const struct {
        int width;
        const char *text;
    } cases[] = {{26, "(number+ number) + number"}, {18, "(number+ … number"}, {3, "( …"}};
    for (size_t i = 0; i < COUNT_OF(cases); i++)
        assert_string_equal(
            styled_plain(*state, say_tokens_text(&printer, trace->input, all, cases[i].width),
                         false),
            cases[i].text);
}

static void the_source_keeps_its_lines_and_wraps_between_tokens(void **state)
{
    const Trace *trace = sum_run(*state, "number +\r\n\t(number + number)\n\n");
    assert_string_equal(source_picture((TraceCursor){.trace = trace, .step = 4}, 24, 4),
                        " 1  number +\n"
                        " 2      ● (number +\n"
                        "        number) $\n"
                        "\n");
}

static void the_pebble_is_in_sight_at_every_step_and_size(void **state)
{
    const Trace *trace =
        sum_run(*state, "((number+number)+\n\n  number)+(number + number)\n+ number");
    for (int width = 16; width < 40; width++)
        for (int height = 1; height < 5; height++)
            for (TraceCursor at = {.trace = trace}; at.step < trace->steps.count; at.step++)
                assert_non_null(strstr(source_picture(at, width, height), "●"));
}

static void half_way_through_a_shift_the_pebble_is_inside_the_token(void **state)
{
    const Trace *trace = sum_run(*state, "number + number");
    assert_string_equal(source_picture(cursor_in_move(trace, 0, 0.5), 30, 1),
                        " 1  num●ber  + number $\n");
}

static void the_offending_token_is_underlined(void **state)
{
    const Trace *trace = sum_run(*state, "(number)\n number\n+");
    TraceCursor cursor = {.trace = trace, .step = trace_last_step(trace)};
    assert_non_null(strstr(source_picture(cursor, 30, 4), " 2   ● number\n"
                                                          "       ^^^^^^\n"
                                                          " 3  + $\n"));
}

/* q1 ─a▶ q2 ─b▶ q3 …, by the order in which the states are found. */
static void a_tall_handle_leaves_out_its_middle_and_not_the_state_that_it_uncovers(void **state)
{
    const Trace *trace =
        parsing_run(*state, "S -> a b c d e f", METHOD_PEBBLE, "a b c d e f", NULL);
    assert_string_equal(stack_picture((TraceCursor){.trace = trace, .step = 6}, 5),
                        "   q1  (start)\n"
                        "   q2  a         a          ┐\n"
                        "       ⋮ 3 more             │ the handle\n"
                        "   q6  e         e          │\n"
                        "   q7  f         f          ┘\n");
}

static void a_handle_collapses_into_one_row_that_then_gets_its_state(void **state)
{
    const Trace *trace = parsing_run(*state, "S -> A c\nA -> a b", METHOD_PEBBLE, "a b c", NULL);
    TraceCursor cursor = {.trace = trace, .step = 2, .moving = true, .progress = 1};
    cursor.beat = BEAT_UNCOVER;
    assert_string_equal(stack_picture(cursor, 4), "state  symbol    stands for\n"
                                                  "   q1  (start)              ← uncovered\n"
                                                  "    ?  A         a b        ← to push\n"
                                                  "\n");
    cursor.beat = BEAT_GOTO;
    assert_non_null(strstr(stack_picture(cursor, 4), "   q2  A         a b        ← pushed\n"));
}

static void a_secret_move_shows_no_handle(void **state)
{
    const Trace *trace = parsing_run(*state, "S -> a b", METHOD_PEBBLE, "a b", NULL);
    TraceCursor cursor = {.trace = trace, .step = 2};
    assert_int_equal(stack_handle_tokens(*state, &cursor).end, 2);
    cursor.secret = true;
    assert_int_equal(stack_handle_tokens(*state, &cursor).end, 0);
    assert_null(strstr(stack_picture(cursor, 5), "handle"));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        ARENA_TEST(a_node_stands_for_the_tokens_that_are_its_leaves),
        ARENA_TEST(a_long_text_keeps_its_first_and_last_tokens_whole),
        ARENA_TEST(the_source_keeps_its_lines_and_wraps_between_tokens),
        ARENA_TEST(the_pebble_is_in_sight_at_every_step_and_size),
        ARENA_TEST(half_way_through_a_shift_the_pebble_is_inside_the_token),
        ARENA_TEST(the_offending_token_is_underlined),
        ARENA_TEST(a_tall_handle_leaves_out_its_middle_and_not_the_state_that_it_uncovers),
        ARENA_TEST(a_handle_collapses_into_one_row_that_then_gets_its_state),
        ARENA_TEST(a_secret_move_shows_no_handle),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
