/* What writing a file keeps of the file that was there. */
#include "../support/fixtures.h"

#include "pebblr/base/file.h"

#include <errno.h>
#include <ftw.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

enum { USER = 54321, OTHER_USER = 54322, FOLDERS_OPEN = 4, LARGE_BYTES = 9 << 20 };

static int enter_new_folder(void **state)
{
    char folder[] = "/tmp/pebblr-test-XXXXXX";
    return !mkdtemp(folder) || chmod(folder, 0777) || chdir(folder) || fixture_setup(state);
}

static int remove_entry(const char *path, const struct stat *status, int kind, struct FTW *walk)
{
    (void)status;
    (void)kind;
    (void)walk;
    return remove(path);
}

static int remove_folder(void **state)
{
    char folder[BUFSIZ];
    return !getcwd(folder, sizeof folder) || chmod(".", 0700) || chdir("/") ||
           nftw(folder, remove_entry, FOLDERS_OPEN, FTW_DEPTH | FTW_PHYS) ||
           fixture_teardown(state);
}

static int put(Arena *arena, const char *path, const char *text)
{
    return file_write(arena, path, (Bytes){text, strlen(text)});
}

/* In a child process that is not root, to whom everything is allowed. */
static int put_as_user(Arena *arena, const char *path, const char *text, rlim_t most_bytes)
{
    pid_t child = fork();
    if (child == 0) {
        signal(SIGXFSZ, SIG_IGN);
        if (setrlimit(RLIMIT_FSIZE, &(struct rlimit){most_bytes, most_bytes}) != 0 ||
            (geteuid() == 0 && (setgid(USER) != 0 || setuid(USER) != 0)))
            _exit(UINT8_MAX);
        _exit(put(arena, path, text));
    }
    int status = 0;
    assert_int_equal(waitpid(child, &status, 0), child);
    assert_true(WIFEXITED(status));
    return WEXITSTATUS(status);
}

static const char *text_of(Arena *arena, const char *path)
{
    Bytes bytes = {0};
    assert_int_equal(file_read(arena, path, BUFSIZ, &bytes), 0);
    return bytes.bytes;
}

static struct stat status_of(const char *path)
{
    struct stat status;
    assert_int_equal(lstat(path, &status), 0);
    return status;
}

static void a_hard_link_shows_the_new_text(void **state)
{
    assert_int_equal(put(*state, "one", "the old text"), 0);
    assert_int_equal(link("one", "two"), 0);
    assert_int_equal(put(*state, "one", "new"), 0);
    assert_string_equal(text_of(*state, "two"), "new");
}

static void dangling_symbolic_links_are_followed(void **state)
{
    assert_int_equal(mkdir("in", 0700), 0);
    assert_int_equal(symlink("in/second", "first") | symlink("file", "in/second"), 0);
    assert_true(file_is_same(*state, "first", "./in/file"));
    assert_false(file_is_same(*state, "first", "file"));
    assert_int_equal(put(*state, "first", "new"), 0);
    assert_string_equal(text_of(*state, "in/file"), "new");
    assert_true(S_ISLNK(status_of("first").st_mode) && S_ISLNK(status_of("in/second").st_mode));
}

static void a_link_that_leads_nowhere_stays(void **state)
{
    assert_int_equal(symlink("loop", "loop") | symlink("no/folder", "lost"), 0);
    assert_int_equal(put(*state, "loop", "new"), ELOOP);
    assert_int_equal(put(*state, "lost", "new"), ENOENT);
    assert_true(S_ISLNK(status_of("loop").st_mode) && S_ISLNK(status_of("lost").st_mode));
}

static void the_owner_stays_whoever_writes(void **state)
{
    if (geteuid() != 0)
        skip();
    assert_int_equal(put(*state, "file", "old"), 0);
    assert_int_equal(chown("file", OTHER_USER, OTHER_USER) | chmod("file", 0666), 0);
    for (int as_root = 0; as_root < 2; as_root++) {
        const char *text = as_root ? "root's" : "a user's";
        assert_int_equal(
            as_root ? put(*state, "file", text) : put_as_user(*state, "file", text, BUFSIZ), 0);
        assert_string_equal(text_of(*state, "file"), text);
        assert_int_equal(status_of("file").st_uid, OTHER_USER);
        assert_int_equal(status_of("file").st_gid, OTHER_USER);
        assert_int_equal(status_of("file").st_mode & 07777, 0666);
    }
}

static void a_writable_file_in_a_read_only_folder_is_written(void **state)
{
    assert_int_equal(put_as_user(*state, "file", "the old text", BUFSIZ), 0);
    assert_int_equal(chmod(".", 0555), 0);
    assert_int_equal(put_as_user(*state, "other", "new", BUFSIZ), EACCES);
    assert_int_equal(put_as_user(*state, "file", "new", BUFSIZ), 0);
    assert_string_equal(text_of(*state, "file"), "new");
}

static void a_read_only_file_is_not_written(void **state)
{
    assert_int_equal(put_as_user(*state, "file", "old", BUFSIZ), 0);
    assert_int_equal(chmod("file", 0444), 0);
    assert_int_equal(put_as_user(*state, "file", "new", BUFSIZ), EACCES);
    assert_string_equal(text_of(*state, "file"), "old");
}

static void a_write_that_runs_out_of_room_leaves_the_old_text(void **state)
{
    assert_int_equal(put_as_user(*state, "file", "old", BUFSIZ), 0);
    assert_int_equal(put_as_user(*state, "file", "far too long", 5), EFBIG);
    assert_string_equal(text_of(*state, "file"), "old");
    assert_int_equal(link("file", "second"), 0);
    assert_int_equal(put_as_user(*state, "file", "far too long", 5), EFBIG);
    assert_string_equal(text_of(*state, "file"), "old");
}

static bool stop_at_once(void *context, const char *doing, size_t done)
{
    (void)context;
    (void)doing;
    return done == 0;
}

static void a_write_that_is_stopped_leaves_the_old_text_and_nothing_else(void **state)
{
    Bytes large = {arena_alloc(*state, LARGE_BYTES + 1, 1), LARGE_BYTES};
    Budget budget = {.keep_going = stop_at_once};
    assert_int_equal(mkdir("in", 0700) | put(*state, "in/file", "old"), 0);
    assert_int_equal(file_write_within(*state, "in/new", large, &budget), ECANCELED);
    assert_int_equal(file_write_within(*state, "in/file", large, &budget), ECANCELED);
    assert_int_equal(link("in/file", "second"), 0);
    assert_int_equal(file_write_within(*state, "in/file", large, &budget), ECANCELED);
    assert_string_equal(text_of(*state, "in/file"), "old");
    assert_int_equal(unlink("in/file"), 0);
    assert_int_equal(rmdir("in"), 0);
}

#define FOLDER_TEST(test) cmocka_unit_test_setup_teardown(test, enter_new_folder, remove_folder)

int main(void)
{
    const struct CMUnitTest tests[] = {
        FOLDER_TEST(a_hard_link_shows_the_new_text),
        FOLDER_TEST(dangling_symbolic_links_are_followed),
        FOLDER_TEST(a_link_that_leads_nowhere_stays),
        FOLDER_TEST(the_owner_stays_whoever_writes),
        FOLDER_TEST(a_writable_file_in_a_read_only_folder_is_written),
        FOLDER_TEST(a_read_only_file_is_not_written),
        FOLDER_TEST(a_write_that_runs_out_of_room_leaves_the_old_text),
        FOLDER_TEST(a_write_that_is_stopped_leaves_the_old_text_and_nothing_else),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
