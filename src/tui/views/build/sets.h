/* View 2 for operator precedence and LL(1), shared by its two files. */
#pragma once

#include "pebblr/draw/panes/sets.h"
#include "pebblr/parse/ll1/table.h"
#include "tui/view.h"

typedef struct {
    const SetSteps *steps;           /* NULL for no operator grammar */
    const PredictTable *predictions; /* NULL under operator precedence */
    SymbolList nonterminals;
    SetsMeasure measure;
    size_t *taken;                      /* points into the next field */
    size_t taken_for[TABLE_KIND_COUNT]; /* so that each method keeps its place */
    ptrdiff_t scrolled;                 /* lines from where the step is */
} SetsView;

/* Step 0 has nothing yet, and the last sums up. */
static inline size_t sets_view_last_step(const SetsView *view)
{
    return view->steps->list.count + 1;
}

/* NULL at the first step and the last. */
static inline const SetStep *sets_view_step(const SetsView *view)
{
    return set_steps_latest(view->steps, *view->taken);
}

/* sets_screen.c */
void sets_view_draw(App *app, void *state, Frame *frame);
