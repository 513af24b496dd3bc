#include "tui/widgets/rules_pane.h"

#include "pebblr/draw/abridge.h"
#include "tui/widgets/overlay.h"

/* A divider, and a margin on each side. */
enum { FRAME_COLUMNS = 3 };

static RuleId first_listed(const RulesPane *pane)
{
    const Printer *printer = pane->printer;
    bool added =
        pane->with_added_rule && grammar_gets_start_rule(printer->grammar, printer->method);
    return added ? ADDED_RULE : ADDED_RULE + 1;
}

void rules_pane_mark(RulesPane *pane, RuleId rule)
{
    if (rule == NO_RULE)
        return;
    bitset_insert(pane->printer->arena, &pane->current, rule);
    pane->focus = rule;
}

const char *rules_pane_entry(const RulesPane *pane, RuleId rule)
{
    const Printer *printer = pane->printer;
    const char *gap = pane->gap ? pane->gap : " ";
    const char *said = pane->say_own ? pane->say_own(pane->context, rule) : NULL;
    if (!said)
        said = bitset_has(&pane->current, rule) ? say_lit(printer, say_rule(printer, rule))
                                                : say_rule(printer, rule);
    if (!printer->grammar->rules[rule].useful)
        said = say_as(printer, ROLE_FAINT, "%s%s(useless)", said, gap);
    int digits = styled_width(say(printer, "%d", printer->grammar->rule_count - 1), true);
    const char *number = say(printer, "%*d", MAX(digits, pane->least_digits), rule);
    return say(printer, "%s%s%s", pane->cited ? number : styled(printer->arena, ROLE_FAINT, number),
               gap, said);
}

const char *rules_pane_line(const RulesPane *pane, RuleId rule)
{
    return pane_marked(pane->printer->arena, bitset_has(&pane->current, rule),
                       rules_pane_entry(pane, rule));
}

static const char *line_at(const void *context, size_t index)
{
    return rules_pane_line(context, first_listed(context) + (RuleId)index);
}

static void rules_pane_draw(Canvas canvas, const RulesPane *pane)
{
    RuleId first = first_listed(pane);
    pane_list(canvas, (PaneList){.count = (size_t)(pane->printer->grammar->rule_count - first),
                                 .line = line_at,
                                 .context = pane,
                                 .focus = (size_t)MAX(pane->focus - first, 0),
                                 .top = pane->top,
                                 .wraps = true});
}

void rules_pane_show(Frame *frame, Rect area, const RulesPane *pane)
{
    rules_pane_draw(pane_open(frame->body, area, RULES_PANE), pane);
}

int rules_pane_width(Canvas canvas, const RulesPane *pane, int most)
{
    int width = 0;
    for (RuleId rule = first_listed(pane);
         rule < pane->printer->grammar->rule_count && width <= most; rule++)
        width = MAX(width, canvas_measure(canvas, rules_pane_line(pane, rule)) + FRAME_COLUMNS);
    return width;
}

Pane rules_pane_needs(Canvas canvas, const RulesPane *pane)
{
    enum { FEWEST_ROWS = 4, WIDEST = 100, READABLE = 36, INDENT = 9 };
    const Printer *printer = pane->printer;
    int rows = printer->grammar->rule_count - first_listed(pane);
    int whole = rules_pane_width(canvas, pane, WIDEST) - FRAME_COLUMNS;
    int wrapped = MAX(printer_widest_symbol(printer) + INDENT, READABLE);
    return (Pane){.name = RULES_PANE,
                  .least = {.width = MIN(whole, wrapped), .height = MIN(rows, FEWEST_ROWS)},
                  .full = {.width = whole + 1, .height = whole > wrapped ? 2 * rows : rows}};
}

static Strings page_lines(App *app, Canvas canvas, const char *text)
{
    (void)text;
    Printer printer = app_printer(app);
    printer.arena = canvas.arena;
    RulesPane pane = {.printer = &printer, .with_added_rule = true, .cited = true};
    Strings lines = {0};
    for (RuleId rule = first_listed(&pane); rule < printer.grammar->rule_count; rule++) {
        Strings rows =
            wrapped_line(canvas.arena, rules_pane_entry(&pane, rule), canvas.width, canvas.ascii);
        for (size_t i = 0; i < rows.count; i++)
            VEC_PUSH(canvas.arena, &lines, rows.items[i]);
    }
    return lines;
}

void rules_page_open(App *app)
{
    page_open(app, RULES_PANE, "", page_lines);
}
