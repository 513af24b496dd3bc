/* The commands. One table, made of the shell's rows and each feature's, drives the keys, the :
 * line and its completion, the footer, the help screen, the manual page, lessons and --do. */
#pragma once

#include "tui/app.h"

typedef struct {
    const char *name;     /* "method" */
    const char *argument; /* "[METHOD]" for the help screen, or NULL if it takes none */
    /* Parted by spaces, the footer's first: "Right Space PgDn l", "C-r", "F1". May be NULL. A
     * view's keys go before the shell's. */
    const char *keys;
    const char *summary; /* "pick a method" */
    /* `state` is the view's for a view's command, else NULL. `argument` is "" from a key. False,
     * after app_error(), stops the commands that follow on the line. */
    bool (*run)(App *app, void *state, const char *argument);
    /* Adds the arguments that could be typed. May be NULL. */
    void (*complete)(App *app, Arena *arena, const char *typed, Strings *candidates);
    /* The argument is rules, an input or symbols, and so may hold a ";". */
    bool takes_text;
} Command;

typedef struct {
    const Command *items;
    size_t count;
} CommandList;

#define COMMAND_LIST(array)                                                                        \
    {                                                                                              \
        array, COUNT_OF(array)                                                                     \
    }
