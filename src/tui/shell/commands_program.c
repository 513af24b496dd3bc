/* The commands that concern the program itself. */
#include "tui/shell/bindings.h"
#include "tui/terminal/terminal.h"
#include "tui/widgets/overlay.h"

static bool command_line(App *app, void *state, const char *argument)
{
    (void)state;
    if (*argument || shell_answers(app, "command")) {
        app->answering = NULL;
        return app_run(app, argument);
    }
    app_prompt(app, (Prompt){.label = ":",
                             .command = "command",
                             .help = "Type a command, such as 'w FILE' or 'method lalr1'. " KEY_ON
                                     "Tab" KEY_OFF
                                     " completes, Up brings back earlier lines, and ; joins two."});
    return true;
}

static bool set_switch(App *app, bool *setting, const char *argument)
{
    if (*argument && !text_equal(argument, "on") && !text_equal(argument, "off"))
        return app_error(app, "Say on or off, or nothing to switch.");
    *setting = *argument ? text_equal(argument, "on") : !*setting;
    return true;
}

static void complete_switch(App *app, Arena *arena, const char *typed, Strings *candidates)
{
    (void)app;
    (void)typed;
    VEC_PUSH(arena, candidates, "on");
    VEC_PUSH(arena, candidates, "off");
}

static bool present(App *app, void *state, const char *argument)
{
    (void)state;
    return set_switch(app, &app->launch.present, argument);
}

static bool hold(App *app, void *state, const char *argument)
{
    (void)state;
    return set_switch(app, &app->launch.hold, argument);
}

static bool beats(App *app, void *state, const char *argument)
{
    (void)state;
    return set_switch(app, &app->launch.beats, argument);
}

static bool aliases(App *app, void *state, const char *argument)
{
    (void)state;
    if (!set_switch(app, &app->launch.notation.aliases, argument))
        return false;
    /* The views have measured the names, and keep their places as after a change of method. */
    shell_outdate(app, CHANGED_METHOD);
    if (app->key && app_has_grammar(app) && !grammar_has_aliases(app_grammar(app)))
        app_message(app, "No terminal of this grammar has an alias. The line %%token RCURLY \"}\" "
                         "would give one.");
    return true;
}

static const char *const theme_names[] = {
    [THEME_DARK] = "dark", [THEME_LIGHT] = "light", [THEME_MONOCHROME] = "none"};

static bool theme(App *app, void *state, const char *argument)
{
    (void)state;
    for (Theme each = 0; each < COUNT_OF(theme_names); each++) {
        if (text_equal(argument, theme_names[each])) {
            app->launch.theme = each;
            app->launch.theme_is_guess = false;
            return true;
        }
    }
    return app_error(app, "Name the terminal's background, dark or light, or none for no colour.");
}

static void complete_theme(App *app, Arena *arena, const char *typed, Strings *candidates)
{
    (void)app;
    (void)typed;
    for (size_t i = 0; i < COUNT_OF(theme_names); i++)
        VEC_PUSH(arena, candidates, theme_names[i]);
}

static bool max_states(App *app, void *state, const char *argument)
{
    (void)state;
    size_t limit;
    if (!shell_may(app, "change the limit on states"))
        return false;
    if (!text_to_size(argument, &limit) || limit == 0)
        return app_error(app, "Give the most states that an automaton may have. It is now %zu.",
                         shell_budget(app).max_states);
    app->launch.max_states = limit;
    model_drop_derived(app);
    return true;
}

static bool suspend_job(App *app)
{
    if (!shell_may(app, "suspend the program"))
        return false;
    if (app->terminal)
        terminal_suspend(app->terminal);
    return true;
}

static void repaint(App *app)
{
    if (app->terminal)
        terminal_refit(app->terminal);
}

static bool finish(App *app)
{
    app->finished = shell_may(app, "quit the program");
    return app->finished;
}

BARE_COMMAND(help, help_open(app))
BARE_COMMAND(suspend, suspend_job(app))
PLAIN_COMMAND(redraw, repaint(app))
BARE_COMMAND(quit, finish(app))

static const Command commands[] = {
    {"command", "[LINE]", ":", "type a command", command_line, .takes_text = true},
    {"present", "[on|off]", "F5", "lecture mode: few panes, high contrast", present,
     complete_switch},
    {"hold", "[on|off]", NULL, "hold back each move until the class has guessed", hold,
     complete_switch},
    {"beats", "[on|off]", "B", "step through each reduction beat by beat", beats, complete_switch},
    {"aliases", "[on|off]", "A", "show terminals as their aliases, or by name", aliases,
     complete_switch},
    {"theme", "dark|light|none", NULL, "choose the colours", theme, complete_theme},
    {"max-states", "N", NULL, "set the limit on states", max_states},
    {"redraw", NULL, "C-l", "paint the whole screen again", redraw},
    {"suspend", NULL, "C-z", "go back to the shell for a while", suspend},
    {"help", NULL, "? F1", "list the keys and commands", help},
    {"quit", NULL, "q C-c", "quit; an unsaved grammar is kept as a draft", quit},
};

const CommandList program_commands = COMMAND_LIST(commands);
