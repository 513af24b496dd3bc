/* One picture of Earley's view, as the files that draw it share it. */
#pragma once

#include "tui/views/earley/view.h"
#include "tui/widgets/rules_pane.h"

typedef struct {
    EarleyView *view;
    Frame *frame;
    const Printer *printer;
    size_t set, row;      /* of the step's item */
    const ChartRow *made; /* NULL at the last step */
    int32_t source;       /* the set of the item that it was made from, or -1 */
    bool secret;          /* the item is held back, and `made` is NULL */
} ChartScreen;

/* The sets of the chart, as one pane for frame_arrange(). */
Pane earley_chart_needs(const EarleyView *view);
void earley_draw_chart(const ChartScreen *screen, Rect area);

/* The rules, with this one marked unless it is NO_RULE. */
RulesPane earley_rules(EarleyView *view, const Printer *printer, RuleId rule);
void earley_draw_tree_page(App *app, EarleyView *view, Frame *frame);
