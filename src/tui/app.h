/* The running visualizer, as views and commands see it: the model, and the shell's services. */
#pragma once

#include "pebblr/draw/canvas.h"
#include "pebblr/explain/printer.h"
#include "pebblr/lexer/input.h"
#include "pebblr/lr/automaton_cache.h"

typedef struct App App;
typedef struct View View;

/* The model. A view is open only while there is a grammar. What these return stays valid until
 * the key in hand has been dealt with, even if it changes the model. */
const Grammar *app_grammar(const App *app);
const char *app_grammar_text(const App *app);
/* As the title has it: a file's name without its folders, or an example's. */
const char *app_grammar_name(const App *app);
Analysis *app_analysis(App *app);
Method app_method(const App *app);
/* Of the current method; for a method that has none, the LR(0) automaton. Shows progress while it
 * is built. NULL, with a message, past a limit or after Esc. */
const Automaton *app_automaton(App *app);
/* What the user typed, else the grammar's first %input, else a short sentence. NULL if what was
 * typed does not scan under the current grammar; app_input_problem() then says why. */
const Input *app_input(App *app);
const char *app_input_problem(const App *app);
/* The name of the file that the input was read from, safe to show; NULL if it is from none. */
const char *app_input_name(App *app);

/* Replaces the grammar's text as one change that u undoes. `change` names it: "add %left +". */
bool app_change_grammar(App *app, const char *text, const char *change);
/* Switches the method as one change that u undoes. */
bool app_change_method(App *app, Method method);
void app_set_input(App *app, const Input *input);

/* Memory until the next key; the printer speaks into it. */
Arena *app_scratch(App *app);
Printer app_printer(App *app);
/* State that outlives every change of the model, zeroed at first. `key` is any static address. */
void *app_memory(App *app, const void *key, size_t size);
/* The arena that holds it. */
Arena *app_arena(App *app);

/* The name of the pane that the user has turned to in the view that is shown, or NULL. */
const char *app_front_pane(const App *app);
/* Brings the pane of that name into sight. NULL leaves it to the panes' weights again. */
void app_turn_to(App *app, const char *name);

bool app_presenting(const App *app);
bool app_holding(const App *app);
/* Whether each beat of a reduction is a step. */
bool app_steps_by_beats(const App *app);
/* Whether a key is waiting, for work that gives way to the user. */
bool app_key_waiting(App *app);
/* Whether Esc has stopped work since the last key. The budget then refuses all further work. */
bool app_stopped(const App *app);

/* Runs a line as if typed after ":". Commands are parted by ";". */
bool app_run(App *app, const char *line);
/* Runs one command with an argument that is taken as it is. */
bool app_command(App *app, const char *name, const char *argument);

/* The same two for commands that the user did not write, such as a lesson's. They refuse whatever
 * would write a file, start a program or quit, and the grammars that they make are not kept as
 * drafts. */
bool app_run_guarded(App *app, const char *line);
bool app_command_guarded(App *app, const char *name, const char *argument);
/* Whether the command in hand comes from such text, and so must write no file. */
bool app_guarded(const App *app);
/* Whether a line of commands or a lesson leads, which may count on how a view opens. */
bool app_scripted(const App *app);
/* False on the start screen and before a new grammar has a rule. */
bool app_has_grammar(const App *app);
/* Whether the text has an error, so that the grammar is that of an earlier text. */
bool app_has_mistake(const App *app);

/* Both take the sentence's place until the next key. app_error() returns false. */
void app_message(App *app, const char *format, ...) PRINTF_LIKE(2);
bool app_error(App *app, const char *format, ...) PRINTF_LIKE(2);

/* Frames follow for about this long at normal speed, with Frame.progress rising. */
void app_animate(App *app, int milliseconds);

/* A line that the user types at the foot. The strings are copied. */
typedef struct {
    const char *label, *initial;
    const char *help; /* shown as the sentence meanwhile; may be NULL */
    /* The command that gets the line as its argument. If it fails the line stays for mending. */
    const char *command;
    bool multiline; /* Enter opens a line and pastes keep theirs; Esc or Ctrl-D sends it */
} Prompt;

void app_prompt(App *app, Prompt asked);

/* A list over the view. Enter runs the selected entry's command; Esc closes. All is copied. */
typedef struct {
    const char *label;
    const char *detail; /* the sentence while the entry is selected; may be NULL */
    const char *command, *argument;
} MenuEntry;

void app_menu(App *app, const char *title, const MenuEntry *entries, size_t count, size_t selected);
/* Scrolling text over the view, wrapped to fit. Esc closes it. */
void app_page(App *app, const char *title, const char *text);

/* Shows a view that has no tab, freshly opened, until Esc or a change of tab. */
void app_show(App *app, const View *view);

/* A strip above the keys that stays through all views, such as a lesson's page. */
typedef struct {
    int (*height)(App *app, int screen_width, int screen_height);
    void (*draw)(App *app, Canvas canvas);
    /* Gets each key first, named as in Command.keys, unless the user is typing or a menu or page
     * is open. True if it took the key. */
    bool (*key)(App *app, const char *key);
} Banner;

/* NULL takes it away. */
void app_set_banner(App *app, const Banner *banner);
