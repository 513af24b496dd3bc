/* The Parse view while a move is shown. A frame is drawn at a given progress, so no clock runs. */
#include "../support/fixtures.h"

#include "tui/shell/driver.h"
#include "tui/shell/shell.h"

#include <stdlib.h>
#include <string.h>

enum { FRAMES = 24, BODY_WIDTH = 80, BODY_HEIGHT = 18 };

static const char expr[] = "E -> E + T | T\nT -> T * F | F\nF -> ( E ) | id";
static const char words[] =
    "%symbols words\n"
    "additive_level_expression -> additive_level_expression + multiplicative_expression\n"
    "  | multiplicative_expression\n"
    "multiplicative_expression -> multiplicative_expression * id | id";

typedef struct {
    Arena *arena;
    App *app;
} Session;

typedef struct {
    const char *status, *sentence, *body;
    size_t sentence_rows;
} ShownFrame;

static Session begin(Arena *arena, const char *grammar, const char *method, const char *commands)
{
    Source *source = NEW(arena, Source);
    *source = (Source){.kind = SOURCE_RULES, .name = "rules", .text = grammar};
    Launch launch = {.source = source,
                     .method = method_named(method),
                     .configured_method = NO_METHOD,
                     .max_states = 1000};
    Session session = {.arena = arena, .app = app_create(arena, &launch)};
    assert_non_null(session.app);
    app_start(session.app, NULL);
    assert_true(app_command(session.app, "input", "id + id * id"));
    assert_true(app_run(session.app, "view 5"));
    assert_true(app_run(session.app, commands));
    return session;
}

static ShownFrame frame_at(Session session, double progress)
{
    Arena *arena = session.arena;
    Frame frame = {.body = canvas_create(arena, BODY_WIDTH, BODY_HEIGHT, false),
                   .printer = app_printer(session.app),
                   .progress = progress};
    OpenView *shown = shell_base(session.app);
    assert_true(shell_ready(session.app, shown));
    shown->view->draw(session.app, shown->state, &frame);
    Text body = {.arena = arena};
    for (int y = 0; y < BODY_HEIGHT; y++)
        text_add_separated(&body, "\n", styled_plain(arena, canvas_row(frame.body, y), false));
    size_t rows = styled_wrap(arena, frame.sentence, BODY_WIDTH - 2, false).count;
    return (ShownFrame){.status = styled_plain(arena, frame.status, false),
                        .sentence = styled_plain(arena, frame.sentence, false),
                        .body = text_string(&body),
                        .sentence_rows = MAX(rows, (size_t)2)};
}

static void assert_holds(const char *text, const char *part)
{
    if (!strstr(text, part))
        fail_msg("'%s' is not in:\n%s", part, text);
}

/* Runs each command, and compares the status after it. */
static void assert_walk(Session session, const char *command, const char *const *statuses)
{
    for (; *statuses; statuses++) {
        assert_true(app_run(session.app, command));
        assert_string_equal(frame_at(session, 1).status, *statuses);
    }
}

/* The states are those of figure 4.37 in the Dragon book. */
static void every_frame_of_a_reduction_speaks_of_that_reduction(void **state)
{
    Session session = begin(*state, expr, "slr1", "step 11; next");
    for (int i = 0; i < FRAMES; i++) {
        ShownFrame frame = frame_at(session, (double)i / FRAMES);
        assert_string_equal(frame.status, "step 11 of 13");
        assert_holds(frame.sentence, "Reduce by T → T * F. Pop the handle: 3 symbols");
        assert_int_equal(strstr(frame.sentence, "uncovers state 6") != NULL, i >= FRAMES / 3);
        assert_int_equal(strstr(frame.sentence, "goto on T is 9") != NULL, i >= 2 * FRAMES / 3);
        assert_holds(frame.body, "[r3]");
        assert_true(strstr(frame.body, "T → T * F") < strchr(frame.body, '\n'));
    }
    assert_string_equal(frame_at(session, 1).status, "step 12 of 13");
    assert_holds(frame_at(session, 1).body, "[r1]");
    app_destroy(session.app);
}

static void a_move_keeps_its_status_and_the_height_of_its_sentence_under_every_method(void **state)
{
    static const char *const cases[][2] = {{expr, "pebble"},
                                           {expr, "lr0"},
                                           {expr, "lalr2"},
                                           {expr, "precedence"},
                                           {words, "pebble"},
                                           {words, "lalr1"},
                                           {words, "precedence"},
                                           {"E -> id R\nR -> + id R | * id R | ε", "ll1"},
                                           {"E -> id R\nR -> + id R | * id R | ε", "lalr1"}};
    for (size_t c = 0; c < COUNT_OF(cases); c++) {
        Session session = begin(*state, cases[c][0], cases[c][1], "step 0");
        size_t moves = 0;
        for (ShownFrame rest = frame_at(session, 1); shell_move(session.app, MOTION_NEXT);
             rest = frame_at(session, 1), moves++) {
            for (int i = 0; i < FRAMES; i += 4) {
                ShownFrame frame = frame_at(session, (double)i / FRAMES);
                assert_string_equal(frame.status, rest.status);
                assert_int_equal(frame.sentence_rows, rest.sentence_rows);
                if (!strstr(frame.sentence, "Reduce by"))
                    assert_true(text_starts_with(rest.sentence, frame.sentence));
            }
        }
        assert_true(moves >= 5);
        app_destroy(session.app);
    }
}

static void a_key_during_a_move_acts_from_the_step_after_it(void **state)
{
    Session session = begin(*state, expr, "slr1", "step 11; next");
    assert_string_equal(frame_at(session, 0.1).status, "step 11 of 13");
    assert_walk(session, "next", (const char *[]){"step 13 of 13", NULL});
    assert_true(app_run(session.app, "step 0"));
    assert_string_equal(frame_at(session, 0.1).status, "step 0 of 13");
    app_destroy(session.app);
}

static void beats_are_steps_in_both_directions_and_steps_keep_their_numbers(void **state)
{
    Session session = begin(*state, expr, "slr1", "beats on; step 9");
    assert_walk(session, "next",
                (const char *[]){"handle · step 10 of 13", "pop · step 10 of 13",
                                 "uncover · step 10 of 13", "goto · step 10 of 13",
                                 "handle · step 11 of 13", NULL});
    assert_walk(session, "back",
                (const char *[]){"goto · step 10 of 13", "uncover · step 10 of 13",
                                 "pop · step 10 of 13", "handle · step 10 of 13", "step 9 of 13",
                                 NULL});
    assert_walk(session, "step 11; next; back-mark",
                (const char *[]){"handle · step 11 of 13", NULL});
    assert_walk(session, "next; next-mark", (const char *[]){"handle · step 12 of 13", NULL});
    assert_walk(session, "next; beats off; next", (const char *[]){"step 13 of 13", NULL});
    app_destroy(session.app);
}

static void nothing_is_popped_for_an_empty_rule_and_precedence_uncovers_no_state(void **state)
{
    Session session =
        begin(*state, "E -> id R\nR -> + id R | * id R | ε", "lalr1", "beats; step 5");
    assert_walk(session, "next",
                (const char *[]){"uncover · step 5 of 9", "goto · step 5 of 9",
                                 "handle · step 6 of 9", NULL});
    app_destroy(session.app);
    session = begin(*state, expr, "precedence", "beats; step 1");
    assert_walk(
        session, "next",
        (const char *[]){"pop · step 1 of 10", "push · step 1 of 10", "step 2 of 10", NULL});
    app_destroy(session.app);
}

static void a_move_that_is_held_back_or_chosen_goes_through_its_beats_once_it_is_known(void **state)
{
    Session session = begin(*state, expr, "slr1", "beats; hold; step 11");
    assert_walk(session, "next",
                (const char *[]){"handle · step 11 of 13", "pop · step 11 of 13",
                                 "uncover · step 11 of 13", "goto · step 11 of 13", "step 12 of 13",
                                 NULL});
    assert_walk(session, "back",
                (const char *[]){"goto · step 11 of 13", "uncover · step 11 of 13",
                                 "pop · step 11 of 13", "handle · step 11 of 13", "step 11 of 13",
                                 NULL});
    assert_walk(session, "hold off; choose; take r4",
                (const char *[]){"pop · you choose · step 11", NULL});
    assert_true(app_run(session.app, "next 2"));
    assert_holds(frame_at(session, 1).sentence, "It has no goto on T");
    assert_walk(session, "step 11; take r3 r1",
                (const char *[]){"pop · you choose · step 12", NULL});
    app_destroy(session.app);
}

int main(void)
{
    /* Nothing is stored without a home, and terminfo leaks on a richer terminal's entry. */
    unsetenv("HOME");
    unsetenv("XDG_STATE_HOME");
    setenv("TERM", "dumb", 1);
    const struct CMUnitTest tests[] = {
        ARENA_TEST(every_frame_of_a_reduction_speaks_of_that_reduction),
        ARENA_TEST(a_move_keeps_its_status_and_the_height_of_its_sentence_under_every_method),
        ARENA_TEST(a_key_during_a_move_acts_from_the_step_after_it),
        ARENA_TEST(beats_are_steps_in_both_directions_and_steps_keep_their_numbers),
        ARENA_TEST(nothing_is_popped_for_an_empty_rule_and_precedence_uncovers_no_state),
        ARENA_TEST(a_move_that_is_held_back_or_chosen_goes_through_its_beats_once_it_is_known),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
