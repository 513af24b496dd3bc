#include "../support/fixtures.h"

#include "pebblr/base/file.h"
#include "pebblr/base/relation.h"
#include "pebblr/base/styled.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

static void ask_too_much(void *arena)
{
    arena_alloc(arena_child(arena), SIZE_MAX / 2, 4);
}

static void lack_of_memory_unwinds_to_the_caller(void **state)
{
    assert_false(arena_try(*state, ask_too_much, *state));
    assert_string_equal(text_copy(*state, "still usable"), "still usable");
}

enum { UNIVERSE = 700 };

static BitSet random_set(Arena *arena, Random *random, bool *members)
{
    BitSet set = {0};
    size_t low = random_below(random, UNIVERSE);
    for (size_t count = random_below(random, 12); count > 0; count--) {
        size_t member = low + random_below(random, UNIVERSE - low);
        assert_int_equal(bitset_insert(arena, &set, (int32_t)member), !members[member]);
        members[member] = true;
    }
    return set;
}

static void bit_sets_agree_with_arrays_of_flags(void **state)
{
    Random random = {1};
    for (int round = 0; round < 300; round++) {
        bool in_a[UNIVERSE] = {0}, in_b[UNIVERSE] = {0};
        BitSet a = random_set(*state, &random, in_a), b = random_set(*state, &random, in_b);
        BitSet either = bitset_copy(*state, &a), both = bitset_copy(*state, &a);
        BitSet only_a = bitset_copy(*state, &a);
        assert_int_equal(bitset_unite(*state, &either, &b), !bitset_includes(&a, &b));
        bitset_intersect(&both, &b);
        bitset_subtract(&only_a, &b);
        int32_t next = -1;
        for (int32_t x = UNIVERSE - 1; x >= 0; x--) {
            assert_int_equal(bitset_has(&either, x), in_a[x] || in_b[x]);
            assert_int_equal(bitset_has(&both, x), in_a[x] && in_b[x]);
            assert_int_equal(bitset_has(&only_a, x), in_a[x] && !in_b[x]);
            next = in_a[x] ? x : next;
            assert_int_equal(bitset_next(&a, x), next);
        }
        assert_int_equal(bitset_meets(&a, &b), bitset_count(&both) > 0);
    }
}

static void keys_are_numbered_in_the_order_first_seen(void **state)
{
    Interner table = {0};
    for (int pass = 0; pass < 2; pass++) {
        for (int32_t i = 0; i < 5000; i++) {
            const char *key = text_format(*state, "key %d", i);
            bool added;
            assert_int_equal(intern_add(*state, &table, key, strlen(key), &added), i);
            assert_int_equal(added, pass == 0);
        }
    }
    assert_int_equal(intern_find(&table, "key", 3), -1);
}

static void propagation_gives_each_element_all_that_it_reaches(void **state)
{
    enum { SIZE = 9 };
    Random random = {2};
    for (int round = 0; round < 300; round++) {
        Relation relation = {0};
        BitSet sets[SIZE] = {0};
        bool reaches[SIZE][SIZE] = {0};
        for (int32_t x = 0; x < SIZE; x++)
            reaches[x][x] = bitset_insert(*state, &sets[x], x);
        for (size_t count = random_below(&random, 16); count > 0; count--) {
            Pair pair = {(int32_t)random_below(&random, SIZE),
                         (int32_t)random_below(&random, SIZE)};
            VEC_PUSH(*state, &relation, pair);
            reaches[pair.from][pair.to] = true;
        }
        relation_propagate(*state, &relation, sets, SIZE);
        for (int via = 0; via < SIZE; via++) /* Warshall */
            for (int i = 0; i < SIZE * SIZE; i++)
                reaches[i / SIZE][i % SIZE] |= reaches[i / SIZE][via] && reaches[via][i % SIZE];
        for (int i = 0; i < SIZE * SIZE; i++)
            assert_int_equal(bitset_has(&sets[i / SIZE], i % SIZE), reaches[i / SIZE][i % SIZE]);
    }
}

static void control_characters_become_escapes(void **state)
{
    assert_string_equal(text_visible(*state, "a\033[2J\n\xc2\x9b\xff é"),
                        "a\\x1b[2J\\n\\u009b\\xff é");
    Text override = {.arena = *state};
    text_add_code(&override, 0x202e);
    assert_string_equal(text_visible(*state, text_string(&override)), "\\u202e");
}

static void the_nearest_word_is_offered_only_when_it_is_near(void **state)
{
    (void)state;
    static const char *const words[] = {"parse", "table", "states"};
    assert_string_equal(text_nearest("prase", words, 3), "parse");
    assert_string_equal(text_nearest("Tabel", words, 3), "table");
    assert_null(text_nearest("grammar", words, 3));
}

static void width_counts_columns_and_not_bytes_or_spans(void **state)
{
    assert_int_equal(styled_width(styled(*state, ROLE_BAD, "式e\xcc\x81→"), false), 4);
    assert_int_equal(styled_width("S → ε", true), strlen("S -> eps"));
}

static void wrapping_keeps_tied_words_together_and_spans_open(void **state)
{
    const char *text = styled(*state, ROLE_BAD, "by S" TIE "→" TIE "a now");
    Strings lines = styled_wrap(*state, text, 7, false);
    assert_int_equal(lines.count, 3);
    assert_string_equal(styled_plain(*state, lines.items[1], false), "S → a");
    assert_int_equal(styled_column_of(lines.items[2], ROLE_BAD, false), 0);
}

static void a_hanging_indent_counts_towards_the_width(void **state)
{
    Strings lines = styled_wrap_hanging(*state, "ab cd ef gh", 5, 2, false);
    assert_int_equal(lines.count, 3);
    assert_string_equal(styled_plain(*state, lines.items[0], false), "ab cd");
    assert_string_equal(styled_plain(*state, lines.items[2], false), "  gh");
}

static void a_window_marks_each_end_that_it_cuts(void **state)
{
    assert_string_equal(styled_plain(*state, styled_window(*state, "abcdefgh", 2, 4, false), false),
                        "…de…");
    assert_string_equal(styled_plain(*state, styled_window(*state, "式式式", 0, 4, false), false),
                        "式 …");
    assert_string_equal(styled_window(*state, "abc", 0, 3, false), "abc");
}

static void the_caret_stands_under_the_column_after_wide_characters(void **state)
{
    Diagnostics diagnostics = {.arena = *state, .file = "g", .source = "one\n式 -> ?\n"};
    diagnose(&diagnostics, SEVERITY_ERROR, (Place){2, 6}, "what");
    diagnose_hint(&diagnostics, "this");
    const char *text = diagnostic_describe(*state, &diagnostics, &diagnostics.list.items[0]);
    assert_string_equal(styled_plain(*state, text, false),
                        "g:2:6: error: what\n    式 -> ?\n          ^\n  hint: this");
}

static void writing_through_a_link_keeps_the_link_and_the_permissions(void **state)
{
    char folder[] = "/tmp/pebblr-test-XXXXXX";
    assert_non_null(mkdtemp(folder));
    const char *file = text_format(*state, "%s/file", folder);
    const char *link = text_format(*state, "%s/link", folder);
    assert_int_equal(file_write(*state, file, (Bytes){"old", 3}), 0);
    assert_int_equal(chmod(file, 0640) | symlink(file, link), 0);

    assert_int_equal(file_write(*state, link, (Bytes){"newer", 5}), 0);
    Bytes read = {0};
    struct stat status;
    assert_int_equal(file_read(*state, file, 5, &read) | stat(file, &status), 0);
    assert_string_equal(read.bytes, "newer");
    assert_int_equal(status.st_mode & 0777, 0640);
    assert_int_equal(file_read(*state, file, 4, &read), EFBIG);
    assert_int_equal(file_write(*state, folder, read), EISDIR);
    assert_int_equal(unlink(link) | unlink(file), 0);
    assert_int_equal(rmdir(folder), 0); /* so no temporary file is left */
}

static void a_moved_arena_lives_as_long_as_its_new_parent(void **state)
{
    Arena *brief = arena_child(*state);
    Arena *lasting = arena_child(*state);
    Arena *children[] = {arena_child(brief), arena_child(brief), arena_child(brief)};
    const char *text = text_copy(children[1], "kept");
    size_t bytes = arena_bytes(children[1]);
    text_copy(children[0], "dropped");
    arena_move(children[1], lasting);
    assert_int_equal(arena_bytes(lasting), bytes);
    assert_int_equal(arena_bytes(brief), arena_bytes(children[0]));
    arena_destroy(brief);
    assert_string_equal(text, "kept");
    arena_destroy(lasting);
    assert_int_equal(arena_bytes(*state), 0);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        ARENA_TEST(a_moved_arena_lives_as_long_as_its_new_parent),
        ARENA_TEST(lack_of_memory_unwinds_to_the_caller),
        ARENA_TEST(bit_sets_agree_with_arrays_of_flags),
        ARENA_TEST(keys_are_numbered_in_the_order_first_seen),
        ARENA_TEST(propagation_gives_each_element_all_that_it_reaches),
        ARENA_TEST(control_characters_become_escapes),
        ARENA_TEST(the_nearest_word_is_offered_only_when_it_is_near),
        ARENA_TEST(width_counts_columns_and_not_bytes_or_spans),
        ARENA_TEST(wrapping_keeps_tied_words_together_and_spans_open),
        ARENA_TEST(a_hanging_indent_counts_towards_the_width),
        ARENA_TEST(a_window_marks_each_end_that_it_cuts),
        ARENA_TEST(the_caret_stands_under_the_column_after_wide_characters),
        ARENA_TEST(writing_through_a_link_keeps_the_link_and_the_permissions),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
