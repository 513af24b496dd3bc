/* Why each step of set_steps.h is taken. */
#include "pebblr/explain/set_steps.h"

enum { MOST_NAMED = 5, MOST_SYMBOLS = 12 };

const char *say_set_name(const Voice *voice, SetKind kind, SymbolId symbol)
{
    return say(voice, "%s(%s)", kind == SET_FIRST ? "First" : "Follow", say_symbol(voice, symbol));
}

static bool is_cause(const SetStep *step, int at)
{
    return step->kind == SET_NULLABLE || at == step->symbol_at || at == step->source_at;
}

const char *say_set_step_rule(const Voice *voice, const SetStep *step)
{
    const Rule *rule = &voice->grammar->rules[step->rule];
    const char *lhs = say_symbol(voice, rule->lhs);
    bool lhs_counts = step->kind != SET_FOLLOW || step->source_at == NO_POSITION;
    Text text = {.arena = voice->arena};
    text_add_format(&text, "%s" TIE "→", lhs_counts ? say_lit(voice, lhs) : lhs);
    if (rule->length == 0)
        text_add_separated(&text, TIE, say_lit(voice, say_empty(voice)));

    /* Of a long rule, the part round the cause. */
    int cause = step->kind == SET_FOLLOW ? step->symbol_at : MAX(step->source_at, 0);
    int from = MAX(MIN(cause - MOST_SYMBOLS / 2, rule->length - MOST_SYMBOLS), 0);
    int to = MIN(from + MOST_SYMBOLS, rule->length);
    if (from > 0)
        text_add_separated(&text, TIE, "…");
    for (int at = from; at < to; at++) {
        const char *symbol = say_symbol(voice, rule->rhs[at]);
        text_add_separated(&text, TIE, is_cause(step, at) ? say_lit(voice, symbol) : symbol);
    }
    if (to < rule->length)
        text_add_separated(&text, TIE, "…");
    return text_string(&text);
}

/* ", since B C can be empty" for the symbols from `from` up to `to`, or "" for none. */
static const char *since_empty(const Voice *voice, const Rule *rule, int from, int to)
{
    if (from >= to)
        return "";
    if (to - from > MOST_NAMED)
        return say(voice, ", since the %d symbols in the way can be empty", to - from);
    return say(voice, ", since %s can be empty",
               say_symbols(voice, (SymbolList){rule->rhs + from, (size_t)(to - from)}));
}

static const char *outcome(const Voice *voice, const SetStep *step)
{
    return say(voice, "%s %s %s", say_choice(voice, &step->added, "and", MOST_NAMED),
               bitset_count(&step->added) == 1 ? "joins" : "join",
               say_set_name(voice, step->kind, step->symbol));
}

static const char *why_first(const Voice *voice, const SetStep *step, const Rule *rule)
{
    SymbolId source = rule->rhs[step->source_at];
    const char *opening =
        say(voice, "By %s, %s can begin with %s%s.", say_set_step_rule(voice, step),
            say_symbol(voice, step->symbol), say_quoted_symbol(voice, source),
            since_empty(voice, rule, 0, step->source_at));
    if (grammar_is_terminal(voice->grammar, source))
        return say(voice, "%s So %s.", opening, outcome(voice, step));
    return say(voice, "%s So whatever begins %s begins %s too: %s.", opening,
               say_symbol(voice, source), say_symbol(voice, step->symbol), outcome(voice, step));
}

static const char *why_follow(const Voice *voice, const SetStep *step, const Rule *rule)
{
    const char *where = say_set_step_rule(voice, step);
    const char *symbol = say_symbol(voice, step->symbol);
    if (step->source_at == NO_POSITION) {
        const char *lhs = say_symbol(voice, rule->lhs);
        return say(voice, "In %s, %s can come last%s. So whatever follows %s follows %s too: %s.",
                   where, symbol, since_empty(voice, rule, step->symbol_at + 1, rule->length), lhs,
                   symbol, outcome(voice, step));
    }
    SymbolId source = rule->rhs[step->source_at];
    const char *opening =
        say(voice, "In %s, %s comes right after %s%s.", where, say_quoted_symbol(voice, source),
            symbol, since_empty(voice, rule, step->symbol_at + 1, step->source_at));
    if (grammar_is_terminal(voice->grammar, source))
        return say(voice, "%s So %s.", opening, outcome(voice, step));
    return say(voice, "%s So whatever is in %s can follow %s: %s.", opening,
               say_set_name(voice, SET_FIRST, source), symbol, outcome(voice, step));
}

const char *say_set_step(const Voice *voice, const SetStep *step)
{
    const char *symbol = say_symbol(voice, step->symbol);
    if (step->rule == NO_RULE)
        return say(voice,
                   "%s is the start symbol, and the end marker comes after the whole input. So %s.",
                   say_lit(voice, symbol), outcome(voice, step));
    const Rule *rule = &voice->grammar->rules[step->rule];
    if (step->kind == SET_FIRST)
        return why_first(voice, step, rule);
    if (step->kind == SET_FOLLOW)
        return why_follow(voice, step, rule);
    return say(
        voice,
        rule->length
            ? "Everything on the right of %s can be empty, so %s can be empty too: it is nullable."
            : "The rule %s has nothing on its right, so %s can be empty: it is nullable.",
        say_set_step_rule(voice, step), symbol);
}
