/* The actions of a conflict side by side, each in a pane with its tree and its sentence. */
#pragma once

#include "pebblr/draw/exhibit.h"

enum { MOST_CONFLICT_PANES = 4 };

typedef struct {
    const Conflict *conflict;
    size_t shown[MOST_CONFLICT_PANES]; /* of its contenders */
    size_t count;
    const char *marks[MOST_CONFLICT_PANES]; /* before each title, or NULL */
    bool unfolded;                          /* show all of each tree, if there is room */
} ConflictPanes;

/* Fills the area, with the most detail that every tree has room for. */
void draw_conflict(Canvas canvas, Rect area, const Voice *voice, const ConflictPanes *panes);
/* The rows that it needs of an area of this size. */
int conflict_height(const Voice *voice, const ConflictPanes *panes, int width, int height);
/* The area of one pane. */
Rect conflict_pane_area(Rect area, const ConflictPanes *panes, size_t pane);
/* A canvas in the voice's arena that is as high as the trees need. */
Canvas conflict_picture(const Voice *voice, const ConflictPanes *panes, int width);
