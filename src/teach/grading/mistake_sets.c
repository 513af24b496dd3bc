/* Mistakes in First and Follow sets. */
#include "pebblr/teach/grading/mistake.h"

const char *mistake_sentence(const Printer *printer, const Mistake *mistake)
{
    if (mistake->count <= 1)
        return mistake->text;
    return say(printer, "%s %s", mistake->text,
               say_as(printer, ROLE_FAINT, "(%s.)",
                      text_count(printer->arena, mistake->count - 1, "more difference")));
}

/* How many of the symbols, from the left, are nullable. */
static size_t nullable_prefix(const Grammar *grammar, SymbolList symbols)
{
    size_t count = 0;
    while (count < symbols.count && grammar->symbols[symbols.ids[count]].nullable)
        count++;
    return count;
}

/* The place of the first symbol that can bring the terminal to the front, or the count. */
static size_t first_contributor(const Grammar *grammar, SymbolList symbols, SymbolId terminal,
                                SymbolId other_than)
{
    size_t reach = MIN(nullable_prefix(grammar, symbols) + 1, symbols.count);
    for (size_t i = 0; i < reach; i++) {
        if (symbols.ids[i] != other_than && bitset_has(&grammar->first[symbols.ids[i]], terminal))
            return i;
    }
    return symbols.count;
}

static const char *say_nullable_prefix(const Printer *printer, SymbolList symbols, size_t count)
{
    if (count == 0)
        return "";
    return say(printer, " once %s vanishes",
               say_symbols(printer, (SymbolList){symbols.ids, count}));
}

static const char *say_brings(const Printer *printer, SymbolId symbol, SymbolId terminal)
{
    if (symbol == terminal)
        return "";
    return say(printer, ", and %s is in First(%s)", say_symbol(printer, terminal),
               say_symbol(printer, symbol));
}

const char *reason_in_first(const Printer *printer, SymbolId nonterminal, SymbolId terminal)
{
    const Grammar *grammar = printer->grammar;
    const char *reason = "";
    RuleList rules = grammar_rules_of(grammar, nonterminal);
    for (size_t r = 0; r < rules.count; r++) {
        SymbolList rhs = grammar_rhs(grammar, rules.ids[r]);
        size_t at = first_contributor(grammar, rhs, terminal, nonterminal);
        if (at == rhs.count || (*reason && rhs.ids[at] != terminal))
            continue;
        reason =
            say(printer, "%s begins with %s%s%s", say_lit(printer, say_rule(printer, rules.ids[r])),
                say_symbol(printer, rhs.ids[at]), say_nullable_prefix(printer, rhs, at),
                say_brings(printer, rhs.ids[at], terminal));
        if (rhs.ids[at] == terminal)
            break;
    }
    return reason;
}

static bool is_use_of(const Grammar *grammar, ItemId item, SymbolId symbol)
{
    return item_next_symbol(grammar, item) == symbol &&
           grammar->rules[item_rule(grammar, item)].useful;
}

const char *reason_in_follow(const Printer *printer, SymbolId nonterminal, SymbolId terminal)
{
    const Grammar *grammar = printer->grammar;
    const char *name = say_symbol(printer, nonterminal);
    if (nonterminal == grammar->start && terminal == grammar->end_marker)
        return say(printer, "%s is the start symbol, so the end of the input can follow it", name);
    const char *inherited = NULL;
    for (ItemId item = 0; item < grammar->item_count; item++) {
        if (!is_use_of(grammar, item, nonterminal))
            continue;
        RuleId rule = item_rule(grammar, item);
        SymbolId lhs = grammar->rules[rule].lhs;
        SymbolList rest = item_rest(grammar, item + 1);
        size_t at = first_contributor(grammar, rest, terminal, NO_SYMBOL);
        if (at < rest.count)
            return say(printer, "%s has %s right after %s%s%s",
                       say_lit(printer, say_rule(printer, rule)), say_symbol(printer, rest.ids[at]),
                       name, say_nullable_prefix(printer, rest, at),
                       say_brings(printer, rest.ids[at], terminal));
        if (!inherited && lhs != nonterminal && nullable_prefix(grammar, rest) == rest.count &&
            bitset_has(&grammar->follow[lhs], terminal))
            inherited = say(printer, "%s ends in %s%s, so %s gets all of Follow(%s), which has %s",
                            say_lit(printer, say_rule(printer, rule)), name,
                            say_nullable_prefix(printer, rest, rest.count), name,
                            say_symbol(printer, lhs), say_symbol(printer, terminal));
    }
    return inherited ? inherited : "";
}

/* The first symbol that is not nullable, if it keeps the terminal from coming first. */
static SymbolId blocking_symbol(const Grammar *grammar, SymbolList symbols, SymbolId terminal)
{
    size_t first_non_nullable = nullable_prefix(grammar, symbols);
    for (size_t i = first_non_nullable + 1; i < symbols.count; i++) {
        if (bitset_has(&grammar->first[symbols.ids[i]], terminal))
            return symbols.ids[first_non_nullable];
    }
    return NO_SYMBOL;
}

static const char *slip_in_first(const Printer *printer, SymbolId nonterminal, SymbolId terminal)
{
    const Grammar *grammar = printer->grammar;
    const char *name = say_symbol(printer, nonterminal);
    if (terminal == grammar->end_marker && !grammar->end_marker_written)
        return "the end marker belongs in Follow sets only";
    RuleList rules = grammar_rules_of(grammar, nonterminal);
    for (size_t r = 0; r < rules.count; r++) {
        SymbolId before = blocking_symbol(grammar, grammar_rhs(grammar, rules.ids[r]), terminal);
        if (before != NO_SYMBOL)
            return say(printer, "in %s it comes only after %s%s",
                       say_lit(printer, say_rule(printer, rules.ids[r])),
                       say_symbol(printer, before),
                       grammar_is_terminal(grammar, before) ? "" : ", which cannot vanish");
    }
    if (bitset_has(&grammar->follow[nonterminal], terminal))
        return say(printer, "it can come after %s, which is Follow(%s); First is how %s begins",
                   name, name, name);
    return say(printer, "nothing that %s derives begins with it", name);
}

/* A use of the nonterminal that looks as if it let the terminal follow: from further on in the
 * rule, or else from the Follow set of its left side. */
static const char *misleading_use(const Printer *printer, SymbolId nonterminal, SymbolId terminal,
                                  bool in_the_rule)
{
    const Grammar *grammar = printer->grammar;
    for (ItemId item = 0; item < grammar->item_count; item++) {
        if (!is_use_of(grammar, item, nonterminal))
            continue;
        RuleId rule = item_rule(grammar, item);
        SymbolId lhs = grammar->rules[rule].lhs;
        SymbolList rest = item_rest(grammar, item + 1);
        size_t first_non_nullable = nullable_prefix(grammar, rest);
        if (first_non_nullable == rest.count)
            continue;
        const char *use = say_lit(printer, say_rule(printer, rule));
        const char *between = say_symbol(printer, rest.ids[first_non_nullable]);
        if (in_the_rule && blocking_symbol(grammar, rest, terminal) != NO_SYMBOL)
            return say(printer, "in %s, %s stands between and cannot vanish", use, between);
        if (!in_the_rule && lhs != nonterminal && bitset_has(&grammar->follow[lhs], terminal))
            return say(printer, "it follows %s, but in %s, %s is not last: %s cannot vanish",
                       say_symbol(printer, lhs), use, say_symbol(printer, nonterminal), between);
    }
    return NULL;
}

static const char *slip_in_follow(const Printer *printer, SymbolId nonterminal, SymbolId terminal)
{
    const Grammar *grammar = printer->grammar;
    const char *name = say_symbol(printer, nonterminal);
    const char *use = misleading_use(printer, nonterminal, terminal, true);
    if (use)
        return use;
    RuleList rules = grammar_rules_of(grammar, nonterminal);
    for (size_t r = 0; r < rules.count; r++) {
        SymbolList rhs = grammar_rhs(grammar, rules.ids[r]);
        SymbolId last = rhs.count ? rhs.ids[rhs.count - 1] : NO_SYMBOL;
        if (grammar_is_nonterminal(grammar, last) && bitset_has(&grammar->follow[last], terminal))
            return say(printer, "it follows %s, but %s passes Follow(%s) on to %s, not back",
                       say_symbol(printer, last), say_lit(printer, say_rule(printer, rules.ids[r])),
                       name, say_symbol(printer, last));
    }
    use = misleading_use(printer, nonterminal, terminal, false);
    if (use)
        return use;
    if (bitset_has(&grammar->first[nonterminal], terminal))
        return say(printer, "it can begin %s, which is First(%s); Follow is what comes after", name,
                   name);
    if (terminal == grammar->end_marker)
        return say(printer, "%s is never the last thing in a sentence", name);
    return say(printer, "no right side can put it just after %s", name);
}

typedef const char *MemberReason(const Printer *printer, SymbolId nonterminal, SymbolId terminal);

static Mistake compare(const Printer *printer, SymbolId nonterminal, const BitSet *right,
                       const BitSet *given, MemberReason *reason, MemberReason *slip)
{
    Mistake mistake = NO_MISTAKE;
    BITSET_EACH (symbol, given) {
        if (bitset_has(right, symbol) || mistake.count++ > 0)
            continue;
        mistake.text = say(printer, "%s does not belong: %s.", say_symbol(printer, symbol),
                           grammar_is_terminal(printer->grammar, symbol)
                               ? slip(printer, nonterminal, symbol)
                               : "the set holds terminals only, so look at how it begins in turn");
    }
    BITSET_EACH (terminal, right) {
        if (bitset_has(given, terminal) || mistake.count++ > 0)
            continue;
        mistake.symbol = terminal;
        mistake.text = say(printer, "%s is missing: %s.", say_symbol(printer, terminal),
                           reason(printer, nonterminal, terminal));
    }
    return mistake;
}

Mistake mistake_in_first(const Printer *printer, SymbolId nonterminal, const SetAnswer *answer)
{
    const Grammar *grammar = printer->grammar;
    Mistake mistake = compare(printer, nonterminal, &grammar->first[nonterminal], &answer->symbols,
                              reason_in_first, slip_in_first);
    if (answer->has_empty && !grammar->symbols[nonterminal].nullable && mistake.count++ == 0)
        mistake.text = say(printer,
                           "%s does not belong: each rule of %s has a symbol that cannot "
                           "vanish, so %s cannot either.",
                           say_empty(printer), say_symbol(printer, nonterminal),
                           say_symbol(printer, nonterminal));
    return mistake;
}

Mistake mistake_in_follow(const Printer *printer, SymbolId nonterminal, const SetAnswer *answer)
{
    Mistake mistake = compare(printer, nonterminal, &printer->grammar->follow[nonterminal],
                              &answer->symbols, reason_in_follow, slip_in_follow);
    if (answer->has_empty && mistake.count++ == 0)
        mistake.text = say(printer,
                           "%s is never in a Follow set. Where the rest of a rule can vanish, "
                           "take the Follow set of its left side instead.",
                           say_empty(printer));
    return mistake;
}
