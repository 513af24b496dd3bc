#include "tui/widgets/non_operator.h"

#include "tui/widgets/rules_pane.h"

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
