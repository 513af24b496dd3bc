/* Checking homework in the visualizer. */
#pragma once

#include "tui/view.h"

/* The command `grade`. The argument is the homework, a file's name, or "" to ask for it. */
bool homework_command(App *app, void *state, const char *argument);
void homework_complete(App *app, Arena *arena, const char *typed, Strings *candidates);
void homework_paste(App *app, void *state, const char *text);
