#include "pebblr/counterexample/cure/operators.h"

#include <strings.h>

enum { SIGN_RANK = 6 };

/* Loosest first. Letter case does not count. */
static const struct {
    Associativity associativity;
    const char *names[20];
} RANKS[] = {
    {ASSOC_RIGHT, {"=", ":=", "->", "→", "=>", "assign"}},
    {ASSOC_LEFT, {"||", "or", "∨", "|"}},
    {ASSOC_LEFT, {"&&", "and", "∧", "&"}},
    {ASSOC_LEFT,
     {"==", "!=", "<>", "<", ">", "<=", ">=", "eq", "ne", "neq", "lt", "gt", "le", "ge"}},
    {ASSOC_LEFT, {"+", "-", "plus", "minus"}},
    {ASSOC_LEFT, {"*", "/", "%", "×", "÷", "times", "star", "mul", "mult", "div", "divide", "mod"}},
    [SIGN_RANK] = {ASSOC_RIGHT, {NULL}},
    {ASSOC_RIGHT, {"^", "↑", "**", "pow", "power"}},
};

static bool is_among(const char *name, const char *const *names)
{
    while (*names && strcasecmp(*names, name) != 0)
        names++;
    return *names != NULL;
}

int operator_rank(const char *name)
{
    for (size_t rank = 0; rank < COUNT_OF(RANKS); rank++)
        if (is_among(name, RANKS[rank].names))
            return (int)rank;
    return NO_RANK;
}

int operator_sign_rank(void)
{
    return SIGN_RANK;
}

Associativity operator_associativity(int rank)
{
    return rank == NO_RANK ? ASSOC_LEFT : RANKS[rank].associativity;
}

bool rule_is_infix(const Grammar *grammar, RuleId number)
{
    const Rule *rule = &grammar->rules[number];
    return rule->length == 3 && grammar_is_nonterminal(grammar, rule->rhs[0]) &&
           rule->rhs[2] == rule->rhs[0] && grammar_is_terminal(grammar, rule->rhs[1]);
}

bool rule_is_sign(const Grammar *grammar, RuleId number)
{
    static const char *const SIGNS[] = {"-", "+", "!", "~", "¬", "minus", "plus", NULL};
    const Rule *rule = &grammar->rules[number];
    return rule->length == 2 && grammar_is_terminal(grammar, rule->rhs[0]) &&
           grammar_is_nonterminal(grammar, rule->rhs[1]) &&
           is_among(grammar_name(grammar, rule->rhs[0]), SIGNS);
}

bool terminal_is_infix(const Grammar *grammar, SymbolId terminal)
{
    for (RuleId rule = 0; rule < grammar->rule_count; rule++)
        if (rule_is_infix(grammar, rule) && grammar->rules[rule].rhs[1] == terminal)
            return true;
    return false;
}

Resolution operator_usual_winner(const Grammar *grammar, RuleId number, SymbolId terminal)
{
    const Rule *rule = &grammar->rules[number];
    if (rule->length == 2 && rule->rhs[0] == rule->lhs && rule->rhs[1] == rule->lhs)
        return RESOLVED_REDUCE;
    bool sign = rule_is_sign(grammar, number);
    if ((!sign && !rule_is_infix(grammar, number)) || !terminal_is_infix(grammar, terminal))
        return RESOLVED_SHIFT;
    int left = sign ? SIGN_RANK : operator_rank(grammar_name(grammar, rule->rhs[1]));
    int right = operator_rank(grammar_name(grammar, terminal));
    if (left != NO_RANK && right != NO_RANK && left != right)
        return left > right ? RESOLVED_REDUCE : RESOLVED_SHIFT;
    return operator_associativity(right) == ASSOC_LEFT ? RESOLVED_REDUCE : RESOLVED_SHIFT;
}
