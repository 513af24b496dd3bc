/* The prompt that app_prompt() opens, with its history and completion. */
#pragma once

#include "tui/shell/shell.h"
#include "tui/widgets/field.h"

void prompt_handle(App *app, Event event);
void prompt_close(App *app);
/* After memory ran out: opens the prompt again whose line was being acted on. */
void prompt_recover(App *app);
/* What has been typed so far if a prompt for that command is open, else NULL. */
const char *prompt_typed(App *app, const char *command);
const char *prompt_sentence(App *app);
int prompt_height(const App *app, int screen_height);
void prompt_draw(App *app, Frame *frame, Canvas canvas);

/* The lines typed for a command before, oldest first. Those of the : line outlast the program. */
const Strings *history_of(App *app, const char *command);
void history_add(App *app, const char *command, const char *line);

/* Tab after Tab goes round the candidates. A zeroed Completion has none. */
typedef struct {
    Strings candidates;
    size_t next;
    size_t inserted; /* the bytes before the cursor that the next candidate replaces */
} Completion;

/* Completes the last bytes before the cursor, `typed`, from those of `offered` that begin so.
 * False if there are none. */
bool completion_begin(Completion *completion, Field *field, const char *typed,
                      const Strings *offered);
/* Puts the next candidate in place of the last. False if there are none. */
bool completion_advance(Completion *completion, Field *field);
/* The candidates as a sentence, or NULL if there are none. */
const char *completion_sentence(const Completion *completion, Arena *arena);
