/* The numbered rules of the grammar in a pane. */
#pragma once

#include "pebblr/draw/pane.h"
#include "pebblr/explain/matrix.h"
#include "tui/view.h"

/* "▶ 3  T → T * F", with two places of the current rule lit. */
const char *rule_line(const Printer *printer, RuleId rule, bool current, int first, int second);
/* The numbered rules in a pane of their own. `current` may be NO_RULE. */
void show_rules(Frame *frame, Rect area, RuleId current, int first, int second);
