/* Why each step of set_steps.h is taken. */
#include "pebblr/explain/grammar/set_steps.h"

enum { MOST_NAMED = 5, MOST_GAINS_NAMED = 6, MOST_SYMBOLS = 12 };

const char *set_kind_name(SetKind kind)
{
    static const char *const names[SET_KIND_COUNT] = {
        [SET_LEADING] = "Leading",   [SET_TRAILING] = "Trailing", [SET_PREDICT] = "Predict",
        [SET_NULLABLE] = "nullable", [SET_FIRST] = "First",       [SET_FOLLOW] = "Follow"};
    return names[kind];
}

const char *say_set_name(const Printer *printer, SetKind kind, int32_t owner)
{
    return say(printer, "%s(%s)", set_kind_name(kind),
               kind == SET_PREDICT ? say(printer, "%d", owner) : say_symbol(printer, owner));
}

static bool is_cause(const SetStep *step, int at)
{
    return step->kind == SET_NULLABLE || at == step->owner_at || at == step->source_at;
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
    int cause = step->kind == SET_FOLLOW ? step->owner_at : MAX(step->source_at, 0);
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
static const char *since_nullable(const Printer *printer, const Rule *rule, int from, int to)
{
    if (from >= to)
        return "";
    if (to - from > MOST_NAMED)
        return say(printer, ", since the %d symbols in the way can be empty", to - from);
    return say(printer, ", since %s can be empty",
               say_symbols(printer, (SymbolList){rule->rhs + from, (size_t)(to - from)}));
}

/* "a and b join First(E)" */
static const char *outcome(const Printer *printer, const SetStep *step)
{
    return say(printer, "%s %s %s", say_choice(printer, &step->added, "and", MOST_NAMED),
               bitset_count(&step->added) == 1 ? "joins" : "join",
               say_set_name(printer, step->kind, step->owner));
}

static const char *why_first(const Printer *printer, const SetStep *step, const Rule *rule)
{
    SymbolId source = step->source;
    const char *opening =
        say(printer, "By %s, %s can begin with %s%s.", say_set_step_rule(printer, step),
            say_symbol(printer, step->owner), say_quoted_symbol(printer, source),
            since_nullable(printer, rule, 0, step->source_at));
    if (grammar_is_terminal(printer->grammar, source))
        return say(printer, "%s So %s.", opening, outcome(printer, step));
    return say(printer, "%s So whatever begins %s begins %s too: %s.", opening,
               say_symbol(printer, source), say_symbol(printer, step->owner),
               outcome(printer, step));
}

static const char *why_follow(const Printer *printer, const SetStep *step, const Rule *rule)
{
    const char *where = say_set_step_rule(printer, step);
    const char *symbol = say_symbol(printer, step->owner);
    if (step->source_at == NO_POSITION) {
        const char *lhs = say_symbol(printer, rule->lhs);
        return say(printer, "In %s, %s can come last%s. So whatever follows %s follows %s too: %s.",
                   where, symbol, since_nullable(printer, rule, step->owner_at + 1, rule->length),
                   lhs, symbol, outcome(printer, step));
    }
    SymbolId source = step->source;
    const char *opening =
        say(printer, "In %s, %s comes right after %s%s.", where, say_quoted_symbol(printer, source),
            symbol, since_nullable(printer, rule, step->owner_at + 1, step->source_at));
    if (grammar_is_terminal(printer->grammar, source))
        return say(printer, "%s So %s.", opening, outcome(printer, step));
    return say(printer, "%s So whatever is in %s can follow %s: %s.", opening,
               say_set_name(printer, SET_FIRST, source), symbol, outcome(printer, step));
}

static const char *why_nullable(const Printer *printer, const SetStep *step, const Rule *rule)
{
    return say(
        printer,
        rule->length
            ? "Everything on the right of %s can be empty, so %s can be empty too: it is nullable."
            : "The rule %s has nothing on its right, so %s can be empty: it is nullable.",
        say_set_step_rule(printer, step), say_symbol(printer, step->owner));
}

/* "Leading(E) gains + and *" */
static const char *gain(const Printer *printer, const SetStep *step)
{
    const char *name = say_set_name(printer, step->kind, step->owner);
    if (bitset_is_empty(&step->added))
        return say(printer, "%s gains nothing new", name);
    return say(printer, "%s gains %s", name,
               say_lit(printer, say_choice(printer, &step->added, "and", MOST_GAINS_NAMED)));
}

static const char *why_side(const Printer *printer, const SetStep *step, const Rule *rule)
{
    const char *written = say_rule_lit(printer, step->rule, step->source_at, NO_POSITION);
    const char *source = say_quoted_symbol(printer, step->source);
    bool leading = step->kind == SET_LEADING;
    if (grammar_is_terminal(printer->grammar, step->source))
        return say(printer, "The %s terminal of %s is %s, so %s.", leading ? "first" : "last",
                   written, source, gain(printer, step));
    const char *verb = leading ? "leads" : "trails";
    return say(printer, "%s %s with %s, so whatever %s %s %s %s too: %s.", written,
               leading ? "begins" : "ends", source, verb, source, verb,
               say_symbol(printer, rule->lhs), gain(printer, step));
}

static const char *why_predict(const Printer *printer, const SetStep *step, const Rule *rule)
{
    const char *written = say_rule_lit(printer, step->rule, step->source_at, NO_POSITION);
    const char *lhs = say_symbol(printer, rule->lhs);
    if (step->source_kind == SET_FOLLOW)
        return say(printer,
                   "%s %s, so it is right when the next token follows %s. From Follow(%s), %s.",
                   written, rule->length ? "can vanish altogether" : "matches nothing", lhs, lhs,
                   gain(printer, step));
    const char *source = say_quoted_symbol(printer, step->source);
    const char *reason = step->source_at == 0
                             ? say(printer, "%s begins with %s", written, source)
                             : say(printer, "In %s all before %s can vanish", written, source);
    if (grammar_is_terminal(printer->grammar, step->source))
        return say(printer, "%s, so that token calls for it: %s.", reason, gain(printer, step));
    return say(printer, "%s, so each token in First(%s) calls for it: %s.", reason, source,
               gain(printer, step));
}

const char *say_set_step(const Printer *printer, const SetStep *step)
{
    static const char *(*const why[SET_KIND_COUNT])(const Printer *, const SetStep *,
                                                    const Rule *) = {
        [SET_LEADING] = why_side,      [SET_TRAILING] = why_side, [SET_PREDICT] = why_predict,
        [SET_NULLABLE] = why_nullable, [SET_FIRST] = why_first,   [SET_FOLLOW] = why_follow};
    if (step->rule == NO_RULE)
        return say(printer,
                   "%s is the start symbol, and the end marker comes after the whole input. So %s.",
                   say_lit(printer, say_symbol(printer, step->owner)), outcome(printer, step));
    return why[step->kind](printer, step, &printer->grammar->rules[step->rule]);
}
