/* Whole files, read with a limit and written whole or not at all. Failures are errno values. */
#pragma once

#include "pebblr/base/arena.h"
#include "pebblr/base/budget.h"

typedef struct {
    const char *bytes; /* followed by a NUL */
    size_t size;
} Bytes;

/* 0, or EFBIG past `limit` bytes, or the system's error. The path "-" is standard input. */
int file_read(Arena *arena, const char *path, size_t limit, Bytes *contents);

/* Either the whole of `contents` is at `path` afterwards, or the old bytes are. Follows symbolic
 * links, and keeps hard links, the owner and the permissions. A new file is renamed into place
 * where that is allowed and keeps all these; else the old file is written over. */
int file_write(Arena *arena, const char *path, Bytes contents);
/* The same for a large file. ECANCELED if the budget stops it. */
int file_write_within(Arena *arena, const char *path, Bytes contents, const Budget *budget);
/* 0, or why file_write() would fail, as far as that can be told without writing. */
int file_check_writable(Arena *arena, const char *path);
/* Whether both paths lead to one file, which need not exist yet. */
bool file_is_same(Arena *arena, const char *a, const char *b);

/* Keeps other processes that lock `path` waiting while it is read, changed and written. Goes on
 * without the lock after two seconds, since its holder may be a suspended job. */
int file_lock(Arena *arena, const char *path);
void file_unlock(int lock);

/* Makes the folders that lead to `path`. */
int file_make_parents(Arena *arena, const char *path);

typedef enum { FOLDER_CONFIG, FOLDER_STATE } UserFolder;

/* The path of pebblr's file `name` in an XDG folder, or NULL for a user without a home. */
const char *file_user_path(Arena *arena, UserFolder folder, const char *name);
