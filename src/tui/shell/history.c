/* The lines that were typed at each prompt. Those of the : line are also kept in a file: a header,
 * and then a line each, oldest first. */
#include "pebblr/base/file.h"
#include "tui/shell/prompt.h"

#include <errno.h>
#include <string.h>

enum { MOST_REMEMBERED = 200, MOST_HISTORY_BYTES = 1 << 20 };

#define HISTORY_HEADER "pebblr history 1"

typedef struct {
    const char *command;
    Strings lines;
} History;

typedef VEC(History) Histories;

static const char *history_path(App *app, const char *command)
{
    bool lasts = app->terminal && text_equal(command, "command");
    return lasts ? file_user_path(app->scratch, FOLDER_STATE, "history") : NULL;
}

static void remember(Arena *arena, Strings *lines, const char *line)
{
    if (!*line || (lines->count && text_equal(VEC_LAST(lines), line)))
        return;
    if (lines->count == MOST_REMEMBERED)
        memmove(lines->items, lines->items + 1, --lines->count * sizeof *lines->items);
    VEC_PUSH(arena, lines, text_copy(arena, line));
}

/* False for a file that is not this version's history, and so must be left alone. */
static bool load_history(Arena *arena, const char *path, Strings *lines)
{
    Bytes saved;
    int error = path ? file_read(arena, path, MOST_HISTORY_BYTES, &saved) : ENOENT;
    if (error || saved.size == 0)
        return true;
    if (!text_starts_with(saved.bytes, HISTORY_HEADER "\n"))
        return false;
    Strings earlier = text_lines(arena, saved.bytes);
    for (size_t i = 1; i < earlier.count; i++)
        remember(arena, lines, earlier.items[i]);
    return true;
}

typedef struct {
    Arena *arena;
    const char *path, *line;
} NewHistoryLine;

/* The file is read again first, since another pebblr may have added to it. */
static void save_line(void *context)
{
    const NewHistoryLine *addition = context;
    Arena *arena = addition->arena;
    Strings lines = {0};
    if (!load_history(arena, addition->path, &lines))
        return;
    remember(arena, &lines, addition->line);
    Text text = {.arena = arena};
    text_add(&text, HISTORY_HEADER "\n");
    for (size_t i = 0; i < lines.count; i++)
        text_add_format(&text, "%s\n", lines.items[i]);
    /* Losing the history is not worth a message. */
    (void)file_write(arena, addition->path, (Bytes){text.bytes, text.length});
}

static Strings *lines_of(App *app, const char *command)
{
    static const char key;
    Histories *histories = app_memory(app, &key, sizeof *histories);
    for (size_t i = 0; i < histories->count; i++)
        if (text_equal(histories->items[i].command, command))
            return &histories->items[i].lines;
    VEC_PUSH(app->arena, histories, (History){text_copy(app->arena, command)});
    load_history(app->arena, history_path(app, command), &VEC_LAST(histories).lines);
    return &VEC_LAST(histories).lines;
}

const Strings *history_of(App *app, const char *command)
{
    return lines_of(app, command);
}

void history_add(App *app, const char *command, const char *line)
{
    remember(app->arena, lines_of(app, command), line);
    const char *path = history_path(app, command);
    if (!path || file_make_parents(app->scratch, path) != 0)
        return;
    int lock = file_lock(app->scratch, path);
    NewHistoryLine addition = {.arena = app->scratch, .path = path, .line = line};
    bool had_memory = arena_try(app->scratch, save_line, &addition);
    file_unlock(lock);
    if (!had_memory)
        arena_exhausted(app->scratch);
}
