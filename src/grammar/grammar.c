#include "pebblr/grammar/grammar.h"

#include <string.h>

SymbolList item_rest(const Grammar *grammar, ItemId item)
{
    ItemId end = item_at_end(grammar, item_rule(grammar, item));
    return (SymbolList){grammar->item_symbol + item, (size_t)(end - item)};
}

SymbolId grammar_find(const Grammar *grammar, const char *name)
{
    return intern_find(&grammar->names, name, strlen(name));
}

const Grammar *grammar_without_precedence(Arena *arena, const Grammar *grammar)
{
    if (grammar->level_count == 0)
        return grammar;
    Grammar *plain = arena_copy(arena, grammar, 1, sizeof *grammar);
    plain->level_count = 0;
    plain->symbols = arena_copy(arena, grammar->symbols, grammar->symbol_count, sizeof(Symbol));
    plain->rules = arena_copy(arena, grammar->rules, grammar->rule_count, sizeof(Rule));
    for (SymbolId symbol = 0; symbol < plain->symbol_count; symbol++)
        plain->symbols[symbol].precedence = 0;
    for (RuleId rule = 0; rule < plain->rule_count; rule++) {
        plain->rules[rule].precedence = 0;
        plain->rules[rule].precedence_name = NULL;
        plain->rules[rule].has_prec = false;
    }
    return plain;
}

SymbolId grammar_last_terminal(const Grammar *grammar, const Rule *rule)
{
    for (int i = rule->length; i-- > 0;)
        if (grammar_is_terminal(grammar, rule->rhs[i]))
            return rule->rhs[i];
    return NO_SYMBOL;
}

Resolution grammar_resolve(const Grammar *grammar, RuleId rule, SymbolId terminal)
{
    static const Resolution on_one_level[] = {
        [ASSOC_LEFT] = RESOLVED_REDUCE,
        [ASSOC_RIGHT] = RESOLVED_SHIFT,
        [ASSOC_NONASSOC] = RESOLVED_ERROR,
        [ASSOC_PRECEDENCE] = RESOLVED_NOT,
    };
    int reducing = grammar->rules[rule].precedence;
    int shifting = grammar->symbols[terminal].precedence;
    if ((grammar->info.cup_prec ? MAX(reducing, shifting) : MIN(reducing, shifting)) == 0)
        return RESOLVED_NOT;
    if (reducing != shifting)
        return reducing > shifting ? RESOLVED_REDUCE : RESOLVED_SHIFT;
    return on_one_level[grammar->levels[shifting - 1].associativity];
}

const char *associativity_directive(Associativity associativity)
{
    static const char *const directives[] = {"%left", "%right", "%nonassoc", "%precedence"};
    return directives[associativity];
}
