/* The inside of the App, shared by the files of the shell. Views use app.h instead. */
#pragma once

#include "tui/document/model.h"
#include "tui/shell/driver.h"
#include "tui/terminal/clock.h"
#include "tui/terminal/line.h"
#include "tui/view.h"

/* An instance of a view: the view and its state. */
typedef struct {
    const View *view;
    Arena *arena; /* NULL until it is opened */
    void *state;
    bool outdated; /* the method has changed since */
    bool idle;     /* it has no work to do */
} OpenView;

/* Times are in milliseconds of the monotonic clock. */
typedef struct {
    int64_t animation_start, animation_end, next_step;
    bool animating, playing;
    int speed; /* a power of two */
} Playback;

/* What app_memory() has handed out. */
typedef struct {
    const void *key;
    void *memory;
} LastingState;

/* A temporary file with a document's text, which the user's own editor may have open. */
typedef struct {
    const char *path; /* NULL if there is none */
    FileStamp stamp;  /* when its text was last written or taken over */
    const Document *document;
    bool being_taken; /* its text is on its way into the model */
} EditorCopy;

enum { PANE_NAME_BYTES = 32 };

typedef struct OpenPrompt OpenPrompt;
typedef struct Editor Editor;

struct App {
    Launch launch;
    Terminal *terminal; /* may be NULL */
    LineEditor *line_editor;
    Model model;
    EditorCopy editor_copy;

    Arena *arena;
    Arena *event_arena;   /* reset when the next event comes */
    Arena *picture_arena; /* reset when the next picture is drawn */
    Arena *scratch;       /* the event's, or while drawing or working one that is freed sooner */
    VEC(LastingState) lasting_states;

    /* From the bottom up: the tab's view, a view without a tab, a menu or page, and typing. */
    Tab tab;
    OpenView *views;            /* one for each of registry_views() */
    const OpenView *last_parse; /* the latest opened of those that have a place */
    size_t kept_place;          /* where it opens again after the file was reloaded */
    OpenView shown, overlay;
    Editor *editor;          /* NULL unless the grammar is being edited */
    OpenPrompt *prompt;      /* NULL unless a prompt is open */
    OpenPrompt *sent_prompt; /* the one whose line a command is getting, or NULL */
    const Banner *banner;
    char front_panes[TAB_COUNT + 1][PANE_NAME_BYTES]; /* by Tab; "" for none */

    const char *message;
    const char *key;         /* the key whose command is running, or NULL */
    const char *answering;   /* the command that is getting a prompt's line, or NULL */
    const char *search_text; /* of the last find */
    bool guarded;            /* see app_guarded() */
    bool scripted;           /* a line of commands is running */
    bool finished;
    int depth; /* of commands that run commands */

    Playback playback;
    int64_t next_progress, next_look_at_file, next_work_picture; /* when each is due */
    bool stopped;                                                /* by Esc, until the next key */
    int64_t give_way_until; /* if not 0, long work stops then, or as soon as a key waits */
    int sentence_rows;      /* in the last picture */
    Frame frame;            /* of the last picture */
    Rect screen;            /* of the last picture */
};

/* app.c */
/* Frees what was only for the last event, and clears the message. */
void shell_begin_turn(App *app);
/* Progress shows only for work that has gone on for a moment from now. */
void shell_expect_work(App *app);
/* Something that is to last is made in a child of the event's arena, and kept when it is complete.
 * If memory runs out before that, it is freed. Neither of these two can fail. */
void shell_keep(App *app, Arena *arena);
/* Frees the arena once the event in hand has been dealt with. It may be NULL. */
void shell_retire(App *app, Arena *arena);
/* Ends the command in hand, if it was cut short, and frees all that can be made again. It allocates
 * nothing. */
void shell_drop_work(App *app);
/* Shows progress, and stops on Esc. */
Budget shell_budget(App *app);
/* False, after app_error(), in a lesson's command. `action` is "write files" or the like. */
bool shell_may(App *app, const char *action);
/* False, after app_error(), if there is none. */
bool shell_needs_grammar(App *app);

/* layers.c */
const char *tab_name(Tab tab);
/* The view that shows this tab under the current method, or NULL. */
OpenView *shell_view_of(App *app, Tab tab);
/* Why a tab has nothing to show, or NULL if it has. */
const char *shell_tab_problem(App *app, Tab tab);
void shell_select_tab(App *app, Tab tab);
bool shell_shows_banner(const App *app);
/* The view under any menu or page, and the one that gets the keys. Each may be NULL. */
OpenView *shell_base(App *app);
OpenView *shell_top(App *app);
/* Where the parse stands, as View.place says it. */
size_t shell_parse_place(const App *app);
/* Opens the view if need be. False if the instance is NULL or the view cannot be opened. */
bool shell_ready(App *app, OpenView *instance);
void shell_close(App *app, OpenView *instance);
/* Puts a view over the others. The caller may make its state in the instance's arena. */
OpenView *shell_overlay(App *app, const View *view);
bool shell_move(App *app, Motion motion);

typedef enum { CHANGED_INPUT, CHANGED_METHOD, CHANGED_GRAMMAR } Change;
/* Makes the views that depend on what has changed open again when they are next shown. */
void shell_outdate(App *app, Change change);

/* export.c */
bool export_view(App *app, const char *argument, bool overwrite);

/* playback.c */
double playback_progress(const Playback *playback);
void playback_toggle(App *app);
void playback_change_speed(App *app, int by);
/* "▶ playing at ×2", or NULL. */
const char *playback_status(App *app);
/* When the next frame or step is due, or -1. */
int64_t playback_due(const Playback *playback);
bool playback_tick(App *app);
