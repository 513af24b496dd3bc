/* The visualizer, driven without a terminal: the common keys at every kind of step, and seeded
 * random actions. PEBBLR_ROUNDS asks for more of those. */
#include "../support/fixtures.h"

#include "pebblr/draw/pane.h"
#include "pebblr/teach/course/examples.h"
#include "tui/shell/driver.h"
#include "tui/view.h"

#include <stdlib.h>
#include <string.h>

static const char short_names[] = "S -> A b | ε\nA -> A a | S c\n";
static const char long_names[] =
    "%symbols words\n"
    "文の並び -> 文の並び a_statement_with_a_rather_long_name | ε\n"
    "a_statement_with_a_rather_long_name -> 識別子 becomes_the_value_of x\xcc\x84\n";
static const char statements[] =
    "%symbols words\n%token OPENING_BRACKET \"(\" CLOSING_BRACKET \")\"\n"
    "%input id = ( id + id + id ) ; id = id ;\n"
    "sequence_of_statements -> sequence_of_statements assignment_statement | ε\n"
    "assignment_statement -> id = arithmetic_expression ; | error ;\n"
    "arithmetic_expression -> arithmetic_expression + arithmetic_expression | id\n"
    "  | OPENING_BRACKET arithmetic_expression CLOSING_BRACKET\n";
static const Rect usable_sizes[] = {{0, 0, 80, 24}, {0, 0, 60, 16}, {0, 0, 23, 9}};

static App *open_app(Arena *arena, const char *text, Method method, bool ascii)
{
    Source *source = NEW(arena, Source);
    *source = (Source){.kind = SOURCE_EXAMPLE, .name = "test", .text = text};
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

/* The title of a pane, which stands in the pane's top line, does not count. */
static bool has_text(Canvas screen, int y)
{
    bool is_title = canvas_cell(screen, 0, y)->lines & LINE_EAST;
    for (int x = 0; x < screen.width && !is_title; x++) {
        const Cell *cell = canvas_cell(screen, x, y);
        if (!cell->lines && cell->text[strspn(cell->text, " ")])
            return true;
    }
    return false;
}

/* Whether there are keys in the last row, and text in the body. The shell draws all else whatever a
 * view does. */
static bool shows_anything(App *app, int width, int height)
{
    Canvas screen = app_picture(app, width, height);
    Canvas body = app_frame(app)->body;
    bool has_body = false;
    for (int y = 0; y < body.height; y++)
        has_body |= has_text(body, y);
    return has_body && has_text(screen, height - 1);
}

static void draw_an_empty_pane(App *app, void *state, Frame *frame)
{
    (void)app;
    (void)state;
    pane_open(frame->body, (Rect){0, 0, frame->body.width, frame->body.height}, "Title");
    frame->status = "step 1 of 2";
    frame->sentence = "All but the body is there.";
    frame_hint(frame, "next", "step");
}

static void a_view_with_a_blank_body_does_not_pass_these_tests(void **state)
{
    static const View blank_view = {.tab = NO_TAB, .draw = draw_an_empty_pane};
    App *app = open_app(*state, short_names, METHOD_LALR1, false);
    for (size_t i = 0; i < COUNT_OF(usable_sizes); i++)
        assert_true(shows_anything(app, usable_sizes[i].width, usable_sizes[i].height));
    app_show(app, &blank_view);
    for (size_t i = 0; i < COUNT_OF(usable_sizes); i++)
        assert_false(shows_anything(app, usable_sizes[i].width, usable_sizes[i].height));
    app_destroy(app);
}

static void try_everything_here(App *app, size_t step)
{
    static const char *const commands[] = {"enter", "zoom", "down", "page-down", "up"};
    for (size_t i = 0; i < COUNT_OF(commands); i++) {
        Rect size = usable_sizes[step / 4 % COUNT_OF(usable_sizes)];
        assert_true(app_run(app, commands[i]));
        assert_true(shows_anything(app, size.width, size.height));
        assert_true(app_run(app, "close"));
    }
}

static void every_step_of_building_and_filling_takes_every_key(void **state)
{
    enum { STEPS = 12 };
    static const Method methods[] = {METHOD_PEBBLE, METHOD_LR0,   METHOD_SLR2, METHOD_LALR1,
                                     METHOD_IELR1,  METHOD_LALR2, METHOD_LR1,  METHOD_LR3};
    for (size_t m = 0; m < COUNT_OF(methods); m++) {
        App *app = open_app(*state, m % 2 ? long_names : short_names, methods[m], m % 3 == 0);
        /* Else the body would hold only the reason why there is none. */
        assert_non_null(app_automaton(app));
        for (int view = 2; view <= 4; view++) {
            for (size_t step = 0; step < STEPS; step++) {
                assert_true(app_run(app, text_format(*state, "view %d; step %zu", view, step)));
                try_everything_here(app, step);
            }
        }
        app_destroy(app);
    }
}

static void a_lessons_commands_reach_nothing_outside_pebblr(void **state)
{
    static const char *const commands[] = {
        "write out.txt", "write! out.txt", "export out.txt", "export! out.txt",
        "editor",        "suspend",        "max-states 9",   "quit"};
    App *app = open_app(*state, short_names, METHOD_LALR1, false);
    for (size_t i = 0; i < COUNT_OF(commands); i++) {
        assert_false(app_run_guarded(app, commands[i]));
        Canvas screen = app_picture(app, 80, 24);
        assert_non_null(
            strstr(styled_plain(*state, canvas_row(screen, 21), false), "A lesson may not"));
    }
    assert_false(app_finished(app));
    app_destroy(app);
}

static void the_oldest_changes_give_way_to_the_last_two_hundred(void **state)
{
    enum { CHANGES = 230, UNDONE = 200 };
    App *app = open_app(*state, short_names, METHOD_LALR1, false);
    for (int i = 1; i <= CHANGES; i++)
        assert_true(app_change_grammar(app, text_format(*state, "S -> a // %d", i), "count"));
    assert_false(app_change_grammar(app, "S -> 'a", "make a mistake"));
    for (int i = CHANGES - 1; i >= CHANGES - UNDONE; i--) {
        assert_true(app_run(app, "undo"));
        assert_string_equal(app_grammar_text(app), text_format(*state, "S -> a // %d", i));
    }
    while (app_run(app, "undo"))
        assert_string_not_equal(app_grammar_text(app), short_names);
    app_destroy(app);
}

#define PICK(random, array) (array)[random_below(random, COUNT_OF(array))]

static const char *const random_commands[] = {"compare pebble lr0",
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
                                              "merge",
                                              "beats",
                                              "aliases",
                                              "view 5; pane tree"};

/* A command that is always refused, as after a change of its name, would test nothing below. */
static void each_of_the_random_commands_does_something(void **state)
{
    const char *text = "E -> E + E | ( E ) | id | a E | b | error\n";
    for (size_t i = 0; i < COUNT_OF(random_commands); i++) {
        App *app = open_app(*state, text, METHOD_LALR1, false);
        if (!app_run(app, random_commands[i]))
            fail_msg("'%s' is refused", random_commands[i]);
        assert_true(shows_anything(app, 80, 24));
        app_destroy(app);
    }
}

/* Never the keys that could write a file, start a program or quit. */
static void act_at_random(App *app, Random *random, Rect *size)
{
    static const char *const steps[] = {"Space", "Space", "Right", "Down", "Enter", "]", "Esc"};
    static const char *const keys[] = {"Left", "Up",  "Tab", "Home", "End", "PgDn", "Backspace",
                                       "C-d",  "C-u", "C-r", "C-_",  "F5",  "Esc",  "Delete"};
    static const char letters[] = "12234556670<>[zzpcsdrftmMiueo/nN?abhvxHJKLX+wwwRABF";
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
        app_run(app, PICK(random, random_commands));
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
        App *app = open_app(arena,
                            round % 4   ? text
                            : round % 8 ? long_names
                                        : statements,
                            method, round % 5 == 0);
        /* Not every method has every view. */
        app_run(app, text_format(arena, "view %ld", 1 + round % 7));
        Rect size = {0, 0, 80, 24};
        for (int i = 0; i < ACTIONS; i++) {
            act_at_random(app, &random, &size);
            bool is_large = size.width >= 60 && size.height >= 16;
            if (!shows_anything(app, size.width, size.height) && is_large)
                fail_msg("a blank screen after action %d of round %ld", i, round);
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
        ARENA_TEST(a_view_with_a_blank_body_does_not_pass_these_tests),
        ARENA_TEST(a_lessons_commands_reach_nothing_outside_pebblr),
        ARENA_TEST(the_oldest_changes_give_way_to_the_last_two_hundred),
        ARENA_TEST(each_of_the_random_commands_does_something),
        ARENA_TEST(every_step_of_building_and_filling_takes_every_key),
        ARENA_TEST(no_action_and_no_size_breaks_a_view),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
