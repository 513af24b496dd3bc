#include "support/fixtures.h"

#include "pebblr/draw/grid.h"

#include <string.h>

static const char *row_label(const void *arena, size_t row)
{
    return text_format((Arena *)arena, "row%zu.", row);
}

static const char *column_label(const void *arena, size_t column)
{
    return text_format((Arena *)arena, "col%zu.", column);
}

static const char *cell(const void *arena, size_t row, size_t column)
{
    return text_format((Arena *)arena, "%zu:%zu", row, column);
}

static Grid large_grid(Arena *arena)
{
    static const GridGroup groups[] = {{"left", 0}, {"right", 150}};
    return (Grid){.rows = 5000,
                  .columns = 300,
                  .corner = "x",
                  .row_label = row_label,
                  .column_label = column_label,
                  .cell = cell,
                  .context = arena,
                  .groups = groups,
                  .group_count = COUNT_OF(groups),
                  .selected = true,
                  .corner_place = NEW(arena, GridPlace)};
}

static const char *picture_of(Canvas canvas)
{
    Text text = {.arena = canvas.arena};
    for (int y = 0; y < canvas.height; y++)
        text_add_separated(&text, "\n", canvas_row(canvas, y));
    return styled_plain(canvas.arena, text_string(&text), false);
}

static void the_focus_and_both_its_headers_are_always_in_sight(void **state)
{
    Random random = {3};
    Grid grid = large_grid(*state);
    for (int i = 0; i < 200; i++) {
        Canvas canvas = canvas_create(*state, 40 + (int)random_below(&random, 60),
                                      5 + (int)random_below(&random, 20), false);
        grid.focus =
            (GridPlace){random_below(&random, grid.rows), random_below(&random, grid.columns)};
        GridWindow window = grid_draw(canvas, &grid);
        const char *picture = picture_of(canvas);
        assert_non_null(
            strstr(picture, text_format(*state, "▶ %s", row_label(*state, grid.focus.row))));
        assert_non_null(strstr(picture, column_label(*state, grid.focus.column)));
        assert_non_null(strstr(picture, cell(*state, grid.focus.row, grid.focus.column)));
        assert_in_range(grid.focus.column, window.first.column,
                        window.first.column + window.columns - 1);
    }
}

static void it_holds_still_while_the_focus_is_in_sight_and_counts_the_rest(void **state)
{
    Grid grid = large_grid(*state);
    grid.focus = (GridPlace){5, 2};
    Canvas canvas = canvas_create(*state, 80, 14, false);
    GridWindow window = grid_draw(canvas, &grid);
    assert_int_equal(window.first.row + window.first.column, 0);
    assert_non_null(strstr(picture_of(canvas), "↓ 4,990 more rows"));
    assert_non_null(strstr(picture_of(canvas),
                           text_format(*state, "→ %zu more columns", 300 - window.columns)));
    grid.focus.row = 10;
    assert_int_equal(grid_draw(canvas, &grid).first.row, 1);
}

static void the_counts_lose_their_nouns_rather_than_overlap(void **state)
{
    Grid grid = large_grid(*state);
    grid.focus = (GridPlace){2000, 100};
    Canvas canvas = canvas_create(*state, 60, 14, false);
    GridWindow window = grid_draw(canvas, &grid);
    const char *below = text_number(*state, grid.rows - window.first.row - window.rows);
    assert_non_null(strstr(picture_of(canvas), text_format(*state, "↓ %s  ", below)));
    assert_non_null(
        strstr(picture_of(canvas), text_format(*state, "← %zu  →", window.first.column)));
}

static void even_the_smallest_canvas_has_the_focus_in_its_window(void **state)
{
    Grid grid = large_grid(*state);
    grid.focus = (GridPlace){4999, 299};
    for (int size = 0; size < 12 * 6; size++) {
        GridWindow window =
            grid_draw(canvas_create(*state, 1 + size % 12, 1 + size / 12, false), &grid);
        assert_int_equal(window.first.row + window.rows, grid.rows);
        assert_int_equal(window.first.column + window.columns, grid.columns);
    }
}

static const char *long_column_label(const void *arena, size_t column)
{
    return text_format((Arena *)arena, "col%zu%.*s.", column, (int)(column * 7 % 34),
                       "_with_a_name_of_very_many_letters_");
}

static void raised_headings_are_whole_and_bring_more_columns_into_sight(void **state)
{
    Random random = {5};
    Grid grid = large_grid(*state);
    grid.column_label = long_column_label;
    size_t flat = 0, raised = 0;
    for (int i = 0; i < 200; i++) {
        int width = 60 + (int)random_below(&random, 100);
        grid.focus =
            (GridPlace){random_below(&random, grid.rows), random_below(&random, grid.columns)};
        grid.heading_rows = 1;
        flat += grid_draw(canvas_create(*state, width, 20, false), &grid).columns;
        grid.heading_rows = 2 + (int)random_below(&random, MOST_HEADING_ROWS - 1);
        Canvas canvas = canvas_create(*state, width, 20, false);
        GridWindow window = grid_draw(canvas, &grid);
        raised += window.columns;
        const char *picture = picture_of(canvas);
        for (size_t c = 0; c < window.columns; c++)
            assert_non_null(strstr(picture, long_column_label(*state, window.first.column + c)));
        assert_in_range(grid.focus.column, window.first.column,
                        window.first.column + window.columns - 1);
    }
    assert_true(raised > flat);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        ARENA_TEST(the_focus_and_both_its_headers_are_always_in_sight),
        ARENA_TEST(it_holds_still_while_the_focus_is_in_sight_and_counts_the_rest),
        ARENA_TEST(raised_headings_are_whole_and_bring_more_columns_into_sight),
        ARENA_TEST(the_counts_lose_their_nouns_rather_than_overlap),
        ARENA_TEST(even_the_smallest_canvas_has_the_focus_in_its_window),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
