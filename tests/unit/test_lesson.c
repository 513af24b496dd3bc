/* The reader of lesson files. */
#include "../support/fixtures.h"

#include "pebblr/base/styled.h"
#include "pebblr/teach/course/lesson.h"

#include <string.h>

#define START "%lesson 1\n== Page\n:open anbn\n"

static const Lesson *read_well(Arena *arena, const char *text)
{
    const Lesson *lesson = lesson_read(arena, text, &(Diagnostics){.arena = arena});
    assert_non_null(lesson);
    return lesson;
}

static void a_page_has_commands_prose_and_a_question(void **state)
{
    const Lesson *lesson =
        read_well(*state, "# a comment\n%lesson 1\n%title Sums\n%about One\n%about two\n"
                          "== First\n:rules E -> E + E; E -> a\n:view   table\n"
                          "Press [[]]] for `E + E`,\n**now**.\n\n- a ` dash\n"
                          "? Which\n one?\n- this\n  No.\n  Really.\n+ that\n"
                          "== Second\n:next\nMore.\n");
    assert_string_equal(lesson->about, "One two");
    assert_int_equal(lesson->pages.count, 2);
    const LessonPage *page = &lesson->pages.items[0];
    assert_string_equal(page->commands.items[0].argument, "E -> E + E; E -> a");
    assert_string_equal(page->commands.items[1].argument, "table");
    assert_string_equal(styled_plain(*state, page->prose, false),
                        "Press ] for E + E, now.\n- a ` dash");
    assert_string_equal(page->question, "Which one?");
    assert_string_equal(page->answers.items[0].reply, "No. Really.");
    assert_true(!page->answers.items[0].right && page->answers.items[1].right);
    assert_int_equal(lesson_scene_start(lesson, 1), 0);
}

static void a_typed_answer_is_found_whatever_its_spaces_and_case(void **state)
{
    const LessonPage *page = read_well(*state, START "? Which?\n= a S b\n! a b\n")->pages.items;
    assert_true(lesson_typed_answer(page, " ASB")->right);
    assert_false(lesson_typed_answer(page, "ab")->right);
    assert_null(lesson_typed_answer(page, "a S"));
}

static void control_characters_in_a_lesson_are_spelled_out(void **state)
{
    const Lesson *lesson = read_well(*state, START "\x1b[2J\n");
    assert_null(strchr(lesson->pages.items[0].prose, '\x1b'));
}

static void each_mistake_is_reported_at_its_line(void **state)
{
    static const struct {
        const char *text;
        int line;
        const char *words;
    } mistakes[] = {
        {"S -> a", 1, "not a lesson"},
        {"\n%lesson 2\n", 2, "newer pebblr"},
        {"%lesson 1\n", 0, "no page"},
        {"%lesson 1\nHello.\n", 2, "before the first page"},
        {"%lesson 1\n== Page\nText.\n", 2, "opens no grammar"},
        {START, 2, "no text"},
        {START ":write x\nText.\n", 4, "cannot use the command"},
        {START ":open -\nText.\n", 4, "opens nothing"},
        {START "? Which?\n- a\n- b\n", 2, "no right answer"},
        {START "? Which?\n+ a\n= b\n", 6, "mixed"},
        {START "? Which?\n+ a\n? And?\n", 6, "has a question already"},
        {START "? Which?\n+ a\n- b\n- c\n- d\n- e\n", 2, "too many choices"},
    };
    for (size_t i = 0; i < COUNT_OF(mistakes); i++) {
        Diagnostics diagnostics = {.arena = *state};
        assert_null(lesson_read(*state, mistakes[i].text, &diagnostics));
        const Diagnostic *error = diagnostics_first_error(&diagnostics);
        assert_int_equal(error->place.line, mistakes[i].line);
        assert_true(strstr(error->message, mistakes[i].words) && error->hint);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        ARENA_TEST(a_page_has_commands_prose_and_a_question),
        ARENA_TEST(a_typed_answer_is_found_whatever_its_spaces_and_case),
        ARENA_TEST(control_characters_in_a_lesson_are_spelled_out),
        ARENA_TEST(each_mistake_is_reported_at_its_line),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
