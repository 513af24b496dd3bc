/* What the views of the methods that have no states, operator precedence and LL(1), share with one
 * another and with the views that compare and transform. */
#pragma once

#include "pebblr/draw/pane.h"
#include "pebblr/explain/matrix.h"
#include "tui/view.h"

bool serves_precedence(Method method);
bool serves_ll1(Method method);

/* The table of the current method. NULL for operator precedence on no operator grammar. */
Matrix *matrix_for(App *app, Arena *arena);

/* The rules, with the one that makes this no operator grammar. */
void draw_spoiled(Frame *frame);
/* For :export in that case. */
void refuse_spoiled(App *app);

/* "▶ 3  T → T * F", with two places of the current rule lit. */
const char *rule_line(const Printer *printer, RuleId rule, bool current, int first, int second);
/* The numbered rules in a pane of their own. `current` may be NO_RULE. */
void show_rules(Frame *frame, Rect area, RuleId current, int first, int second);

/* Moves a cursor over the steps 0 to `last` for the motions that need no more. `is_mark`, which may
 * be NULL, says where ] and [ stop. False if it stays. */
bool move_through_steps(size_t *step, size_t last, Motion motion,
                        bool (*is_mark)(const void *context, size_t step), const void *context);

/* Moves the cursor to the next step, going round, whose words hold the text. */
bool find_among_steps(App *app, size_t *step, size_t last, const char *text, int direction,
                      const char *(*words)(const void *context, const Printer *printer,
                                           size_t step),
                      const void *context);

/* "step 3 of 12" */
const char *say_step_of(const Printer *printer, size_t step, size_t last);
