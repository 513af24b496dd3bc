#include "tui/document/files.h"

#include <dirent.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#ifdef __APPLE__
#define st_mtim st_mtimespec
#endif

const char *path_expanded(Arena *arena, const char *path)
{
    const char *home = getenv("HOME");
    return home && text_starts_with(path, "~/") ? text_format(arena, "%s%s", home, path + 1) : path;
}

const char *path_absolute(Arena *arena, const char *path)
{
    char folder[PATH_MAX];
    if (*path == '/' || !getcwd(folder, sizeof folder))
        return path;
    return text_format(arena, "%s/%s", folder, path);
}

FileStamp path_stamp(const char *path)
{
    struct stat status;
    if (stat(path, &status) != 0 || !S_ISREG(status.st_mode))
        return (FileStamp){0};
    return (FileStamp){true, status.st_mtim.tv_sec, status.st_mtim.tv_nsec, status.st_size,
                       (int64_t)status.st_ino};
}

bool stamps_equal(FileStamp a, FileStamp b)
{
    return a.exists == b.exists && a.seconds == b.seconds && a.nanoseconds == b.nanoseconds &&
           a.size == b.size && a.inode == b.inode;
}

static int by_name(const void *a, const void *b)
{
    return strcmp(*(const char *const *)a, *(const char *const *)b);
}

typedef struct {
    Arena *arena;
    DIR *folder;
    Strings names;
} FolderReader;

static void read_names(void *context)
{
    FolderReader *reader = context;
    for (const struct dirent *entry; (entry = readdir(reader->folder));)
        if (entry->d_name[0] != '.')
            VEC_PUSH(reader->arena, &reader->names, text_copy(reader->arena, entry->d_name));
}

Strings path_list(Arena *arena, const char *folder)
{
    FolderReader reader = {.arena = arena, .folder = opendir(folder)};
    if (!reader.folder)
        return (Strings){0};
    bool had_memory = arena_try(arena, read_names, &reader);
    closedir(reader.folder);
    if (!had_memory)
        arena_exhausted(arena);
    Strings names = reader.names;
    if (names.count > 0)
        qsort(names.items, names.count, sizeof *names.items, by_name);
    return names;
}

void path_complete(App *app, Arena *arena, const char *typed, Strings *candidates)
{
    (void)app;
    const char *slash = strrchr(typed, '/');
    const char *folder = text_slice(arena, typed, slash ? (size_t)(slash - typed) + 1 : 0);
    Strings names = path_list(arena, *folder ? path_expanded(arena, folder) : ".");
    for (size_t i = 0; i < names.count; i++) {
        const char *path = text_format(arena, "%s%s", folder, names.items[i]);
        struct stat status;
        if (!text_starts_with(path, typed) || stat(path_expanded(arena, path), &status) != 0)
            continue;
        VEC_PUSH(arena, candidates,
                 S_ISDIR(status.st_mode) ? text_format(arena, "%s/", path) : path);
    }
}

bool path_is_special(const char *path)
{
    struct stat status;
    return text_equal(path, "-") ||
           (stat(path, &status) == 0 && !S_ISREG(status.st_mode) && !S_ISDIR(status.st_mode));
}
