/* The sharing of a rectangle among panes. */
#include "../support/fixtures.h"

#include "pebblr/draw/layout.h"

static int width_given(int room, PaneNeed need)
{
    Rect area = {.width = room, .height = 10};
    return layout_pane(&area, AT_RIGHT, need).width;
}

static void a_pane_gets_what_it_wants_within_its_shares(void **state)
{
    (void)state;
    PaneNeed need = {.wanted = 30, .at_least = SHARE(1, 4), .at_most = SHARE(1, 2)};
    assert_int_equal(width_given(40, need), 20);
    assert_int_equal(width_given(80, need), 30);
    assert_int_equal(width_given(163, need), 40);
    assert_int_equal(width_given(12, (PaneNeed){.wanted = 30}), 12);
}

static void a_pane_is_left_out_of_too_little_room(void **state)
{
    (void)state;
    PaneNeed need = {.wanted = 30, .from = 100};
    assert_int_equal(width_given(99, need), 0);
    assert_int_equal(width_given(100, need), 30);
}

static void panes_at_every_edge_neither_overlap_nor_leave_a_gap(void **state)
{
    (void)state;
    Rect area = {2, 3, 20, 10};
    Rect top = layout_pane(&area, AT_TOP, (PaneNeed){.wanted = 2});
    Rect left = layout_pane(&area, AT_LEFT, (PaneNeed){.wanted = 5});
    Rect upper = layout_pair(&area, false);
    Rect right = layout_equal(&area, AT_RIGHT, 3);
    Rect expected[] = {{2, 3, 20, 2}, {2, 5, 5, 8}, {7, 5, 15, 4}, {17, 9, 5, 4}, {7, 9, 10, 4}};
    Rect found[] = {top, left, upper, right, area};
    assert_memory_equal(found, expected, sizeof expected);
}

static void a_short_pane_is_whole_before_long_ones_share_the_rest(void **state)
{
    (void)state;
    PaneRows panes[] = {{.compact = 40, .roomy = 40},
                        {.compact = 4, .roomy = 9},
                        {0},
                        {.compact = 40, .roomy = 40}};
    layout_column(panes, COUNT_OF(panes), 20, false);
    assert_int_equal(panes[0].given, 8);
    assert_int_equal(panes[1].given, 4);
    assert_int_equal(panes[2].given, 0);
    assert_int_equal(panes[3].given, 8);
}

static void a_column_gives_out_exactly_its_rows(void **state)
{
    (void)state;
    Random random = {12};
    for (int round = 0; round < 2000; round++) {
        PaneRows panes[5];
        size_t count = 1 + random_below(&random, COUNT_OF(panes));
        for (size_t i = 0; i < count; i++) {
            int compact = (int)random_below(&random, 12);
            panes[i] = (PaneRows){
                .compact = compact, .roomy = compact + (int)random_below(&random, 5), .given = 99};
        }
        int rows = (int)random_below(&random, 50), given = 0;
        layout_column(panes, count, rows, round % 2);
        for (size_t i = 0; i < count; i++) {
            assert_true(panes[i].given >= 0);
            given += panes[i].given;
        }
        assert_int_equal(given, rows);
    }
}

static void assert_area(Rect area, int x, int y, int width, int height)
{
    assert_memory_equal(&area, &((Rect){x, y, width, height}), sizeof area);
}

static void panes_keep_their_usual_places_while_those_are_wide_enough(void **state)
{
    (void)state;
    Rect body = {0, 0, 80, 18};
    for (int needed = 38; needed <= 39; needed++) {
        Pane panes[] = {{.name = "A", .least = {20, 3}, .area = {0, 0, 40, 18}},
                        {.name = "B", .least = {needed, 3}, .area = {40, 0, 40, 18}}};
        assert_int_equal(layout_panes(body, 0, panes, 2, NULL), needed == 38);
        assert_int_equal(panes[1].area.width, needed + 2);
    }
}

static void panes_stand_side_by_side_else_stacked_else_behind_tabs(void **state)
{
    (void)state;
    Pane panes[] = {{.name = "A", .least = {50, 6}, .weight = 1},
                    {.name = "B", .least = {50, 6}, .weight = 2}};
    layout_panes((Rect){0, 0, 120, 10}, 0, panes, 2, NULL);
    assert_area(panes[1].area, 60, 0, 60, 10);
    panes[0].area = panes[1].area = (Rect){0};
    layout_panes((Rect){0, 0, 80, 20}, 0, panes, 2, NULL);
    assert_area(panes[1].area, 0, 10, 80, 10);
    panes[0].area = panes[1].area = (Rect){0};
    layout_panes((Rect){0, 0, 80, 10}, 0, panes, 2, NULL);
    assert_true(panes[0].tabbed && panes[1].tabbed);
    assert_area(panes[1].area, 0, 0, 80, 10);
    layout_panes((Rect){0, 0, 80, 10}, 0, panes, 2, "a");
    assert_area(panes[0].area, 0, 0, 80, 10);
    assert_area(panes[1].area, 0, 0, 0, 0);
}

static void a_long_sentence_sends_no_pane_behind_the_tabs(void **state)
{
    (void)state;
    Pane panes[] = {{.name = "A", .least = {70, 5}}, {.name = "B", .least = {70, 11}}};
    layout_panes((Rect){0, 0, 80, 17}, 1, panes, 2, NULL);
    assert_area(panes[1].area, 0, 6, 80, 11);
}

static void rows_that_one_pane_does_not_need_go_to_another(void **state)
{
    (void)state;
    Pane panes[] = {{.name = "Short", .least = {70, 6}, .full = {70, 2}},
                    {.name = "Long", .least = {70, 6}, .full = {70, 99}}};
    layout_panes((Rect){0, 0, 80, 18}, 0, panes, 2, NULL);
    assert_area(panes[1].area, 0, 3, 80, 15);
}

static void any_panes_fill_the_area_and_the_one_turned_to_is_in_sight(void **state)
{
    (void)state;
    static const char *const names[] = {"a", "b", "c", "d", "e", "f", "g"};
    Random random = {13};
    for (int round = 0; round < 3000; round++) {
        Rect body = {0, 0, 30 + (int)random_below(&random, 170),
                     8 + (int)random_below(&random, 50)};
        Pane panes[COUNT_OF(names)];
        size_t count = 1 + random_below(&random, COUNT_OF(names));
        for (size_t i = 0; i < count; i++)
            panes[i] =
                (Pane){.name = names[i],
                       .least = {(int)random_below(&random, 90), 1 + (int)random_below(&random, 7)},
                       .full = {(int)random_below(&random, 120), (int)random_below(&random, 30)},
                       .weight = (int)random_below(&random, 4),
                       .under = random_below(&random, 2)};
        size_t front = random_below(&random, count);
        layout_panes(body, 0, panes, count, names[front]);
        assert_true(panes[front].area.height > 1);
        int cells = 0;
        for (size_t i = 0; i < count; i++) {
            Rect area = panes[i].area;
            cells += area.width * area.height;
            assert_true(area.height > 0 || panes[i].tabbed);
            assert_true(area.height == 0 ||
                        area.width >= MIN(panes[i].least.width + 2, body.width));
            for (size_t j = 0; j < i; j++) {
                Rect both = rect_overlap(area, panes[j].area);
                assert_int_equal(both.width * both.height, 0);
            }
        }
        assert_int_equal(cells, body.width * body.height);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(panes_keep_their_usual_places_while_those_are_wide_enough),
        cmocka_unit_test(panes_stand_side_by_side_else_stacked_else_behind_tabs),
        cmocka_unit_test(a_long_sentence_sends_no_pane_behind_the_tabs),
        cmocka_unit_test(rows_that_one_pane_does_not_need_go_to_another),
        cmocka_unit_test(any_panes_fill_the_area_and_the_one_turned_to_is_in_sight),
        cmocka_unit_test(a_pane_gets_what_it_wants_within_its_shares),
        cmocka_unit_test(a_pane_is_left_out_of_too_little_room),
        cmocka_unit_test(panes_at_every_edge_neither_overlap_nor_leave_a_gap),
        cmocka_unit_test(a_short_pane_is_whole_before_long_ones_share_the_rest),
        cmocka_unit_test(a_column_gives_out_exactly_its_rows),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
