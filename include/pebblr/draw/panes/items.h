/* A list of items, as every view shows one. Where each fits a row, it has one:
 *
 *     ▶ E → E • + T, $ +
 *
 * Otherwise neighbours with one left side and the same lookaheads write those once, and a long
 * item wraps:
 *
 *       additive_expression                       with ) + - +12 more
 *     +   → • additive_expression +
 *           multiplicative_expression
 *     +   | • multiplicative_expression
 *
 * Only the items in sight and a few more are asked for. Results live in the printer's arena. */
#pragma once

#include "pebblr/draw/pane.h"
#include "pebblr/explain/printer.h"

/* One item, and how it looks. All but `item` may be zero. The strings are styled. */
typedef struct {
    ItemId item;
    const BitSet *lookaheads;
    /* These lookaheads are lit, and the last to be left out. The emphasis of `style` then covers
     * the item alone. */
    const BitSet *stressed;
    const BitSet *also; /* further lookaheads, which follow faintly */
    Style style;        /* lit, selected, strong, faint */
    const char *mark;   /* one column wide, if the list is `marked` */
    const char *suffix; /* follows the item at once, as the origin in a chart does */
    const char *note;   /* at the right */
    const char *text;   /* stands in place of the item and its lookaheads */
    const char *below;  /* lines under the item */
} ItemEntry;

typedef struct {
    const Printer *printer;
    const Automaton *automaton; /* names the lookaheads; may be NULL if there are none */
    ItemSet set;                /* without `items`, `describe` supplies all `count` of them */
    /* May be NULL. It is given the entry as the set has it, and changes what it likes. */
    void (*describe)(const void *context, size_t index, ItemEntry *entry);
    const void *context;

    bool marked;           /* two columns at the left are kept for marks */
    bool divided;          /* a dotted line follows the kernel */
    bool shares;           /* also where each item would fit a row, for a list that grows */
    bool whole_lookaheads; /* otherwise they wrap only if the whole list then fits its pane */
    int note_column;       /* items are padded to this width before their notes */
    int note_width;        /* kept free for notes; with 0, one that finds no room is left out */

    /* `focus` is kept in sight, and as many as fit of the items after it up to `last_focus`. */
    size_t focus, last_focus;
    size_t *top;   /* may be NULL; as in a PaneList, and it counts the dotted line */
    bool scrolled; /* by the user: it shows the lines from `*top` on, wherever the focus is */
} ItemList;

/* The items in sight. `areas[i]` holds the cells of item `first + i` in the canvas. */
typedef struct {
    size_t first, count;
    const Rect *areas;
} ItemWindow;

/* The items from `first` up to `end`, for a list of their own. */
ItemSet item_set_part(ItemSet set, size_t first, size_t end);

ItemWindow item_list_draw(Canvas canvas, const ItemList *list);
/* The same, with the items at the `wanted` indexes in sight together. If they stand too far apart,
 * those between them are left out and counted. If they still do not fit, `focus` comes first. */
void item_list_draw_together(Canvas canvas, const ItemList *list, const BitSet *wanted);
/* The whole list as rows of at most `width` columns, for a box or a page. */
Strings item_list_lines(const ItemList *list, int width);
/* The rows that show the whole list. It stops counting past `most`. */
int item_list_rows(const ItemList *list, int width, int most);
/* The width at which each item has one row. Of a long list only the beginning is measured. */
int item_list_width(const ItemList *list);

/* "with a b +12 more", for the label "with": as many of the entry's lookaheads as fit the room.
 * A few stressed ones are named even if they do not. */
const char *say_lookaheads_within(const ItemList *list, const ItemEntry *entry, const char *label,
                                  int room);

/* Of any list of a grammar's items, with marks but without lookaheads and notes. */
typedef struct {
    int least; /* in less, items are hard to read */
    int full;  /* the longest item fits a row */
} ItemWidths;

/* It reads the whole grammar, so keep the result. */
ItemWidths item_widths(const Printer *printer);
