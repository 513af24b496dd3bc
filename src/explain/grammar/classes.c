#include "pebblr/explain/grammar/classes.h"

#include "pebblr/counterexample/ambiguity.h"
#include "pebblr/explain/lr/cell.h"
#include "pebblr/parse/ll1/table.h"
#include "pebblr/parse/precedence/relations.h"

bool classes_find(Arena *arena, Analysis *analysis, Method method, Classes *classes,
                  Diagnostics *diagnostics)
{
    const Grammar *grammar = analysis_grammar(analysis);
    *classes = (Classes){.lr = {{METHOD_LR0}, {METHOD_SLR1}, {METHOD_LALR1}, {METHOD_LR1}}};
    for (size_t i = 0; i < LR_CLASS_COUNT; i++) {
        classes->lr[i].answer = classify_method(analysis, classes->lr[i].method, diagnostics);
        if (classes->lr[i].answer.membership == CLASS_UNKNOWN)
            return false;
    }
    classes->ll1 = grammar_is_ll1(arena, grammar);
    classes->operator_precedence = grammar_is_operator_precedence(arena, grammar);

    bool is_lr1 = classes->lr[LR_CLASS_COUNT - 1].answer.membership == CLASS_IN;
    AmbiguityVerdict verdict =
        is_lr1 ? (AmbiguityVerdict){CLASS_OUT, classify_smallest_k(arena, analysis)}
               : ambiguity_decide(arena, analysis, method);
    classes->smallest = verdict.smallest;
    classes->ambiguous = verdict.ambiguous;
    return true;
}

const char *say_why_unambiguous(Arena *arena, SmallestK smallest)
{
    if (smallest.k != NO_K)
        return text_format(arena, "every LR(%d) grammar is unambiguous", smallest.k);
    return "two trees would part at a conflict, and at each the search tried every case";
}

const char *say_class_example(const Printer *printer, ClassAnswer answer)
{
    Printer own = *printer;
    own.method = automaton_method(answer.automaton);
    TableCell cell = table_cell(printer->arena, answer.automaton, answer.state, answer.lookahead);
    return say(&own, "%s%s on %s: %s", own.method == METHOD_IELR1 ? "IELR(1) " : "",
               say_state_in_words(&own, answer.state),
               say_lookahead(&own, answer.automaton, answer.lookahead),
               say_cell_choices(&own, &cell));
}

const char *say_class_example_in_view(const Printer *printer, ClassAnswer answer)
{
    if (printer_terms(printer) == method_info(automaton_method(answer.automaton))->terms)
        return say_class_example(printer, answer);
    TableCell cell = table_cell(printer->arena, answer.automaton, answer.state, answer.lookahead);
    return say(printer, "a state with %s next: %s",
               say_lookahead(printer, answer.automaton, answer.lookahead),
               say_cell_choices(printer, &cell));
}

const char *say_why_not_ll1(const Printer *printer)
{
    const PredictTable *table = predict_build(printer->arena, printer->grammar);
    SymbolId lhs = printer->grammar->terminal_count;
    while (bitset_is_empty(&table->conflicts[lhs]))
        lhs++;
    SymbolId terminal = bitset_next(&table->conflicts[lhs], 0);
    RuleList rules = predict_cell(printer->arena, table, lhs, terminal);
    return say(printer, "%s predicts both %s and %s", say_symbol(printer, terminal),
               say_rule(printer, rules.ids[0]), say_rule(printer, rules.ids[1]));
}

const char *say_why_not_operator_precedence(const Printer *printer)
{
    RuleId rule = non_operator_rule(printer->grammar);
    if (rule == NO_RULE)
        return "some pair of terminals has more than one relation";
    bool is_empty = printer->grammar->rules[rule].length == 0;
    return say(printer, "%s %s", say_rule(printer, rule),
               is_empty ? "is an empty rule" : "has two nonterminals side by side");
}
