/* Drives the visualizer: events go in and pictures come out. tui_run() does this with a terminal;
 * the fuzz target and the benchmark do it without one. */
#pragma once

#include "pebblr/tui/launch.h"

#include "tui/terminal/event.h"
#include "tui/view.h"

typedef struct Terminal Terminal;

/* NULL if there is no pseudo-terminal for the line editor. Until it is given a terminal, the App
 * animates nothing and keeps no drafts and no history. */
App *app_create(Arena *arena, const Launch *launch);
void app_destroy(App *app);
/* Opens what the launch asks for. `terminal` may be NULL. */
void app_start(App *app, Terminal *terminal);

void app_handle(App *app, Event event);
/* The whole screen. It lasts until the next picture. */
Canvas app_picture(App *app, int width, int height);
/* What the view made of the last picture. */
const Frame *app_frame(const App *app);

/* How many milliseconds may pass before app_tick() has something to do, or -1. */
int app_patience(App *app);
/* Plays, animates, works ahead and watches the file. True if the picture may have changed. */
bool app_tick(App *app);

/* After an allocation failed in one of the above: drops all that can be made again. The model
 * and what the user was typing stay. */
void app_recover(App *app);
bool app_finished(const App *app);
