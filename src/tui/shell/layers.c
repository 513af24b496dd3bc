/* Which views are on the screen, and when each is opened and closed. */
#include "tui/document/editor.h"
#include "tui/registry.h"
#include "tui/shell/bindings.h"

const char *tab_name(Tab tab)
{
    static const char *const names[TAB_COUNT] = {"Grammar", "Build",     "Automaton", "Table",
                                                 "Parse",   "Conflicts", "Practice"};
    return names[tab];
}

OpenView *shell_view_of(App *app, Tab tab)
{
    for (size_t i = 0; i < registry_views().count; i++) {
        const View *view = app->views[i].view;
        if (view->tab == tab && (!view->serves || view->serves(app->model.method)))
            return &app->views[i];
    }
    return NULL;
}

const char *shell_tab_problem(App *app, Tab tab)
{
    if (tab != TAB_GRAMMAR && !app_has_grammar(app))
        return "There is no grammar yet: press " KEY_ON "e" KEY_OFF " to type one, or " KEY_ON
               "o" KEY_OFF " to open one.";
    if (shell_view_of(app, tab))
        return NULL;
    Method method = app->model.method;
    return text_format(app->scratch,
                       "%s has no %s view: it makes no automaton, and %s. Press " KEY_ON "m" KEY_OFF
                       " for another method.",
                       text_capitalized(app->scratch, method_phrase(method)), tab_name(tab),
                       method_info(method)->guide);
}

static void discard_state(App *app, OpenView *instance)
{
    shell_retire(app, instance->arena);
    *instance = (OpenView){.view = instance->view};
}

void shell_close(App *app, OpenView *instance)
{
    discard_state(app, instance);
    instance->view = NULL;
}

void shell_select_tab(App *app, Tab tab)
{
    if (tab != TAB_GRAMMAR)
        editor_close(app);
    shell_close(app, &app->overlay);
    shell_close(app, &app->shown);
    app->tab = tab;
    app->playback.animating = app->playback.playing = false;
    if (!app->model.document)
        app_show(app, &start_view);
}

void app_show(App *app, const View *view)
{
    editor_close(app);
    shell_close(app, &app->overlay);
    shell_close(app, &app->shown);
    app->shown.view = view;
    app_turn_to(app, NULL);
}

OpenView *shell_overlay(App *app, const View *view)
{
    shell_close(app, &app->overlay);
    app->overlay = (OpenView){.view = view, .arena = view->open ? NULL : arena_child(app->arena)};
    return &app->overlay;
}

bool shell_shows_banner(const App *app)
{
    return app->banner && app->shown.view != &start_view && !app->overlay.view;
}

OpenView *shell_base(App *app)
{
    return app->shown.view ? &app->shown : shell_view_of(app, app->tab);
}

OpenView *shell_top(App *app)
{
    return app->overlay.view ? &app->overlay : shell_base(app);
}

size_t shell_parse_place(const App *app)
{
    /* A state that is still there has seen nothing change but the method. */
    const OpenView *last = app->last_parse;
    return last && last->state ? last->view->place(last->state) : app->kept_place;
}

bool shell_ready(App *app, OpenView *instance)
{
    if (!instance || !instance->view)
        return false;
    if (instance->arena && !instance->outdated)
        return true;
    const View *view = instance->view;
    if (!app_has_grammar(app) && view != &start_view && view != &grammar_view)
        return false;
    if (view->needs_automaton && method_has_automaton(app->model.method) && !app_automaton(app))
        return false;
    Arena *arena = arena_child(app->event_arena);
    void *state = view->open ? view->open(app, arena, instance->state) : NULL;
    if (instance->view != view)
        return false;
    if (view->place) {
        size_t wanted = shell_parse_place(app);
        if (wanted != view->place(state))
            view->resume(state, wanted);
        app->last_parse = instance;
    }
    shell_retire(app, instance->arena);
    shell_keep(app, arena);
    *instance = (OpenView){.view = view, .arena = arena, .state = state};
    return true;
}

static void outdate(App *app, OpenView *instance, Change change)
{
    if (!instance->view || !instance->view->open || instance->view == &start_view)
        return;
    bool shows_input = instance->view->tab == TAB_PARSE || instance->view->tab == NO_TAB;
    if (change == CHANGED_METHOD)
        instance->outdated = true;
    else if (change == CHANGED_GRAMMAR || shows_input)
        discard_state(app, instance);
}

void shell_outdate(App *app, Change change)
{
    for (size_t i = 0; i < registry_views().count; i++)
        outdate(app, &app->views[i], change);
    outdate(app, &app->shown, change);
    app->kept_place = change == CHANGED_METHOD ? app->kept_place : 0;
    outdate(app, &app->overlay, change);
    app->playback.animating = app->playback.playing = false;
}

bool shell_move(App *app, Motion motion)
{
    OpenView *instance = shell_top(app);
    return shell_ready(app, instance) && instance->view->move &&
           instance->view->move(app, instance->state, motion);
}
