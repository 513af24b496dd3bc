#include "tui/widgets/rules_pane.h"

const char *rule_line(const Printer *printer, RuleId rule, bool current, int first, int second)
{
    int digits = styled_width(say(printer, "%d", printer->grammar->rule_count - 1), true);
    const char *written =
        current ? say_rule_lit(printer, rule, first, second) : say_rule(printer, rule);
    if (!printer->grammar->rules[rule].useful)
        written = say_as(printer, ROLE_FAINT, "%s  (useless)", written);
    return pane_marked(
        printer->arena, current,
        say(printer, "%s  %s", say_as(printer, ROLE_FAINT, "%*d", digits, rule), written));
}

typedef struct {
    const Printer *printer;
    RuleId current;
    int first, second;
} Rules;

static const char *line_of_rules(const void *context, size_t index)
{
    const Rules *rules = context;
    RuleId rule = (RuleId)index + 1;
    return rule_line(rules->printer, rule, rule == rules->current, rules->first, rules->second);
}

void show_rules(Frame *frame, Rect area, RuleId current, int first, int second)
{
    Rules rules = {&frame->printer, current, first, second};
    pane_list(pane_open(frame->body, area, "Rules"),
              (PaneList){(size_t)frame->printer.grammar->rule_count - 1, line_of_rules, &rules,
                         (size_t)MAX(current, 1) - 1, NULL});
}
