/* Build, Automaton and Table, driven without a terminal: the common keys at every kind of step. */
#include "../support/fixtures.h"

#include "pebblr/tui/shell/driver.h"

#include <string.h>

static const char short_names[] = "S -> A b | ε\nA -> A a | S c\n";
static const char long_names[] =
    "%symbols words\n"
    "文の並び -> 文の並び a_statement_with_a_rather_long_name | ε\n"
    "a_statement_with_a_rather_long_name -> 識別子 becomes_the_value_of x\xcc\x84\n";

static App *open_app(Arena *arena, const char *text, Method method, bool ascii)
{
    Source *source = NEW(arena, Source);
    *source = (Source){SOURCE_EXAMPLE, "test", NULL, text};
    Launch launch = {.source = source,
                     .method = method,
                     .configured_method = NO_METHOD,
                     .notation.ascii = ascii,
                     .max_states = 1000};
    App *app = app_create(arena, &launch);
    assert_non_null(app);
    app_start(app, NULL);
    return app;
}

static bool shows_anything(App *app, int width, int height)
{
    Canvas screen = app_picture(app, width, height);
    return strlen(canvas_row(screen, height - 1)) > 0;
}

static void try_everything_here(App *app, size_t step)
{
    static const char *const commands[] = {"enter", "zoom", "down", "page-down", "up"};
    static const Rect sizes[] = {{0, 0, 80, 24}, {0, 0, 60, 16}, {0, 0, 23, 9}};
    for (size_t i = 0; i < COUNT_OF(commands); i++) {
        Rect size = sizes[step / 4 % COUNT_OF(sizes)];
        app_run(app, commands[i]);
        assert_true(shows_anything(app, size.width, size.height));
        app_run(app, "close");
    }
}

static void every_step_of_building_and_filling_takes_every_key(void **state)
{
    enum { STEPS = 12 };
    static const Method methods[] = {METHOD_PEBBLE, METHOD_LR0,   METHOD_SLR2, METHOD_LALR1,
                                     METHOD_IELR1,  METHOD_LALR2, METHOD_LR1,  METHOD_LR3};
    for (size_t m = 0; m < COUNT_OF(methods); m++) {
        App *app = open_app(*state, m % 2 ? long_names : short_names, methods[m], m % 3 == 0);
        for (int view = 2; view <= 4; view++) {
            for (size_t step = 0; step < STEPS; step++) {
                assert_true(app_run(app, text_format(*state, "view %d; step %zu", view, step)));
                try_everything_here(app, step);
            }
        }
        app_destroy(app);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        ARENA_TEST(every_step_of_building_and_filling_takes_every_key),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
