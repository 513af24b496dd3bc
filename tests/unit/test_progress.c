/* The learner's progress, and its file. */
#include "../support/fixtures.h"

#include "pebblr/base/file.h"
#include "pebblr/teach/practice/progress.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

/* As version 1 writes it. Every later version must go on reading this. */
static const char format_1[] = "pebblr progress 1\n"
                               "first 3 2 +-+\n"
                               "goto 12 9 ++-+--\n"
                               "build 1 1 +\n";

static const char *file_with(Arena *arena, const char *contents)
{
    char *path =
        text_format(arena, "%s/progress-XXXXXX", getenv("TMPDIR") ? getenv("TMPDIR") : "/tmp");
    int descriptor = mkstemp(path);
    assert_true(descriptor >= 0);
    close(descriptor);
    assert_int_equal(file_write(arena, path, (Bytes){contents, strlen(contents)}), 0);
    return path;
}

/* Removes the file too. */
static const char *take_contents(Arena *arena, const char *path)
{
    Bytes bytes;
    assert_int_equal(file_read(arena, path, 4096, &bytes), 0);
    assert_int_equal(remove(path), 0);
    return bytes.bytes;
}

static void format_1_is_read_and_added_to(void **state)
{
    const char *path = file_with(*state, format_1);
    Progress progress = {0};
    assert_null(progress_save_answer(*state, path, &progress, TOPIC_GOTO, true));
    assert_int_equal(progress.topics[TOPIC_FIRST].right, 2);
    assert_string_equal(take_contents(*state, path),
                        "pebblr progress 1\nfirst 3 2 +-+\ngoto 13 10 +-+--+\nbuild 1 1 +\n");
}

static void a_newer_or_damaged_file_is_reported_and_left_alone(void **state)
{
    const char *files[][2] = {
        {"pebblr progress 2\nfirst: anything\n", "newer"},
        {"", "damaged"},
        {"pebblr progress 1\nfirst 3 4 +++\n", "line 2"},
        {"pebblr progress 1\nfirst 1 1 +\ngoto 12 9 ++-", "line 3"},
        {"pebblr progress 1\njuggling 1 1 +\n", "line 2"},
    };
    for (size_t i = 0; i < COUNT_OF(files); i++) {
        const char *path = file_with(*state, files[i][0]);
        Progress progress = {0};
        const char *problem = progress_save_answer(*state, path, &progress, TOPIC_ROW, false);
        assert_true(problem && strstr(problem, files[i][1]));
        assert_int_equal(progress.topics[TOPIC_ROW].asked, 1);
        assert_int_equal(progress.topics[TOPIC_FIRST].asked, 0);
        assert_string_equal(take_contents(*state, path), files[i][0]);
    }
}

static void setting_progress_aside_keeps_the_old_file(void **state)
{
    const char *path = file_with(*state, "rubbish");
    assert_null(progress_set_aside(*state, path));
    assert_null(progress_save_answer(*state, path, &(Progress){0}, TOPIC_MOVE, false));
    assert_string_equal(take_contents(*state, path), "pebblr progress 1\nmove 1 0 -\n");
    assert_string_equal(take_contents(*state, text_format(*state, "%s.old", path)), "rubbish");
}

static void weak_topics_come_back_more_often_and_mastered_ones_still_come(void **state)
{
    (void)state;
    Progress progress = {0};
    for (int i = 0; i < 10; i++) {
        progress_record(&progress, TOPIC_FIRST, i >= 4);
        progress_record(&progress, TOPIC_GOTO, i < 4);
    }
    bool open[TOPIC_COUNT] = {[TOPIC_FIRST] = true, [TOPIC_GOTO] = true, [TOPIC_MOVE] = true};
    size_t picked[TOPIC_COUNT] = {0};
    Random random = {1};
    for (int i = 0; i < 1000; i++)
        picked[progress_pick(&progress, open, &random)]++;
    assert_true(picked[TOPIC_GOTO] > 2 * picked[TOPIC_MOVE]);
    assert_true(picked[TOPIC_MOVE] > 2 * picked[TOPIC_FIRST]);
    assert_true(picked[TOPIC_FIRST] > 0);
    assert_int_equal(picked[TOPIC_FIRST] + picked[TOPIC_GOTO] + picked[TOPIC_MOVE], 1000);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        ARENA_TEST(format_1_is_read_and_added_to),
        ARENA_TEST(a_newer_or_damaged_file_is_reported_and_left_alone),
        ARENA_TEST(setting_progress_aside_keeps_the_old_file),
        ARENA_TEST(weak_topics_come_back_more_often_and_mastered_ones_still_come),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
