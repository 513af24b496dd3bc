/* The real terminal. Only terminal.c and terminal_type.c see ncurses.
 * A process has one at a time, because signals must find it. */
#pragma once

#include "pebblr/draw/canvas.h"
#include "pebblr/draw/theme.h"
#include "tui/terminal/event.h"

typedef struct Terminal Terminal;

enum { COMMAND_NOT_FOUND = 127 }; /* the shell's exit status */

/* NULL, with the reason in `problem`, if there is no terminal that can show a screen. */
Terminal *terminal_open(Arena *arena, Theme theme, const char **problem);
void terminal_close(Terminal *terminal);

/* Ctrl-Z. Returns when the job is continued. */
void terminal_suspend(Terminal *terminal);
/* Runs a line of the shell with `path` as its last argument. Returns its exit status, or -1. */
int terminal_run_program(Terminal *terminal, const char *program, const char *path);

/* Takes on the window's present size, and has the next painting send every cell. */
void terminal_refit(Terminal *terminal);
Rect terminal_area(const Terminal *terminal);
void terminal_set_theme(Terminal *terminal, Theme theme, bool contrast);
/* A terminal that understands the question answers with an EVENT_BACKGROUND. */
void terminal_ask_background(Terminal *terminal);
/* Shows the canvas from row `top` down. Only the cells that changed are sent. */
void terminal_paint(Terminal *terminal, Canvas canvas, int top);

/* The next event, or EVENT_NONE after at most so many milliseconds; -1 sets no limit. Its text
 * lasts until the next call. */
Event terminal_read(Terminal *terminal, int milliseconds);
bool terminal_event_waiting(Terminal *terminal);
/* Whether Esc or Ctrl-C waits, which is then taken, or a hangup. Other keys keep waiting. */
bool terminal_interrupted(Terminal *terminal);
