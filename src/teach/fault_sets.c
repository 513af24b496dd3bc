/* Mistakes in First and Follow sets. */
#include "pebblr/teach/fault.h"

const char *fault_sentence(const Voice *voice, const Fault *fault)
{
    if (fault->count <= 1)
        return fault->text;
    return say(voice, "%s %s", fault->text,
               say_as(voice, ROLE_FAINT, "(%s.)",
                      text_count(voice->arena, fault->count - 1, "more difference")));
}

/* How many of the symbols, from the left, can vanish. */
static size_t vanishing(const Grammar *grammar, SymbolList symbols)
{
    size_t count = 0;
    while (count < symbols.count && grammar->symbols[symbols.ids[count]].nullable)
        count++;
    return count;
}

/* The place of the first symbol that can bring the terminal to the front, or the count. */
static size_t bringer(const Grammar *grammar, SymbolList symbols, SymbolId terminal,
                      SymbolId other_than)
{
    size_t reach = MIN(vanishing(grammar, symbols) + 1, symbols.count);
    for (size_t i = 0; i < reach; i++) {
        if (symbols.ids[i] != other_than && bitset_has(&grammar->first[symbols.ids[i]], terminal))
            return i;
    }
    return symbols.count;
}

static const char *say_vanishing(const Voice *voice, SymbolList symbols, size_t count)
{
    if (count == 0)
        return "";
    return say(voice, " once %s vanishes", say_symbols(voice, (SymbolList){symbols.ids, count}));
}

static const char *say_brings(const Voice *voice, SymbolId symbol, SymbolId terminal)
{
    if (symbol == terminal)
        return "";
    return say(voice, ", and %s is in First(%s)", say_symbol(voice, terminal),
               say_symbol(voice, symbol));
}

const char *reason_in_first(const Voice *voice, SymbolId nonterminal, SymbolId terminal)
{
    const Grammar *grammar = voice->grammar;
    const char *reason = "";
    RuleList rules = grammar_rules_of(grammar, nonterminal);
    for (size_t r = 0; r < rules.count; r++) {
        SymbolList rhs = grammar_rhs(grammar, rules.ids[r]);
        size_t at = bringer(grammar, rhs, terminal, nonterminal);
        if (at == rhs.count || (*reason && rhs.ids[at] != terminal))
            continue;
        reason = say(voice, "%s begins with %s%s%s", say_lit(voice, say_rule(voice, rules.ids[r])),
                     say_symbol(voice, rhs.ids[at]), say_vanishing(voice, rhs, at),
                     say_brings(voice, rhs.ids[at], terminal));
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

const char *reason_in_follow(const Voice *voice, SymbolId nonterminal, SymbolId terminal)
{
    const Grammar *grammar = voice->grammar;
    const char *name = say_symbol(voice, nonterminal);
    if (nonterminal == grammar->start && terminal == grammar->end_marker)
        return say(voice, "%s is the start symbol, so the end of the input can follow it", name);
    const char *inherited = NULL;
    for (ItemId item = 0; item < grammar->item_count; item++) {
        if (!is_use_of(grammar, item, nonterminal))
            continue;
        RuleId rule = item_rule(grammar, item);
        SymbolId lhs = grammar->rules[rule].lhs;
        SymbolList rest = item_rest(grammar, item + 1);
        size_t at = bringer(grammar, rest, terminal, NO_SYMBOL);
        if (at < rest.count)
            return say(voice, "%s has %s right after %s%s%s", say_lit(voice, say_rule(voice, rule)),
                       say_symbol(voice, rest.ids[at]), name, say_vanishing(voice, rest, at),
                       say_brings(voice, rest.ids[at], terminal));
        if (!inherited && lhs != nonterminal && vanishing(grammar, rest) == rest.count &&
            bitset_has(&grammar->follow[lhs], terminal))
            inherited = say(voice, "%s ends in %s%s, so %s gets all of Follow(%s), which has %s",
                            say_lit(voice, say_rule(voice, rule)), name,
                            say_vanishing(voice, rest, rest.count), name, say_symbol(voice, lhs),
                            say_symbol(voice, terminal));
    }
    return inherited ? inherited : "";
}

/* The first symbol that cannot vanish, if the terminal can begin something behind it. */
static SymbolId blocker(const Grammar *grammar, SymbolList symbols, SymbolId terminal)
{
    size_t solid = vanishing(grammar, symbols);
    for (size_t i = solid + 1; i < symbols.count; i++) {
        if (bitset_has(&grammar->first[symbols.ids[i]], terminal))
            return symbols.ids[solid];
    }
    return NO_SYMBOL;
}

static const char *slip_in_first(const Voice *voice, SymbolId nonterminal, SymbolId terminal)
{
    const Grammar *grammar = voice->grammar;
    const char *name = say_symbol(voice, nonterminal);
    if (terminal == grammar->end_marker && !grammar->end_marker_written)
        return "the end marker belongs in Follow sets only";
    RuleList rules = grammar_rules_of(grammar, nonterminal);
    for (size_t r = 0; r < rules.count; r++) {
        SymbolId before = blocker(grammar, grammar_rhs(grammar, rules.ids[r]), terminal);
        if (before != NO_SYMBOL)
            return say(voice, "in %s it comes only after %s%s",
                       say_lit(voice, say_rule(voice, rules.ids[r])), say_symbol(voice, before),
                       grammar_is_terminal(grammar, before) ? "" : ", which cannot vanish");
    }
    if (bitset_has(&grammar->follow[nonterminal], terminal))
        return say(voice, "it can come after %s, which is Follow(%s); First is how %s begins", name,
                   name, name);
    return say(voice, "nothing that %s derives begins with it", name);
}

/* A use of the nonterminal that looks as if it let the terminal follow: from further on in the
 * rule, or else from the Follow set of its left side. */
static const char *misleading_use(const Voice *voice, SymbolId nonterminal, SymbolId terminal,
                                  bool in_the_rule)
{
    const Grammar *grammar = voice->grammar;
    for (ItemId item = 0; item < grammar->item_count; item++) {
        if (!is_use_of(grammar, item, nonterminal))
            continue;
        RuleId rule = item_rule(grammar, item);
        SymbolId lhs = grammar->rules[rule].lhs;
        SymbolList rest = item_rest(grammar, item + 1);
        size_t solid = vanishing(grammar, rest);
        if (solid == rest.count)
            continue;
        const char *use = say_lit(voice, say_rule(voice, rule));
        const char *between = say_symbol(voice, rest.ids[solid]);
        if (in_the_rule && blocker(grammar, rest, terminal) != NO_SYMBOL)
            return say(voice, "in %s, %s stands between and cannot vanish", use, between);
        if (!in_the_rule && lhs != nonterminal && bitset_has(&grammar->follow[lhs], terminal))
            return say(voice, "it follows %s, but in %s, %s is not last: %s cannot vanish",
                       say_symbol(voice, lhs), use, say_symbol(voice, nonterminal), between);
    }
    return NULL;
}

static const char *slip_in_follow(const Voice *voice, SymbolId nonterminal, SymbolId terminal)
{
    const Grammar *grammar = voice->grammar;
    const char *name = say_symbol(voice, nonterminal);
    const char *use = misleading_use(voice, nonterminal, terminal, true);
    if (use)
        return use;
    RuleList rules = grammar_rules_of(grammar, nonterminal);
    for (size_t r = 0; r < rules.count; r++) {
        SymbolList rhs = grammar_rhs(grammar, rules.ids[r]);
        SymbolId last = rhs.count ? rhs.ids[rhs.count - 1] : NO_SYMBOL;
        if (grammar_is_nonterminal(grammar, last) && bitset_has(&grammar->follow[last], terminal))
            return say(voice, "it follows %s, but %s passes Follow(%s) on to %s, not back",
                       say_symbol(voice, last), say_lit(voice, say_rule(voice, rules.ids[r])), name,
                       say_symbol(voice, last));
    }
    use = misleading_use(voice, nonterminal, terminal, false);
    if (use)
        return use;
    if (bitset_has(&grammar->first[nonterminal], terminal))
        return say(voice, "it can begin %s, which is First(%s); Follow is what comes after", name,
                   name);
    if (terminal == grammar->end_marker)
        return say(voice, "%s is never the last thing in a sentence", name);
    return say(voice, "no right side can put it just after %s", name);
}

typedef const char *Explainer(const Voice *voice, SymbolId nonterminal, SymbolId terminal);

static Fault compare(const Voice *voice, SymbolId nonterminal, const BitSet *right,
                     const BitSet *given, Explainer *reason, Explainer *slip)
{
    Fault fault = NO_FAULT;
    BITSET_EACH (symbol, given) {
        if (bitset_has(right, symbol) || fault.count++ > 0)
            continue;
        fault.text = say(voice, "%s does not belong: %s.", say_symbol(voice, symbol),
                         grammar_is_terminal(voice->grammar, symbol)
                             ? slip(voice, nonterminal, symbol)
                             : "the set holds terminals only, so look at how it begins in turn");
    }
    BITSET_EACH (terminal, right) {
        if (bitset_has(given, terminal) || fault.count++ > 0)
            continue;
        fault.symbol = terminal;
        fault.text = say(voice, "%s is missing: %s.", say_symbol(voice, terminal),
                         reason(voice, nonterminal, terminal));
    }
    return fault;
}

Fault fault_in_first(const Voice *voice, SymbolId nonterminal, const SetAnswer *answer)
{
    const Grammar *grammar = voice->grammar;
    Fault fault = compare(voice, nonterminal, &grammar->first[nonterminal], &answer->symbols,
                          reason_in_first, slip_in_first);
    if (answer->has_empty && !grammar->symbols[nonterminal].nullable && fault.count++ == 0)
        fault.text =
            say(voice,
                "%s does not belong: each rule of %s has a symbol that cannot "
                "vanish, so %s cannot either.",
                say_empty(voice), say_symbol(voice, nonterminal), say_symbol(voice, nonterminal));
    return fault;
}

Fault fault_in_follow(const Voice *voice, SymbolId nonterminal, const SetAnswer *answer)
{
    Fault fault = compare(voice, nonterminal, &voice->grammar->follow[nonterminal],
                          &answer->symbols, reason_in_follow, slip_in_follow);
    if (answer->has_empty && fault.count++ == 0)
        fault.text = say(voice,
                         "%s is never in a Follow set. Where the rest of a rule can vanish, "
                         "take the Follow set of its left side instead.",
                         say_empty(voice));
    return fault;
}
