/* A view: a small table of functions that shows the model at a cursor.
 *
 * The shell draws the tabs, the title line, the sentence at the foot and the keys; a view draws the
 * body between them (80 × 18 on an 80 × 24 screen). No view sees ncurses. */
#pragma once

#include "pebblr/draw/layout.h"
#include "pebblr/export/formats/report.h"
#include "tui/app.h"
#include "tui/command.h"

typedef enum {
    TAB_GRAMMAR,
    TAB_BUILD,
    TAB_AUTOMATON,
    TAB_TABLE,
    TAB_PARSE,
    TAB_CONFLICTS,
    TAB_PRACTICE,
    TAB_COUNT,
    NO_TAB = TAB_COUNT
} Tab;

/* What the keys that all views share ask for. */
typedef enum {
    MOTION_NEXT,      /* Space, PgDn; and → unless the view takes MOTION_RIGHT */
    MOTION_BACK,      /* Backspace, PgUp; and ← unless the view takes MOTION_LEFT */
    MOTION_NEXT_MARK, /* ]: the next state, reduction or conflict */
    MOTION_BACK_MARK,
    MOTION_FIRST,
    MOTION_LAST,
    MOTION_UP, /* the mouse wheel too */
    MOTION_DOWN,
    MOTION_LEFT,
    MOTION_RIGHT,
    MOTION_PAGE_UP,
    MOTION_PAGE_DOWN,
    MOTION_ENTER,
    MOTION_ESCAPE,
    MOTION_ZOOM
} Motion;

/* One entry of the footer. The shell looks up the key. Of several commands, parted by spaces, it
 * shows all the keys: {"up down", "select"} gives "↑↓ select". A command without a key shows as
 * ":name", and a word that names no command as it is. */
typedef struct {
    const char *commands, *label;
} Hint;

typedef struct {
    Rect area; /* among the screen's cells */
    const char *command;
} Hotspot;

/* A mark that the body may hold, styled as it is there, and what it means: {"◆", "can reduce"}. */
typedef struct {
    const char *mark, *meaning;
} LegendEntry;

/* One picture of a view. Its strings live in the frame's arena, which is the printer's. */
typedef struct {
    Canvas body;
    Printer printer;
    /* From 0 to 1 while the step just taken is animated; else 1. */
    double progress;
    const char *front_pane; /* as app_front_pane() gives it */
    int lent_rows;          /* of the body, which a long sentence has taken */

    const char *status;   /* the right of the title line: "step 8 of 13" */
    const char *sentence; /* why: two lines of 78 columns. The body shrinks for a longer one. */
    VEC(Hint) hints;      /* most needed first; the shell adds help and quit, and drops the rest */
    VEC(Hotspot) hotspots;
    VEC(LegendEntry) legend;
    const Pane *panes; /* as frame_arrange() placed them */
    size_t pane_count;
    RuleId marked_rule; /* in the Rules pane, where the page of rules then opens; 0 for none */
} Frame;

/* Places the view's panes with layout_panes(), and returns what that does. The view then draws each
 * that has cells, in any order. The shell adds the tabs, and turns them. Once for a picture. */
bool frame_arrange(Frame *frame, Rect area, Pane *panes, size_t count);
/* The shell explains the mark under the body, if the body holds it. Keep the meaning short. */
void frame_legend(Frame *frame, const char *mark, const char *meaning);

void frame_hint(Frame *frame, const char *commands, const char *label);
/* A click on `area` of `canvas` runs one command, given with its argument: "state q3". */
void frame_hotspot(Frame *frame, Canvas canvas, Rect area, const char *command);
/* Says why there is no parse to show, and asks for an input. `problem` is NULL if none was given.
 */
void frame_no_parse(Frame *frame, const char *problem);

/* Only `draw` is required. `state` is what `open` returned. */
struct View {
    Tab tab; /* NO_TAB for a view that only app_show() opens */
    /* Which methods it shows; NULL for all. The first view that serves a tab's method is used. */
    bool (*serves)(Method method);
    /* The view needs app_automaton() under a method that has an automaton. If that fails the shell
     * shows why, and does not open it. */
    bool needs_automaton;
    const char *purpose;                         /* a sentence or two for the help screen */
    const char *(*purpose_under)(Method method); /* instead, if it differs between methods */
    CommandList commands;

    /* Makes the state, in an arena of its own, when the view is first shown and again after the
     * grammar, the method or (for TAB_PARSE) the input changed. `previous` is this view's state
     * before a change of method alone, so that it can keep its place; else NULL. */
    void *(*open)(App *app, Arena *arena, const void *previous);
    /* May be called twice for one picture, so it changes nothing but scroll positions. */
    void (*draw)(App *app, void *state, Frame *frame);
    /* False if the motion means nothing here or there is nowhere to go. Playing stops at that.
     * A browsed view takes MOTION_LEFT and MOTION_RIGHT even at its edge. */
    bool (*move)(App *app, void *state, Motion motion);
    /* :step N. Without this the shell goes to the first step and then N on. */
    void (*jump)(App *app, void *state, size_t step);
    /* For views that stand in for one another under other methods: how many tokens have been read
     * (SIZE_MAX once the input is accepted), and going to where that many are. */
    size_t (*place)(const void *state);
    void (*resume)(void *state, size_t place);
    /* Moves to the next match in the direction (1 or -1). False if there is none. */
    bool (*find)(App *app, void *state, const char *text, int direction);
    /* The mouse was dragged by so many cells. */
    void (*drag)(App *app, void *state, int columns, int rows);
    /* Text was pasted. Without this it is offered as the input in view 5, else as a grammar. */
    void (*paste)(App *app, void *state, const char *text);
    /* Called when no key waits, until it returns false. Each call is a few milliseconds of work. */
    bool (*work)(App *app, void *state);
    /* :export. `what` is "" or the word that the user added, such as "tree". */
    void (*report)(App *app, void *state, Report *report, const char *what);
};
