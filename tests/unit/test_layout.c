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

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_pane_gets_what_it_wants_within_its_shares),
        cmocka_unit_test(a_pane_is_left_out_of_too_little_room),
        cmocka_unit_test(panes_at_every_edge_neither_overlap_nor_leave_a_gap),
        cmocka_unit_test(a_short_pane_is_whole_before_long_ones_share_the_rest),
        cmocka_unit_test(a_column_gives_out_exactly_its_rows),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
