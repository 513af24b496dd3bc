/* What the terminal that TERM names understands, according to terminfo. */
#pragma once

#include <stdbool.h>

enum { LONGEST_TERMINAL_NAME = 128 };

typedef struct {
    /* TERM; or, if that has no entry, the nearest type that has one; or "". */
    char name[LONGEST_TERMINAL_NAME + 1];
    int colours; /* 0 for none */
    /* xterm's private modes, and its question for the background colour. */
    bool clicks, drags, sgr_mouse, bracketed_paste, synchronized_output, tells_background;
} TerminalType;

/* Call this before ncurses starts: it loads and drops terminal descriptions. */
TerminalType terminal_type(void);
/* A string of the description that is loaded, or "". */
const char *terminal_capability(const char *name);
