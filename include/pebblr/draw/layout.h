/* Shares a rectangle among panes. A pane states what it needs, and the layout gives it a place.
 *
 * A view gives its panes their usual places, which suit short names, with layout_pane(). Then
 * layout_panes() arranges them anew if their content needs more. Sizes are in cells, and a Rect
 * includes a pane's title and divider. Nothing here draws or allocates. */
#pragma once

#include "pebblr/draw/canvas.h"

/* The sizes of a view's body at which views change their arrangement. */
enum {
    BODY_TWO_COLUMNS = 56,
    BODY_WIDE = 110,
    BODY_VERY_WIDE = 150,
    BODY_TALL = 26,
    BODY_VERY_TALL = 48
};

/* A part of the room, so finely divided that the usual fractions are exact. */
typedef int Share;

#define SHARE(parts, of) (1800 * (parts) / (of))

typedef enum { AT_TOP, AT_BOTTOM, AT_LEFT, AT_RIGHT } PaneEdge;

/* What a pane needs across the edge at which it stands: columns at the left or right, else rows.
 * A field that is 0 asks for nothing. */
typedef struct {
    int wanted;     /* shows its content whole */
    Share at_least; /* so that it grows with the room */
    Share at_most;  /* so that the other panes keep enough; this wins */
    int from;       /* in less room than this it is left out */
} PaneNeed;

/* The whole of a canvas. */
Rect layout_all(Canvas canvas);
/* Places a pane at an edge of `area`, which keeps the rest. A pane that is left out gets no cells,
 * and pane_open() then draws nothing. */
Rect layout_pane(Rect *area, PaneEdge edge, PaneNeed need);
/* Places the first of `count` panes that share the area equally. */
Rect layout_equal(Rect *area, PaneEdge edge, size_t count);
/* Places the first of two equal panes: at the left if they fit side by side, else on top. */
Rect layout_pair(Rect *area, bool fit_side_by_side);

typedef struct {
    int width, height;
} PaneSize;

enum { MOST_PANES = 12 };

/* A titled pane, as layout_panes() sees it. Its sizes are those of its inside. */
typedef struct {
    const char *name;  /* on its tab; NULL if the view has no such pane now */
    const char *title; /* on its tab while it is in front, if there is room; may be NULL */
    /* In less it cannot be read. This alone decides the arrangement, so panes stay put if it is the
     * same at every step. */
    PaneSize least;
    PaneSize full; /* shows all of it; with 0 it makes use of any room */
    /* In place of `full.height`, for content that wraps. May be NULL. */
    int (*rows_at)(const void *context, int width);
    const void *context;
    /* Given: its usual place, if it has one. Set: its place, with no cells if it is hidden. */
    Rect area;
    int weight;  /* how much it matters at this step */
    bool under;  /* it belongs under the pane before it, in one column */
    bool tabbed; /* set: it shares its place with others, behind tabs */
} Pane;

/* Whether its place has cells. After layout_panes(), that is whether it is in sight. */
static inline bool pane_is_placed(const Pane *pane)
{
    return pane->area.width > 0 && pane->area.height > 0;
}

/* The panes keep their usual places, and it returns true, if each of those is wide enough and the
 * pane named `front` has one. Otherwise they stand side by side as far as they fit, else one above
 * the other, and those that matter least share one place behind tabs. There `front` is in sight, or
 * else the one that matters most. Rows and columns that one pane does not need go to another.
 * `front` may be NULL. `lent_rows` are rows that the area lacks for the moment: they make panes
 * lower, but send none behind the tabs. */
bool layout_panes(Rect area, int lent_rows, Pane *panes, size_t count, const char *front);

/* One of the panes of a column in which all compete for rows. */
typedef struct {
    int compact; /* rows that show all, tersely; 0 if it has nothing to show */
    int roomy;   /* rows that show all at ease, as with long lines wrapped */
    int given;   /* the result; 0 if it is left out */
} PaneRows;

/* Gives each pane a few rows before any gets more, then raises all evenly to their compact size,
 * then to the roomy size where all of that fits. With `first_matter_most` the early panes start
 * with more, and the last may be left out. No row is left over. */
void layout_column(PaneRows *panes, size_t count, int rows, bool first_matter_most);

/* Cut a strip of a fixed size, such as a margin or one line, off a side of `area`. */
Rect rect_take_top(Rect *area, int height);
Rect rect_take_bottom(Rect *area, int height);
Rect rect_take_left(Rect *area, int width);
Rect rect_take_right(Rect *area, int width);
