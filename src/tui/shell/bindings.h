/* All views and all commands, and how one is found. */
#pragma once

#include "tui/shell/shell.h"

typedef struct {
    const View *const *items;
    size_t count;
} ViewList;

/* Commands that work in every view. */
typedef struct {
    const char *title;
    const CommandList *commands;
    bool needs_grammar;
} CommandGroup;

typedef struct {
    const CommandGroup *items;
    size_t count;
} GroupList;

/* The views that have a tab, and those of the features that have none. */
ViewList registry_views(void);
GroupList registry_groups(void);

/* The shell's own. */
extern const CommandList motion_commands, pane_commands, model_commands, program_commands;
extern const View start_view;

/* A command, and the view that it belongs to, if any. `command` is NULL if none was found. */
typedef struct {
    const Command *command;
    OpenView *instance;
    bool needs_grammar;
} Binding;

/* The view in front goes first, then the groups, then the other views. */
Binding binding_named(App *app, const char *name);
Binding binding_for_key(App *app, const char *key);
bool binding_run(App *app, Binding binding, const char *argument);
/* The names of all commands, each once. */
Strings command_names(App *app, Arena *arena);
Strings command_keys_of(Arena *arena, const Command *command);
/* How a key is written on the screen: "→", "Ctrl-R". */
const char *key_label(Arena *arena, const char *key, bool ascii);
/* Whether the argument in hand is the line of that command's prompt, where "" is an answer. */
bool shell_answers(const App *app, const char *command);

/* Define the function of a command that takes no argument; a plain one cannot fail. */
#define BARE_COMMAND(name, result)                                                                 \
    static bool name(App *app, void *state, const char *argument)                                  \
    {                                                                                              \
        (void)state;                                                                               \
        (void)argument;                                                                            \
        return result;                                                                             \
    }
#define PLAIN_COMMAND(name, action) BARE_COMMAND(name, ((void)(action), true))
