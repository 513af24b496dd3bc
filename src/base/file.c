#include "pebblr/base/file.h"

#include "pebblr/base/text.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <poll.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

#ifdef __linux__
#include <sys/xattr.h>
#endif

enum { READ_BYTES = 1 << 16, WRITE_BYTES = 8 << 20 };
enum { TEMPORARY_NAME_TRIES = 100, MOST_LINKS_FOLLOWED = 40 };
enum { LOCK_TRIES = 1000, LOCK_PAUSE_MILLISECONDS = 2 };

static int read_all(Arena *arena, int descriptor, size_t limit, Bytes *contents)
{
    VEC(char) bytes = {0};
    for (;;) {
        VEC_RESERVE(arena, &bytes, bytes.count + READ_BYTES + 1);
        ssize_t got = read(descriptor, bytes.items + bytes.count, READ_BYTES);
        if (got == 0)
            break;
        if (got < 0 && errno != EINTR)
            return errno;
        bytes.count += (size_t)MAX(got, 0);
        if (bytes.count > limit)
            return EFBIG;
    }
    bytes.items[bytes.count] = '\0';
    *contents = (Bytes){bytes.items, bytes.count};
    return 0;
}

typedef struct {
    Arena *arena;
    int descriptor;
    size_t limit;
    Bytes *contents;
    int error;
} FileReading;

static void read_opened(void *context)
{
    FileReading *reading = context;
    reading->error =
        read_all(reading->arena, reading->descriptor, reading->limit, reading->contents);
}

int file_read(Arena *arena, const char *path, size_t limit, Bytes *contents)
{
    if (text_equal(path, "-"))
        return read_all(arena, STDIN_FILENO, limit, contents);
    int descriptor = open(path, O_RDONLY | O_CLOEXEC);
    if (descriptor < 0)
        return errno;
    /* The file is closed even if memory runs out. */
    FileReading reading = {
        .arena = arena, .descriptor = descriptor, .limit = limit, .contents = contents};
    bool had_memory = arena_try(arena, read_opened, &reading);
    close(descriptor);
    if (!had_memory)
        arena_exhausted(arena);
    return reading.error;
}

/* Makes `contents` all that the open file holds. Each piece is sent to the disk before the next, so
 * that no one wait is long. */
static int write_all(int descriptor, Bytes contents, const Budget *budget)
{
    for (size_t done = 0; done < contents.size;) {
        if (done > 0 && fsync(descriptor) != 0)
            return errno;
        if (done > 0 && !budget_allows(budget, "bytes saved", done))
            return ECANCELED;
        size_t piece = MIN(contents.size - done, (size_t)WRITE_BYTES);
        ssize_t put = pwrite(descriptor, contents.bytes + done, piece, (off_t)done);
        if (put < 0 && errno != EINTR)
            return errno;
        done += (size_t)MAX(put, 0);
    }
    return ftruncate(descriptor, (off_t)contents.size) == 0 && fsync(descriptor) == 0 ? 0 : errno;
}

/* The folder ends in a slash. */
static const char *folder_of(Arena *arena, const char *path)
{
    const char *slash = strrchr(path, '/');
    return slash ? text_slice(arena, path, (size_t)(slash - path) + 1) : "./";
}

static const char *name_of(const char *path)
{
    const char *slash = strrchr(path, '/');
    return slash ? slash + 1 : path;
}

/* Where symbolic links lead. Not realpath(), which fails if there is no file yet. */
static const char *link_target(Arena *arena, const char *path)
{
    for (int followed = 0; followed < MOST_LINKS_FOLLOWED; followed++) {
        char target[PATH_MAX];
        ssize_t length = readlink(path, target, sizeof target);
        if (length <= 0)
            break;
        path = text_format(arena, "%s%.*s", *target == '/' ? "" : folder_of(arena, path),
                           (int)length, target);
    }
    return path;
}

bool file_is_same(Arena *arena, const char *a, const char *b)
{
    struct stat first;
    struct stat second;
    if (stat(a, &first) != 0 || stat(b, &second) != 0) {
        a = link_target(arena, a);
        b = link_target(arena, b);
        if (!text_equal(name_of(a), name_of(b)) || stat(folder_of(arena, a), &first) != 0 ||
            stat(folder_of(arena, b), &second) != 0)
            return false;
    }
    return first.st_dev == second.st_dev && first.st_ino == second.st_ino;
}

int file_check_writable(Arena *arena, const char *path)
{
    struct stat status;
    if (stat(path, &status) != 0) {
        if (errno != ENOENT)
            return errno;
        return access(folder_of(arena, link_target(arena, path)), W_OK | X_OK) == 0 ? 0 : errno;
    }
    /* A rename would replace a device, or a file that the user has protected, without complaint. */
    if (!S_ISREG(status.st_mode))
        return S_ISDIR(status.st_mode) ? EISDIR : ENOTSUP;
    return access(path, W_OK) == 0 ? 0 : errno;
}

/* A new file beside `path`. Not mkstemp(), whose permissions ignore the user's umask. */
static int open_temporary(Arena *arena, const char *path, const char **name)
{
    for (int try = 0;; try++) {
        *name = text_format(arena, "%s.pebblr-%ld-%d", folder_of(arena, path), (long)getpid(), try);
        int descriptor = open(*name, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
        if (descriptor >= 0 || errno != EEXIST || try == TEMPORARY_NAME_TRIES)
            return descriptor;
    }
}

/* The owner goes first, because changing it clears the set-user-ID bit. */
static int copy_owner_and_mode(int descriptor, const struct stat *old)
{
    if (fchown(descriptor, old->st_uid, old->st_gid) != 0)
        return EPERM;
    return fchmod(descriptor, old->st_mode & 07777) == 0 ? 0 : EPERM;
}

/* `old` is NULL for a new file. */
static int write_by_renaming(Arena *arena, const char *path, const struct stat *old, Bytes contents,
                             const Budget *budget)
{
    const char *temporary;
    int descriptor = open_temporary(arena, path, &temporary);
    if (descriptor < 0)
        return errno;
    int error = old ? copy_owner_and_mode(descriptor, old) : 0;
    if (!error)
        error = write_all(descriptor, contents, budget);
    if (close(descriptor) != 0 && !error)
        error = errno;
    if (!error && rename(temporary, path) != 0)
        error = errno;
    if (error)
        unlink(temporary);
    return error;
}

/* The file is not emptied first, so on a full disk the old bytes still have room to go back. */
static int write_in_place(Arena *arena, const char *path, Bytes contents, const Budget *budget)
{
    Bytes old = {0};
    bool restorable = file_read(arena, path, SIZE_MAX, &old) == 0;
    int descriptor = open(path, O_WRONLY | O_CLOEXEC);
    if (descriptor < 0)
        return errno;
    int error = write_all(descriptor, contents, budget);
    if (error && restorable)
        (void)write_all(descriptor, old, &DEFAULT_BUDGET);
    return close(descriptor) != 0 && !error ? errno : error;
}

static bool has_access_list(const char *path)
{
#ifdef __linux__
    return getxattr(path, "system.posix_acl_access", NULL, 0) > 0;
#else
    (void)path;
    return false;
#endif
}

int file_write(Arena *arena, const char *path, Bytes contents)
{
    return file_write_within(arena, path, contents, &DEFAULT_BUDGET);
}

int file_write_within(Arena *arena, const char *path, Bytes contents, const Budget *budget)
{
    int error = file_check_writable(arena, path);
    if (error)
        return error;
    path = link_target(arena, path);
    struct stat old;
    if (stat(path, &old) != 0)
        return write_by_renaming(arena, path, NULL, contents, budget);
    if (old.st_nlink > 1 || has_access_list(path))
        return write_in_place(arena, path, contents, budget);
    error = write_by_renaming(arena, path, &old, contents, budget);
    /* The folder is read-only, the file is another user's, or it is a mount point. */
    bool refused = error == EACCES || error == EROFS || error == EPERM || error == EBUSY;
    return refused ? write_in_place(arena, path, contents, budget) : error;
}

/* The lock is on the folder, because writing puts another file in the old one's place. */
int file_lock(Arena *arena, const char *path)
{
    int lock = open(folder_of(arena, path), O_RDONLY | O_CLOEXEC);
    for (int try = 0; lock >= 0 && try < LOCK_TRIES; try++) {
        if (flock(lock, LOCK_EX | LOCK_NB) == 0 || errno != EWOULDBLOCK)
            break;
        poll(NULL, 0, LOCK_PAUSE_MILLISECONDS);
    }
    return lock;
}

void file_unlock(int lock)
{
    if (lock >= 0)
        close(lock);
}

int file_make_parents(Arena *arena, const char *path)
{
    char *folder = text_copy(arena, path);
    for (char *slash = folder; *slash && (slash = strchr(slash + 1, '/'));) {
        *slash = '\0';
        if (mkdir(folder, 0700) != 0 && errno != EEXIST)
            return errno;
        *slash = '/';
    }
    return 0;
}

const char *file_user_path(Arena *arena, UserFolder folder, const char *name)
{
    bool config = folder == FOLDER_CONFIG;
    const char *base = getenv(config ? "XDG_CONFIG_HOME" : "XDG_STATE_HOME");
    /* The XDG specification says to ignore a relative path. */
    if (base && *base == '/')
        return text_format(arena, "%s/pebblr/%s", base, name);
    const char *home = getenv("HOME");
    if (!home || !*home)
        return NULL;
    return text_format(arena, "%s/%s/pebblr/%s", home, config ? ".config" : ".local/state", name);
}
