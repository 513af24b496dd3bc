/* Why each step of set_steps.h is taken. */
#include "pebblr/explain/grammar/set_steps.h"

enum { MOST_NAMED = 5, MOST_SYMBOLS = 12 };

const char *say_set_name(const Printer *printer, SetKind kind, SymbolId symbol)
{
    return say(printer, "%s(%s)", kind == SET_FIRST ? "First" : "Follow",
               say_symbol(printer, symbol));
}

static bool is_cause(const SetStep *step, int at)
{
    return step->kind == SET_NULLABLE || at == step->symbol_at || at == step->source_at;
}

const char *say_set_step_rule(const Printer *printer, const SetStep *step)
{
    const Rule *rule = &printer->grammar->rules[step->rule];
    const char *lhs = say_symbol(printer, rule->lhs);
    bool lhs_counts = step->kind != SET_FOLLOW || step->source_at == NO_POSITION;
    Text text = {.arena = printer->arena};
    text_add_format(&text, "%s" TIE "→", lhs_counts ? say_lit(printer, lhs) : lhs);
    if (rule->length == 0)
        text_add_separated(&text, TIE, say_lit(printer, say_empty(printer)));

    /* Of a long rule, the part round the cause. */
    int cause = step->kind == SET_FOLLOW ? step->symbol_at : MAX(step->source_at, 0);
    int from = MAX(MIN(cause - MOST_SYMBOLS / 2, rule->length - MOST_SYMBOLS), 0);
    int to = MIN(from + MOST_SYMBOLS, rule->length);
    if (from > 0)
        text_add_separated(&text, TIE, "…");
    for (int at = from; at < to; at++) {
        const char *symbol = say_symbol(printer, rule->rhs[at]);
        text_add_separated(&text, TIE, is_cause(step, at) ? say_lit(printer, symbol) : symbol);
    }
    if (to < rule->length)
        text_add_separated(&text, TIE, "…");
    return text_string(&text);
}

/* ", since B C can be empty" for the symbols from `from` up to `to`, or "" for none. */
static const char *since_empty(const Printer *printer, const Rule *rule, int from, int to)
{
    if (from >= to)
        return "";
    if (to - from > MOST_NAMED)
        return say(printer, ", since the %d symbols in the way can be empty", to - from);
    return say(printer, ", since %s can be empty",
               say_symbols(printer, (SymbolList){rule->rhs + from, (size_t)(to - from)}));
}

static const char *outcome(const Printer *printer, const SetStep *step)
{
    return say(printer, "%s %s %s", say_choice(printer, &step->added, "and", MOST_NAMED),
               bitset_count(&step->added) == 1 ? "joins" : "join",
               say_set_name(printer, step->kind, step->symbol));
}

static const char *why_first(const Printer *printer, const SetStep *step, const Rule *rule)
{
    SymbolId source = rule->rhs[step->source_at];
    const char *opening =
        say(printer, "By %s, %s can begin with %s%s.", say_set_step_rule(printer, step),
            say_symbol(printer, step->symbol), say_quoted_symbol(printer, source),
            since_empty(printer, rule, 0, step->source_at));
    if (grammar_is_terminal(printer->grammar, source))
        return say(printer, "%s So %s.", opening, outcome(printer, step));
    return say(printer, "%s So whatever begins %s begins %s too: %s.", opening,
               say_symbol(printer, source), say_symbol(printer, step->symbol),
               outcome(printer, step));
}

static const char *why_follow(const Printer *printer, const SetStep *step, const Rule *rule)
{
    const char *where = say_set_step_rule(printer, step);
    const char *symbol = say_symbol(printer, step->symbol);
    if (step->source_at == NO_POSITION) {
        const char *lhs = say_symbol(printer, rule->lhs);
        return say(printer, "In %s, %s can come last%s. So whatever follows %s follows %s too: %s.",
                   where, symbol, since_empty(printer, rule, step->symbol_at + 1, rule->length),
                   lhs, symbol, outcome(printer, step));
    }
    SymbolId source = rule->rhs[step->source_at];
    const char *opening =
        say(printer, "In %s, %s comes right after %s%s.", where, say_quoted_symbol(printer, source),
            symbol, since_empty(printer, rule, step->symbol_at + 1, step->source_at));
    if (grammar_is_terminal(printer->grammar, source))
        return say(printer, "%s So %s.", opening, outcome(printer, step));
    return say(printer, "%s So whatever is in %s can follow %s: %s.", opening,
               say_set_name(printer, SET_FIRST, source), symbol, outcome(printer, step));
}

const char *say_set_step(const Printer *printer, const SetStep *step)
{
    const char *symbol = say_symbol(printer, step->symbol);
    if (step->rule == NO_RULE)
        return say(printer,
                   "%s is the start symbol, and the end marker comes after the whole input. So %s.",
                   say_lit(printer, symbol), outcome(printer, step));
    const Rule *rule = &printer->grammar->rules[step->rule];
    if (step->kind == SET_FIRST)
        return why_first(printer, step, rule);
    if (step->kind == SET_FOLLOW)
        return why_follow(printer, step, rule);
    return say(
        printer,
        rule->length
            ? "Everything on the right of %s can be empty, so %s can be empty too: it is nullable."
            : "The rule %s has nothing on its right, so %s can be empty: it is nullable.",
        say_set_step_rule(printer, step), symbol);
}
