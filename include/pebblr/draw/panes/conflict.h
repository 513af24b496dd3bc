/* The actions of a conflict, each in a pane with its tree and its sentence. Results live in the
 * printer's arena. */
#pragma once

#include "pebblr/draw/layout.h"
#include "pebblr/draw/panes/example_tree.h"

enum { MOST_CONFLICT_PANES = 4 };

typedef struct {
    const Conflict *conflict;
    size_t shown[MOST_CONFLICT_PANES]; /* indices of its actions */
    size_t count;
    const char *marks[MOST_CONFLICT_PANES]; /* before each title, or NULL */
    bool unfolded;                          /* show all of each tree, if there is room */
    bool bare_titles;                       /* they leave out the items, which stand elsewhere */
    /* May be NULL. For a lone pane, the first line of its outline, or FOLLOW_PEBBLE. */
    size_t *top;
} ConflictPanes;

#define FOLLOW_PEBBLE SIZE_MAX

/* The columns inside a pane in which each of the trees can be read, at least as an outline. */
int conflict_least_width(const Printer *printer, const ConflictPanes *panes);
/* Whether panes that share this width side by side get that many. */
bool conflict_fits_abreast(const Printer *printer, const ConflictPanes *panes, int width);
/* Whether their titles then show the items whole. */
bool conflict_titles_fit(const Printer *printer, const ConflictPanes *panes, int width);
/* The rows that they then need of an area of this size. */
int conflict_height(const Printer *printer, const ConflictPanes *panes, int width, int height);
/* What one pane needs, for layout_panes(). Its usual place is side by side in `area`. */
Pane conflict_pane_needs(const Printer *printer, const ConflictPanes *panes, size_t pane,
                         Rect area);

typedef struct {
    bool whole;    /* no outline was too long for its pane */
    Role brackets; /* of some that group a sentence; ROLE_PLAIN if there are none */
} ConflictDrawn;

/* Draws those that have a place, with the most detail that every tree has room for. `places` stand
 * beside the panes. */
ConflictDrawn draw_conflict(Canvas canvas, const Printer *printer, const ConflictPanes *panes,
                            const Pane *places);
/* A canvas that is as high as the trees need. */
Canvas conflict_picture(const Printer *printer, const ConflictPanes *panes, int width);
