/* The sets of each nonterminal, complete or as they grow step by step: in a table with a column for
 * each kind or, where that would be too narrow, in blocks.
 *
 *     statement_sequence  can be empty
 *       First   NAME for print
 *       Follow  end $
 *
 * The strings live in the printer's arena. */
#pragma once

#include "pebblr/draw/pane.h"
#include "pebblr/explain/grammar/set_steps.h"

/* The columns of the widest of each thing, when the sets are complete. A view measures it once. */
typedef struct {
    int name, member, rule;
    int sets[SET_KIND_COUNT];
    bool small; /* a few short names, as in a textbook: all sets fit half of a small screen */
} SetsMeasure;

typedef struct {
    const Printer *printer;
    SymbolList rows;
    SetsMeasure measure;
    SetKind first_kind, last_kind; /* the columns: one kind, or nullable to Follow */
    /* The sets as they are after `taken` steps. Nullable, First and Follow are shown complete if
     * `steps` is NULL or works out other kinds. */
    const SetSteps *steps;
    size_t taken;

    /* sets_pane_fit() fills in the rest. */
    Canvas canvas;
    bool in_blocks;
    int widths[SET_KIND_COUNT];
    /* The row of the set that grows in the latest step or, if that is not in the pane, of the set
     * that it takes from. The number of rows for none. */
    size_t marked;
} SetsPane;

/* Measures First and Follow, or Leading and Trailing if those are what `steps` works out. */
SetsMeasure sets_measure(const Printer *printer, SymbolList nonterminals, const SetSteps *steps);

/* One set in rows of a width, with the members lit that the latest step gives or takes. If it needs
 * more rows, those members come first, and it ends in "… 12 more". It needs no fitted pane. */
Strings sets_pane_rows(const SetsPane *pane, SetKind kind, int32_t owner, PaneSize room);

/* What the pane needs at any step, for frame_arrange(). The view adds its name and weight. */
Pane sets_pane_needs(const SetsPane *pane, Canvas canvas);
/* Chooses the form and the columns, which then stand still while the sets grow. */
void sets_pane_fit(SetsPane *pane, Canvas canvas);
/* The names of the columns, to stand above the list; NULL if it needs none. */
const char *sets_pane_heading(const SetsPane *pane);
/* A line for each nonterminal, which is never taller than the canvas. It points to the pane. */
PaneList sets_pane_list(const SetsPane *pane);
/* One nonterminal's block with all its members, for a report. It needs no fitted pane. */
Strings sets_pane_whole_block(const SetsPane *pane, SymbolId nonterminal, int width);

/* Where a view cannot show all sets at once, one more pane holds all that a step is about:
 *
 *     Rule 9  sum → sum + product
 *     From    Follow(sum) holds + ) $
 *     Into    Follow(product) holds * + ) $
 */
#define SET_STEP_PANE "This step"

/* Whether a pane from sets_pane_needs() has a place that shows all of it. */
bool sets_pane_is_whole(const Pane *pane);
/* It asks for the canvas's whole width. Its height varies, so it belongs under the other panes. */
Pane set_step_pane_needs(const SetsPane *pane, Canvas canvas);
void set_step_pane_draw(const SetsPane *pane, Canvas canvas);
