/* The Parse view: a trace, a step in it, and the user's say in what happens next. What differs
 * between the kinds of parser stands in a row of ParseOps, in lr/view.c, precedence.c and ll1.c.
 * The state lives in the arena that the shell gives to the view. */
#pragma once

#include "pebblr/draw/layout.h"
#include "pebblr/draw/panes/parse/configuration.h"
#include "pebblr/parse/parser.h"
#include "tui/view.h"
#include "tui/views/parse/draw.h"
#include "tui/views/parse/history.h"
#include "tui/views/parse/screen.h"

/* The pane that fills the view. */
typedef enum { ZOOM_NONE, ZOOM_TREE, ZOOM_TRACE, ZOOM_DERIVATION, ZOOM_AUTOMATON } ParseZoom;

typedef struct ParseOps ParseOps;

typedef struct {
    const ParseOps *ops;
    Arena *arena;
    void *own;       /* what the row keeps for itself */
    bool long_names; /* as printer_has_long_names() says */
    int widest_symbol;

    /* Made again when the user makes a move that the trace does not have. */
    Arena *trace_arena;
    ParseRequest request;
    const Trace *trace;  /* NULL if there is no parse; nothing below is then set */
    const char *problem; /* why not, if there is an input */
    bool refused;        /* the method does not take the grammar */
    Derivation derivation;

    size_t step;
    int32_t selected;   /* among the moves on offer, as the row numbers them; or NO_MOVE */
    bool choosing;      /* the user makes every move */
    size_t chosen_from; /* since this step */
    bool revealed;      /* the move that was held back has been shown */

    ParseZoom zoomed;
    bool shows_derivation; /* in place of the trace, where there is no room for both */
    ParseHistory history;
    ParseMotion motion;
    ParseForm form;
    ConfigurationStyle style;
} ParseView;

/* One picture of the view. */
struct ParseScreen {
    App *app;
    ParseView *view;
    Frame *frame;
    const Printer *printer;
    TraceCursor cursor;
};

struct ParseOps {
    /* Sets `own`, and parses if there is an input. `previous` is as in View.open, but NULL if it
     * has no trace. */
    void (*open)(App *app, ParseView *view, const ParseView *previous);
    void (*arrive)(ParseView *view); /* at a step; may be NULL */

    /* Whether the method allows several moves at the step. */
    bool (*at_conflict)(App *app, const ParseView *view);
    /* Selects the next move down (1) or up (-1). False if there is none. */
    bool (*select)(App *app, ParseView *view, int direction);
    /* Makes the selected move, where the user picks. False if the view stays where it is. */
    bool (*take)(App *app, ParseView *view);
    /* TraceCursor.considered. May be NULL. */
    Move (*considered)(App *app, ParseView *view);

    /* The sentence at the foot, or NULL for the usual one. May be NULL. */
    const char *(*sentence)(const ParseScreen *screen);
    /* The page that Enter opens. */
    const char *(*explanation)(App *app, ParseView *view);
    const char *tree_title, *derivation_title;

    ConfigurationStyle (*style)(const Printer *printer, const Trace *trace, int width, bool large);
    /* `area` is what the configuration leaves on a large screen, and NULL on a small one. */
    ParseNeeds (*needs)(const ParseScreen *screen, const Rect *area);
    void (*show_decision)(const ParseScreen *screen, Rect area);
    /* Each of these three is NULL if there is no such pane. `show_side` shows the items. */
    void (*show_table)(const ParseScreen *screen, Rect area);
    void (*show_side)(const ParseScreen *screen, Rect area);
    void (*show_automaton)(const ParseScreen *screen, Rect area);
    /* For a method that does not take every grammar: the screen and the answer to :export. */
    void (*draw_refusal)(Frame *frame);
    void (*refuse_export)(App *app);
};

ParseView *parse_view_open(App *app, Arena *arena, const ParseView *previous, const ParseOps *ops);
/* Parses again. The step stays if it can. The request is copied. */
void parse_view_parse(ParseView *view, ParseRequest request);
/* False if the view was at that step already. */
bool parse_view_go(ParseView *view, size_t step);
/* Takes the next step of the trace, animated. False at the last. */
bool parse_view_advance(App *app, ParseView *view);
/* The parser takes over, and forgets a wrong move that lies ahead. */
void parse_view_stop_choosing(App *app, ParseView *view);

/* Whether the next move is the user's to guess or to make. */
bool parse_view_is_secret(const App *app, const ParseView *view);
/* Whether the user picks the next move. */
bool parse_view_picks(App *app, const ParseView *view);

/* Whether the arrows up and down select a node: the user has zoomed or turned to the tree or the
 * derivation. */
bool parse_view_selects_nodes(const App *app, const ParseView *view);

/* Sets the status, the sentence and the keys. */
void parse_screen_speak(const ParseScreen *screen);

/* A row's View is these functions, its own `open`, its purpose and its commands. */
void parse_view_draw(App *app, void *state, Frame *frame);
bool parse_view_move(App *app, void *state, Motion motion);
void parse_view_jump(App *app, void *state, size_t step);
size_t parse_view_place(const void *state);
void parse_view_resume(void *state, size_t place);
bool parse_view_find(App *app, void *state, const char *text, int direction);
void parse_view_report(App *app, void *state, Report *report, const char *what);
bool parse_view_swap(App *app, void *state, const char *argument);

#define PARSE_VIEW_FUNCTIONS                                                                       \
    .tab = TAB_PARSE, .draw = parse_view_draw, .move = parse_view_move, .jump = parse_view_jump,   \
    .place = parse_view_place, .resume = parse_view_resume, .find = parse_view_find,               \
    .report = parse_view_report

#define DERIVATION_COMMAND                                                                         \
    {                                                                                              \
        "derivation", NULL, "d", "swap the trace and the derivation", parse_view_swap, NULL        \
    }
