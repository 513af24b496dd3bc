/* The decision pane for long names: the move in words, with its rule whole.
 *
 *     ─ State 40 on ; ─────────────────────────────────────── rule 9 · script.y:58 ─
 *      reduce  additive_expression
 *                → additive_expression + multiplicative_expression
 *      then    state 14 is uncovered, and goes to 22 on additive_expression
 *
 * The brief sentences name only what stands here, or on top of the stack. A MovePane lives
 * in the printer's arena. */
#pragma once

#include "tui/views/parse/lr/view.h"

/* The columns of "reduce" and its gap. */
enum { MOVE_LABELS = 8 };

/* Each entry is a move or a remark of one or more rows. */
typedef struct {
    const Printer *printer;
    const TraceCursor *cursor;
    MoveDecider *decider;
    int width, height;
    CandidateList list;
    Strings entries;
    Moves moves;   /* beside the entries, in a list */
    size_t unseen; /* options for which there was no room */
    size_t focus;
    bool lists;  /* all the options in their order, among which the user may select */
    RuleId rule; /* whose place the title gives, or NO_RULE */
} MovePane;

/* The entries for an inner size. Those that the sentence names, or the user may select, are there
 * at any height. */
MovePane move_pane_entries(const ParseScreen *screen, int width, int height);
int move_pane_rows(const MovePane *pane);
int move_entry_rows(const char *entry);
/* The item to show for the shift out of the step, which must lead to a state. */
ItemId lr_item_of_shift(Arena *arena, const Trace *trace, size_t step);

void lr_show_move_pane(const ParseScreen *screen, Rect area);
int lr_move_pane_rows(const ParseScreen *screen, int width);
int lr_move_pane_width(const ParseScreen *screen);
