#include "pebblr/base/file.h"

#include "pebblr/base/text.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

enum { READ_BYTES = 1 << 16, TEMPORARY_NAME_TRIES = 100 };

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

int file_read(Arena *arena, const char *path, size_t limit, Bytes *contents)
{
    if (text_equal(path, "-"))
        return read_all(arena, STDIN_FILENO, limit, contents);
    int descriptor = open(path, O_RDONLY | O_CLOEXEC);
    if (descriptor < 0)
        return errno;
    int error = read_all(arena, descriptor, limit, contents);
    close(descriptor);
    return error;
}

static int write_all(int descriptor, Bytes contents)
{
    for (size_t done = 0; done < contents.size;) {
        ssize_t put = write(descriptor, contents.bytes + done, contents.size - done);
        if (put < 0 && errno != EINTR)
            return errno;
        done += (size_t)MAX(put, 0);
    }
    return fsync(descriptor) == 0 ? 0 : errno;
}

/* A new file beside `path`. Not mkstemp(), whose permissions ignore the user's umask. */
static int open_temporary(Arena *arena, const char *path, const char **name)
{
    const char *slash = strrchr(path, '/');
    int folder_length = slash ? (int)(slash - path) + 1 : 0;
    for (int try = 0;; try++) {
        *name = text_format(arena, "%.*s.pebblr-%ld-%d", folder_length, path, (long)getpid(), try);
        int descriptor = open(*name, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
        if (descriptor >= 0 || errno != EEXIST || try == TEMPORARY_NAME_TRIES)
            return descriptor;
    }
}

int file_write(Arena *arena, const char *path, Bytes contents)
{
    char resolved[PATH_MAX];
    if (realpath(path, resolved))
        path = resolved;
    struct stat old;
    bool replaces = stat(path, &old) == 0;
    /* A rename would replace a device, or a file that the user has protected, without complaint. */
    if (replaces && !S_ISREG(old.st_mode))
        return S_ISDIR(old.st_mode) ? EISDIR : ENOTSUP;
    if (replaces && access(path, W_OK) != 0)
        return errno;

    const char *temporary;
    int descriptor = open_temporary(arena, path, &temporary);
    if (descriptor < 0)
        return errno;
    int error = replaces && fchmod(descriptor, old.st_mode & 0777) != 0 ? errno : 0;
    if (!error)
        error = write_all(descriptor, contents);
    if (close(descriptor) != 0 && !error)
        error = errno;
    if (!error && rename(temporary, path) != 0)
        error = errno;
    if (error)
        unlink(temporary);
    return error;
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
