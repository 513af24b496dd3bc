#include "../support/fixtures.h"

#include "pebblr/draw/abridge.h"
#include "pebblr/draw/pane.h"
#include "pebblr/draw/theme.h"

#include <string.h>

static const char *shown(Canvas canvas)
{
    Text text = {.arena = canvas.arena};
    for (int y = 0; y < canvas.height; y++)
        text_add_format(&text, "%s\n", styled_plain(canvas.arena, canvas_row(canvas, y), false));
    return text_string(&text);
}

static void overwriting_half_a_wide_character_blanks_the_other_half(void **state)
{
    Canvas canvas = canvas_create(*state, 7, 1, false);
    canvas_text(canvas, 0, 0, "式式式式");
    canvas_text(canvas, 1, 0, "xe\xcc\x81");
    assert_string_equal(shown(canvas), " xe\xcc\x81 式\n");
}

static void panes_join_their_rules_and_dividers(void **state)
{
    Canvas canvas = canvas_create(*state, 16, 5, false);
    Rect area = {0, 0, 16, 5};
    Rect top = rect_take_top(&area, 4);
    Rect left = rect_take_left(&top, 8);
    pane_open(canvas, rect_take_top(&left, 2), "a");
    pane_open(canvas, left, "b");
    canvas_text(pane_open(canvas, top, "c"), 0, 0, "inside and past");
    pane_rule(canvas, 0, 4, 16, NULL);
    assert_string_equal(shown(canvas), "─ a ────┬─ c ───\n"
                                       "        │ inside\n"
                                       "─ b ────┤\n"
                                       "        │\n"
                                       "────────┴───────\n");
}

static const char *numbered_line(const void *arena, size_t index)
{
    return text_format((Arena *)arena, "<%zu>", index);
}

static void a_list_shows_its_focus_and_that_there_is_more(void **state)
{
    enum { LINES = 12 };
    for (int height = 1; height <= LINES; height++) {
        size_t top = 0;
        for (size_t step = 0; step < LINES; step++) {
            size_t focus = step * 5 % LINES;
            Canvas canvas = canvas_create(*state, 20, height, false);
            ListWindow window = pane_list(
                canvas, (PaneList){LINES, numbered_line, *state, focus, height % 2 ? &top : NULL});
            assert_non_null(strstr(shown(canvas), numbered_line(*state, focus)));
            assert_int_equal(strstr(shown(canvas), "↓") != NULL,
                             window.first + window.count < LINES);
        }
    }
}

static void ascii_canvases_hold_no_other_bytes(void **state)
{
    Canvas canvas = canvas_create(*state, 12, 3, true);
    canvas_box(canvas, (Rect){0, 0, 12, 3}, ROLE_BORDER);
    canvas_text(canvas, 1, 1, "S → • ε");
    assert_string_equal(shown(canvas), "+----------+\n|S -> . eps|\n+----------+\n");
}

static void what_matters_shows_without_colour(void **state)
{
    (void)state;
    assert_true(theme_look(THEME_MONOCHROME, (Style){ROLE_HANDLE, 0}, 0, false).reverse);
    assert_true(
        theme_look(THEME_MONOCHROME, (Style){ROLE_PLAIN, EMPHASIS_LIT}, 0, false).underline);
    for (int role = 0; role < ROLE_COUNT; role++) {
        Look look = theme_look(THEME_MONOCHROME, (Style){(uint8_t)role, EMPHASIS_LIT}, 256, false);
        assert_true(look.foreground == DEFAULT_COLOUR && look.background == DEFAULT_COLOUR);
    }
}

static const char *marked_item(Arena *arena, const char *left, const char *before,
                               const char *after)
{
    return text_format(arena, "▶ %s" TIE "→" TIE "%s%s%s", left, before,
                       styled(arena, ROLE_PEBBLE, "•"), after);
}

static void a_long_item_keeps_its_marker_its_arrow_and_its_pebble(void **state)
{
    const char *line =
        marked_item(*state, "column_definition_list", "a b c d e f g h ", " i j k l m");
    assert_string_equal(styled_plain(*state, abridged_line(*state, line, 48, false), false),
                        "▶ column_definition_list → … e f g h • i j k l m");
    assert_string_equal(styled_plain(*state, abridged_line(*state, line, 30, false), false),
                        "▶ … → … c d e f g h • i j k …");
    line = marked_item(*state, "文の並びの一番長い名前", "識別子 x\xcc\x84 ", " 終わり");
    for (int width = 0; width < 50; width++)
        for (int ascii = 0; ascii <= 1; ascii++)
            assert_in_range(styled_width(abridged_line(*state, line, width, ascii), ascii), 0,
                            width);
}

static void long_names_that_differ_at_one_end_stay_apart(void **state)
{
    assert_string_equal(
        styled_plain(*state, abridged_name(*state, "MODE_ASSIGN1", 9, false), false), "MODE…IGN1");
    assert_string_equal(abridged_name(*state, "MODE_ASSIGN1", 12, false), "MODE_ASSIGN1");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        ARENA_TEST(overwriting_half_a_wide_character_blanks_the_other_half),
        ARENA_TEST(panes_join_their_rules_and_dividers),
        ARENA_TEST(a_list_shows_its_focus_and_that_there_is_more),
        ARENA_TEST(ascii_canvases_hold_no_other_bytes),
        ARENA_TEST(a_long_item_keeps_its_marker_its_arrow_and_its_pebble),
        ARENA_TEST(long_names_that_differ_at_one_end_stay_apart),
        ARENA_TEST(what_matters_shows_without_colour),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
