#include "pebblr/teach/spelling.h"

#include "pebblr/grammar/notation.h"

#include <ctype.h>
#include <string.h>
#include <strings.h>

enum { LONGEST_QUOTE = 24, MOST_DIGITS = 9, LONGEST_EMPTY_WORD = 12 };

/* Of two symbols with one spelling, the first keeps it. */
static void add_spelling(Speller *speller, const char *spelling, SymbolId symbol)
{
    Arena *arena = speller->voice.arena;
    bool added = false;
    spelling = spelling_plain(arena, spelling);
    if (*spelling)
        intern_add(arena, &speller->spellings, spelling, strlen(spelling), &added);
    if (added)
        VEC_PUSH(arena, &speller->symbols, symbol);
    speller->longest = MAX(speller->longest, strlen(spelling));
}

static void add_other_spellings(Speller *speller, SymbolId symbol)
{
    const Voice *voice = &speller->voice;
    const Symbol *entry = &voice->grammar->symbols[symbol];
    if (grammar_is_terminal(voice->grammar, symbol)) {
        add_spelling(speller, say(voice, "'%s'", entry->name), symbol);
        add_spelling(speller, say(voice, "\"%s\"", entry->name), symbol);
    } else {
        add_spelling(speller, say(voice, "<%s>", entry->name), symbol);
    }
    if (entry->alias)
        add_spelling(speller, entry->alias, symbol);
    add_spelling(speller, styled_plain(voice->arena, entry->name, true), symbol);
}

Speller speller_create(const Voice *voice)
{
    const Grammar *grammar = voice->grammar;
    Speller speller = {.voice = *voice};
    for (SymbolId symbol = 0; symbol < grammar->symbol_count; symbol++)
        add_spelling(&speller, grammar_name(grammar, symbol), symbol);
    for (SymbolId symbol = 0; symbol < grammar->symbol_count; symbol++)
        add_other_spellings(&speller, symbol);
    const char *markers[] = {voice_end_marker(voice), "$", "#", "⊣", "$end", "EOF", "eof"};
    for (size_t i = 0; i < COUNT_OF(markers); i++)
        add_spelling(&speller, markers[i], grammar->end_marker);
    return speller;
}

const char *spelling_plain(Arena *arena, const char *text)
{
    Text plain = {.arena = arena};
    for (const char *at = notation_normalise(arena, text); *at;) {
        int32_t code = text_next_code(&at);
        if (code == '\\' && *at && strchr("$#{}_%", *at))
            continue;
        bool control = (code < ' ' && code != '\n' && code != '\t') || code == 0x7f;
        text_add_code(&plain, control ? ' ' : code);
    }
    return text_string(&plain);
}

const char *skip_blanks(const char *at)
{
    return at + strspn(at, " \t");
}

bool is_word_byte(char byte)
{
    return isalnum((unsigned char)byte) || byte == '_';
}

const char *spelling_quote(Arena *arena, const char *at)
{
    const char *end = at;
    for (int i = 0; i < LONGEST_QUOTE && *end && !isspace((unsigned char)*end); i++)
        text_next_code(&end);
    return text_format(arena, "“%s”", text_visible(arena, text_slice(arena, at, end - at)));
}

/* The longest spelling of a symbol from `low` to `high`. */
static const char *spell_among(const Speller *speller, const char *at, SymbolId low, SymbolId high,
                               SymbolId *symbol)
{
    for (size_t length = strnlen(at, speller->longest); length > 0; length--) {
        int32_t found = intern_find(&speller->spellings, at, length);
        if (found < 0 || speller->symbols.items[found] < low ||
            speller->symbols.items[found] > high)
            continue;
        *symbol = speller->symbols.items[found];
        return at + length;
    }
    return NULL;
}

const char *spell_symbol(const Speller *speller, const char *at, SymbolId symbol)
{
    return spell_among(speller, at, symbol, symbol, &symbol);
}

const char *spell_any_symbol(const Speller *speller, const char *at, SymbolId *symbol)
{
    return spell_among(speller, at, 0, speller->voice.grammar->symbol_count - 1, symbol);
}

const char *spell_word(const char *at, const char *const *words)
{
    for (; *words; words++) {
        size_t length = strlen(*words);
        if (length == 0 || strncasecmp(at, *words, length) != 0)
            continue;
        if (!isalpha((unsigned char)at[length - 1]) || !isalpha((unsigned char)at[length]))
            return at + length;
    }
    return NULL;
}

const char *spell_empty(const Speller *speller, const char *at)
{
    const char *end = spell_word(at, WORDS(speller->voice.notation.empty_word));
    char word[LONGEST_EMPTY_WORD + 1];
    for (size_t length = strnlen(at, LONGEST_EMPTY_WORD); !end && length > 0; length--) {
        memcpy(word, at, length);
        word[length] = '\0';
        if (notation_is_empty_word(word))
            end = spell_word(at, WORDS(word));
    }
    SymbolId symbol;
    const char *symbol_end = end ? spell_any_symbol(speller, at, &symbol) : NULL;
    return symbol_end && symbol_end >= end ? NULL : end;
}

const char *spell_pebble(const char *at)
{
    return spell_word(at, WORDS(".", "•", "·", "∙", "⋅", "●", "◦", "\\cdot", "\\bullet"));
}

const char *spell_arrow(const char *at, bool weak)
{
    size_t length = notation_arrow(at);
    if (length == 0 && weak)
        length = notation_weak_arrow(at);
    return length ? at + length : NULL;
}

bool has_clear_arrow(const char *text)
{
    for (; *text; text++) {
        if (spell_arrow(text, false))
            return true;
    }
    return false;
}

/* The value of a plain or subscript digit, which is passed; or -1. */
static int take_digit(const char **at)
{
    const char *next = *at;
    int32_t code = text_next_code(&next);
    int32_t zero = code >= (int32_t)U'₀' ? (int32_t)U'₀' : '0';
    if (code < zero || code > zero + 9)
        return -1;
    *at = next;
    return code - zero;
}

const char *spell_number(const char *at, int32_t *number)
{
    int digits = 0;
    int32_t value = 0;
    for (int digit = take_digit(&at); digit >= 0; digit = take_digit(&at)) {
        if (++digits > MOST_DIGITS)
            return NULL;
        value = value * 10 + digit;
    }
    if (digits == 0)
        return NULL;
    *number = value;
    return at;
}

const char *spell_state(const char *at, int32_t *number)
{
    const char *word = spell_word(at, WORDS("state", "item set", "set"));
    at = word ? skip_blanks(word) : at;
    const char *letter = spell_word(at, WORDS("cc", "i", "q", "s"));
    at = letter ? letter + (*letter == '_') : at;
    bool braced = letter && *at == '{';
    at = spell_number(at + braced, number);
    return at && braced && *at == '}' ? at + 1 : at;
}

static const char *skip_empty(const Speller *speller, const char *at)
{
    const char *end = spell_empty(speller, skip_blanks(at));
    return end ? end : at;
}

const char *spell_symbols(const Speller *speller, const char *at, SymbolList symbols)
{
    if (symbols.count == 0)
        return skip_empty(speller, at);
    for (size_t i = 0; at && i < symbols.count; i++)
        at = spell_symbol(speller, skip_blanks(at), symbols.ids[i]);
    return at;
}

const char *spell_head(const Speller *speller, const char *at, bool weak, SymbolId *lhs)
{
    const Grammar *grammar = speller->voice.grammar;
    const char *end =
        spell_among(speller, at, grammar->terminal_count, grammar->symbol_count - 1, lhs);
    const char *arrow = end ? spell_arrow(skip_blanks(end), weak) : NULL;
    if (arrow)
        return arrow;

    if (!isalpha((unsigned char)*at) && *at != '$')
        return NULL;
    for (end = at + 1; is_word_byte(*end) || *end == '\'';)
        end++;
    if (intern_find(&speller->spellings, at, (size_t)(end - at)) >= 0)
        return NULL;
    *lhs = grammar->added_start;
    return spell_arrow(skip_blanks(end), weak);
}

const char *spell_rule(const Speller *speller, const char *at, RuleId *rule)
{
    const Grammar *grammar = speller->voice.grammar;
    SymbolId lhs;
    at = spell_head(speller, at, true, &lhs);
    const char *longest = NULL;
    for (RuleId candidate = 0; at && candidate < grammar->rule_count; candidate++) {
        if (grammar->rules[candidate].lhs != lhs)
            continue;
        const char *end = spell_symbols(speller, at, grammar_rhs(grammar, candidate));
        if (end && (!longest || end > longest)) {
            longest = end;
            *rule = candidate;
        }
    }
    return longest;
}
