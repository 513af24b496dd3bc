#include "pebblr/explain/voice.h"

#include <ctype.h>
#include <string.h>
#include <strings.h>

const char *say(const Voice *voice, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    const char *string = text_vformat(voice->arena, format, arguments);
    va_end(arguments);
    return string;
}

const char *say_as(const Voice *voice, Role role, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    const char *string = text_vformat(voice->arena, format, arguments);
    va_end(arguments);
    return styled(voice->arena, role, string);
}

const char *say_lit(const Voice *voice, const char *string)
{
    return emphasized(voice->arena, EMPHASIS_LIT, string);
}

const char *word_dot(const Voice *voice)
{
    return voice->method == METHOD_PEBBLE ? "pebble" : "dot";
}

const char *word_closure(const Voice *voice)
{
    return voice->method == METHOD_PEBBLE ? "CLOS" : "closure";
}

const char *word_goto(const Voice *voice)
{
    return voice->method == METHOD_PEBBLE ? "SHIFT" : "goto";
}

const char *say_pebble(const Voice *voice)
{
    return styled(voice->arena, ROLE_PEBBLE, "•");
}

static const char *empty_word(const Voice *voice)
{
    return voice->notation.empty_word ? voice->notation.empty_word : "ε";
}

const char *say_empty(const Voice *voice)
{
    return styled(voice->arena, ROLE_FAINT, empty_word(voice));
}

const char *voice_end_marker(const Voice *voice)
{
    const Grammar *grammar = voice->grammar;
    const char *wanted = voice->notation.end_marker;
    if (!wanted && voice->method == METHOD_PEBBLE && !grammar->end_marker_written)
        wanted = "#";
    bool is_free = wanted && grammar_find(grammar, wanted) == NO_SYMBOL;
    return is_free ? wanted : grammar_name(grammar, grammar->end_marker);
}

/* Whether the bare name could be taken for several symbols, for none, or for a part of an item. */
static bool could_mislead(const Voice *voice, const char *name)
{
    static const char *const marks[] = {"", "•", "→", "|", "ε"};
    for (size_t i = 0; i < COUNT_OF(marks); i++)
        if (text_equal(name, marks[i]))
            return true;
    if (voice->notation.ascii && (text_equal(name, ".") || text_equal(name, "->")))
        return true;
    bool bracketed = name[0] == '<' && text_ends_with(name, ">");
    return text_equal(name, empty_word(voice)) || (strchr(name, ' ') && !bracketed);
}

static const char *say_name(const Voice *voice, SymbolId symbol, bool quote_punctuation)
{
    const Grammar *grammar = voice->grammar;
    bool terminal = grammar_is_terminal(grammar, symbol);
    const char *name =
        symbol == grammar->end_marker ? voice_end_marker(voice) : grammar_name(grammar, symbol);
    bool punctuation = name[0] && !name[1] && strchr("()[]{},;:.'\"", name[0]);
    if (could_mislead(voice, name) || (quote_punctuation && punctuation)) {
        const char *quote = !terminal ? "<" : strchr(name, '\'') ? "\"" : "'";
        name = say(voice, "%s%s%s", quote, name, terminal ? quote : ">");
    }
    return styled(voice->arena, terminal ? ROLE_TERMINAL : ROLE_NONTERMINAL, name);
}

const char *say_symbol(const Voice *voice, SymbolId symbol)
{
    return say_name(voice, symbol, false);
}

const char *say_quoted_symbol(const Voice *voice, SymbolId symbol)
{
    return say_name(voice, symbol, true);
}

static void add_symbols(Text *text, const Voice *voice, SymbolList symbols)
{
    for (size_t i = 0; i < symbols.count; i++)
        text_add_separated(text, TIE, say_symbol(voice, symbols.ids[i]));
}

const char *say_symbols(const Voice *voice, SymbolList symbols)
{
    Text text = {.arena = voice->arena};
    add_symbols(&text, voice, symbols);
    return symbols.count ? text_string(&text) : say_empty(voice);
}

const char *say_set(const Voice *voice, const BitSet *symbols)
{
    Text text = {.arena = voice->arena};
    BITSET_EACH (symbol, symbols)
        text_add_separated(&text, " ", say_symbol(voice, symbol));
    return text.length ? text_string(&text) : styled(voice->arena, ROLE_FAINT, "∅");
}

const char *say_choice(const Voice *voice, const BitSet *symbols, const char *conjunction,
                       size_t most)
{
    size_t count = bitset_count(symbols);
    size_t named = count > most + 1 ? most : count;
    Strings parts = {0};
    BITSET_EACH (symbol, symbols)
        if (parts.count < named)
            VEC_PUSH(voice->arena, &parts, say_quoted_symbol(voice, symbol));
    if (named < count)
        VEC_PUSH(voice->arena, &parts, text_count(voice->arena, count - named, "other"));
    return count ? text_list(voice->arena, &parts, conjunction) : "nothing";
}

const char *say_rule(const Voice *voice, RuleId rule)
{
    return say(voice, "%s" TIE "→" TIE "%s", say_symbol(voice, voice->grammar->rules[rule].lhs),
               say_symbols(voice, grammar_rhs(voice->grammar, rule)));
}

const char *say_item(const Voice *voice, ItemId item)
{
    const Grammar *grammar = voice->grammar;
    const Rule *rule = &grammar->rules[item_rule(grammar, item)];
    Text text = {.arena = voice->arena};
    text_add(&text, say_symbol(voice, rule->lhs));
    text_add_separated(&text, TIE, "→");
    add_symbols(&text, voice, (SymbolList){rule->rhs, (size_t)item_dot(grammar, item)});
    text_add_separated(&text, TIE, say_pebble(voice));
    add_symbols(&text, voice, item_rest(grammar, item));
    return text_string(&text);
}

const char *say_level(const Voice *voice, int level)
{
    const PrecedenceLevel *declared = &voice->grammar->levels[level - 1];
    Text text = {.arena = voice->arena};
    text_add(&text, associativity_directive(declared->associativity));
    for (size_t i = 0; i < declared->names.count; i++)
        text_add_separated(&text, TIE,
                           styled(voice->arena, ROLE_TERMINAL, declared->names.items[i]));
    return text_string(&text);
}

long voice_state_number(const Voice *voice, StateId state)
{
    const Notation *notation = &voice->notation;
    long first = notation->has_first_state ? notation->first_state : voice->method == METHOD_PEBBLE;
    return first + state;
}

const char *say_state(const Voice *voice, StateId state)
{
    return say_as(voice, ROLE_STATE, "%s%ld", voice->method == METHOD_PEBBLE ? "q" : "",
                  voice_state_number(voice, state));
}

const char *say_state_in_words(const Voice *voice, StateId state)
{
    return say(voice, "%s%s", voice->method == METHOD_PEBBLE ? "" : "state" TIE,
               say_state(voice, state));
}

StateId voice_read_state(const Voice *voice, const char *text, size_t state_count)
{
    text = text_trimmed(voice->arena, styled_plain(voice->arena, text, false));
    if (strncasecmp(text, "state", strlen("state")) == 0)
        text += strlen("state");
    text += strspn(text, " ");
    if (*text && strchr("qis", tolower((unsigned char)*text)))
        text++;
    size_t first = (size_t)voice_state_number(voice, START_STATE);
    size_t number;
    if (!text_to_size(text, &number) || number < first || number - first >= state_count)
        return NO_STATE;
    return (StateId)(number - first);
}

const char *say_action(const Voice *voice, Action action)
{
    switch (action.kind) {
    case ACTION_SHIFT:
        return say_as(voice, ROLE_SHIFT, "s%ld", voice_state_number(voice, action.target));
    case ACTION_REDUCE:
        return say_as(voice, ROLE_REDUCE, "r%d", action.target);
    case ACTION_ACCEPT:
        return styled(voice->arena, ROLE_GOOD, "acc");
    case ACTION_ERROR:
        break;
    }
    return styled(voice->arena, ROLE_BAD, "error");
}

const char *say_cell(const Voice *voice, const TableCell *cell)
{
    Text text = {.arena = voice->arena};
    for (size_t i = 0; i < cell->count; i++)
        text_add_separated(&text, "/", say_action(voice, cell->actions[i]));
    return styled(voice->arena, cell->count > 1 ? ROLE_BAD : ROLE_PLAIN, text_string(&text));
}
