/* A table with a row for each nonterminal and a column for each kind of set, complete or as it
 * grows step by step. Its strings live in the printer's arena. */
#pragma once

#include "pebblr/draw/pane.h"
#include "pebblr/explain/grammar/set_steps.h"

typedef struct {
    const Printer *printer;
    SymbolList rows;
    SetKind first_kind, last_kind; /* the columns: one kind, or nullable to Follow */
    /* The sets as they are after `taken` steps. Nullable, First and Follow are shown complete if
     * `steps` is NULL or works out other kinds. */
    const SetSteps *steps;
    size_t taken;

    /* sets_pane_fit() fills in the rest. */
    Canvas canvas;
    int name_width, widths[SET_KIND_COUNT];
    /* The row of the set that grows in the latest step or, if that is not in the pane, of the set
     * that it takes from. The number of rows for none. */
    size_t marked;
} SetsPane;

/* Shares the canvas's width among the columns, which then stand still while the sets grow. */
void sets_pane_fit(SetsPane *pane, Canvas canvas);

/* The names of the columns. */
const char *sets_pane_heading(const SetsPane *pane);
/* A line for each row, in which a set that does not fit is cut short. It points to the pane. */
PaneList sets_pane_list(const SetsPane *pane);
/* A row without its marker, over as many lines as its sets need, up to about `most_lines`. */
Strings sets_pane_wrapped_row(const SetsPane *pane, size_t index, int most_lines);
/* One set in `width` columns, with the members lit that the latest step gives or takes. It needs no
 * fitted pane, and serves the sets of rules too. */
const char *sets_pane_cell(const SetsPane *pane, SetKind kind, int32_t owner, int width);
