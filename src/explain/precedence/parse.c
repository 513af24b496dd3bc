/* Says why the operator-precedence parser makes each move. */
#include "pebblr/explain/lr/resolution.h"
#include "pebblr/explain/parse/steps.h"
#include "pebblr/explain/precedence/table.h"
#include "pebblr/parse/precedence/parser.h"

enum { HANDLE_SYMBOLS_NAMED = 10, EXPECTED_NAMED = 5 };

/* "$ ⋖ E + ⋖ id". The last ⋖ shows where the handle begins. */
static const char *say_related_stack(const Printer *printer, const Trace *trace, size_t step,
                                     size_t most, size_t handle)
{
    (void)handle;
    NodeList stack = trace_stack(printer->arena, trace, step, most);
    bool whole = stack.count == trace_depth(trace, trace_step(trace, step)->top);
    Text text = {.arena = printer->arena};
    text_add(&text, whole ? say_symbol(printer, trace->grammar->end_marker)
                          : say_as(printer, ROLE_FAINT, "…"));
    for (size_t i = 0; i < stack.count; i++) {
        NodeId above = i + 1 < stack.count ? stack.ids[i + 1] : NO_NODE;
        RelationSet relation = relation_before(trace, stack.ids[i], above);
        if (relation)
            text_add_separated(&text, " ", say_relations(printer, relation));
        text_add_separated(&text, " ", say_node(printer, trace, stack.ids[i]));
    }
    return text_string(&text);
}

/* The last of so many nodes. */
static const char *say_phrase(const Printer *printer, const Trace *trace, NodeList last,
                              size_t length)
{
    Text text = {.arena = printer->arena};
    text_add(&text, last.count < length ? "…" : "");
    for (size_t i = 0; i < last.count; i++)
        text_add_separated(&text, TIE, say_node(printer, trace, last.ids[i]));
    return styled(printer->arena, ROLE_HANDLE, text_string(&text));
}

static const char *say_handle(const Printer *printer, const Trace *trace, size_t step,
                              size_t length)
{
    return say_phrase(
        printer, trace,
        trace_stack(printer->arena, trace, step, MIN(length, (size_t)HANDLE_SYMBOLS_NAMED)),
        length);
}

/* "S over A b" */
static const char *say_misfit(const Printer *printer, const Trace *trace, NodeId node)
{
    NodeList children = tree_children(&trace->tree, node);
    size_t shown = MIN(children.count, (size_t)HANDLE_SYMBOLS_NAMED);
    return say(printer, "%s over %s", say_node(printer, trace, node),
               say_phrase(printer, trace, (NodeList){children.ids + children.count - shown, shown},
                          children.count));
}

static bool makes_misfit(const Trace *trace, size_t step)
{
    NodeList misfits = trace->review->misfits;
    size_t i = 0;
    while (i < misfits.count && misfits.ids[i] < trace_rule_node(trace, step + 1))
        i++;
    return i < misfits.count && misfits.ids[i] == trace_rule_node(trace, step + 1);
}

/* "+ ⋖ *", with the declaration behind it if there is one. */
static const char *say_cause(const Printer *printer, const Trace *trace,
                             const PrecedenceDecision *decision)
{
    const char *related = say_related(printer, decision->top, decision->taken, decision->next);
    if (relations_conflict(decision->cell))
        return say(printer, "You picked %s", related);
    const char *declared =
        say_declared_relation(printer, trace_relations(trace), decision->top, decision->next);
    return declared ? say(printer, "%s, as %s", related, declared) : related;
}

static const char *say_reduction(const Printer *printer, const Trace *trace, size_t step,
                                 const PrecedenceDecision *decision, bool brief)
{
    const char *rule = brief ? "this rule" : say_rule(printer, decision->rule);
    const char *misfit = "";
    if (makes_misfit(trace, step))
        misfit = say(printer, " %s: %s is no rule.", say_as(printer, ROLE_WARNING, "A wrong node"),
                     brief ? "what it joins"
                           : say_misfit(printer, trace, trace_rule_node(trace, step + 1)));
    if (decision->top == trace->grammar->end_marker)
        return say(printer, "The end marker has been shifted, so the whole stack reduces by %s.%s",
                   rule, misfit);
    const char *sum = say_step_sum(printer, trace, step);
    const char *remark = sum ? say(printer, ": %s", sum)
                         : trace_rule_fits(trace, trace_step(trace, step)->top, decision->rule)
                             ? ""
                             : ", since all nonterminals count alike";
    return say(printer,
               "%s: the handle ends here, and reaches back to the last %s. Reduce %s by %s%s.%s",
               say_cause(printer, trace, decision), say_relations(printer, YIELDS),
               brief ? "it" : say_handle(printer, trace, step, decision->handle_length), rule,
               remark, misfit);
}

/* Whether the terminal stands both before an operand alone and between two, as - does. */
static bool has_two_roles(const Grammar *grammar, SymbolId terminal)
{
    bool prefix = false;
    bool infix = false;
    for (RuleId id = 1; id < grammar->rule_count; id++) {
        const Rule *rule = &grammar->rules[id];
        prefix |= rule->useful && rule->length == 2 && rule->rhs[0] == terminal;
        infix |= rule->useful && rule->length == 3 && rule->rhs[1] == terminal;
    }
    return prefix && infix;
}

static const char *say_error_verdict(const Printer *printer, const Trace *trace,
                                     const PrecedenceDecision *decision, bool brief)
{
    const ParseError *error = trace->errors.items;
    if (!trace->review->misjudged && brief)
        return "";
    if (!trace->review->misjudged) {
        const char *expected = say_choice(printer, &error->expected, "or", EXPECTED_NAMED);
        if (error->position == trace->input->count)
            return say(printer, " Expected at the end: %s.", expected);
        return say(printer, " Expected at token %s: %s.",
                   text_number(printer->arena, error->position + 1), expected);
    }
    if (trace_choice_count(trace) > 0)
        return " Yet the input is a sentence. Go back to a conflict, and try another pick.";
    SymbolId culprit =
        has_two_roles(printer->grammar, decision->next) ? decision->next : decision->top;
    if (has_two_roles(printer->grammar, culprit))
        return say(printer,
                   " Yet the input is a sentence. The table has one row and one column for both "
                   "roles of %s.",
                   say_quoted_symbol(printer, culprit));
    return " Yet the input is a sentence of the rules.";
}

static const char *say_blank(const Printer *printer, const Trace *trace,
                             const PrecedenceDecision *decision, bool brief)
{
    const char *title = say_as(printer, ROLE_BAD, "Blank cell");
    const char *top = say_quoted_symbol(printer, decision->top);
    const char *next = say_quoted_symbol(printer, decision->next);
    const char *verdict = say_error_verdict(printer, trace, decision, brief);
    bool rules_allow = trace->review->misjudged || trace->errors.items[0].declared == FOUND_YES;
    if (rules_allow && relations_resolution(trace_relations(trace), decision->top,
                                            decision->next) == RESOLVED_ERROR)
        return say(
            printer, "%s: the rules relate %s and %s, but %s forbids two in a row.%s", title, top,
            next,
            say_level_and_line(printer, printer->grammar->symbols[decision->next].precedence, next),
            verdict);
    return say(printer, "%s: %s and %s have no relation, so %s.%s", title, top, next,
               decision->next == printer->grammar->end_marker
                   ? "the input cannot end here"
                   : say(printer, "%s cannot come next", brief ? "the second" : next),
               verdict);
}

static const char *say_wrong_tree(const Printer *printer, const Trace *trace, bool brief)
{
    NodeList misfits = trace->review->misfits;
    const char *flaw =
        say(printer, "its root is %s, not %s", say_node(printer, trace, trace->root),
            brief ? "the start symbol" : say_symbol(printer, printer->grammar->start));
    if (misfits.count > 0 && brief)
        flaw = say(printer, "no rule gives %s of it",
                   text_count(printer->arena, misfits.count, "node"));
    else if (misfits.count > 0)
        flaw = say(printer, "%s is no rule%s", say_misfit(printer, trace, misfits.ids[0]),
                   misfits.count == 1
                       ? ""
                       : say(printer, " (and %s)",
                             text_count(printer->arena, misfits.count - 1, "more such node")));
    return say(printer,
               "%s, %s the tree is wrong: %s. The method cannot tell one nonterminal from another.",
               say_as(printer, ROLE_WARNING, "Accepted"),
               trace->review->misjudged ? "though the input is no sentence, and" : "but", flaw);
}

static const char *say_acceptance(const Printer *printer, const Trace *trace, bool brief)
{
    if (trace_tree_is_wrong(trace))
        return say_wrong_tree(printer, trace, brief);
    bool has_units = false;
    for (RuleId id = 1; id < printer->grammar->rule_count; id++)
        has_units |= printer->grammar->rules[id].useful &&
                     side_terminal(printer->grammar, id, SIDE_LEADING) < 0;
    return say(printer, "%s: one nonterminal is left between the end markers.%s%s",
               say_as(printer, ROLE_GOOD, "Accepted"),
               has_units ? " The tree is a skeleton: rules without a terminal leave no trace." : "",
               say_root_value(printer, trace));
}

static const char *say_step(const Printer *printer, const Trace *trace, size_t step, bool brief)
{
    PrecedenceDecision decision = precedence_decide(printer->arena, trace, step);
    const char *top = say_quoted_symbol(printer, decision.top);
    const char *next = say_quoted_symbol(printer, decision.next);
    switch (decision.kind) {
    case DECISION_SHIFT:
        return say(printer, "%s: %s. Shift %s.", say_cause(printer, trace, &decision),
                   decision.taken == EQUAL ? "the two belong to one handle"
                                           : say(printer,
                                                 "a handle begins after %s, and has not "
                                                 "ended yet",
                                                 brief ? "the first" : top),
                   brief ? "the second" : next);
    case DECISION_REDUCE:
        return say_reduction(printer, trace, step, &decision, brief);
    case DECISION_CONFLICT:
        return say(printer,
                   "%s: %s and %s have several relations, %s, so the table does not decide.",
                   say_as(printer, ROLE_BAD, "Conflict"), top, next,
                   say_relations(printer, decision.cell));
    case DECISION_BLANK:
        return say_blank(printer, trace, &decision, brief);
    case DECISION_NO_RULE:
        return say(
            printer, "%s: %s ends the handle%s, which is no rule's right side.%s",
            say_as(printer, ROLE_BAD, "No rule"),
            say_related(printer, decision.top, TAKES, decision.next),
            brief ? ""
                  : say(printer, " %s", say_handle(printer, trace, step, decision.handle_length)),
            say_error_verdict(printer, trace, &decision, brief));
    default:
        return say_acceptance(printer, trace, brief);
    }
}

static const char *say_reason(const Printer *printer, const Trace *trace, size_t step)
{
    return say_step(printer, trace, step, false);
}

static const char *say_reason_briefly(const Printer *printer, const Trace *trace, size_t step)
{
    return say_step(printer, trace, step, true);
}

static Strings say_choices(const Printer *printer, const Trace *trace, size_t step)
{
    static const char *const meanings[RELATION_COUNT] = {
        "shift, and begin a handle", "shift, within the same handle", "end the handle, and reduce"};
    PrecedenceDecision decision = precedence_decide(printer->arena, trace, step);
    Strings choices = {0};
    for (int relation = 0; relation < RELATION_COUNT && relations_conflict(decision.cell);
         relation++)
        if (decision.cell >> relation & 1)
            VEC_PUSH(printer->arena, &choices,
                     say(printer, "%s  %s",
                         say_related(printer, decision.top, 1U << relation, decision.next),
                         meanings[relation]));
    return choices;
}

static const char *say_relation(const Printer *printer, const Trace *trace, size_t step)
{
    return say_relations(printer, precedence_decide(printer->arena, trace, step).cell);
}

const ParserWords precedence_words = {.stack = say_related_stack,
                                      .form = say_form,
                                      .why = say_reason,
                                      .briefly = say_reason_briefly,
                                      .choices = say_choices,
                                      .between = say_relation,
                                      .between_heading = "relation",
                                      .two_lines = true};
