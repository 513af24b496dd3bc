/* The App's life, and the small services that app.h promises. */
#include "tui/document/files.h"
#include "tui/shell/bindings.h"
#include "tui/shell/prompt.h"
#include "tui/terminal/terminal.h"

#include <string.h>

enum { QUIET_MILLISECONDS = 120, PROGRESS_MILLISECONDS = 50 };

App *app_create(Arena *arena, const Launch *launch)
{
    arena = arena_child(arena);
    App *app = NEW(arena, App);
    *app = (App){.launch = *launch, .arena = arena, .line_editor = line_editor_create(arena)};
    if (!app->line_editor) {
        arena_destroy(arena);
        return NULL;
    }
    app->scratch = app->event_arena = arena_child(arena);
    app->picture_arena = arena_child(arena);
    app->model.asked_method = launch->method;
    app->model.method = launch->method == NO_METHOD ? METHOD_PEBBLE : launch->method;

    ViewList views = registry_views();
    app->views = NEW_ARRAY(arena, OpenView, views.count);
    for (size_t i = 0; i < views.count; i++)
        app->views[i].view = views.items[i];
    return app;
}

void app_destroy(App *app)
{
    editor_copy_remove(app);
    line_editor_destroy(app->line_editor);
    arena_destroy(app->arena);
}

static void start_with_input(App *app, const char *input)
{
    /* An input that does not scan is kept, so that it can be mended. */
    app->model.typed_input = input;
    if (app_has_grammar(app))
        shell_select_tab(app, TAB_PARSE);
}

void app_start(App *app, Terminal *terminal)
{
    const Launch *launch = &app->launch;
    app->terminal = terminal;
    shell_begin_turn(app);
    if (launch->source) {
        model_open(app, launch->source, launch->source->text);
        files_mention(app, launch->source);
    } else {
        app_show(app, &start_view);
    }
    if (launch->source && launch->input)
        start_with_input(app, launch->input);
    bool going = !launch->lesson || app_command(app, "learn", launch->lesson);
    for (size_t i = 0; going && !app->stopped && i < launch->commands.count; i++)
        going = app_run(app, launch->commands.items[i]);
    app->playback.animating = false;
}

bool app_finished(const App *app)
{
    return app->finished;
}

void shell_begin_turn(App *app)
{
    arena_reset(app->event_arena);
    app->message = NULL;
    app->stopped = false;
    shell_expect_work(app);
}

void shell_expect_work(App *app)
{
    app->next_progress = clock_now() + QUIET_MILLISECONDS;
}

void shell_keep(App *app, Arena *arena)
{
    arena_move(arena, app->arena);
}

void shell_retire(App *app, Arena *arena)
{
    if (arena)
        arena_move(arena, app->event_arena);
}

void shell_drop_work(App *app)
{
    app->scratch = app->event_arena;
    app->key = app->answering = NULL;
    app->depth = 0;
    app->give_way_until = 0;
    app->guarded = app->scripted = false;
    app->frame = (Frame){0};
    prompt_recover(app);
    model_drop_derived(app);
    shell_select_tab(app, TAB_GRAMMAR);
    arena_reset(app->picture_arena);
    shell_begin_turn(app);
}

void app_recover(App *app)
{
    shell_drop_work(app);
    app_error(app, "pebblr ran out of memory, and has dropped what it was working out. The grammar "
                   "is as it was; a weaker method or a shorter input needs less.");
    editor_copy_recover(app);
}

static void show_progress(App *app, const char *doing, size_t done)
{
    Arena *arena = arena_child(app->event_arena);
    Rect screen = terminal_area(app->terminal);
    Canvas line = canvas_create(arena, screen.width, 1, app->launch.notation.ascii);
    canvas_text_fitted(line, 1, 0,
                       text_format(arena, "%s %s %s   %s stop",
                                   styled(arena, ROLE_TITLE, "Working:"), text_number(arena, done),
                                   doing, styled(arena, ROLE_KEY, "Esc")));
    terminal_paint(app->terminal, line, screen.height - 1);
    arena_destroy(arena);
}

static bool keep_going(void *context, const char *doing, size_t done)
{
    App *app = context;
    if (app->stopped)
        return false;
    if (app->give_way_until)
        return clock_now() < app->give_way_until && !app_key_waiting(app);
    if (!app->terminal || clock_now() < app->next_progress)
        return true;
    app->stopped = terminal_interrupted(app->terminal);
    app->next_progress = clock_now() + PROGRESS_MILLISECONDS;
    if (!app->stopped)
        show_progress(app, doing, done);
    return !app->stopped;
}

bool app_stopped(const App *app)
{
    return app->stopped;
}

Budget shell_budget(App *app)
{
    size_t limit = app->launch.max_states ? app->launch.max_states : DEFAULT_MAX_STATES;
    return (Budget){.max_states = limit, .keep_going = keep_going, .context = app};
}

Arena *app_scratch(App *app)
{
    return app->scratch;
}

Arena *app_arena(App *app)
{
    return app->arena;
}

Printer app_printer(App *app)
{
    return (Printer){app->scratch, app_grammar(app), app->model.method, app->launch.notation};
}

void *app_memory(App *app, const void *key, size_t size)
{
    for (size_t i = 0; i < app->lasting_states.count; i++)
        if (app->lasting_states.items[i].key == key)
            return app->lasting_states.items[i].memory;
    VEC_PUSH(app->arena, &app->lasting_states,
             (LastingState){key, arena_alloc(app->arena, 1, size)});
    return VEC_LAST(&app->lasting_states).memory;
}

bool app_presenting(const App *app)
{
    return app->launch.present;
}

const char *app_grammar_name(const App *app)
{
    const Source *source = &app->model.document->source;
    const char *slash = source->path ? strrchr(source->name, '/') : NULL;
    return slash && slash[1] ? slash + 1 : source->name;
}

bool app_holding(const App *app)
{
    return app->launch.hold;
}

bool app_steps_by_beats(const App *app)
{
    return app->launch.beats;
}

bool app_guarded(const App *app)
{
    return app->guarded;
}

bool app_key_waiting(App *app)
{
    return app->terminal && terminal_event_waiting(app->terminal);
}

void app_set_banner(App *app, const Banner *banner)
{
    app->banner = banner;
}

void app_message(App *app, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    app->message = text_vformat(app->event_arena, format, arguments);
    va_end(arguments);
}

bool app_error(App *app, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    const char *message = text_vformat(app->event_arena, format, arguments);
    va_end(arguments);
    app_message(app, "%s %s", styled(app->event_arena, ROLE_BAD, "✗"), message);
    return false;
}

bool shell_may(App *app, const char *action)
{
    return !app->guarded || app_error(app, "A lesson may not %s.", action);
}

bool shell_needs_grammar(App *app)
{
    return app_has_grammar(app) ||
           app_error(app, "There is no grammar yet: press " KEY_ON "e" KEY_OFF
                          " to type one, or " KEY_ON "o" KEY_OFF " to open one.");
}
