/* The actions of a conflict side by side, each in a pane with its tree and its sentence. */
#pragma once

#include "pebblr/draw/panes/example_tree.h"

enum { MOST_CONFLICT_PANES = 4 };

typedef struct {
    const Conflict *conflict;
    size_t shown[MOST_CONFLICT_PANES]; /* indices of its actions */
    size_t count;
    const char *marks[MOST_CONFLICT_PANES]; /* before each title, or NULL */
    bool unfolded;                          /* show all of each tree, if there is room */
    /* May be NULL. For a lone pane, the first line of its outline, or FOLLOW_PEBBLE. */
    size_t *top;
} ConflictPanes;

#define FOLLOW_PEBBLE SIZE_MAX

/* Fills the area, with the most detail that every tree has room for. False if even an outline
 * is too long for it. */
bool draw_conflict(Canvas canvas, Rect area, const Printer *printer, const ConflictPanes *panes);
/* The rows that it needs of an area of this size. */
int conflict_height(const Printer *printer, const ConflictPanes *panes, int width, int height);
/* The area of one pane. */
Rect conflict_pane_area(Rect area, const ConflictPanes *panes, size_t pane);
/* A canvas in the printer's arena that is as high as the trees need. */
Canvas conflict_picture(const Printer *printer, const ConflictPanes *panes, int width);
