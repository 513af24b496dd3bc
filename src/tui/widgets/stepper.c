#include "tui/widgets/stepper.h"

enum { STEPS_A_PAGE = 10 };

bool serves_precedence(Method method)
{
    return method == METHOD_PRECEDENCE;
}

bool serves_ll1(Method method)
{
    return method == METHOD_LL1;
}

Matrix *matrix_for(App *app, Arena *arena)
{
    if (app_method(app) == METHOD_LL1)
        return matrix_of_predict(arena, predict_build(arena, app_grammar(app)));
    const Relations *relations = relations_build(arena, app_grammar(app), NULL);
    return relations ? matrix_of_relations(arena, relations) : NULL;
}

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

void draw_spoiled(Frame *frame)
{
    const Printer *printer = &frame->printer;
    RuleId rule = non_operator_rule(printer->grammar);
    int at = operator_spoiled_at(printer->grammar, rule);
    Rect area = {0, 0, frame->body.width, frame->body.height};
    show_rules(frame, rect_take_left(&area, area.width / 2), rule, at, at < 0 ? -1 : at + 1);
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

void refuse_spoiled(App *app)
{
    app_error(app, "There is nothing to export: this is no operator grammar.");
}

bool move_through_steps(size_t *step, size_t last, Motion motion,
                        bool (*is_mark)(const void *context, size_t step), const void *context)
{
    size_t before = *step;
    if (motion == MOTION_NEXT || motion == MOTION_NEXT_MARK)
        *step += *step < last;
    else if (motion == MOTION_BACK || motion == MOTION_BACK_MARK)
        *step -= *step > 0;
    else if (motion == MOTION_FIRST || motion == MOTION_LAST)
        *step = motion == MOTION_FIRST ? 0 : last;
    else if (motion == MOTION_PAGE_DOWN)
        *step = MIN(*step + STEPS_A_PAGE, last);
    else if (motion == MOTION_PAGE_UP)
        *step -= MIN(*step, (size_t)STEPS_A_PAGE);
    bool seeks = is_mark && (motion == MOTION_NEXT_MARK || motion == MOTION_BACK_MARK);
    while (seeks && *step > 0 && *step < last && !is_mark(context, *step))
        *step = motion == MOTION_NEXT_MARK ? *step + 1 : *step - 1;
    return *step != before;
}

bool find_among_steps(App *app, size_t *step, size_t last, const char *text, int direction,
                      const char *(*words)(const void *context, const Printer *printer,
                                           size_t step),
                      const void *context)
{
    Printer printer = app_printer(app);
    printer.arena = arena_child(printer.arena);
    size_t count = last + 1;
    const Budget *budget = analysis_budget(app_analysis(app));
    for (size_t tried = 0, at = *step;
         tried < count && budget_allows(budget, "steps searched", tried); tried++) {
        at = (at + (direction > 0 ? 1 : last)) % count;
        const char *said = words(context, &printer, at);
        if (text_contains(styled_plain(printer.arena, said, false), text) ||
            text_contains(styled_plain(printer.arena, said, true), text)) {
            *step = at;
            return true;
        }
        arena_reset(printer.arena);
    }
    return false;
}

const char *say_step_of(const Printer *printer, size_t step, size_t last)
{
    return say(printer, "step %s of %s", text_number(printer->arena, step),
               text_number(printer->arena, last));
}
