#include "tui/widgets/non_operator.h"

#include "pebblr/draw/layout.h"
#include "pebblr/explain/precedence/table.h"
#include "tui/widgets/rules_pane.h"

static const char *say_offence(const void *context, RuleId rule)
{
    const RulesPane *pane = context;
    if (rule != pane->focus)
        return NULL;
    int at = adjacent_nonterminals_at(pane->printer->grammar, rule);
    return say_rule_lit(pane->printer, rule, at, at < 0 ? NO_POSITION : at + 1);
}

void draw_non_operator(Frame *frame)
{
    const Printer *printer = &frame->printer;
    RuleId rule = non_operator_rule(printer->grammar);
    int at = adjacent_nonterminals_at(printer->grammar, rule);
    Rect area = layout_all(frame->body);
    RulesPane pane = {.printer = printer, .gap = "  ", .say_own = say_offence, .context = &pane};
    rules_pane_mark(&pane, rule);
    rules_pane_show(frame, layout_equal(&area, AT_LEFT, 2), &pane);
    const char *cure = at < 0 ? "Remove the empty rules"
                              : say(printer, "Write the rules of %s in its place",
                                    say_symbol(printer, printer->grammar->rules[rule].rhs[at + 1]));
    canvas_paragraph(pane_open(frame->body, area, "Operator grammars"), 0, 0,
                     say(printer,
                         "This method compares terminals only. It needs a grammar with\n\n"
                         "  no empty rule, and\n  no two nonterminals side by side.\n\n"
                         "%s, or press %s for a method that takes the grammar as it is.",
                         cure, say_as(printer, ROLE_KEY, "m")));
    frame->status = say_as(printer, ROLE_BAD, "no operator grammar");
    frame->sentence = say_non_operator_rule(printer, rule);
    frame_hint(frame, "edit", "edit the grammar");
    frame_hint(frame, "method", "method");
}

void refuse_non_operator(App *app)
{
    app_error(app, "There is nothing to export: this is no operator grammar.");
}
