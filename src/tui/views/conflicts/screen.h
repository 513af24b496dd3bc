/* One picture of view 6, as the files that draw it share it. All lives in the frame's arena. */
#pragma once

#include "pebblr/draw/panes/conflict.h"
#include "tui/views/conflicts/view.h"

typedef struct {
    App *app;
    ConflictsView *view;
    Frame *frame;
    const Printer *printer;
    ConflictList *list;
    const Conflict *conflict;
    const TableCell *cell; /* of the table in use, which for a settled one is not the conflict's */
} ConflictScreen;

/* "7 on +" */
const char *conflicts_cell_name(const Printer *printer, const ConflictsView *view,
                                const TableCell *cell);

/* "✓ " or "✗ " for an action of a settled cell; else "". */
const char *conflicts_outcome_mark(const ConflictScreen *screen, size_t index);

/* The rows over the trees: the question and the verdict, where the parser stands, and the items
 * if the titles leave them out. `area` is what they share with the trees. */
Strings conflicts_heading(const ConflictScreen *screen, const ConflictPanes *panes, Rect area,
                          int width);
/* Draws the actions' panes in their places, with their legend. False if a tree is too long. */
bool conflicts_draw_sides(Frame *frame, const ConflictPanes *panes, const Pane *places);

/* The sentence and the keys, under the trees. */
const char *conflicts_sentence(const ConflictScreen *screen);
void conflicts_add_hints(const ConflictScreen *screen);

void conflicts_draw_causes(ConflictsView *view, Frame *frame);
void conflicts_draw_none(App *app, const ConflictsView *view, Frame *frame);
