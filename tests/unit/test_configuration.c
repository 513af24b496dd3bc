#include "../support/parsing.h"

#include "pebblr/draw/panes/parse/beats.h"
#include "pebblr/draw/panes/parse/configuration.h"

#include <stdlib.h>
#include <string.h>

static const char *picture(TraceCursor cursor, int width)
{
    const Trace *trace = cursor.trace;
    Printer printer = {trace->arena, trace->grammar, METHOD_PEBBLE};
    Canvas canvas = canvas_create(trace->arena, width, configuration_height(trace, false), false);
    draw_configuration(canvas, &printer, &cursor, path_style(&printer, trace, width, false));
    Text text = {.arena = trace->arena};
    for (int y = 0; y < canvas.height; y++)
        text_add_format(&text, "%s\n", styled_plain(trace->arena, canvas_row(canvas, y), false));
    return text_string(&text);
}

static const Trace *short_run(Arena *arena)
{
    return parsing_run(arena, "S -> a S b | ε", METHOD_PEBBLE, "a b", NULL);
}

static void the_handle_is_bracketed_over_the_path_of_states(void **state)
{
    assert_string_equal(picture((TraceCursor){.trace = short_run(*state), .step = 3}, 48),
                        "          ┌───── S → a S b ─────┐\n"
                        "          a          S          b    ●     #\n"
                        "    q1 ──────▶ q2 ──────▶ q3 ──────▶ q4\n");
}

static void half_way_through_a_shift_the_pebble_is_over_the_token(void **state)
{
    assert_string_equal(picture(cursor_in_move(short_run(*state), 2, 0.5), 48),
                        "                                ● shift\n"
                        "          a          S          b       #\n"
                        "    q1 ──────▶ q2 ──────▶ q3 ───▶\n");
}

static void a_handle_collapses_before_the_arrow_of_its_left_side_grows(void **state)
{
    const Trace *trace = short_run(*state);
    TraceCursor cursor = cursor_in_move(trace, 3, 1.0 / 6);
    assert_string_equal(picture(cursor, 48), "           S → a S b\n"
                                             "          a     S    b     ●     #\n"
                                             "    q1 ──────▶ q2\n");
    cursor.progress = 1;
    assert_string_equal(picture(cursor, 48), "      S → a S b\n                ●      #\n    q1\n");
    cursor.beat = BEAT_UNCOVER;
    assert_string_equal(picture(cursor, 48), "      S → a S b\n          S     ●      #\n    q1\n");
    assert_string_equal(picture(cursor_in_move(trace, 3, 5.0 / 6), 48),
                        "      S → a S b\n          S     ●      #\n    q1 ───▶\n");
}

static void a_long_input_scrolls_with_the_pebble_and_counts_what_is_out_of_sight(void **state)
{
    enum { LENGTH = 1000 };
    const Grammar *grammar = fixture_grammar(*state, "S -> a S | a");
    SymbolList tokens = {NEW_ARRAY(*state, SymbolId, LENGTH), LENGTH};
    const Trace *trace = lr_parse(*state, parsing_automaton(*state, grammar, METHOD_PEBBLE),
                                  input_from_terminals(*state, grammar, tokens), NULL);
    for (int width = 60; width <= 120; width++) {
        const char *shown = picture((TraceCursor){.trace = trace, .step = LENGTH / 2}, width);
        const char *symbols = strchr(shown, '\n');
        const char *pebble = strstr(symbols, "●");
        assert_non_null(pebble);
        long counts[2] = {strtol(strstr(shown, "◀") + strlen("◀"), NULL, 10),
                          strtol(strstr(shown, "more ▶") - strlen("000 "), NULL, 10)};
        for (const char *at = symbols; *at; at++)
            counts[at > pebble] += *at == 'a';
        assert_int_equal(counts[0], LENGTH / 2);
        assert_int_equal(counts[1], LENGTH / 2 + 1);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        ARENA_TEST(the_handle_is_bracketed_over_the_path_of_states),
        ARENA_TEST(half_way_through_a_shift_the_pebble_is_over_the_token),
        ARENA_TEST(a_handle_collapses_before_the_arrow_of_its_left_side_grows),
        ARENA_TEST(a_long_input_scrolls_with_the_pebble_and_counts_what_is_out_of_sight),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
