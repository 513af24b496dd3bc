/* The numbered rules of the grammar, as every view lists them: "▶ 3 T → T * F".
 *
 * A rule that is too wide wraps. Where several rules of one nonterminal would, its name is written
 * once, and again only in the rule that is marked:
 *
 *      4 additive_expression
 *          → additive_expression + multiplicative_expression
 *      5   | multiplicative_expression
 */
#pragma once

#include "pebblr/draw/pane.h"
#include "tui/view.h"

#define RULES_PANE "Rules"

/* A pane with only a printer lists the rules from 1 on, and marks none. */
typedef struct {
    const Printer *printer;
    bool with_added_rule; /* lists S' → S, if the method adds it */
    const char *gap;      /* after the number; NULL for one space. TIE keeps a wrapped rule there */
    int least_digits;     /* of the numbers */
    bool cited;           /* a table names the rules by number, so the numbers are not faint */
    BitSet current;       /* the rules that the step is about: marked, and lit */
    RuleId focus;         /* kept in sight */
    size_t *top;          /* as in PaneList; may be NULL */
    /* Says a rule in the view's own way, as with single symbols lit. May be NULL, or give NULL. */
    const char *(*say_own)(const void *context, RuleId rule);
    const void *context;
} RulesPane;

/* Adds a rule to the current ones, and keeps it in sight. NO_RULE does nothing. */
void rules_pane_mark(RulesPane *pane, RuleId rule);
/* Opens a pane with the title "Rules", and draws in it. */
void rules_pane_show(Frame *frame, Rect area, const RulesPane *pane);
/* Draws in a pane that is open. The window's lines are the rules, from the first that is listed. */
ListWindow rules_pane_draw(Frame *frame, Canvas canvas, const RulesPane *pane);
/* What it needs, for frame_arrange(), whichever rules are marked. The view adds the weight. */
Pane rules_pane_needs(Canvas canvas, const RulesPane *pane);
/* The columns that show every rule whole, with the pane's frame. It stops counting past `most`. */
int rules_pane_width(Canvas canvas, const RulesPane *pane, int most);
/* The first rule that it lists. */
RuleId rules_pane_first(const RulesPane *pane);

/* For a view that wraps the rules or puts something beside them: "3 T → T * F", and the same
 * behind the mark or the room for it. */
const char *rules_pane_entry(const RulesPane *pane, RuleId rule);
const char *rules_pane_line(const RulesPane *pane, RuleId rule);

/* A reader makes an empty rule for code in the middle of a rule: $@1 → ε. If this is such a rule,
 * the one that holds the code; else NO_RULE. */
RuleId rule_holding_code(const Grammar *grammar, RuleId rule);
/* Adds the left sides of such rules to the legend. */
void explain_names_of_code(Frame *frame);

/* All the rules, on a page over the view. */
void rules_page_open(App *app);
