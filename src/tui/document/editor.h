/* Editing the grammar in view 1. The model follows the text as it is typed. */
#pragma once

#include "tui/shell/shell.h"
#include "tui/widgets/field.h"

/* Starts an empty grammar if there is none. */
void editor_open(App *app);
void editor_open_at(App *app, Place place);
/* Starts a new grammar with this text. */
void editor_open_new(App *app, const char *text);
void editor_close(App *app);
/* The text that editing begins with. */
const char *editor_starting_text(App *app, Arena *arena);
/* False for what the editor leaves to the shell: F1, and a click outside the text. */
bool editor_handle(App *app, Event event);

/* Has the model read what was typed, unless the text is large and the user has not paused. */
void editor_catch_up(App *app);
/* Whether the text has only just stopped being readable, and the user is still typing. */
bool editor_is_mid_line(const App *app);
/* When a pause in the typing changes the picture, or -1. */
int64_t editor_due(const App *app);

const Field *editor_field(const App *app);
/* Tells where the text was drawn, from line `first` on, so that a click can place the cursor. */
void editor_drawn_at(App *app, Canvas canvas, size_t first);
/* The names that Tab offers, as a sentence, or NULL. */
const char *editor_completions(App *app);
