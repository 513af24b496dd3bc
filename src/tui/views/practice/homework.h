/* Checking homework in the visualizer, and the way to the steps that "show me" names. */
#pragma once

#include "pebblr/teach/practice/show_me.h"
#include "tui/view.h"

/* The command `grade`. The argument is the homework, a file's name, or "" to ask for it. */
bool homework_command(App *app, void *state, const char *argument);
void homework_complete(App *app, Arena *arena, const char *typed, Strings *candidates);
void homework_paste(App *app, void *state, const char *text);

/* Goes there. The showing must outlive a change of method. False after app_error(). */
bool show_me_follow(App *app, const ShowMe *show_me);
