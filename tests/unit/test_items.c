#include "../support/fixtures.h"

#include "pebblr/draw/panes/items.h"

#include <string.h>

static const char *const SUMS = "sum_of_products -> sum_of_products plus_sign product_of_atoms\n"
                                "sum_of_products -> product_of_atoms\n"
                                "product_of_atoms -> product_of_atoms times_sign number | number";

static ItemList start_state(Arena *arena, const char *rules, Method method)
{
    Printer *printer = NEW(arena, Printer);
    *printer =
        (Printer){.arena = arena, .grammar = fixture_grammar(arena, rules), .method = method};
    Diagnostics diagnostics = {.arena = arena};
    const Automaton *automaton =
        automaton_build(arena, printer->grammar, method, &DEFAULT_BUDGET, &diagnostics);
    assert_non_null(automaton);
    return (ItemList){.printer = printer,
                      .automaton = automaton,
                      .set = automaton_items(arena, automaton, START_STATE)};
}

static const char *written(const ItemList *list, int width)
{
    Strings lines = item_list_lines(list, width);
    Text text = {.arena = list->printer->arena};
    for (size_t i = 0; i < lines.count; i++)
        text_add_format(&text, "%s\n", styled_plain(text.arena, lines.items[i], false));
    return text_string(&text);
}

static const char *text_of(Canvas canvas)
{
    Text text = {.arena = canvas.arena};
    for (int y = 0; y < canvas.height; y++)
        text_add_format(&text, "%s\n", styled_plain(canvas.arena, canvas_row(canvas, y), false));
    return text_string(&text);
}

static const char *shown(const ItemList *list, int width, int height, ItemWindow *window)
{
    Canvas canvas = canvas_create(list->printer->arena, width, height, false);
    *window = item_list_draw(canvas, list);
    return text_of(canvas);
}

static void mark_the_second(const void *context, size_t index, ItemEntry *entry)
{
    entry->mark = index == 1 ? "+" : NULL;
    entry->note = index == 1 ? context : NULL;
}

static void items_that_fit_have_a_row_each(void **state)
{
    ItemList list = start_state(*state, "S -> S a | b", method_lr(1));
    list.marked = list.divided = true;
    list.describe = mark_the_second;
    list.context = "new";
    list.note_column = 16;
    assert_string_equal(written(&list, 30), "  S' → • S, $\n"
                                            "  ┄┄┄┄┄┄┄┄┄┄┄\n"
                                            "+ S → • S a, a $    new\n"
                                            "  S → • b, a $\n");
}

static void long_items_share_their_left_side_and_wrap(void **state)
{
    ItemList list = start_state(*state, SUMS, METHOD_LR0);
    assert_string_equal(written(&list, 40), "sum_of_products' → • sum_of_products\n"
                                            "sum_of_products\n"
                                            "  → • sum_of_products plus_sign\n"
                                            "    product_of_atoms\n"
                                            "  | • product_of_atoms\n"
                                            "product_of_atoms\n"
                                            "  → • product_of_atoms times_sign number\n"
                                            "  | • number\n");
    list.shares = true;
    assert_non_null(strstr(written(&list, 70),
                           "product_of_atoms → • product_of_atoms times_sign number\n"
                           "                 | • number\n"));
}

static void shared_lookaheads_stand_once_and_are_counted_or_wrapped(void **state)
{
    ItemList list = start_state(*state, SUMS, method_lr(1));
    assert_non_null(strstr(written(&list, 46), "product_of_atoms   with plus_sign times_sign $\n"
                                               "  → • product_of_atoms times_sign number\n"
                                               "  | • number\n"));
    assert_non_null(strstr(written(&list, 40), "product_of_atoms  with plus_sign +2 more\n"));
    list.whole_lookaheads = true;
    assert_non_null(strstr(written(&list, 40), "product_of_atoms\n"
                                               "    with plus_sign times_sign $\n"));
}

static void stress_all(const void *context, size_t index, ItemEntry *entry)
{
    (void)index;
    entry->stressed = context;
}

static void a_stressed_lookahead_is_never_left_out(void **state)
{
    ItemList list = start_state(*state, SUMS, method_lr(1));
    BitSet times = bitset_copy(*state, &list.set.lookaheads[3]);
    bitset_subtract(&times, &list.set.lookaheads[1]);
    list.describe = stress_all;
    list.context = &times;
    assert_non_null(strstr(written(&list, 30), "with times_sign +2 more\n"));
}

static void the_first_item_in_sight_shows_its_left_side(void **state)
{
    ItemList list = start_state(*state, SUMS, METHOD_LR0);
    size_t top = 2;
    list.top = &top;
    list.scrolled = true;
    ItemWindow window;
    assert_string_equal(shown(&list, 42, 6, &window), "  ↑ 2 more\n"
                                                      "sum_of_products → • product_of_atoms\n"
                                                      "product_of_atoms\n"
                                                      "  → • product_of_atoms times_sign number\n"
                                                      "  | • number\n"
                                                      "\n");
    assert_int_equal(window.first, 2);
    assert_int_equal(window.areas[1].y, 2);
    assert_int_equal(window.areas[1].height, 2);
}

static void the_focus_is_in_sight_at_every_size(void **state)
{
    ItemList list = start_state(*state, SUMS, method_lr(1));
    list.divided = list.marked = true;
    size_t top = 0;
    for (int size = 0; size < 60 * 10; size++) {
        list.top = size % 2 ? &top : NULL;
        list.focus = (size_t)(size / 7) % list.set.count;
        list.last_focus = list.focus + (size_t)size % 3;
        ItemWindow window;
        const char *screen = shown(&list, 1 + size / 10, 1 + size % 10, &window);
        assert_in_range(list.focus, window.first, window.first + window.count - 1);
        const char *bar = strchr(screen, '|');
        if (bar && size % 10 >= 5 && size / 10 >= 40)
            assert_true(strstr(screen, "→") && strstr(screen, "→") < bar);
    }
}

static const char *shown_together(const ItemList *list, const BitSet *wanted, int height)
{
    Canvas canvas = canvas_create(list->printer->arena, 20, height, false);
    item_list_draw_together(canvas, list, wanted);
    return text_of(canvas);
}

static void items_that_stand_far_apart_are_shown_together(void **state)
{
    ItemList list = start_state(*state, "S -> a | b | c | d | e | f | g", METHOD_LR0);
    BitSet wanted = {0};
    bitset_insert(*state, &wanted, 1);
    bitset_insert(*state, &wanted, 6);
    assert_string_equal(shown_together(&list, &wanted, 5), "S' → • S\n"
                                                           "S → • a\n"
                                                           "… 4 other items\n"
                                                           "S → • f\n"
                                                           "S → • g\n");
    assert_string_equal(shown_together(&list, &wanted, 3), "S → • a\n"
                                                           "S → • f\n"
                                                           "… 6 other items\n");
    list.focus = 6;
    assert_true(text_starts_with(shown_together(&list, &wanted, 1), "S → • f "));
}

static void count_question(const void *context, size_t index, ItemEntry *entry)
{
    size_t *const *asked = context;
    ++**asked;
    entry->item = (ItemId)(index % 8);
}

static void a_long_list_is_asked_only_for_what_is_near(void **state)
{
    ItemList list = start_state(*state, SUMS, METHOD_LR0);
    size_t count = 0, *asked = &count;
    list.set = (ItemSet){.count = 1000000};
    list.describe = count_question;
    list.context = &asked;
    list.focus = 500000;
    ItemWindow window;
    shown(&list, 40, 10, &window);
    assert_in_range(list.focus, window.first, window.first + window.count - 1);
    assert_in_range(count, 1, 1000);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        ARENA_TEST(items_that_fit_have_a_row_each),
        ARENA_TEST(long_items_share_their_left_side_and_wrap),
        ARENA_TEST(shared_lookaheads_stand_once_and_are_counted_or_wrapped),
        ARENA_TEST(a_stressed_lookahead_is_never_left_out),
        ARENA_TEST(the_first_item_in_sight_shows_its_left_side),
        ARENA_TEST(the_focus_is_in_sight_at_every_size),
        ARENA_TEST(items_that_stand_far_apart_are_shown_together),
        ARENA_TEST(a_long_list_is_asked_only_for_what_is_near),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
