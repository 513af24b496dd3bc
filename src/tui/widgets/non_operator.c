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

static const char *say_advice(const Printer *printer, RuleId rule)
{
    int at = adjacent_nonterminals_at(printer->grammar, rule);
    const char *cure = at < 0 ? "Remove the empty rules"
                              : say(printer, "Write the rules of %s in its place",
                                    say_symbol(printer, printer->grammar->rules[rule].rhs[at + 1]));
    return say(printer,
               "This method compares terminals only. It needs a grammar with\n\n"
               "  no empty rule, and\n  no two nonterminals side by side.\n\n"
               "%s, or press %s for a method that takes the grammar as it is.",
               cure, say_as(printer, ROLE_KEY, "m"));
}

/* A long rule is not said again: the pane shows it whole. */
static const char *say_offence_briefly(const Printer *printer, RuleId rule)
{
    enum { TWO_ROWS = 156 };
    const char *whole = say_non_operator_rule(printer, rule);
    int at = adjacent_nonterminals_at(printer->grammar, rule);
    if (at < 0 || styled_width(whole, false) <= TWO_ROWS)
        return whole;
    const SymbolId *pair = printer->grammar->rules[rule].rhs + at;
    return say(printer,
               "No operator grammar: in rule %d, %s and %s stand side by side, with no terminal "
               "between them.",
               rule, say_symbol(printer, pair[0]), say_symbol(printer, pair[1]));
}

void draw_non_operator(Frame *frame)
{
    enum { ADVICE_WIDTH = 20, ADVICE_ROWS = 7 };
    const Printer *printer = &frame->printer;
    RuleId rule = non_operator_rule(printer->grammar);
    RulesPane rules = {.printer = printer, .gap = "  ", .say_own = say_offence, .context = &rules};
    rules_pane_mark(&rules, rule);
    const char *advice = say_advice(printer, rule);
    int width = MAX(styled_widest_word(advice, frame->body.ascii), ADVICE_WIDTH);
    Pane panes[] = {rules_pane_needs(frame->body, &rules),
                    {.name = "Operator grammars",
                     .least = {.width = width, .height = ADVICE_ROWS},
                     .area = layout_all(frame->body)}};
    panes[0].area = layout_equal(&panes[1].area, AT_LEFT, 2);
    frame_arrange(frame, layout_all(frame->body), panes, COUNT_OF(panes));
    rules_pane_show(frame, panes[0].area, &rules);
    canvas_paragraph(pane_open(frame->body, panes[1].area, panes[1].name), 0, 0, advice);
    frame->status = say_as(printer, ROLE_BAD, "no operator grammar");
    frame->sentence = say_offence_briefly(printer, rule);
    frame_hint(frame, "edit", "edit the grammar");
    frame_hint(frame, "method", "method");
}

void refuse_non_operator(App *app)
{
    app_error(app, "There is nothing to export: this is no operator grammar.");
}
