/* The visualizer, driven without a terminal: the common keys at every kind of step, and seeded
 * random actions. PEBBLR_ROUNDS asks for more of those. */
#include "../support/fixtures.h"

#include "pebblr/teach/course/examples.h"
#include "tui/shell/driver.h"

#include <stdlib.h>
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

#define PICK(random, array) (array)[random_below(random, COUNT_OF(array))]

/* Never the keys that could write a file, start a program or quit. */
static void act_at_random(App *app, Random *random, Rect *size)
{
    static const char *const steps[] = {"Space", "Space", "Right", "Down", "Enter", "]", "Esc"};
    static const char *const keys[] = {"Left", "Up",  "Tab", "Home", "End", "PgDn", "Backspace",
                                       "C-d",  "C-u", "C-r", "C-_",  "F5",  "Esc",  "Delete"};
    static const char letters[] = "12234556670<>[zzpcsdrftmMiueo/nN?abhvxHJKLX+";
    static const char *const commands[] = {"compare pebble lr0",
                                           "compare ll1 earley",
                                           "compare precedence lalr2",
                                           "recover all",
                                           "recover repair",
                                           "recover panic",
                                           "recover error-rules",
                                           "transform empty",
                                           "transform left-recursion,left-factor",
                                           "practice build 1",
                                           "practice row 2",
                                           "practice handle 3",
                                           "learn lalr",
                                           "hold",
                                           "step 7",
                                           "input ε",
                                           "input id id + ) id",
                                           "input a a b a",
                                           "sets",
                                           "merge"};
    static const Rect sizes[] = {{0, 0, 80, 24}, {0, 0, 1, 1},   {0, 0, 2, 30},  {0, 0, 80, 3},
                                 {0, 0, 20, 7},  {0, 0, 40, 12}, {0, 0, 60, 16}, {0, 0, 131, 41}};
    const char letter[] = {letters[random_below(random, strlen(letters))], '\0'};
    int x = (int)random_below(random, size->width);
    int y = (int)random_below(random, MAX(size->height - 1, 1));
    size_t roll = random_below(random, 100);
    if (roll < 35)
        app_handle(app, (Event){EVENT_KEY, PICK(random, steps)});
    else if (roll < 50)
        app_handle(app, (Event){EVENT_KEY, PICK(random, keys)});
    else if (roll < 78)
        app_handle(app, (Event){EVENT_KEY, letter});
    else if (roll < 84)
        app_run_guarded(app, PICK(random, commands));
    else if (roll < 92)
        *size = PICK(random, sizes);
    else if (roll < 97 && y + 1 < size->height)
        app_handle(app, (Event){EVENT_CLICK, NULL, x, y});
    else
        app_handle(app, (Event){roll % 2 ? EVENT_DRAG : EVENT_WHEEL, NULL, x - 9, y - 5});
}

static void no_action_and_no_size_breaks_a_view(void **state)
{
    enum { USUAL_ROUNDS = 150, ACTIONS = 40 };
    const char *asked = getenv("PEBBLR_ROUNDS");
    for (long round = asked ? strtol(asked, NULL, 10) : USUAL_ROUNDS; round > 0; round--) {
        Random random = {(uint64_t)round};
        Arena *arena = arena_child(*state);
        const char *text = example_at(random_below(&random, example_count())).text;
        Method method = (Method)random_below(&random, METHOD_COUNT);
        App *app = open_app(arena, round % 20 ? text : long_names, method, round % 5 == 0);
        app_run(app, text_format(arena, "view %ld", 1 + round % 7));
        Rect size = {0, 0, 80, 24};
        for (int i = 0; i < ACTIONS; i++) {
            act_at_random(app, &random, &size);
            app_picture(app, size.width, size.height);
            app_tick(app);
        }
        assert_false(app_finished(app));
        assert_true(shows_anything(app, 80, 24));
        app_destroy(app);
        arena_destroy(arena);
    }
}

int main(void)
{
    /* Nothing is stored without a home, and terminfo leaks on a richer terminal's entry. */
    unsetenv("HOME");
    unsetenv("XDG_STATE_HOME");
    setenv("TERM", "dumb", 1);
    const struct CMUnitTest tests[] = {
        ARENA_TEST(every_step_of_building_and_filling_takes_every_key),
        ARENA_TEST(no_action_and_no_size_breaks_a_view),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
