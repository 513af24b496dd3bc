/* Where the symbols of one configuration stand: what a style works out, and a picture draws.
 * A layout lives in the printer's arena. */
#pragma once

#include "pebblr/draw/panes/parse/configuration.h"

/* A token's identity is its position. What else stands in the input, or under the stack, has this
 * one, and other nodes count down from it. */
enum { NO_TOKEN_IDENTITY = -1 };

enum { BOX_HEIGHT = 3 };

/* A longer parse is taken not to fit. */
enum { MOST_STEPS_MEASURED = 300 };

typedef struct {
    int64_t identity; /* with the row: the same symbol at another step */
    const char *label;
    const char *under; /* a stack entry's state, or what was typed for a token; may be NULL */
    const char *typed; /* for a token on the stack, which has it in its arrow; may be NULL */
    int row;
    int x, width; /* of the label, with its box if it has one */
    int arrow_x, under_x;
    bool in_handle;
    bool in_focus; /* the caption stands over it */
    bool is_sign;  /* a relation: it has no box, and is left out while symbols move */
} SymbolBox;

typedef VEC(SymbolBox) SymbolBoxes;

/* Words that stay put while symbols move, such as "◀ 3 more". */
typedef struct {
    int x, y;
    const char *text;
} LayoutNote;

typedef struct ConfigurationLayout {
    int rows;
    SymbolBoxes left, right; /* of the pebble, from left to right in each row */
    const char *pebble;
    int pebble_x;
    VEC(LayoutNote) notes;
    LayoutNote first_state; /* where a path begins; its text is NULL in other styles */
    bool scrolls;           /* some symbols are out of sight */

    const char *caption;      /* what happens next */
    int focus_from, focus_to; /* the columns that it speaks of */
    /* A bracket spans them if they are a handle: round the caption, or else in the last line. */
    bool bracket_above, bracket_below;
    bool handle_is_cut; /* it begins out of sight */
    bool next_is_cut;   /* what stands first right of the pebble is out of sight */
} ConfigurationLayout;

/* The line in which the symbols of a row stand. */
int symbol_line(ConfigurationStyle style, int row);
int64_t node_identity(const Trace *trace, NodeId node);
SymbolBox symbol_box(const Printer *printer, ConfigurationStyle style, int64_t identity,
                     const char *label);
/* What the actions have computed for the entry, or NULL. A name's text is no such value. */
const char *entry_value(const Printer *printer, const Trace *trace, NodeId node);
/* A stack entry, with that value if it is a nonterminal's. */
SymbolBox entry_box(const Printer *printer, const Trace *trace, ConfigurationStyle style,
                    NodeId node, bool in_handle, bool lit);
void layout_note(const Printer *printer, ConfigurationLayout *layout, int x, int y,
                 const char *text);

/* The styles that have no path centre their rows on the screen. */

/* Both sides run outward from the pebble. */
typedef struct {
    SymbolBoxes left, right;
    bool more_left, more_right;
    const char *name; /* may be NULL */
} CentredRow;

/* The most symbols that could fit on one side. */
size_t centred_reach(ConfigurationStyle style);
/* `per_token` is the number of boxes that a token brings, which decides how far apart they stand.
 */
ConfigurationLayout centred_layout(const Printer *printer, const TraceCursor *cursor,
                                   ConfigurationStyle style, CentredRow *rows, int row_count,
                                   size_t per_token);
/* Adds the tokens still to read, the next one lit. `sign`, which may be NULL, says what stands
 * between the token at a position and the one before. */
void centred_add_input(const Printer *printer, const TraceCursor *cursor, ConfigurationStyle style,
                       CentredRow *row,
                       const char *(*sign)(const Printer *, const Trace *, size_t position));
SymbolBox sign_box(const Printer *printer, const char *label);
