/* Text is made to fit by whole symbols. */
#include "../support/fixtures.h"

#include "pebblr/draw/abridge.h"
#include "pebblr/draw/pane.h"
#include "pebblr/explain/printer.h"

#include <string.h>

static const char *plain(Arena *arena, const char *string)
{
    return styled_plain(arena, string, false);
}

static const char *joined(Arena *arena, Strings rows)
{
    Text text = {.arena = arena};
    for (size_t i = 0; i < rows.count; i++)
        text_add_format(&text, "%s\n", plain(arena, rows.items[i]));
    return text_string(&text);
}

static const char *window(Arena *arena, const char *string, int from, int width)
{
    return plain(arena, styled_window(arena, string, from, width, false));
}

static void a_window_leaves_out_whole_words_and_keeps_the_others_in_their_columns(void **state)
{
    const char *line = "begin statement_list end program";
    assert_string_equal(window(*state, line, 0, 32), line);
    assert_string_equal(window(*state, line, 0, 22), "begin statement_list …");
    assert_string_equal(window(*state, line, 0, 21), "begin …");
    assert_string_equal(window(*state, line, 4, 28), "… statement_list end program");
    assert_string_equal(window(*state, line, 10, 22), "         … end program");
}

static void only_a_word_that_is_wider_than_the_window_is_shortened(void **state)
{
    assert_string_equal(window(*state, "a statement_list b", 0, 10), "a stateme…");
    assert_string_equal(window(*state, "a statement_list b", 0, 14), "a …");
}

static void a_name_with_spaces_is_one_word(void **state)
{
    const char *line = "x <noun" GLUE "phrase> y z";
    assert_string_equal(window(*state, line, 0, 14), "x …");
    assert_string_equal(joined(*state, styled_wrap(*state, line, 14, false)),
                        "x\n<noun phrase>\ny z\n");
    assert_int_equal(styled_widest_word(line, false), strlen("<noun phrase>"));
}

static void a_line_goes_on_under_its_hang_unless_a_word_would_break_there(void **state)
{
    const char *text = "First  " HANG "one two three a_very_long_one\nnext line of text";
    assert_string_equal(joined(*state, styled_wrap(*state, text, 17, false)),
                        "First  one two\n"
                        "       three\n"
                        "  a_very_long_one\n"
                        "next line of text\n");
}

static const char *item_of(Arena *arena, const char *rules, int dot)
{
    Printer printer = {.arena = arena, .grammar = fixture_grammar(arena, rules)};
    return say_item(&printer, printer.grammar->rules[1].first_item + dot);
}

static void a_long_item_wraps_under_its_right_side_or_its_arrow(void **state)
{
    const char *item = item_of(*state, "stmt -> if condition then block else block", 3);
    assert_string_equal(joined(*state, wrapped_line(*state, item, 28, false)),
                        "stmt → if condition then\n"
                        "       • block else block\n");
    item = item_of(*state, "additive_expression -> sum_so_far + product", 1);
    assert_string_equal(joined(*state, wrapped_line(*state, item, 30, false)),
                        "additive_expression\n"
                        "  → sum_so_far • + product\n");
}

static const char *random_rule(Arena *arena, Random *random)
{
    static const char *const names[] = {"a",          "if",       "term",
                                        "expression", "文の並び", "statement_list"};
    Text rule = {.arena = arena};
    text_add(&rule, random_below(random, 2) ? "S ->" : "declaration ->");
    for (int i = 0; i < 8; i++)
        text_add_separated(&rule, " ", names[random_below(random, COUNT_OF(names))]);
    return text_string(&rule);
}

static void assert_whole_words(Arena *arena, const char *part, const char *whole, bool ascii)
{
    const char *all = text_format(arena, " %s … ... ", styled_plain(arena, whole, ascii));
    Strings words = text_words(arena, styled_plain(arena, part, ascii));
    for (size_t i = 0; i < words.count; i++)
        if (!strstr(all, text_format(arena, " %s ", words.items[i])))
            fail_msg("'%s' is cut in '%s'", words.items[i], plain(arena, part));
}

static void any_item_fits_any_width_with_its_symbols_whole(void **state)
{
    enum { WIDEST_NAME = 14, ROOM_FOR_NEIGHBOURS = 2 * WIDEST_NAME + 11 };
    Random random = {13};
    for (int round = 0; round < 600; round++) {
        Arena *arena = arena_child(*state);
        bool ascii = round % 2;
        const char *item =
            item_of(arena, random_rule(arena, &random), (int)random_below(&random, 9));
        int width = WIDEST_NAME + (int)random_below(&random, 50);
        const char *lines[] = {
            abridged_line(arena, item, width, ascii),
            styled_window(arena, item, (int)random_below(&random, 60), width, ascii)};
        for (size_t i = 0; i < COUNT_OF(lines); i++) {
            assert_in_range(styled_width(lines[i], ascii), 0, width);
            assert_whole_words(arena, lines[i], item, ascii);
        }
        int pebble = styled_column_of(lines[0], ROLE_PEBBLE, ascii);
        assert_true(pebble >= 0);
        const char *shown = plain(arena, lines[0]);
        if (!ascii && width >= ROOM_FOR_NEIGHBOURS &&
            (strstr(shown, "… •") || strstr(shown, "• …")))
            fail_msg("a neighbour is missing in '%s' at %d", shown, width);

        Strings rows = wrapped_line(arena, item, width, ascii);
        Text again = {.arena = arena};
        for (size_t i = 0; i < rows.count; i++) {
            assert_in_range(styled_width(rows.items[i], ascii), 1, width);
            text_add_separated(&again, " ",
                               text_trimmed(arena, styled_plain(arena, rows.items[i], ascii)));
        }
        assert_string_equal(text_string(&again), styled_plain(arena, item, ascii));
        arena_destroy(arena);
    }
}

static const char *line_of_some_rows(const void *context, size_t index)
{
    static const char *const lines[] = {"one", "two\nrows", "and\nthen\nthree"};
    (void)context;
    return lines[index * index % 7 % 3];
}

static void a_list_shows_its_focus_whole_however_its_lines_wrap(void **state)
{
    enum { LINES = 12 };
    for (int height = 3; height < 30; height++) {
        size_t top = 0;
        for (size_t turn = 0; turn < 40; turn++) {
            Canvas canvas = canvas_create(*state, 12, height, false);
            Canvas but_arrows = canvas_part(canvas, (Rect){0, 0, 10, height});
            PaneList list = {.count = LINES,
                             .line = line_of_some_rows,
                             .focus = turn * 5 % LINES,
                             .top = turn % 2 ? &top : NULL,
                             .wraps = true};
            ListWindow shown = pane_list(canvas, list);
            assert_in_range(list.focus, shown.first, shown.first + shown.count - 1);
            Rect area = pane_list_area(canvas, shown, list.focus - shown.first);
            Text rows = {.arena = *state};
            for (int y = area.y; y < area.y + area.height; y++)
                text_add_separated(&rows, "\n", plain(*state, canvas_row(but_arrows, y)));
            assert_string_equal(text_string(&rows), line_of_some_rows(NULL, list.focus));
            assert_int_equal(shown.count == LINES, pane_list_rows(canvas, list, 12, 99) <= height);
        }
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        ARENA_TEST(a_window_leaves_out_whole_words_and_keeps_the_others_in_their_columns),
        ARENA_TEST(only_a_word_that_is_wider_than_the_window_is_shortened),
        ARENA_TEST(a_name_with_spaces_is_one_word),
        ARENA_TEST(a_line_goes_on_under_its_hang_unless_a_word_would_break_there),
        ARENA_TEST(a_long_item_wraps_under_its_right_side_or_its_arrow),
        ARENA_TEST(any_item_fits_any_width_with_its_symbols_whole),
        ARENA_TEST(a_list_shows_its_focus_whole_however_its_lines_wrap),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
