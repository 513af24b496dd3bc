#include "pebblr/teach/grading/answer_tokens.h"

#include "pebblr/grammar/notation.h"

#include <assert.h>
#include <ctype.h>
#include <string.h>
#include <strings.h>

enum { LONGEST_QUOTE = 24, MOST_DIGITS = 9, LONGEST_EMPTY_WORD = 12 };

/* Of two symbols with one spelling, the first keeps it. */
static void add_spelling(AnswerScanner *scanner, const char *spelling, SymbolId symbol)
{
    Arena *arena = scanner->printer.arena;
    bool added = false;
    spelling = answer_normalise(arena, spelling);
    if (*spelling)
        intern_add(arena, &scanner->spellings, spelling, strlen(spelling), &added);
    if (added)
        VEC_PUSH(arena, &scanner->symbols, symbol);
    assert(scanner->symbols.count == scanner->spellings.keys.count);
    scanner->longest = MAX(scanner->longest, strlen(spelling));
}

static void add_other_spellings(AnswerScanner *scanner, SymbolId symbol)
{
    const Printer *printer = &scanner->printer;
    const Symbol *entry = &printer->grammar->symbols[symbol];
    if (grammar_is_terminal(printer->grammar, symbol)) {
        add_spelling(scanner, say(printer, "'%s'", entry->name), symbol);
        add_spelling(scanner, say(printer, "\"%s\"", entry->name), symbol);
    } else {
        add_spelling(scanner, say(printer, "<%s>", entry->name), symbol);
    }
    if (entry->alias)
        add_spelling(scanner, entry->alias, symbol);
    add_spelling(scanner, styled_plain(printer->arena, entry->name, true), symbol);
}

AnswerScanner answer_scanner_create(const Printer *printer)
{
    const Grammar *grammar = printer->grammar;
    AnswerScanner scanner = {.printer = *printer};
    for (SymbolId symbol = 0; symbol < grammar->symbol_count; symbol++)
        add_spelling(&scanner, grammar_name(grammar, symbol), symbol);
    for (SymbolId symbol = 0; symbol < grammar->symbol_count; symbol++)
        add_other_spellings(&scanner, symbol);
    const char *markers[] = {printer_end_marker(printer), "$", "#", "⊣", "$end", "EOF", "eof"};
    for (size_t i = 0; i < COUNT_OF(markers); i++)
        add_spelling(&scanner, markers[i], grammar->end_marker);
    return scanner;
}

const char *answer_normalise(Arena *arena, const char *text)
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

const char *answer_quote_word(Arena *arena, const char *at)
{
    const char *end = at;
    for (int i = 0; i < LONGEST_QUOTE && *end && !isspace((unsigned char)*end); i++)
        text_next_code(&end);
    return text_format(arena, "“%s”", text_visible(arena, text_slice(arena, at, end - at)));
}

/* The longest spelling of a symbol from `low` to `high`. */
static const char *scan_among(const AnswerScanner *scanner, const char *at, SymbolId low,
                              SymbolId high, SymbolId *symbol)
{
    for (size_t length = strnlen(at, scanner->longest); length > 0; length--) {
        int32_t found = intern_find(&scanner->spellings, at, length);
        if (found < 0 || scanner->symbols.items[found] < low ||
            scanner->symbols.items[found] > high)
            continue;
        *symbol = scanner->symbols.items[found];
        return at + length;
    }
    return NULL;
}

const char *scan_symbol(const AnswerScanner *scanner, const char *at, SymbolId symbol)
{
    return scan_among(scanner, at, symbol, symbol, &symbol);
}

const char *scan_any_symbol(const AnswerScanner *scanner, const char *at, SymbolId *symbol)
{
    return scan_among(scanner, at, 0, scanner->printer.grammar->symbol_count - 1, symbol);
}

const char *scan_word(const char *at, const char *const *words)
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

const char *scan_empty(const AnswerScanner *scanner, const char *at)
{
    const char *end = scan_word(at, WORDS(scanner->printer.notation.empty_word));
    char word[LONGEST_EMPTY_WORD + 1];
    for (size_t length = strnlen(at, LONGEST_EMPTY_WORD); !end && length > 0; length--) {
        memcpy(word, at, length);
        word[length] = '\0';
        if (notation_is_empty_word(word))
            end = scan_word(at, WORDS(word));
    }
    SymbolId symbol;
    const char *symbol_end = end ? scan_any_symbol(scanner, at, &symbol) : NULL;
    return symbol_end && symbol_end >= end ? NULL : end;
}

const char *scan_pebble(const char *at)
{
    return scan_word(at, WORDS(".", "•", "·", "∙", "⋅", "●", "◦", "\\cdot", "\\bullet"));
}

const char *scan_arrow(const char *at, bool weak)
{
    size_t length = notation_arrow(at);
    if (length == 0 && weak)
        length = notation_weak_arrow(at);
    return length ? at + length : NULL;
}

bool has_clear_arrow(const char *text)
{
    for (; *text; text++) {
        if (scan_arrow(text, false))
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

const char *scan_number(const char *at, int32_t *number)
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

const char *scan_state(const char *at, int32_t *number)
{
    const char *word = scan_word(at, WORDS("state", "item set", "set"));
    at = word ? skip_blanks(word) : at;
    const char *letter = scan_word(at, WORDS("cc", "i", "q", "s"));
    at = letter ? letter + (*letter == '_') : at;
    bool braced = letter && *at == '{';
    at = scan_number(at + braced, number);
    return at && braced && *at == '}' ? at + 1 : at;
}

static const char *skip_empty(const AnswerScanner *scanner, const char *at)
{
    const char *end = scan_empty(scanner, skip_blanks(at));
    return end ? end : at;
}

const char *scan_symbols(const AnswerScanner *scanner, const char *at, SymbolList symbols)
{
    if (symbols.count == 0)
        return skip_empty(scanner, at);
    for (size_t i = 0; at && i < symbols.count; i++)
        at = scan_symbol(scanner, skip_blanks(at), symbols.ids[i]);
    return at;
}

const char *scan_head(const AnswerScanner *scanner, const char *at, bool weak, SymbolId *lhs)
{
    const Grammar *grammar = scanner->printer.grammar;
    const char *end =
        scan_among(scanner, at, grammar->terminal_count, grammar->symbol_count - 1, lhs);
    const char *arrow = end ? scan_arrow(skip_blanks(end), weak) : NULL;
    if (arrow)
        return arrow;

    if (!isalpha((unsigned char)*at) && *at != '$')
        return NULL;
    for (end = at + 1; is_word_byte(*end) || *end == '\'';)
        end++;
    if (intern_find(&scanner->spellings, at, (size_t)(end - at)) >= 0)
        return NULL;
    *lhs = grammar->added_start;
    return scan_arrow(skip_blanks(end), weak);
}

const char *scan_rule(const AnswerScanner *scanner, const char *at, RuleId *rule)
{
    const Grammar *grammar = scanner->printer.grammar;
    SymbolId lhs;
    at = scan_head(scanner, at, true, &lhs);
    const char *longest = NULL;
    for (RuleId candidate = 0; at && candidate < grammar->rule_count; candidate++) {
        if (grammar->rules[candidate].lhs != lhs)
            continue;
        const char *end = scan_symbols(scanner, at, grammar_rhs(grammar, candidate));
        if (end && (!longest || end > longest)) {
            longest = end;
            *rule = candidate;
        }
    }
    return longest;
}
