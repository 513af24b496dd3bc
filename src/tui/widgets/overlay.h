/* Menus and pages: the views that lie over another. */
#pragma once

#include "tui/shell/shell.h"
#include "tui/widgets/stepper.h"

typedef struct {
    const char *title;
    const char *heading; /* a line above the entries, or NULL */
    MenuEntry *entries;
    size_t count, selected, top;
} Menu;

/* The parts of a View whose state begins with a Menu. */
void menu_draw(App *app, void *state, Frame *frame);
bool menu_move(App *app, void *state, Motion motion);
extern const Command menu_commands[2];

/* A page whose lines are made for the width of the canvas, in the canvas's arena. */
typedef Strings (*PageLines)(App *app, Canvas canvas, const char *text);
void page_open(App *app, const char *title, const char *text, PageLines lines);
/* For making those lines: the state of the view under the page, if it is this one; or NULL. */
const void *page_view_under(App *app, const View *view);

bool help_open(App *app);
bool method_menu_open(App *app);
