/* The commands that move between views and within one. */
#include "tui/shell/bindings.h"

#include <strings.h>

static bool go_to_tab(App *app, Tab tab)
{
    const char *problem = shell_tab_problem(app, tab);
    if (problem)
        return app_error(app, "%s", problem);
    if (!app->model.document)
        return shell_needs_grammar(app);
    shell_select_tab(app, tab);
    return true;
}

static bool view(App *app, void *state, const char *argument)
{
    (void)state;
    const char *wanted = app->key ? app->key : argument;
    size_t number = 0;
    text_to_size(wanted, &number);
    for (Tab tab = 0; tab < TAB_COUNT; tab++)
        if (number == tab + 1 || strcasecmp(wanted, tab_name(tab)) == 0)
            return go_to_tab(app, tab);
    return app_error(app, "Name a view by its number, 1 to 7, or as grammar, build, automaton, "
                          "table, parse, conflicts or practice.");
}

static void complete_view(App *app, Arena *arena, const char *typed, Strings *candidates)
{
    (void)app;
    (void)typed;
    for (Tab tab = 0; tab < TAB_COUNT; tab++) {
        char *name = text_copy(arena, tab_name(tab));
        name[0] += 'a' - 'A';
        VEC_PUSH(arena, candidates, name);
    }
}

/* The nearest tab that has something to show, going round. */
static Tab neighbour(App *app, int direction)
{
    Tab tab = app->tab;
    do
        tab = (Tab)((int)(tab + TAB_COUNT + direction) % TAB_COUNT);
    while (tab != app->tab && shell_tab_problem(app, tab));
    return tab;
}

/* A clicker has two keys, so in a lecture they lead from the end of one view into the next. */
static void step_on(App *app, Motion motion)
{
    if (shell_move(app, motion) || !app_presenting(app) || !app->key || !app_has_grammar(app))
        return;
    if (app->overlay.view || app->shown.view) {
        shell_close(app, app->overlay.view ? &app->overlay : &app->shown);
        return;
    }
    Tab tab = neighbour(app, motion == MOTION_NEXT ? 1 : -1);
    if (tab != TAB_PRACTICE && (motion == MOTION_NEXT ? tab > app->tab : tab < app->tab)) {
        shell_select_tab(app, tab);
        app->message = NULL;
    }
}

/* False if Esc stopped it. */
static bool repeat(App *app, Motion motion, size_t times)
{
    Budget budget = shell_budget(app);
    for (size_t done = 0; done < times && shell_move(app, motion); done++)
        if (!budget_allows(&budget, "steps taken", done))
            return app_error(app, "Stopped after %s.", text_count(app->scratch, done, "step"));
    app->playback.animating &= times == 1;
    return true;
}

static bool step_by(App *app, Motion motion, const char *argument)
{
    size_t times;
    if (!*argument) {
        step_on(app, motion);
        return true;
    }
    if (!text_to_size(argument, &times))
        return app_error(app, "Give the number of steps, as in 'next 5'.");
    return repeat(app, motion, times);
}

static bool next(App *app, void *state, const char *argument)
{
    (void)state;
    return step_by(app, MOTION_NEXT, argument);
}

static bool back(App *app, void *state, const char *argument)
{
    (void)state;
    return step_by(app, MOTION_BACK, argument);
}

static bool jump(App *app, void *state, const char *argument)
{
    (void)state;
    size_t step;
    if (!text_to_size(argument, &step))
        return app_error(app, "Give the number of a step, as in 'step 12'.");
    OpenView *instance = shell_top(app);
    if (shell_ready(app, instance) && instance->view->jump) {
        instance->view->jump(app, instance->state, step);
        return true;
    }
    shell_move(app, MOTION_FIRST);
    return repeat(app, MOTION_NEXT, step);
}

static void sideways(App *app, Motion browsing, Motion stepping)
{
    if (!shell_move(app, browsing))
        step_on(app, stepping);
}

static void enter_or_retry(App *app)
{
    if (!shell_ready(app, shell_top(app))) {
        app->model.automaton_problem = app->message = NULL;
        return;
    }
    shell_move(app, MOTION_ENTER);
}

static void close_front(App *app)
{
    if (shell_move(app, MOTION_ESCAPE))
        return;
    if (app->overlay.view)
        shell_close(app, &app->overlay);
    else if (app->model.document)
        shell_close(app, &app->shown);
}

BARE_COMMAND(next_view, shell_needs_grammar(app) && go_to_tab(app, neighbour(app, 1)))
BARE_COMMAND(back_view, shell_needs_grammar(app) && go_to_tab(app, neighbour(app, -1)))
PLAIN_COMMAND(next_mark, shell_move(app, MOTION_NEXT_MARK))
PLAIN_COMMAND(back_mark, shell_move(app, MOTION_BACK_MARK))
PLAIN_COMMAND(first, shell_move(app, MOTION_FIRST))
PLAIN_COMMAND(last, shell_move(app, MOTION_LAST))
PLAIN_COMMAND(up, shell_move(app, MOTION_UP))
PLAIN_COMMAND(down, shell_move(app, MOTION_DOWN))
PLAIN_COMMAND(left, sideways(app, MOTION_LEFT, MOTION_BACK))
PLAIN_COMMAND(right, sideways(app, MOTION_RIGHT, MOTION_NEXT))
PLAIN_COMMAND(page_up, shell_move(app, MOTION_PAGE_UP))
PLAIN_COMMAND(page_down, shell_move(app, MOTION_PAGE_DOWN))
PLAIN_COMMAND(zoom, shell_move(app, MOTION_ZOOM))
PLAIN_COMMAND(enter, enter_or_retry(app))
PLAIN_COMMAND(escape, close_front(app))
PLAIN_COMMAND(play, playback_toggle(app))
PLAIN_COMMAND(faster, playback_change_speed(app, 1))
PLAIN_COMMAND(slower, playback_change_speed(app, -1))

static bool can_find(App *app)
{
    OpenView *instance = shell_top(app);
    return (shell_ready(app, instance) && instance->view->find) ||
           app_error(app, "This view has nothing to search.");
}

static bool find_again(App *app, int direction)
{
    if (!app->search_text)
        return app_error(app, "Press " KEY_ON "/" KEY_OFF " first, and type what to look for.");
    if (!can_find(app))
        return false;
    OpenView *instance = shell_top(app);
    const char *message = app->message;
    if (instance->view->find(app, instance->state, app->search_text, direction))
        return true;
    if (app->stopped)
        return app_error(app, "Stopped before a match was found.");
    return app->message == message && app_error(app, "Nothing here matches '%s'.",
                                                text_visible(app->scratch, app->search_text));
}

static bool find(App *app, void *state, const char *argument)
{
    (void)state;
    if (*argument)
        app->search_text = text_copy(app->arena, argument);
    if (*argument || shell_answers(app, "find"))
        return find_again(app, 1);
    if (!can_find(app))
        return false;
    app_prompt(app, (Prompt){.label = "/",
                             .command = "find",
                             .help = "Type what to look for. Then press " KEY_ON "n" KEY_OFF
                                     " for the next match, or " KEY_ON "N" KEY_OFF
                                     " for the one before."});
    return true;
}

BARE_COMMAND(find_next, find_again(app, 1))
BARE_COMMAND(find_back, find_again(app, -1))

static const Command commands[] = {
    {"view", "N|NAME", "1 2 3 4 5 6 7", "go to a view", view, complete_view},
    {"next-view", NULL, "Tab", "go to the next view", next_view},
    {"back-view", NULL, "S-Tab", "go to the view before", back_view},
    {"next", "[N]", "Space PgDn", "take the next step, or N steps", next},
    {"back", "[N]", "Backspace PgUp", "go back a step, or N steps", back},
    {"right", NULL, "Right l", "take the next step, or move right", right},
    {"left", NULL, "Left h", "go back a step, or move left", left},
    {"up", NULL, "Up k", "select or scroll upwards", up},
    {"down", NULL, "Down j", "select or scroll downwards", down},
    {"page-up", NULL, "C-u", "move up a page", page_up},
    {"page-down", NULL, "C-d", "move down a page", page_down},
    {"next-mark", NULL, "]", "go to the next state, reduction or conflict", next_mark},
    {"back-mark", NULL, "[", "go to the one before", back_mark},
    {"first", NULL, "Home g", "go to the first step", first},
    {"last", NULL, "End G", "go to the last step", last},
    {"step", "N", NULL, "go to step N", jump},
    {"play", NULL, "p", "play the steps, or pause", play},
    {"faster", NULL, "+ =", "play and animate faster", faster},
    {"slower", NULL, "-", "play and animate more slowly", slower},
    {"enter", NULL, "Enter", "explain or open what is selected", enter},
    {"close", NULL, "Esc", "close what was opened last", escape},
    {"zoom", NULL, "z", "zoom the pane or the graph", zoom},
    {"find", "[TEXT]", "/", "search the view", find, .takes_text = true},
    {"find-next", NULL, "n", "go to the next match", find_next},
    {"find-back", NULL, "N", "go to the match before", find_back},
};

const CommandList motion_commands = COMMAND_LIST(commands);
