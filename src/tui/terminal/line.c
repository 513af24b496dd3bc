#include "tui/terminal/line.h"

#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>
#include <wchar.h>

#include <histedit.h>

struct LineEditor {
    Arena *arena;
    EditLine *edit;
    HistoryW *history;
    FILE *nowhere;
    int master, slave;
    const char *pending; /* what libedit has yet to read */
};

/* The keys that libedit gets, and the bytes by which it knows them. Its commands that go on to
 * read further keys are left out. */
static const struct {
    const char *key, *bytes;
} editing_keys[] = {
    {"Left", "\002"},    {"C-b", "\002"},      {"Right", "\006"}, {"C-f", "\006"},
    {"Home", "\001"},    {"C-a", "\001"},      {"End", "\005"},   {"C-e", "\005"},
    {"Up", "\020"},      {"C-p", "\020"},      {"Down", "\016"},  {"C-n", "\016"},
    {"Delete", "\004"},  {"C-d", "\004"},      {"C-k", "\013"},   {"Backspace", "\010"},
    {"C-u", "\025"},     {"C-w", "\027"},      {"C-y", "\031"},   {"C-t", "\024"},
    {"C-r", "\022"},     {"M-b", "\033b"},     {"M-f", "\033f"},  {"M-d", "\033d"},
    {"M-Left", "\033b"}, {"M-Right", "\033f"},
};

static const wchar_t *const bindings[][2] = {
    {L"^D", L"ed-delete-next-char"},    {L"^W", L"ed-delete-prev-word"},
    {L"^U", L"vi-kill-line-prev"},      {L"^Y", L"em-yank"},
    {L"^R", L"ed-search-prev-history"}, {L"^T", L"ed-transpose-chars"},
};

static int hand_over_byte(EditLine *edit, wchar_t *code)
{
    LineEditor *editor = NULL;
    el_wget(edit, EL_CLIENTDATA, &editor);
    if (!*editor->pending)
        return 0;
    *code = (unsigned char)*editor->pending++;
    return 1;
}

static bool open_pseudo_terminal(LineEditor *editor)
{
    editor->master = posix_openpt(O_RDWR | O_NOCTTY);
    if (editor->master < 0 || grantpt(editor->master) != 0 || unlockpt(editor->master) != 0)
        return false;
    fcntl(editor->master, F_SETFD, FD_CLOEXEC);
    const char *path = ptsname(editor->master);
    editor->slave = path ? open(path, O_RDWR | O_NOCTTY | O_CLOEXEC) : -1;
    return editor->slave >= 0;
}

LineEditor *line_editor_create(Arena *arena)
{
    LineEditor *editor = NEW(arena, LineEditor);
    *editor = (LineEditor){.arena = arena, .master = -1, .slave = -1, .pending = ""};
    editor->nowhere = fopen("/dev/null", "r+e");
    editor->history = history_winit();
    if (editor->nowhere && editor->history && open_pseudo_terminal(editor))
        editor->edit = el_init_fd("pebblr", editor->nowhere, editor->nowhere, editor->nowhere,
                                  editor->slave, editor->slave, editor->slave);
    if (!editor->edit) {
        line_editor_destroy(editor);
        return NULL;
    }
    el_wset(editor->edit, EL_CLIENTDATA, editor);
    el_wset(editor->edit, EL_EDITOR, L"emacs");
    el_wset(editor->edit, EL_HIST, history_w, editor->history);
    el_wset(editor->edit, EL_GETCFN, hand_over_byte);
    for (size_t i = 0; i < COUNT_OF(bindings); i++)
        el_wset(editor->edit, EL_BIND, bindings[i][0], bindings[i][1], NULL);
    el_wset(editor->edit, EL_UNBUFFERED, 1);
    return editor;
}

void line_editor_destroy(LineEditor *editor)
{
    if (editor->edit)
        el_end(editor->edit);
    if (editor->history)
        history_wend(editor->history);
    if (editor->nowhere)
        fclose(editor->nowhere);
    if (editor->slave >= 0)
        close(editor->slave);
    if (editor->master >= 0)
        close(editor->master);
}

static wchar_t *widen(Arena *arena, const char *text)
{
    wchar_t *codes = NEW_ARRAY(arena, wchar_t, strlen(text) + 1);
    for (size_t i = 0; *text; i++)
        codes[i] = (wchar_t)text_next_code(&text);
    return codes;
}

static void start_afresh(LineEditor *editor)
{
    el_wset(editor->edit, EL_UNBUFFERED, 0);
    el_wset(editor->edit, EL_UNBUFFERED, 1);
}

void line_editor_recall(LineEditor *editor, const Strings *history)
{
    Arena *scratch = arena_child(editor->arena);
    HistEventW event;
    history_w(editor->history, &event, H_CLEAR);
    history_w(editor->history, &event, H_SETSIZE, (int)history->count + 1);
    for (size_t i = 0; i < history->count; i++)
        history_w(editor->history, &event, H_ENTER, widen(scratch, history->items[i]));
    start_afresh(editor);
    arena_destroy(scratch);
}

/* If libedit holds this text already it is left alone, and so keeps its place in the history. */
static void load(LineEditor *editor, Arena *arena, EditedLine line)
{
    const wchar_t *codes = widen(arena, line.text);
    size_t length = wcslen(codes);
    const LineInfoW *held = el_wline(editor->edit);
    if ((size_t)(held->lastchar - held->buffer) != length ||
        wmemcmp(held->buffer, codes, length) != 0) {
        start_afresh(editor);
        el_winsertstr(editor->edit, codes);
    }
    int cursor = 0;
    for (const char *at = line.text; at < line.text + line.cursor; cursor++)
        text_next_code(&at);
    held = el_wline(editor->edit);
    el_cursor(editor->edit, cursor - (int)(held->cursor - held->buffer));
}

static EditedLine held_line(LineEditor *editor, Arena *arena)
{
    const LineInfoW *held = el_wline(editor->edit);
    Text text = {.arena = arena};
    size_t cursor = 0;
    for (const wchar_t *at = held->buffer; at < held->lastchar && *at; at++) {
        text_add_code(&text, (int32_t)*at);
        if (at < held->cursor)
            cursor = text.length;
    }
    return (EditedLine){text_string(&text), cursor};
}

static const char *typed_character(const char *key)
{
    const char *rest = key;
    text_next_code(&rest);
    if (text_equal(key, "Space"))
        return " ";
    return *rest ? NULL : key;
}

EditedLine line_edit(LineEditor *editor, Arena *arena, EditedLine line, const char *key)
{
    load(editor, arena, line);
    const char *character = typed_character(key);
    if (character)
        el_winsertstr(editor->edit, widen(arena, character));
    for (size_t i = 0; i < COUNT_OF(editing_keys); i++)
        if (text_equal(editing_keys[i].key, key))
            editor->pending = editing_keys[i].bytes;
    int count;
    /* One call reads one command, however many bytes that has. */
    if (*editor->pending)
        el_wgets(editor->edit, &count);
    editor->pending = "";
    return held_line(editor, arena);
}
