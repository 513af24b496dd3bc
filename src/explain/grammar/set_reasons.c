/* Why each step of set_steps.h is taken. */
#include "pebblr/explain/grammar/set_steps.h"

enum { MOST_NAMED = 5, MOST_GAINS_NAMED = 6, MOST_SYMBOLS = 12, TWO_ROWS = 150 };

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

const char *say_set_step_rule(const Printer *printer, const SetStep *step, int most)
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
    int from = MAX(MIN(cause - most / 2, rule->length - most), 0);
    int to = MIN(from + most, rule->length);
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

/* A step that is being said. */
typedef struct {
    const Printer *printer;
    const SetStep *step;
    const Rule *rule;
    bool brief;
} StepWords;

/* The rule itself, or "rule 3". */
static const char *cited_rule(StepWords words, bool opens_sentence)
{
    const Printer *printer = words.printer;
    const SetStep *step = words.step;
    if (words.brief)
        return say(printer, "%s" TIE "%d", opens_sentence ? "Rule" : "rule", step->rule);
    return step->kind >= SET_NULLABLE
               ? say_set_step_rule(printer, step, MOST_SYMBOLS)
               : say_rule_lit(printer, step->rule, step->source_at, NO_POSITION);
}

/* A symbol that has just been named. */
static const char *again(StepWords words, SymbolId symbol)
{
    return words.brief ? "it" : say_symbol(words.printer, symbol);
}

/* "a and b", or "2 terminals". */
static const char *new_members(StepWords words, size_t most_named)
{
    const BitSet *added = &words.step->added;
    return words.brief ? text_count(words.printer->arena, bitset_count(added), "terminal")
                       : say_choice(words.printer, added, "and", most_named);
}

/* ", since B C can be empty" for the symbols from `from` up to `to`, or "" for none. */
static const char *since_nullable(StepWords words, int from, int to)
{
    const Printer *printer = words.printer;
    if (from >= to)
        return "";
    if (words.brief)
        return ", since all in the way can be empty";
    if (to - from > MOST_NAMED)
        return say(printer, ", since the %d symbols in the way can be empty", to - from);
    return say(printer, ", since %s can be empty",
               say_symbols(printer, (SymbolList){words.rule->rhs + from, (size_t)(to - from)}));
}

/* "a and b join First(E)" */
static const char *outcome(StepWords words)
{
    const Printer *printer = words.printer;
    const SetStep *step = words.step;
    bool just_named = words.brief && grammar_is_terminal(printer->grammar, step->source);
    return say(printer, "%s %s %s", just_named ? "that terminal" : new_members(words, MOST_NAMED),
               bitset_count(&step->added) == 1 ? "joins" : "join",
               words.brief ? say(printer, "the %s set", set_kind_name(step->kind))
                           : say_set_name(printer, step->kind, step->owner));
}

static const char *why_first(StepWords words)
{
    const Printer *printer = words.printer;
    const SetStep *step = words.step;
    const char *opening =
        say(printer, "By %s, %s can begin with %s%s.", cited_rule(words, false),
            say_symbol(printer, step->owner), say_quoted_symbol(printer, step->source),
            since_nullable(words, 0, step->source_at));
    if (grammar_is_terminal(printer->grammar, step->source))
        return say(printer, "%s So %s.", opening, outcome(words));
    return say(printer, "%s So whatever begins %s begins %s too: %s.", opening,
               say_symbol(printer, step->source), again(words, step->owner), outcome(words));
}

static const char *why_follow(StepWords words)
{
    const Printer *printer = words.printer;
    const SetStep *step = words.step;
    const char *where = cited_rule(words, false);
    const char *symbol = say_symbol(printer, step->owner);
    if (step->source_at == NO_POSITION)
        return say(printer, "In %s, %s can come last%s. So whatever follows %s follows %s too: %s.",
                   where, symbol, since_nullable(words, step->owner_at + 1, words.rule->length),
                   say_symbol(printer, words.rule->lhs), again(words, step->owner), outcome(words));
    SymbolId source = step->source;
    const char *opening =
        say(printer, "In %s, %s comes right after %s%s.", where, say_quoted_symbol(printer, source),
            symbol, since_nullable(words, step->owner_at + 1, step->source_at));
    if (grammar_is_terminal(printer->grammar, source))
        return say(printer, "%s So %s.", opening, outcome(words));
    if (words.brief)
        return say(printer, "%s So whatever begins the first can follow the second: %s.", opening,
                   outcome(words));
    return say(printer, "%s So whatever is in %s can follow %s: %s.", opening,
               say_set_name(printer, SET_FIRST, source), symbol, outcome(words));
}

static const char *why_nullable(StepWords words)
{
    const char *owner = say_symbol(words.printer, words.step->owner);
    if (words.rule->length > 0)
        return say(
            words.printer,
            "Everything on the right of %s can be empty, so %s can be empty too: it is nullable.",
            cited_rule(words, false), owner);
    return say(words.printer, "%s%s has nothing on its right, so %s can be empty: it is nullable.",
               words.brief ? "" : "The rule ", cited_rule(words, true), owner);
}

/* "Leading(E) gains + and *" */
static const char *gain(StepWords words)
{
    const Printer *printer = words.printer;
    const SetStep *step = words.step;
    const char *name = say_set_name(printer, step->kind, step->owner);
    if (bitset_is_empty(&step->added))
        return say(printer, "%s gains nothing new", name);
    if (words.brief && grammar_is_terminal(printer->grammar, step->source))
        return say(printer, "%s gains it", name);
    return say(printer, "%s gains %s", name,
               say_lit(printer, new_members(words, MOST_GAINS_NAMED)));
}

static const char *why_side(StepWords words)
{
    const Printer *printer = words.printer;
    const SetStep *step = words.step;
    const char *source = say_quoted_symbol(printer, step->source);
    bool leading = step->kind == SET_LEADING;
    if (grammar_is_terminal(printer->grammar, step->source))
        return say(printer, "The %s terminal of %s is %s, so %s.", leading ? "first" : "last",
                   cited_rule(words, false), source, gain(words));
    const char *verb = leading ? "leads" : "trails";
    const char *opening =
        say(printer, "%s %s with %s", cited_rule(words, true), leading ? "begins" : "ends", source);
    if (words.brief)
        return say(printer, "%s, whose %s set is passed on: %s.", opening,
                   set_kind_name(step->kind), gain(words));
    return say(printer, "%s, so whatever %s %s %s %s too: %s.", opening, verb, source, verb,
               say_symbol(printer, words.rule->lhs), gain(words));
}

static const char *why_predict(StepWords words)
{
    const Printer *printer = words.printer;
    const SetStep *step = words.step;
    const char *lhs = say_symbol(printer, words.rule->lhs);
    if (step->source_kind == SET_FOLLOW)
        return say(printer, "%s %s, so it is right when the next token follows %s. From %s, %s.",
                   cited_rule(words, true),
                   words.rule->length ? "can vanish altogether" : "matches nothing", lhs,
                   words.brief ? "that Follow set"
                               : say_set_name(printer, SET_FOLLOW, step->source),
                   gain(words));
    const char *source = say_quoted_symbol(printer, step->source);
    const char *reason =
        step->source_at == 0
            ? say(printer, "%s begins with %s", cited_rule(words, true), source)
            : say(printer, "In %s all before %s can vanish", cited_rule(words, false), source);
    if (grammar_is_terminal(printer->grammar, step->source))
        return say(printer, "%s, so that token calls for it: %s.", reason, gain(words));
    return say(printer, "%s, so each token in First(%s) calls for it: %s.", reason, source,
               gain(words));
}

static const char *say_step(const Printer *printer, const SetStep *step, bool brief)
{
    static const char *(*const why[SET_KIND_COUNT])(StepWords) = {
        [SET_LEADING] = why_side,      [SET_TRAILING] = why_side, [SET_PREDICT] = why_predict,
        [SET_NULLABLE] = why_nullable, [SET_FIRST] = why_first,   [SET_FOLLOW] = why_follow};
    StepWords words = {.printer = printer, .step = step};
    if (step->rule == NO_RULE)
        return say(printer,
                   "%s is the start symbol, and the end marker comes after the whole input. So %s.",
                   say_lit(printer, say_symbol(printer, step->owner)), outcome(words));
    words.rule = &printer->grammar->rules[step->rule];
    words.brief = brief;
    return why[step->kind](words);
}

const char *say_set_step(const Printer *printer, const SetStep *step)
{
    return say_step(printer, step, false);
}

const char *say_set_step_briefly(const Printer *printer, const SetStep *step)
{
    const char *whole = say_step(printer, step, false);
    return styled_width(whole, false) <= TWO_ROWS ? whole : say_step(printer, step, true);
}
