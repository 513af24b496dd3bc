/* Edits one line of text with libedit's Emacs keys and history. No other file sees libedit.
 *
 * libedit gets a private pseudo-terminal and is fed one key at a time; the caller draws. */
#pragma once

#include "pebblr/base/text.h"

typedef struct {
    const char *text;
    size_t cursor; /* in bytes */
} EditedLine;

typedef struct LineEditor LineEditor;

/* NULL if the system has no pseudo-terminal to spare. */
LineEditor *line_editor_create(Arena *arena);
void line_editor_destroy(LineEditor *editor);

/* The lines, oldest first, that Up, Down and Ctrl-R go through from now on. */
void line_editor_recall(LineEditor *editor, const Strings *history);
/* The line after a key, named as in event.h. A key that means nothing leaves it as it is. */
EditedLine line_edit(LineEditor *editor, Arena *arena, EditedLine line, const char *key);
