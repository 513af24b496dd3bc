/* The event loop. */
#include "tui/document/editor.h"
#include "tui/document/files.h"
#include "tui/shell/prompt.h"
#include "tui/terminal/signals.h"
#include "tui/terminal/terminal.h"

#include <signal.h>
#include <string.h>

enum { EXIT_TROUBLE = 2 };
/* How often memory may run out between two pictures. After the first time pebblr drops what it has
 * worked out, and after the second also the prompt, whose text may be too large to draw. */
enum { MOST_RECOVERIES = 2 };

typedef struct {
    App *app;
    Terminal *terminal;
    bool started, hung_up;
    int failures;     /* for lack of memory, since the last picture */
    bool draft_waits; /* until the next event, since writing it may be what failed */
} Session;

static void paint(Session *session)
{
    App *app = session->app;
    Rect screen = terminal_area(session->terminal);
    Canvas picture = app_picture(app, screen.width, screen.height);
    terminal_set_theme(session->terminal, app->launch.theme, app_presenting(app));
    terminal_paint(session->terminal, picture, 0);
    session->failures = 0;
    /* Only after the first picture: if the program ended at once, the answer would reach the user's
     * shell. */
    if (app->launch.theme_is_guess)
        terminal_ask_background(session->terminal);
    app->launch.theme_is_guess = false;
}

static void run(void *context)
{
    Session *session = context;
    App *app = session->app;
    if (session->failures == MOST_RECOVERIES)
        prompt_close(app);
    if (session->failures > 0)
        app_recover(app);
    session->draft_waits = session->failures > 0;
    if (!session->started) {
        session->started = true;
        app_start(app, session->terminal);
    }
    for (bool changed = true; !app_finished(app);) {
        /* Keys that come faster than pictures are all acted on, and only the last is shown. */
        if (changed && !terminal_event_waiting(session->terminal)) {
            paint(session);
            changed = !session->draft_waits && !drafts_keep(app);
        }
        Event event = terminal_read(session->terminal, changed ? 0 : app_patience(app));
        if (event.kind == EVENT_RESIZE)
            terminal_refit(session->terminal);
        session->hung_up = event.kind == EVENT_HANGUP;
        session->draft_waits &= event.kind == EVENT_NONE;
        app_handle(app, event);
        changed |= event.kind != EVENT_NONE || app_tick(app);
    }
}

static void keep_work(void *context)
{
    Session *session = context;
    App *app = session->app;
    editor_close(app);
    /* Another pebblr may have discarded the draft meanwhile. */
    if (!session->hung_up && model_needs_draft(&app->model))
        app->model.draft_is_due = true;
    drafts_keep(app);
}

static void print_line(App *app, const char *line, size_t length)
{
    arena_reset(app->event_arena);
    fprintf(stderr, "%s\n",
            field_shown(app->event_arena, text_slice(app->event_arena, line, length)));
}

/* A line at a time, since memory may be short. The editor is still open only if the model could not
 * take its text. */
static void print_grammar(void *context)
{
    App *app = context;
    fputs("Your unsaved grammar could not be kept as a draft, so here it is:\n\n", stderr);
    if (app->editor) {
        const Strings *lines = &editor_field(app)->lines;
        for (size_t i = 0; i < lines->count; i++)
            print_line(app, lines->items[i], strlen(lines->items[i]));
        return;
    }
    for (const char *line = app->model.latest->text; *line;) {
        size_t length = strcspn(line, "\n");
        print_line(app, line, length);
        line += length + (line[length] == '\n');
    }
}

static void tell_of_unsaved_work(App *app, bool had_memory)
{
    if (!app->editor && !model_needs_draft(&app->model))
        return;
    if (had_memory && !app->model.document->draft_failed)
        fputs("Your unsaved grammar is kept. Run pebblr without arguments to get it back.\n",
              stderr);
    else
        arena_try(app->arena, print_grammar, app);
}

static int fail(const char *problem)
{
    fprintf(stderr, "pebblr: error: %s\n", problem);
    return EXIT_TROUBLE;
}

static int run_session(Arena *arena, Session *session)
{
    App *app = session->app;
    bool given_up = false;
    while (!given_up && !arena_try(arena, run, session))
        given_up = ++session->failures > MOST_RECOVERIES;
    shell_drop_work(app);
    bool had_memory = arena_try(arena, keep_work, session);
    terminal_close(session->terminal);
    tell_of_unsaved_work(app, had_memory);
    return given_up ? fail("out of memory") : 0;
}

int tui_run(Arena *arena, const Launch *launch)
{
    /* A closed pipe must not end the program while it holds the screen and unsaved work. */
    signal(SIGPIPE, SIG_IGN);
    /* libedit goes first: it loads a terminal description of its own, in place of ncurses'. */
    Session session = {.app = app_create(arena, launch)};
    if (!session.app)
        return fail("the line editor needs a pseudo-terminal, and the system has none to spare");
    const char *problem;
    session.terminal = terminal_open(arena, launch->theme, &problem);
    int status = session.terminal ? run_session(arena, &session) : fail(problem);
    app_destroy(session.app);
    /* Whoever sent the signal should see that it was the cause. */
    if (signals_ending())
        raise(signals_ending());
    return status;
}
