/* What a user does, in terms that need no terminal. */
#pragma once

typedef enum {
    EVENT_NONE,
    EVENT_KEY,
    EVENT_PASTE,
    EVENT_CLICK, /* at x, y */
    EVENT_DRAG,  /* by x, y */
    EVENT_WHEEL, /* by y */
    EVENT_RESIZE,
    EVENT_HANGUP /* the terminal has gone, or a signal asks the program to end */
} EventKind;

typedef struct {
    EventKind kind;
    /* What was pasted, or a key's name: a character, Space, Enter, Esc, Tab, S-Tab, Backspace,
     * Delete, Up, Down, Left, Right, Home, End, PgUp, PgDn, F1, C-r (Ctrl) or M-b (Alt). */
    const char *text;
    int x, y;
} Event;
