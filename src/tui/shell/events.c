/* Sends each event to whatever is in front, and uses the time between events. */
#include "tui/document/editor.h"
#include "tui/document/files.h"
#include "tui/shell/bindings.h"
#include "tui/shell/prompt.h"

#include <string.h>

enum { FILE_MILLISECONDS = 500, WORK_PICTURE_MILLISECONDS = 60 };

static bool controls_playing(const Command *command)
{
    return command && (text_equal(command->name, "play") || text_equal(command->name, "faster") ||
                       text_equal(command->name, "slower"));
}

static void press(App *app, const char *key)
{
    Binding binding = binding_for_key(app, key);
    if (!controls_playing(binding.command))
        app->playback.playing = false;
    if (shell_shows_banner(app) && app->banner->key && app->banner->key(app, key))
        return;
    app->key = key;
    if (binding.command)
        binding_run(app, binding, "");
    app->key = NULL;
}

static void click(App *app, int x, int y)
{
    for (size_t i = app->frame.hotspots.count; i-- > 0;) {
        Hotspot hotspot = app->frame.hotspots.items[i];
        Rect area = hotspot.area;
        if (x < area.x || x >= area.x + area.width || y < area.y || y >= area.y + area.height)
            continue;
        size_t length = strcspn(hotspot.command, " ");
        const char *name = text_slice(app->event_arena, hotspot.command, length);
        const char *argument = hotspot.command + length + (hotspot.command[length] == ' ');
        if (!controls_playing(binding_named(app, name).command))
            app->playback.playing = false;
        app_command(app, name, text_copy(app->event_arena, argument));
        return;
    }
}

/* Pasted text is never taken for keys. */
static void paste(App *app, const char *text)
{
    OpenView *instance = shell_top(app);
    bool ready = shell_ready(app, instance);
    if (ready && instance->view->paste) {
        instance->view->paste(app, instance->state, text);
    } else if (ready && instance->view->tab == TAB_PARSE) {
        app_command(app, "input", "");
        prompt_handle(app, (Event){.kind = EVENT_PASTE, .text = text});
    } else {
        editor_open_new(app, text);
    }
}

static void drag(App *app, int columns, int rows)
{
    OpenView *instance = shell_top(app);
    if (shell_ready(app, instance) && instance->view->drag)
        instance->view->drag(app, instance->state, columns, rows);
}

static void dispatch(App *app, Event event)
{
    bool for_program =
        event.kind == EVENT_KEY && (text_equal(event.text, "C-z") || text_equal(event.text, "C-l"));
    if (for_program)
        binding_for_key(app, event.text).command->run(app, NULL, "");
    else if (app->prompt)
        prompt_handle(app, event);
    else if (app->editor && editor_handle(app, event))
        return;
    else if (event.kind == EVENT_KEY)
        press(app, event.text);
    else if (event.kind == EVENT_PASTE)
        paste(app, event.text);
    else if (event.kind == EVENT_WHEEL)
        shell_move(app, event.y < 0 ? MOTION_UP : MOTION_DOWN);
    else if (event.kind == EVENT_DRAG)
        drag(app, event.x, event.y);
    else
        click(app, event.x, event.y);
}

void app_handle(App *app, Event event)
{
    if (event.kind == EVENT_HANGUP)
        app->finished = true;
    if (event.kind == EVENT_BACKGROUND && app->launch.theme != THEME_MONOCHROME)
        app->launch.theme = event.x ? THEME_LIGHT : THEME_DARK;
    if (event.kind == EVENT_NONE || event.kind >= EVENT_RESIZE)
        return;
    shell_begin_turn(app);
    app->playback.animating = false;
    dispatch(app, event);
    OpenView *base = shell_base(app);
    if (base)
        base->idle = false;
    app->overlay.idle = false;
}

static OpenView *view_with_work(App *app)
{
    OpenView *instances[] = {&app->overlay, shell_base(app)};
    for (size_t i = 0; i < COUNT_OF(instances) && !app->stopped; i++) {
        OpenView *instance = instances[i];
        if (instance && instance->arena && !instance->outdated && !instance->idle &&
            instance->view->work)
            return instance;
    }
    return NULL;
}

static bool watches_file(const App *app)
{
    const Document *document = app->model.document;
    return app->terminal && document && (document->source.path || app->editor_copy.path);
}

int app_patience(App *app)
{
    if (view_with_work(app))
        return 0;
    int64_t due[] = {playback_due(&app->playback), editor_due(app),
                     watches_file(app) ? app->next_look_at_file : -1};
    int64_t now = clock_now();
    int64_t timeout = -1;
    for (size_t i = 0; i < COUNT_OF(due); i++)
        if (due[i] >= 0 && (timeout < 0 || due[i] - now < timeout))
            timeout = MAX(due[i] - now, 0);
    return (int)timeout;
}

static bool work(App *app)
{
    OpenView *instance = view_with_work(app);
    if (!instance)
        return false;
    Arena *arena = arena_child(app->event_arena);
    app->scratch = arena;
    shell_expect_work(app);
    instance->idle = !instance->view->work(app, instance->state);
    app->scratch = app->event_arena;
    arena_destroy(arena);
    if (!instance->idle && clock_now() < app->next_work_picture)
        return false;
    app->next_work_picture = clock_now() + WORK_PICTURE_MILLISECONDS;
    return true;
}

bool app_tick(App *app)
{
    int64_t now = clock_now();
    if (watches_file(app) && now >= app->next_look_at_file) {
        app->next_look_at_file = now + FILE_MILLISECONDS;
        if (files_watch(app))
            return true;
    }
    if (editor_due(app) >= 0 && now >= editor_due(app))
        return true;
    return playback_tick(app) || work(app);
}
