/* The event loop. */
#include "tui/document/editor.h"
#include "tui/document/files.h"
#include "tui/terminal/signals.h"
#include "tui/terminal/terminal.h"

#include <signal.h>

enum { EXIT_TROUBLE = 2 };

typedef struct {
    App *app;
    Terminal *terminal;
    bool started, hung_up;
    bool out_of_memory; /* and no picture has been painted since */
    const char *parting_words;
} Session;

static void paint(Session *session)
{
    App *app = session->app;
    Rect screen = terminal_area(session->terminal);
    Canvas picture = app_picture(app, screen.width, screen.height);
    terminal_set_theme(session->terminal, app->launch.theme, app_presenting(app));
    terminal_paint(session->terminal, picture, 0);
    session->out_of_memory = false;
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
    if (session->out_of_memory)
        app_recover(app);
    if (!session->started) {
        session->started = true;
        app_start(app, session->terminal);
    }
    for (bool changed = true; !app_finished(app);) {
        /* Keys that come faster than pictures are all acted on, and only the last is shown. */
        if (changed && !terminal_event_waiting(session->terminal)) {
            paint(session);
            changed = !drafts_keep(app);
        }
        Event event = terminal_read(session->terminal, changed ? 0 : app_timeout(app));
        if (event.kind == EVENT_RESIZE)
            terminal_refit(session->terminal);
        session->hung_up = event.kind == EVENT_HANGUP;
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
    app->message = NULL;
    drafts_keep(app);
    if (!model_needs_draft(&app->model))
        return;
    Text words = {.arena = app->arena};
    if (app->model.document->draft_failed) {
        text_add(&words, "Your unsaved grammar could not be kept as a draft, so here it is:\n");
        Strings lines = text_lines(app->arena, app->model.latest->text);
        for (size_t i = 0; i < lines.count; i++)
            text_add_format(&words, "\n%s", field_shown(app->arena, lines.items[i]));
    } else {
        text_add(&words,
                 "Your unsaved grammar is kept. Run pebblr without arguments to get it back.");
    }
    session->parting_words = text_string(&words);
}

static int fail(const char *problem)
{
    fprintf(stderr, "pebblr: error: %s\n", problem);
    return EXIT_TROUBLE;
}

static int run_session(Arena *arena, Session *session)
{
    bool given_up = false;
    while (!given_up && !arena_try(arena, run, session)) {
        given_up = session->out_of_memory;
        session->out_of_memory = true;
    }
    arena_try(arena, keep_work, session);
    terminal_close(session->terminal);
    if (session->parting_words)
        fprintf(stderr, "%s\n", session->parting_words);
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
