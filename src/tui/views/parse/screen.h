/* Lays out the panes of the Parse view. The configuration stands on one line where that suits it.
 * Otherwise it is upright: a Source pane with the pebble in it, and a Stack pane. */
#pragma once

#include "pebblr/draw/layout.h"
#include "pebblr/draw/panes/items.h"
#include "pebblr/draw/panes/parse/source.h"
#include "pebblr/draw/panes/parse/stack.h"

typedef struct ParseScreen ParseScreen;

/* ParseView.form: what is worked out once for a trace, and lives in its arena. */
typedef struct {
    int for_width; /* of the body; the next two hold for it */
    bool upright;
    bool has_boxes; /* the line suits the configuration in its large style too */

    SourceText *source; /* NULL until the form is upright; so is what follows */
    const char *source_title;
    StackColumns stack;

    /* Each is 0 until it is first needed. */
    Pane rules;
    ItemWidths item_widths;
    RuleId widest_rule; /* of those that the parse applies */
} ParseForm;

/* In the order of their tabs. */
typedef enum {
    PARSE_SOURCE,
    PARSE_STACK,
    PARSE_DECISION, /* shows how the parser finds its next move */
    PARSE_TRACE,
    PARSE_TREE,
    PARSE_DERIVATION,
    PARSE_RULES,
    PARSE_ITEMS,
    PARSE_TABLE,
    PARSE_AUTOMATON,
    PARSE_PANE_COUNT
} ParsePane;

static inline bool parse_pane_shows(const Pane *pane)
{
    return pane->name && pane_is_placed(pane);
}

/* What a method's own panes need. */
typedef struct {
    Pane decision, table, items, automaton; /* one that the method lacks has no name */

    /* The rest is for the usual places, which the panes have under a line of short names. */
    int decision_rows;    /* with its title */
    int tree_rows;        /* the configuration gets a margin only if so many are left */
    PaneNeed side;        /* beside the decision pane: the items, or else the rules */
    PaneNeed tree;        /* beside the trace, on a small screen */
    PaneNeed trace;       /* on a large one */
    bool shows_automaton; /* there too */
    /* If not 0, the tree goes before the decision pane on a screen too low for both, and wants so
     * many rows under a large configuration. */
    int tree_first_rows;
} ParseNeeds;

/* Places the panes, and draws them. */
void parse_screen_lay_out(const ParseScreen *screen);

/* Of the body under a sentence of the usual length, which is the same at every step. */
int parse_screen_height(const ParseScreen *screen);

/* In usual.c. Each draws the configuration's line, and takes its rows off `area`. */
void usual_line(const ParseScreen *screen, Rect *area, const ParseNeeds *needs);
/* This one also sets the areas of the decision pane and the tree, unless a pane is zoomed. */
void usual_lecture(const ParseScreen *screen, Rect *area, const ParseNeeds *needs, Pane *panes);
/* Sets the areas of the panes that have a usual place under the line. */
void usual_places(const ParseScreen *screen, Rect area, const ParseNeeds *needs, Pane *panes);

/* In columns.c. Sets the order of the panes for frame_arrange(), and which stand under others. */
void columns_make(const ParseScreen *screen, ParsePane *order, Pane *panes);

/* In upright.c. */
void upright_measure(const ParseScreen *screen);
Pane upright_source_pane(const ParseScreen *screen);
Pane upright_stack_pane(const ParseScreen *screen);
void upright_show_source(const ParseScreen *screen, Rect area);
void upright_show_stack(const ParseScreen *screen, Rect area);
