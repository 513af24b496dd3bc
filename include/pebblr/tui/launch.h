/* What the command line asks of the visualizer. */
#pragma once

#include "pebblr/draw/theme.h"
#include "pebblr/teach/course/find_grammar.h"

typedef struct {
    const Source *source;   /* NULL for the start screen */
    const char *input;      /* NULL for none */
    const char *input_path; /* of the file that holds it, or NULL */
    Method method;          /* of --method, or NO_METHOD */
    Method configured_method;
    const char *lesson; /* to begin with: "" for the list of lessons, NULL for none */
    Strings commands;   /* lines for the : line, run in order at the start */
    Notation notation;
    size_t max_states;
    Theme theme;
    bool theme_is_guess; /* the user named none, so the terminal is asked for its background */
    bool present;        /* lecture mode */
    bool hold;           /* hold back each move until the class has guessed */
    bool beats;          /* each beat of a reduction is a step */
} Launch;

/* Runs until the user quits, restores the terminal and returns the exit status. If the grammar
 * came from standard input, keys are read from /dev/tty. */
int tui_run(Arena *arena, const Launch *launch);

/* Every command as three cells: keys, command with its argument, and what it does. The header
 * comes first. Needs no terminal; `pebblr keys` and the manual page print it. */
Strings tui_command_cells(Arena *arena);
