/* Text that the user is typing: one line or many, with a cursor and undo. libedit edits the line
 * that holds the cursor. Everything lives in the field's arena. */
#pragma once

#include "pebblr/draw/canvas.h"
#include "tui/terminal/event.h"
#include "tui/terminal/line.h"

/* Puts `lines` in place of `count` lines from `row` on, and then the cursor. */
typedef struct {
    size_t row, count;
    Strings lines;
    size_t cursor_row, cursor;
} LineSplice;

typedef VEC(LineSplice) LineSplices;

typedef struct {
    Arena *arena;
    LineEditor *editor;
    bool multiline; /* if not, Up and Down go through the history */
    Strings lines;
    size_t row, cursor; /* the cursor is a byte of its line */
    int wanted_column;  /* where Up and Down aim, or -1 */
    size_t changes;     /* rises whenever the text changes */
    bool in_word;       /* the next letter is undone together with the last */
    LineSplices undo, redo;
} Field;

/* The cursor starts at the end. */
Field field_create(Arena *arena, LineEditor *editor, const char *text, bool multiline);
const char *field_text(const Field *field, Arena *arena);
/* What stands left of the cursor in its line. */
const char *field_before_cursor(const Field *field, Arena *arena);

/* Acts on a key, a paste or the wheel. */
void field_handle(Field *field, Event event);
/* Puts `text`, which may have several lines, in place of so many bytes before the cursor. */
void field_replace(Field *field, size_t bytes, const char *text);
/* The column is on the screen. Both stop at the end. */
void field_move(Field *field, size_t row, int column);

/* Users' text as a field shows it: tabs as spaces, and control characters spelled out. */
const char *field_shown(Arena *arena, const char *text);
/* Draws a line in row `y`. The cursor's line shows it, and scrolls sideways to keep it in sight. */
void field_draw_line(const Field *field, Canvas canvas, int y, size_t row);
