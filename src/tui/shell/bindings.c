/* Finds the command for a name or a key, and runs it. */
#include "tui/shell/bindings.h"
#include "tui/document/editor.h"

#include <ctype.h>
#include <string.h>

enum { DEEPEST_COMMAND = 16 };

typedef bool (*Matches)(const Command *command, const char *wanted);

static bool has_name(const Command *command, const char *name)
{
    return text_equal(command->name, name);
}

static bool has_key(const Command *command, const char *key)
{
    size_t length = strlen(key);
    for (const char *at = command->keys; at && *at; at += strspn(at, " ")) {
        size_t word = strcspn(at, " ");
        if (word == length && memcmp(at, key, length) == 0)
            return true;
        at += word;
    }
    return false;
}

static const Command *search(const CommandList *list, Matches matches, const char *wanted)
{
    for (size_t i = 0; i < list->count; i++)
        if (matches(&list->items[i], wanted))
            return &list->items[i];
    return NULL;
}

static Binding search_view(OpenView *instance, Matches matches, const char *wanted)
{
    if (!instance || !instance->view)
        return (Binding){0};
    return (Binding){search(&instance->view->commands, matches, wanted), instance, false};
}

static Binding search_front(App *app, Matches matches, const char *wanted)
{
    Binding binding = search_view(shell_top(app), matches, wanted);
    GroupList groups = registry_groups();
    for (size_t i = 0; !binding.command && i < groups.count; i++)
        binding = (Binding){search(groups.items[i].commands, matches, wanted), NULL,
                            groups.items[i].needs_grammar};
    return binding;
}

Binding binding_for_key(App *app, const char *key)
{
    return search_front(app, has_key, key);
}

Binding binding_named(App *app, const char *name)
{
    static const char *const short_names[][2] = {
        {"w", "write"}, {"w!", "write!"}, {"q", "quit"}, {"q!", "quit"}, {"h", "help"}};
    for (size_t i = 0; i < COUNT_OF(short_names); i++)
        if (text_equal(name, short_names[i][0]))
            name = short_names[i][1];

    Binding binding = search_front(app, has_name, name);
    if (!binding.command)
        binding = search_view(shell_base(app), has_name, name);
    if (!binding.command)
        binding = search_view(shell_view_of(app, app->tab), has_name, name);
    for (Tab tab = 0; !binding.command && tab < TAB_COUNT; tab++)
        binding = search_view(shell_view_of(app, tab), has_name, name);
    return binding;
}

static bool bring_forward(App *app, OpenView *instance)
{
    if (instance != &app->overlay && instance != &app->shown &&
        instance->view->tab != TAB_GRAMMAR && !shell_needs_grammar(app))
        return false;
    if (instance == &app->shown)
        shell_close(app, &app->overlay);
    else if (instance != shell_top(app))
        shell_select_tab(app, instance->view->tab);
    return shell_ready(app, instance);
}

bool binding_run(App *app, Binding binding, const char *argument)
{
    const Command *command = binding.command;
    if (*argument && !command->argument)
        return app_error(app, "Nothing may follow '%s'.", command->name);
    if (binding.needs_grammar && !shell_needs_grammar(app))
        return false;
    if (binding.instance && !bring_forward(app, binding.instance))
        return false;
    if (app->depth == DEEPEST_COMMAND)
        return app_error(app, "Commands start one another more than %d deep.", DEEPEST_COMMAND);
    editor_close(app);
    app->depth++;
    bool done = command->run(app, binding.instance ? binding.instance->state : NULL, argument);
    app->depth--;
    return done;
}

static void add_names(Arena *arena, const CommandList *list, Interner *seen, Strings *names)
{
    for (size_t i = 0; i < list->count; i++) {
        bool added;
        intern_add(arena, seen, list->items[i].name, strlen(list->items[i].name), &added);
        if (added)
            VEC_PUSH(arena, names, list->items[i].name);
    }
}

Strings command_names(App *app, Arena *arena)
{
    Interner seen = {0};
    Strings names = {0};
    if (app->shown.view)
        add_names(arena, &app->shown.view->commands, &seen, &names);
    for (size_t i = 0; i < registry_groups().count; i++)
        add_names(arena, registry_groups().items[i].commands, &seen, &names);
    for (size_t i = 0; i < registry_views().count; i++) {
        const View *view = registry_views().items[i];
        if (view->tab != NO_TAB)
            add_names(arena, &view->commands, &seen, &names);
    }
    return names;
}

Strings command_keys_of(Arena *arena, const Command *command)
{
    return text_words(arena, command->keys ? command->keys : "");
}

const char *key_label(Arena *arena, const char *key, bool ascii)
{
    static const char *const arrows[][2] = {
        {"Up", "↑"}, {"Down", "↓"}, {"Left", "←"}, {"Right", "→"}};
    for (size_t i = 0; !ascii && i < COUNT_OF(arrows); i++)
        if (text_equal(key, arrows[i][0]))
            return arrows[i][1];
    if (text_starts_with(key, "C-"))
        return text_format(arena, "Ctrl-%c", toupper((unsigned char)key[2]));
    if (text_starts_with(key, "S-"))
        return text_format(arena, "Shift-%s", key + 2);
    return key;
}

bool shell_answers(const App *app, const char *command)
{
    return app->answering && text_equal(app->answering, command);
}
