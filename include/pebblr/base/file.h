/* Whole files, read with a limit and written atomically. Failures are errno values. */
#pragma once

#include "pebblr/base/arena.h"

typedef struct {
    const char *bytes; /* followed by a NUL */
    size_t size;
} Bytes;

/* 0, or EFBIG past `limit` bytes, or the system's error. The path "-" is standard input. */
int file_read(Arena *arena, const char *path, size_t limit, Bytes *contents);

/* Either the whole of `contents` is at `path` afterwards, or the old file is untouched. Follows a
 * symbolic link and keeps the permissions. */
int file_write(Arena *arena, const char *path, Bytes contents);

/* Makes the folders that lead to `path`. */
int file_make_parents(Arena *arena, const char *path);

typedef enum { FOLDER_CONFIG, FOLDER_STATE } UserFolder;

/* The path of pebblr's file `name` in an XDG folder, or NULL for a user without a home. */
const char *file_user_path(Arena *arena, UserFolder folder, const char *name);
