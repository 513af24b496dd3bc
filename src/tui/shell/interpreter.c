/* The : line. A line is commands parted by ";", and a command is a name and the rest. */
#include "tui/shell/bindings.h"

#include <string.h>

#define BLANKS " \t\n"

static bool refuse_name(App *app, const char *name)
{
    Strings names = command_names(app, app->scratch);
    for (size_t i = 0; i < names.count; i++)
        if (text_equal(names.items[i], name))
            return app_error(
                app, "'%s' does not apply to %s. Press " KEY_ON "m" KEY_OFF " for another method.",
                name, method_title(app->model.method));
    const char *shown =
        styled_clipped(app->scratch, text_visible(app->scratch, name), 0, 40, false);
    const char *nearest = text_nearest(name, names.items, names.count);
    if (nearest)
        return app_error(app, "There is no command '%s'. Did you mean '%s'?", shown, nearest);
    return app_error(app,
                     "There is no command '%s'. " KEY_ON "Tab" KEY_OFF
                     " completes a name, or press " KEY_ON "?" KEY_OFF " for them all.",
                     shown);
}

bool app_command(App *app, const char *name, const char *argument)
{
    Binding binding = binding_named(app, name);
    if (!binding.command)
        return refuse_name(app, name);
    const char *key = app->key;
    app->key = NULL;
    bool done = binding_run(app, binding, argument ? argument : "");
    app->key = key;
    return done;
}

static const char *first_word(App *app, const char *text)
{
    return text_slice(app->scratch, text, strcspn(text, BLANKS ";"));
}

/* Whether a command, and not a rule such as "input -> line", begins here. */
static bool begins_command(App *app, const char *text)
{
    static const char *const arrows[] = {"->", "-->", "→", "::=", "=>", ":="};
    text += strspn(text, BLANKS);
    const char *name = first_word(app, text);
    const char *rest = text + strlen(name);
    rest += strspn(rest, BLANKS);
    for (size_t i = 0; i < COUNT_OF(arrows); i++)
        if (text_starts_with(rest, arrows[i]))
            return false;
    return binding_named(app, name).command != NULL;
}

/* Rules, inputs and symbols may hold a ";" themselves. Such an argument ends only at a ";" that
 * a command follows. */
static size_t argument_length(App *app, const Command *command, const char *argument)
{
    bool free_text = command && command->takes_text;
    size_t length = strcspn(argument, ";");
    while (free_text && argument[length] && !begins_command(app, argument + length + 1))
        length += 1 + strcspn(argument + length + 1, ";");
    return length;
}

static bool run_line(App *app, const char *line)
{
    while (*(line += strspn(line, BLANKS ";:")) && !app->finished) {
        const char *name = first_word(app, line);
        line += strlen(name);
        size_t length = argument_length(app, binding_named(app, name).command, line);
        const char *argument = text_trimmed(app->scratch, text_slice(app->scratch, line, length));
        if (!app_command(app, name, argument) || app->stopped)
            return false;
        line += length;
    }
    return true;
}

bool app_run(App *app, const char *line)
{
    bool scripted = app->scripted;
    app->scripted = true;
    bool done = run_line(app, line);
    app->scripted = scripted;
    return done;
}

bool app_scripted(const App *app)
{
    return app->scripted || app->banner;
}

bool app_run_guarded(App *app, const char *line)
{
    bool guarded = app->guarded;
    app->guarded = true;
    bool done = app_run(app, line);
    app->guarded = guarded;
    return done;
}

bool app_command_guarded(App *app, const char *name, const char *argument)
{
    bool guarded = app->guarded;
    app->guarded = true;
    bool done = app_command(app, name, argument);
    app->guarded = guarded;
    return done;
}
