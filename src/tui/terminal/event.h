/* What a user does, in terms that need no terminal. */
#pragma once

typedef enum {
    EVENT_NONE,
    EVENT_KEY,
    EVENT_PASTE,
    EVENT_CLICK, /* at x, y */
    EVENT_DRAG,  /* by x, y */
    EVENT_WHEEL, /* by y */
    /* The rest are not meant for a view. */
    EVENT_RESIZE,
    EVENT_BACKGROUND, /* the terminal tells its colour: x is 1 if that is light */
    EVENT_HANGUP      /* the terminal has gone, or a signal asks the program to end */
} EventKind;

typedef struct {
    EventKind kind;
    /* What was pasted, or a key's name: a character, Space, Enter, Esc, Tab, S-Tab, Backspace,
     * Delete, Up, Down, Left, Right, Home, End, PgUp, PgDn, F1, C-r (Ctrl) or M-b (Alt). */
    const char *text;
    int x, y;
} Event;
